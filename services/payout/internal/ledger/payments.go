package ledger

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Act is something done on a day about a person's lines.
type Act struct {
	Scope
	Date      civil.Date
	Reference string
}

// Pay posts one transfer, to the person or to an heir. The amount is before tax; nil pays all that
// is ready.
func (l *Ledger) Pay(a Act, amount *exact.Number, heir string) error {
	status := ready
	if heir != "" {
		if status = awaitingHeirs; !l.People.dead(a.Person, a.Date) {
			return fault.Precondition(NotAllowed, "an heir cannot be paid: %s has no status %q on %s", a.Person, deceased, a.Date)
		}
	}
	all := l.rows(a.Scope, a.Date)
	rows := only(all, status)
	left := owedOn(rows)
	if amount != nil && amount.Cmp(left) > 0 || len(rows) == 0 || left.IsZero() && owedOn(all).Sign() > 0 {
		return l.whyNot(a, all, left, amount)
	}
	if amount != nil {
		if slices.ContainsFunc(rows, func(r row) bool { return r.currency != rows[0].currency }) {
			return fault.Invalid("period", "is required, because %s is owed amounts in more than one currency", a.Person)
		}
		left = *amount
	}
	number := l.next()
	for _, r := range rows {
		if part := take(&left, r.owed()); part.Sign() > 0 || r.owed().IsZero() {
			if err := l.transfer(r, a, part, number, heir); err != nil {
				return err
			}
		}
	}
	return nil
}

// whyNot names what stands between a payment and the rest of what is owed.
func (l *Ledger) whyNot(a Act, rows []row, available exact.Number, amount *exact.Number) error {
	lead := fmt.Sprintf("nothing can be paid to %s on %s", a.Scope, a.Date)
	if amount != nil {
		lead = fmt.Sprintf("%s is more than the %s that can be paid to %s on %s", amount.Fixed(2), available.Fixed(2), a.Scope, a.Date)
	}
	for _, ln := range l.linesIn(a.Scope) {
		if ln.held.Add(ln.outstanding()).Sign() <= 0 {
			continue
		}
		if l.heldOn(ln, a.Date).Cmp(ln.cancelled) > 0 {
			return fault.Precondition(AmountHeld, "%s: %s of %s is held under clause %s", lead, ln.component, ln.period, ln.holdClause())
		}
		if why, suspended := l.suspension(ln); suspended {
			return fault.Precondition(NeedsApproval, "%s: %s of %s is suspended: %s", lead, ln.component, ln.period, why.En)
		}
	}
	for _, r := range rows {
		switch {
		case r.status == awaitingNotice:
			return fault.Precondition(NeedsNotice, "%s: after a waiver, clause %s needs a notice and then written consent", lead, r.clause)
		case r.status == awaitingConsent:
			return fault.Precondition(NeedsConsent, "%s: after a waiver, clause %s needs written consent", lead, r.clause)
		case r.status == awaitingHeirs && available.IsZero():
			return fault.Precondition(NeedsHeir, "%s: the person has died, so name the heir who is paid", lead)
		}
	}
	if len(l.linesIn(a.Scope)) == 0 {
		var known []string
		for _, ln := range l.lines {
			known = append(known, ln.person, ln.period, ln.component)
		}
		unknown := slices.DeleteFunc([]string{a.Person, a.Period, a.Component}, func(id string) bool { return id == "" || slices.Contains(known, id) })
		return fault.Precondition(ExceedsOwed, "%s: nothing has been awarded%s", lead, phrase.Suggest(cmp.Or(unknown...), known))
	}
	return fault.Precondition(ExceedsOwed, "%s: no more is approved and unpaid by that day", lead)
}

// PayRegister posts the ready rows of a day, as one transfer for each person.
func (l *Ledger) PayRegister(on civil.Date, reference string) error {
	rows := only(l.rows(Scope{}, on), ready)
	if len(rows) == 0 {
		return fault.Precondition(NothingToDo, "%s's register of %s has nothing that is ready to pay", l.Company, on)
	}
	numbers := map[purse]int64{}
	for _, r := range rows {
		if numbers[r.purse] == 0 {
			numbers[r.purse] = l.next()
		}
		if err := l.transfer(r, Act{Date: on, Reference: reference}, r.owed(), numbers[r.purse], ""); err != nil {
			return err
		}
	}
	return nil
}

