package engine

import (
	"context"
	"slices"

	"github.com/tantieme/tantieme/internal/policy"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Deduction is an award of another period over the same days that a statement takes off its own pay,
// as a year's pay may take off its quarters' advances.
type Deduction struct {
	PeriodComponent
	// Amounts are by person, as the statement read them.
	Amounts map[string]exact.Number
	// From names the statement's components that it lowers.
	From []string
}

// Deductions finds what a calculated statement deducts. A policy has no keyword for a deduction, so
// the statement is calculated again with each overlapping total taken as zero. If a component then
// comes out higher, that total is deducted from it. If the calculation fails, it is no deduction.
func Deductions(ctx context.Context, p *policy.Policy, source Source, result *Result) []Deduction {
	var deductions []Deduction
	statement := result.Statement
	for _, candidate := range result.overlapping {
		c, err := newCalculation(ctx, p, source, statement.GetCompany(), statement.GetPeriod())
		if err != nil {
			continue
		}
		c.countAsZero = candidate.PeriodComponent
		without, err := c.result()
		if err != nil {
			continue
		}

		candidate.From = lowerComponents(statement, without.Statement)
		if len(candidate.From) > 0 {
			deductions = append(deductions, candidate)
		}
	}
	return deductions
}

// lowerComponents names the components whose totals are lower in a statement than in another of the
// same policy and period. It leaves out those that are pending in either.
func lowerComponents(statement, other *payoutv1.Statement) []string {
	var names []string
	for i, component := range statement.GetComponents() {
		total, err := exact.ParseFraction(component.GetTotal())
		otherTotal, otherErr := exact.ParseFraction(other.GetComponents()[i].GetTotal())
		if err == nil && otherErr == nil && total.Cmp(otherTotal) < 0 {
			names = append(names, component.GetComponent())
		}
	}
	return names
}

// overlappingTotals lists the totals that were read from other periods with days in common. These are
// the candidates for Deductions, and have no From yet.
func (c *calculation) overlappingTotals() []Deduction {
	var candidates []Deduction
	for _, key := range c.totalsRead {
		set := c.lineSets[key]
		if set == nil || !key.period.Window.Overlaps(c.period.Window) {
			continue
		}
		other := PeriodComponent{Period: key.period.ID, Component: key.component.Name}
		listed := slices.ContainsFunc(candidates, func(d Deduction) bool { return d.PeriodComponent == other })
		if !listed {
			candidates = append(candidates, Deduction{PeriodComponent: other, Amounts: amountsByPerson(set.lines)})
		}
	}
	return candidates
}

// amountsByPerson adds up each person's lines, leaving out those that are pending.
func amountsByPerson(lines []*line) map[string]exact.Number {
	amounts := map[string]exact.Number{}
	for _, l := range lines {
		amount, err := l.amount()
		if err == nil && !l.isPlaceholder() {
			amounts[l.person.ID] = amounts[l.person.ID].Add(amount)
		}
	}
	return amounts
}
