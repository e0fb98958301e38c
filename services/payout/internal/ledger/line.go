package ledger

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// line is what has become of one line of a statement.
type line struct {
	lineKey
	// terms are those of its latest award, correction or rescheduling.
	terms *payoutv1.PaymentTerms
	// granted is its award with the corrections.
	granted, cancelled, waived, held, paid, withheld exact.Number
	// tranches split granted by when each part became owed, oldest first.
	tranches []*tranche
	// waivers splits waived by the record behind it.
	waivers map[string]waived
	// heldSince is set from a hold to its release, even while nothing is left to hold.
	heldSince civil.Date
	// pastHolds are the days of the holds that were released.
	pastHolds []civil.Window
	// firstPaid is the day of the earliest payment.
	firstPaid civil.Date
	// shown holds, for each payment, how much of the line had been waived by then.
	shown []shown
}

type tranche struct {
	amount   exact.Number
	terms    *payoutv1.PaymentTerms
	notice   civil.Date
	consents []civil.Date
}

type waived struct {
	amount exact.Number
	date   civil.Date
}

type shown struct {
	payment int64
	waived  exact.Number
}

func (ln *line) settled() exact.Number { return ln.paid.Add(ln.withheld) }

// unsettled is negative for an overpaid line.
func (ln *line) unsettled() exact.Number { return ln.granted.Sub(ln.settled()) }

func (ln *line) outstanding() exact.Number {
	return ln.unsettled().Sub(exact.Sum(ln.cancelled, ln.waived, ln.held))
}

// heldOn is true on any day while a hold lasts, so that backdating gets nobody past it.
func (ln *line) heldOn(day civil.Date) bool {
	return ln.heldSince != 0 || slices.ContainsFunc(ln.pastHolds, func(w civil.Window) bool { return w.Contains(day) })
}

func (ln *line) waivedBy(day civil.Date) (sum exact.Number) {
	for _, w := range ln.waivers {
		if w.date <= day {
			sum = sum.Add(w.amount)
		}
	}
	return sum
}

// apply folds one entry in.
func (l *Ledger) apply(e *payoutv1.Entry) error {
	l.entries = append(l.entries, e)
	amount, amountErr := exact.ParseFraction(e.GetAmount())
	date, dateErr := civil.Parse(e.GetDate())
	if err := errors.Join(amountErr, dateErr); err != nil {
		return err
	}
	key := keyOf(e)
	if e.GetKind() == approval {
		l.approvals[key.componentKey] = append(l.approvals[key.componentKey], e)
		return nil
	}
	ln := l.byKey[key]
	if ln == nil {
		if e.GetKind() != award && e.GetKind() != correction {
			return fmt.Errorf("nothing was awarded on its line, %s", key.id)
		}
		ln = &line{lineKey: key, waivers: map[string]waived{}}
		l.lines, l.byKey[key] = append(l.lines, ln), ln
	}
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
		ln.grant(amount)
	case rescheduling:
		for _, t := range ln.tranches {
			t.terms = ln.terms
		}
	case waiver:
		ln.waived = ln.waived.Add(amount)
		w := ln.waivers[e.GetReference()]
		if w.amount.IsZero() {
			w.date = date
		}
		ln.waivers[e.GetReference()] = waived{w.amount.Add(amount), w.date}
	case hold:
		if ln.held = ln.held.Add(amount); ln.heldSince == 0 {
			ln.heldSince = date
		}
	case release:
		ln.pastHolds = append(ln.pastHolds, civil.Window{From: ln.heldSince, To: date.AddDays(-1)})
		ln.held, ln.heldSince = ln.held.Add(amount), 0
	case cancellation:
		ln.cancelled = ln.cancelled.Sub(amount)
	case notice, consent:
		ln.inform(e.GetKind(), date)
	case payment:
		ln.firstPaid = min(cmp.Or(ln.firstPaid, date), date)
		ln.paid, ln.shown = ln.paid.Add(amount), append(ln.shown, shown{e.GetPayment(), ln.waivedBy(date)})
	case reversal:
		ln.paid, l.reversed[e.GetPayment()] = ln.paid.Add(amount), true
		ln.shown = slices.DeleteFunc(ln.shown, func(s shown) bool { return s.payment == e.GetPayment() })
	case recovery, setOff:
		ln.paid = ln.paid.Add(amount)
	case withholding:
		ln.withheld = ln.withheld.Add(amount)
		base, err := baseOf(e.GetTaxBase())
		l.taxes.add(ln.account, base, amount)
		return err
	case writeOff:
	default:
		return fmt.Errorf("its kind, %v, is unknown", e.GetKind())
	}
	return nil
}

// grant adds a tranche, or takes from the newest ones.
func (ln *line) grant(amount exact.Number) {
	if ln.granted = ln.granted.Add(amount); amount.Sign() > 0 {
		ln.tranches = append(ln.tranches, &tranche{amount: amount, terms: ln.terms})
		return
	}
	cut := amount.Neg()
	for _, t := range slices.Backward(ln.tranches) {
		t.amount = t.amount.Sub(take(&cut, t.amount))
	}
	ln.tranches = slices.DeleteFunc(ln.tranches, func(t *tranche) bool { return t.amount.IsZero() })
}

// inform notes a notice or a consent on what was owed by its day.
func (ln *line) inform(kind payoutv1.EntryKind, date civil.Date) {
	for _, t := range ln.tranches {
		switch {
		case dateOf(t.terms.GetPayableFrom()) > date:
		case kind == consent:
			t.consents = append(t.consents, date)
		case t.notice == 0:
			t.notice = date
		}
	}
}

// take removes up to limit from a pool, and returns what it took, which is never negative.
func take(pool *exact.Number, limit exact.Number) exact.Number {
	taken := exact.Max(exact.Min(*pool, limit), zero)
	*pool = pool.Sub(taken)
	return taken
}
