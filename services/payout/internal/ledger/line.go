package ledger

import (
	"slices"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// line is the ledger's account of one line of a statement: the sums of all the entries about it.
//
//	awarded = forfeited + cancelled + waived + held + paid + withheld + outstanding()
type line struct {
	lineKey

	// awarded is the award with its corrections. Unlike the API's Balance.awarded, it still includes
	// what was cancelled, so that it can be compared with the statement's amount.
	awarded   exact.Number
	cancelled exact.Number
	waived    exact.Number
	held      exact.Number
	// paid is the payments net of tax, less recoveries and reversals, with the set-offs to and from the line.
	paid     exact.Number
	withheld exact.Number

	// These are for a line in units. forfeitedOn splits forfeited by day, and transfers are its deliveries and
	// returns, reversed or not.
	forfeited             exact.Number
	forfeitedOn, vestedOn byDay
	transfers             []*payoutv1.Entry

	// awards are the award entry and the correction entries, oldest first.
	awards []*payoutv1.Entry
	// tranches split awarded by when each part became owed, oldest first.
	tranches []*tranche
	// terms are the payment terms of the latest award, correction or rescheduling that had any.
	terms *payoutv1.PaymentTerms
	// termsEntries are all the entries that had any, oldest first.
	termsEntries []*payoutv1.Entry
	// mergedAwards says that a merge of two people added two awards together on this line, and that
	// it has not been corrected since.
	mergedAwards bool

	// waivers splits waived by the waiver behind it. The key is the waiver's reference.
	waivers map[string]waivedPart
	// waiverCoverage says how much of the line each waiver of a single component may take, by reference.
	waiverCoverage map[string]*coverage
	// hold is set from a hold to its release, even while nothing is left to hold.
	hold      *activeHold
	pastHolds []pastHold

	// payments has the payments that have not been reversed.
	payments []linePayment
	// setOffTo is what was set off from this line to each other line, less what came from there.
	setOffTo map[*line]exact.Number
	// taxed is the part of settled() that was taxed or has a Remittance, less what has come back.
	taxed []taxedIncome
	// reversedSetOff is taxed money that was set off to this line from a payment that has since been
	// reversed, and that has yet to be set off back.
	reversedSetOff exact.Number
}

// tranche is a part of a line's award that became owed at one time. The award is the first tranche and
// each upward correction adds one, because a later rise has its own due day, notice and consent.
type tranche struct {
	amount exact.Number
	terms  *payoutv1.PaymentTerms
	// entry is the sequence of the award or correction that made it owed.
	entry int64
	// approval is the sequence of the approval that it was posted under, or 0 if it had none.
	approval int64
	// matched is the part that has been identified as waived or held money from another line, and so
	// must not be identified as such again. See lostCoverage.
	matched exact.Number
	// notices and consents hold entries' sequences rather than dates, because the dates may be corrected.
	notices, consents []int64
}

// payableFrom returns the first day on which the tranche may be paid.
func (t *tranche) payableFrom() civil.Date { return dateOf(t.terms.GetPayableFrom()) }

// waivedPart is what one waiver has taken of a line, and the day from which it counts.
type waivedPart struct {
	amount exact.Number
	date   civil.Date
}

// linePayment is the part of a transfer that was paid on one line.
type linePayment struct {
	// number is the transfer's, and entry the sequence of this line's payment entry.
	number, entry int64
	// waivedSoFar is how much of the line had been waived by the day of the payment.
	waivedSoFar exact.Number
}

func newLine(key lineKey) *line {
	return &line{
		lineKey:        key,
		waivers:        map[string]waivedPart{},
		waiverCoverage: map[string]*coverage{},
		setOffTo:       map[*line]exact.Number{},
	}
}

// settled returns what has been paid, before tax.
func (ln *line) settled() exact.Number { return ln.paid.Add(ln.withheld) }

// unsettled returns the part of the award that is neither paid nor forfeited, whether or not it is waived,
// held or cancelled. It is negative for an overpaid line.
func (ln *line) unsettled() exact.Number { return ln.awarded.Sub(ln.forfeited).Sub(ln.settled()) }

// overpaid returns by how much more has been paid than the person is to keep, before tax, or zero.
func (ln *line) overpaid() exact.Number { return atLeastZero(ln.unsettled().Neg()) }

// outstanding returns what is still to be paid, before tax. It is negative for an overpaid line.
func (ln *line) outstanding() exact.Number {
	return ln.unsettled().Sub(exact.Sum(ln.cancelled, ln.waived, ln.held))
}

// heldOrCancelled returns all that the line's hold has taken. Only held money is ever cancelled.
func (ln *line) heldOrCancelled() exact.Number { return ln.held.Add(ln.cancelled) }

// isReimbursement reports whether the line repays a cost, as opposed to being remuneration.
func (ln *line) isReimbursement() bool { return ln.terms.GetReimbursement() }

// waivedAsOf returns what has been taken by the waivers dated up to a day.
func (ln *line) waivedAsOf(day civil.Date) exact.Number {
	var sum exact.Number
	for _, part := range ln.waivers {
		if part.date <= day {
			sum = sum.Add(part.amount)
		}
	}
	return sum
}

// lastAward returns the latest correction, or the award if there is none.
func (ln *line) lastAward() *payoutv1.Entry { return ln.awards[len(ln.awards)-1] }

// lastPolicyVersion returns the version of the policy under which a revision last changed the line's award.
func (ln *line) lastPolicyVersion() string {
	for _, e := range slices.Backward(ln.awards) {
		if e.GetRevision() > 0 {
			return e.GetPolicyVersion()
		}
	}
	return ""
}

// sumOfAwards adds up those of the award and the corrections for which include is true.
func (ln *line) sumOfAwards(include func(*payoutv1.Entry) bool) exact.Number {
	var sum exact.Number
	for _, e := range ln.awards {
		if include(e) {
			sum = sum.Add(amountOf(e))
		}
	}
	return sum
}

// changeSince returns by how much the award has changed in the entries from a sequence on.
func (ln *line) changeSince(sequence int64) exact.Number {
	return ln.sumOfAwards(func(e *payoutv1.Entry) bool { return e.GetSequence() >= sequence })
}

// reduceTranches takes an amount off the tranches, newest first, and drops those that it empties.
func (ln *line) reduceTranches(amount exact.Number) {
	for _, t := range slices.Backward(ln.tranches) {
		part := take(&amount, t.amount)
		t.amount = t.amount.Sub(part)
		t.matched = atLeastZero(t.matched.Sub(part))
	}
	ln.tranches = slices.DeleteFunc(ln.tranches, func(t *tranche) bool { return t.amount.IsZero() })
}

// matchTranches marks an amount of the tranches as matched, newest first.
func (ln *line) matchTranches(amount exact.Number) {
	for _, t := range slices.Backward(ln.tranches) {
		part := take(&amount, t.amount.Sub(t.matched))
		t.matched = t.matched.Add(part)
	}
}
