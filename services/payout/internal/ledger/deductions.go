package ledger

import (
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Where one period deducts another's award, as a final award deducts its interim one, the two are
// approved apart. This file keeps their sum within what the statements say.

// deductions lists what a component takes off a person's pay, or everybody's for "".
func (p *posting) deductions(component, person string) (list []*payoutv1.Deduction) {
	for _, d := range p.plan.Deductions {
		if !slices.Contains(d.From, component) {
			continue
		}
		for _, id := range slices.Sorted(maps.Keys(d.Amounts)) {
			if person == "" || p.CurrentID(id) == person {
				list = append(list, &payoutv1.Deduction{Period: d.Period, Component: d.Component, Person: id, Amount: d.Amounts[id].Fixed(2)})
			}
		}
	}
	return list
}

// postDeducted lowers an approved component, with no new resolution, once more has been awarded in
// the other period than its own approval deducted. The statement has the same money in only one of them.
func (p *posting) postDeducted(c *payoutv1.ComponentTotal) {
	if len(p.plan.Deductions) == 0 {
		return
	}
	falls := slices.DeleteFunc(p.stated(c), func(t target) bool {
		return p.difference(t).Sign() >= 0 || !p.deductedHasRisen(c.GetComponent(), t.key.person)
	})
	for _, t := range falls {
		p.postTarget(t, p.Today, c)
	}
}

func (p *posting) deductedHasRisen(component, person string) bool {
	return slices.ContainsFunc(p.plan.Deductions, func(d engine.Deduction) bool {
		var deducted exact.Number
		for _, posted := range p.period(p.plan.period()).deductions {
			if posted.GetPeriod() == d.Period && posted.GetComponent() == d.Component && p.CurrentID(posted.GetPerson()) == person {
				deducted = deducted.Add(exact.MustParse(posted.GetAmount()))
			}
		}
		// Entries that name no policy are of storage format 1. Verify reports those, and an approver corrects them.
		namesPolicy := p.period(d.Period).lastPosted[d.Component].GetPolicy() != ""
		return namesPolicy && slices.Contains(d.From, component) && p.awarded(Scope{person, d.Period, d.Component}).Cmp(deducted) > 0
	})
}

// deductsTooLittle reports whether a component deducts less than the other period has awarded a person.
func (p *posting) deductsTooLittle(component, person string) bool {
	for _, d := range p.plan.Deductions {
		if slices.Contains(d.From, component) && p.Undeducted(d, person).Sign() > 0 {
			p.leaveOut(phrase.Format("ledger.deducts_too_little", phrase.Args{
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
	excess := l.awarded(Scope{person, d.Period, d.Component})
	for id, amount := range d.Amounts {
		if l.CurrentID(id) == person {
			excess = excess.Sub(amount)
		}
	}
	return excess
}
