package engine

import (
	"context"
	"slices"

	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Deduction is an award of another period over the same days that a statement takes off its own pay.
type Deduction struct {
	Elsewhen
	// Amounts are by person, as the statement read them.
	Amounts map[string]exact.Number
	// From names the statement's components that it lowers.
	From []string
}

// overlappingTotals lists the totals that were read from other periods with days in common.
func (c *calculation) overlappingTotals() (read []Deduction) {
	for _, key := range c.totalsRead {
		other := Elsewhen{key.period.ID, key.component.Name}
		known := slices.ContainsFunc(read, func(d Deduction) bool { return d.Elsewhen == other })
		if known || !key.period.Window.Overlaps(c.period.Window) || c.sheets[key] == nil {
			continue
		}
		d := Deduction{Elsewhen: other, Amounts: map[string]exact.Number{}}
		for _, l := range c.sheets[key].lines {
			if amount, err := l.amount(); err == nil && l.person != nil {
				d.Amounts[l.person.ID] = d.Amounts[l.person.ID].Add(amount)
			}
		}
		read = append(read, d)
	}
	return read
}

// Deductions finds what a calculated statement deducts. No keyword says so: it is whatever the
// statement would be higher without. A total without which it cannot be calculated is no deduction.
func Deductions(ctx context.Context, p *policy.Policy, source Source, with *Result) (deductions []Deduction) {
	for _, d := range with.overlapping {
		c, err := begin(ctx, p, source, with.Statement.GetCompany(), with.Statement.GetPeriod())
		if err != nil {
			continue
		}
		c.without = d.Elsewhen
		without, err := c.result()
		if err != nil {
			continue
		}
		for i, component := range with.Statement.GetComponents() {
			lower, lowerErr := exact.ParseFraction(component.GetTotal())
			higher, higherErr := exact.ParseFraction(without.Statement.GetComponents()[i].GetTotal())
			if lowerErr == nil && higherErr == nil && lower.Cmp(higher) < 0 {
				d.From = append(d.From, component.GetComponent())
			}
		}
		if len(d.From) > 0 {
			deductions = append(deductions, d)
		}
	}
	return deductions
}
