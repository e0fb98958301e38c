package justification

import (
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/report/wording"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

const (
	// maxKeyFigures is what the first page has room for.
	maxKeyFigures = 6
	// keyFigureLevels is how many levels of inputs below the lines are searched for key figures.
	keyFigureLevels = 3
	// minMoney tells a sum of money from a rate or a count, which a step does not say of itself.
	minMoney = 1000
)

// KeyFigure is a number on which the amounts of the whole company depend.
type KeyFigure struct{ Title, Subject, Clause, Value string }

// keyFigures picks the company-wide numbers that the lines use most directly, by a breadth-first
// search through the lines' inputs.
func (d *Document) keyFigures() []KeyFigure {
	var figures []KeyFigure
	seen := map[int32]bool{}
	level := lists.Map(d.Statement.GetLines(), d.StepIndex)
	for depth := range keyFigureLevels {
		level = d.unseenInputs(level, seen)
		for _, step := range lists.Map(level, d.Step) {
			if d.isKeyFigure(step, depth) {
				figures = append(figures, KeyFigure{
					Title:   d.Words.Title(step),
					Subject: d.Words.Subject(step),
					Clause:  d.Words.Clause(step.GetClause()),
					Value:   d.Words.Rounded(*numberOf(step.GetValue())),
				})
			}
		}
	}
	// A rule that only passes a fact on would otherwise show the same number twice.
	figures = lists.DistinctBy(figures, func(f KeyFigure) string { return f.Value })
	return figures[:min(len(figures), maxKeyFigures)]
}

// unseenInputs returns the inputs of steps that are not in seen, and adds them to it. It leaves out
// the conditions that did not apply.
func (d *Document) unseenInputs(indexes []int32, seen map[int32]bool) []int32 {
	var inputs []int32
	for _, index := range indexes {
		for _, input := range d.Step(index).GetInputs() {
			if !seen[input] && !IsUnmetCondition(d.Step(input)) {
				seen[input] = true
				inputs = append(inputs, input)
			}
		}
	}
	return inputs
}

// isKeyFigure judges a step at a depth of the search. Depth 0 has the lines' own inputs.
func (d *Document) isKeyFigure(step *payoutv1.Step, depth int) bool {
	n := numberOf(step.GetValue())
	if n == nil || !hasOwnName(step) {
		return false
	}
	kind := step.GetKind()
	isCompanyWideRule := (kind == ruleStep || kind == scorecardStep) && step.GetSubject() == ""
	if isCompanyWideRule || wording.FactKind(step) == "figures" {
		return true
	}

	// Any other step counts only if it is a sum of money from which the lines start.
	if n.Cmp(exact.Int(minMoney)) < 0 {
		return false
	}
	switch kind {
	case parameterStep:
		return depth == 0
	case ruleStep:
		return depth < 2 && !d.Words.IsAboutPersonOrBody(step)
	default:
		return false
	}
}
