package ledger

import (
	"errors"
	"fmt"
	"slices"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// apply folds one entry in.
func (l *Ledger) apply(e *payoutv1.Entry) error {
	l.entries = append(l.entries, e)
	amount, amountErr := exact.ParseFraction(e.GetAmount())
	date, dateErr := civil.Parse(e.GetDate())
	if err := errors.Join(amountErr, dateErr); err != nil {
		return err
	}
	if e.GetKind() == merge {
		l.applyMerge(e.GetReference(), e.GetPerson())
		return nil
	}
	l.notePeriod(e)
	key := keyOf(e)
	p := l.period(key.period)
	switch e.GetKind() {
	case approval:
		p.approvals[key.component] = append(p.approvals[key.component], e)
		return nil
	case acceptance:
		p.acceptances = append(p.acceptances, e)
		return nil
	case redating:
		l.applyRedating(e.GetCorrects(), date)
		return nil
	}
	ln := l.byKey[key]
	if ln == nil {
		if e.GetKind() != award && e.GetKind() != correction {
			return fmt.Errorf("nothing was awarded on its line, %s", key.id)
		}
		ln = newLine(key)
		l.byKey[key] = ln
		l.lines = append(l.lines, ln)
		p.lines = append(p.lines, ln)
	}
	l.lineOf[e.GetSequence()] = ln
	before := ln.outstanding()
	err := l.applyToLine(ln, e, date, amount)
	l.outstanding[key.purse] = l.outstanding[key.purse].Add(ln.outstanding().Sub(before))
	return err
}

func (l *Ledger) applyToLine(ln *line, e *payoutv1.Entry, date civil.Date, amount exact.Number) error {
	if e.GetTerms() != nil {
		ln.terms = e.GetTerms()
	}
	switch e.GetKind() {
	case award, correction:
		l.applyAward(ln, e, amount)
	case rescheduling:
		for _, t := range ln.tranches {
			if e.GetCorrects() == 0 || e.GetCorrects() == t.entry {
				t.terms = ln.terms
			}
		}
	case waiver:
		l.applyWaiver(ln, e, date, amount)
	case hold:
		l.applyHold(ln, e, amount)
	case release:
		return l.applyRelease(ln, e, amount)
	case cancellation:
		ln.cancelled = ln.cancelled.Sub(amount)
		l.noteHeld(ln)
	case carry:
		return l.applyCarry(ln, e, amount)
	case notice, consent:
		ln.inform(e, date)
	case payment:
		ln.paid = ln.paid.Add(amount)
		ln.payments = append(ln.payments, paymentOnLine{e.GetPayment(), e.GetSequence(), ln.waivedBy(date)})
	case reversal:
		ln.paid = ln.paid.Add(amount)
		l.reversed[e.GetPayment()] = true
		ln.payments = slices.DeleteFunc(ln.payments, func(p paymentOnLine) bool { return p.number == e.GetPayment() })
	case recovery:
		ln.paid = ln.paid.Add(amount)
	case setOff:
		l.applySetOff(ln, amount)
	case withholding:
		return l.applyTax(ln, e, amount)
	case writeOff:
	default:
		return fmt.Errorf("its kind, %v, is unknown", e.GetKind())
	}
	return nil
}

// applyAward adds a tranche, or takes from the newest ones.
func (l *Ledger) applyAward(ln *line, e *payoutv1.Entry, amount exact.Number) {
	ln.awards = append(ln.awards, e)
	ln.granted = ln.granted.Add(amount)
	ln.doubled = false
	if amount.Sign() <= 0 {
		ln.cutTranches(amount.Neg())
		l.displace(ln, e)
		return
	}
	t := &tranche{amount: amount, terms: ln.terms, entry: e.GetSequence()}
	if last := l.period(ln.period).lastApproval(ln.component); last.GetRevision() == e.GetRevision() {
		t.approval = last.GetSequence()
	}
	ln.tranches = append(ln.tranches, t)
}

// inform notes a notice or a consent on what was owed by its day.
func (ln *line) inform(e *payoutv1.Entry, date civil.Date) {
	for _, t := range ln.tranches {
		switch {
		case dateOf(t.terms.GetPayableFrom()) > date:
		case e.GetKind() == consent:
			t.consents = append(t.consents, e.GetSequence())
		default:
			t.notices = append(t.notices, e.GetSequence())
		}
	}
}
