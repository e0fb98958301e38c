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
	company := &payoutv1.Company{Id: "motor", Name: "Motor", Policy: policy, Parent: parent}
	return errorOf(u.Payout.PutCompany(s.Context(), &payoutv1.PutCompanyRequest{Company: company}))
}

func (s *site) manageHead(u user, to string) error {
	return errorOf(u.KPI.PutPerimeterEntry(s.Context(), &kpiv1.PutPerimeterEntryRequest{
		PerimeterEntry: &kpiv1.PerimeterEntry{Company: "motor", Managed: "head", From: "2020-01-01", To: to},
	}))
}

// draftHeadsProfit sets head's net profit for 2023, and does not publish it.
func (s *site) draftHeadsProfit(actual string) {
	figure := &kpiv1.Figure{Company: "head", Metric: "net_profit", Period: "2023", Actual: actual}
	must(s.root.KPI.PutFigure(s.Context(), &kpiv1.PutFigureRequest{Figure: figure}))
}

func (s *site) whatIf(u user, request *payoutv1.EvaluateStatementRequest) (*payoutv1.EvaluateStatementResponse, error) {
	request.Company = "motor"
	request.Period = "2023"
	return u.Payout.EvaluateStatement(s.Context(), request)
}

func ownPolicy() *payoutv1.EvaluateStatementRequest {
	return &payoutv1.EvaluateStatementRequest{PolicySource: string(must(os.ReadFile("../../policies/uec-2016.yaml")))}
}

func boardTotal(r *payoutv1.EvaluateStatementResponse) string {
	components := r.GetStatement().GetComponents()
	i := slices.IndexFunc(components, func(c *payoutv1.ComponentTotal) bool { return c.GetComponent() == "board" })
	return components[i].GetTotal()
}

func TestAParentTakesARoleInIt(t *testing.T) {
	s := newHolding(t)
	editor := s.key("editor", "editor@motor")
	both := s.key("both", "editor@motor", "viewer@head")
	s.allowed("a policy of one's own, on one's own facts", errorOf(s.whatIf(editor, ownPolicy())))

	existing := s.putMotor(editor, "uec-2016", "head")
	absent := s.putMotor(editor, "uec-2016", "none")
	s.refused("naming a parent", existing)
	if strings.ReplaceAll(absent.Error(), "none", "head") != existing.Error() {
		t.Errorf("the refusals tell which company exists: %v; %v", existing, absent)
	}
	subsidiary := &payoutv1.Company{Id: "motor", Name: "Motor", Policy: "uec-2016", Parent: "head"}
	s.refused("naming it in a batch", errorOf(editor.Payout.BatchWrite(t.Context(), &payoutv1.BatchWriteRequest{
		Put:          &payoutv1.Records{Companies: []*payoutv1.Company{subsidiary}},
		ValidateOnly: true,
	})))
	s.allowed("naming it with a role there", s.putMotor(both, "uec-2016", "head"))
	s.allowed("keeping it", s.putMotor(editor, "uec-2016", "head"))
	s.refused("dropping it, and its cap", s.putMotor(editor, "uec-2016", ""))
	s.refused("reading it through another stored policy", s.putMotor(editor, "murmansk-chp-2015", "head"))
	s.refused("reading it through a what-if's policy", errorOf(s.whatIf(editor, ownPolicy())))
	byID := &payoutv1.EvaluateStatementRequest{Policy: "uec-2016"}
	s.refused("reading it through a what-if's policy id", errorOf(s.whatIf(editor, byID)))
	s.allowed("a what-if's policy with a role there", errorOf(s.whatIf(both, ownPolicy())))

	// A draft loss would leave head's board nothing, and with it motor's.
	s.draftHeadsProfit("-1")
	if got := boardTotal(must(s.whatIf(both, &payoutv1.EvaluateStatementRequest{Forecast: true}))); got != "0.00" {
		t.Errorf("a forecast that may see the parent's draft gives %s", got)
	}
	withoutDraft := must(s.whatIf(editor, &payoutv1.EvaluateStatementRequest{Forecast: true}))
	notices := withoutDraft.GetStatement().GetNotices()
	if boardTotal(withoutDraft) == "0.00" || !strings.Contains(notices[0].GetText().GetEn(), "taken as published") {
		t.Errorf("a forecast shows the parent's draft, or does not say that it left it out: %v", notices)
	}
}

