package ledger

import (
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Some regulations pay a person who has waived pay only with their written consent, and may require the
// company to send a notice first. followConsentRule in payable.go says which amounts wait for which.

// Notify records a notice of the amounts that await one.
func (l *Ledger) Notify(a Action) error {
	awaiting := withStatus(l.payablesAndDeliverables(a), awaitingNotice)
	if len(awaiting) == 0 {
		return fault.Precondition(NothingToDo, phrase.Compose("waiving.no_notice_due",
			phrase.Args{"Date": a.Date.String()},
			phrase.Parts{"Scope": a.ScopeText()}))
	}
	l.addNoticeOrConsent(kindNotice, a, awaiting)
	return nil
}

// Consent records a person's consent to the amounts that await it.
func (l *Ledger) Consent(a Action) error {
	all := l.payablesAndDeliverables(a)
	if awaiting := withStatus(all, awaitingConsent); len(awaiting) > 0 {
		l.addNoticeOrConsent(kindConsent, a, awaiting)
		return nil
	}
	if unnotified := withStatus(all, awaitingNotice); len(unnotified) > 0 {
		return fault.Precondition(NeedsNotice, phrase.Compose("waiving.notice_first",
			phrase.Args{"Clause": unnotified[0].clause},
			phrase.Parts{"Scope": a.ScopeText()}))
	}
	return fault.Precondition(NothingToDo, phrase.Compose("waiving.no_consent_due",
		phrase.Args{"Date": a.Date.String()},
		phrase.Parts{"Scope": a.ScopeText()}))
}

func (l *Ledger) addNoticeOrConsent(kind payoutv1.EntryKind, a Action, payables []payable) {
	for _, p := range payables {
		l.addEntry(kind, p.line.lineKey, a.Date, p.owed(), &payoutv1.Entry{Clause: p.clause, Reference: a.Reference})
	}
}

func (l *Ledger) payablesAndDeliverables(a Action) []payable {
	return append(l.payables(a.Scope, a.Date), l.deliverables(a.Scope, a.Date)...)
}
