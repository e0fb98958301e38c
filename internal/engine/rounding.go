package engine

import "github.com/tantieme/tantieme/pkg/exact"

// places is how many decimals an amount has.
const places = 2

// inUnits counts an amount in the policy's unit of rounding (its round_to), such as 0.01 or 0.05.
func (c *calculation) inUnits(amount exact.Number) exact.Number {
	units, _ := amount.Div(c.policy.Step) // the policy has checked that it is above zero
	return units
}

// round rounds an amount to the nearest whole unit.
func (c *calculation) round(amount exact.Number) exact.Number {
	return c.inUnits(amount).Round(0).Mul(c.policy.Step)
}

// floor rounds an amount down to a whole unit.
func (c *calculation) floor(amount exact.Number) exact.Number {
	return c.inUnits(amount).Floor(0).Mul(c.policy.Step)
}

// split shares an amount out in whole units.
func (c *calculation) split(amount exact.Number, weights []exact.Number) []exact.Number {
	shares := exact.Allocate(c.inUnits(amount), weights, 0)
	for i, units := range shares {
		shares[i] = units.Mul(c.policy.Step)
	}
	return shares
}
