package payout_test

import (
	"testing"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/tantieme/tantieme/internal/service"
	"github.com/tantieme/tantieme/internal/store/storetest"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func TestAFailedRuleIsShownAndBlocksNoOtherStatement(t *testing.T) {
	env := newEnv(t)
	env.loadSample(uec)
	env.addSmallCompany("other", "")
	env.addSmallCompany("child", motor)
	env.settle()

	// Return on sales divides by the revenue.
	env.restate(motor, 2023, "revenue", "0")
	env.publishProfit("other", "10000000")
	env.publishProfit("child", "10000000")
	equal(t, "failed", env.settle(), 2)
	equal(t, "the other", env.statement("other", "2023").GetTotal(), "133340.00")
	s := env.statement(motor, "2023")
	equal(t, "stale", s.GetStale(), true)
	contains(t, "failure", s.GetFailure(), "zero")
	_, err := env.Payout.CalculateStatement(env.ctx, &payoutv1.CalculateStatementRequest{Company: motor, Period: "2023"})
	wantError(t, err, codes.FailedPrecondition, "zero")
	listed := must(env.Payout.ListStatements(env.ctx, &payoutv1.ListStatementsRequest{Company: "child"})).GetStatements()[0]
	equal(t, "the child's revision", listed.GetRevision(), 0)
	contains(t, "the child's failure", listed.GetFailure(), "motor's statement of 2023")

	env.runInBackground()
	stream := env.watch(&payoutv1.WatchStatementsRequest{Company: "child"})
	revenue := []*kpiv1.Figure{{Metric: "revenue", Period: "2023", Actual: "2850000000", Plan: "3000000000"}}
	must(env.KPI.PublishFinancials(env.ctx, &kpiv1.PublishFinancialsRequest{Company: motor, Year: 2023, Figures: revenue}))
	equal(t, "the child, once mended", must(stream.Recv()).GetStatement().GetTotal(), "133340.00")
	equal(t, "the parent's revision", env.settledStatement(motor, "2023").GetRevision(), 1)
}

func TestAnOutageIsRetriedWithNoFurtherChange(t *testing.T) {
	env := newEnv(t)
	env.addSmallCompany("a", "")
	env.publishProfit("a", "10000000")
	env.onRoster(func(string) error { return status.Error(codes.Unavailable, "attendance is down") })
	equal(t, "failed", env.settle(), 1)
	_, err := env.Payout.GetStatement(env.ctx, &payoutv1.GetStatementRequest{Company: "a", Period: "2023"})
	wantError(t, err, codes.NotFound, "attendance is down")

	env.setHook(nil)
	stream := env.watch(&payoutv1.WatchStatementsRequest{Company: "a"})
	env.runInBackground()
	s := must(stream.Recv()).GetStatement()
	equal(t, "total", s.GetTotal(), "133340.00")
	equal(t, "the cause is kept", s.GetCauses()[0].GetType(), "tantieme.kpi.v1.FinancialsPublished")
}

func TestAReplacedDatabaseMakesEverythingStale(t *testing.T) {
	env := newEnv(t)
	env.addSmallCompany("a", "")
	env.publishProfit("a", "10000000")
	env.settle()

	// The new log is as long as the old, and says nothing of this company.
	env.start(service.KPI, storetest.Location(t))
	env.publishProfit("unrelated", "1")
	s := env.settledStatement("a", "2023")
	equal(t, "board", amountOf(s, "solo", "board"), "pending")
	contains(t, "cause", s.GetCauses()[0].GetDescription(), "replaced")
}

func TestANewPolicyVersionMakesItsStatementsStaleAtStartUp(t *testing.T) {
	env := newEnv(t)
	env.addSmallCompany("a", "")
	env.publishProfit("a", "10000000")
	env.settle()
	env.start(service.Payout, env.location)
	equal(t, "stale after a plain restart", env.statement("a", "2023").GetStale(), false)

	env.tamper(`UPDATE statements SET policy_version = 'older'`)
	env.start(service.Payout, env.location)
	equal(t, "stale after an upgrade", env.statement("a", "2023").GetStale(), true)
	env.settle()
	env.start(service.Payout, env.location)
	equal(t, "stale once recalculated", env.statement("a", "2023").GetStale(), false)
}
