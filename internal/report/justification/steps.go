package justification

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/tantieme/tantieme/internal/report/wording"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Short names for the kinds of step.
const (
	factStep      = payoutv1.StepKind_STEP_KIND_FACT
	parameterStep = payoutv1.StepKind_STEP_KIND_PARAMETER
	conditionStep = payoutv1.StepKind_STEP_KIND_CONDITION
	indicatorStep = payoutv1.StepKind_STEP_KIND_INDICATOR
	scorecardStep = payoutv1.StepKind_STEP_KIND_SCORECARD
	ceilingStep   = payoutv1.StepKind_STEP_KIND_CEILING
	lineStep      = payoutv1.StepKind_STEP_KIND_LINE
	ruleStep      = payoutv1.StepKind_STEP_KIND_RULE
	totalStep     = payoutv1.StepKind_STEP_KIND_TOTAL
)

// CheckExplanation checks that an explanation refers only to steps that it has, and has no cycle.
func CheckExplanation(explanation *payoutv1.Explanation) error {
	steps := explanation.GetSteps()
	for i, step := range steps {
		for _, input := range step.GetInputs() {
			if input < 0 || int(input) >= i {
				return fmt.Errorf("step %d of the explanation has an input that does not come before it", i)
			}
		}
	}
	for _, line := range explanation.GetLines() {
		if line.GetStep() < 0 || int(line.GetStep()) >= len(steps) {
			return fmt.Errorf("the explanation lacks the step of line %s", line.GetLine())
		}
	}
	return nil
}

// Step returns the step at an index of the explanation.
func (d *Document) Step(index int32) *payoutv1.Step { return d.Explanation.GetSteps()[index] }

// StepIndex returns the index of a line's step.
func (d *Document) StepIndex(line *payoutv1.Line) int32 { return d.lineSteps[line.GetId()] }

// findSteps returns the indexes of the steps that match.
func (d *Document) findSteps(matches func(*payoutv1.Step) bool) []int32 {
	var indexes []int32
	for i, step := range d.Explanation.GetSteps() {
		if matches(step) {
			indexes = append(indexes, int32(i))
		}
	}
	return indexes
}

func anyStep(*payoutv1.Step) bool { return true }

func ofKind(kind payoutv1.StepKind) func(*payoutv1.Step) bool {
	return func(step *payoutv1.Step) bool { return step.GetKind() == kind }
}

// IsRecorded reports whether a step is a fact or a parameter, which is read rather than calculated.
func IsRecorded(step *payoutv1.Step) bool {
	return step.GetKind() == factStep || step.GetKind() == parameterStep
}

// IsUnmetCondition reports whether a step is a condition that did not apply.
func IsUnmetCondition(step *payoutv1.Step) bool {
	return step.GetKind() == conditionStep && step.GetValue().GetText() == "false"
}

// hasOwnName tells a rule of the policy from a part of a component, such as "board.weight".
func hasOwnName(step *payoutv1.Step) bool { return !strings.Contains(step.GetName(), ".") }

// isAboutMeetings reports whether a step is a fact of a body's meetings or of attendance at them.
// Such facts are shown in the attendance grids.
func isAboutMeetings(step *payoutv1.Step) bool { return step.GetAbout().GetBody() != "" }

// isEmptyStatusList reports whether a step is the fact that a person has no status.
func isEmptyStatusList(step *payoutv1.Step) bool {
	return wording.FactKind(step) == "statuses" && len(step.GetEntries()) == 0
}

// isEmptySum reports whether a step adds up no lines, and so has no arithmetic to show.
func isEmptySum(step *payoutv1.Step) bool {
	return step.GetKind() == totalStep && len(step.GetInputs()) == 0
}

// numberOf returns the exact number in a value, or nil if the value is missing or not a number.
func numberOf(value *payoutv1.Value) *exact.Number {
	if value.GetType() != payoutv1.ValueType_VALUE_TYPE_NUMBER {
		return nil
	}
	n, err := exact.ParseFraction(cmp.Or(value.GetExact(), value.GetText()))
	if err != nil {
		return nil
	}
	return &n
}

func hasNumber(step *payoutv1.Step) bool { return numberOf(step.GetValue()) != nil }

func isZero(step *payoutv1.Step) bool {
	n := numberOf(step.GetValue())
	return n != nil && n.IsZero()
}
