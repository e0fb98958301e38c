package ledger

import (
	"cmp"
	"slices"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Recover records the return of an overpayment that could not be set off, as one transfer from each who got
// it, with any VAT that is recoverable. They return the net amount at the rate at which it was paid, and negative
// tax entries take back the rest.
//
// The amount is before tax and in the lines' own currency; nil recovers all of it. from is a payee's name, the
// person's id for their own part, or "" for everybody.
func (l *Ledger) Recover(a Action, amount *exact.Number, from string) error {
	isFrom := func(route *payoutv1.Remittance) bool { return from == "" || from == cmp.Or(route.GetPayee(), a.Person) }
	overpaid := map[*line][]taxedIncome{}
	var total exact.Number
	var lines []*line
	for _, ln := range l.linesIn(a.Scope) {
		parts := lists.Filter(ln.latestPaid(ln.overpaid()), func(t taxedIncome) bool { return isFrom(t.payment.GetRemittance()) })
		if len(parts) > 0 && ln.unit.IsMoney() {
			overpaid[ln] = parts
			total = total.Add(totalIncome(parts))
			lines = append(lines, ln)
		}
	}
	if err := l.checkRecoveryAmount(a, lines, amount, total); err != nil {
		return err
	}

	var returned []remittance
	remaining := *cmp.Or(amount, &total)
	book := l.taxBook.clone()
	for _, ln := range lines {
		gross := take(&remaining, totalIncome(overpaid[ln]))
		parts := ln.latestPaid(gross)
		if from != "" {
			parts = firstOf(overpaid[ln], gross)
		}
		returned = append(returned, l.returnsOf(book, ln, parts)...)
	}
	returned = append(returned, l.vatToReturn(returned, func(r remittance) bool {
		inScope := a.contains(r.line.lineKey) && (amount == nil || hasLine(returned, r.line))
		return inScope && isFrom(r.route)
	})...)
	if len(returned) == 0 {
		return l.errNothingOverpaid(a, from)
	}

	numbers := transferNumbers{}
	for _, r := range returned {
		if paid := l.firstPaymentDate(r.line); a.Date < paid {
			return fault.Invalid("date", phrase.Format("paying.recovery_too_early", phrase.Args{
				"Date": a.Date.String(),
				"Paid": paid.String(),
			}))
		}
		l.addRemittance(kindRecovery, r, a, &payoutv1.Entry{Payment: l.transferOf(r, numbers)})
	}
	return nil
}

func (l *Ledger) checkRecoveryAmount(a Action, lines []*line, amount *exact.Number, overpaid exact.Number) error {
	if amount == nil || len(lines) == 0 {
		return nil
	}
	if err := checkAmount(a, lines, *amount, overpaid); err != nil {
		return err
	}
	if amount.Cmp(overpaid) > 0 {
		unit := lines[0].unit
		return fault.Precondition(ExceedsOwed, l.withUnit(lines[0], phrase.Compose("paying.recovery_too_large",
			phrase.Args{"Amount": unit.Format(*amount), "Overpaid": unit.Format(overpaid)},
			phrase.Parts{"Scope": a.ScopeText()})))
	}
	return nil
}

func (l *Ledger) errNothingOverpaid(a Action, from string) error {
	if from == "" {
		return fault.Precondition(NothingToDo, phrase.Compose("paying.no_overpayment", nil, phrase.Parts{
			"Scope": a.ScopeText(),
		}))
	}
	names := lists.Map(l.moneyOut(), func(r remittance) string { return cmp.Or(r.route.GetPayee(), a.Person) })
	names = slices.DeleteFunc(names, func(name string) bool { return name == from })
	return fault.Precondition(NothingToDo, phrase.Compose("remittance.nothing_from_payee",
		phrase.Args{"Payee": from},
		phrase.Parts{"Scope": a.ScopeText(), "Suggestion": phrase.Suggest(from, names)}))
}

// latestPaid returns the last of what was paid on a line, up to a gross amount. Plain money that bore no tax
// comes last, with no treatment.
func (ln *line) latestPaid(gross exact.Number) []taxedIncome {
	if gross.IsZero() {
		return nil
	}
	parts := ln.takeLatest(gross, ln.settled())
	if untaxed := gross.Sub(totalIncome(parts)); untaxed.Sign() > 0 {
		parts = append(parts, taxedIncome{income: untaxed})
	}
	return parts
}

// firstOf returns the beginning of a list, up to an amount of income.
func firstOf(list []taxedIncome, amount exact.Number) []taxedIncome {
	var parts []taxedIncome
	for _, paid := range list {
		if income := take(&amount, paid.income); income.Sign() > 0 {
			parts = append(parts, paid.part(income))
		}
	}
	return parts
}

// returnsOf returns the negative remittances that bring back some of a line's money: one for all that was
// plain, and one for each other payment. The line's present terms do not matter.
func (l *Ledger) returnsOf(book taxBook, ln *line, parts []taxedIncome) []remittance {
	var returns []remittance
	plain := remittance{line: ln}
	for _, paid := range parts {
		if paid.payment == nil {
			plain.gross = plain.gross.Sub(paid.income)
			if paid.table != "" {
				plain.taxes = append(plain.taxes, l.refund(book, plain.taxpayer(), paid))
			}
			continue
		}

		r := l.remittanceOf(ln, paid).negated()
		for i, taxed := range r.taxes {
			r.taxes[i] = l.refund(book, r.taxpayer(), taxed.negated())
		}
		r.bank.tax = totalTax(r.taxes)
		if r.route.GetConversion() == nil {
			r.tax = r.bank.tax
		}
		returns = append(returns, r)
	}

	if !plain.gross.IsZero() {
		plain.tax = totalTax(plain.taxes)
		plain.bank = bankSums{gross: plain.gross, tax: plain.tax}
		returns = append(returns, plain)
	}
	return returns
}

// recoverableTax returns the tax within what is overpaid on a line, in the line's currency.
func (l *Ledger) recoverableTax(book taxBook, ln *line) exact.Number {
	var sum exact.Number
	for _, r := range l.returnsOf(book, ln, ln.latestPaid(ln.overpaid())) {
		sum = sum.Sub(r.tax)
	}
	return sum
}

// vatToReturn returns the VAT that comes back apart from some returned pay. Pay comes back with the VAT that
// it went out with. If some of that has been returned before, a positive remittance takes it off again.
func (l *Ledger) vatToReturn(returned []remittance, include func(remittance) bool) []remittance {
	var remittances []remittance
	withPay := map[transferKey]exact.Number{}
	for _, r := range returned {
		withPay[r.transferKey()] = withPay[r.transferKey()].Sub(r.bank.vat)
	}
	for _, r := range lists.Filter(l.vatDifferences(returned), include) {
		if r.bank.vat.Sign() > 0 {
			left := withPay[r.transferKey()]
			r.bank.vat = take(&left, r.bank.vat)
			withPay[r.transferKey()] = left
		}
		if !r.bank.vat.IsZero() {
			remittances = append(remittances, r)
		}
	}
	return remittances
}

func hasLine(remittances []remittance, ln *line) bool {
	return slices.ContainsFunc(remittances, func(r remittance) bool { return r.line == ln })
}

// allReturns returns the remittances that would recover all that is overpaid.
func (l *Ledger) allReturns() []remittance {
	var returns []remittance
	book := l.taxBook.clone()
	for _, ln := range l.lines {
		if ln.unit.IsMoney() {
			returns = append(returns, l.returnsOf(book, ln, ln.latestPaid(ln.overpaid()))...)
		}
	}
	return append(returns, l.vatToReturn(returns, func(r remittance) bool { return hasLine(returns, r.line) })...)
}

// describeReturns says who is to transfer how much.
func (l *Ledger) describeReturns(returns []remittance) phrase.Text {
	var texts []phrase.Text
	for _, transfer := range lists.GroupBy(returns, remittance.transferKey) {
		net := exact.Sum(lists.Map(transfer, func(r remittance) exact.Number { return r.bank.net() })...)
		first := transfer[0]
		texts = append(texts, phrase.Format("remittance.to_return", phrase.Args{
			"Recipient": l.recipientName(first),
			"Amount":    first.currency().Format(net.Neg()),
			"Currency":  string(first.currency()),
		}))
	}
	return phrase.Join(texts, ", ")
}
