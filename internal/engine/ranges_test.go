package engine_test

import (
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// calculateOutOfRange pays an amount to ann, whose company's records break every range from 2023 on.
func calculateOutOfRange(t *testing.T, amount string) (string, error) {
	t.Helper()
	p, err := policy.Parse("p.yaml", []byte(`id: p
currency: RUB
periods: {year: {every: year}}
attributes: {people: {grade: {type: number, range: {up_to: 5}}}}
figures:
  flag: {range: {from: 0, up_to: 1, whole: true}}
  staff: {frequency: month, range: {from: 0}}
parameters:
  premium: {value: 50%, range: {from: 0, up_to: 100%}}
components:
  a: {for: {person: members(board)}, amount: '`+amount+`'}
`))
	if err != nil {
		t.Fatal(err)
	}
	c := newCompany("ann")
	c.roster.People = []*attendancev1.Person{{Id: "ann", Name: "Ann", Attributes: map[string]string{"grade": "6"}}}
	c.own.Parameters = []*payoutv1.Parameter{{Name: "premium", From: "2023-01-01", Value: "30"}}
	c.figures = []*kpiv1.Figure{
		{Metric: "flag", Period: "2022", Actual: "1"},
		{Metric: "flag", Period: "2023", Actual: "2", Plan: "3"},
		{Metric: "staff", Period: "2023-01", Actual: "100"},
		{Metric: "staff", Period: "2023-02", Actual: "-10"},
	}
	result, err := c.calculate(p)
	if err != nil {
		return "", err
	}
	return lines(result.Statement), nil
}

func TestReadingAStoredValueOutsideItsRangeFails(t *testing.T) {
	for amount, want := range map[string]string{
		"premium":                     "the company's own value needs correcting: premium must be at least 0 and at most 100%, not 30",
		"or_else(premium, 0)":         "did you mean 30%",
		`actual("flag")`:              "the actual value of acme for 2023 needs correcting: flag must be a whole number",
		`known(plan("flag")) ? 1 : 0`: "the plan of acme for 2023 needs correcting",
		`monthly_mean("staff")`:       "for 2023-02 needs correcting: staff must be at least 0, not -10",
		"person.grade":                "grade must be at most 5, not 6",
	} {
		got, err := calculateOutOfRange(t, amount)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %s, %v; want %s", amount, got, err, want)
		}
	}
}

func TestAStoredValueOutsideItsRangeStopsNothingThatDoesWithoutIt(t *testing.T) {
	got, err := calculateOutOfRange(t, `during(2022-12-31, premium) + actual("flag", 2022)`)
	if want := "a/ann=1.50"; err != nil || got != want {
		t.Errorf("got %s, %v; want %s", got, err, want)
	}
}

func TestAFailedRuleIsWordedInRussian(t *testing.T) {
	_, err := calculateOutOfRange(t, "1 / (2 - 2)")
	const want = "acme, 2023, p: правило «a», Ann: деление на ноль: 2 - 2 = 0"
	if got := fault.Message(err).In(phrase.Russian); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
