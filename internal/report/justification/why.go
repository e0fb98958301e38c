package justification

import (
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/report/wording"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Why says why a line is zero or reduced. Where the statement says only that a formula or a pool came
// to zero, it adds the causes that it finds in the explanation.
func (d *Document) Why(line *payoutv1.Line) string {
	why, cached := d.whyCache[line.GetId()]
	if !cached {
		why = d.findWhy(line)
		d.whyCache[line.GetId()] = why
	}
	return why
}

func (d *Document) findWhy(line *payoutv1.Line) string {
	reason := d.Words.Reason(line)
	if !isUnpaid(line) {
		return reason
	}
	causes := d.causesOfZero(d.StepIndex(line), map[int32]bool{})
	if len(causes) == 0 {
		causes = d.zeroRules(d.StepIndex(line), wording.Recipient(line))
	}
	if len(causes) == 0 || slices.Contains(causes, reason) {
		return reason
	}
	return d.Words.Text(line.GetReason()) + ": " + strings.Join(d.fold(lists.Distinct(causes)), "; ")
}

// causesOfZero follows the inputs that are zero, until it reaches a condition that applied or a scorecard.
func (d *Document) causesOfZero(index int32, seen map[int32]bool) []string {
	step := d.Step(index)
	if seen[index] || !isZero(step) {
		return nil
	}
	seen[index] = true
	if step.GetKind() == scorecardStep {
		return []string{d.Words.WithClause(d.Words.Title(step)+" = 0", step.GetClause())}
	}
	for _, input := range lists.Map(step.GetInputs(), d.Step) {
		if input.GetKind() == conditionStep && input.GetValue().GetText() == "true" {
			return []string{d.Words.WithClause(d.Words.Title(input), input.GetClause())}
		}
	}
	var causes []string
	for _, input := range step.GetInputs() {
		causes = append(causes, d.causesOfZero(input, seen)...)
	}
	return causes
}

// zeroRules names the policy's rules that are zero among a step's inputs. It looks through the parts
// of a component, such as a line's weight, to the rules behind them.
func (d *Document) zeroRules(index int32, person *payoutv1.SubjectPart) []string {
	var rules []string
	for _, input := range d.Step(index).GetInputs() {
		step := d.Step(input)
		if step.GetKind() != ruleStep || !isZero(step) {
			continue
		}
		if !hasOwnName(step) {
			rules = append(rules, d.zeroRules(input, person)...)
			continue
		}
		title := d.Words.Title(step)
		if subject := d.Words.Subject(step, person); subject != "" {
			title += ", " + subject
		}
		rules = append(rules, d.Words.WithClause(title+" = 0", step.GetClause()))
	}
	return rules
}
