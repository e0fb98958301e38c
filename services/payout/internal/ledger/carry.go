package ledger

import (
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// This file posts carry entries, which say how much of a line a waiver or a hold covers after money has
// moved between lines. coverage.go explains why. There are two cases:
//
//   - Covered money has left its line. carryLostCoverage extends the waiver or hold to where it went.
//   - Other money has moved onto a covered line. capWaivers and capHolds keep the waiver or hold off it.

// carryLostCoverage carries each loss for which include is true to the lines that its money has moved
// to. It reports whether it added any entry.
func (l *Ledger) carryLostCoverage(include func(*lostCoverage) bool, on civil.Date) bool {
	before := l.nextSequence()
	for _, lost := range lists.Filter(l.lostCoverage, include) { // a copy, since a carry removes losses from the list
		l.carry(lost, on)
	}
	return l.nextSequence() > before
}

// isOfRecordedWaiver reports whether a loss is that of a waiver which is still on record.
func (l *Ledger) isOfRecordedWaiver(lost *lostCoverage) bool {
	return l.waiverIndex(lost.reference) >= 0
}

// carry spreads one loss over the person's other lines, the most similar first. Applying each entry
// lowers lost.amount.
func (l *Ledger) carry(lost *lostCoverage, on civil.Date) {
	candidates := lists.Filter(l.linesIn(Scope{Person: lost.from.person}), func(ln *line) bool {
		return ln != lost.from && l.sameUnit(ln, lost.from)
	})
	sortBySimilarity(candidates, lost.from)

	for _, ln := range candidates {
		uncommitted := ln.uncommitted()
		part := smallest(lost.amount, uncommitted, l.mayHaveMoved(lost, ln))
		if part.Sign() <= 0 {
			continue
		}

		// The entry's amount is all that is covered of the line, and not only the new part.
		e := &payoutv1.Entry{Reference: lost.reference}
		var covered exact.Number
		if lost.isOfHold() {
			covered = ln.committedToHold()
		} else {
			covered = ln.committedToWaiver(lost.reference)
			e.CoversAll = part.Cmp(uncommitted) == 0 && l.isRenamedComponent(lost, ln)
		}
		l.addEntry(kindCarry, ln.lineKey, on, covered.Add(part), e)
	}
}

// mayHaveMoved returns how much of a line may be the lost money under another name. That is at most what
// the line has gained since the waiver or the hold began.
func (l *Ledger) mayHaveMoved(lost *lostCoverage, to *line) exact.Number {
	from := lost.from
	began := l.firstWaiverEntry[lost.reference]
	if lost.isOfHold() {
		began = lost.hold.entry
	}
	gained := to.changeSince(began)

	// A waiver is for one period. A hold goes with its meeting or claim to another.
	if to.period != from.period {
		if lost.isOfHold() && movedToOtherPeriod(from, to) {
			return gained
		}
		return zero
	}

	// A waiver covers all of its own component anyway. A hold goes with a line whose id has changed.
	// Either goes with a line whose unit has been renamed.
	if to.component == from.component {
		if to.unit != from.unit || lost.isOfHold() && !l.isNewPay(lost, to) {
			return gained
		}
		return zero
	}

	if !lost.mayChangeComponent() || isOtherPayOfSamePolicy(lost, to) {
		return zero
	}
	if to.isReimbursement() != from.isReimbursement() && !wasReclassified(from, to) {
		return zero
	}
	isNewComponent := l.firstAwardOf(to) > began
	if isNewComponent {
		return gained
	}
	return l.raisedByPolicy(to, began)
}

// isOtherPayOfSamePolicy reports whether a waiver lost its money to a withdrawn resolution, and a line of another
// component was awarded under the very policy that had awarded that money. Nothing has been renamed then.
func isOtherPayOfSamePolicy(lost *lostCoverage, to *line) bool {
	if lost.isOfHold() || lost.reduction.GetPolicyChanged() {
		return false
	}
	return lost.from.lastPolicyVersion() == to.lastPolicyVersion()
}

// isNewPay reports whether a line is plainly not the money that a hold has lost, but pay that came later,
// such as the fee of a later meeting.
func (l *Ledger) isNewPay(lost *lostCoverage, ln *line) bool {
	if l.Approved(ln.period, ln.component) || ln.lastAward().GetRevision() == lost.reduction.GetRevision() {
		return false
	}
	payableFrom := dateOf(ln.terms.GetPayableFrom())
	return payableFrom > l.dateOfEntry(lost.hold.entry) && payableFrom > dateOf(lost.from.terms.GetPayableFrom())
}

// firstAwardOf returns the sequence of the first award to a line's person in the line's component.
func (l *Ledger) firstAwardOf(ln *line) int64 {
	first := l.linesIn(Scope{Person: ln.person, Period: ln.period, Component: ln.component})[0]
	return first.awards[0].GetSequence()
}

// raisedByPolicy returns what changes of policy after an entry have added to a line, less what has
// already been matched with lost money.
func (l *Ledger) raisedByPolicy(ln *line, after int64) exact.Number {
	var sum exact.Number
	for _, t := range ln.tranches {
		if t.entry > after && l.entryAt(t.entry).GetPolicyChanged() {
			sum = sum.Add(t.amount.Sub(t.matched))
		}
	}
	return sum
}

// isRenamedComponent reports whether a line's component is simply the waived one under a new name. The
// waiver then covers all of it, with its later lines and corrections, as it did the old one.
func (l *Ledger) isRenamedComponent(lost *lostCoverage, to *line) bool {
	oldComponent := Scope{Person: to.person, Period: to.period, Component: lost.from.component}
	newComponent := Scope{Person: to.person, Period: to.period, Component: to.component}

	// The new component must be younger than the waiver, and the old one must have nothing left.
	if l.firstAwardOf(to) < l.firstWaiverEntry[lost.reference] || !l.totalAwarded(oldComponent).IsZero() {
		return false
	}

	// The new one must have no more than the old one has lost.
	inSameRevision := func(e *payoutv1.Entry) bool { return e.GetRevision() == lost.reduction.GetRevision() }
	var reduced exact.Number
	for _, ln := range l.linesIn(oldComponent) {
		reduced = reduced.Sub(ln.sumOfAwards(inSameRevision))
	}
	if l.totalAwarded(newComponent).Cmp(reduced) > 0 {
		return false
	}

	// What the waiver has lost must be enough to take all that is unpaid in it.
	var uncommitted exact.Number
	for _, ln := range l.linesIn(newComponent) {
		uncommitted = uncommitted.Add(ln.uncommitted())
	}
	return uncommitted.Cmp(l.totalLost(to, lost.reference)) <= 0
}

// capWaivers applies capCoverage to each waiver of a whole component in a period. A waiver of an amount
// is capped by that amount, and one of the whole period covers the money wherever it is.
func (l *Ledger) capWaivers(period string, firstNew int64, on civil.Date) {
	for _, w := range l.Waivers {
		ofWholeComponent := w.GetComponent() != "" && w.GetAmount() == ""
		if w.GetPeriod() != period || !ofWholeComponent || !l.WaiverApplied(w) {
			continue
		}
		reference := l.waiverReference(w)
		var covered []coveredLine
		for _, ln := range l.linesUnderWaiver(w) {
			covered = append(covered, ln.coveredByWaiver(reference))
		}
		l.capCoverage(covered, firstNew, on)
	}
}

// capHolds applies capCoverage to each person's holds in a period.
func (l *Ledger) capHolds(period string, firstNew int64, on civil.Date) {
	byPerson := map[string][]coveredLine{}
	for _, ln := range l.period(period).lines {
		if ln.hold != nil {
			byPerson[ln.person] = append(byPerson[ln.person], ln.coveredByHold())
		}
	}
	for _, person := range slices.Sorted(maps.Keys(byPerson)) {
		l.capCoverage(byPerson[person], firstNew, on)
	}
}

// capCoverage keeps one person's waiver or holds to the money that they had, when a change of policy has
// lowered a line that they did not cover in full and raised one that they cover. Of the rise they get only
// as much as they have lost themselves. The change is in the entries from the sequence firstNew on.
func (l *Ledger) capCoverage(covered []coveredLine, firstNew int64, on civil.Date) {
	if len(covered) == 0 || !l.uncoveredLineFell(covered, firstNew) {
		return
	}
	for _, c := range covered {
		rise := c.line.changeSince(firstNew)
		if rise.Sign() <= 0 || l.lostInOtherUnit(c) {
			continue
		}
		regained := smallest(rise, atLeastZero(c.line.uncommitted()), l.totalLost(c.line, c.reference))
		l.addEntry(kindCarry, c.line.lineKey, on, c.taken.Add(regained), &payoutv1.Entry{Reference: c.reference})
	}
}

// uncoveredLineFell reports whether the entries from firstNew on have lowered one of the person's lines in
// the period that is not covered in full.
func (l *Ledger) uncoveredLineFell(covered []coveredLine, firstNew int64) bool {
	scope := Scope{Person: covered[0].line.person, Period: covered[0].line.period}
	for _, ln := range l.linesIn(scope) {
		inFull := slices.ContainsFunc(covered, func(c coveredLine) bool {
			return c.line == ln && c.coverage.excludesNothing()
		})
		if !inFull && ln.changeSince(firstNew).Sign() < 0 {
			return true
		}
	}
	return false
}

// lostInOtherUnit reports whether a line's waiver or hold has lost something in another unit. That cannot be
// compared with the line's rise, so it keeps all of the line.
func (l *Ledger) lostInOtherUnit(c coveredLine) bool {
	return slices.ContainsFunc(l.lostCoverage, func(lost *lostCoverage) bool {
		return lost.reference == c.reference && !l.sameUnit(lost.from, c.line)
	})
}
