package engine

import (
	"cmp"
	"slices"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/trace"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// This file lets the statements of a longer period, the span, share one limit. Each takes from what the earlier
// ones have left. No statement looks at a later one, so the limit makes no cycle by itself.

// amountLeft is ceilingAmount for a ceiling with "over": the span's limit, less what earlier statements took.
func (c *calculation) amountLeft(
	s *trace.Step, ceiling *policy.Ceiling, period policy.Period, in scope,
) (v formula.Value, applies bool, err error) {
	span, err := c.spanOf(ceiling, period)
	if err != nil {
		return nil, true, err
	}

	inSpan := scope{period: span, vars: in.vars}
	whole := c.newStep(ruleStep, partOfCeiling(ceiling, "whole", phrase.New("step.whole_limit")), inSpan)
	applies = true
	c.runStep(whole, func() (v formula.Value, err error) {
		v, applies, err = c.ceilingAmount(whole, ceiling, period, inSpan)
		return v, err
	})
	if !applies {
		return nil, false, nil
	}

	s.Title = s.Title.Plus(", ", phrase.New("step.limit_left"))
	scale := c.scaleOf(ceiling.Unit)
	limit, limitErr := asNumber(c.trace.Use(whole))
	if failed(limitErr) || limitErr == nil && limit.IsZero() {
		return scale.zero(), true, limitErr
	}
	taken, takenErr := asNumber(c.takenBefore(ceiling, period, inSpan))
	if err := formula.Join(limitErr, takenErr); err != nil {
		return nil, true, err
	}

	s.Formula = "max(limit - earlier_statements, 0)"
	s.Calculation = calculationText("max(" + formula.Show(whole.Value) + " - " + formula.Show(taken) + ", 0)")
	return scale.money(scale.floor(exact.Max(limit.Sub(taken), exact.Number{}))), true, nil
}

// partOfCeiling returns a heading for one of the steps that lead to what is left of a limit.
func partOfCeiling(ceiling *policy.Ceiling, name string, title phrase.Text) *policy.Heading {
	return &policy.Heading{Name: ceiling.Name + "." + name, Clause: ceiling.Clause, Title: ceiling.Title.Plus(", ", title)}
}

// spanOf returns the period whose limit a statement falls under, which is the one that holds its last day.
func (c *calculation) spanOf(ceiling *policy.Ceiling, period policy.Period) (civil.Window, error) {
	day := period.Window.To
	if found := c.policy.Overlapping(ceiling.Over, civil.Day(day)); len(found) > 1 {
		return civil.Window{}, formula.Fail(phrase.Format("ceiling.two_spans", phrase.Args{
			"Period": period.ID,
			"First":  found[0].ID,
			"Second": found[1].ID,
		}))
	}
	span, err := c.periodOf(ceiling.Over, day)
	if err != nil {
		return civil.Window{}, err
	}
	return formula.As[civil.Window](span), nil
}

// takenBefore adds up what the statements before a period took of the limit that a scope names.
func (c *calculation) takenBefore(ceiling *policy.Ceiling, period policy.Period, inSpan scope) (formula.Value, error) {
	earlier, err := c.periodsBefore(ceiling, period, inSpan.period)
	if err != nil || len(earlier) == 0 {
		return exact.Number{}, err
	}
	// The earliest goes first, so that each finds those before it worked out, and the recursion stays shallow.
	parts := make([]*trace.Step, len(earlier))
	for i, other := range earlier {
		parts[i], err = c.takenIn(ceiling, other, inSpan.vars)
		if err != nil {
			return nil, err
		}
	}
	heading := partOfCeiling(ceiling, "earlier", phrase.New("step.taken_earlier"))
	return c.trace.Use(c.addUp(c.newStep(ruleStep, heading, inSpan), parts, ceiling.Unit))
}

// periodsBefore lists, in order, the periods of a ceiling's components that end in a span and come before one.
func (c *calculation) periodsBefore(ceiling *policy.Ceiling, period policy.Period, span civil.Window) ([]policy.Period, error) {
	var all []policy.Period
	for _, kind := range c.policy.Kinds {
		if len(ceiling.ComponentsIn(kind)) > 0 {
			all = append(all, c.policy.Overlapping(kind, span)...)
		}
	}
	earlier := lists.Filter(all, func(other policy.Period) bool { return byTurn(other, period) < 0 })
	slices.SortFunc(earlier, byTurn)
	return earlier, c.run.Spend(periodCost * len(all))
}

// byTurn orders periods by their last days. Of two that end together the shorter is first, so that a quarter's
// pay may depend on its months'.
func byTurn(a, b policy.Period) int {
	return cmp.Or(cmp.Compare(a.Window.To, b.Window.To), cmp.Compare(b.Window.From, a.Window.From), cmp.Compare(a.ID, b.ID))
}

// takenIn returns a step with what one statement's final lines count for under a limit, at that statement's
// prices. vars are the limit's values of the ceiling's "per" variables.
func (c *calculation) takenIn(ceiling *policy.Ceiling, period policy.Period, vars []formula.Value) (*trace.Step, error) {
	limitKey := argumentsKey(vars)
	key := stepKey{heading: &ceiling.Heading, period: period.Window, args: period.ID + " " + limitKey}
	if s := c.steps[key]; s != nil {
		return s, nil
	}

	var counted []*line
	for _, component := range ceiling.ComponentsIn(period.Kind) {
		lines, err := c.lines(linesKey{component, period, policy.Total})
		if err := formula.Join(err, c.run.Spend(1+len(lines))); err != nil {
			return nil, err
		}
		counted = append(counted, lists.Filter(lines, func(l *line) bool {
			return l.isPlaceholder() || argumentsKey(l.valuesPer(ceiling)) == limitKey
		})...)
	}
	counted = slices.DeleteFunc(counted, (*line).isZero) // they need no price

	heading := partOfCeiling(ceiling, "taken", phrase.New("step.taken"))
	s := c.newStep(ruleStep, heading, scope{period: period.Window, vars: vars})
	c.steps[key] = c.addUp(s, c.worthIn(ceiling.Unit, counted, stepsOf(counted)), ceiling.Unit)
	return s, nil
}
