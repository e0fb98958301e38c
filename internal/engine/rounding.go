package engine

import (
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/trace"
	"github.com/tantieme/tantieme/pkg/exact"
)

// scale is how the amounts of one unit are rounded and written.
type scale struct {
	unit measure.Unit
	// step is a round_to, such as 0.01 or 0.05.
	step exact.Number
}

func (c *calculation) scaleOf(unit *policy.Unit) scale {
	if c.inHundredths && unit == c.policy.Money {
		return scale{step: c.policy.StepInHundredths} // no unit is written with two decimals
	}
	return scale{unit: unit.Code, step: unit.Step}
}

// scaleOfLines is the scale of a component's unit, with the component's own step if it has one.
func (c *calculation) scaleOfLines(component *policy.Component) scale {
	s := c.scaleOf(component.Unit)
	if !component.RoundTo.IsZero() {
		s.step = component.RoundTo
	}
	return s
}

// money returns an amount as the value of a step.
func (s scale) money(amount exact.Number) trace.Money {
	return trace.Money{Number: amount, Unit: s.unit}
}

func (s scale) zero() trace.Money { return s.money(exact.Number{}) }

func (s scale) inSteps(amount exact.Number) exact.Number {
	steps, _ := amount.Div(s.step) // the policy has checked that it is above zero
	return steps
}

// round rounds an amount to the nearest whole step.
func (s scale) round(amount exact.Number) exact.Number { return s.inSteps(amount).Round(0).Mul(s.step) }

// floor rounds an amount down to a whole step.
func (s scale) floor(amount exact.Number) exact.Number { return measure.FloorTo(amount, s.step) }

// split shares an amount out in whole steps.
func (s scale) split(amount exact.Number, weights []exact.Number) []exact.Number {
	shares := exact.Allocate(s.inSteps(amount), weights, 0)
	for i, steps := range shares {
		shares[i] = steps.Mul(s.step)
	}
	return shares
}
