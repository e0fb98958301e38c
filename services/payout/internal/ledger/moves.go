package ledger

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// A corrected fact may move value from one line to a line of another period, and no statement says that it has.
// So the ledger looks for a loss on one line, and for a gain on another that may have come from the same change.
//
// An overpayment is set off against such a gain (setoff.go). The line that gained is suspended where that cannot
// be done: while the loss still awaits approval, or if the two are in different units (other_units.go).

// loss is a fall in a line's award, whether posted or not.
type loss struct {
	line   *line
	amount exact.Number
	// whole says that it leaves nothing.
	whole bool
	// after is the sequence of the last entry that is known to have come before the change behind it.
	after int64
}

// lossSince returns what a line has lost since one of its awards.
func (l *Ledger) lossSince(ln *line, award *payoutv1.Entry) loss {
	lost := loss{
		line:   ln,
		amount: ln.changeSince(award.GetSequence() + 1).Neg(),
		whole:  ln.awarded.IsZero(),
		after:  award.GetSequence(),
	}
	i := slices.Index(ln.awards, award) + 1
	if i == len(ln.awards) || ln.awards[i].GetPolicyChanged() || l.period(ln.period).lastApproval(ln.component) != nil {
		return lost
	}

	// The fall waited for no approver, so the change came after whatever was paid before it. The award is no such
	// mark, since the periods of one change are posted in any order. A payment is made only when all of them have been.
	if paid := l.lastPaymentBefore(ln.awards[i].GetSequence(), ln); paid != nil {
		lost.after = paid.GetSequence()
	}
	return lost
}

// lastPaymentBefore returns the last payment or delivery on a line before an entry. For a line that has only had
// set-offs, it returns the last one to its person. It returns nil if there is neither.
func (l *Ledger) lastPaymentBefore(sequence int64, ln *line) *payoutv1.Entry {
	var toPerson *payoutv1.Entry
	for _, e := range slices.Backward(l.entries[:sequence]) {
		if e.GetKind() != kindPayment && e.GetKind() != kindDelivery {
			continue
		}
		paid := l.lineByEntry[e.GetSequence()]
		if paid == ln {
			return e
		}
		if toPerson == nil && paid.person == ln.person {
			toPerson = e
		}
	}
	return toPerson
}

// gainOf returns how much of a line in another period may be what was lost, and has not been set off against it yet.
//
// Corrections count. A first award is ordinary pay, unless it can stand in for the loss: that is whole, or is of
// the same amount. A fall or a set-off takes only from the gains that came before it.
func (l *Ledger) gainOf(to *line, lost loss) exact.Number {
	var gain exact.Number
	if to.lastAward().GetSequence() <= lost.after {
		return gain
	}
	for _, e := range l.entries[lost.after:] {
		if l.lineByEntry[e.GetSequence()] != to {
			continue
		}
		amount := amountOf(e)
		standsIn := lost.whole || to.unit == lost.line.unit && amount.Cmp(lost.amount) == 0
		switch {
		case e.GetKind() == kindCorrection, e.GetKind() == kindAward && standsIn:
			gain = atLeastZero(gain.Add(amount))
		case l.isSetOffFrom(lost.line, e):
			gain = atLeastZero(gain.Sub(amount))
		}
	}
	return gain
}

// isSetOffFrom reports whether an entry is the second of a pair that moved money from a line.
func (l *Ledger) isSetOffFrom(from *line, e *payoutv1.Entry) bool {
	return e.GetKind() == kindSetOff && amountOf(e).Sign() > 0 && l.lineByEntry[e.GetSequence()-1] == from
}

// continuesIn reports whether another line is the same person's pay of the same component, in another period.
func (ln *line) continuesIn(other *line) bool {
	return other.personUnit == ln.personUnit && other.component == ln.component && other.period != ln.period
}

