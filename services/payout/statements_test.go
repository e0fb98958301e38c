package payout_test

import (
	"slices"
	"strings"
	"testing"

	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/service"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func TestARestatementIsANewRevisionWithItsDifferences(t *testing.T) {
	env := newEnv(t)
	env.loadSample(uec)
	first := env.settledStatement(motor, "2023")
	equal(t, "total", first.GetTotal(), "1906623.74")
	equal(t, "cause", first.GetCauses()[0].GetType(), "tantieme.kpi.v1.FinancialsPublished")

	// The pool goes from 2,800,000 to 3,000,000, and every board line with it.
	env.restate(motor, 2023, "net_profit", "200000000")
	second := env.settledStatement(motor, "2023")
	equal(t, "revision", second.GetRevision(), 2)
	equal(t, "board", totalOf(second, "board"), "1520302.50")
	contains(t, "cause", second.GetCauses()[0].GetDescription(), "financials of 2023 published, revision 2")

	fact := second.GetFactDifferences()[0]
	contains(t, "fact", fact.GetKey(), "net_profit")
	equal(t, "its change", fact.GetBefore()+" "+fact.GetAfter(), "180000000 200000000")
	line := second.GetDifferences()[0]
	cells := []string{line.GetPerson(), line.GetBefore(), line.GetAfter(), line.GetDifference()}
	equal(t, "line", strings.Join(cells, " "), "antonov 540855.00 579487.50 38632.50")
	for _, d := range second.GetDifferences() {
		if d.GetComponent() == "audit" || !slices.Contains(d.GetFacts(), fact.GetKey()) {
			t.Errorf("%v does not follow from the profit", d)
		}
	}

	old := must(env.Payout.GetStatement(env.ctx, &payoutv1.GetStatementRequest{Company: motor, Period: "2023", Revision: 1}))
	equal(t, "the first revision", amountOf(old, "antonov", "board"), "540855.00")
	request := &payoutv1.ListStatementRevisionsRequest{Company: motor, Period: "2023", PageSize: 1}
	request.PageToken = must(env.Payout.ListStatementRevisions(env.ctx, request)).GetNextPageToken()
	page := must(env.Payout.ListStatementRevisions(env.ctx, request))
	equal(t, "second page", page.GetStatements()[0].GetRevision(), 2)
	equal(t, "its lines", len(page.GetStatements()[0].GetLines()), 0)
	equal(t, "its token", page.GetNextPageToken(), "")
}

func TestAPendingLineResolvesWhenItsFactArrives(t *testing.T) {
	env := newEnv(t)
	env.addSmallCompany("a", "")
	s := env.calculate("a", "2023")
	equal(t, "state", s.GetState(), payoutv1.StatementState_STATEMENT_STATE_PENDING)
	equal(t, "cause", s.GetCauses()[0].GetType(), "CalculateStatement")
	equal(t, "calculated again", env.calculate("a", "2023").GetRevision(), 1)

	env.publishProfit("a", "10000000")
	s = env.calculate("a", "2023")
	equal(t, "total", s.GetTotal(), "133340.00")
	equal(t, "difference from pending", s.GetDifferences()[0].GetBefore()+s.GetDifferences()[0].GetDifference(), "")
}

func TestWrongStatementRequests(t *testing.T) {
	env := newEnv(t)
	env.addSmallCompany("a", "")
	_, err := env.Payout.CalculateStatement(env.ctx, &payoutv1.CalculateStatementRequest{Company: "b", Period: "2023"})
	wantError(t, err, codes.InvalidArgument, "company: ")
	_, err = env.Payout.CalculateStatement(env.ctx, &payoutv1.CalculateStatementRequest{Company: "a", Period: "2023/24"})
	wantError(t, err, codes.InvalidArgument, "period: ")
	_, err = env.Payout.GetStatement(env.ctx, &payoutv1.GetStatementRequest{Company: "a", Period: "2023"})
	wantError(t, err, codes.NotFound, "has not been calculated")
	listed := must(env.Payout.ListStatements(env.ctx, &payoutv1.ListStatementsRequest{Company: "a"}))
	equal(t, "statements", len(listed.GetStatements()), 0)

	env.calculate("a", "2023")
	_, err = env.Payout.GetStatement(env.ctx, &payoutv1.GetStatementRequest{Company: "a", Period: "2023", Revision: 2})
	wantError(t, err, codes.NotFound, "no revision 2")
	_, err = env.Payout.ExplainStatement(env.ctx, &payoutv1.ExplainStatementRequest{Company: "a", Period: "2023", Person: "sol"})
	wantError(t, err, codes.InvalidArgument, `did you mean "solo"`)
}

func TestAnExplanationNarrowsToOneLine(t *testing.T) {
	env := newEnv(t)
	env.loadSample(uec)
	s := env.calculate(motor, "2023")
	whole := must(env.Payout.ExplainStatement(env.ctx, &payoutv1.ExplainStatementRequest{Company: motor, Period: "2023"}))
	equal(t, "explained lines", len(whole.GetLines()), len(s.GetLines()))

	one := must(env.Payout.ExplainStatement(env.ctx, &payoutv1.ExplainStatementRequest{
		Company: motor, Period: "2023", Person: "zaitseva", Component: "audit",
	}))
	equal(t, "lines", len(one.GetLines()), 1)
	contains(t, "value", one.GetSteps()[one.GetLines()[0].GetStep()].GetValue().GetText(), "90000")
	var names []string
	for i, step := range one.GetSteps() {
		names = append(names, step.GetName())
		if len(step.GetInputs()) > 0 && int(slices.Max(step.GetInputs())) >= i {
			t.Errorf("step %d has the inputs %v", i, step.GetInputs())
		}
	}
	contains(t, "steps", strings.Join(names, " "), "chief_accountant_salary")
	equal(t, "the profit is among them", strings.Contains(strings.Join(names, " "), "net_profit"), false)
}

func TestWatchStreamsAndResumes(t *testing.T) {
	env := newEnv(t)
	env.addSmallCompany("a", "")
	env.addSmallCompany("other", "")
	env.publishProfit("a", "10000000")
	env.settle()
	stop := env.runInBackground()
	live := env.watch(&payoutv1.WatchStatementsRequest{Company: "a"})

	env.publishProfit("other", "1000")
	env.publishProfit("a", "20000000")
	if err := env.payout.Notify(env.ctx, service.KPI, 1000); err != nil {
		t.Fatal(err)
	}
	second := must(live.Recv())
	equal(t, "watched total", second.GetStatement().GetTotal(), "266680.00")

	// No event this time: the poll finds the change.
	env.publishProfit("a", "30000000")
	equal(t, "polled total", must(live.Recv()).GetStatement().GetTotal(), "400020.00")

	resumed := env.watch(&payoutv1.WatchStatementsRequest{Company: "a", After: new(second.GetSequence())})
	equal(t, "resumed at", must(resumed.Recv()).GetStatement().GetRevision(), 3)
	replayed := env.watch(&payoutv1.WatchStatementsRequest{Company: "a", Period: "2023", After: new(int64(0))})
	equal(t, "replayed from", must(replayed.Recv()).GetStatement().GetRevision(), 1)

	stop()
	_, err := live.Recv()
	wantError(t, err, codes.Unavailable, "stopping")
}