func TestAManagedCompanyTakesARoleInIt(t *testing.T) {
	s := newHolding(t)
	editor := s.key("editor", "editor@motor")
	both := s.key("both", "editor@motor", "viewer@head")
	s.refused("naming a managed company", s.manageHead(editor, ""))
	s.allowed("naming it with a role there", s.manageHead(both, "2030-01-01"))
	s.allowed("sending it again", s.manageHead(editor, "2030-01-01"))
	s.refused("prolonging it", s.manageHead(editor, ""))

	reads := map[string]func(user) error{
		"consolidating": func(u user) error {
			request := &kpiv1.ConsolidateFigureRequest{Company: "motor", Year: 2023, Metric: "net_profit"}
			return errorOf(u.KPI.ConsolidateFigure(t.Context(), request))
		},
		"a scorecard": func(u user) error {
			indicators := []*kpiv1.Indicator{
				{Name: "profit", Weight: "1", Actual: `managed_sum("net_profit")`, Plan: "1", Score: "1"},
			}
			request := &kpiv1.EvaluateScorecardRequest{Company: "motor", Year: 2023, Indicators: indicators}
			return errorOf(u.KPI.EvaluateScorecard(t.Context(), request))
		},
		"a what-if's policy": func(u user) error { return errorOf(s.whatIf(u, ownPolicy())) },
		"a what-if's figure": func(u user) error {
			figures := []*payoutv1.FigureChange{{Managed: "head", Metric: "net_profit", Actual: "1"}}
			return errorOf(s.whatIf(u, &payoutv1.EvaluateStatementRequest{Figures: figures}))
		},
	}
	for what, read := range reads {
		s.refused(what, read(editor))
		s.allowed(what+" with a role there", read(both))
	}

	forecast := func(u user) string {
		return boardTotal(must(s.whatIf(u, &payoutv1.EvaluateStatementRequest{Forecast: true})))
	}
	before := forecast(editor)
	s.draftHeadsProfit("1")
	if forecast(editor) != before || forecast(both) == before {
		t.Errorf("a managed company's draft must move only the forecast of its viewer: %s, then %s and %s",
			before, forecast(editor), forecast(both))
	}
}

func TestOnlyAnApproverDecides(t *testing.T) {
	s := newHolding(t)
	editor := s.key("editor", "editor@motor")
	approver := s.key("approver", "approver@motor")
	write := func(u user, put, remove *payoutv1.Records) error {
		return errorOf(u.Payout.BatchWrite(t.Context(), &payoutv1.BatchWriteRequest{Put: put, Delete: remove}))
	}
	decision := &payoutv1.Records{Resolutions: []*payoutv1.Resolution{
		{Company: "motor", Period: "2023", Date: "2024-06-25", Decision: payoutv1.Decision_DECISION_APPROVE},
	}}
	s.refused("an editor's resolution", write(editor, decision, nil))
	s.allowed("an approver's", write(approver, decision, nil))
	s.allowed("an editor's copy of it", write(editor, decision, nil))
	s.refused("an editor's removal of it", write(editor, nil, decision))

	company := &payoutv1.Records{Companies: []*payoutv1.Company{{Id: "motor"}}}
	s.refused("an editor's removal of the company", write(editor, nil, company))
	headsExpense := &payoutv1.Records{Expenses: []*payoutv1.Expense{{Company: "head", Id: "e1"}}}
	s.refused("another company's record among one's own", write(editor, decision, headsExpense))
}
