package kpi_test

import (
	"slices"
	"strings"
	"testing"

	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/fault/faulttest"
	rt "github.com/tantieme/tantieme/internal/records/recordstest"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
)

const (
	planned = `put {
		figures {company:"acme" metric:"revenue" period:"2023" actual:"900" plan:"1000"}
		figures {company:"acme" metric:"revenue" period:"2022" actual:"600"}
		figures {company:"acme" metric:"output" period:"2023" plan:"50"}
		figures {company:"acme" metric:"headcount" period:"2023-01" actual:"10"}
		figures {company:"acme" metric:"headcount" period:"2023-02" actual:"20"}
		figures {company:"acme" metric:"energy" period:"2023" actual:"7"}
	}`
	rising = ` score:"actual >= plan ? 1 : 4 * actual / plan - 3" `
	card   = year + `
		indicators {name:"revenue" weight:"0.5"` + rising + `}
		indicators {name:"output" weight:"0.25" actual:"actual('revenue') / monthly_mean('headcount')"` + rising + `}
		indicators {name:"energy" weight:"0.25"` + rising + `} `
)

func waitsFor(t *testing.T, answer *kpiv1.Scorecard, want ...string) {
	t.Helper()
	var got []string
	for _, fact := range answer.GetMissing() {
		got = append(got, strings.TrimPrefix(fact.GetKey(), "figures/"))
	}
	if !slices.Equal(got, want) || answer.GetCoefficient() != nil {
		t.Fatalf("got %v; want it to wait for %q", answer, want)
	}
}

func TestScorecard(t *testing.T) {
	c, _ := start(t, planned)
	rt.Call(t, c.PublishFinancials, year)
	// Revenue scores 4 × 0.9 − 3. Output is 900 ÷ 15, above its plan. 0.6 × 2/3 + 1 × 1/3 = 11/15.
	revenue := `scores {name:"revenue" weight {decimal:"0.6666666667" exact:"2/3"}` +
		fraction("actual", "900") + fraction("plan", "1000") + fraction("score", "0.6") + `}`
	output := `scores {name:"output" weight {decimal:"0.3333333333" exact:"1/3"}` +
		fraction("actual", "60") + fraction("plan", "50") + fraction("score", "1") + `}`
	energy := `scores {name:"energy" dropped:true ` + fraction("weight", "0") + `}`
	rounded := rt.Call(t, c.EvaluateScorecard, card+"drop_unplanned:true places:4")
	const gaps = "headcount of acme is not recorded for 2023-03, 2023-04, "
	if warnings := rounded.GetWarnings(); len(warnings) != 1 || !strings.HasPrefix(warnings[0].GetMessage().GetEn(), gaps) {
		t.Errorf("got warnings %v; want one of March to December", warnings)
	}
	rounded.Warnings = nil
	rt.Equal(t, rounded, fraction("coefficient", "0.7333")+revenue+output+energy)

	unrounded := rt.Call(t, c.EvaluateScorecard, card+"drop_unplanned:true")
	rt.Equal(t, unrounded.GetCoefficient(), `decimal:"0.7333333333" exact:"11/15"`)

	pending := rt.Call(t, c.EvaluateScorecard, card)
	waitsFor(t, pending, "acme/energy/2023/plan")
	rt.Equal(t, pending.GetScores()[2], `name:"energy" `+fraction("actual", "7")+fraction("weight", "0.25"))
}

func TestScorecardReadsDraftsOnlyWhenAsked(t *testing.T) {
	c, _ := start(t, planned)
	pending := rt.Call(t, c.EvaluateScorecard, card+"drop_unplanned:true")
	waitsFor(t, pending, "acme/revenue/2023/plan", "acme/output/2023/plan", "acme/energy/2023/plan")
	growth := year + `draft:true
		indicators {name:"revenue" weight:"1" plan:"during(year(2022), actual('revenue'))" score:"actual / plan"}`
	rt.Equal(t, rt.Call(t, c.EvaluateScorecard, growth).GetCoefficient(), `decimal:"1.5" exact:"1.5"`)
}

func TestScorecardOfAManagingCompany(t *testing.T) {
	c, _ := start(t, holding)
	const request = `company:"head" year:2023
		indicators {
			name:"output" weight:"1" plan:"1" score:"actual"
			actual:"managed_sum('revenue') / managed_monthly_mean('headcount')"
		}`
	rt.Call(t, c.PublishFinancials, `company:"a" year:2023`)
	waitsFor(t, rt.Call(t, c.EvaluateScorecard, request), "b/revenue/2023", "b/headcount/2023")
	rt.Call(t, c.PublishFinancials, `company:"b" year:2023`)
	if got := rt.Call(t, c.EvaluateScorecard, request).GetCoefficient().GetExact(); got != "160/29" { // 80 ÷ 14.5
		t.Errorf("got %s; want 160/29", got)
	}
}

func TestBadScorecards(t *testing.T) {
	c, _ := start(t, planned)
	faulttest.Invalid(t, rt.Try(t, c.EvaluateScorecard, "places:-1"), "company", "year", "places", "indicators")
	err := rt.Try(t, c.EvaluateScorecard, year+`indicators {name:"a" weight:"0.9" score:"1"}`)
	faulttest.Invalid(t, err, "indicators")
	err = rt.Try(t, c.EvaluateScorecard, year+`
		indicators {name:"a" weight:"half" actual:"actul('a')" plan:"1 +" score:"actual > plan"}
		indicators {name:"a" weight:"0.5"}`)
	faulttest.Invalid(t, err,
		"indicators[0].weight", "indicators[0].actual", "indicators[0].plan", "indicators[0].score",
		"indicators[1].name", "indicators[1].score")
	for formulas, field := range map[string]string{
		`score:"1 / (plan - 1000)"`:                               "indicators[0].score",
		`score:"1" actual:"actual('Net profit')"`:                 "indicators[0].actual",
		`score:"1" plan:"during(period.from, actual('revenue'))"`: "indicators[0].plan",
	} {
		err := rt.Try(t, c.EvaluateScorecard, year+`draft:true indicators {name:"revenue" weight:"1" `+formulas+`}`)
		faulttest.Refused(t, err, codes.FailedPrecondition, fault.RuleFailed)
		if !strings.Contains(err.Error(), field) {
			t.Errorf("%v does not name %s", err, field)
		}
	}
}
