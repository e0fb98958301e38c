package ledger

import (
	"cmp"
	"maps"
	"slices"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/engine"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// This file says which schedule a revision gives a line that is in the ledger, and on which day it is granted.

// currentVesting returns a line's schedule on today's facts, or nil if it has none. While a new policy waits
// for an approver, that is the accepted policy's, so that a leaving still counts and the new text does not.
//
// An approved grant stands although the revision has lost its line, or lacks a fact. Its last schedule may
// then miss a leaving, and is marked as unconfirmed.
func (p *posting) currentVesting(ln *line, ceilings map[lineKey]target) *payoutv1.VestingTerms {
	payment := p.plan.Payment
	if p.review.blocked && p.plan.Accepted != p.plan.policy() {
		payment = &engine.Payment{}
		if accepted := p.plan.ResultUnder[p.plan.Accepted]; accepted != nil {
			payment = accepted.Payment
		}
	}

	statementLine := ceilings[ln.lineKey].statementLine
	if terms := payment.Terms[statementLine]; terms != nil {
		return cmp.Or(p.vestingUnderFormerName(ln, payment, statementLine), terms.GetVesting())
	}
	last := proto.CloneOf(ln.terms.GetVesting())
	if last != nil {
		last.Unconfirmed = true
	}
	return last
}

// vestingUnderFormerName returns a line's schedule under the approval that first granted it, if its component
// has been renamed since. The approval of the new name would otherwise start the schedule again.
func (p *posting) vestingUnderFormerName(ln *line, payment *engine.Payment, statementLine string) *payoutv1.VestingTerms {
	var terms *payoutv1.VestingTerms
	seen := []*line{ln}
	for former := p.ledger.predecessor(ln); former != nil && !slices.Contains(seen, former); former = p.ledger.predecessor(former) {
		seen = append(seen, former)
		for _, approval := range p.period.approvals[former.component] {
			under := engine.LineUnder{Line: statementLine, Resolution: engine.KeyOf(p.ledger.resolutionOf(approval))}
			grantedIt := approval.GetRevision() >= former.awards[0].GetRevision()
			if found := payment.VestingUnder[under]; found != nil && grantedIt {
				terms = found
				break
			}
		}
	}
	return terms
}

// predecessor returns the line in units that a change of policy closed when it opened another for the same
// person and item, or nil.
func (l *Ledger) predecessor(ln *line) *line {
	opening := ln.awards[0]
	if !opening.GetPolicyChanged() {
		return nil
	}
	var found *line
	for _, other := range l.linesIn(Scope{Person: ln.person, Period: ln.period}) {
		closing := other.lastAward()
		closedThen := other.awarded.IsZero() && closing.GetRevision() == opening.GetRevision()
		if !closedThen || other.isMoney() || other.item() != ln.item() {
			continue
		}
		// Of several that were renamed together, the one with the same count is meant.
		if found == nil || amountOf(closing).Neg().Cmp(amountOf(opening)) == 0 {
			found = other
		}
	}
	return found
}

// dayOwed returns the date for the first award of a line that needs no resolution: the day of its grant, or
// the day from which it is payable. A grant, or pay that is put off with no end, is owed by its period's end.
func (p *posting) dayOwed(t target) civil.Date {
	terms := p.plan.Payment.Terms[t.statementLine]
	if terms.GetVesting() != nil {
		return dateOf(terms.GetVesting().GetGrantDate())
	}
	day := dateOf(terms.GetPayableFrom())
	if day == civil.Latest || !t.key.unit.IsMoney() {
		return min(day, dateOf(p.plan.Statement.GetTo()))
	}
	return day
}

// grantDay returns the day on which a line in units was granted. The line must have an award above zero.
func (l *Ledger) grantDay(ln *line) civil.Date {
	if terms := ln.terms.GetVesting(); terms != nil {
		return dateOf(terms.GetGrantDate())
	}
	first := ln.tranches[0]
	return min(l.dateOfEntry(cmp.Or(first.approval, first.entry)), first.payableFrom())
}

// VestsAfter reports whether posting the plan on a later day could vest or forfeit more than it does on a day.
func (p Plan) VestsAfter(day civil.Date) bool {
	isLater := func(date string) bool { return dateOf(date) > day && dateOf(date) != civil.Latest }
	goesOn := func(v *payoutv1.VestingTerms) bool {
		vestsLater := slices.ContainsFunc(v.GetDays(), func(d *payoutv1.VestingDay) bool { return isLater(d.GetDate()) })
		return vestsLater || isLater(v.GetForfeitureDate())
	}

	payments := []*engine.Payment{p.Payment}
	if accepted := p.ResultUnder[p.Accepted]; accepted != nil {
		payments = append(payments, accepted.Payment)
	}
	for _, payment := range payments {
		for _, terms := range payment.Terms {
			isCount := terms.GetStep() != ""
			if goesOn(terms.GetVesting()) || isCount && isLater(terms.GetPayableFrom()) {
				return true
			}
		}
		if slices.ContainsFunc(slices.Collect(maps.Values(payment.VestingUnder)), goesOn) {
			return true
		}
	}
	return false
}
