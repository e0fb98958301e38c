package node

import (
	"context"
	"errors"
	"net"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/health"
	healthv1 "google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/grpc/reflection"

	"github.com/tantieme/tantieme/internal/rpc"
)

// stopLimit is how long calls in progress get to finish.
const stopLimit = 10 * time.Second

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
func (n *Node) serve(listener net.Listener, extend func(*grpc.Server)) {
	stopping, endStreams := context.WithCancel(context.Background())
	server := rpc.NewServer(n.log, rpc.EndStreams(stopping))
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
		rpc.Stop(server, stopLimit)
		return nil
	})
}

func (n *Node) servePublic(listener net.Listener) {
	status := health.NewServer()
	n.serve(listener, func(server *grpc.Server) {
		for name := range server.GetServiceInfo() {
			status.SetServingStatus(name, healthv1.HealthCheckResponse_SERVING)
		}
		healthv1.RegisterHealthServer(server, status)
		reflection.Register(server)
	})
	n.onClose(func() error {
		status.Shutdown()
		return nil
	})
}
