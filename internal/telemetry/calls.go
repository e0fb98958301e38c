package telemetry

import (
	"context"
	"log/slog"
	"strings"
	"time"

	"go.opentelemetry.io/otel/attribute"
	otelcodes "go.opentelemetry.io/otel/codes"
	"go.opentelemetry.io/otel/trace"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/metadata"

	"github.com/tantieme/tantieme/internal/fault"
)

// Server counts, traces and logs a server's calls. The otelgrpc package would copy each error's
// message into its span, and a refusal may quote an amount; these record only its code.
func (t *Telemetry) Server(log *slog.Logger) []grpc.ServerOption {
	unary := func(
		ctx context.Context, request any, info *grpc.UnaryServerInfo, handle grpc.UnaryHandler,
	) (_ any, err error) {
		ctx, end := t.startCall(ctx, log, info.FullMethod)
		defer end(&err)
		return handle(ctx, request)
	}
	stream := func(
		server any, stream grpc.ServerStream, info *grpc.StreamServerInfo, handle grpc.StreamHandler,
	) (err error) {
		_, end := t.startCall(stream.Context(), log, info.FullMethod)
		defer end(&err)
		return handle(server, stream)
	}
	return []grpc.ServerOption{grpc.ChainUnaryInterceptor(unary), grpc.ChainStreamInterceptor(stream)}
}

// startCall starts to time and trace a call. The function that it returns records the outcome.
func (t *Telemetry) startCall(ctx context.Context, log *slog.Logger, method string) (context.Context, func(*error)) {
	if !strings.HasPrefix(method, "/"+namespace+".") {
		return ctx, func(*error) {} // health and reflection
	}
	method = method[1:]
	if parent := metadata.ValueFromIncomingContext(ctx, traceParentKey); len(parent) > 0 {
		ctx = Continue(ctx, parent[0])
	}
	started := time.Now()
	span := trace.SpanFromContext(ctx)
	// ListChanges gets a span only within a trace: payout polls it, and each poll would be a trace of its own.
	if span.SpanContext().IsValid() || !strings.HasSuffix(method, "/ListChanges") {
		ctx, span = t.provider.Tracer(namespace).Start(ctx, method, trace.WithSpanKind(trace.SpanKindServer))
	}
	return ctx, func(err *error) {
		code := fault.Status(*err).Code()
		took := time.Since(started)
		t.calls.WithLabelValues(method, code.String()).Inc()
		t.callTime.WithLabelValues(method).Observe(took.Seconds())
		span.SetAttributes(attribute.String("rpc.system", "grpc"), attribute.Int("rpc.grpc.status_code", int(code)))
		if code != codes.OK {
			span.SetStatus(otelcodes.Error, code.String())
		}
		span.End()
		log.DebugContext(ctx, "call", "method", method, "code", code.String(), "took", took, "trace", TraceParent(ctx))
	}
}

// Propagate carries a call's trace on to the server that it calls.
func Propagate() grpc.DialOption { return grpc.WithChainUnaryInterceptor(sendTraceParent) }

func sendTraceParent(
	ctx context.Context,
	method string,
	request, reply any,
	conn *grpc.ClientConn,
	invoke grpc.UnaryInvoker,
	options ...grpc.CallOption,
) error {
	if parent := TraceParent(ctx); parent != "" {
		ctx = metadata.AppendToOutgoingContext(ctx, traceParentKey, parent)
	}
	return invoke(ctx, method, request, reply, conn, options...)
}
