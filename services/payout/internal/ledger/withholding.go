package ledger

import (
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/tax"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// This file works out the tax on a payment or a recovery, and adds no entries. Tax is cumulative over a
// person's calendar year, so the functions take a clone of the tax book (tax_book.go) and add their result
// to it. A further call with the same clone then counts the earlier ones.

// withholdTax returns the tax on paying a gross amount of a line on a day, or nothing if it is exempt. The
// tax is what brings the year's withholding to the tax due, by the line's table and the person's residence.
func (l *Ledger) withholdTax(book taxBook, ln *line, on civil.Date, gross exact.Number) ([]taxedIncome, error) {
	tableID := ln.terms.GetTaxTable()
	if tableID == "" || gross.IsZero() {
		return nil, nil
	}
	table, err := l.TaxTable(tableID)
	if err != nil {
		return nil, err
	}
	if err := table.CheckCurrency(string(ln.unit)); err != nil {
		return nil, fault.Precondition(NoTaxRates, phrase.Compose("tax_table.cannot_tax",
			phrase.Args{"Component": ln.component, "Period": ln.period},
			phrase.Parts{"Cause": phrase.Of(err)}))
	}

	year := taxYear{ln.personUnit, on.Year()}
	soFar := book[year]
	// A payment that is recorded late does not take the year back to an earlier residence.
	residenceDay := max(on, lastPaymentDate(soFar))
	nonResident := l.People.hasStatus(ln.person, statusNonResident, residenceDay)
	scale, err := l.taxScale(tableID, year.year, nonResident)
	if err != nil {
		return nil, err
	}

	payment := taxedIncome{taxTreatment: taxTreatment{table: tableID, date: on, nonResident: nonResident}, income: gross}
	due := l.taxDue(scale, year, addTaxedIncome(soFar, payment))
	payment.tax = scale.Within(due.Sub(totalTax(soFar)), gross)
	book.add(ln.personUnit, payment)
	return []taxedIncome{payment}, nil
}

// refundTax returns, as negative amounts, the income and tax that recovering a gross amount of a line takes
// back. They come from the line's latest taxed payments first, each in its own year. The line's present
// terms do not matter.
func (l *Ledger) refundTax(book taxBook, ln *line, gross exact.Number) []taxedIncome {
	var refunds []taxedIncome
	for _, paid := range latestFirst(ln.taxed) {
		income := take(&gross, paid.income)
		if income.IsZero() {
			continue
		}
		year := taxYear{ln.personUnit, paid.date.Year()}
		refund := taxedIncome{
			taxTreatment: paid.taxTreatment,
			income:       income.Neg(),
			tax:          l.taxOnPart(book, year, paid, income).Neg(),
		}
		book.add(ln.personUnit, refund)
		refunds = append(refunds, refund)
	}
	return refunds
}

// taxOnPart returns the tax that some of a payment's income bore. In a year whose withholding equals the tax
// due, that is what keeps the two equal. In any other, as after a change of rates, it is a pro rata share.
func (l *Ledger) taxOnPart(book taxBook, year taxYear, paid taxedIncome, income exact.Number) exact.Number {
	soFar := book[year]
	withheld := totalTax(soFar)
	last := lastTreatment(soFar)
	scale, err := l.taxScale(last.table, year.year, last.nonResident)
	if err != nil || l.taxDue(scale, year, soFar).Cmp(withheld) != 0 {
		return exact.Min(paid.part(income).tax, atLeastZero(withheld))
	}

	without := addTaxedIncome(soFar, taxedIncome{taxTreatment: paid.taxTreatment, income: income.Neg()})
	excess := withheld.Sub(l.taxDue(scale, year, without))
	return atLeastZero(exact.Min(excess, income))
}

// forecastTax returns the tax that settling all of a person's lines on a day would withhold, less what it
// would give back. Held money counts, since it may yet be paid.
func (l *Ledger) forecastTax(person string, on civil.Date) (exact.Number, error) {
	var sum exact.Number
	book := l.taxBook.clone()
	for _, ln := range l.linesIn(Scope{Person: person}) {
		if ln.overpaid().Sign() > 0 {
			sum = sum.Add(totalTax(l.refundTax(book, ln, ln.overpaid())))
			continue
		}
		if l.People.hasDied(person, on) {
			continue // an inheritance bears no tax
		}
		toPay := atLeastZero(ln.unsettled().Sub(ln.waived).Sub(ln.cancelled))
		taxed, err := l.withholdTax(book, ln, on, toPay)
		if err != nil {
			return zero, err
		}
		sum = sum.Add(totalTax(taxed))
	}
	return sum, nil
}

// taxScale returns a table's rates for a year.
func (l *Ledger) taxScale(tableID string, year int, nonResident bool) (tax.Scale, error) {
	table, err := l.TaxTable(tableID)
	if err != nil {
		return tax.Scale{}, err
	}
	scale, err := table.Scale(year, nonResident)
	if err != nil {
		return tax.Scale{}, fault.Precondition(NoTaxRates, phrase.Of(err))
	}
	return scale, nil
}

// taxDue returns the tax on a year's payments, all at one scale.
func (l *Ledger) taxDue(scale tax.Scale, year taxYear, payments []taxedIncome) exact.Number {
	incomes := make([]tax.Income, len(payments))
	for i, p := range payments {
		incomes[i] = tax.Income{Date: p.date, Amount: p.income}
	}
	return scale.Due(incomes, l.otherIncome(year))
}

// otherIncome lists what the company paid a person outside the ledger in a year. It counts towards the thresholds.
func (l *Ledger) otherIncome(year taxYear) []tax.Income {
	var incomes []tax.Income
	for _, record := range l.Incomes {
		date := dateOf(record.GetDate())
		if l.CurrentID(record.GetPerson()) == year.person && date.Year() == year.year {
			incomes = append(incomes, tax.Income{Date: date, Amount: exact.MustParse(record.GetAmount())})
		}
	}
	return incomes
}
