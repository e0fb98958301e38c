package justification

import (
	"slices"
	"strings"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Why says why a line is zero or cut. Where the statement has only that a formula or a pool came to
// zero, it adds what made that so.
func (d *Document) Why(line *payoutv1.Line) string {
	why, known := d.why[line.GetId()]
	if known {
		return why
	}
	if why = d.Words.Reason(line); line.GetAmount() == zero {
		causes := d.causes(d.StepOf(line), map[int32]bool{})
		if len(causes) == 0 {
			causes = d.zeros(d.StepOf(line), d.Words.Person(line))
		}
		if causes = distinct(causes); len(causes) > 0 && !slices.Contains(causes, why) {
			why = d.Words.Text(line.GetReason()) + ": " + strings.Join(d.folded(causes), "; ")
		}
	}
	d.why[line.GetId()] = why
	return why
}

// causes follows zeros down to the conditions that made them, or else to the nearest scorecard.
func (d *Document) causes(place int32, seen map[int32]bool) (causes []string) {
	step := d.Step(place)
	if n, ok := number(step.GetValue()); seen[place] || !ok || !n.IsZero() {
		return nil
	}
	if seen[place] = true; step.GetKind() == scorecardStep {
		return []string{d.Words.Cited(d.Words.Title(step)+" = 0", step.GetClause())}
	}
	for _, input := range each(step.GetInputs(), d.Step) {
		if input.GetKind() == conditionStep && input.GetValue().GetText() == "true" {
			return []string{d.Words.Cited(d.Words.Title(input), input.GetClause())}
		}
	}
	for _, input := range step.GetInputs() {
		causes = append(causes, d.causes(input, seen)...)
	}
	return causes
}

// zeros names the policy's own rules that put a zero into a line, or into its weight.
func (d *Document) zeros(line int32, person string) (rules []string) {
	for _, place := range d.Step(line).GetInputs() {
		step := d.Step(place)
		switch n, ok := number(step.GetValue()); {
		case !ok || !n.IsZero() || step.GetKind() != ruleStep:
		case named(step):
			title := d.Words.Title(step)
			if subject := d.Words.Subject(step, person); subject != "" {
				title += ", " + subject
			}
			rules = append(rules, d.Words.Cited(title+" = 0", step.GetClause()))
		default:
			rules = append(rules, d.zeros(place, person)...)
		}
	}
	return rules
}

// named tells a rule of the policy from a part of a component, such as "board.weight".
func named(step *payoutv1.Step) bool { return !strings.Contains(step.GetName(), ".") }
