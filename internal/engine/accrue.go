package engine

import (
	"slices"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/trace"
	"github.com/tantieme/tantieme/pkg/exact"
)

// accrue works out a component's lines before any ceiling or resolution.
func (c *calculation) accrue(component *policy.Component, period policy.Period) ([]*line, error) {
	lines, err := c.listLines(component, period)
	if err != nil {
		return nil, err
	}
	if component.Share != nil {
		return lines, c.shareOut(component, period, lines)
	}

	for _, l := range lines {
		if !l.isPlaceholder() {
			c.runStep(l.step, func() (formula.Value, error) { return c.accruedAmount(l) })
		}
		if failed(l.step.Err) {
			return nil, l.step.Err
		}
	}
	return lines, nil
}

// accruedAmount evaluates a line's amount and rounds it.
func (c *calculation) accruedAmount(l *line) (formula.Value, error) {
	unrounded, err := c.evalUnlessExcluded(l, l.step, l.component.Amount)
	if err != nil {
		return nil, err
	}
	rounded := l.scale.round(unrounded)
	if rounded.Cmp(unrounded) != 0 {
		l.step.Detail("unrounded", unrounded)
	}
	return l.scale.money(rounded), nil
}

// evalUnlessExcluded evaluates the formula of a line's amount or weight, as part of a step. The result
// is zero if one of the component's "unless" conditions holds. A condition that lacks a fact makes the
// line pending, except where the line is zero either way.
func (c *calculation) evalUnlessExcluded(l *line, s *trace.Step, f *formula.Formula) (exact.Number, error) {
	var conditionErr error
	for _, condition := range l.component.Unless {
		holds, err := c.conditionHolds(condition, l.scope)
		if holds {
			l.reason = &condition.Heading
			s.Remark(condition.Title)
			return exact.Number{}, nil
		}
		conditionErr = formula.Join(conditionErr, err)
		if failed(conditionErr) {
			return exact.Number{}, conditionErr
		}
	}

	n, err := asNumber(c.explain(s, f, l.scope))
	l.addShown(s.Inputs)
	if err == nil && n.IsZero() {
		return n, nil
	}
	if err == nil && n.Sign() < 0 {
		err = formula.Fail(phrase.Format("rule.negative_amount", phrase.Args{
			"Formula": f.Source,
			"Amount":  formula.Show(n),
		}))
	}
	return n, formula.Join(conditionErr, err)
}

// addShown notes those of the steps that the policy wants printed beside the line.
func (l *line) addShown(steps []*trace.Step) {
	for _, s := range steps {
		if s.Shown && s.Err == nil && !slices.Contains(l.shown, s) {
			l.shown = append(l.shown, s)
		}
	}
}
