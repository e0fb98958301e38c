// Package rpc is the gRPC plumbing that every service shares. Start reading at [NewServer] in server.go, where
// errors become statuses, and at [Dial] and [Clients] in client.go.
package rpc

import (
	"context"
	"fmt"
	"log/slog"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/keepalive"
	"google.golang.org/grpc/metadata"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
)

const (
	// MaxMessage is the largest message that servers and the product's own clients accept.
	MaxMessage = 64 << 20
	// defaultDeadline bounds a call whose client set none.
	defaultDeadline = 2 * time.Minute
	// pingInterval is how soon a peer that vanished without closing its connection is noticed.
	pingInterval = 10 * time.Second
)

// NewServer returns a server that bounds calls, survives panics, and hides internal errors.
func NewServer(log *slog.Logger, options ...grpc.ServerOption) *grpc.Server {
	intercept := interceptors{log}
	defaults := []grpc.ServerOption{
		grpc.MaxRecvMsgSize(MaxMessage),
		grpc.ChainUnaryInterceptor(intercept.unary),
		grpc.ChainStreamInterceptor(intercept.stream),
		grpc.KeepaliveEnforcementPolicy(keepalive.EnforcementPolicy{
			MinTime:             pingInterval / 2,
			PermitWithoutStream: true,
		}),
	}
	return grpc.NewServer(append(defaults, options...)...)
}

// interceptors wrap every call to a server.
type interceptors struct{ log *slog.Logger }

// unary gives a call a deadline, and the language and the actor that its client names.
func (i interceptors) unary(
	ctx context.Context, request any, info *grpc.UnaryServerInfo, handle grpc.UnaryHandler,
) (response any, err error) {
	ctx = withCallersLanguage(ctx)
	defer finish(ctx, i.log, info.FullMethod, &err)
	if _, ok := ctx.Deadline(); !ok {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, defaultDeadline)
		defer cancel()
	}
	actors := slices.Concat(
		metadata.ValueFromIncomingContext(ctx, caller.Header),
		metadata.ValueFromIncomingContext(ctx, caller.BinaryHeader),
	)
	if len(actors) > 0 {
		actor := strings.ToValidUTF8(actors[0], "\uFFFD")
		var fields check.Fields
		fields.OptionalID(caller.Header, actor)
		if err := fields.Err(); err != nil {
			return nil, err
		}
		ctx = caller.With(ctx, actor)
	}
	return handle(ctx, request)
}

func (i interceptors) stream(
	server any, stream grpc.ServerStream, info *grpc.StreamServerInfo, handle grpc.StreamHandler,
) (err error) {
	ctx := withCallersLanguage(stream.Context())
	defer finish(ctx, i.log, info.FullMethod, &err)
	return handle(server, streamWithContext{stream, ctx})
}

// finish is the one place where an error or a panic becomes a status. An error that carries no status is
// logged, and the client sees only INTERNAL. Defer it directly, or it cannot recover a panic.
func finish(ctx context.Context, log *slog.Logger, method string, err *error) {
	if p := recover(); p != nil {
		*err = fmt.Errorf("panic: %v\n%s", p, debug.Stack())
	}
	if *err == nil {
		return
	}
	language := phrase.LanguageOf(ctx)
	s := fault.StatusIn(*err, language)
	if s.Code() == codes.Unknown {
		log.ErrorContext(ctx, "call failed", "method", method, "error", *err)
		s = fault.StatusIn(fault.New(codes.Internal, "", phrase.New("request.internal")), language)
	}
	*err = s.Err()
}

// Stop lets calls finish for at most the given time, then cuts them off.
func Stop(server *grpc.Server, limit time.Duration) {
	timer := time.AfterFunc(limit, server.Stop)
	defer timer.Stop()
	server.GracefulStop()
}
