package ledger

import (
	"cmp"
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/workdays"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Short names for the statuses of a payable.
const (
	ready           = payoutv1.PayStatus_PAY_STATUS_READY
	awaitingNotice  = payoutv1.PayStatus_PAY_STATUS_AWAITING_NOTICE
	awaitingConsent = payoutv1.PayStatus_PAY_STATUS_AWAITING_CONSENT
	awaitingHeirs   = payoutv1.PayStatus_PAY_STATUS_AWAITING_HEIRS
)

// payable is the unpaid part of one tranche on a day. That day's register has a row for each of its recipients.
type payable struct {
	line    *line
	tranche *tranche
	// gross is before tax and includes waived, which the register shows although it is not paid.
	gross, waived exact.Number
	status        payoutv1.PayStatus
	timeLimit     TimeLimit
	// clause is the one that sets its status or its time limit.
	clause string

	// parts is set by dividedPayables.
	parts []recipientPart
	// conversion and rate are set by withRates, if it is paid in another currency.
	conversion *payoutv1.ConversionTerms
	rate       Rate
}

// owed returns what is to be paid, before tax.
func (p payable) owed() exact.Number { return p.gross.Sub(p.waived) }

func withStatus(payables []payable, status payoutv1.PayStatus) []payable {
	return lists.Filter(payables, func(p payable) bool { return p.status == status })
}

func totalOwed(payables []payable) exact.Number {
	var sum exact.Number
	for _, p := range payables {
		sum = sum.Add(p.owed())
	}
	return sum
}

// payables lists what is payable by a day and neither held nor suspended, by person and then earliest due first.
func (l *Ledger) payables(scope Scope, on civil.Date) []payable {
	var payables []payable
	shown := l.waivedAlreadyShown(on)
	for _, ln := range l.linesIn(scope) {
		if !ln.unit.IsMoney() {
			continue // units are delivered, not paid
		}
		if _, suspended := l.suspension(ln); !suspended {
			payables = append(payables, l.payablesOfLine(ln, shown[ln], on)...)
		}
	}
	slices.SortStableFunc(payables, byPersonAndDue)
	return payables
}

func byPersonAndDue(a, b payable) int {
	return cmp.Or(
		cmp.Compare(a.line.person, b.line.person),
		cmp.Compare(a.timeLimit.approximateEnd(), b.timeLimit.approximateEnd()),
		cmp.Compare(a.line.period, b.line.period),
	)
}

// payablesOfLine spreads a line's sums over its tranches. What is paid or waived comes off the oldest,
// and what is held comes off the newest. waivedShown is the waived part that has left the register.
func (l *Ledger) payablesOfLine(ln *line, waivedShown exact.Number, on civil.Date) []payable {
	notHeld := ln.awarded.Sub(l.heldOn(ln, on))
	closed := ln.settled().Add(waivedShown)
	waivedToShow := ln.waivedAsOf(on).Sub(waivedShown)

	var payables []payable
	for _, t := range ln.tranches {
		amount := take(&notHeld, t.amount)
		closedPart := take(&closed, amount)
		p := payable{line: ln, tranche: t, gross: amount.Sub(closedPart)}
		p.waived = take(&waivedToShow, p.gross)
		if p.gross.Sign() > 0 && t.payableFrom() <= on && l.Selection.hasTranche(ln, t) {
			l.setStatus(&p, t, on)
			payables = append(payables, p)
		}
	}
	return payables
}

// waivedAlreadyShown returns the waived part of each line that is no longer on the register. A waived
// amount is shown there until a payment is made on its line, or on a line that its money has since left.
func (l *Ledger) waivedAlreadyShown(on civil.Date) map[*line]exact.Number {
	type personPeriod struct {
		personUnit
		period string
	}
	shown := map[*line]exact.Number{}
	// moved is what was shown with a payment, and is no longer waived on that payment's line.
	moved := map[personPeriod]exact.Number{}

	for _, ln := range l.lines {
		if len(ln.payments) == 0 {
			continue
		}
		atLastPayment := ln.payments[len(ln.payments)-1].waivedSoFar
		shown[ln] = take(&atLastPayment, ln.waivedAsOf(on))
		key := personPeriod{ln.personUnit, ln.period}
		moved[key] = moved[key].Add(atLastPayment)
	}
	for _, ln := range l.lines {
		key := personPeriod{ln.personUnit, ln.period}
		remaining, found := moved[key]
		if !found {
			continue
		}
		part := take(&remaining, ln.waivedAsOf(on).Sub(shown[ln]))
		shown[ln] = shown[ln].Add(part)
		moved[key] = remaining
	}
	return shown
}

// setStatus sets a payable's status, time limit and clause. It is ready, and due by its tranche's terms,
// unless its person has died or has to consent.
func (l *Ledger) setStatus(p *payable, t *tranche, on civil.Date) {
	*p = p.asReady()
	if p.owed().IsZero() {
		return
	}
	if l.People.hasDied(p.line.person, on) {
		p.status = awaitingHeirs
		p.clause = t.terms.GetHeirsClause()
		p.timeLimit = TimeLimit{}
		return
	}
	l.followConsentRule(p, t, on)
}

// asReady returns the payable as one that is ready, and due by its tranche's terms.
func (p payable) asReady() payable {
	terms := p.tranche.terms
	p.status = ready
	p.clause = terms.GetDueClause()
	p.timeLimit = TimeLimit{
		Calendar: terms.GetCalendar(),
		Start:    dateOf(terms.GetDue()),
		Length:   workdays.Term{WorkingDays: int(terms.GetDueWorkingDays()), RollsBack: terms.GetDueRollsBack()},
	}
	if terms.GetDueRollsBack() {
		p.timeLimit.NotBefore = p.tranche.payableFrom()
	}
	return p
}

// followConsentRule makes remuneration wait for a notice or a consent, if its person has ever waived pay and
// its terms require them.
func (l *Ledger) followConsentRule(p *payable, t *tranche, on civil.Date) {
	rule := t.terms.GetConsent()
	waived := l.lastWaiverDate(p.line.person, on)
	if rule == nil || waived == 0 || t.terms.GetReimbursement() {
		return
	}

	notified := l.earliestDate(t.notices, civil.Window{From: civil.Earliest, To: on})
	// A consent counts only if it follows both the notice and the latest waiver.
	consented := l.earliestDate(t.consents, civil.Window{From: max(waived, notified), To: on})
	switch {
	case rule.GetNotice() && notified == 0:
		p.status = awaitingNotice
		p.clause = rule.GetClause()
	case consented == 0:
		p.status = awaitingConsent
		p.clause = rule.GetClause()
	case rule.Days != nil: // the time to pay runs from the consent
		p.timeLimit.Start = consented
		p.timeLimit.Length = workdays.Term{Days: int(rule.GetDays())}
		p.clause = rule.GetClause()
	}
}

// lastWaiverDate returns the day of a person's latest waiver up to a day, or no date.
func (l *Ledger) lastWaiverDate(person string, on civil.Date) civil.Date {
	var last civil.Date
	for _, w := range l.Waivers {
		date := dateOf(w.GetDate())
		if l.CurrentID(w.GetPerson()) == person && date <= on {
			last = max(last, date)
		}
	}
	return last
}
