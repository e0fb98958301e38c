package ledger

import (
	"cmp"
	"slices"

	"github.com/tantieme/tantieme/internal/workdays"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

const (
	ready           = payoutv1.PayStatus_PAY_STATUS_READY
	awaitingNotice  = payoutv1.PayStatus_PAY_STATUS_AWAITING_NOTICE
	awaitingConsent = payoutv1.PayStatus_PAY_STATUS_AWAITING_CONSENT
	awaitingHeirs   = payoutv1.PayStatus_PAY_STATUS_AWAITING_HEIRS
)

// Term is a deadline before the calendar is applied. It has no start when there is no deadline.
type Term struct {
	Calendar string
	Start    civil.Date
	Length   workdays.Term
}

// row is the unpaid part of a tranche on a day.
type row struct {
	*line
	gross, waived exact.Number
	status        payoutv1.PayStatus
	term          Term
	clause        string
}

func (r row) owed() exact.Number { return r.gross.Sub(r.waived) }

// rows lists what is payable by a day and neither held nor suspended, by person and then earliest due first.
func (l *Ledger) rows(scope Scope, on civil.Date) (rows []row) {
	accounted := l.waivedAndAccounted(on)
	for _, ln := range l.linesIn(scope) {
		if _, suspended := l.suspension(ln); suspended {
			continue
		}
		unheld := ln.granted.Sub(l.heldOn(ln, on))
		gone := ln.settled().Add(accounted[ln])
		waived := ln.waivedBy(on).Sub(accounted[ln])
		for _, t := range ln.tranches {
			amount := take(&unheld, t.amount)
			r := row{line: ln, gross: amount.Sub(take(&gone, amount))}
			r.waived = take(&waived, r.gross)
			if r.gross.Sign() > 0 && dateOf(t.terms.GetPayableFrom()) <= on {
				l.judge(&r, t, on)
				rows = append(rows, r)
			}
		}
	}
	slices.SortStableFunc(rows, func(a, b row) int {
		return cmp.Or(cmp.Compare(a.person, b.person), cmp.Compare(a.term.order(), b.term.order()), cmp.Compare(a.period, b.period))
	})
	return rows
}

// waivedAndAccounted returns the waived part of each line that has left the register. It stays there
// until a payment has accounted for it, on this line or on one that the money has left.
func (l *Ledger) waivedAndAccounted(on civil.Date) map[*line]exact.Number {
	type personPeriod struct {
		purse
		period string
	}
	accounted := map[*line]exact.Number{}
	spare := map[personPeriod]*exact.Number{}
	for _, ln := range l.lines {
		if len(ln.payments) == 0 {
			continue
		}
		shown := ln.payments[len(ln.payments)-1].waived
		accounted[ln] = take(&shown, ln.waivedBy(on))
		key := personPeriod{ln.purse, ln.period}
		if spare[key] != nil {
			shown = shown.Add(*spare[key])
		}
		spare[key] = &shown
	}
	for _, ln := range l.lines {
		if left := spare[personPeriod{ln.purse, ln.period}]; left != nil {
			accounted[ln] = accounted[ln].Add(take(left, ln.waivedBy(on).Sub(accounted[ln])))
		}
	}
	return accounted
}

// firstIn returns the earliest date of some entries that lies in a window, or no date.
func (l *Ledger) firstIn(w civil.Window, entries []int64) (first civil.Date) {
	for _, sequence := range entries {
		if date := l.dateOfEntry(sequence); w.Contains(date) {
			first = min(cmp.Or(first, date), date)
		}
	}
	return first
}

// order needs no calendar, so a payment can be recorded while the market-data service is down.
func (t Term) order() civil.Date {
	return cmp.Or(t.Start, civil.Latest).AddDays(t.Length.Days + t.Length.WorkingDays)
}

// judge sets a row's status and deadline.
func (l *Ledger) judge(r *row, t *tranche, on civil.Date) {
	r.status, r.clause = ready, t.terms.GetDueClause()
	r.term = Term{t.terms.GetCalendar(), dateOf(t.terms.GetDue()), workdays.Term{WorkingDays: int(t.terms.GetDueWorkingDays())}}
	rule, since := t.terms.GetConsent(), l.lastWaiver(r.person, on)
	notified := l.firstIn(civil.Window{From: civil.Earliest, To: on}, t.notices)
	switch {
	case r.owed().IsZero():
	case l.People.dead(r.person, on):
		r.status, r.term, r.clause = awaitingHeirs, Term{}, t.terms.GetHeirsClause()
	case rule == nil || since == 0 || t.terms.GetReimbursement():
	case rule.GetNotice() && notified == 0:
		r.status, r.clause = awaitingNotice, rule.GetClause()
	default:
		// A consent answers the notice, and a further waiver takes it back.
		consented := l.firstIn(civil.Window{From: max(since, notified), To: on}, t.consents)
		if consented == 0 {
			r.status, r.clause = awaitingConsent, rule.GetClause()
		} else if rule.Days != nil {
			r.term.Start, r.term.Length, r.clause = consented, workdays.Term{Days: int(rule.GetDays())}, rule.GetClause()
		}
	}
}

// lastWaiver returns the day of a person's latest waiver up to a day, or no date.
func (l *Ledger) lastWaiver(person string, on civil.Date) (last civil.Date) {
	for _, w := range l.Waivers {
		if date := dateOf(w.GetDate()); l.CurrentID(w.GetPerson()) == person && date <= on {
			last = max(last, date)
		}
	}
	return last
}

func only(rows []row, status payoutv1.PayStatus) []row {
	return slices.DeleteFunc(slices.Clone(rows), func(r row) bool { return r.status != status })
}

func owedOn(rows []row) (sum exact.Number) {
	for _, r := range rows {
		sum = sum.Add(r.owed())
	}
	return sum
}
