package engine_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/policy"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// grantsInLots gives ann 5,000 shares, and bob and cat 2,500 each. They are worth 24,000,000 in all.
const (
	grantsInLots = `a: {ALL, unit: share, amount: 'person.id == "ann" ? 5000 : 2500'}`
	lots         = "units: {share: {round_to: 100, price: 2400}, unpriced: {price: x}}\n"
)

func linesOfThree(t *testing.T, p *policy.Policy, resolutions ...*payoutv1.Resolution) string {
	t.Helper()
	source := newCompany("ann", "bob", "cat")
	source.own.Resolutions = resolutions
	result, err := source.calculate(p)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(lines(result.Statement), "a/", "")
}

func TestLimitsOnACountAndOnItsValueActAsTheTighterInEitherOrder(t *testing.T) {
	for _, c := range []struct{ count, value, cut, want string }{
		{"9000", "99_000_000", "pro_rata", "ann=4500 bob=2200 cat=2200"},
		{"9000", "20_000_000", "pro_rata", "ann=4100 bob=2000 cat=2000"}, // each keeps 5/6
		{"7000", "20_000_000", "pro_rata", "ann=3500 bob=1700 cat=1700"},
		{"9000", "20_000_000", "in_order", "ann=5000 bob=2500 cat=800"},
		{"7000", "20_000_000", "in_order", "ann=5000 bob=2000 cat=0"},
		{"9000", "x", "pro_rata", "ann=? bob=? cat=?"},
		{"7000", "x", "in_order", "ann=? bob=? cat=0"},
		{"0", "x", "pro_rata", "ann=0 bob=0 cat=0"},
	} {
		count := "{components: a, unit: share, cut: " + c.cut + ", amount: " + c.count + "}"
		value := "{components: a, unit: RUB, cut: " + c.cut + ", amount: " + c.value + "}"
		for _, ceilings := range []string{count + ", " + value, value + ", " + count} {
			if got := linesOfThree(t, parse(t, grantsInLots, lots+"ceilings: ["+ceilings+"]")); got != c.want {
				t.Errorf("%s\n got %s\nwant %s", ceilings, got, c.want)
			}
		}
	}
}

func TestDecidingOnASumThatWasRoundedDownDoesNotLowerIt(t *testing.T) {
	p := parse(t, grantsInLots, lots+"ceilings: [{components: a, unit: share, amount: 9000}]")
	decide := func(decision payoutv1.Decision, amount string) *payoutv1.Resolution {
		return &payoutv1.Resolution{Period: "2023", Date: "2024-06-01", Component: "a", Decision: decision, Amount: amount}
	}
	got := linesOfThree(t, p, decide(payoutv1.Decision_DECISION_APPROVE, "8900"))
	if want := "ann=4500 bob=2200 cat=2200"; got != want {
		t.Errorf("approved: got %s, want %s", got, want)
	}
	// 8,000 of 8,900 is 4,044.9 and twice 1,977.5.
	got = linesOfThree(t, p, decide(payoutv1.Decision_DECISION_RECOMMEND, "8000"), decide(payoutv1.Decision_DECISION_APPROVE, "7800"))
	if want := "ann=4000 bob=1900 cat=1900"; got != want {
		t.Errorf("recommended and approved: got %s, want %s", got, want)
	}
}

func TestAComponentMayHaveItsOwnStep(t *testing.T) {
	for keys, want := range map[string]string{
		"amount: 10_500": "ann=11000.00 bob=11000.00 cat=11000.00",
		"amount: 10_000, ceilings: [{amount: 20_000}]":                "ann=6000.00 bob=6000.00 cat=6000.00",
		"amount: 10_000, ceilings: [{amount: 19_999, cut: in_order}]": "ann=10000.00 bob=9000.00 cat=0.00",
		"amount: 10_000, ceilings: [{amount: 9_999, per: person}]":    "ann=9000.00 bob=9000.00 cat=9000.00",
		"share: {total: 10_000, by: 1}":                               "ann=4000.00 bob=3000.00 cat=3000.00",
		"amount: 2_499, unit: share":                                  "ann=2000 bob=2000 cat=2000",
	} {
		if got := linesOfThree(t, parse(t, "a: {ALL, round_to: 1000, "+keys+"}", lots)); got != want {
			t.Errorf("%s\n got %s\nwant %s", keys, got, want)
		}
	}
}

