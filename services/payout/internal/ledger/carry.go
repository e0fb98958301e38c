package ledger

import (
	"cmp"
	"maps"
	"slices"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// reconcilePosting is Reconcile after awards have changed, from the entry first on. Waivers and holds
// follow the money that has moved between lines, and keep off the money that has moved onto theirs.
func (l *Ledger) reconcilePosting(period string, first int64) {
	on := l.lastDay()
	byPolicy := l.period(period).policyChange >= first
	l.setOffOverpayments(on)
	if byPolicy {
		l.limitWaivers(period, first, on)
	}
	l.followWaivers(on)
	if l.carryDisplaced(on, false) {
		l.followWaivers(on)
	}
	if byPolicy {
		l.limitHolds(period, first, on)
	}
	l.followHolds(on)
	if l.carryDisplaced(on, true) {
		l.followHolds(on)
	}
}

// coveredLine is a line with the waiver or the hold that covers it.
type coveredLine struct {
	*line
	reference string
	cover     *cover
	taken     exact.Number
}

func (l *Ledger) limitWaivers(period string, first int64, on civil.Date) {
	for _, w := range l.Waivers {
		if w.GetPeriod() != period || w.GetComponent() == "" || w.GetAmount() != "" || !l.HasTaken(w) {
			continue
		}
		reference := l.referenceOf(w)
		var covered []coveredLine
		for _, ln := range l.linesWaivedBy(w) {
			covered = append(covered, coveredLine{ln, reference, ln.covers[reference], ln.waivers[reference].amount})
		}
		l.limit(covered, first, on)
	}
}

func (l *Ledger) limitHolds(period string, first int64, on civil.Date) {
	byPerson := map[string][]coveredLine{}
	for _, ln := range l.period(period).lines {
		if ln.hold != nil {
			byPerson[ln.person] = append(byPerson[ln.person], coveredLine{ln, ln.hold.reference(), &ln.hold.cover, ln.held.Add(ln.cancelled)})
		}
	}
	for _, person := range slices.Sorted(maps.Keys(byPerson)) {
		l.limit(byPerson[person], first, on)
	}
}

// limit keeps a person's waiver or holds to the money that they had, when a change of policy has lowered
// a line that they did not cover and raised one that they do.
func (l *Ledger) limit(covered []coveredLine, first int64, on civil.Date) {
	if len(covered) == 0 {
		return
	}
	uncoveredFell := slices.ContainsFunc(l.linesIn(Scope{Person: covered[0].person, Period: covered[0].period}), func(ln *line) bool {
		whole := slices.ContainsFunc(covered, func(c coveredLine) bool { return c.line == ln && (c.cover == nil || c.cover.outside.IsZero()) })
		return ln.changeSince(first).Sign() < 0 && !whole
	})
	for _, c := range covered {
		if rise := c.changeSince(first); uncoveredFell && rise.Sign() > 0 {
			own := exact.Min(exact.Min(rise, atLeastZero(c.free())), l.displacedTo(c.line, c.reference))
			l.post(carry, c.lineKey, on, c.taken.Add(own), &payoutv1.Entry{Reference: c.reference})
		}
	}
}

// free returns what is outstanding on a line, and not promised to a waiver or a hold by a carry.
func (ln *line) free() exact.Number {
	free := ln.outstanding()
	for reference, c := range ln.covers {
		free = free.Sub(atLeastZero(c.pending.Sub(ln.waivers[reference].amount)))
	}
	if ln.hold != nil {
		free = free.Sub(atLeastZero(ln.hold.pending.Sub(ln.held).Sub(ln.cancelled)))
	}
	return free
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
		free := ln.free()
		part := exact.Min(exact.Min(d.amount, free), l.mayHaveMoved(d, ln))
		if part.Sign() <= 0 {
			continue
		}
		e := &payoutv1.Entry{Reference: d.reference}
		e.CoversAll = d.hold == nil && part.Cmp(free) == 0 && l.replacesComponent(d, ln)
		l.post(carry, ln.lineKey, on, d.has(ln).Add(part), e)
	}
}

// has returns what the displaced waiver or hold has of a line already.
func (d *displacement) has(ln *line) exact.Number {
	switch {
	case d.hold == nil:
		return exact.Max(ln.waivers[d.reference].amount, ln.covers[d.reference].carried())
	case ln.hold == nil:
		return zero
	}
	return exact.Max(ln.held.Add(ln.cancelled), ln.hold.pending)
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
		if d.hold != nil && movedInTime(d.from, to) {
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
		return l.raisedByPolicy(to, start)
	}
	return zero
}

// raisedByPolicy returns what changes of policy after an entry have added to a line, and nothing has claimed.
func (l *Ledger) raisedByPolicy(ln *line, after int64) (sum exact.Number) {
	for _, t := range ln.tranches {
		if t.entry > after && l.entries[t.entry-1].GetPolicyChanged() {
			sum = sum.Add(t.amount.Sub(t.claimed))
		}
	}
	return sum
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
// it has no more than the old one has lost, and the waiver takes all that is unpaid in it.
func (l *Ledger) replacesComponent(d *displacement, to *line) bool {
	if l.firstAward(to.account) < l.waiverStarts[d.reference] || !l.awarded(Scope{to.person, to.period, d.from.component}).IsZero() {
		return false
	}
	beyond := l.awarded(Scope{to.person, to.period, to.component})
	for _, ln := range l.linesIn(Scope{to.person, to.period, d.from.component}) {
		beyond = beyond.Add(ln.sumOfAwards(func(e *payoutv1.Entry) bool { return e.GetRevision() == d.fall.GetRevision() }))
	}
	if beyond.Sign() > 0 {
		return false
	}
	var unwaived exact.Number
	for _, ln := range l.linesIn(Scope{to.person, to.period, to.component}) {
		unwaived = unwaived.Add(ln.free())
	}
	return unwaived.Cmp(l.displacedTo(to, d.reference)) <= 0
}
