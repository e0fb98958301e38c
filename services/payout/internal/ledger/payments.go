package ledger

import (
	"slices"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// A transfer is one movement of money to or from one recipient, in one currency. It has a payment or a recovery entry for each
// line that it touches, each followed by its tax entries. All of them have the transfer's number in their
// Payment field, and that number is the sequence of the first.

// Pay records a payment of one person's pay, or an heir's part of it, as one transfer for each recipient and
// currency. It pays the earliest due first. The amount is before tax and in the lines' own currency; nil pays
// all that is ready.
func (l *Ledger) Pay(a Action, amount *exact.Number, heir string) error {
	status, err := l.statusToSettle(a, heir)
	if err != nil {
		return err
	}
	all := l.dividedPayables(a.Scope, a.Date)
	candidates := withStatus(all, status)
	toPay, lacking := l.withRates(candidates, a.Date)
	available := totalOwed(toPay)

	if amount != nil {
		lines := lists.Map(candidates, func(p payable) *line { return p.line })
		if err := checkAmount(a, lines, *amount, available); err != nil {
			return err
		}
	}
	tooMuch := amount != nil && amount.Cmp(available) > 0
	// A payment of zero closes lines that are waived in full, but it is not what a payer means while others wait.
	onlyWaived := available.IsZero() && totalOwed(all).Sign() > 0
	switch {
	case tooMuch || onlyWaived:
		toPay = nil
	case amount != nil:
		toPay = instalment(toPay, *amount)
	}

	paid, err := l.addPayments(toPay, a, status, heir, amount == nil)
	switch {
	case err != nil:
		return err
	case !paid && len(lacking) > 0:
		return errMissingRate(lacking[0])
	case !paid:
		return l.whyNotPayable(a, all, available, amount)
	}
	l.warnOfUnconverted(&l.warnings, lacking)
	return nil
}

// checkAmount refuses an amount that could be in either of two currencies, or that is finer than its own. All that
// is available is never too fine, since storage format 1 kept hundredths of every currency.
func checkAmount(a Action, lines []*line, amount, available exact.Number) error {
	if len(lines) == 0 {
		return nil
	}
	unit := lines[0].unit
	if i := slices.IndexFunc(lines, func(ln *line) bool { return ln.unit != unit }); i >= 0 {
		field := "component"
		if a.Period == "" && lines[i].period != lines[0].period {
			field = "period"
		}
		return fault.Invalid(field, phrase.Format("paying.several_currencies", phrase.Args{
			"Person": a.Person,
			"First":  string(unit),
			"Second": string(lines[i].unit),
		}))
	}
	if err := check.Decimals(amount, unit); err != nil && amount.Cmp(available) != 0 {
		return fault.Invalid("amount", phrase.Of(err))
	}
	return nil
}

// instalment returns the first of some payables, up to an amount.
func instalment(payables []payable, amount exact.Number) []payable {
	var first []payable
	for _, p := range payables {
		part := take(&amount, p.owed())
		// When the amount has run out, later ones that are waived in full are still closed.
		if !part.IsZero() || p.owed().IsZero() {
			first = append(first, p.reducedTo(part))
		}
	}
	return first
}

// statusToSettle returns the status of what a person is handed, or their heir if one is named.
func (l *Ledger) statusToSettle(a Action, heir string) (payoutv1.PayStatus, error) {
	switch {
	case heir == "":
		return ready, nil
	case l.People.hasDied(a.Person, a.Date):
		return awaitingHeirs, nil
	}
	return 0, fault.Precondition(NotAllowed, phrase.Format("paying.no_heir", phrase.Args{
		"Person": a.Person,
		"Status": statusDeceased,
		"Date":   a.Date.String(),
	}))
}

// PayRegister pays the ready rows of a day's register, as one transfer for each person, recipient and currency.
func (l *Ledger) PayRegister(on civil.Date, reference string) error {
	toPay, lacking := l.withRates(withStatus(l.dividedPayables(Scope{}, on), ready), on)
	const allVAT = true
	paid, err := l.addPayments(toPay, Action{Date: on, Reference: reference}, ready, "", allVAT)
	switch {
	case err != nil:
		return err
	case !paid && len(lacking) > 0:
		return errMissingRate(lacking[0])
	case !paid:
		return fault.Precondition(NothingToDo, phrase.Format("paying.empty_register", phrase.Args{
			"Company": l.Company,
			"Date":    on.String(),
		}))
	}
	l.warnOfUnconverted(&l.warnings, lacking)
	return nil
}

func errMissingRate(p unconverted) error {
	return fault.Precondition(MissingRate, phrase.Compose("conversion.cannot_pay",
		phrase.Args{"Person": p.line.person, "Component": p.line.component, "Period": p.line.period},
		phrase.Parts{"Fact": phrase.FromProto(p.missing.GetDescription())}))
}

// addPayments pays some payables that have one status, and the VAT that is owed apart: on their own lines, or
// with allVAT on any line in the action's scope. It reports whether there was anything to pay.
func (l *Ledger) addPayments(payables []payable, a Action, status payoutv1.PayStatus, heir string, allVAT bool) (bool, error) {
	d := l.newDraft(a.Date)
	var clauses []string
	for _, p := range payables {
		remittances, err := d.pay(p)
		if err != nil {
			return false, err
		}
		clauses = append(clauses, slices.Repeat([]string{p.clause}, len(remittances))...)
	}
	vat := d.payVAT(func(r remittance) bool {
		return d.statusOfVAT(r) == status && a.contains(r.line.lineKey) && (allVAT || hasLine(d.remittances, r.line))
	})
	for _, r := range vat {
		clauses = append(clauses, r.line.terms.GetVat().GetClause())
	}

	numbers := transferNumbers{}
	for i, r := range d.remittances {
		// A payable is as of the day of payment, and does not count a waiver that is dated later.
		if r.gross.Cmp(atLeastZero(r.line.outstanding())) > 0 {
			return false, fault.Precondition(ExceedsOwed, phrase.Format("paying.waived_later", phrase.Args{
				"Person":    r.line.person,
				"Component": r.line.component,
				"Period":    r.line.period,
				"Date":      a.Date.String(),
			}))
		}
		l.addRemittance(kindPayment, r, a, &payoutv1.Entry{Payment: l.transferOf(r, numbers), Heir: heir, Clause: clauses[i]})
	}
	return len(d.remittances) > 0, nil
}

// whyNotPayable returns the refusal of a payment, with the first reason that it finds. payables are all those
// in the payment's scope, and available is how much of them could have been paid.
func (l *Ledger) whyNotPayable(a Action, payables []payable, available exact.Number, amount *exact.Number) error {
	lead := phrase.Compose("paying.nothing",
		phrase.Args{"Date": a.Date.String()},
		phrase.Parts{"Scope": a.ScopeText()})
	lines := lists.Filter(l.linesIn(a.Scope), (*line).isMoney)
	if len(lines) == 0 && len(l.unitLinesIn(a.Scope)) > 0 {
		return fault.Precondition(ExceedsOwed, lead.Plus(": ", phrase.New("delivery.not_paid")))
	}
	if amount != nil {
		sample := &line{}
		switch {
		case len(payables) > 0:
			sample = payables[0].line
		case len(lines) > 0:
			sample = lines[0]
		}
		lead = l.withUnit(sample, phrase.Compose("paying.too_much",
			phrase.Args{"Amount": sample.unit.Format(*amount), "Available": sample.unit.Format(available), "Date": a.Date.String()},
			phrase.Parts{"Scope": a.ScopeText()}))
	}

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
