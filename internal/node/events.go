package node

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"sync"

	"github.com/tantieme/tantieme/internal/bus"
	"github.com/tantieme/tantieme/internal/phrase"
)

// DefaultNATSListen is where NATS clients look unless they are told otherwise.
const DefaultNATSListen = "127.0.0.1:4222"

// connectBus connects to the NATS that the configuration names, or else to one that it embeds.
func (n *Node) connectBus(ctx context.Context, config Config) (*bus.Bus, error) {
	nats := config.NATS
	nats.Telemetry = n.telemetry
	embedded := nats.URL == ""
	if embedded {
		if err := n.embedNATS(config); err != nil {
			return nil, err
		}
		nats.URL = n.NATSURL
	}
	events, err := bus.Connect(nats, n.log)
	if err != nil {
		return nil, err
	}
	n.onClose(events.Close)

	// A subscriber may count on the stream as soon as the node answers. An external NATS is not waited
	// for: while it is down the node reports that it is not ready, and the relays keep trying.
	if embedded {
		return events, events.EnsureStream(ctx)
	}
	return events, nil
}

func (n *Node) embedNATS(config Config) error {
	if config.Store.Location.Dir == "" {
		return phrase.NewError("node.nats_needs_folder")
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

// runBackground starts the readiness checks and, for each service, its relay, its own background work and
// its consumer of events. Close stops them, and then sends the events that are still unsent.
func (n *Node) runBackground(ctx context.Context, events *bus.Bus) {
	ctx, stop := context.WithCancel(context.WithoutCancel(ctx))
	var jobs sync.WaitGroup
	jobs.Go(func() { n.pollReadiness(ctx, events) })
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
