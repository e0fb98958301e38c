// Package telemetry holds one process's metrics and traces. Neither may carry an amount, a person
// or a secret: they go to systems whose readers have no role in any company.
//
// Start reading at [New], which declares the counters and histograms. calls.go measures RPCs, gauge.go has the
// counts that are read at each scrape, and spans.go carries a trace through the change log.
package telemetry

import (
	"net/http"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"
	"go.opentelemetry.io/otel/trace"
	"go.opentelemetry.io/otel/trace/noop"
)

const namespace = "tantieme"

// Telemetry is handed to whatever has something to report. A nil one reports nothing.
type Telemetry struct {
	registry *prometheus.Registry
	provider trace.TracerProvider

	recalculations, callTime *prometheus.HistogramVec
	calls, eventFailures     *prometheus.CounterVec
}

// New returns empty instruments. Spans go to the provider, or nowhere when it is nil.
func New(provider trace.TracerProvider) *Telemetry {
	if provider == nil {
		provider = noop.NewTracerProvider()
	}
	registry := prometheus.NewRegistry()
	registry.MustRegister(
		collectors.NewGoCollector(),
		collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}),
	)
	return &Telemetry{
		registry:       registry,
		provider:       provider,
		recalculations: newTimer(registry, "recalculation_seconds", "Time to calculate one statement.", "outcome"),
		callTime:       newTimer(registry, "call_seconds", "Time to answer an RPC.", "method"),
		calls:          newCounter(registry, "calls_total", "RPCs answered.", "method", "code"),
		eventFailures: newCounter(registry, "event_failures_total",
			"Failed attempts to relay or consume events.", "task"),
	}
}

// EventsFailed counts a failed attempt of a relay or a consumer.
func (t *Telemetry) EventsFailed(job string) {
	if t != nil {
		t.eventFailures.WithLabelValues(job).Inc()
	}
}

func newCounter(registry *prometheus.Registry, name, help string, labels ...string) *prometheus.CounterVec {
	options := prometheus.CounterOpts{Namespace: namespace, Name: name, Help: help}
	return promauto.With(registry).NewCounterVec(options, labels)
}

// newTimer returns a histogram whose buckets run from half a millisecond to half a minute.
func newTimer(registry *prometheus.Registry, name, help string, labels ...string) *prometheus.HistogramVec {
	options := prometheus.HistogramOpts{
		Namespace: namespace,
		Name:      name,
		Help:      help,
		Buckets:   prometheus.ExponentialBuckets(0.0005, 3, 11),
	}
	return promauto.With(registry).NewHistogramVec(options, labels)
}

// Handler serves the metrics in Prometheus's format. A gauge that cannot be read is left out.
func (t *Telemetry) Handler() http.Handler {
	options := promhttp.HandlerOpts{ErrorHandling: promhttp.ContinueOnError, MaxRequestsInFlight: 4}
	return promhttp.HandlerFor(t.registry, options)
}
