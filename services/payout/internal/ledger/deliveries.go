package ledger

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// A delivery or a return of units is a transfer, as a payment is, and is reversed and redated in the same
// way. It has no tax entries.

// unitLinesIn lists the lines of a scope that are not in money.
func (l *Ledger) unitLinesIn(scope Scope) []*line {
	return lists.Filter(l.linesIn(scope), (*line).isCount)
}

// deliverables is payables for units: what has vested and is payable by a day, and is neither delivered, held
// nor suspended.
func (l *Ledger) deliverables(scope Scope, on civil.Date) []payable {
	var all []payable
	for _, ln := range l.unitLinesIn(scope) {
		if _, suspended := l.suspension(ln); !suspended {
			all = append(all, l.deliverablesOfLine(ln, on)...)
		}
	}
	slices.SortStableFunc(all, byPersonAndDue)
	return all
}

// deliverablesOfLine lays the line's tranches over its parts, both oldest first. A piece waits for its part
// to vest and for its tranche to be payable, and is not due before it vests.
func (l *Ledger) deliverablesOfLine(ln *line, on civil.Date) []payable {
	parts := ln.parts()
	delivered := ln.settled()
	free := ln.unsettled().Sub(ln.waived).Sub(l.heldOn(ln, on))

	var pieces []payable
	for _, t := range ln.tranches {
		inTranche := t.amount
		for i := range parts {
			part := &parts[i]
			amount := take(&part.Amount, inTranche)
			inTranche = inTranche.Sub(amount)
			undelivered := amount.Sub(take(&delivered, amount))
			if !vestsBy(on)(*part) || t.payableFrom() > on {
				continue
			}

			p := payable{line: ln, tranche: t, gross: take(&free, undelivered)}
			if p.gross.IsZero() {
				continue
			}
			l.setStatus(&p, t, on)
			if p.timeLimit.Start != 0 {
				p.timeLimit = p.timeLimit.noSoonerThan(part.Date)
			}
			pieces = append(pieces, p)
		}
	}
	return pieces
}

// Deliver records one transfer of each unit to each person in a scope, or to a person's heir. It takes the
// earliest due first. A nil amount delivers all that is ready.
func (l *Ledger) Deliver(a Action, amount *exact.Number, heir string) error {
	status, err := l.statusToSettle(a, heir)
	if err != nil {
		return err
	}
	all := l.deliverables(a.Scope, a.Date)
	pieces := withStatus(all, status)
	remaining := totalOwed(pieces)
	if amount != nil {
		if err := checkCount(lists.Map(pieces, func(p payable) *line { return p.line }), *amount); err != nil {
			return err
		}
	}
	if len(pieces) == 0 || amount != nil && amount.Cmp(remaining) > 0 {
		return l.whyNotDeliverable(a, all, remaining)
	}
	if amount != nil {
		remaining = *amount
	}

	counts := map[*line]exact.Number{}
	for _, p := range pieces {
		counts[p.line] = counts[p.line].Add(take(&remaining, p.gross))
	}
	numbers := map[personUnit]int64{}
	for _, p := range lists.DistinctBy(pieces, func(p payable) *line { return p.line }) {
		if counts[p.line].IsZero() {
			continue
		}
		recipient := p.line.personUnit
		numbers[recipient] = cmp.Or(numbers[recipient], l.nextSequence())
		e := &payoutv1.Entry{Payment: numbers[recipient], Heir: heir, Reference: a.Reference, Clause: p.clause}
		l.addEntry(kindDelivery, p.line.lineKey, a.Date, counts[p.line], e)
	}
	return nil
}

// checkCount refuses a count that could be of several units, or that splits one.
func checkCount(lines []*line, count exact.Number) error {
	for _, ln := range lines {
		if ln.unit != lines[0].unit {
			return fault.Invalid("component", phrase.Format("delivery.several_units", phrase.Args{
				"Unit":  string(lines[0].unit),
				"Other": string(ln.unit),
			}))
		}
	}
	for _, ln := range lines {
		if !measure.IsMultiple(count, ln.step()) {
			return fault.Invalid("amount", phrase.Format("delivery.splits_unit", phrase.Args{
				"Amount": count.String(),
				"Unit":   string(ln.unit),
				"Step":   ln.step().String(),
			}))
		}
	}
	return nil
}

