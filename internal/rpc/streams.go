package rpc

import (
	"context"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
)

// EndStreams ends a server's streams with UNAVAILABLE when stopping is done. A watch never ends by
// itself, and would hold up a graceful stop.
func EndStreams(stopping context.Context) grpc.ServerOption {
	return grpc.ChainStreamInterceptor(func(server any, stream grpc.ServerStream, _ *grpc.StreamServerInfo, handle grpc.StreamHandler) error {
		ctx, cancel := context.WithCancel(stream.Context())
		defer cancel()
		defer context.AfterFunc(stopping, cancel)()
		err := handle(server, streamWith{stream, ctx})
		if stopping.Err() != nil && ctx.Err() != nil {
			return status.Error(codes.Unavailable, "the server is stopping")
		}
		return err
	})
}

type streamWith struct {
	grpc.ServerStream
	ctx context.Context
}

func (s streamWith) Context() context.Context { return s.ctx }
