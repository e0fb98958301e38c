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
// to it. A further call with the same clone then counts the earlier ones. Under a table that taxes each payment
// by itself (tax_by_payment.go), what is said here of a year holds for one day.

// withholdTax returns the tax on a remittance by a table, or nothing if there is no table. The tax is what
// brings the year's withholding to the tax due. A person is taxed by their residence, and a payee as a resident.
func (l *Ledger) withholdTax(book taxBook, r remittance, tableID string, on civil.Date) ([]taxedIncome, error) {
	gross := r.bank.gross
	if tableID == "" || gross.IsZero() {
		return nil, nil
	}
	table, err := l.TaxTable(tableID)
	if err != nil {
		return nil, err
	}
	if err := table.CheckCurrency(string(r.currency())); err != nil {
		return nil, fault.Precondition(NoTaxRates, phrase.Compose("tax_table.cannot_tax",
			phrase.Args{"Component": r.line.component, "Period": r.line.period},
			phrase.Parts{"Cause": phrase.Of(err)}))
	}

	treatment := taxTreatment{table: tableID, date: on, separate: r.line.terms.GetSeparateTax() || r.route.GetOwnIncome()}
	year := r.taxpayer().yearOf(treatment)
	soFar := l.taxedTogether(book[year], treatment)
	// A payment that is recorded late does not take the year back to an earlier residence.
	residenceDay := max(on, lastPaymentDate(soFar))
	treatment.nonResident = l.People.hasStatus(year.person, statusNonResident, residenceDay)
	scale, err := l.taxScale(tableID, year, treatment.nonResident)
	if err != nil {
		return nil, err
	}

	payment := taxedIncome{taxTreatment: treatment, income: gross}
	due := l.taxDue(scale, year, addTaxedIncome(soFar, payment))
	// Storage format 1 withheld hundredths in any currency, and they may still be in the year.
	payment.tax = scale.Within(due.Sub(totalTax(soFar)).Round(year.unit.Decimals()), gross)
	book.add(year.taxpayer, payment)
	return []taxedIncome{payment}, nil
}

// refund returns, as negative amounts, the income and tax that recovering some paid money takes out of its year.
func (l *Ledger) refund(book taxBook, payer taxpayer, paid taxedIncome) taxedIncome {
	paid.tax = l.taxOnPart(book, payer.yearOf(paid.taxTreatment), paid)
	book.add(payer, paid.negated())
	return paid.negated()
}

// taxOnPart returns the tax that a part of a payment bore. In a year whose withholding equals the tax due,
// that is what keeps the two equal. In any other, as after a change of rates, it is the part's pro rata share.
func (l *Ledger) taxOnPart(book taxBook, year taxYear, part taxedIncome) exact.Number {
	soFar := l.taxedTogether(book[year], part.taxTreatment)
	withheld := totalTax(soFar)
	last := lastTreatment(soFar)
	scale, err := l.taxScale(last.table, year, last.nonResident)
	if err != nil || l.taxDue(scale, year, soFar).Cmp(withheld) != 0 {
		return exact.Min(part.tax, atLeastZero(withheld))
	}

	without := addTaxedIncome(soFar, taxedIncome{taxTreatment: part.taxTreatment, income: part.income.Neg()})
	excess := withheld.Sub(l.taxDue(scale, year, without))
	return atLeastZero(exact.Min(excess, part.income))
}

// forecastTax returns the tax that settling a person's lines in one currency on a day would withhold, less what
// it would give back. Held money counts, since it may yet be paid. The tax of a count, and of money that is
// converted at a rate that is not known yet, cannot be forecast.
func (l *Ledger) forecastTax(owner personUnit, on civil.Date) (sum exact.Number, known bool) {
	if !owner.unit.IsMoney() {
		return zero, false
	}
	d := l.newDraft(on)
	for _, ln := range l.linesIn(Scope{Person: owner.person}) {
		if ln.unit != owner.unit {
			continue
		}
		if ln.terms.GetConversion() != nil {
			return zero, false
		}
		sum = sum.Sub(l.recoverableTax(d.book, ln))

		p := payable{line: ln, tranche: &tranche{}, gross: atLeastZero(ln.unsettled().Sub(ln.waived).Sub(ln.cancelled))}
		if l.People.hasDied(owner.person, on) {
			p.status = awaitingHeirs
		}
		for _, divided := range p.divided(map[*line][]exact.Number{}) {
			remittances, err := d.pay(divided)
			if err != nil {
				return zero, false
			}
			for _, r := range remittances {
				sum = sum.Add(r.tax)
			}
		}
	}
	return sum, true
}

// taxScale returns a table's rates for a year. They round no finer than the year's currency.
func (l *Ledger) taxScale(tableID string, year taxYear, nonResident bool) (tax.Scale, error) {
	table, err := l.TaxTable(tableID)
	if err != nil {
		return tax.Scale{}, err
	}
	scale, err := table.Scale(year.year, nonResident)
	if err != nil {
		return tax.Scale{}, fault.Precondition(NoTaxRates, phrase.Of(err))
	}
	return scale.NoFinerThan(year.unit.Decimals()), nil
}

// taxDue returns the tax on a year's payments, all at one scale.
func (l *Ledger) taxDue(scale tax.Scale, year taxYear, payments []taxedIncome) exact.Number {
	incomes := make([]tax.Income, len(payments))
	for i, p := range payments {
		incomes[i] = tax.Income{Date: p.date, Amount: p.income}
	}
	return scale.Due(incomes, l.otherIncome(year))
}

// otherIncome lists what the company paid a person outside the ledger in a year. It counts towards the thresholds
// of the policy's table.
func (l *Ledger) otherIncome(year taxYear) []tax.Income {
	if year.separateTable != "" {
		return nil
	}
	var incomes []tax.Income
	for _, record := range l.Incomes {
		date := dateOf(record.GetDate())
		if l.CurrentID(record.GetPerson()) == year.person && date.Year() == year.year {
			incomes = append(incomes, tax.Income{Date: date, Amount: exact.MustParse(record.GetAmount())})
		}
	}
	return incomes
}
