package engine_test

import (
	"context"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/policy"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

const someUnits = `
rates: {usd_rub: {max_age: 7}}
units:
  share: {title: Shares, price: 300}
  option: {round_to: 0.001}
  unpriced: {price: x}
  USD: {rate: usd_rub, price: 90}
`

// calculated is the result for a board of ann alone.
func calculated(t *testing.T, components, rest string) *engine.Result {
	t.Helper()
	result, err := newCompany("ann").calculate(parse(t, components, rest))
	if err != nil {
		t.Fatal(components, err)
	}
	return result
}

func TestEachUnitHasItsOwnRoundingAndTotal(t *testing.T) {
	s := calculated(t, `a: {ALL, amount: 10.005}
  b: {ALL, unit: share, amount: 10.5}
  c: {ALL, unit: option, amount: 1 / 3}
  d: {ALL, unit: USD, amount: 7}
  e: {ALL, unit: share, amount: 4}`, someUnits).Statement

	if got, want := lines(s), "a/ann=10.01 b/ann=11 c/ann=0.333 d/ann=7.00 e/ann=4"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	var totals []string
	for _, total := range s.GetTotals() {
		totals = append(totals, total.GetAmount()+" "+string(measure.Of(total)))
	}
	if got, want := strings.Join(totals, ", "), "10.01 RUB, 15 share, 0.333 option, 7.00 USD"; got != want {
		t.Errorf("the totals are %s, want %s", got, want)
	}
	if s.GetTotal() != "10.01" {
		t.Errorf("the total in roubles is %s", s.GetTotal())
	}
}

func TestACeilingOverSeveralUnitsValuesThemAtTheirPrices(t *testing.T) {
	// The cash is 1,000 and the 10 shares are worth 3,000.
	const pay = "cash: {ALL, amount: 1000}\n  rsu: {ALL, unit: share, amount: 10}"
	for ceiling, want := range map[string]string{
		"components: [cash, rsu], amount: 4000":                "cash/ann=1000.00 rsu/ann=10",
		"components: [cash, rsu], amount: 3000":                "cash/ann=750.00 rsu/ann=7",
		"components: [cash, rsu], amount: 0":                   "cash/ann=0.00 rsu/ann=0",
		"components: [cash, rsu], amount: 3000, cut: in_order": "cash/ann=1000.00 rsu/ann=6",
		"components: [cash, rsu], amount: 900, cut: in_order":  "cash/ann=900.00 rsu/ann=0",
		"components: [rsu, cash], amount: 3100, cut: in_order": "cash/ann=100.00 rsu/ann=10",
		"components: [rsu], amount: 2000, unit: RUB":           "cash/ann=1000.00 rsu/ann=6",
		"components: [rsu], amount: 8.9, unit: share":          "cash/ann=1000.00 rsu/ann=8",
	} {
		got := lines(calculated(t, pay, someUnits+"ceilings: [{"+ceiling+"}]").Statement)
		if got != want {
			t.Errorf("%s\n got %s\nwant %s", ceiling, got, want)
		}
	}
}

func TestAPriceIsReadOnlyWhereACeilingNeedsIt(t *testing.T) {
	for component, want := range map[string]string{
		"a: {ALL, unit: unpriced, amount: 10}":                                                 "a/ann=10",
		"a: {ALL, unit: unpriced, amount: 10, ceilings: [{amount: 99, unit: RUB}]}":            "a/ann=?",
		"a: {ALL, unit: unpriced, amount: 10, price: 20, ceilings: [{amount: 99, unit: RUB}]}": "a/ann=4",
		"a: {ALL, unit: USD, amount: 10, ceilings: [{amount: 9}]}":                             "a/ann=9.00",
		"a: {ALL, unit: USD, amount: 10, ceilings: [{amount: 100, unit: RUB}]}":                "a/ann=1.11",
	} {
		if got := lines(calculated(t, component, someUnits).Statement); got != want {
			t.Errorf("%s\n got %s\nwant %s", component, got, want)
		}
	}
}

func TestACutThatLeavesAShownValueAloneIsWarnedOf(t *testing.T) {
	const shown = "  count: {formula: 1000, show: true, title: RSUs}"
	for limit, warned := range map[string]bool{"400_000": true, "500_000": false} {
		s := calculated(t, "a: {ALL, amount: count * 500, ceilings: [{amount: "+limit+"}]}", shown).Statement
		if got := hasNotice(s, "“RSUs” beside it is as it was before the cut"); got != warned {
			t.Errorf("under a limit of %s the notices are %v", limit, s.GetNotices())
		}
	}
}

func hasNotice(s *payoutv1.Statement, part string) bool {
	for _, notice := range s.GetNotices() {
		if strings.Contains(notice.GetText().GetEn(), part) {
			return true
		}
	}
	return false
}

func TestACurrencyHasItsOwnDecimalsButAnEarlierRevisionKeepsTwo(t *testing.T) {
	for _, c := range []struct{ keys, now, earlier string }{
		{"currency: JPY", "5313", "5312.50"},
		{"currency: JPY\nround_to: 0.05", "5313", "5312.50"},
		{"currency: JPY\nround_to: 100", "5300", "5300.00"},
		{"currency: KWD", "5312.504", "5312.50"},
		{"currency: KWD\nround_to: 0.25", "5312.500", "5312.50"},
		{"currency: CHF", "5312.50", "5312.50"},
	} {
		p, err := policy.Parse("p.yaml", []byte("id: p\n"+c.keys+`
periods: {year: {every: year}}
components: {a: {for: {person: members(board)}, amount: 5312.5044}}`))
		if err != nil {
			t.Fatal(err)
		}
		now, err := newCompany("ann").calculate(p)
		if err != nil {
			t.Fatal(err)
		}
		for stored, want := range map[*payoutv1.Statement]string{now.Statement: c.now, {}: c.earlier} {
			replayed, err := engine.Replay(context.Background(), p, newCompany("ann"), "acme", "2023", stored)
			if err != nil {
				t.Fatal(err)
			}
			if got := replayed.Statement.GetTotal(); got != want || now.Statement.GetTotal() != c.now {
				t.Errorf("%q: calculated %s, replayed %s; want %s and %s", c.keys, now.Statement.GetTotal(), got, c.now, want)
			}
		}
	}
}
