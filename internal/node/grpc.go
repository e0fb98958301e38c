package node

import (
	"context"
	"errors"
	"maps"
	"net"
	"slices"

	"google.golang.org/grpc"
	healthv1 "google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/grpc/reflection"

	"github.com/tantieme/tantieme/internal/rpc"
)

func (n *Node) listen(ctx context.Context, address string) (net.Listener, error) {
	if address == "" {
		return nil, errors.New("no address to listen on") // net would take it for every interface
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", address)
	if err != nil {
		return nil, err
	}
	n.Address = listener.Addr().String()
	n.onClose(func() error {
		_ = listener.Close() // a server that took it over has closed it already
		return nil
	})
	return listener, nil
}

// serve runs a server with the node's services, and whatever else extend registers, until Close.
func (n *Node) serve(listener net.Listener, extend func(*grpc.Server), options ...grpc.ServerOption) {
	stopping, endStreams := context.WithCancel(context.Background())
	server := rpc.NewServer(n.log, append(options, rpc.EndStreams(stopping))...)
	for _, s := range n.services {
		s.Register(server)
	}
	extend(server)
	go func() {
		if err := server.Serve(listener); err != nil && stopping.Err() == nil {
			select {
			case n.failed <- err:
			default:
			}
		}
	}()
	n.onClose(func() error {
		endStreams()
		rpc.Stop(server, n.stopLimit/2)
		return nil
	})
}

func (n *Node) servePublic(listener net.Listener) {
	n.serve(listener, func(server *grpc.Server) {
		n.ready.set(partStart, false, slices.Collect(maps.Keys(server.GetServiceInfo()))...)
		healthv1.RegisterHealthServer(server, n.ready.health)
		reflection.Register(server)
	}, append(n.telemetry.Server(n.log), n.security.server...)...)
}
