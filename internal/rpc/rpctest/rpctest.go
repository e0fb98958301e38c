// Package rpctest serves gRPC on loopback for tests.
package rpctest

import (
	"log/slog"
	"net"
	"testing"

	"google.golang.org/grpc"

	"github.com/tantieme/tantieme/internal/rpc"
)

// Serve runs what register adds until the test ends, and returns a connection to it.
func Serve(t testing.TB, register func(grpc.ServiceRegistrar)) *grpc.ClientConn {
	t.Helper()
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	server := rpc.NewServer(slog.New(slog.NewTextHandler(t.Output(), nil)))
	register(server)
	go func() { _ = server.Serve(listener) }() // it returns when stopped
	conn, err := rpc.Dial(listener.Addr().String())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = conn.Close()
		server.GracefulStop()
	})
	return conn
}
