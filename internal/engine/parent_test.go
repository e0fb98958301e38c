package engine_test

import (
	"strings"
	"testing"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func TestAParentsTotalInAnotherUnitGetsAWarning(t *testing.T) {
	tests := map[string]struct {
		// ownUnit is that of the subsidiary's component, whose policy is in roubles.
		ownUnit        string
		parentCurrency string
		parentTotal    *payoutv1.ComponentTotal
		want           string
	}{
		"both in roubles":      {"RUB", "RUB", &payoutv1.ComponentTotal{}, ""},
		"both in dollars":      {"USD", "USD", &payoutv1.ComponentTotal{}, ""},
		"a fee in dollars":     {"RUB", "RUB", &payoutv1.ComponentTotal{Currency: "USD"}, "in USD, but this policy counts it in RUB"},
		"a policy in euros":    {"RUB", "EUR", &payoutv1.ComponentTotal{}, "in EUR, but this policy counts it in RUB"},
		"a count of shares":    {"RUB", "RUB", &payoutv1.ComponentTotal{Unit: "share"}, "in share, but this policy counts it in RUB"},
		"an own fee elsewhere": {"USD", "RUB", &payoutv1.ComponentTotal{}, "in RUB, but this policy counts it in USD"},
	}
	for name, test := range tests {
		t.Run(name, func(t *testing.T) {
			p := parse(t,
				"a: {ALL, unit: "+test.ownUnit+`, amount: 100, ceilings: [{amount: 'parent_total("a")'}]}`,
				"units: {USD: {}}\n")
			acme := newCompany("ann")
			acme.own.Companies[0].Parent = "head"
			test.parentTotal.Component = "a"
			test.parentTotal.Total = "60"
			acme.parent = &payoutv1.Statement{
				Currency:   test.parentCurrency,
				Components: []*payoutv1.ComponentTotal{test.parentTotal},
			}

			result, err := acme.calculate(p)
			if err != nil {
				t.Fatal(err)
			}
			if got := lines(result.Statement); got != "a/ann=60.00" {
				t.Errorf("got %s; want a/ann=60.00", got)
			}
			var got string
			for _, notice := range result.Statement.GetNotices() {
				got += notice.GetText().GetEn()
			}
			if !strings.Contains(got, test.want) || test.want == "" && got != "" {
				t.Errorf("got the notices %q; want %q", got, test.want)
			}
		})
	}
}
