package rpc

import (
	"context"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
)

// EndStreams ends a server's streams with UNAVAILABLE when stopping is done. A watch never ends by
// itself, and would hold up a graceful stop.
func EndStreams(stopping context.Context) grpc.ServerOption {
	intercept := func(server any, stream grpc.ServerStream, _ *grpc.StreamServerInfo, handle grpc.StreamHandler) error {
		ctx, cancel := context.WithCancel(stream.Context())
		defer cancel()
		unregister := context.AfterFunc(stopping, cancel)
		defer unregister()

		err := handle(server, streamWithContext{stream, ctx})
		if stopping.Err() != nil && ctx.Err() != nil {
			return fault.New(codes.Unavailable, "", phrase.New("request.stopping"))
		}
		return err
	}
	return grpc.ChainStreamInterceptor(intercept)
}

type streamWithContext struct {
	grpc.ServerStream
	ctx context.Context
}

func (s streamWithContext) Context() context.Context { return s.ctx }
