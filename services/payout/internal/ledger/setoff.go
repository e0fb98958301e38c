package ledger

import (
	"cmp"
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// setOffOverpayments counts what a person was overpaid on one line as paid on their others, so that
// money which a revision only moves between lines is not paid again. What cannot be set off stays on its
// line as a negative outstanding amount, which is recoverable: see Recover.
func (l *Ledger) setOffOverpayments(on civil.Date) {
	// First undo the earlier set-offs that have lost their reason.
	for _, ln := range l.lines {
		if ln.settled().Sign() < 0 {
			l.undoSetOffsOfReversed(ln, on)
		}
		if ln.hold != nil || len(ln.waiverCoverage) > 0 {
			l.undoSetOffsOfRestored(ln, on)
		}
	}
	for _, ln := range l.lines {
		if ln.overpaid().Sign() > 0 {
			l.setOffOverpayment(ln, on)
		}
	}
}

// setOffOverpayment moves as much as it can of one line's overpayment to the person's related lines.
func (l *Ledger) setOffOverpayment(ln *line, on civil.Date) {
	candidates := l.setOffCandidates(ln)
	for _, other := range candidates {
		l.addSetOff(ln, other, exact.Min(ln.overpaid(), other.withinVesting(other.outstanding())), on)
	}

	// If what is outstanding was not enough, use waived money, but only that of a waiver which would cover
	// the overpaid line too. adjustWaivers then shrinks the waiver. Held or cancelled money is never used.
	for _, other := range candidates {
		available := other.withinVesting(other.outstanding().Add(l.waivedInCommon(other, ln)))
		l.addSetOff(ln, other, exact.Min(ln.overpaid(), available), on)
	}
	l.setOffAgainstGains(ln, on)
}

// addSetOff moves paid money from one line to another, by a pair of entries that add up to zero. It does
// nothing unless the amount is above zero.
func (l *Ledger) addSetOff(from, to *line, amount exact.Number, on civil.Date) {
	if amount.Sign() <= 0 {
		return
	}
	l.addEntry(kindSetOff, from.lineKey, on, amount.Neg(), &payoutv1.Entry{Reference: to.id})
	l.addEntry(kindSetOff, to.lineKey, on, amount, &payoutv1.Entry{Reference: from.id})
}

// setOffCandidates lists the lines that an overpayment may be set off against, with those first that its
// money has most likely moved to. Remuneration and reimbursements are kept apart, unless they are in the
// same component or a change of policy has turned one into the other.
func (l *Ledger) setOffCandidates(ln *line) []*line {
	candidates := lists.Filter(l.relatedLines(ln), func(other *line) bool {
		sameKind := other.isReimbursement() == ln.isReimbursement()
		return sameKind || other.accountKey == ln.accountKey || wasReclassified(ln, other)
	})
	sortBySimilarity(candidates, ln)
	return candidates
}

// relatedLines lists a person's other lines in the same unit: those of the period, those of the
// periods that pay for the same days, and that of the same meeting or claim if it has moved to another period.
func (l *Ledger) relatedLines(ln *line) []*line {
	linked := slices.Sorted(maps.Keys(l.period(ln.period).linked))
	periods := append([]string{ln.period}, linked...)

	var related []*line
	for _, period := range periods {
		for _, other := range l.period(period).lines {
			if other != ln && other.person == ln.person && l.sameUnit(other, ln) {
				related = append(related, other)
			}
		}
	}
	for _, other := range l.lines {
		if movedToOtherPeriod(ln, other) && !slices.Contains(related, other) {
			related = append(related, other)
		}
	}
	return related
}

// movedToOtherPeriod reports whether a line has been corrected to zero and another period's line pays
// for the same meeting or claim, as happens when its date is corrected.
func movedToOtherPeriod(from, to *line) bool {
	if from.personUnit != to.personUnit || from.period == to.period || !from.awarded.IsZero() {
		return false
	}
	sameItem := from.item() != "" && from.item() == to.item()
	return sameItem && from.isReimbursement() == to.isReimbursement()
}

// wasReclassified reports whether one change of policy corrected a line to zero and opened another for
// the same item and amount.
func wasReclassified(from, to *line) bool {
	reduction, rise := from.lastAward(), to.lastAward()
	sameChange := reduction.GetPolicyChanged() && rise.GetPolicyChanged() &&
		reduction.GetPolicyVersion() == rise.GetPolicyVersion()
	replaces := from.awarded.IsZero() && len(to.awards) == 1 && from.item() == to.item()
	return sameChange && replaces && amountOf(rise).Cmp(amountOf(reduction).Neg()) == 0
}

// sortBySimilarity puts first the lines that another line's money has most likely moved to.
func sortBySimilarity(lines []*line, from *line) {
	slices.SortStableFunc(lines, func(a, b *line) int { return cmp.Compare(similarity(from, b), similarity(from, a)) })
}

// similarity scores a line as the one that another's money has moved to. Each sign outweighs all the
// later ones together.
func similarity(from, to *line) int {
	score := 0
	if to.period == from.period {
		score += 8
	}
	last := to.lastAward()
	roseInSameRevision := last.GetRevision() == from.lastAward().GetRevision() && amountOf(last).Sign() > 0
	if roseInSameRevision {
		score += 4
	}
	if to.item() != "" && to.item() == from.item() {
		score += 2
	}
	if to.component == from.component {
		score++
	}
	return score
}

// undoSetOffsOfReversed brings back the money that was set off from a line whose payment has been
// reversed, which leaves the line's settled amount below zero. It stays below zero if some of that money
// has been recovered since.
func (l *Ledger) undoSetOffsOfReversed(ln *line, on civil.Date) {
	others := l.linesIn(Scope{Person: ln.person})
	for _, other := range others {
		shortfall := ln.settled().Neg()
		l.addSetOff(other, ln, smallest(shortfall, other.settled(), ln.setOffTo[other]), on)
	}

	// A line that no longer has the money has set it off further, and gets it back from there in turn.
	for _, other := range others {
		shortfall := ln.settled().Neg()
		passedOn := exact.Min(shortfall, ln.setOffTo[other])
		if passedOn.Sign() > 0 {
			l.addSetOff(other, ln, passedOn, on)
			l.undoSetOffsOfReversed(other, on)
		}
	}
}

// undoSetOffsOfRestored brings back the money that was set off from a line whose award has since risen
// again. Otherwise the line's waiver or hold would grow over a part that had in fact been paid.
func (l *Ledger) undoSetOffsOfRestored(ln *line, on civil.Date) {
	if len(ln.setOffTo) == 0 {
		return
	}
	for _, other := range l.relatedLines(ln) {
		l.addSetOff(other, ln, smallest(ln.withinVesting(ln.outstanding()), other.settled(), ln.setOffTo[other]), on)
	}
}

// applySetOff applies either entry of a pair: first the negative one on the source, then the positive
// one on the destination. The money keeps the tax that it was paid with.
func (l *Ledger) applySetOff(ln *line, amount exact.Number) {
	shortfall := atLeastZero(ln.settled().Neg())
	ln.paid = ln.paid.Add(amount)
	if amount.Sign() < 0 {
		l.setOffSource = ln
		return
	}

	from := l.setOffSource
	l.setOffSource = nil
	if from == nil {
		return
	}
	from.setOffTo[ln] = from.setOffTo[ln].Add(amount)
	ln.setOffTo[from] = ln.setOffTo[from].Sub(amount)

	// The part that makes up for a reversal moves no tax, because the reversal has taken its tax off already.
	returned := exact.Min(shortfall, amount)
	take(&from.reversedSetOff, returned)
	moveTaxedIncome(from, ln, amount.Sub(returned))
	l.rebalanceTaxedIncome(ln.personUnit)
}
