package payout_test

import (
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"regexp"
	"testing"

	sdktrace "go.opentelemetry.io/otel/sdk/trace"
	"go.opentelemetry.io/otel/sdk/trace/tracetest"

	"github.com/tantieme/tantieme/internal/service"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/telemetry"
	"github.com/tantieme/tantieme/internal/wire"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout"
)

// startReplica runs one more payout service on the same database, with its own metrics and traces.
func (env *testEnv) startReplica(instruments *telemetry.Telemetry) {
	options := store.Options{Location: env.location}
	s := must(payout.Open(env.ctx, options, env.hookedClients(), slog.New(slog.DiscardHandler), instruments))
	env.t.Cleanup(func() { _ = s.DB.Close() })
	env.payout = s
	env.runInBackground()
}

// metric returns a sample's value as Prometheus would read it.
func metric(t *testing.T, instruments *telemetry.Telemetry, name string) (value int) {
	t.Helper()
	page := httptest.NewRecorder()
	instruments.Handler().ServeHTTP(page, httptest.NewRequest(http.MethodGet, "/metrics", nil))
	found := regexp.MustCompile(`(?m)^` + regexp.QuoteMeta(name) + ` (\d+)$`).FindStringSubmatch(page.Body.String())
	if found == nil {
		t.Fatalf("there is no %s", name)
	}
	must(fmt.Sscan(found[1], &value))
	return value
}

func TestReplicasShareTheWorkAndMakeOneRevisionEach(t *testing.T) {
	env := newEnv(t)
	const companies = 120 // more than one replica claims at once
	for i := range companies {
		env.addSmallCompany(fmt.Sprint("c", i), "")
		env.publishProfit(fmt.Sprint("c", i), "10000000")
	}
	// Each replica has six workers, so a seventh calculation at once is the other's.
	started := make(chan struct{}, 10*companies)
	released := make(chan struct{})
	env.onRoster(func(string) error {
		started <- struct{}{}
		<-released
		return nil
	})
	replicas := []*telemetry.Telemetry{telemetry.New(nil), telemetry.New(nil)}
	for _, instruments := range replicas {
		env.startReplica(instruments)
		for range 6 {
			<-started
		}
	}
	equal(t, "waiting", metric(t, replicas[0], `tantieme_statements_stale{service="payout"}`), companies)
	close(released)
	for i := range companies {
		stream := env.watch(&payoutv1.WatchStatementsRequest{Company: fmt.Sprint("c", i), After: new(int64(0))})
		equal(t, "total", must(stream.Recv()).GetStatement().GetTotal(), "133340.00")
	}
	const calculated = `tantieme_recalculation_seconds_count{outcome="calculated"}`
	equal(t, "calculations", metric(t, replicas[0], calculated)+metric(t, replicas[1], calculated), companies)
	revisions := must(store.Column[int64](env.ctx, env.payout.DB.Querier, `SELECT COUNT(*) FROM revisions`))[0]
	equal(t, "revisions", revisions, companies)
	equal(t, "waiting", metric(t, replicas[1], `tantieme_statements_stale{service="payout"}`), 0)
}

func TestAPublicationsTraceGoesOnIntoItsStatementAndEvent(t *testing.T) {
	const traceID = "0af7651916cd43dd8448eb211c80319c"
	env := newEnv(t)
	env.addSmallCompany("a", "")
	ctx := telemetry.Continue(env.ctx, "00-"+traceID+"-b7ad6b7169203331-01")
	err := env.start(service.KPI, env.location).DB.Write(ctx, func(tx *store.Tx) error {
		return tx.Emit(ctx, store.Event{
			Subject: "a",
			Topics:  []wire.Topic{wire.FinancialsTopic("a", 2023)},
			Payload: &kpiv1.FinancialsPublished{Company: "a", Year: 2023},
		})
	})
	equal(t, "publishing", err, nil)

	spans := tracetest.NewSpanRecorder()
	stream := env.watch(&payoutv1.WatchStatementsRequest{Company: "a"})
	env.startReplica(telemetry.New(sdktrace.NewTracerProvider(sdktrace.WithSpanProcessor(spans))))
	revision := must(stream.Recv())
	contains(t, "the cause", revision.GetStatement().GetCauses()[0].GetTraceParent(), traceID)
	span := spans.Ended()[0]
	equal(t, "the span's parent", span.Parent().SpanID().String(), "b7ad6b7169203331")
	event := must(env.Payout.ListChanges(env.ctx, &commonv1.ListChangesRequest{After: revision.GetSequence() - 1})).GetChanges()[0]
	equal(t, "the event", event.GetTraceParent(), "00-"+traceID+"-"+span.SpanContext().SpanID().String()+"-01")
}
