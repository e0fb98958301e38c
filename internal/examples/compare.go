package examples

import (
	"maps"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// actual is a value of the statement as text, or the facts that it waits for.
type actual struct {
	text    string
	missing []string
	// unknown is set for a payee's part or VAT that is pending, whose facts a line does not list.
	unknown bool
}

func (a actual) pending() bool { return a.unknown || len(a.missing) > 0 }

func (a actual) describe() phrase.Text {
	if !a.pending() {
		return phrase.Verbatim(a.text)
	}
	if len(a.missing) == 0 {
		return phrase.New("value.pending")
	}
	facts := slices.Compact(slices.Sorted(slices.Values(a.missing)))
	return phrase.New("value.pending").Plus(" ", phrase.Verbatim("("+strings.Join(facts, ", ")+")"))
}

// equals compares numbers by value and anything else as text. Nil stands for "pending".
func (a actual) equals(want formula.Value) bool {
	if want == nil {
		return a.pending()
	}
	if a.pending() {
		return false
	}
	if n, isNumber := want.(exact.Number); isNumber {
		value, err := exact.ParseFraction(a.text)
		return err == nil && value.Cmp(n) == 0
	}
	return a.text == want.String()
}

// differs is the finding for a value that is not the expected one.
func (a actual) differs(what phrase.Text, want policy.Expected) Finding {
	wanted := phrase.New("value.pending")
	if want.Value != nil {
		wanted = phrase.Verbatim(want.Value.String())
	}
	return Finding{want.At, phrase.Compose("example.differs", nil, phrase.Parts{"What": what, "Got": a.describe(), "Want": wanted})}
}

func compare(x policy.Expectation, result *payoutv1.EvaluateStatementResponse) []Finding {
	if x.Component != nil {
		return compareAmounts(x, result.GetStatement())
	}
	if x.Notices != nil {
		return compareNotices(x, result.GetStatement())
	}
	for _, step := range result.GetExplanation().GetSteps() {
		if isRule(step) && step.GetName() == x.Rule.Name && step.GetSubject() == "" {
			got := actual{text: step.GetValue().GetText(), missing: step.GetMissing()}
			if got.equals(x.Value.Value) {
				return nil
			}
			return []Finding{got.differs(phrase.Verbatim(x.Period.ID+": "+x.Rule.Name), x.Value)}
		}
	}
	return []Finding{{x.At, phrase.Format("example.unused_rule", phrase.Args{"Period": x.Period.ID, "Rule": x.Rule.Name})}}
}

// compareAmounts adds up a component's lines, their VAT or their payees' parts, as the example lists them.
func compareAmounts(x policy.Expectation, statement *payoutv1.Statement) (findings []Finding) {
	if x.Sums == policy.SumsOfVesting && len(x.Amounts) > 0 && lacksResolution(statement, x.Component) {
		return []Finding{{x.At, phrase.Format("example.vesting_needs_resolution", phrase.Args{"Component": x.Component.Name})}}
	}

	sums := map[string]exact.Number{}
	missing := map[string][]string{}
	unknown := map[string]bool{}
	for key := range x.Amounts {
		sums[key] = exact.Number{}
	}
	for _, line := range statement.GetLines() {
		if line.GetComponent() != x.Component.Name {
			continue
		}
		for _, part := range amountsOf(x, line) {
			amount, _ := exact.ParseFraction(part.amount) // a pending one has none
			sums[part.key] = sums[part.key].Add(amount)
			missing[part.key] = append(missing[part.key], line.GetMissing()...)
			unknown[part.key] = unknown[part.key] || part.amount == ""
		}
	}
	for _, key := range slices.Sorted(maps.Keys(sums)) {
		want, listed := x.Amounts[key]
		if !listed {
			want = policy.Expected{At: x.At, Value: exact.Number{}}
		}
		got := actual{text: x.Component.Unit.Code.Format(sums[key]), missing: missing[key], unknown: unknown[key]}
		if !got.equals(want.Value) {
			findings = append(findings, got.differs(amountName(x, key), want))
		}
	}
	return findings
}

// amountName names a person's amount in a finding. The key is empty for a line whose recipients are not known.
func amountName(x policy.Expectation, key string) phrase.Text {
	person := phrase.Verbatim(key)
	if key == "" {
		person = phrase.New("example.unknown_people")
	}
	return phrase.Compose("example.amount_of",
		phrase.Args{"Period": x.Period.ID, "Component": x.Component.Name + string(x.Sums)},
		phrase.Parts{"Person": person},
	)
}
