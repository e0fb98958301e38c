package ledger

import (
	"slices"

	"github.com/tantieme/tantieme/internal/fault"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Hold suspends a person's outstanding lines, of those that the policy lets be held.
func (l *Ledger) Hold(a Act) error {
	lines := slices.DeleteFunc(l.linesIn(a.Scope), func(ln *line) bool { return ln.outstanding().Sign() <= 0 })
	if len(lines) == 0 {
		return fault.Precondition(NothingToDo, "nothing is outstanding to %s", a.Scope)
	}
	if lines = slices.DeleteFunc(lines, func(ln *line) bool { return ln.terms.GetHold() == nil }); len(lines) == 0 {
		return fault.Precondition(NotAllowed, "the policy lets nothing be held of what is owed to %s", a.Scope)
	}
	for _, ln := range lines {
		terms := ln.terms.GetHold()
		if !l.People.has(a.Person, terms.GetStatus(), a.Date) {
			return fault.Precondition(NotAllowed, "clause %s allows a hold only while a person has the status %q, which %s has not on %s",
				terms.GetClause(), terms.GetStatus(), a.Person, a.Date)
		}
		l.post(hold, ln.lineKey, a.Date, ln.outstanding(), &payoutv1.Entry{Clause: terms.GetClause(), Reference: a.Reference})
	}
	l.Reconcile()
	return nil
}

// Release ends the holds on a person's lines. What was cancelled stays so.
func (l *Ledger) Release(a Act) error {
	lines := slices.DeleteFunc(l.linesIn(a.Scope), func(ln *line) bool { return ln.heldSince == 0 || ln.cancelled.Sign() > 0 })
	if len(lines) == 0 {
		return fault.Precondition(NothingToDo, "nothing is held from %s, or what was held has been cancelled", a.Scope)
	}
	for _, ln := range lines {
		if a.Date < ln.heldSince {
			return fault.Invalid("date", "%s is before the hold, %s", a.Date, ln.heldSince)
		}
		l.post(release, ln.lineKey, a.Date, ln.held.Neg(), &payoutv1.Entry{Clause: ln.terms.GetHold().GetClause(), Reference: a.Reference})
	}
	return nil
}

// Notify posts a notice of the amounts that await one.
func (l *Ledger) Notify(a Act) error {
	rows := only(l.rows(a.Scope, a.Date), awaitingNotice)
	if len(rows) == 0 {
		return fault.Precondition(NothingToDo, "nothing owed to %s awaits a notice on %s", a.Scope, a.Date)
	}
	l.inform(notice, a, rows)
	return nil
}

// Consent posts a person's consent to the amounts that await it.
func (l *Ledger) Consent(a Act) error {
	all := l.rows(a.Scope, a.Date)
	rows := only(all, awaitingConsent)
	if unnotified := only(all, awaitingNotice); len(rows) == 0 && len(unnotified) > 0 {
		return fault.Precondition(NeedsNotice, "clause %s needs a notice to %s before the consent", unnotified[0].clause, a.Scope)
	} else if len(rows) == 0 {
		return fault.Precondition(NothingToDo, "nothing owed to %s awaits consent on %s", a.Scope, a.Date)
	}
	l.inform(consent, a, rows)
	return nil
}

func (l *Ledger) inform(kind payoutv1.EntryKind, a Act, rows []row) {
	for _, r := range rows {
		l.post(kind, r.lineKey, a.Date, r.owed(), &payoutv1.Entry{Clause: r.clause, Reference: a.Reference})
	}
}

// waivedUnder returns what a waiver record has taken so far.
func (l *Ledger) waivedUnder(w *payoutv1.Waiver) (sum exact.Number) {
	for _, ln := range l.linesWaivedBy(w) {
		sum = sum.Add(ln.waivers[referenceOf(w)].amount)
	}
	return sum
}

// CheckWaiver refuses a reconciled waiver that names more than it could take. One given in advance
// is let be while more may yet be awarded.
func (l *Ledger) CheckWaiver(w *payoutv1.Waiver, inAdvance bool) error {
	lines := l.linesWaivedBy(w)
	if inAdvance && (len(lines) == 0 || slices.ContainsFunc(lines, func(ln *line) bool { return !l.Approved(ln.period, ln.component) })) {
		return nil
	}
	scope, taken := Scope{w.GetPerson(), w.GetPeriod(), w.GetComponent()}, l.waivedUnder(w)
	if amount, err := exact.Parse(w.GetAmount()); err == nil && amount.Cmp(taken) > 0 {
		return fault.Precondition(ExceedsOwed, "a waiver of %s is more than the %s that is owed to %s", amount.Fixed(2), taken.Fixed(2), scope)
	}
	if !inAdvance && taken.IsZero() {
		return fault.Precondition(ExceedsOwed, "nothing that could be waived is owed to %s", scope)
	}
	return nil
}
