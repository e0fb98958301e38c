package node

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"google.golang.org/grpc"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/service"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/telemetry"
	"github.com/tantieme/tantieme/services/attendance"
	"github.com/tantieme/tantieme/services/kpi"
	"github.com/tantieme/tantieme/services/marketdata"
	"github.com/tantieme/tantieme/services/payout"
)

// Runs reports whether a service is among the node's own.
func (c Config) Runs(name service.Name) bool {
	return len(c.Services) == 0 || slices.Contains(c.Services, name)
}

// MissingPeers lists the services that the node needs, and neither runs nor has an address for.
func (c Config) MissingPeers() []service.Name {
	return slices.DeleteFunc(service.Names(), func(name service.Name) bool {
		needed := c.Runs(service.Payout) // only payout calls other services
		reachable := c.Runs(name) || c.Peers[name] != ""
		return !needed || reachable
	})
}

// openServices opens the node's services and serves them to one another, on a server of their own in memory.
func (n *Node) openServices(ctx context.Context, config Config, options ...grpc.DialOption) error {
	missing := config.MissingPeers()
	if len(missing) > 0 {
		return phrase.FormatError("node.needs_peers", phrase.Args{"Services": fmt.Sprint(missing)})
	}
	listener, pipe, err := rpc.Pipe(options...)
	if err != nil {
		return err
	}
	n.onClose(pipe.Close)
	if err := n.dialPeers(config, pipe); err != nil {
		return err
	}
	if err := n.openInParallel(ctx, config); err != nil {
		return err
	}
	n.serve(listener, func(*grpc.Server) {})
	return nil
}

// openInParallel opens the node's services. Those that open are closed by Close even if another fails.
func (n *Node) openInParallel(ctx context.Context, config Config) error {
	names := slices.DeleteFunc(service.Names(), func(name service.Name) bool { return !config.Runs(name) })
	opened := make([]service.Service, len(names))
	errs := make([]error, len(names))
	var opening sync.WaitGroup
	for i, name := range names {
		opening.Go(func() { opened[i], errs[i] = n.openWhenUp(ctx, name, config.Store) })
	}
	opening.Wait()

	for i, name := range names {
		if errs[i] == nil {
			n.services[name] = opened[i]
			n.onClose(opened[i].DB.Close)
		}
	}
	return errors.Join(errs...)
}

func (n *Node) openService(ctx context.Context, name service.Name, options store.Options) (service.Service, error) {
	switch name {
	case service.Attendance:
		return attendance.Open(ctx, options)
	case service.KPI:
		return kpi.Open(ctx, options)
	case service.MarketData:
		return marketdata.Open(ctx, options)
	default:
		return payout.Open(ctx, options, n.Clients, n.log, n.telemetry)
	}
}

// dialPeers sets Clients: over the network for the services that run elsewhere, and through pipe for the rest.
func (n *Node) dialPeers(config Config, pipe *grpc.ClientConn) error {
	conns := map[service.Name]*grpc.ClientConn{}
	for _, name := range service.Names() {
		address := config.Peers[name]
		if address == "" || config.Runs(name) {
			conns[name] = pipe
			continue
		}
		conn, err := rpc.Dial(address, append(n.security.peers, rpc.Retry(), telemetry.Propagate())...)
		if err != nil {
			return phrase.Wrap(err, "node.bad_peer", phrase.Args{"Service": string(name)})
		}
		n.onClose(conn.Close)
		conns[name] = conn
	}
	n.Clients = rpc.ClientsBy(func(name service.Name) grpc.ClientConnInterface { return conns[name] })
	return nil
}

// Migrate creates a service's database or brings its schema up to date, and runs nothing.
func Migrate(ctx context.Context, location store.Location, name service.Name) error {
	opened, err := newNode(nil).openService(ctx, name, store.Options{Location: location})
	if err != nil {
		return err
	}
	return opened.DB.Close()
}