// whyNotDeliverable returns the refusal of a delivery, with the first reason that it finds. pieces are all
// those in its scope, and available is how many could have been delivered.
func (l *Ledger) whyNotDeliverable(a Action, pieces []payable, available exact.Number) error {
	scope := a.ScopeText()
	if a.Person == "" {
		scope = phrase.Verbatim(l.Company)
	}
	lead := phrase.Compose("delivery.nothing", phrase.Args{"Date": a.Date.String()}, phrase.Parts{"Scope": scope})
	if !available.IsZero() {
		lead = phrase.Compose("delivery.too_many",
			phrase.Args{"Date": a.Date.String(), "Available": available.String()},
			phrase.Parts{"Scope": scope})
	}
	refuse := func(reason fault.Reason, why phrase.Text) error {
		return fault.Precondition(reason, lead.Plus(": ", why))
	}

	lines := l.unitLinesIn(a.Scope)
	for _, ln := range lines {
		if ln.held.Add(ln.outstanding()).Sign() <= 0 {
			continue
		}
		if l.heldOn(ln, a.Date).Cmp(ln.cancelled) > 0 {
			return refuse(AmountHeld, phrase.Format("delivery.held", phrase.Args{"Component": ln.component, "Period": ln.period}))
		}
		if why, suspended := l.suspension(ln); suspended {
			return refuse(NeedsApproval, l.keptBackText(ln, why))
		}
	}
	for _, p := range pieces {
		switch {
		case p.status == awaitingNotice:
			return refuse(NeedsNotice, phrase.Format("delivery.needs_notice", phrase.Args{"Clause": p.clause}))
		case p.status == awaitingConsent:
			return refuse(NeedsConsent, phrase.Format("delivery.needs_consent", phrase.Args{"Clause": p.clause}))
		case p.status == awaitingHeirs && available.IsZero():
			return refuse(NeedsHeir, phrase.Format("delivery.needs_heir", phrase.Args{"Person": p.line.person}))
		}
	}

	reason := ExceedsOwed
	if a.Person == "" {
		reason = NothingToDo
	}
	if len(lines) == 0 {
		return refuse(reason, phrase.Compose("delivery.nothing_granted", nil, phrase.Parts{"Suggestion": l.suggestSpelling(a.Scope)}))
	}
	return refuse(reason, phrase.New("delivery.no_more"))
}

// Return records that units came back. With a nil amount they are all that were delivered above what the
// person is to keep. A count may also take in units that were delivered before they had vested.
func (l *Ledger) Return(a Action, amount *exact.Number) error {
	returnable := func(ln *line) exact.Number {
		if amount == nil {
			return ln.overpaid()
		}
		return exact.Max(ln.overpaid(), ln.deliveredAhead(max(a.Date, l.Today)))
	}
	lines := lists.Filter(l.unitLinesIn(a.Scope), func(ln *line) bool { return returnable(ln).Sign() > 0 })
	if len(lines) == 0 {
		return fault.Precondition(NothingToDo, phrase.Compose("delivery.nothing_to_return", nil, phrase.Parts{"Scope": a.ScopeText()}))
	}
	var remaining exact.Number
	for _, ln := range lines {
		remaining = remaining.Add(returnable(ln))
		if err := l.checkReturnDate(ln, a.Date); err != nil {
			return err
		}
	}
	if amount != nil {
		if err := checkCount(lines, *amount); err != nil {
			return err
		}
		if amount.Cmp(remaining) > 0 {
			return fault.Precondition(ExceedsOwed, phrase.Compose("delivery.return_too_large",
				phrase.Args{"Amount": amount.String(), "Returnable": remaining.String()},
				phrase.Parts{"Scope": a.ScopeText()}))
		}
		remaining = *amount
	}

	// What the person is not to keep at all comes back first.
	number := l.nextSequence()
	for _, limit := range []func(*line) exact.Number{(*line).overpaid, returnable} {
		for _, ln := range lines {
			if count := take(&remaining, limit(ln)); !count.IsZero() {
				l.addEntry(kindReturn, ln.lineKey, a.Date, count.Neg(), &payoutv1.Entry{Payment: number, Reference: a.Reference})
			}
		}
	}
	l.Reconcile()
	return nil
}

// deliveredAhead returns how many more of the line's units are delivered than have vested by a day.
func (ln *line) deliveredAhead(day civil.Date) exact.Number {
	return atLeastZero(ln.settled().Sub(sumOfParts(ln.parts(), vestsBy(day))))
}

func (l *Ledger) checkReturnDate(ln *line, date civil.Date) error {
	delivered := l.firstPaymentDate(ln)
	if date >= delivered {
		return nil
	}
	return fault.Invalid("date", phrase.Format("delivery.return_too_early", phrase.Args{
		"Date":      date.String(),
		"Delivered": delivered.String(),
	}))
}

