package telemetry

import (
	"context"
	"log/slog"
	"net/url"

	"go.opentelemetry.io/otel/attribute"
	"go.opentelemetry.io/otel/exporters/otlp/otlptrace/otlptracegrpc"
	"go.opentelemetry.io/otel/sdk/resource"
	sdktrace "go.opentelemetry.io/otel/sdk/trace"

	"github.com/tantieme/tantieme/internal/phrase"
)

// Export returns a provider that sends spans to an OTLP collector over gRPC, as the named process.
// The standard OTEL_* variables set its sampling, headers and certificates.
func Export(ctx context.Context, collector, process string, log *slog.Logger) (*sdktrace.TracerProvider, error) {
	u, err := url.Parse(collector)
	if err != nil || u.Host == "" || (u.Scheme != "http" && u.Scheme != "https") {
		return nil, phrase.NewError("node.bad_collector")
	}
	exporter, err := otlptracegrpc.New(ctx, otlptracegrpc.WithEndpointURL(collector))
	if err != nil {
		return nil, err
	}
	origin, err := resource.New(ctx,
		resource.WithAttributes(attribute.String("service.name", process)),
		resource.WithHost(),
		resource.WithFromEnv(),
	)
	if err != nil {
		return nil, err
	}
	batcher := sdktrace.WithBatcher(loggingExporter{exporter, log})
	return sdktrace.NewTracerProvider(sdktrace.WithResource(origin), batcher), nil
}

// loggingExporter keeps a failed export in the process's own log, and out of the library's global handler.
type loggingExporter struct {
	sdktrace.SpanExporter
	log *slog.Logger
}

func (l loggingExporter) ExportSpans(ctx context.Context, spans []sdktrace.ReadOnlySpan) error {
	if err := l.SpanExporter.ExportSpans(ctx, spans); err != nil {
		l.log.WarnContext(ctx, "spans were dropped", "count", len(spans), "error", err)
	}
	return nil
}
