// Package telemetry holds one process's metrics and traces. Neither may carry an amount, a person
// or a secret: they go to systems whose readers have no role in any company.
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
	t := &Telemetry{registry: prometheus.NewRegistry(), provider: provider}
	t.registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	add := promauto.With(t.registry)
	t.recalculations = add.NewHistogramVec(timing("recalculation_seconds", "Time to calculate one statement."), []string{"outcome"})
	t.callTime = add.NewHistogramVec(timing("call_seconds", "Time to answer an RPC."), []string{"method"})
	t.calls = add.NewCounterVec(count("calls_total", "RPCs answered."), []string{"method", "code"})
	t.eventFailures = add.NewCounterVec(count("event_failures_total", "Failed attempts to relay or consume events."), []string{"task"})
	return t
}

// EventsFailed counts a failed attempt of a relay or a consumer.
func (t *Telemetry) EventsFailed(job string) {
	if t != nil {
		t.eventFailures.WithLabelValues(job).Inc()
	}
}

func count(name, help string) prometheus.CounterOpts {
	return prometheus.CounterOpts{Namespace: namespace, Name: name, Help: help}
}

// timing spans half a millisecond to half a minute.
func timing(name, help string) prometheus.HistogramOpts {
	return prometheus.HistogramOpts{Namespace: namespace, Name: name, Help: help, Buckets: prometheus.ExponentialBuckets(0.0005, 3, 11)}
}

// Handler serves the metrics in Prometheus's format. A gauge that cannot be read is left out.
func (t *Telemetry) Handler() http.Handler {
	return promhttp.HandlerFor(t.registry, promhttp.HandlerOpts{ErrorHandling: promhttp.ContinueOnError, MaxRequestsInFlight: 4})
}
