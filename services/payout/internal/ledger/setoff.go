package ledger

import (
	"cmp"
	"maps"
	"slices"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// setOffOverpayments counts what a person was overpaid on one line as paid on their others, so that
// money which a revision only moves between lines is not paid again.
func (l *Ledger) setOffOverpayments(on civil.Date) {
	for _, ln := range l.lines {
		if ln.settled().Sign() < 0 {
			l.takeBackReversed(ln, on)
		}
		if ln.hold != nil || len(ln.covers) > 0 {
			l.takeBackRestored(ln, on)
		}
	}
	for _, ln := range l.lines {
		if ln.unsettled().Sign() >= 0 {
			continue
		}
		others := l.setOffCandidates(ln)
		for _, other := range others {
			l.moveSettled(ln, other, exact.Min(ln.unsettled().Neg(), other.outstanding()), on)
		}
		// Only then does a waiver shrink, and only one that would cover the overpaid line if that came
		// back. What is held or cancelled never does.
		for _, other := range others {
			room := other.outstanding().Add(l.waivedAlike(other, ln))
			l.moveSettled(ln, other, exact.Min(ln.unsettled().Neg(), room), on)
		}
	}
}

// takeBackReversed undoes the set-offs of a payment that has been reversed, step by step along the way
// that the money went. A line is left below zero if some of it has been recovered since.
func (l *Ledger) takeBackReversed(ln *line, on civil.Date) {
	others := l.linesIn(Scope{Person: ln.person})
	for _, other := range others {
		l.moveSettled(other, ln, exact.Min(ln.settled().Neg(), exact.Min(other.settled(), ln.setOffTo[other])), on)
	}
	for _, other := range others {
		if passedOn := exact.Min(ln.settled().Neg(), ln.setOffTo[other]); passedOn.Sign() > 0 {
			l.moveSettled(other, ln, passedOn, on)
			l.takeBackReversed(other, on)
		}
	}
}

// takeBackRestored returns money to a line whose award has come back. Otherwise the line's waiver or
// hold would grow over a part that had been paid.
func (l *Ledger) takeBackRestored(ln *line, on civil.Date) {
	if len(ln.setOffTo) == 0 {
		return
	}
	for _, other := range l.relatedLines(ln) {
		l.moveSettled(other, ln, exact.Min(ln.outstanding(), exact.Min(other.settled(), ln.setOffTo[other])), on)
	}
}

// relatedLines lists a person's other lines of the period, those of the periods that pay for the same days,
// and the line's own meeting or claim in a period that a new date has moved it to.
func (l *Ledger) relatedLines(ln *line) (related []*line) {
	periods := slices.Sorted(maps.Keys(l.period(ln.period).linked))
	for _, period := range slices.Insert(periods, 0, ln.period) {
		for _, other := range l.period(period).lines {
			if other != ln && other.purse == ln.purse {
				related = append(related, other)
			}
		}
	}
	for _, other := range l.lines {
		if movedInTime(ln, other) && !slices.Contains(related, other) {
			related = append(related, other)
		}
	}
	return related
}

// movedInTime reports whether a line that has gone is the same meeting's or claim's as one of another period.
func movedInTime(from, to *line) bool {
	elsewhere := from.purse == to.purse && from.period != to.period && from.granted.IsZero()
	return elsewhere && from.item() != "" && from.item() == to.item() && from.terms.GetReimbursement() == to.terms.GetReimbursement()
}

// setOffCandidates puts first the lines that an overpaid line has most likely become. Remuneration and
// repaid costs stay apart, unless a change of policy has turned one into the other.
func (l *Ledger) setOffCandidates(ln *line) []*line {
	candidates := slices.DeleteFunc(l.relatedLines(ln), func(other *line) bool {
		sameKind := other.terms.GetReimbursement() == ln.terms.GetReimbursement()
		return !sameKind && other.account != ln.account && !reclassified(ln, other)
	})
	slices.SortStableFunc(candidates, func(a, b *line) int { return cmp.Compare(likeness(ln, b), likeness(ln, a)) })
	return candidates
}

// reclassified reports whether one change of policy took a line away and made another just like it.
func reclassified(from, to *line) bool {
	fall, rise := from.lastAward(), to.lastAward()
	byPolicy := fall.GetPolicyChanged() && rise.GetPolicyChanged() && fall.GetPolicyVersion() == rise.GetPolicyVersion()
	return byPolicy && from.granted.IsZero() && len(to.awards) == 1 && from.item() == to.item() && amountOf(rise).Cmp(amountOf(fall).Neg()) == 0
}

// likeness ranks a line as the one that another's money has moved to.
func likeness(from, to *line) (rank int) {
	last := to.lastAward()
	for _, alike := range []bool{
		to.period == from.period,
		last.GetRevision() == from.lastAward().GetRevision() && amountOf(last).Sign() > 0,
		to.item() != "" && to.item() == from.item(),
		to.component == from.component,
	} {
		rank *= 2
		if alike {
			rank++
		}
	}
	return rank
}

func (l *Ledger) moveSettled(from, to *line, amount exact.Number, on civil.Date) {
	if amount.Sign() > 0 {
		l.post(setOff, from.lineKey, on, amount.Neg(), &payoutv1.Entry{Reference: to.id})
		l.post(setOff, to.lineKey, on, amount, &payoutv1.Entry{Reference: from.id})
	}
}

// applySetOff folds in either entry of a pair. The money keeps the tax that it was paid with.
func (l *Ledger) applySetOff(ln *line, amount exact.Number) {
	goesBack := exact.Min(atLeastZero(ln.settled().Neg()), amount)
	ln.paid = ln.paid.Add(amount)
	from := l.setOffSource
	l.setOffSource = nil
	switch {
	case amount.Sign() < 0:
		l.setOffSource = ln
	case from != nil:
		from.setOffTo[ln] = from.setOffTo[ln].Add(amount)
		ln.setOffTo[from] = ln.setOffTo[from].Sub(amount)
		// What goes back after a reversal has had its tax taken off already.
		take(&from.reversedHere, goesBack)
		moveTaxed(from, ln, amount.Sub(goesBack))
		l.refillTaxed(ln.purse)
	}
}
