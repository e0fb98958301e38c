package policy_test

import (
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/policy"
)

func TestFaultsInElectionsGrantsAndDates(t *testing.T) {
	for _, c := range []struct{ declared, amount, want string }{
		{"elections: {part: {type: number}}", "part", `"deadline"`},
		{"elections: {part: {deadline: period.to}}", "1", `"type" or "values"`},
		{"elections: {part: {type: number, deadline: 30}}", "part", "a date"},
		{"elections: {part: {type: number, range: {up_to: 1}, default: 50, deadline: period.to}}", "part", "did you mean 50%"},
		{"elections: {form: {values: [cash], deadline: period.to}}", `form == "csah" ? 1 : 0`, `did you mean "cash"`},
		{"elections: {until: {type: date, deadline: until}}", "1", "depends on itself"},
		{"elections: {fee: {type: number, deadline: period.to}}\nrules: {fee: {formula: 1}}", "1", "a parameter or a rule already"},
		{"elections: {part: {type: number, deadline: period.to}}\nrules: {pool: {formula: part}}", "pool", "person"},
		{"", "size(grants)", "declare the kinds of grant"},
		{"grants: {joining: {}}", `size(grants("joinin"))`, `did you mean "joining"`},
		{"grants: {joining: {}}", "joining", `grants("joining")`},
		{"dates: {agm: {}}", "agm.day", `last_date("agm", day)`},
		{"dates: {agm: {}}", `size(dates("agn"))`, "agm"},
	} {
		_, err := policy.Parse("p.yaml", []byte(`id: p
currency: RUB
periods: {year: {every: year}}
components:
  a: {for: {person: members(board)}, amount: '`+c.amount+`'}
`+c.declared))
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s with %s: got %v, want %q", c.declared, c.amount, err, c.want)
		}
	}
}
