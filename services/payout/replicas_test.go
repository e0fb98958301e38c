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

	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/service"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/telemetry"
	"github.com/tantieme/tantieme/internal/wire"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout"
)

// replica runs one more payout service on the same database, with instruments.
func (w *world) replica(instruments *telemetry.Telemetry) {
	s := must(payout.Open(w.ctx, store.Options{Location: w.location}, rpc.NewClients(router{w, true}), slog.New(slog.DiscardHandler), instruments))
	w.t.Cleanup(func() { _ = s.DB.Close() })
	w.payout = s
	w.run()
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
	w := newWorld(t)
	const companies = 120 // more than one replica claims at once
	for i := range companies {
		w.smallCompany(fmt.Sprint("c", i), "")
		w.publishSmall(fmt.Sprint("c", i), "10000000")
	}
	// Each replica has six workers, so a seventh calculation at once is the other's.
	started, released := make(chan struct{}, 10*companies), make(chan struct{})
	w.onRoster(func(string) error {
		started <- struct{}{}
		<-released
		return nil
	})
	replicas := []*telemetry.Telemetry{telemetry.New(nil), telemetry.New(nil)}
	for _, instruments := range replicas {
		w.replica(instruments)
		for range 6 {
			<-started
		}
	}
	equal(t, "waiting", metric(t, replicas[0], `tantieme_statements_stale{service="payout"}`), companies)
	close(released)
	for i := range companies {
		stream := w.watch(&payoutv1.WatchStatementsRequest{Company: fmt.Sprint("c", i), After: new(int64(0))})
		equal(t, "total", must(stream.Recv()).GetStatement().GetTotal(), "133340.00")
	}
	const calculated = `tantieme_recalculation_seconds_count{outcome="calculated"}`
	equal(t, "calculations", metric(t, replicas[0], calculated)+metric(t, replicas[1], calculated), companies)
	equal(t, "revisions", must(store.Column[int64](w.ctx, w.payout.DB.Querier, `SELECT COUNT(*) FROM revisions`))[0], companies)
	equal(t, "waiting", metric(t, replicas[1], `tantieme_statements_stale{service="payout"}`), 0)
}

func TestAPublicationsTraceGoesOnIntoItsStatementAndEvent(t *testing.T) {
	const traceID = "0af7651916cd43dd8448eb211c80319c"
	w := newWorld(t)
	w.smallCompany("a", "")
	ctx := telemetry.Continue(w.ctx, "00-"+traceID+"-b7ad6b7169203331-01")
	err := w.start(service.KPI, w.location).DB.Write(ctx, func(tx *store.Tx) error {
		return tx.Emit(ctx, store.Event{Subject: "a", Topics: []wire.Topic{wire.FinancialsTopic("a", 2023)}, Payload: &kpiv1.FinancialsPublished{Company: "a", Year: 2023}})
	})
	equal(t, "publishing", err, nil)

	spans := tracetest.NewSpanRecorder()
	stream := w.watch(&payoutv1.WatchStatementsRequest{Company: "a"})
	w.replica(telemetry.New(sdktrace.NewTracerProvider(sdktrace.WithSpanProcessor(spans))))
	revision := must(stream.Recv())
	contains(t, "the cause", revision.GetStatement().GetCauses()[0].GetTraceParent(), traceID)
	span := spans.Ended()[0]
	equal(t, "the span's parent", span.Parent().SpanID().String(), "b7ad6b7169203331")
	event := must(w.Payout.ListChanges(w.ctx, &commonv1.ListChangesRequest{After: revision.GetSequence() - 1})).GetChanges()[0]
	equal(t, "the event", event.GetTraceParent(), "00-"+traceID+"-"+span.SpanContext().SpanID().String()+"-01")
}
