package ledger

import (
	"slices"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// A transfer is one movement of money to or from a person. It has a payment or a recovery entry for each
// line that it touches, each followed by its tax entries. All of them have the transfer's number in their
// Payment field, and that number is the sequence of the first.

// Pay records one transfer, to the person or to an heir, and pays the earliest due first. The amount is
// before tax; nil pays all that is ready.
func (l *Ledger) Pay(a Action, amount *exact.Number, heir string) error {
	status := ready
	if heir != "" {
		if !l.People.hasDied(a.Person, a.Date) {
			return fault.Precondition(NotAllowed, phrase.Format("paying.no_heir", phrase.Args{
				"Person": a.Person,
				"Status": statusDeceased,
				"Date":   a.Date.String(),
			}))
		}
		status = awaitingHeirs
	}
	all := l.payables(a.Scope, a.Date)
	toPay := withStatus(all, status)
	available := totalOwed(toPay)

	tooMuch := amount != nil && amount.Cmp(available) > 0
	// A payment of zero closes lines that are waived in full, but it is not what a payer means while others wait.
	onlyWaived := available.IsZero() && totalOwed(all).Sign() > 0
	if tooMuch || len(toPay) == 0 || onlyWaived {
		return l.whyNotPayable(a, all, available, amount)
	}

	remaining := available
	if amount != nil {
		inOtherCurrency := func(p payable) bool { return p.line.unit != toPay[0].line.unit }
		if slices.ContainsFunc(toPay, inOtherCurrency) {
			return fault.Invalid("period", phrase.Format("paying.several_currencies", phrase.Args{"Person": a.Person}))
		}
		remaining = *amount
	}

	number := l.nextSequence()
	for _, p := range toPay {
		part := take(&remaining, p.owed())
		if part.IsZero() && !p.owed().IsZero() {
			continue // the amount has run out, though later ones that are waived in full are still closed
		}
		if err := l.addPayment(p, a, part, number, heir); err != nil {
			return err
		}
	}
	return nil
}

// PayRegister pays the ready rows of a day's register, as one transfer for each person and currency.
func (l *Ledger) PayRegister(on civil.Date, reference string) error {
	toPay := withStatus(l.payables(Scope{}, on), ready)
	if len(toPay) == 0 {
		return fault.Precondition(NothingToDo, phrase.Format("paying.empty_register", phrase.Args{
			"Company": l.Company,
			"Date":    on.String(),
		}))
	}

	a := Action{Date: on, Reference: reference}
	numbers := map[personUnit]int64{}
	for _, p := range toPay {
		payee := p.line.personUnit
		if numbers[payee] == 0 {
			numbers[payee] = l.nextSequence()
		}
		if err := l.addPayment(p, a, p.owed(), numbers[payee], ""); err != nil {
			return err
		}
	}
	return nil
}

// addPayment pays a gross amount of a payable, as a payment entry for the net amount and then its tax.
func (l *Ledger) addPayment(p payable, a Action, gross exact.Number, number int64, heir string) error {
	ln := p.line
	// The payable is as of the day of payment, and does not count a waiver that is dated later.
	if gross.Cmp(ln.outstanding()) > 0 {
		return fault.Precondition(ExceedsOwed, phrase.Format("paying.waived_later", phrase.Args{
			"Person":    ln.person,
			"Component": ln.component,
			"Period":    ln.period,
			"Date":      a.Date.String(),
		}))
	}

	var taxed []taxedIncome
	if heir == "" { // an inheritance is not the heir's income, so it bears no tax
		var err error
		taxed, err = l.withholdTax(l.taxBook.clone(), ln, a.Date, gross)
		if err != nil {
			return err
		}
	}

	net := gross.Sub(totalTax(taxed))
	e := &payoutv1.Entry{Payment: number, Heir: heir, Reference: a.Reference, Clause: p.clause}
	l.addEntry(kindPayment, ln.lineKey, a.Date, net, e)
	l.addTax(ln, a, number, taxed...)
	return nil
}

// addTax adds a transfer's tax entries on a line.
func (l *Ledger) addTax(ln *line, a Action, number int64, taxed ...taxedIncome) {
	for _, t := range taxed {
		e := &payoutv1.Entry{Payment: number, TaxBase: t.taxBase(), Reference: a.Reference}
		l.addEntry(kindTax, ln.lineKey, a.Date, t.tax, e)
	}
}

// whyNotPayable returns the refusal of a payment, with the first reason that it finds. payables are all those
// in the payment's scope, and available is how much of them could have been paid.
func (l *Ledger) whyNotPayable(a Action, payables []payable, available exact.Number, amount *exact.Number) error {
	lead := phrase.Compose("paying.nothing",
		phrase.Args{"Date": a.Date.String()},
		phrase.Parts{"Scope": a.ScopeText()})
	if amount != nil {
		lead = phrase.Compose("paying.too_much",
			phrase.Args{"Amount": amount.Fixed(2), "Available": available.Fixed(2), "Date": a.Date.String()},
			phrase.Parts{"Scope": a.ScopeText()})
	}

	lines := l.linesIn(a.Scope)
	for _, ln := range lines {
		if ln.held.Add(ln.outstanding()).Sign() <= 0 {
			continue
		}
		if l.heldOn(ln, a.Date).Cmp(ln.cancelled) > 0 {
			return fault.Precondition(AmountHeld, phrase.Compose("paying.held",
				phrase.Args{"Component": ln.component, "Period": ln.period, "Clause": ln.holdClause()},
				phrase.Parts{"Refusal": lead}))
		}
		if why, suspended := l.suspension(ln); suspended {
			return fault.Precondition(NeedsApproval, phrase.Compose("paying.suspended",
				phrase.Args{"Component": ln.component, "Period": ln.period},
				phrase.Parts{"Refusal": lead, "Reason": why}))
		}
	}

	for _, p := range payables {
		switch {
		case p.status == awaitingNotice:
			return fault.Precondition(NeedsNotice, phrase.Compose("paying.needs_notice",
				phrase.Args{"Clause": p.clause},
				phrase.Parts{"Refusal": lead}))
		case p.status == awaitingConsent:
			return fault.Precondition(NeedsConsent, phrase.Compose("paying.needs_consent",
				phrase.Args{"Clause": p.clause},
				phrase.Parts{"Refusal": lead}))
		case p.status == awaitingHeirs && available.IsZero():
			return fault.Precondition(NeedsHeir, phrase.Compose("paying.needs_heir", nil, phrase.Parts{
				"Refusal": lead,
			}))
		}
	}

	if len(lines) == 0 {
		return fault.Precondition(ExceedsOwed, phrase.Compose("paying.nothing_awarded", nil, phrase.Parts{
			"Refusal":    lead,
			"Suggestion": l.suggestSpelling(a.Scope),
		}))
	}
	return fault.Precondition(ExceedsOwed, phrase.Compose("paying.no_more", nil, phrase.Parts{"Refusal": lead}))
}

// suggestSpelling offers a known id in place of the first of a scope's ids that no line has.
func (l *Ledger) suggestSpelling(scope Scope) phrase.Text {
	var known []string
	for _, ln := range l.lines {
		known = append(known, ln.person, ln.period, ln.component)
	}
	var unknown string
	for _, id := range []string{scope.Person, scope.Period, scope.Component} {
		if id != "" && !slices.Contains(known, id) {
			unknown = id
			break
		}
	}
	return phrase.Suggest(unknown, known)
}

// PeriodPaidIn returns the period in which a person has been paid for a meeting or a claim, or "".
func (l *Ledger) PeriodPaidIn(person, item string) string {
	for _, ln := range l.linesIn(Scope{Person: l.CurrentID(person)}) {
		if ln.item() == item && ln.settled().Sign() > 0 {
			return ln.period
		}
	}
	return ""
}

// firstPaymentDate returns the day of a line's earliest payment that has not been reversed, or no date.
func (l *Ledger) firstPaymentDate(ln *line) civil.Date {
	var sequences []int64
	for _, p := range ln.payments {
		sequences = append(sequences, p.entry)
	}
	return l.earliestDate(sequences, civil.Always())
}
