package policy_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/policy"
)

func parseWithCeiling(keys string) (*policy.Policy, error) {
	return policy.Parse("p.yaml", []byte(`id: p
currency: RUB
periods: {year: {every: year}, half: {every: half_year}, quarter: {every: quarter}}
figures: {x: {}}
components:
  a: {periods: quarter, for: {person: members(board)}, amount: 1}
  b: {periods: half, for: {person: members(board)}, amount: actual("x")}
ceilings: [{`+keys+`}]`))
}

func TestFaultsInACeilingOverStatements(t *testing.T) {
	for keys, want := range map[string]string{
		"components: [a, b], amount: 1":                 `add "over"`,
		"components: [a, b], amount: 1, over: quarter":  `shorter than one of "b"`,
		"components: a, amount: 1, over: yaer":          `did you mean "year"`,
		`components: a, amount: total("a"), over: year`: "depends on itself",
	} {
		if _, err := parseWithCeiling(keys); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", keys, err, want)
		}
	}
}

func TestAPeriodReadsTheFactsOfThoseThatShareItsLimit(t *testing.T) {
	p, err := parseWithCeiling("components: [a, b], amount: 1, over: year")
	if err != nil {
		t.Fatal(err)
	}
	if got := p.PeriodsOnFinancials(2023); !slices.Contains(got, "2023-Q3") {
		t.Errorf("the financials make %v", got)
	}
}
