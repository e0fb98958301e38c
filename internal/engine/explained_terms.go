package engine

import (
	"slices"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
)

// Some of a line's terms of payment are shown and explained with it: its payees, its VAT and its vesting.

// explainTerms runs work, and adds the steps that it uses to a line's explanation. The line gets a copy
// of its step, because the formulas may have used the original, through the component's total. Each fact
// that work lacks gets a warning, which waits words. It returns work's error.
func (c *calculation) explainTerms(
	l *line, clause string, waits func(fact phrase.Text) phrase.Text, work func() error,
) (err error) {
	step := new(*l.step)
	step.Inputs = slices.Clone(step.Inputs)
	c.trace.Within(step, func() { err = work() })
	for _, fact := range formula.MissingOf(err) {
		step.Notices = append(slices.Clip(step.Notices), warning(clause, waits(fact.Description)))
	}
	l.step = step
	return err
}

// explained evaluates a formula for a line, in a step that becomes an input of the current one. The
// formula sees any further values after the line's variables. The check may be nil.
func (c *calculation) explained(
	rule *policy.Clause, l *line, check func(formula.Value) error, further ...formula.Value,
) (formula.Value, error) {
	s := c.newStep(ruleStep, &rule.Heading, l.scope)
	return c.trace.Use(c.runStep(s, func() (formula.Value, error) {
		v, err := c.explain(s, rule.Formula, l.scope.with(further...))
		if err != nil || check == nil {
			return v, err
		}
		return v, check(v)
	}))
}
