package payout_test

import (
	"strings"
	"testing"

	"google.golang.org/grpc/codes"

	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

type whatIf = payoutv1.EvaluateStatementRequest

func (env *testEnv) evaluate(r *whatIf) *payoutv1.Statement {
	return must(env.Payout.EvaluateStatement(env.ctx, r)).GetStatement()
}

func profitOf(managed, actual string) []*payoutv1.FigureChange {
	return []*payoutv1.FigureChange{{Metric: "net_profit", Actual: actual, Managed: managed}}
}

// differences returns a statement's differences, each as "line before>after facts;".
func differences(s *payoutv1.Statement) (text string) {
	for _, d := range s.GetDifferences() {
		text += d.GetLine() + " " + d.GetBefore() + ">" + d.GetAfter() + " " + strings.Join(d.GetFacts(), ",") + ";"
	}
	return text
}

func TestAWhatIfShowsTheDifferenceAndStoresNothing(t *testing.T) {
	env := newEnv(t)
	env.addSmallCompany("acme", "")
	env.publishProfit("acme", "1000000")
	env.settle()
	logged := func() int64 {
		return must(env.Payout.ListChanges(env.ctx, &commonv1.ListChangesRequest{})).GetLastSequence()
	}
	before := logged()

	s := env.evaluate(&whatIf{Company: "acme", Period: "2023", Figures: profitOf("", "2000000")})
	equal(t, "a figure", differences(s), "board/solo 13334.00>26668.00 figures/acme/net_profit/2023;")
	contains(t, "notices", warningTexts(s.GetNotices()), "not what is owed. Changed: net_profit@2023 = 2000000")
	s = env.evaluate(&whatIf{Company: "acme", Period: "2023", Parameters: map[string]string{"rate_up_to_threshold": "1%"}})
	equal(t, "a parameter", differences(s), "board/solo 13334.00>6667.00 rate_up_to_threshold;")
	// 4 × 500 ÷ 625 − 3 = 0.2
	s = env.evaluate(&whatIf{Company: "acme", Period: "2023", Figures: []*payoutv1.FigureChange{{Metric: "revenue", Plan: "625"}}})
	equal(t, "a plan", s.GetTotal(), "2666.80")
	s = env.evaluate(&whatIf{
		Company: "acme", Period: "2023", PolicySource: flatPolicy("500"), Parameters: map[string]string{"fee": "700"},
	})
	contains(t, "another policy", differences(s), "fee/solo 0.00>700.00 fee;board/solo 13334.00>0.00")
	s = env.evaluate(&whatIf{Company: "acme", Period: "2023-Q1", Policy: "us-cash-retainer"})
	equal(t, "a period that only the other policy has", s.GetTotal(), "10625.00")
	contains(t, "notices", warningTexts(s.GetNotices()), "nothing to compare with")

	equal(t, "changes logged", logged(), before)
	equal(t, "the stored statement", env.settledStatement("acme", "2023").GetTotal(), "13334.00")
}

func TestAWhatIfCarriesThroughAHolding(t *testing.T) {
	env := newEnv(t)
	env.addSmallCompany("head", "")
	env.addSmallCompany("sub", "head")
	entry := &kpiv1.PerimeterEntry{Company: "head", Managed: "sub", From: "2020-01-01"}
	must(env.KPI.PutPerimeterEntry(env.ctx, &kpiv1.PutPerimeterEntryRequest{PerimeterEntry: entry}))
	env.publishProfit("head", "-500000")
	env.publishProfit("sub", "1000000")
	// With the subsidiary at 2 million the group has 1.5, and the head's board caps the subsidiary's.
	head := env.evaluate(&whatIf{Company: "head", Period: "2023", Figures: profitOf("sub", "2000000")})
	equal(t, "head", head.GetTotal(), "20001.00")
	sub := env.evaluate(&whatIf{Company: "sub", Period: "2023", Figures: profitOf("", "2000000")})
	equal(t, "sub", sub.GetTotal(), "20001.00")
	_, err := env.Payout.EvaluateStatement(env.ctx, &whatIf{Company: "sub", Period: "2023", Figures: profitOf("head", "9000000")})
	wantError(t, err, codes.InvalidArgument, "figures[0].managed")
}

func TestAForecastTakesPlansAndFullAttendance(t *testing.T) {
	env := newEnv(t)
	env.addSmallCompany("acme", "")
	must(env.Attendance.PutTerm(env.ctx, &attendancev1.PutTermRequest{Term: &attendancev1.Term{
		Company: "acme", Body: "board", Person: "solo", Role: "member", From: "2022-06-01", To: "2023-12-31",
	}}))
	env.putAttendance("acme", "m", "solo", attendancev1.Mode_MODE_ABSENT)
	for _, year := range []string{"2023", "2024"} {
		must(env.KPI.BatchWrite(env.ctx, &kpiv1.BatchWriteRequest{Put: &kpiv1.Records{Figures: []*kpiv1.Figure{
			{Company: "acme", Metric: "net_profit", Period: year, Plan: "3000000"},
			{Company: "acme", Metric: "operating_profit_per_employee", Period: year, Plan: "70"},
		}}}))
		equal(t, year+" as recorded", env.evaluate(&whatIf{Company: "acme", Period: year}).GetTotal(), "0.00")
		equal(t, year+" as forecast", env.evaluate(&whatIf{Company: "acme", Period: year, Forecast: true}).GetTotal(), "40002.00")
	}
	s := env.evaluate(&whatIf{Company: "acme", Period: "2024", Forecast: true, Figures: profitOf("", "1000000")})
	contains(t, "difference", differences(s), "board/solo 40002.00>13334.00")
	contains(t, "notices", warningTexts(s.GetNotices()), "members of 2023-12-31 are taken to be re-elected")
	contains(t, "notices", warningTexts(s.GetNotices()), "no meeting is recorded, so 1 is assumed")
}

func TestAWrongWhatIfNamesItsField(t *testing.T) {
	env := newEnv(t)
	env.addSmallCompany("acme", "")
	for want, r := range map[string]*whatIf{
		`figures[0].metric: uec-2016 reads no figure "net_proft"; did you mean "net_profit"?`: {
			Figures: []*payoutv1.FigureChange{{Metric: "net_proft", Actual: "1"}},
		},
		"figures[0].period: headcount is kept by month": {
			Figures: []*payoutv1.FigureChange{{Metric: "headcount", Period: "2023", Actual: "1"}},
		},
		"figures[0].actual":          {Figures: profitOf("", "1,5")},
		"parameters.chair_premium":   {Parameters: map[string]string{"chair_premium": "half"}},
		"policy: there is no policy": {Policy: "none"},
		"policy_source: line 1":      {PolicySource: "id: x"},
	} {
		r.Company = "acme"
		r.Period = "2023"
		_, err := env.Payout.EvaluateStatement(env.ctx, r)
		wantError(t, err, codes.InvalidArgument, want)
	}
}
