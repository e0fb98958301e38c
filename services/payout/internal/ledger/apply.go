package ledger

import (
	"errors"
	"slices"

	"github.com/tantieme/tantieme/internal/parse"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// apply appends an entry and updates the lines, periods and balances with it. Stored entries and new
// ones both pass through here, so a ledger that is read again is in the state in which it was left.
// The apply functions decide nothing and add no entries.
func (l *Ledger) apply(e *payoutv1.Entry) error {
	l.entries = append(l.entries, e)
	amount, amountErr := parseAmount(e.GetAmount())
	date, dateErr := parse.Date(e.GetDate())
	if err := errors.Join(amountErr, dateErr); err != nil {
		return err
	}

	if e.GetKind() == kindMerge { // the only kind that has no period
		l.applyMerge(e.GetReference(), e.GetPerson())
		return nil
	}
	l.applyToPeriod(e)
	switch e.GetKind() {
	case kindApproval, kindAcceptance: // they have no line
		return nil
	case kindRedating:
		l.applyRedating(e.GetCorrects(), date)
		return nil
	}

	ln, err := l.lineFor(e)
	if err != nil {
		return err
	}
	l.lineByEntry[e.GetSequence()] = ln

	before := ln.outstanding()
	err = l.applyToLine(ln, e, date, amount)
	change := ln.outstanding().Sub(before)
	l.outstanding[ln.personUnit] = l.outstanding[ln.personUnit].Add(change)
	return err
}

// lineFor returns the line that an entry is about. Only an award or a correction may open a new one.
func (l *Ledger) lineFor(e *payoutv1.Entry) (*line, error) {
	key := keyOf(e)
	if ln, ok := l.lineByKey[key]; ok {
		return ln, nil
	}
	if e.GetKind() != kindAward && e.GetKind() != kindCorrection {
		return nil, phrase.FormatError("audit.no_award", phrase.Args{"Line": key.id})
	}

	ln := newLine(key)
	l.lineByKey[key] = ln
	l.lines = append(l.lines, ln)
	l.severalUnits = l.severalUnits || ln.unit != l.lines[0].unit
	period := l.period(key.period)
	period.lines = append(period.lines, ln)
	return ln, nil
}

// applyToLine updates a line's sums with an entry. An amount that takes from a sum is negative.
func (l *Ledger) applyToLine(ln *line, e *payoutv1.Entry, date civil.Date, amount exact.Number) error {
	if e.GetTerms() != nil {
		ln.terms = e.GetTerms()
		ln.termsEntries = append(ln.termsEntries, e)
	}
	switch e.GetKind() {
	case kindAward, kindCorrection:
		l.applyAward(ln, e, amount)
	case kindRescheduling:
		ln.applyRescheduling(e)
	case kindWaiver:
		l.applyWaiver(ln, e, date, amount)
	case kindWriteOff: // it repeats a waiver's amount for the company's books, and changes no sum
	case kindHold:
		l.applyHold(ln, e, amount)
	case kindRelease:
		return l.applyRelease(ln, e, amount)
	case kindCancellation:
		l.applyCancellation(ln, amount)
	case kindCarry:
		return l.applyCarry(ln, e, amount)
	case kindNotice, kindConsent:
		ln.applyNoticeOrConsent(e, date)
	case kindPayment:
		ln.applyPayment(e, date, amount)
	case kindReversal:
		l.applyReversal(ln, e, amount)
	case kindRecovery:
		ln.paid = ln.paid.Add(amount)
	case kindSetOff:
		l.applySetOff(ln, amount)
	case kindTax:
		return l.applyTax(ln, e, amount)
	case kindVesting:
		ln.vestedOn = ln.vestedOn.plus(date, amount)
	case kindForfeiture:
		ln.forfeited = ln.forfeited.Add(amount)
		ln.forfeitedOn = ln.forfeitedOn.plus(date, amount)
	case kindDelivery, kindReturn:
		ln.applyTransferOfUnits(e, amount)
	default:
		return phrase.FormatError("audit.unknown_kind", phrase.Args{"Kind": e.GetKind().String()})
	}
	return l.applyRemittance(ln, e)
}

// applyAward applies an award or a correction. A rise becomes a new tranche. A reduction comes off the
// newest tranches, and may take waived or held money with it.
func (l *Ledger) applyAward(ln *line, e *payoutv1.Entry, amount exact.Number) {
	ln.awards = append(ln.awards, e)
	ln.awarded = ln.awarded.Add(amount)
	ln.mergedAwards = false

	if amount.Sign() <= 0 {
		ln.reduceTranches(amount.Neg())
		l.recordLostCoverage(ln, e)
		return
	}

	t := &tranche{amount: amount, terms: ln.terms, entry: e.GetSequence()}
	approval := l.period(ln.period).lastApproval(ln.component)
	if approval.GetRevision() == e.GetRevision() {
		t.approval = approval.GetSequence()
	}
	ln.tranches = append(ln.tranches, t)
}

// applyRescheduling gives the new terms to the tranche that the entry names, or to all if it names none.
func (ln *line) applyRescheduling(e *payoutv1.Entry) {
	for _, t := range ln.tranches {
		if e.GetCorrects() == 0 || e.GetCorrects() == t.entry {
			t.terms = ln.terms
		}
	}
}

// applyNoticeOrConsent attaches a notice or a consent to the tranches that were payable by its day.
func (ln *line) applyNoticeOrConsent(e *payoutv1.Entry, date civil.Date) {
	for _, t := range ln.tranches {
		if t.payableFrom() > date {
			continue
		}
		if e.GetKind() == kindConsent {
			t.consents = append(t.consents, e.GetSequence())
		} else {
			t.notices = append(t.notices, e.GetSequence())
		}
	}
}

func (ln *line) applyPayment(e *payoutv1.Entry, date civil.Date, amount exact.Number) {
	if isOnlyVAT(e) {
		return
	}
	ln.paid = ln.paid.Add(amount)
	ln.payments = append(ln.payments, linePayment{
		number:      e.GetPayment(),
		entry:       e.GetSequence(),
		waivedSoFar: ln.waivedAsOf(date),
	})
}

func (l *Ledger) applyReversal(ln *line, e *payoutv1.Entry, amount exact.Number) {
	ln.paid = ln.paid.Add(amount)
	l.reversed[e.GetPayment()] = true
	ln.payments = slices.DeleteFunc(ln.payments, func(p linePayment) bool { return p.number == e.GetPayment() })
}
