package justification

import (
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Test is a condition, with its values in place where they tell something.
type Test struct {
	Title, Calculation string
	Pending            bool
}

// Formula is a formula of the policy as it is written. Name is what other formulas call it.
type Formula struct{ Title, Clause, Name, Text string }

// Idle says that a step is a condition that did not apply.
func Idle(step *payoutv1.Step) bool {
	return step.GetKind() == conditionStep && step.GetValue().GetText() == "false"
}

// conditions tells a step's conditions with it. A list of those that did not apply is spelt out
// once; later rows point to it, and keep only the ones that have arithmetic to check.
func (l *layout) conditions(r *Row, step *payoutv1.Step) {
	for _, input := range each(step.GetInputs(), l.Step) {
		switch {
		case input.GetKind() != conditionStep:
		case Idle(input):
			r.Idle = append(r.Idle, l.test(input))
		default:
			if r.Applied = append(r.Applied, l.test(input)); r.Note == l.Words.Title(input) {
				r.Note = ""
			}
		}
	}
	list := strings.Join(each(r.Idle, func(t Test) string { return t.Title }), "\n")
	if first, told := l.told[list]; !told {
		l.told[list] = r.Number
	} else if own := where(r.Idle, func(t Test) bool { return t.Calculation != "" }); len(r.Idle)-len(own) > 1 {
		r.Idle, r.IdleAs = own, first
	}
}

func (l *layout) test(condition *payoutv1.Step) Test {
	t := Test{Title: l.Words.Cited(l.Words.Title(condition), condition.GetClause()), Pending: condition.GetValue() == nil}
	if comparison := l.Words.Comparison(condition, l.Explanation); !t.Pending && (strings.ContainsAny(comparison, "×/+−") || !Idle(condition) && strings.ContainsAny(comparison, "<>≤≥")) {
		t.Calculation = comparison
	}
	return t
}

// formulas lists, once each, the formulas of the printed steps and of their conditions.
func (l *layout) formulas() (formulas []Formula) {
	places := slices.Clone(l.printed)
	for _, place := range l.printed {
		places = append(places, where(l.Step(place).GetInputs(), func(input int32) bool { return l.Step(input).GetKind() == conditionStep })...)
	}
	slices.Sort(places)
	for _, step := range each(places, l.Step) {
		f := Formula{Title: l.Words.Title(step), Clause: l.Words.Clause(step.GetClause()), Text: step.GetFormula()}
		if kind := step.GetKind(); (kind == ruleStep || kind == scorecardStep) && named(step) {
			f.Name = step.GetName()
		} else if kind == conditionStep {
			f.Title = l.Words.Format("justification.condition", phrase.Args{"Title": f.Title})
		}
		if f.Text != "" && f.Text != step.GetValue().GetText() {
			formulas = append(formulas, f)
		}
	}
	return distinct(formulas)
}
