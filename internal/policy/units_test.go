package policy_test

import (
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/policy"
)

func TestFaultsInUnitsAndArrangements(t *testing.T) {
	for _, c := range []struct{ units, component, want string }{
		{"share: {}", "unit: shares", `did you mean "share"`},
		{"RUB: {}", "unit: RUB", "the policy's own currency"},
		{"JPY: {round_to: 0.5}", "unit: JPY", "a multiple of 1 "},
		{"USD: {rate: usd_rub}", "unit: USD", `"rates: {usd_rub: {max_age: 14}}"`},
		{"share: {rate: usd_rub}", "unit: share", "only a currency"},
		{"USD: {}", "unit: USD, rate_on: period.to", "a currency with a rate"},
		{"share: {round_to: 100}", "unit: share, round_to: 150", "a multiple of 100 "},
		{"share: {}", "round_to: 0.001", "a multiple of 0.01 "},
		{"share: {}", "round_to: 0", "above zero"},
		{"share: {}", "price: 1", "price is for a component in another unit"},
		{"share: {}", "unit: share, vat: 19%", "vat is for money"},
		{"share: {price: 5}", "unit: share, ceilings: [{amount: 9}]", "a count or a value"},
		{"share: {}", "unit: share, ceilings: [{amount: 9, unit: RUB}]", "give the unit or the component a price"},
		{"share: {}", "ceilings: [{amount: 9, unit: share}]", "a ceiling over several units is in RUB"},
		{`share: {price: total("a")}`, "unit: share, ceilings: [{amount: 9, unit: RUB}]", "depends on itself"},
		{"share: {}", `payees: [{name: '"E"', share: 1}]`, "tax"},
		{"share: {}", `payees: [{name: '"E"', share: 1, tax: person, vat: 1%}]`, "bears the component's vat"},
	} {
		_, err := policy.Parse("p.yaml", []byte(`id: p
currency: RUB
periods: {year: {every: year}}
units:
  `+c.units+`
components:
  a: {for: {person: members(board)}, amount: 1, `+c.component+`}`))
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s with %s: got %v, want %q", c.units, c.component, err, c.want)
		}
	}
}
