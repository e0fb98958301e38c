package ledger

import (
	"cmp"

	"github.com/tantieme/tantieme/internal/workdays"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// TimeLimit is the time allowed for something. Finding its last day takes a calendar of working days,
// which package ledgerapi fetches. Start is no date if there is no limit, or it has not begun to run.
type TimeLimit struct {
	Calendar string
	Start    civil.Date
	Length   workdays.Term
	// NotBefore is the earliest day to which it may roll back.
	NotBefore civil.Date
}

// noSoonerThan returns the limit with neither its start nor its end before a day.
func (t TimeLimit) noSoonerThan(day civil.Date) TimeLimit {
	t.Start = max(t.Start, day)
	if t.Length.RollsBack {
		t.NotBefore = max(t.NotBefore, day)
	}
	return t
}

// approximateEnd is for sorting. It needs no calendar, so that a payment can be recorded while the
// market-data service is down.
func (t TimeLimit) approximateEnd() civil.Date {
	return cmp.Or(t.Start, civil.Latest).AddDays(t.Length.Days + t.Length.WorkingDays)
}

// Deadline is a deadline whose due day is still to be worked out from its time limit.
type Deadline struct {
	*payoutv1.Deadline
	TimeLimit TimeLimit
}

// Deadlines returns the payments and notices that are not done on a day.
func (l *Ledger) Deadlines(on civil.Date) []Deadline {
	var deadlines []Deadline
	for _, p := range l.dividedPayables(Scope{}, on) {
		parts := p.parts
		if p.status == awaitingNotice { // one notice goes to the person, whoever is to be paid
			parts = []recipientPart{{owed: p.owed()}}
		}
		for _, part := range parts {
			if !part.owed.IsZero() {
				deadlines = append(deadlines, l.deadlineOf(p, part))
			}
		}
	}
	return deadlines
}

func (l *Ledger) deadlineOf(p payable, part recipientPart) Deadline {
	d := Deadline{
		Deadline: &payoutv1.Deadline{
			Kind:       payoutv1.DeadlineKind_DEADLINE_KIND_PAYMENT,
			Period:     p.line.period,
			Component:  p.line.component,
			Clause:     p.clause,
			Person:     p.line.person,
			PersonName: l.People.name(p.line.person),
			Payee:      part.payee.GetName(),
			Amount:     p.line.unit.Format(part.owed),
			Currency:   p.line.unit.Currency(),
		},
		TimeLimit: p.timeLimit,
	}
	switch p.status {
	case awaitingNotice:
		d.Kind = payoutv1.DeadlineKind_DEADLINE_KIND_NOTICE
	case awaitingConsent:
		d.WaitsFor = "consent"
		rule := p.line.terms.GetConsent()
		if rule != nil && rule.Days != nil { // the time to pay will run from the consent
			d.TimeLimit = TimeLimit{}
		}
	case awaitingHeirs:
		d.WaitsFor = "heirs"
	}
	return d
}