// redateDelivery corrects the day of a delivery or a return. It refuses one that would have units handed over
// before they had vested or were payable, unless that only makes an early delivery later.
func (l *Ledger) redateDelivery(number int64, a Action) error {
	entries := lists.Filter(l.entries, func(e *payoutv1.Entry) bool { return e.GetPayment() == number })
	if l.reversed[number] {
		return fault.Precondition(NothingToDo, phrase.Format("redating.reversed", phrase.Args{
			"Payment": strconv.FormatInt(number, 10),
		}))
	}
	movesBack := a.Date < l.dateOfEntry(number)
	for _, e := range entries {
		l.addRedating(e, a)
	}

	for _, e := range entries {
		ln := l.lineByEntry[e.GetSequence()]
		if e.GetKind() == kindReturn {
			if err := l.checkReturnDate(ln, a.Date); err != nil {
				return err
			}
			continue
		}
		if movesBack && l.isDeliveredTooSoon(ln.person, a.Date) {
			return fault.Invalid("date", phrase.Format("delivery.before_vesting", phrase.Args{
				"Date":      a.Date.String(),
				"Component": ln.component,
				"Period":    ln.period,
			}))
		}
		if returned := l.firstReturnDate(ln); returned != 0 && returned < l.firstPaymentDate(ln) {
			return l.checkReturnDate(ln, returned)
		}
	}
	return nil
}

// isDeliveredTooSoon reports whether the units that a person got on a day include some that had not vested or
// were not payable by then.
func (l *Ledger) isDeliveredTooSoon(person string, day civil.Date) bool {
	lines := l.unitLinesIn(Scope{Person: person})
	before, after := l.deliveredBy(lines, day.AddDays(-1)), l.deliveredBy(lines, day)
	return slices.ContainsFunc(lines, func(ln *line) bool {
		if after[ln].Cmp(before[ln]) <= 0 || len(ln.tranches) == 0 {
			return false
		}
		kept := exact.Min(after[ln], ln.everVesting())
		return day < ln.tranches[0].payableFrom() || kept.Cmp(sumOfParts(ln.scheduled(), vestsBy(day))) > 0
	})
}

// firstReturnDate returns the day of a line's earliest return that has not been reversed, or no date.
func (l *Ledger) firstReturnDate(ln *line) civil.Date {
	var sequences []int64
	for _, e := range ln.transfers {
		if e.GetKind() == kindReturn && !l.reversed[e.GetPayment()] {
			sequences = append(sequences, e.GetSequence())
		}
	}
	return l.earliestDate(sequences, civil.Always())
}

// deliveredBy returns what had been delivered on each of some lines by a day, less what had come back. A later
// transfer comes off the line that it counts on now, which after a set-off is not the one that it was made on.
func (l *Ledger) deliveredBy(lines []*line, day civil.Date) map[*line]exact.Number {
	delivered := map[*line]exact.Number{}
	for _, ln := range lines {
		delivered[ln] = ln.settled()
		for _, e := range ln.transfers {
			if !l.reversed[e.GetPayment()] && l.dateOfEntry(e.GetSequence()) > day {
				delivered[ln] = delivered[ln].Sub(amountOf(e))
			}
		}
	}
	// Lines are in the order of their first awards, which is nearly always the way that set-offs go.
	for _, ln := range lines {
		shortfall := delivered[ln].Neg()
		if shortfall.Sign() <= 0 {
			continue
		}
		for _, other := range lines {
			delivered[other] = delivered[other].Sub(take(&shortfall, ln.setOffTo[other]))
		}
		delivered[ln] = zero
	}
	for ln, count := range delivered {
		delivered[ln] = atLeastZero(count)
	}
	return delivered
}

// applyTransferOfUnits applies a delivery or a return.
func (ln *line) applyTransferOfUnits(e *payoutv1.Entry, amount exact.Number) {
	ln.paid = ln.paid.Add(amount)
	ln.transfers = append(ln.transfers, e)
	if e.GetKind() == kindDelivery {
		ln.payments = append(ln.payments, linePayment{number: e.GetPayment(), entry: e.GetSequence()})
	}
}

// DeliveryDeadlines returns the deliveries, and their notices, that are not done on a day.
func (l *Ledger) DeliveryDeadlines(on civil.Date) []Deadline {
	type sameDeadline struct {
		line   *line
		status payoutv1.PayStatus
		limit  TimeLimit
	}
	var deadlines []Deadline
	keyOf := func(p payable) sameDeadline { return sameDeadline{p.line, p.status, p.timeLimit} }
	for _, pieces := range lists.GroupBy(l.deliverables(Scope{}, on), keyOf) {
		p := pieces[0]
		d := l.deadlineOf(p, recipientPart{owed: totalOwed(pieces)})
		d.Unit = p.line.unit.Counted()
		if d.GetKind() == payoutv1.DeadlineKind_DEADLINE_KIND_PAYMENT {
			d.Kind = payoutv1.DeadlineKind_DEADLINE_KIND_DELIVERY
		}
		deadlines = append(deadlines, d)
	}
	return deadlines
}
