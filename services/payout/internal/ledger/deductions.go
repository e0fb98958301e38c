package ledger

import (
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// One period may deduct another's award, as a final award deducts its interim one. The two are approved
// separately and in either order. This file keeps their sum within what the statements say.

// deductionsFrom lists the plan's deductions that are taken off a component.
func (p *posting) deductionsFrom(component string) []engine.Deduction {
	return lists.Filter(p.plan.Deductions, func(d engine.Deduction) bool { return slices.Contains(d.From, component) })
}

// deductions lists, for an entry, what is taken off a person's pay in a component, or off everybody's for "".
func (p *posting) deductions(component, person string) []*payoutv1.Deduction {
	unit := measure.In(p.plan.Statement, componentOf(p.plan.Statement, component))
	var list []*payoutv1.Deduction
	for _, d := range p.deductionsFrom(component) {
		for _, id := range slices.Sorted(maps.Keys(d.Amounts)) {
			if person != "" && p.ledger.CurrentID(id) != person {
				continue
			}
			list = append(list, &payoutv1.Deduction{
				Period:    d.Period,
				Component: d.Component,
				Person:    id,
				Amount:    unit.Format(d.Amounts[id]),
			})
		}
	}
	return list
}

// postDeductions lowers an approved component, with no new resolution, for each person who has been
// awarded more in the other period than was deducted at its approval. They would otherwise get that twice.
func (p *posting) postDeductions(c *payoutv1.ComponentTotal) {
	if len(p.plan.Deductions) == 0 {
		return
	}
	// All are chosen before any is posted, because posting one records its person's new deductions.
	reductions := lists.Filter(p.targetsToPost(c.GetComponent()), func(t target) bool {
		return p.ledger.difference(t).Sign() < 0 && p.deductedAwardHasRisen(c.GetComponent(), t.key.person)
	})
	for _, t := range reductions {
		p.postTarget(t, p.ledger.Today, c)
	}
}

// deductedAwardHasRisen reports whether another period has awarded a person more than this one's
// entries have deducted for it.
func (p *posting) deductedAwardHasRisen(component, person string) bool {
	for _, d := range p.deductionsFrom(component) {
		// Entries that name no policy are of storage format 1. Verify reports those, and an approver corrects them.
		if p.ledger.period(d.Period).lastPosted[d.Component].GetPolicy() == "" {
			continue
		}
		awarded := p.ledger.totalAwarded(Scope{Person: person, Period: d.Period, Component: d.Component})
		if awarded.Cmp(p.deductedSoFar(d, person)) > 0 {
			return true
		}
	}
	return false
}

// deductedSoFar returns what the period's entries have taken off a person's pay for a deduction's award.
func (p *posting) deductedSoFar(d engine.Deduction, person string) exact.Number {
	var sum exact.Number
	for _, posted := range p.period.deductions {
		sameAward := posted.GetPeriod() == d.Period && posted.GetComponent() == d.Component
		if sameAward && p.ledger.CurrentID(posted.GetPerson()) == person {
			sum = sum.Add(exact.MustParse(posted.GetAmount()))
		}
	}
	return sum
}

// waitsForDeduction reports whether the revision deducts less from a person's component than the other
// period has awarded them. If so it adds a wait, and the component must not rise.
func (p *posting) waitsForDeduction(component, person string) bool {
	for _, d := range p.deductionsFrom(component) {
		if p.ledger.Undeducted(d, person).Sign() > 0 {
			p.review.addWait(phrase.Format("ledger.deducts_too_little", phrase.Args{
				"Component":   component,
				"Period":      p.plan.period(),
				"OtherPeriod": d.Period,
			}))
			return true
		}
	}
	return false
}

// Undeducted returns how much more the other period has awarded a person than a deduction takes off.
func (l *Ledger) Undeducted(d engine.Deduction, person string) exact.Number {
	excess := l.totalAwarded(Scope{Person: person, Period: d.Period, Component: d.Component})
	for id, amount := range d.Amounts {
		if l.CurrentID(id) == person {
			excess = excess.Sub(amount)
		}
	}
	return excess
}