// transfer pays a part of a row. An inheritance is not the heir's income, so it bears no tax.
func (l *Ledger) transfer(r row, a Act, gross exact.Number, number int64, heir string) (err error) {
	if gross.Cmp(r.outstanding()) > 0 {
		return fault.Precondition(ExceedsOwed, "%s waived %s of %s after %s; pay on a later day, or if the waiver is misdated, %s",
			r.person, r.component, r.period, a.Date, redateHint)
	}
	var levies []levy
	if heir == "" {
		if levies, err = l.withhold(l.taxes.clone(), r.line, a.Date, gross); err != nil {
			return err
		}
	}
	l.post(payment, r.lineKey, a.Date, gross.Sub(taxOf(levies)), &payoutv1.Entry{Payment: number, Heir: heir, Reference: a.Reference, Clause: r.clause})
	l.postTax(r.lineKey, a, number, levies)
	return nil
}

func (l *Ledger) postTax(key lineKey, a Act, number int64, levies []levy) {
	for _, v := range levies {
		l.post(withholding, key, a.Date, v.tax, &payoutv1.Entry{Payment: number, TaxBase: v.proto(), Reference: a.Reference})
	}
}

// Recover posts the return of an overpayment. The amount is before tax; nil returns all of it.
func (l *Ledger) Recover(a Act, amount *exact.Number) error {
	lines := slices.DeleteFunc(l.linesIn(a.Scope), func(ln *line) bool { return ln.unsettled().Sign() >= 0 })
	if len(lines) == 0 {
		return fault.Precondition(NothingToDo, "nothing was overpaid to %s", a.Scope)
	}
	var left exact.Number
	for _, ln := range lines {
		left = left.Sub(ln.unsettled())
		if paid := l.firstPaid(ln); a.Date < paid {
			return fault.Invalid("date", "%s is before the payment, %s; %s", a.Date, paid, redateHint)
		}
	}
	if amount != nil {
		if amount.Cmp(left) > 0 {
			return fault.Precondition(ExceedsOwed, "%s is more than the %s that was overpaid to %s", amount.Fixed(2), left.Fixed(2), a.Scope)
		}
		left = *amount
	}
	number := l.next()
	for _, ln := range lines {
		part := take(&left, ln.unsettled().Neg())
		if part.IsZero() {
			break
		}
		levies := l.refund(l.taxes.clone(), ln, part)
		l.post(recovery, ln.lineKey, a.Date, part.Neg().Sub(taxOf(levies)), &payoutv1.Entry{Payment: number, Reference: a.Reference})
		l.postTax(ln.lineKey, a, number, levies)
	}
	return nil
}

// firstPaid returns the day of a line's earliest payment that stands, or no date.
func (l *Ledger) firstPaid(ln *line) civil.Date {
	var entries []int64
	for _, p := range ln.payments {
		entries = append(entries, p.entry)
	}
	return l.firstIn(civil.Always(), entries)
}

// Reverse undoes a transfer entry by entry. Its tax leaves the year in which it was withheld.
func (l *Ledger) Reverse(number int64, a Act) error {
	transfers, taxes := l.transferEntries(number)
	if len(transfers) == 0 {
		return fault.NotFound("%s's ledger has no payment %d", l.Company, number)
	}
	recovered := fault.Precondition(NotAllowed, "a part of payment %d has been recovered; reverse the recovery first", number)
	paid := l.dateOfEntry(transfers[0].GetSequence())
	switch {
	case l.reversed[number]:
		return fault.Precondition(NothingToDo, "payment %d is already reversed", number)
	case a.Date < paid && paid <= l.Today: // one dated in the future is a slip, and can be undone today
		return fault.Invalid("date", "%s is before the payment, %s", a.Date, paid)
	case l.partlyRecovered(taxes):
		return recovered
	}
	for _, e := range transfers {
		ln := l.lineOf[e.GetSequence()]
		l.post(reversal, ln.lineKey, a.Date, amountOf(e).Neg(), &payoutv1.Entry{Payment: number, Heir: e.GetHeir(), Reference: a.Reference})
		for i, t := range taxes {
			if t.line == ln {
				l.postTax(ln.lineKey, a, number, []levy{t.negated()})
				taxes[i].line = nil
			}
		}
	}
	l.Reconcile()
	person := l.lineOf[transfers[0].GetSequence()].person
	if slices.ContainsFunc(l.linesIn(Scope{Person: person}), func(ln *line) bool { return ln.settled().Sign() < 0 }) {
		return recovered
	}
	return nil
}
