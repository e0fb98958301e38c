package engine

import "github.com/tantieme/tantieme/pkg/exact"

// places is how many decimals an amount has.
const places = 2

// inSteps counts an amount in the policy's steps, which are above zero.
func (c *calculation) inSteps(amount exact.Number) exact.Number {
	steps, _ := amount.Div(c.policy.Step)
	return steps
}

func (c *calculation) round(amount exact.Number) exact.Number {
	return c.inSteps(amount).Round(0).Mul(c.policy.Step)
}

func (c *calculation) floor(amount exact.Number) exact.Number {
	return c.inSteps(amount).Floor(0).Mul(c.policy.Step)
}

// split shares an amount out in whole steps.
func (c *calculation) split(amount exact.Number, weights []exact.Number) []exact.Number {
	shares := exact.Allocate(c.inSteps(amount), weights, 0)
	for i, steps := range shares {
		shares[i] = steps.Mul(c.policy.Step)
	}
	return shares
}
