package node

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"sync"

	"github.com/tantieme/tantieme/internal/bus"
)

// DefaultNATSListen is where NATS clients look unless they are told otherwise.
const DefaultNATSListen = "127.0.0.1:4222"

func (n *Node) connect(ctx context.Context, config Config) (*bus.Bus, error) {
	if config.NATS.URL == "" {
		if err := n.embed(config); err != nil {
			return nil, err
		}
	}
	nats := config.NATS
	nats.URL, nats.Telemetry = cmp.Or(nats.URL, n.NATSURL), n.telemetry
	events, err := bus.Connect(nats, n.log)
	if err != nil {
		return nil, err
	}
	n.onClose(events.Close)
	// A subscriber may count on the stream as soon as the node answers. An external NATS may be
	// down, which the readiness check reports and the relays outlast.
	if config.NATS.URL == "" {
		return events, events.EnsureStream(ctx)
	}
	return events, nil
}

func (n *Node) embed(config Config) error {
	if config.Store.Location.Dir == "" {
		return errors.New("the embedded NATS server needs a data folder")
	}
	dir := filepath.Join(config.Store.Location.Dir, "nats")
	server, err := bus.Embed(dir, cmp.Or(config.NATSListen, DefaultNATSListen), n.log)
	if errors.Is(err, bus.ErrAddressTaken) && config.NATSListen == "" {
		n.log.Warn("the usual NATS port is taken; using a free one", "taken", DefaultNATSListen)
		server, err = bus.Embed(dir, "127.0.0.1:0", n.log)
	}
	if err != nil {
		return err
	}
	n.NATSURL = server.URL()
	n.onClose(server.Close)
	return nil
}

func (n *Node) runBackground(ctx context.Context, events *bus.Bus) {
	ctx, stop := context.WithCancel(context.WithoutCancel(ctx))
	var jobs sync.WaitGroup
	jobs.Go(func() { n.keepChecking(ctx, events) })
	for name, s := range n.services {
		jobs.Go(func() { events.Relay(ctx, s.DB) })
		if s.Run != nil {
			jobs.Go(func() { s.Run(ctx) })
		}
		if s.Notify != nil {
			jobs.Go(func() { events.Consume(ctx, name, s.Notify) })
		}
	}
	n.onClose(func() error {
		stop()
		jobs.Wait()
		ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), n.flushLimit())
		defer cancel()
		for name, s := range n.services {
			if err := events.Flush(ctx, s.DB); err != nil {
				n.log.Warn("some events wait for the next start", "service", name, "error", err)
			}
		}
		return nil
	})
}
