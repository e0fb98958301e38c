package engine

import (
	"slices"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/trace"
	"github.com/tantieme/tantieme/pkg/exact"
)

// This file lets a ceiling in money cover lines in other units. Each is valued at its price, and what is
// left of it is rounded down to its own step, so that the limit is never passed.

// hasOtherUnits reports whether any of some lines is in another unit than a limit.
func hasOtherUnits(lines []*line, unit *policy.Unit) bool {
	return slices.ContainsFunc(lines, func(l *line) bool { return l.component.Unit != unit })
}

// worthIn returns a step with what each line counts for under a limit in a unit. before has their amounts.
func (c *calculation) worthIn(unit *policy.Unit, lines []*line, before []*trace.Step) []*trace.Step {
	worth := slices.Clone(before)
	for i, l := range lines {
		if l.component.Unit != unit && !l.isPlaceholder() {
			worth[i] = c.worthAtPrice(l, before[i])
		}
	}
	return worth
}

func (c *calculation) worthAtPrice(l *line, before *trace.Step) *trace.Step {
	title := l.component.Title.Plus(", ", phrase.New("step.worth"))
	s := c.newStep(ruleStep, subheading(l.component, "worth", title), l.scope)
	return c.runStep(s, func() (formula.Value, error) {
		amount, amountErr := asNumber(c.trace.Use(before))
		price, priceErr := asNumber(c.trace.Use(c.price(l)))
		if err := formula.Join(amountErr, priceErr); err != nil {
			return nil, err
		}
		s.Formula = "amount * price"
		s.Calculation = calculationText(formula.Show(before.Value) + " * " + formula.Show(price))
		return c.run.Made(amount.Mul(price))
	})
}

// price returns the step with the price of a line's unit: the component's own, or else the unit's.
func (c *calculation) price(l *line) *trace.Step {
	unit := l.component.Unit
	heading, f, in := &unit.Heading, unit.Price, scope{period: l.scope.period}
	if own := l.component.Price; own != nil {
		heading, f, in = &own.Heading, own.Formula, l.scope
	}
	key := stepKey{heading: heading, period: in.period, args: argumentsKey(in.vars)}
	if s := c.steps[key]; s != nil {
		return s
	}

	s := c.newStep(ruleStep, heading, in)
	s.Title = unit.Title.Plus(", ", phrase.New("step.price"))
	c.steps[key] = c.runStep(s, func() (formula.Value, error) {
		price, err := asNumber(c.explain(s, f, in))
		if err == nil && price.Sign() <= 0 {
			err = formula.Fail(phrase.Format("unit.wrong_price", phrase.Args{"Price": formula.Show(price)}))
		}
		return price, err
	})
	return s
}

// keepPart gives a line the part of its amount that a fraction makes, rounded down to its step. The
// fraction's denominator is above zero.
func (l *line) keepPart(before *trace.Step, numerator, denominator exact.Number) {
	amount, _ := asNumber(before.Value, nil)
	unrounded, _ := amount.Mul(numerator).Div(denominator)
	kept := l.scale.floor(unrounded)
	l.step.Value = l.scale.money(kept)
	if kept.Cmp(unrounded) != 0 {
		l.step.Detail("unrounded", unrounded)
		l.step.Remark(phrase.New("step.rounded_down"))
	}
}

// cutProRataDown reduces lines in the same proportion, and rounds each down. What is left goes to nobody.
func cutProRataDown(lines []*line, before []*trace.Step, sum *trace.Step, limit passLimit) {
	worth, _ := asNumber(sum.Value, nil)
	for i, l := range lines {
		l.startCut(limit)
		l.step.Inputs = append(l.step.Inputs, before[i], sum)
		l.step.Formula = "ceiling * amount / sum_of_amounts"
		l.step.Calculation = allocation{total: limit.lowest, sumOfWeights: sum}.calculationFor(before[i])
		l.keepPart(before[i], limit.amount, worth)
	}
}
