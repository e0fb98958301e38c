package faults

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/rig"
	"github.com/tantieme/tantieme/internal/rpc"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// read returns the system's answer to a call that must succeed.
func read[M proto.Message](w *workload, get func(context.Context, rpc.Clients) (M, error)) M {
	w.t.Helper()
	answer, err := w.send(func(ctx context.Context, from rpc.Clients) (proto.Message, error) {
		return get(ctx, from)
	})
	rig.Check(w.t, err)
	return answer.(M)
}

// checkStatements waits until each stored statement equals the reference's. It only reads, so the system
// must recalculate without being asked.
func (w *workload) checkStatements() {
	wanted := []*payoutv1.CalculateStatementRequest{{Company: airline, Period: programme}}
	for number := range companies {
		company := rig.CompanyID(number)
		wanted = append(wanted, &payoutv1.CalculateStatementRequest{Company: company, Period: rig.Period})
		for _, entry := range w.posted[company] {
			if resolution := proto.CloneOf(entry.GetResolution()); resolution != nil {
				resolution.Etag = ""
				rig.Must(w.reference.Payout.PutResolution(w.t.Context(), &payoutv1.PutResolutionRequest{Resolution: resolution}))
			}
		}
	}
	for _, key := range wanted {
		fresh := withoutHistory(rig.Must(w.reference.Payout.CalculateStatement(w.t.Context(), key)))
		rig.Await(w.t, "the statement of "+key.GetCompany(), func(ctx context.Context) error {
			request := &payoutv1.GetStatementRequest{Company: key.GetCompany(), Period: key.GetPeriod()}
			stored, err := w.Payout.GetStatement(ctx, request)
			if err == nil && !proto.Equal(withoutHistory(stored), fresh) {
				return fmt.Errorf("it has the total %s (stale: %v %s), and a fresh one %s",
					stored.GetTotal(), stored.GetStale(), stored.GetFailure(), fresh.GetTotal())
			}
			return err
		})
	}
}

// withoutHistory clears the fields that depend on when and how often a statement was calculated.
func withoutHistory(s *payoutv1.Statement) *payoutv1.Statement {
	s.Revision = 0
	s.CreateTime = nil
	s.Causes = nil
	s.Differences = nil
	s.FactDifferences = nil
	return s
}

// checkRecords requires the system and the reference to have the same records.
func (w *workload) checkRecords() {
	same := func(what string, get call) {
		got := read(w, get)
		want := rig.Must(get(w.t.Context(), w.reference))
		if !proto.Equal(got, want) {
			w.t.Errorf("%s: got %v, want %v", what, got, want)
		}
	}
	same("quotes", func(ctx context.Context, from rpc.Clients) (proto.Message, error) {
		return from.MarketData.ListQuotes(ctx, &marketdatav1.ListQuotesRequest{Ticker: ticker, PageSize: 5000})
	})
	for number := range companies {
		company := rig.CompanyID(number)
		same("the roster", func(ctx context.Context, from rpc.Clients) (proto.Message, error) {
			return from.Attendance.GetRoster(ctx, &attendancev1.GetRosterRequest{Company: company})
		})
		same("expenses", func(ctx context.Context, from rpc.Clients) (proto.Message, error) {
			page, err := from.Payout.ListExpenses(ctx, &payoutv1.ListExpensesRequest{Company: company})
			for _, expense := range page.GetExpenses() {
				expense.Etag = "" // it counts the log's other changes too
			}
			return page, err
		})
		same("financials", func(ctx context.Context, from rpc.Clients) (proto.Message, error) {
			f, err := from.KPI.GetFinancials(ctx, &kpiv1.GetFinancialsRequest{Company: company, Year: rig.Year})
			return &kpiv1.Financials{Revision: f.GetRevision(), Figures: f.GetFigures()}, err
		})
	}
}

// checkChangeLogs requires the system and the reference to have logged the same changes of facts.
func (w *workload) checkChangeLogs() {
	for name := range logsOf(w.reference) {
		got := w.factChanges(func(r *commonv1.ListChangesRequest) *commonv1.ListChangesResponse {
			return read(w, func(ctx context.Context, from rpc.Clients) (*commonv1.ListChangesResponse, error) {
				return logsOf(from)[name](ctx, r)
			})
		})
		want := w.factChanges(func(r *commonv1.ListChangesRequest) *commonv1.ListChangesResponse {
			return rig.Must(logsOf(w.reference)[name](w.t.Context(), r))
		})
		if !slices.Equal(got, want) {
			w.t.Errorf("%s has %d changes, which are not the reference's %d", name, len(got), len(want))
		}
	}
}

// factChanges returns a log's changes of facts, sorted. It checks that the log has no gap, and that it
// announces each revision once and in order.
func (w *workload) factChanges(list func(*commonv1.ListChangesRequest) *commonv1.ListChangesResponse) (facts []string) {
	revisions := map[string]int32{}
	request := &commonv1.ListChangesRequest{PageSize: 5000}
	for {
		page := list(request)
		for _, change := range page.GetChanges() {
			request.After++
			if change.GetSequence() != request.GetAfter() {
				w.t.Fatalf("change %d stands in place of %d", change.GetSequence(), request.GetAfter())
			}
			switch event := rig.Must(change.GetEvent().UnmarshalNew()).(type) {
			case *commonv1.RecordsChanged:
				if !strings.HasPrefix(event.GetRecords()[0], "resolutions/") { // the reference gets no approvals
					facts = append(facts, fmt.Sprint(event.GetRecords(), event.GetCount()))
				}
			case *kpiv1.FinancialsPublished:
				facts = append(facts, fmt.Sprint(event.GetCompany(), event.GetYear(), event.GetRevision()))
			case *payoutv1.StatementCalculated:
				key := event.GetCompany() + " " + event.GetPeriod()
				revisions[key]++
				if event.GetRevision() != revisions[key] {
					w.t.Fatalf("%s: the event of revision %d stands in place of %d", key, event.GetRevision(), revisions[key])
				}
			}
		}
		if request.GetAfter() >= page.GetLastSequence() {
			return slices.Sorted(slices.Values(facts))
		}
	}
}
