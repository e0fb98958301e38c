package examples

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/policy"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// got is a value of the statement as text, or the facts that it waits for.
type got struct {
	text    string
	missing []string
}

func (g got) String() string {
	if len(g.missing) > 0 {
		return "pending (" + strings.Join(slices.Compact(slices.Sorted(slices.Values(g.missing))), ", ") + ")"
	}
	return g.text
}

// differs returns a finding unless the value is the expected one.
func (g got) differs(what string, want policy.Expected) []Finding {
	wanted, same := "pending", len(g.missing) > 0
	if want.Value != nil {
		wanted = want.Value.String()
		same = !same && g.text == wanted
		if n, isNumber := want.Value.(exact.Number); isNumber {
			value, err := exact.ParseFraction(g.text)
			same = len(g.missing) == 0 && err == nil && value.Cmp(n) == 0
		}
	}
	if same {
		return nil
	}
	return []Finding{{want.At, fmt.Sprintf("%s is %s, not %s", what, g, wanted)}}
}

func compare(x policy.Expectation, result *payoutv1.EvaluateStatementResponse) []Finding {
	if x.Component != nil {
		return compareAmounts(x, result.GetStatement())
	}
	for _, step := range result.GetExplanation().GetSteps() {
		if isRule(step) && step.GetName() == x.Rule.Name && step.GetSubject() == "" {
			return got{step.GetValue().GetText(), step.GetMissing()}.differs(x.Period.ID+": "+x.Rule.Name, x.Value)
		}
	}
	return []Finding{{x.At, fmt.Sprintf("%s: no line rests on %s for this period", x.Period.ID, x.Rule.Name)}}
}

func compareAmounts(x policy.Expectation, statement *payoutv1.Statement) (findings []Finding) {
	sums, missing := map[string]exact.Number{}, map[string][]string{}
	for key := range x.Amounts {
		sums[key] = exact.Number{}
	}
	for _, line := range statement.GetLines() {
		if line.GetComponent() != x.Component.Name {
			continue
		}
		key := line.GetPerson() + "/" + line.GetBody()
		if _, byBody := x.Amounts[key]; !byBody {
			key = line.GetPerson()
		}
		amount, _ := exact.ParseFraction(line.GetAmount()) // a pending line has none
		sums[key], missing[key] = sums[key].Add(amount), append(missing[key], line.GetMissing()...)
	}
	for _, key := range slices.Sorted(maps.Keys(sums)) {
		want, listed := x.Amounts[key]
		if !listed {
			want = policy.Expected{At: x.At, Value: exact.Number{}}
		}
		what := fmt.Sprintf("%s: %s for %s", x.Period.ID, x.Component.Name, cmp.Or(key, "people not known yet"))
		findings = append(findings, got{sums[key].Fixed(2), missing[key]}.differs(what, want)...)
	}
	return findings
}
