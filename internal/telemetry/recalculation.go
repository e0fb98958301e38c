package telemetry

import (
	"context"
	"time"

	"go.opentelemetry.io/otel/attribute"
	"go.opentelemetry.io/otel/trace"
)

// Recalculate times and traces one statement's calculation, until end is called with its error or
// nil. traceParent is that of the change which made the statement stale; when it is empty, the
// context's own trace goes on. Emit the statement's event in the returned context.
func (t *Telemetry) Recalculate(
	ctx context.Context, company, period, traceParent string,
) (_ context.Context, end func(error)) {
	ctx = Continue(ctx, traceParent)
	if t == nil {
		return ctx, func(error) {}
	}
	started := time.Now()
	ctx, endSpan := t.Span(ctx, "calculate statement", trace.SpanKindInternal,
		attribute.String("tantieme.company", company), attribute.String("tantieme.period", period))
	return ctx, func(err error) {
		outcome := "calculated"
		if err != nil {
			outcome = "failed"
		}
		t.recalculations.WithLabelValues(outcome).Observe(time.Since(started).Seconds())
		endSpan(err)
	}
}

// WatchStatements reports, at each scrape, how many statements wait to be recalculated and how many
// have been parked after failing.
func (t *Telemetry) WatchStatements(stale, parked func(context.Context) (int64, error)) {
	if t == nil {
		return
	}
	t.Watch(Gauge{
		Name:    "statements_stale",
		Help:    "Statements that wait to be recalculated.",
		Service: "payout",
		Read:    stale,
	})
	t.Watch(Gauge{
		Name:    "statements_parked",
		Help:    "Statements set aside because they keep failing.",
		Service: "payout",
		Read:    parked,
	})
	t.recalculations.WithLabelValues("failed") // an alert on its rate needs a zero to start from
}
