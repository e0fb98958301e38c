package trace

import (
	"slices"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Narrow cuts an explanation down to some lines and the steps under them. It reuses its steps.
func Narrow(e *payoutv1.Explanation, lines map[string]bool) *payoutv1.Explanation {
	narrowed := &payoutv1.Explanation{}
	needed := make([]bool, len(e.GetSteps()))
	for _, line := range e.GetLines() {
		if lines[line.GetLine()] {
			needed[line.GetStep()], narrowed.Lines = true, append(narrowed.Lines, line)
		}
	}
	for i, step := range slices.Backward(e.GetSteps()) {
		for _, input := range step.GetInputs() {
			needed[input] = needed[input] || needed[i]
		}
	}
	place := make([]int32, len(needed))
	for i, step := range e.GetSteps() {
		if !needed[i] {
			continue
		}
		for j, input := range step.GetInputs() {
			step.Inputs[j] = place[input]
		}
		place[i], narrowed.Steps = int32(len(narrowed.GetSteps())), append(narrowed.Steps, step)
	}
	for _, line := range narrowed.GetLines() {
		line.Step = place[line.GetStep()]
	}
	return narrowed
}