// underLimit calculates a period for ann and bob, under a ceiling with some keys. Each gets 100 a month, 10 shares
// a quarter and 500 a year. A share costs 30 in the first quarter, and 60 in the second.
func underLimit(t *testing.T, ceiling, period string, resolutions ...*payoutv1.Resolution) (*engine.Result, error) {
	t.Helper()
	p, err := policy.Parse("p.yaml", []byte(`id: p
currency: RUB
dates: {meeting: {}}
periods:
  year: {every: year}
  quarter: {every: quarter}
  month: {every: month}
  fiscal: {every: year, starts: 03-01, prefix: FY}
  board_year: {between: meeting}
  terms: {list: {one: 2023-01-01..2023-02-28, two: 2023-02-01..2023-03-31}}
figures: {x: {}}
parameters: {limit: {values: {2020-01-01: 150, 2023-07-01: 250}}}
units: {share: {price: period.to.month * 10}}
components:
  fee: {periods: month, for: {person: members(board)}, amount: 100}
  rsu: {periods: quarter, unit: share, for: {person: members(board)}, amount: 10}
  bonus: {periods: year, for: {person: members(board)}, amount: 500}
  late: {periods: month, for: {person: members(board)}, amount: 'person.id == "bob" && period.to.month == 1 ? actual("x") : 100'}
  ahead: {periods: month, for: {person: members(board)}, amount: 'during(quarter(period.to), total("rsu"))'}
ceilings: [{`+ceiling+`}]`))
	if err != nil {
		t.Fatal(err)
	}
	source := newCompany("ann", "bob")
	source.own.Resolutions = resolutions
	return engine.Calculate(context.Background(), p, source, "acme", period)
}

func TestAStatementGetsWhatEarlierOnesLeftOfALimit(t *testing.T) {
	const each = "over: year, per: person, "
	for ceiling, periods := range map[string]map[string]string{
		"over: year, components: fee, amount: 500.01": {
			"2023-02": "fee/ann=100.00 fee/bob=100.00",
			"2023-03": "fee/ann=50.01 fee/bob=50.00",
			"2023-04": "fee/ann=0.00 fee/bob=0.00",
			"2024-01": "fee/ann=100.00 fee/bob=100.00",
		},
		// The limit is read on the year's last day.
		each + "components: fee, amount: limit":                               {"2023-03": "fee/ann=50.00"},
		each + "components: fee, amount: 0, when: period.days < 365":          {"2023-03": "fee/ann=100.00"},
		each + "components: rsu, unit: share, amount: 25":                     {"2023-Q3": "rsu/ann=5"},
		each + "components: [bonus, fee], amount: 1500":                       {"2023-12": "fee/ann=100.00", "2023": "bonus/ann=300.00"},
		"over: board_year, components: fee, amount: 500":                      {"2023-03": "fee/ann=? fee/bob=?"},
		"over: year, components: late, amount: 900":                           {"2023-02": "late/ann=? late/bob=?"},
		each + "components: late, amount: 150":                                {"2023-02": "late/ann=50.00 late/bob=?"},
		each + "components: late, amount: 0":                                  {"2023-02": "late/ann=0.00 late/bob=0.00"},
		"over: fiscal, per: person, components: rsu, unit: share, amount: 15": {"2023-Q1": "rsu/ann=10", "2023-Q2": "rsu/ann=5"},
		// Six months take 600, and the first quarter's shares 300. The other 200 buy 3 at 60, and July gets 20.
		each + "components: [rsu, fee], amount: 1100": {
			"2023-Q1": "rsu/ann=10",
			"2023-06": "fee/ann=100.00",
			"2023-Q2": "rsu/ann=3",
			"2023-07": "fee/ann=20.00",
			"2023-Q3": "rsu/ann=0",
		},
	} {
		for period, want := range periods {
			result, err := underLimit(t, ceiling, period)
			if err != nil {
				t.Fatal(ceiling, err)
			}
			if got := lines(result.Statement); !strings.Contains(got+" ", want+" ") {
				t.Errorf("%s in %s\n got %s\nwant %s", ceiling, period, got, want)
			}
		}
	}
}

func TestARefusedPeriodTakesNothingOfALimitAndLaterOnesRestOnIt(t *testing.T) {
	refusal := &payoutv1.Resolution{Period: "2023-01", Date: "2023-02-01", Decision: payoutv1.Decision_DECISION_REFUSE}
	result, err := underLimit(t, "over: year, per: person, components: fee, amount: 170", "2023-03", refusal)
	if err != nil {
		t.Fatal(err)
	}
	if got := lines(result.Statement); !strings.HasPrefix(got, "fee/ann=70.00 fee/bob=70.00") {
		t.Errorf("got %s", got)
	}
	for _, period := range []string{"2023-01", "2023-02"} {
		if !slices.Contains(result.RestsOn, engine.PeriodComponent{Period: period, Component: "fee"}) {
			t.Errorf("it rests on %v, without %s", result.RestsOn, period)
		}
	}

	var calculations []string
	for _, step := range result.Explanation.GetSteps() {
		calculations = append(calculations, step.GetCalculation())
	}
	if !slices.Contains(calculations, "max(170.00 - 100, 0)") {
		t.Errorf("what is left is not explained in %q", calculations)
	}
}

func TestALimitOverStatementsThatCannotBeWorkedOutSaysWhy(t *testing.T) {
	for _, c := range []struct{ ceiling, period, want string }{
		{"over: terms, components: fee, amount: 9", "2023-02", "ends in both one and two"},
		{"over: terms, components: fee, amount: 9", "2023-04", "no period of terms holds 2023-04-30"},
		{"over: year, components: [ahead, rsu], amount: 9", "2023-01", "ahead depends on itself for 2023-01"},
	} {
		if _, err := underLimit(t, c.ceiling, c.period); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s in %s: got %v, want %q", c.ceiling, c.period, err, c.want)
		}
	}
}
