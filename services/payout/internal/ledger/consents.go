package ledger

import (
	"github.com/tantieme/tantieme/internal/fault"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Notify posts a notice of the amounts that await one.
func (l *Ledger) Notify(a Act) error {
	rows := only(l.rows(a.Scope, a.Date), awaitingNotice)
	if len(rows) == 0 {
		return fault.Precondition(NothingToDo, "nothing owed to %s awaits a notice on %s; %s", a.Scope, a.Date, redateHint)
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
		return fault.Precondition(NothingToDo, "nothing owed to %s awaits consent on %s; %s", a.Scope, a.Date, redateHint)
	}
	l.inform(consent, a, rows)
	return nil
}

func (l *Ledger) inform(kind payoutv1.EntryKind, a Act, rows []row) {
	for _, r := range rows {
		l.post(kind, r.lineKey, a.Date, r.owed(), &payoutv1.Entry{Clause: r.clause, Reference: a.Reference})
	}
}
