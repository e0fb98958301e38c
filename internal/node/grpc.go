package node

import (
	"context"
	"maps"
	"net"
	"slices"

	"google.golang.org/grpc"
	healthv1 "google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/grpc/reflection"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/rpc"
)

func (n *Node) listen(ctx context.Context, address string) (net.Listener, error) {
	if address == "" {
		return nil, phrase.NewError("node.no_address") // net would take it for every interface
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
// If the server fails before that, Failed delivers its error.
func (n *Node) serve(listener net.Listener, extend func(*grpc.Server), options ...grpc.ServerOption) {
	stopping, endStreams := context.WithCancel(context.Background())
	server := rpc.NewServer(n.log, append(options, rpc.EndStreams(stopping))...)
	for _, s := range n.services {
		s.Register(server)
	}
	extend(server)
	go func() {
		err := server.Serve(listener)
		if err == nil || stopping.Err() != nil {
			return
		}
		select {
		case n.failed <- err:
		default: // an earlier failure is already waiting there
		}
	}()
	n.onClose(func() error {
		endStreams()
		rpc.Stop(server, n.stopLimit/2)
		return nil
	})
}

// servePublic runs the server that clients reach, with telemetry, security, health and reflection.
func (n *Node) servePublic(listener net.Listener) {
	extend := func(server *grpc.Server) {
		grpcServices := slices.Collect(maps.Keys(server.GetServiceInfo()))
		n.ready.set(partStart, false, grpcServices...)
		healthv1.RegisterHealthServer(server, n.ready.health)
		reflection.Register(server)
	}
	options := append(n.telemetry.Server(n.log), n.security.server...)
	n.serve(listener, extend, options...)
}
