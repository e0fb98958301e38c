package rpc

import (
	"context"

	"google.golang.org/grpc"
)

// WriteGuard stands around a call that may store something. It makes the call by calling send, which fills in
// the reply.
type WriteGuard func(request, reply any, send func() error) error

type guardKey struct{}

// WithWriteGuard returns a context whose writes, to any service, go through a guard.
func WithWriteGuard(ctx context.Context, guard WriteGuard) context.Context {
	return context.WithValue(ctx, guardKey{}, guard)
}

func guardWrites(
	ctx context.Context, method string, request, reply any, conn *grpc.ClientConn, invoke grpc.UnaryInvoker,
	options ...grpc.CallOption,
) error {
	send := func() error { return invoke(ctx, method, request, reply, conn, options...) }
	guard, guarded := ctx.Value(guardKey{}).(WriteGuard)
	if !guarded || !mayStore(request) {
		return send()
	}
	return guard(request, reply, send)
}

// mayStore tells a write by its request id.
func mayStore(request any) bool {
	if trial, ok := request.(interface{ GetValidateOnly() bool }); ok && trial.GetValidateOnly() {
		return false
	}
	_, isWrite := request.(interface{ GetRequestId() string })
	return isWrite
}
