package justification

import (
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
)

// Formula is a formula of the policy as it is written. Name is what other formulas call it.
type Formula struct{ Title, Clause, Name, Text string }

// formulas lists, once each, the formulas of the printed steps and of their conditions.
func (l *layout) formulas() []Formula {
	indexes := slices.Clone(l.calculated)
	for _, index := range l.calculated {
		for _, input := range l.Step(index).GetInputs() {
			if l.Step(input).GetKind() == conditionStep {
				indexes = append(indexes, input)
			}
		}
	}
	slices.Sort(indexes)

	var formulas []Formula
	for _, step := range lists.Map(indexes, l.Step) {
		text := step.GetFormula()
		if text == "" || text == step.GetValue().GetText() {
			continue
		}
		formula := Formula{Title: l.Words.Title(step), Clause: l.Words.Clause(step.GetClause()), Text: text}
		switch step.GetKind() {
		case ruleStep, scorecardStep:
			if hasOwnName(step) {
				formula.Name = step.GetName()
			}
		case conditionStep:
			formula.Title = l.Words.Format("justification.condition", phrase.Args{"Title": formula.Title})
		}
		formulas = append(formulas, formula)
	}
	return lists.Distinct(formulas)
}
