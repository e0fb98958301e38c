package ledger

import (
	"cmp"
	"slices"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// reconcilePosting is Reconcile after awards have changed, from the entry first on. Waivers and holds
// follow the money that has moved between lines, and keep off the money that has moved onto theirs.
func (l *Ledger) reconcilePosting(period string, first int64) {
	on := l.lastDay()
	l.setOffOverpayments(on)
	if l.period(period).policyChange >= first {
		l.limitCovers(period, first, on)
	}
	l.followWaivers(on)
	if l.carryDisplaced(on, false) {
		l.followWaivers(on)
	}
	l.followHolds(on)
	if l.carryDisplaced(on, true) {
		l.followHolds(on)
	}
}

// limitCovers keeps a waiver or a hold to the money that it had, when a change of policy has lowered
// a line that it did not cover and raised one that it does.
func (l *Ledger) limitCovers(period string, first int64, on civil.Date) {
	limit := func(covered []*line, reference func(*line) string, taken func(*line) exact.Number, outside func(*line) exact.Number) {
		if len(covered) == 0 {
			return
		}
		uncoveredFell := slices.ContainsFunc(l.linesIn(Scope{Person: covered[0].person, Period: period}), func(ln *line) bool {
			return ln.changeSince(first).Sign() < 0 && (!slices.Contains(covered, ln) || outside(ln).Sign() > 0)
		})
		for _, ln := range covered {
			if rise := ln.changeSince(first); uncoveredFell && rise.Sign() > 0 {
				own := exact.Min(exact.Min(rise, atLeastZero(ln.outstanding())), l.displacedTo(ln, reference(ln)))
				l.post(carry, ln.lineKey, on, taken(ln).Add(own), &payoutv1.Entry{Reference: reference(ln)})
			}
		}
	}
	for _, w := range l.Waivers {
		if w.GetPeriod() != period || w.GetComponent() == "" || w.GetAmount() != "" || !l.HasTaken(w) {
			continue
		}
		reference := l.referenceOf(w)
		limit(l.linesWaivedBy(w),
			func(*line) string { return reference },
			func(ln *line) exact.Number { return ln.waivers[reference].amount },
			func(ln *line) exact.Number { return ln.granted.Sub(ln.covers[reference].reach(ln)) })
	}
	var people []string
	for _, ln := range l.period(period).lines {
		if ln.hold != nil && !slices.Contains(people, ln.person) {
			people = append(people, ln.person)
		}
	}
	for _, person := range people {
		held := slices.DeleteFunc(l.linesIn(Scope{Person: person, Period: period}), func(ln *line) bool { return ln.hold == nil })
		limit(held,
			func(ln *line) string { return ln.hold.reference() },
			func(ln *line) exact.Number { return ln.held.Add(ln.cancelled) },
			func(ln *line) exact.Number { return ln.hold.outside })
	}
}

func (l *Ledger) displacedTo(ln *line, reference string) (sum exact.Number) {
	for _, d := range l.displaced {
		if d.belongsTo(ln, reference) {
			sum = sum.Add(d.amount)
		}
	}
	return sum
}

// carryDisplaced puts the displaced holds, or the displaced waivers, on the lines that their money has
// moved to. It reports whether it posted anything.
func (l *Ledger) carryDisplaced(on civil.Date, holds bool) bool {
	before := l.next()
	for _, d := range slices.Clone(l.displaced) {
		onRecord := slices.ContainsFunc(l.Waivers, func(w *payoutv1.Waiver) bool { return l.referenceOf(w) == d.reference })
		if holds && d.hold != nil || !holds && onRecord {
			l.carry(d, on)
		}
	}
	return l.next() > before
}

func (l *Ledger) carry(d *displacement, on civil.Date) {
	lines := slices.DeleteFunc(l.linesIn(Scope{Person: d.from.person}), func(ln *line) bool { return ln.currency != d.from.currency || ln == d.from })
	slices.SortStableFunc(lines, func(a, b *line) int { return cmp.Compare(likeness(d.from, b), likeness(d.from, a)) })
	for _, ln := range lines {
		taken, free := d.stateOf(ln)
		part := exact.Min(exact.Min(d.amount, free), l.mayHaveMoved(d, ln))
		if part.Sign() <= 0 {
			continue
		}
		e := &payoutv1.Entry{Reference: d.reference}
		e.CoversAll = d.hold == nil && part.Cmp(free) == 0 && l.replacesComponent(d, ln)
		l.post(carry, ln.lineKey, on, taken.Add(part), e)
	}
}

// stateOf returns what the displaced waiver or hold has of a line, and what nothing has.
func (d *displacement) stateOf(ln *line) (taken, free exact.Number) {
	if d.hold != nil {
		taken = ln.held.Add(ln.cancelled)
		if ln.hold == nil || ln.hold.pending.Cmp(taken) <= 0 {
			return taken, ln.outstanding()
		}
		return ln.hold.pending, ln.outstanding().Sub(ln.hold.pending.Sub(taken))
	}
	free = ln.outstanding().Add(ln.held)
	for reference, c := range ln.covers {
		free = free.Sub(atLeastZero(c.pending.Sub(ln.waivers[reference].amount)))
	}
	return exact.Max(ln.waivers[d.reference].amount, ln.covers[d.reference].carried()), free
}

// mayHaveMoved returns how much of a line may be the displaced money under another name.
func (l *Ledger) mayHaveMoved(d *displacement, to *line) exact.Number {
	start := l.waiverStarts[d.reference]
	if d.hold != nil {
		start = d.hold.entry
	}
	rise := to.changeSince(start)
	switch {
	case to.period != d.from.period:
		// A meeting or a claim whose date has moved it to another period.
		if d.hold != nil && to.id == d.from.id && to.item() != "" && d.from.granted.IsZero() {
			return rise
		}
	case to.component == d.from.component:
		if d.hold != nil && !l.aroseAfterHold(d, to) {
			return rise
		}
	case !d.acrossComponents():
	case to.terms.GetReimbursement() != d.from.terms.GetReimbursement() && !reclassified(d.from, to):
	case l.firstAward(to.account) > start:
		return rise
	default:
		return to.sumOfAwards(func(e *payoutv1.Entry) bool { return e.GetSequence() > start && e.GetPolicyChanged() })
	}
	return zero
}

// aroseAfterHold reports whether a line is plainly new pay, such as the fee of a later meeting.
func (l *Ledger) aroseAfterHold(d *displacement, ln *line) bool {
	if l.Approved(ln.period, ln.component) || ln.lastAward().GetRevision() == d.fall.GetRevision() {
		return false
	}
	return dateOf(ln.terms.GetPayableFrom()) > max(l.dateOfEntry(d.hold.entry), dateOf(d.from.terms.GetPayableFrom()))
}

// firstAward returns the sequence of an account's first entry.
func (l *Ledger) firstAward(a account) int64 {
	return l.linesIn(Scope{a.person, a.period, a.component})[0].awards[0].GetSequence()
}

// replacesComponent reports whether a line's component is the waived one under a new name: it is new,
// the old one is gone, and the waiver takes all that is unpaid in it.
func (l *Ledger) replacesComponent(d *displacement, to *line) bool {
	if l.firstAward(to.account) < l.waiverStarts[d.reference] || !l.awarded(Scope{to.person, to.period, d.from.component}).IsZero() {
		return false
	}
	var unwaived exact.Number
	for _, ln := range l.linesIn(Scope{to.person, to.period, to.component}) {
		_, free := d.stateOf(ln)
		unwaived = unwaived.Add(free)
	}
	return unwaived.Cmp(l.displacedTo(to, d.reference)) <= 0
}