// isFound reports whether the meeting, claim or grant of a whole loss is awarded on another line. No other
// line has then gained by it.
func (l *Ledger) isFound(lost loss) bool {
	from := lost.line
	return lost.whole && from.item() != "" && slices.ContainsFunc(l.lines, func(other *line) bool {
		return from.continuesIn(other) && other.item() == from.item() && other.awarded.Sign() > 0
	})
}

// sameRecord reports whether two lines pay for one meeting, claim or grant, or for parts of it such as instalments.
func sameRecord(a, b *line) bool {
	recordOfA, _, _ := strings.Cut(a.item(), "/")
	return recordOfA != "" && IsFor(b.id, recordOfA) && a.isReimbursement() == b.isReimbursement()
}

// setOffAgainstGains moves a line's overpayment to what its component has gained in other periods.
func (l *Ledger) setOffAgainstGains(ln *line, on civil.Date) {
	// An award that goes with its resolution or its period, and so by no revision, has not moved anywhere.
	if ln.settled().Cmp(ln.awarded) <= 0 || ln.lastAward().GetRevision() == 0 {
		return
	}
	lost := l.lossSince(ln, ln.lastAwardCovering(ln.settled()))
	if lost.amount.Sign() <= 0 || l.isFound(lost) {
		return
	}
	candidates := lists.Filter(l.lines, ln.continuesIn)
	// The ledger's own order of lines is the one in which workers happened to post their periods.
	slices.SortStableFunc(candidates, func(a, b *line) int { return cmp.Compare(a.period, b.period) })
	for _, other := range candidates {
		gain := l.gainOf(other, lost)
		l.addSetOff(ln, other, smallest(ln.settled().Sub(ln.awarded), gain, other.withinVesting(other.outstanding())), on)
	}
}

// MayLagBehind reports whether a period has an award that was posted from an earlier revision than a given one.
func (l *Ledger) MayLagBehind(period string, revision int32) bool {
	return slices.ContainsFunc(l.period(period).awardedComponents(), func(component string) bool {
		return l.PostedRevision(period, component) < revision
	})
}

// AwaitLosses notes the awards that a period's latest revision has lowered, and that have yet to follow it.
// The lines that may have gained by that are suspended.
func (l *Ledger) AwaitLosses(latest *payoutv1.Statement) {
	period := latest.GetPeriod()
	for _, component := range l.period(period).awardedComponents() {
		if componentOf(latest, component) == nil { // that is a change of policy, which review.go deals with
			continue
		}
		for _, t := range l.targets(latest, componentKey{period, component}) {
			if fall := l.difference(t).Neg(); fall.Sign() > 0 {
				ln := l.lineByKey[t.key]
				lost := loss{line: ln, amount: fall, whole: t.amount.IsZero(), after: ln.lastAward().GetSequence()}
				l.awaitedLosses = append(l.awaitedLosses, lost)
			}
		}
	}
}

// gainsAwaitedLoss says why a line is suspended, if it may have value that another line has yet to lose.
func (l *Ledger) gainsAwaitedLoss(ln *line) (why phrase.Text, found bool) {
	for _, lost := range l.awaitedLosses {
		from := lost.line
		if from != ln && from.person == ln.person && l.mayGainAwaited(ln, lost) {
			return phrase.Compose("moves.awaits_correction",
				phrase.Args{"Period": from.period},
				phrase.Parts{"Component": l.componentText(from.period, from.component)}), true
		}
	}
	return phrase.Text{}, false
}

func (l *Ledger) mayGainAwaited(to *line, lost loss) bool {
	from := lost.line
	switch {
	case lost.whole && sameRecord(from, to):
		return to.period != from.period || mayHaveGainedInPeriod(to, from, from.lastAward())
	case from.continuesIn(to):
		return l.gainOf(to, lost).Sign() > 0 && !l.isFound(lost)
	case l.sameUnit(from, to):
		return false
	case l.paidTogether(from, to):
		return mayHaveGainedInPeriod(to, from, from.lastAward())
	}
	return l.shareDays(from, to) && l.mayHaveGainedOverSameDays(to, lost)
}
