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
	w := newWorld(t)
	w.load(uec)
	first := w.settled(motor, "2023")
	equal(t, "total", first.GetTotal(), "1906623.74")
	equal(t, "cause", first.GetCauses()[0].GetType(), "tantieme.kpi.v1.FinancialsPublished")

	// The pool goes from 2,800,000 to 3,000,000, and every board line with it.
	w.restate(motor, 2023, "net_profit", "200000000")
	second := w.settled(motor, "2023")
	equal(t, "revision", second.GetRevision(), 2)
	equal(t, "board", totalOf(second, "board"), "1520302.50")
	contains(t, "cause", second.GetCauses()[0].GetDescription(), "financials of 2023 published, revision 2")

	fact := second.GetFactDifferences()[0]
	contains(t, "fact", fact.GetKey(), "net_profit")
	equal(t, "its change", fact.GetBefore()+" "+fact.GetAfter(), "180000000 200000000")
	line := second.GetDifferences()[0]
	equal(t, "line", strings.Join([]string{line.GetPerson(), line.GetBefore(), line.GetAfter(), line.GetDifference()}, " "), "antonov 540855.00 579487.50 38632.50")
	for _, d := range second.GetDifferences() {
		if d.GetComponent() == "audit" || !slices.Contains(d.GetFacts(), fact.GetKey()) {
			t.Errorf("%v does not follow from the profit", d)
		}
	}

	old := must(w.Payout.GetStatement(w.ctx, &payoutv1.GetStatementRequest{Company: motor, Period: "2023", Revision: 1}))
	equal(t, "the first revision", amountOf(old, "antonov", "board"), "540855.00")
	request := &payoutv1.ListStatementRevisionsRequest{Company: motor, Period: "2023", PageSize: 1}
	request.PageToken = must(w.Payout.ListStatementRevisions(w.ctx, request)).GetNextPageToken()
	page := must(w.Payout.ListStatementRevisions(w.ctx, request))
	equal(t, "second page", page.GetStatements()[0].GetRevision(), 2)
	equal(t, "its lines", len(page.GetStatements()[0].GetLines()), 0)
	equal(t, "its token", page.GetNextPageToken(), "")
}

func TestAPendingLineResolvesWhenItsFactArrives(t *testing.T) {
	w := newWorld(t)
	w.smallCompany("a", "")
	s := w.calculate("a", "2023")
	equal(t, "state", s.GetState(), payoutv1.StatementState_STATEMENT_STATE_PENDING)
	equal(t, "cause", s.GetCauses()[0].GetType(), "CalculateStatement")
	equal(t, "calculated again", w.calculate("a", "2023").GetRevision(), 1)

	w.publishSmall("a", "10000000")
	s = w.calculate("a", "2023")
	equal(t, "total", s.GetTotal(), "133340.00")
	equal(t, "difference from pending", s.GetDifferences()[0].GetBefore()+s.GetDifferences()[0].GetDifference(), "")
}

func TestWrongStatementRequests(t *testing.T) {
	w := newWorld(t)
	w.smallCompany("a", "")
	_, err := w.Payout.CalculateStatement(w.ctx, &payoutv1.CalculateStatementRequest{Company: "b", Period: "2023"})
	refused(t, err, codes.InvalidArgument, "company: ")
	_, err = w.Payout.CalculateStatement(w.ctx, &payoutv1.CalculateStatementRequest{Company: "a", Period: "2023/24"})
	refused(t, err, codes.InvalidArgument, "period: ")
	_, err = w.Payout.GetStatement(w.ctx, &payoutv1.GetStatementRequest{Company: "a", Period: "2023"})
	refused(t, err, codes.NotFound, "has not been calculated")
	equal(t, "statements", len(must(w.Payout.ListStatements(w.ctx, &payoutv1.ListStatementsRequest{Company: "a"})).GetStatements()), 0)

	w.calculate("a", "2023")
	_, err = w.Payout.GetStatement(w.ctx, &payoutv1.GetStatementRequest{Company: "a", Period: "2023", Revision: 2})
	refused(t, err, codes.NotFound, "no revision 2")
	_, err = w.Payout.ExplainStatement(w.ctx, &payoutv1.ExplainStatementRequest{Company: "a", Period: "2023", Person: "sol"})
	refused(t, err, codes.InvalidArgument, `did you mean "solo"`)
}

func TestAnExplanationNarrowsToOneLine(t *testing.T) {
	w := newWorld(t)
	w.load(uec)
	s := w.calculate(motor, "2023")
	whole := must(w.Payout.ExplainStatement(w.ctx, &payoutv1.ExplainStatementRequest{Company: motor, Period: "2023"}))
	equal(t, "explained lines", len(whole.GetLines()), len(s.GetLines()))

	one := must(w.Payout.ExplainStatement(w.ctx, &payoutv1.ExplainStatementRequest{Company: motor, Period: "2023", Person: "zaitseva", Component: "audit"}))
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
	w := newWorld(t)
	w.smallCompany("a", "")
	w.smallCompany("other", "")
	w.publishSmall("a", "10000000")
	w.settle()
	stop := w.run()
	live := w.watch(&payoutv1.WatchStatementsRequest{Company: "a"})

	w.publishSmall("other", "1000")
	w.publishSmall("a", "20000000")
	if err := w.payout.Notify(w.ctx, service.KPI, 1000); err != nil {
		t.Fatal(err)
	}
	second := must(live.Recv())
	equal(t, "watched total", second.GetStatement().GetTotal(), "266680.00")

	// No event this time: the poll finds the change.
	w.publishSmall("a", "30000000")
	equal(t, "polled total", must(live.Recv()).GetStatement().GetTotal(), "400020.00")

	resumed := w.watch(&payoutv1.WatchStatementsRequest{Company: "a", After: new(second.GetSequence())})
	equal(t, "resumed at", must(resumed.Recv()).GetStatement().GetRevision(), 3)
	replayed := w.watch(&payoutv1.WatchStatementsRequest{Company: "a", Period: "2023", After: new(int64(0))})
	equal(t, "replayed from", must(replayed.Recv()).GetStatement().GetRevision(), 1)

	stop()
	_, err := live.Recv()
	refused(t, err, codes.Unavailable, "stopping")
}
