package ledger

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/parse"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// taxTreatment is how income was taxed: by which table, as of which day, and at whose rates.
type taxTreatment struct {
	table       string
	date        civil.Date
	nonResident bool
	// separate is true if the table is a component's or a payee's own, and so has a year of its own.
	separate bool
	// payment is set only on a line, for money whose payment entry has a Remittance. That entry then says
	// how the money was taxed, and who got it.
	payment *payoutv1.Entry
}

// treatmentOf returns the treatment that a tax entry records, as of a day.
func treatmentOf(base *payoutv1.TaxBase, date civil.Date) taxTreatment {
	return taxTreatment{table: base.GetTable(), date: date, nonResident: base.GetNonResident(), separate: base.GetSeparate()}
}

// taxedIncome is taxable income with the tax withheld from it, as a tax entry records them. Both are
// negative where they are taken back.
type taxedIncome struct {
	taxTreatment
	income, tax exact.Number
	// bank is the same money in the currency that was paid. It is set only along with payment.
	bank bankSums
}

// taxedIncomeOf reads a tax entry.
func taxedIncomeOf(e *payoutv1.Entry) (taxedIncome, error) {
	base := e.GetTaxBase()
	date, dateErr := parse.Date(base.GetDate())
	income, incomeErr := parseAmount(base.GetAmount())
	treatment := treatmentOf(base, date)
	tax, taxErr := parseAmount(cmp.Or(base.GetTax(), e.GetAmount()))
	return taxedIncome{taxTreatment: treatment, income: income, tax: tax}, errors.Join(dateErr, incomeErr, taxErr)
}

// taxBase returns all but the tax, which is the amount of the entry.
func (t taxedIncome) taxBase(currency measure.Unit) *payoutv1.TaxBase {
	return &payoutv1.TaxBase{
		Table:       t.table,
		Date:        t.date.String(),
		Amount:      currency.Format(t.income),
		NonResident: t.nonResident,
		Separate:    t.separate,
	}
}

func (t taxedIncome) negated() taxedIncome {
	return taxedIncome{taxTreatment: t.taxTreatment, income: t.income.Neg(), tax: t.tax.Neg(), bank: t.bank.negated()}
}

// part returns some of the income, with its share of the other amounts.
func (t taxedIncome) part(income exact.Number) taxedIncome {
	if t.income.IsZero() {
		return taxedIncome{taxTreatment: t.taxTreatment}
	}
	if income.Cmp(t.income) == 0 {
		return t
	}
	shareOf := func(amount exact.Number, places int) exact.Number {
		return proRata(amount, income, t.income).Round(places)
	}
	part := taxedIncome{taxTreatment: t.taxTreatment, income: income, tax: shareOf(t.tax, placesOfTax(t.tax))}
	route := t.payment.GetRemittance()
	if route == nil {
		return part
	}

	places := measure.Unit(route.GetCurrency()).Decimals()
	part.bank = bankSums{gross: income, tax: part.tax, vat: shareOf(t.bank.vat, places)}
	if route.GetConversion() != nil {
		part.tax = shareOf(t.tax, measure.Of(t.payment).Decimals())
		part.bank.gross = shareOf(t.bank.gross, places)
		part.bank.tax = shareOf(t.bank.tax, placesOfTax(t.bank.tax))
	}
	return part
}

// placesOfTax returns the decimals to which a share of some tax is rounded. It is in whole units if the tax is.
func placesOfTax(tax exact.Number) int {
	places, _ := tax.Places()
	if places == 0 {
		return 0
	}
	return max(places, measure.UsualDecimals)
}

// addTaxedIncome returns a copy of a list with t added to the element that has the same treatment, or else
// appended. An element that comes to nothing is dropped.
func addTaxedIncome(list []taxedIncome, t taxedIncome) []taxedIncome {
	list = slices.Clone(list)
	i := slices.IndexFunc(list, func(old taxedIncome) bool { return old.taxTreatment == t.taxTreatment })
	if i < 0 {
		return append(list, t)
	}
	list[i].income = list[i].income.Add(t.income)
	list[i].tax = list[i].tax.Add(t.tax)
	list[i].bank = list[i].bank.plus(t.bank)
	return slices.DeleteFunc(list, func(t taxedIncome) bool { return t.income.IsZero() && t.tax.IsZero() })
}

func totalTax(list []taxedIncome) exact.Number {
	var sum exact.Number
	for _, t := range list {
		sum = sum.Add(t.tax)
	}
	return sum
}

func totalIncome(list []taxedIncome) exact.Number {
	var sum exact.Number
	for _, t := range list {
		sum = sum.Add(t.income)
	}
	return sum
}

// latestFirst returns a sorted copy of a list.
func latestFirst(list []taxedIncome) []taxedIncome {
	return slices.SortedStableFunc(slices.Values(list), func(a, b taxedIncome) int { return cmp.Compare(b.date, a.date) })
}

// lastTreatment returns that of the last payment to be recorded in a year, by which the year's tax was
// last worked out. If no income is left in the year, it is that of the first element.
func lastTreatment(list []taxedIncome) taxTreatment {
	var last taxTreatment
	for _, t := range list {
		if t.income.Sign() > 0 || last.table == "" {
			last = t.taxTreatment
		}
	}
	return last
}

// lastPaymentDate returns the day of a year's latest payment, or no date.
func lastPaymentDate(list []taxedIncome) civil.Date {
	var last civil.Date
	for _, t := range list {
		if t.income.Sign() > 0 {
			last = max(last, t.date)
		}
	}
	return last
}

// taxpayer is a person, or else a payee with income of their own, and the currency in which they are paid.
type taxpayer struct {
	personUnit
	payee string
}

// taxYear is what tax is cumulative over, whichever of the policy's tables and rates its payments were taxed by.
type taxYear struct {
	taxpayer
	year int
	// separateTable is empty but in the year of a component's or a payee's own table.
	separateTable string
}

// yearOf returns the year that a taxpayer's income counts in.
func (payer taxpayer) yearOf(t taxTreatment) taxYear {
	year := taxYear{taxpayer: payer, year: t.date.Year()}
	if t.separate {
		year.separateTable = t.table
	}
	return year
}

// taxBook has the taxable payments of each year. The ledger's own changes only when a tax entry is applied.
// Tax is worked out on a clone.
type taxBook map[taxYear][]taxedIncome

// clone returns a book that can be added to. It shares the lists, which are never changed in place.
func (b taxBook) clone() taxBook { return maps.Clone(b) }

func (b taxBook) add(payer taxpayer, t taxedIncome) {
	year := payer.yearOf(t.taxTreatment)
	b[year] = addTaxedIncome(b[year], t)
}

// merge moves the years of the id from to the id into.
func (b taxBook) merge(from, into string) {
	for year, list := range b.clone() {
		if year.person != from {
			continue
		}
		delete(b, year)
		for _, t := range list {
			b.add(taxpayer{personUnit: personUnit{into, year.unit}}, t)
		}
	}
}

// years lists the years that have income or tax, by person and year.
func (b taxBook) years() []taxYear {
	var years []taxYear
	for year, list := range b {
		if !totalIncome(list).IsZero() || !totalTax(list).IsZero() {
			years = append(years, year)
		}
	}
	slices.SortFunc(years, func(x, y taxYear) int {
		return cmp.Or(
			cmp.Compare(x.payee, y.payee),
			cmp.Compare(x.person, y.person),
			cmp.Compare(x.year, y.year),
			cmp.Compare(x.unit, y.unit),
			cmp.Compare(x.separateTable, y.separateTable),
		)
	})
	return years
}
