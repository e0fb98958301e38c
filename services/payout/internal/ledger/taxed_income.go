package ledger

import (
	"slices"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// A recovery gives back the tax that was withheld from the very money that is returned. A set-off may have
// moved that money to another line since it was paid, so this file tracks which line has it, in line.taxed.
// Money that was converted, split or given VAT is tracked in the same way, whether or not it was taxed.

// lineTax is taxed income on one line.
type lineTax struct {
	line *line
	taxedIncome
}

// remittance returns a plain one that has only this tax.
func (t lineTax) remittance() remittance {
	return remittance{line: t.line, taxes: []taxedIncome{t.taxedIncome}}
}

// applyTax adds a tax entry to its line and to the tax book.
func (l *Ledger) applyTax(ln *line, e *payoutv1.Entry, amount exact.Number) error {
	ln.withheld = ln.withheld.Add(amount)
	taxed, err := taxedIncomeOf(e)
	if err != nil {
		return err
	}
	if base := e.GetTaxBase(); base.GetCurrency() != "" { // the line has had this money from applyRemittance
		route := &payoutv1.Remittance{Payee: base.GetPayee(), OwnIncome: base.GetPayee() != "", Currency: base.GetCurrency()}
		l.taxBook.add(remittance{line: ln, route: route}.taxpayer(), taxed)
		l.rebalanceTaxedIncome(ln.personUnit)
		return nil
	}
	l.taxBook.add(taxpayer{personUnit: ln.personUnit}, taxed)

	isRedating := e.GetCorrects() != 0
	takesBack := taxed.income.Sign() < 0
	switch {
	case isRedating && takesBack: // the first of a pair takes the income off its old day
		l.redatedTax = l.removeTaxedIncome(ln, taxed.negated())
	case isRedating: // the second puts it back on the same lines, with the new day
		for _, t := range l.redatedTax {
			t.taxTreatment = taxed.taxTreatment
			t.line.taxed = addTaxedIncome(t.line.taxed, t.taxedIncome)
		}
	case takesBack: // a recovery or a reversal
		l.takeBackTaxedIncome(ln, taxed.negated())
	default: // a payment
		ln.taxed = addTaxedIncome(ln.taxed, taxed)
	}
	return nil
}

// takeBackTaxedIncome takes the money of a recovery or a reversal off the lines that have it.
func (l *Ledger) takeBackTaxedIncome(ln *line, taxed taxedIncome) {
	for _, t := range l.removeTaxedIncome(ln, taxed) {
		if t.line != ln {
			t.line.reversedSetOff = t.line.reversedSetOff.Add(t.income)
			l.hasReversedSetOff = true
		}
	}
	l.rebalanceTaxedIncome(ln.personUnit)
}

// removeTaxedIncome takes income off the line that it was paid on, or else off those that it has been set
// off to. It returns what it took from each.
func (l *Ledger) removeTaxedIncome(paidOn *line, taxed taxedIncome) []lineTax {
	var removed []lineTax
	remaining := taxed.income
	lines := append([]*line{paidOn}, l.linesIn(Scope{Person: paidOn.person})...)
	for _, ln := range lines {
		for _, onLine := range slices.Clone(ln.taxed) {
			if onLine.taxTreatment != taxed.taxTreatment || ln.unit != paidOn.unit {
				continue
			}
			part := onLine.part(take(&remaining, onLine.income))
			if part.income.Sign() > 0 {
				ln.taxed = addTaxedIncome(ln.taxed, part.negated())
				removed = append(removed, lineTax{ln, part})
			}
		}
	}
	return removed
}

// moveTaxedIncome moves the taxed income within an amount that has just been set off between lines.
func moveTaxedIncome(from, to *line, amount exact.Number) {
	moveParts(from, to, from.takeLatest(amount, from.settled().Add(amount)))
}

// moveParts moves some of the money that a line keeps to another, and returns how much that is.
func moveParts(from, to *line, parts []taxedIncome) exact.Number {
	for _, part := range parts {
		from.taxed = addTaxedIncome(from.taxed, part.negated())
		to.taxed = addTaxedIncome(to.taxed, part)
	}
	return totalIncome(parts)
}

// rebalanceTaxedIncome is needed after the reversal of a payment that had been set off. The reversal takes
// the taxed income from the line that received the set-off, but the money may be set off back from another.
// That one is left with more taxed income than it has been paid, and its surplus moves to the first.
func (l *Ledger) rebalanceTaxedIncome(payee personUnit) {
	if !l.hasReversedSetOff {
		return
	}
	for _, to := range l.lines {
		if to.personUnit != payee || to.reversedSetOff.IsZero() {
			continue
		}
		for _, from := range l.lines {
			if from.personUnit != payee || from == to {
				continue
			}
			staysPaid := atLeastZero(from.settled().Sub(from.reversedSetOff))
			surplus := totalIncome(from.taxed).Sub(staysPaid)
			moved := moveParts(from, to, from.takeLatest(exact.Min(surplus, to.reversedSetOff), totalIncome(from.taxed)))
			to.reversedSetOff = to.reversedSetOff.Sub(moved)
		}
	}
}
