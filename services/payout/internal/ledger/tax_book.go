package ledger

import (
	"cmp"
	"errors"
	"maps"
	"slices"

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
}

// taxedIncome is taxable income with the tax withheld from it, as a tax entry records them. Both are
// negative where they are taken back.
type taxedIncome struct {
	taxTreatment
	income, tax exact.Number
}

// taxedIncomeOf reads a tax entry.
func taxedIncomeOf(e *payoutv1.Entry) (taxedIncome, error) {
	base := e.GetTaxBase()
	date, dateErr := parse.Date(base.GetDate())
	income, incomeErr := parseAmount(base.GetAmount())
	treatment := taxTreatment{table: base.GetTable(), date: date, nonResident: base.GetNonResident()}
	return taxedIncome{taxTreatment: treatment, income: income, tax: amountOf(e)}, errors.Join(dateErr, incomeErr)
}

// taxBase returns all but the tax, which is the amount of the entry.
func (t taxedIncome) taxBase() *payoutv1.TaxBase {
	return &payoutv1.TaxBase{Table: t.table, Date: t.date.String(), Amount: t.income.Fixed(2), NonResident: t.nonResident}
}

func (t taxedIncome) negated() taxedIncome {
	return taxedIncome{taxTreatment: t.taxTreatment, income: t.income.Neg(), tax: t.tax.Neg()}
}

// part returns some of the income with its share of the tax. The share is in whole units if the tax is.
func (t taxedIncome) part(income exact.Number) taxedIncome {
	share, err := t.tax.Mul(income).Div(t.income)
	if err != nil { // there is no income to take a part of
		return taxedIncome{taxTreatment: t.taxTreatment}
	}
	places := 2
	if t.tax.Round(0).Cmp(t.tax) == 0 {
		places = 0
	}
	return taxedIncome{taxTreatment: t.taxTreatment, income: income, tax: share.Round(places)}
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

// taxYear is what tax is cumulative over, whichever tables and rates its payments were taxed by.
type taxYear struct {
	personUnit
	year int
}

// taxBook has the taxable payments of each year. The ledger's own changes only when a tax entry is applied.
// Tax is worked out on a clone.
type taxBook map[taxYear][]taxedIncome

// clone returns a book that can be added to. It shares the lists, which are never changed in place.
func (b taxBook) clone() taxBook { return maps.Clone(b) }

func (b taxBook) add(payee personUnit, t taxedIncome) {
	year := taxYear{payee, t.date.Year()}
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
			b.add(personUnit{into, year.unit}, t)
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
		return cmp.Or(cmp.Compare(x.person, y.person), cmp.Compare(x.year, y.year), cmp.Compare(x.unit, y.unit))
	})
	return years
}
