package payout_test

import (
	"testing"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/tantieme/tantieme/internal/service"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/store/storetest"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func TestAFailedRuleIsShownAndBlocksNoOtherStatement(t *testing.T) {
	w := newWorld(t)
	w.load(uec)
	w.smallCompany("other", "")
	w.smallCompany("child", motor)
	w.settle()

	// Return on sales divides by the revenue.
	w.restate(motor, 2023, "revenue", "0")
	w.publishSmall("other", "10000000")
	w.publishSmall("child", "10000000")
	equal(t, "failed", w.settle(), 2)
	equal(t, "the other", w.statement("other", "2023").GetTotal(), "133340.00")
	s := w.statement(motor, "2023")
	equal(t, "stale", s.GetStale(), true)
	contains(t, "failure", s.GetFailure(), "zero")
	_, err := w.Payout.CalculateStatement(w.ctx, &payoutv1.CalculateStatementRequest{Company: motor, Period: "2023"})
	refused(t, err, codes.FailedPrecondition, "zero")
	listed := must(w.Payout.ListStatements(w.ctx, &payoutv1.ListStatementsRequest{Company: "child"})).GetStatements()[0]
	equal(t, "the child's revision", listed.GetRevision(), 0)
	contains(t, "the child's failure", listed.GetFailure(), "motor's statement of 2023")

	w.run()
	stream := w.watch(&payoutv1.WatchStatementsRequest{Company: "child"})
	must(w.KPI.PublishFinancials(w.ctx, &kpiv1.PublishFinancialsRequest{Company: motor, Year: 2023, Figures: []*kpiv1.Figure{
		{Metric: "revenue", Period: "2023", Actual: "2850000000", Plan: "3000000000"},
	}}))
	equal(t, "the child, once mended", must(stream.Recv()).GetStatement().GetTotal(), "133340.00")
	equal(t, "the parent's revision", w.settled(motor, "2023").GetRevision(), 1)
}

func TestAnOutageIsRetriedWithNoFurtherChange(t *testing.T) {
	w := newWorld(t)
	w.smallCompany("a", "")
	w.publishSmall("a", "10000000")
	w.setTap(func(_ string, request any) error {
		if _, ok := request.(*attendancev1.GetRosterRequest); ok {
			return status.Error(codes.Unavailable, "attendance is down")
		}
		return nil
	})
	equal(t, "failed", w.settle(), 1)
	_, err := w.Payout.GetStatement(w.ctx, &payoutv1.GetStatementRequest{Company: "a", Period: "2023"})
	refused(t, err, codes.NotFound, "attendance is down")

	w.setTap(nil)
	stream := w.watch(&payoutv1.WatchStatementsRequest{Company: "a"})
	w.run()
	s := must(stream.Recv()).GetStatement()
	equal(t, "total", s.GetTotal(), "133340.00")
	equal(t, "the cause is kept", s.GetCauses()[0].GetType(), "tantieme.kpi.v1.FinancialsPublished")
}

func TestAReplacedDatabaseMakesEverythingStale(t *testing.T) {
	w := newWorld(t)
	w.smallCompany("a", "")
	w.publishSmall("a", "10000000")
	w.settle()

	// The new log is as long as the old, and says nothing of this company.
	w.start(service.KPI, storetest.Location(t))
	w.publishSmall("unrelated", "1")
	s := w.settled("a", "2023")
	equal(t, "board", amountOf(s, "solo", "board"), "pending")
	contains(t, "cause", s.GetCauses()[0].GetDescription(), "replaced")
}

func TestANewPolicyVersionMakesItsStatementsStaleAtStartUp(t *testing.T) {
	w := newWorld(t)
	w.smallCompany("a", "")
	w.publishSmall("a", "10000000")
	w.settle()
	w.start(service.Payout, w.location)
	equal(t, "stale after a plain restart", w.statement("a", "2023").GetStale(), false)

	w.tamper(`UPDATE statements SET policy_version = 'older'`)
	w.start(service.Payout, w.location)
	equal(t, "stale after an upgrade", w.statement("a", "2023").GetStale(), true)
	w.settle()
	w.start(service.Payout, w.location)
	equal(t, "stale once recalculated", w.statement("a", "2023").GetStale(), false)
}

// tamper changes payout's database behind its back.
func (w *world) tamper(query string, args ...any) {
	w.t.Helper()
	if err := w.payout.DB.Write(w.ctx, func(tx *store.Tx) error { return tx.Exec(w.ctx, query, args...) }); err != nil {
		w.t.Fatal(err)
	}
}
