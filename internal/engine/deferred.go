package engine

import (
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/policy"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// defers adds a component's deferred parts, of which those that lack a fact are left out. They follow
// from what accrued, so a refusal of this period's pay does not touch them.
func (c *calculation) defers(component *policy.Component, p *Payment) error {
	d := component.Deferred
	if d == nil {
		return nil
	}
	until, err := c.paidIn(d)
	if err != nil {
		return onlyFailure(err)
	}
	add := func(person string, f *formula.Formula, in scope) error {
		amount, err := evaluate[exact.Number](c, &d.Heading, f, in)
		if amount = c.round(amount); amount.Sign() > 0 {
			p.Deferrals = append(p.Deferrals, &payoutv1.Deferral{Component: d.Into.Name, Person: person, Amount: amount.Fixed(places), Until: until.ID, Clause: d.Clause})
		}
		return onlyFailure(err)
	}
	if d.Total != nil {
		return add("", d.Total, scope{period: c.period.Window})
	}
	accrued, err := c.sheet(sheetKey{component, c.period, policy.Accrued})
	if err != nil {
		return err
	}
	for _, l := range accrued.lines {
		if _, lack := l.amount(); lack == nil && l.person != nil && l.reason == nil {
			if err := add(l.person.ID, d.Amount, l.in); err != nil {
				return err
			}
		}
	}
	return nil
}

// paidIn returns the period that pays a deferred part.
func (c *calculation) paidIn(d *policy.Deferred) (period policy.Period, err error) {
	day := c.period.Window.To
	if d.Until != nil {
		if day, err = evaluate[civil.Date](c, &d.Heading, d.Until, scope{period: c.period.Window}); err != nil {
			return period, err
		}
	}
	for _, kind := range d.Into.Kinds {
		if found := kind.Overlapping(civil.Day(day)); len(found) > 0 {
			return found[0], nil
		}
	}
	return period, &formula.Failure{Message: "no period of " + d.Into.Key + " holds " + day.String(), Where: "rule " + d.Label()}
}

func onlyFailure(err error) error {
	if failed(err) {
		return err
	}
	return nil
}
