package ledger

import (
	"cmp"
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Value may move from one unit or currency to another, as when an election is corrected from cash to shares.
// The ledger knows no price between them, so no set-off, waiver or hold can follow it. The line that gained is
// suspended instead, until somebody has dealt with the line that lost. The exception is a unit that has only
// been renamed: its lines count as being in one unit.

// sameUnit reports whether two lines count the same thing, whatever it was called when each was awarded.
func (l *Ledger) sameUnit(a, b *line) bool {
	return a.unit == b.unit || a.isCount() && b.isCount() && l.presentUnit(a) == l.presentUnit(b)
}

// presentUnit returns the name that a line's unit has now, among its person's lines of the period.
func (l *Ledger) presentUnit(ln *line) measure.Unit {
	unit := ln.unit
	if ln.isMoney() || l.period(ln.period).lastPolicyChange == 0 {
		return unit
	}
	lines := l.unitLinesIn(Scope{Person: ln.person, Period: ln.period})
	slices.SortFunc(lines, func(a, b *line) int { return cmp.Compare(a.lastAward().GetSequence(), b.lastAward().GetSequence()) })
	for _, closed := range lines {
		if closed.unit != unit {
			continue
		}
		if next := closed.afterRenaming(lines); next != nil {
			unit = next.unit
		}
	}
	return unit
}

// afterRenaming returns the one of its person's lines of the period that a change of policy gave all of the line's
// count in a new unit, or nil. The old unit must have gone from them.
func (ln *line) afterRenaming(lines []*line) *line {
	closing := ln.lastAward()
	if !ln.awarded.IsZero() || !closing.GetPolicyChanged() {
		return nil
	}
	takesAll := func(e *payoutv1.Entry) bool {
		return e.GetRevision() == closing.GetRevision() && amountOf(e).Neg().Cmp(amountOf(closing)) == 0
	}

	var next *line
	for _, other := range lines {
		if other.unit == ln.unit {
			if other.awarded.Sign() > 0 {
				return nil
			}
			continue
		}
		i := slices.IndexFunc(other.awards, takesAll)
		if i < 0 || other.item() != ln.item() {
			continue
		}
		hadNothing := other.awarded.Cmp(other.changeSince(other.awards[i].GetSequence())) == 0
		if hadNothing && (next == nil || other.component == ln.component) {
			next = other
		}
	}
	return next
}

// fallenInOtherUnits lists a person's corrected lines in other units than a line's, from which value could have
// come to it: those of the same days, and those for the same meeting, claim or grant. It leaves out those that have
// only lost what was still to be paid.
func (l *Ledger) fallenInOtherUnits(ln *line) []*line {
	if !l.severalUnits {
		return nil
	}
	return lists.Filter(l.lines, func(other *line) bool {
		if len(other.awards) < 2 || other.unit == ln.unit || other.person != ln.person || !other.mayHaveLostCommitted() {
			return false
		}
		related := l.paidTogether(other, ln) || l.shareDays(other, ln) || other.awarded.IsZero() && sameRecord(other, ln)
		return related && !l.sameUnit(other, ln) // last, because following a renamed unit is the costly part
	})
}

// mayHaveLostCommitted reports whether a fall may have taken something of the line that was settled, held or waived.
func (ln *line) mayHaveLostCommitted() bool {
	return ln.settled().Cmp(ln.awarded) > 0 || ln.hold != nil || len(ln.waivers) > 0
}

// paidTogether reports whether two lines are of one period, or of two between which overpayments are set off.
func (l *Ledger) paidTogether(a, b *line) bool {
	return a.period == b.period || l.period(a.period).linked[b.period]
}

// shareDays reports whether the periods of two lines are known to have days in common.
func (l *Ledger) shareDays(a, b *line) bool {
	if l.DaysOf == nil {
		return false
	}
	daysOfA, foundA := l.DaysOf(a.period)
	daysOfB, foundB := l.DaysOf(b.period)
	return foundA && foundB && daysOfA.Overlaps(daysOfB)
}

// mayHaveGained reports whether a line may have what one of fallenInOtherUnits has lost since one of its awards.
func (l *Ledger) mayHaveGained(to, from *line, since *payoutv1.Entry) bool {
	if to.period == from.period {
		return mayHaveGainedInPeriod(to, from, since)
	}
	// The award does not show where a change begins in another period, which may have been posted before or after it.
	lost := l.lossSince(from, since)
	if l.paidTogether(from, to) {
		return mayHaveGainedInPeriod(to, from, l.entryAt(lost.after))
	}
	return l.mayHaveGainedOverSameDays(to, lost)
}

// mayHaveGainedOverSameDays is for a line of another period, such as a month of the quarter that has the loss.
// Its first award counts too, unless the person had such pay for those days before the change.
func (l *Ledger) mayHaveGainedOverSameDays(to *line, lost loss) bool {
	from := lost.line
	forOtherRecord := from.item() != "" && to.item() != "" && !sameRecord(from, to)
	if to.isReimbursement() != from.isReimbursement() || forOtherRecord {
		return false
	}
	isRegular := slices.ContainsFunc(l.lines, func(other *line) bool {
		samePay := other.personUnit == to.personUnit && other.component == to.component
		return samePay && other.awards[0].GetSequence() < lost.after && l.shareDays(other, from)
	})
	isNew := to.awards[0].GetSequence() > lost.after
	return l.gainOf(to, lost).Sign() > 0 || isNew && !isRegular
}

// mayHaveGainedInPeriod is for lines that are paid together. One may have gained if it has risen since an entry,
// and not merely by pay of another kind, such as an expense or the fee of a later meeting. As in gainOf, a fall
// takes only from the gains that came before it.
func mayHaveGainedInPeriod(to, from *line, since *payoutv1.Entry) bool {
	sameKind := to.isReimbursement() == from.isReimbursement()
	samePay := to.item() == from.item() || to.item() == ""
	var gain exact.Number
	for _, e := range to.awards {
		if e.GetSequence() <= since.GetSequence() || sameRevision(e, since) {
			continue
		}
		withFall := slices.ContainsFunc(from.awards, func(fall *payoutv1.Entry) bool {
			return sameRevision(e, fall) && fall.GetSequence() > since.GetSequence() && amountOf(fall).Sign() < 0
		})
		// One line may have paid for all the meetings until then, which the other unit pays for one by one.
		isLaterItem := e == to.awards[0] && e.GetDate() > since.GetDate()
		correctsPart := from.item() == "" && !isLaterItem
		if e.GetPolicyChanged() || sameKind && (samePay || withFall || correctsPart) {
			gain = atLeastZero(gain.Add(amountOf(e)))
		}
	}
	return gain.Sign() > 0
}

func sameRevision(a, b *payoutv1.Entry) bool {
	return a.GetPeriod() == b.GetPeriod() && a.GetRevision() == b.GetRevision()
}

// lastAwardCovering returns the latest award or correction that left the line with at least an amount. A line
// that got more by a set-off or a merge than it was ever awarded gives its first.
func (ln *line) lastAwardCovering(amount exact.Number) *payoutv1.Entry {
	awarded := ln.awarded
	for _, e := range slices.Backward(ln.awards) {
		if awarded.Cmp(amount) >= 0 {
			return e
		}
		awarded = awarded.Sub(amountOf(e))
	}
	return ln.awards[0]
}

// lastAwardBefore returns the line's latest award or correction before an entry, or else its first.
func (ln *line) lastAwardBefore(sequence int64) *payoutv1.Entry {
	for _, e := range slices.Backward(ln.awards) {
		if e.GetSequence() < sequence {
			return e
		}
	}
	return ln.awards[0]
}

// movedFromOtherUnit says why a line is suspended, if it may have value that was settled, held or waived in
// another unit.
func (l *Ledger) movedFromOtherUnit(ln *line) (why phrase.Text, moved bool) {
	for _, from := range l.fallenInOtherUnits(ln) {
		component := l.componentText(from.period, from.component)
		excess := from.settled().Sub(from.awarded)
		if excess.Sign() > 0 && l.mayHaveGained(ln, from, from.lastAwardCovering(from.settled())) {
			return overpaidElsewhere(from, excess, component), true
		}
		if ln.hold == nil && l.holdLostTo(from, ln) {
			return phrase.Compose("other_unit.held", phrase.Args{"Unit": string(from.unit)}, phrase.Parts{"Component": component}), true
		}
		if w := l.waiverLostTo(from, ln); w != nil {
			return phrase.Format("other_unit.waived", phrase.Args{"Unit": string(from.unit), "Date": w.GetDate()}), true
		}
	}
	return phrase.Text{}, false
}

func overpaidElsewhere(from *line, excess exact.Number, component phrase.Text) phrase.Text {
	if from.isMoney() {
		return phrase.Compose("other_unit.overpaid",
			phrase.Args{"Amount": from.unit.Format(excess), "Unit": string(from.unit)},
			phrase.Parts{"Component": component})
	}
	return phrase.Compose("other_unit.over_delivered",
		phrase.Args{"Amount": from.unit.Format(excess), "Unit": string(from.unit)},
		phrase.Parts{"Component": component})
}

// holdLostTo reports whether a line's hold has lost something that another line may have gained.
func (l *Ledger) holdLostTo(from, to *line) bool {
	return slices.ContainsFunc(l.lostCoverage, func(lost *lostCoverage) bool {
		return lost.from == from && lost.isOfHold() && l.mayHaveGained(to, from, from.lastAwardBefore(lost.reduction.GetSequence()))
	})
}

// waiverLostTo returns a waiver on record that has lost something of a line which another line may have
// gained, and that does not cover that one. It returns nil if there is none.
//
// A waiver of an amount has lost something if it now takes less. One of a whole component is about that
// component only, so it loses something only to a change of policy.
func (l *Ledger) waiverLostTo(from, to *line) *payoutv1.Waiver {
	for _, w := range l.Waivers {
		reference := l.waiverReference(w)
		if _, tookFromIt := from.waivers[reference]; !tookFromIt || slices.Contains(l.linesUnderWaiver(w), to) {
			continue
		}
		began := l.firstWaiverEntry[reference]
		amount, named := amountOfWaiver(w)
		hasLost := named && l.waivedUnder(w).Cmp(amount) < 0 && from.changeSince(began).Sign() < 0
		lostToPolicy := slices.ContainsFunc(l.lostCoverage, func(lost *lostCoverage) bool {
			return lost.from == from && lost.reference == reference && lost.reduction.GetPolicyChanged()
		})
		if (hasLost || lostToPolicy) && l.mayHaveGained(to, from, from.lastAwardBefore(began)) {
			return w
		}
	}
	return nil
}
