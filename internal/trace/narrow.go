package trace

import (
	"slices"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Narrow cuts an explanation down to the lines with some ids and the steps that they depend on. It
// renumbers those lines and steps in place, so the original must not be used afterwards.
func Narrow(e *payoutv1.Explanation, lineIDs map[string]bool) *payoutv1.Explanation {
	narrowed := &payoutv1.Explanation{}
	needed := make([]bool, len(e.GetSteps()))
	for _, line := range e.GetLines() {
		if lineIDs[line.GetLine()] {
			needed[line.GetStep()] = true
			narrowed.Lines = append(narrowed.Lines, line)
		}
	}

	// A step's inputs come before it, so one pass from the end finds all that are needed.
	for i, step := range slices.Backward(e.GetSteps()) {
		if !needed[i] {
			continue
		}
		for _, input := range step.GetInputs() {
			needed[input] = true
		}
	}

	newIndex := make([]int32, len(needed))
	for i, step := range e.GetSteps() {
		if !needed[i] {
			continue
		}
		for j, input := range step.GetInputs() {
			step.Inputs[j] = newIndex[input]
		}
		newIndex[i] = int32(len(narrowed.GetSteps()))
		narrowed.Steps = append(narrowed.Steps, step)
	}
	for _, line := range narrowed.GetLines() {
		line.Step = newIndex[line.GetStep()]
	}
	narrowed.SubjectParts = narrowSubjectParts(e.GetSubjectParts(), narrowed.GetSteps())
	return narrowed
}

// narrowSubjectParts returns the parts that some steps are about, and renumbers the steps' references to
// them. The others name people and claims that the reader may not be allowed to see.
func narrowSubjectParts(all []*payoutv1.SubjectPart, steps []*payoutv1.Step) (kept []*payoutv1.SubjectPart) {
	newIndex := map[int32]int32{}
	for _, step := range steps {
		for i, old := range step.GetSubjectParts() {
			if _, isKept := newIndex[old]; !isKept {
				newIndex[old] = int32(len(kept))
				kept = append(kept, all[old])
			}
			step.SubjectParts[i] = newIndex[old]
		}
	}
	return kept
}
