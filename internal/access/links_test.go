package access_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func (s *site) putMotor(u user, policy, parent string) error {
	return outcome(u.Payout.PutCompany(s.Context(), &payoutv1.PutCompanyRequest{Company: &payoutv1.Company{Id: "motor", Name: "Motor", Policy: policy, Parent: parent}}))
}

func (s *site) manageHead(u user, to string) error {
	return outcome(u.KPI.PutPerimeterEntry(s.Context(), &kpiv1.PutPerimeterEntryRequest{
		PerimeterEntry: &kpiv1.PerimeterEntry{Company: "motor", Managed: "head", From: "2020-01-01", To: to},
	}))
}

func (s *site) whatIf(u user, request *payoutv1.EvaluateStatementRequest) (*payoutv1.EvaluateStatementResponse, error) {
	request.Company, request.Period = "motor", "2023"
	return u.Payout.EvaluateStatement(s.Context(), request)
}

func ownPolicy() *payoutv1.EvaluateStatementRequest {
	return &payoutv1.EvaluateStatementRequest{PolicySource: string(must(os.ReadFile("../../policies/uec-2016.yaml")))}
}

func boardOf(r *payoutv1.EvaluateStatementResponse) string {
	components := r.GetStatement().GetComponents()
	return components[slices.IndexFunc(components, func(c *payoutv1.ComponentTotal) bool { return c.GetComponent() == "board" })].GetTotal()
}

func TestAParentTakesARoleInIt(t *testing.T) {
	s := newHolding(t)
	editor, both := s.key("editor", "editor@motor"), s.key("both", "editor@motor", "viewer@head")
	s.allowed("a policy of one's own, on one's own facts", outcome(s.whatIf(editor, ownPolicy())))

	existing, absent := s.putMotor(editor, "uec-2016", "head"), s.putMotor(editor, "uec-2016", "none")
	s.refused("naming a parent", existing)
	if strings.ReplaceAll(absent.Error(), "none", "head") != existing.Error() {
		t.Errorf("the refusals tell which company exists: %v; %v", existing, absent)
	}
	s.refused("naming it in a batch", outcome(editor.Payout.BatchWrite(t.Context(), &payoutv1.BatchWriteRequest{
		Put: &payoutv1.Records{Companies: []*payoutv1.Company{{Id: "motor", Name: "Motor", Policy: "uec-2016", Parent: "head"}}}, ValidateOnly: true,
	})))
	s.allowed("naming it with a role there", s.putMotor(both, "uec-2016", "head"))
	s.allowed("keeping it", s.putMotor(editor, "uec-2016", "head"))
	s.refused("dropping it, and its cap", s.putMotor(editor, "uec-2016", ""))
	s.refused("reading it through another stored policy", s.putMotor(editor, "murmansk-chp-2015", "head"))
	s.refused("reading it through a what-if's policy", outcome(s.whatIf(editor, ownPolicy())))
	s.refused("reading it through a what-if's policy id", outcome(s.whatIf(editor, &payoutv1.EvaluateStatementRequest{Policy: "uec-2016"})))
	s.allowed("a what-if's policy with a role there", outcome(s.whatIf(both, ownPolicy())))

	// A draft loss would leave head's board nothing, and with it motor's.
	must(s.root.KPI.PutFigure(t.Context(), &kpiv1.PutFigureRequest{Figure: &kpiv1.Figure{Company: "head", Metric: "net_profit", Period: "2023", Actual: "-1"}}))
	if got := boardOf(must(s.whatIf(both, &payoutv1.EvaluateStatementRequest{Forecast: true}))); got != "0.00" {
		t.Errorf("a forecast that may see the parent's draft gives %s", got)
	}
	blind := must(s.whatIf(editor, &payoutv1.EvaluateStatementRequest{Forecast: true}))
	if boardOf(blind) == "0.00" || !strings.Contains(blind.GetStatement().GetNotices()[0].GetText().GetEn(), "taken as published") {
		t.Errorf("a forecast shows the parent's draft, or does not say that it left it out: %v", blind.GetStatement().GetNotices())
	}
}

func TestAManagedCompanyTakesARoleInIt(t *testing.T) {
	s := newHolding(t)
	editor, both := s.key("editor", "editor@motor"), s.key("both", "editor@motor", "viewer@head")
	s.refused("naming a managed company", s.manageHead(editor, ""))
	s.allowed("naming it with a role there", s.manageHead(both, "2030-01-01"))
	s.allowed("sending it again", s.manageHead(editor, "2030-01-01"))
	s.refused("prolonging it", s.manageHead(editor, ""))

	reads := map[string]func(user) error{
		"consolidating": func(u user) error {
			return outcome(u.KPI.ConsolidateFigure(t.Context(), &kpiv1.ConsolidateFigureRequest{Company: "motor", Year: 2023, Metric: "net_profit"}))
		},
		"a scorecard": func(u user) error {
			return outcome(u.KPI.EvaluateScorecard(t.Context(), &kpiv1.EvaluateScorecardRequest{Company: "motor", Year: 2023, Indicators: []*kpiv1.Indicator{
				{Name: "profit", Weight: "1", Actual: `managed_sum("net_profit")`, Plan: "1", Score: "1"},
			}}))
		},
		"a what-if's policy": func(u user) error { return outcome(s.whatIf(u, ownPolicy())) },
		"a what-if's figure": func(u user) error {
			return outcome(s.whatIf(u, &payoutv1.EvaluateStatementRequest{Figures: []*payoutv1.FigureChange{{Managed: "head", Metric: "net_profit", Actual: "1"}}}))
		},
	}
	for what, read := range reads {
		s.refused(what, read(editor))
		s.allowed(what+" with a role there", read(both))
	}

	forecast := func(u user) string {
		return boardOf(must(s.whatIf(u, &payoutv1.EvaluateStatementRequest{Forecast: true})))
	}
	before := forecast(editor)
	must(s.root.KPI.PutFigure(t.Context(), &kpiv1.PutFigureRequest{Figure: &kpiv1.Figure{Company: "head", Metric: "net_profit", Period: "2023", Actual: "1"}}))
	if forecast(editor) != before || forecast(both) == before {
		t.Errorf("a managed company's draft must move only the forecast of its viewer: %s, then %s and %s", before, forecast(editor), forecast(both))
	}
}

func TestOnlyAnApproverDecides(t *testing.T) {
	s := newHolding(t)
	editor, approver := s.key("editor", "editor@motor"), s.key("approver", "approver@motor")
	write := func(u user, put, remove *payoutv1.Records) error {
		return outcome(u.Payout.BatchWrite(t.Context(), &payoutv1.BatchWriteRequest{Put: put, Delete: remove}))
	}
	decision := &payoutv1.Records{Resolutions: []*payoutv1.Resolution{{Company: "motor", Period: "2023", Date: "2024-06-25", Decision: payoutv1.Decision_DECISION_APPROVE}}}
	s.refused("an editor's resolution", write(editor, decision, nil))
	s.allowed("an approver's", write(approver, decision, nil))
	s.allowed("an editor's copy of it", write(editor, decision, nil))
	s.refused("an editor's removal of it", write(editor, nil, decision))
	s.refused("an editor's removal of the company", write(editor, nil, &payoutv1.Records{Companies: []*payoutv1.Company{{Id: "motor"}}}))
	s.refused("another company's record among one's own", write(editor, decision, &payoutv1.Records{Expenses: []*payoutv1.Expense{{Company: "head", Id: "e1"}}}))
}
