package ledger

import (
	"errors"
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/tax"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// occasion is how income was taxed: by which table, as of which day, at whose rates.
type occasion struct {
	table       string
	date        civil.Date
	nonResident bool
}

// levy is taxable income with its tax, or when negative both taken back.
type levy struct {
	occasion
	income, tax exact.Number
}

func levyOf(e *payoutv1.Entry) (levy, error) {
	b := e.GetTaxBase()
	date, dateErr := civil.Parse(b.GetDate())
	income, incomeErr := exact.ParseFraction(b.GetAmount())
	return levy{occasion{b.GetTable(), date, b.GetNonResident()}, income, amountOf(e)}, errors.Join(dateErr, incomeErr)
}

func (v levy) proto() *payoutv1.TaxBase {
	return &payoutv1.TaxBase{Table: v.table, Date: v.date.String(), Amount: v.income.Fixed(2), NonResident: v.nonResident}
}

func (v levy) negated() levy { return levy{v.occasion, v.income.Neg(), v.tax.Neg()} }

// addLevy returns a copy of a list with a levy added to that of its occasion.
func addLevy(levies []levy, v levy) []levy {
	levies = slices.Clone(levies)
	i := slices.IndexFunc(levies, func(old levy) bool { return old.occasion == v.occasion })
	if i < 0 {
		return append(levies, v)
	}
	levies[i].income = levies[i].income.Add(v.income)
	levies[i].tax = levies[i].tax.Add(v.tax)
	return slices.DeleteFunc(levies, func(v levy) bool { return v.income.IsZero() && v.tax.IsZero() })
}

func taxOf(levies []levy) (sum exact.Number) {
	for _, v := range levies {
		sum = sum.Add(v.tax)
	}
	return sum
}

func incomeOf(levies []levy) (sum exact.Number) {
	for _, v := range levies {
		sum = sum.Add(v.income)
	}
	return sum
}

// taxYear is what tax is cumulative over, whichever tables and rates its payments were taxed by.
type taxYear struct {
	purse
	year int
}

// taxBook is the taxable payments of each year. A clone can be written to, to see what a payment would bear.
type taxBook map[taxYear][]levy

func (t taxBook) clone() taxBook { return maps.Clone(t) }

func (t taxBook) add(p purse, v levy) {
	year := taxYear{p, v.date.Year()}
	t[year] = addLevy(t[year], v)
}

func (t taxBook) merge(from, into string) {
	for year, levies := range t.clone() {
		if year.person != from {
			continue
		}
		delete(t, year)
		for _, v := range levies {
			t.add(purse{into, year.currency}, v)
		}
	}
}

// lastOccasion returns that of the payment by which a year was last reckoned.
func lastOccasion(levies []levy) (last occasion) {
	for _, v := range levies {
		if v.income.Sign() > 0 || last.table == "" {
			last = v.occasion
		}
	}
	return last
}

// lastPaid returns the day of a year's latest payment, or no date.
func lastPaid(levies []levy) (last civil.Date) {
	for _, v := range levies {
		if v.income.Sign() > 0 {
			last = max(last, v.date)
		}
	}
	return last
}

func (l *Ledger) scale(tableID string, year int, nonResident bool) (tax.Scale, error) {
	table, err := l.TaxTable(tableID)
	if err != nil {
		return tax.Scale{}, err
	}
	scale, err := table.Scale(year, nonResident)
	if err != nil {
		err = fault.Precondition(NoTaxRates, "%v", err)
	}
	return scale, err
}

func (l *Ledger) otherIncome(year taxYear) (other []tax.Income) {
	for _, income := range l.Incomes {
		if date := dateOf(income.GetDate()); l.CurrentID(income.GetPerson()) == year.person && date.Year() == year.year {
			other = append(other, tax.Income{Date: date, Amount: exact.MustParse(income.GetAmount())})
		}
	}
	return other
}

// due returns the tax on a year's payments, all at one scale.
func (l *Ledger) due(scale tax.Scale, year taxYear, levies []levy) exact.Number {
	own := make([]tax.Income, len(levies))
	for i, v := range levies {
		own[i] = tax.Income{Date: v.date, Amount: v.income}
	}
	return scale.Due(own, l.otherIncome(year))
}

// withhold enters a payment to the person in a book. Its tax is whatever brings the year's withholding
// to what is due at today's table and residence. An exempt payment bears no levy.
func (l *Ledger) withhold(book taxBook, ln *line, on civil.Date, gross exact.Number) ([]levy, error) {
	id := ln.terms.GetTaxTable()
	if id == "" || gross.IsZero() {
		return nil, nil
	}
	table, err := l.TaxTable(id)
	if err != nil {
		return nil, err
	}
	if err := table.CheckCurrency(ln.currency); err != nil {
		return nil, fault.Precondition(NoTaxRates, "%s of %s cannot be taxed: %v", ln.component, ln.period, err)
	}
	year := taxYear{ln.purse, on.Year()}
	// A payment that is entered late does not take the year back to an earlier residence.
	isNonResident := l.People.has(ln.person, nonResident, max(on, lastPaid(book[year])))
	scale, err := l.scale(id, year.year, isNonResident)
	if err != nil {
		return nil, err
	}
	v := levy{occasion: occasion{id, on, isNonResident}, income: gross}
	v.tax = scale.Within(l.due(scale, year, addLevy(book[year], v)).Sub(taxOf(book[year])), gross)
	book.add(ln.purse, v)
	return []levy{v}, nil
}

// refund takes an overpayment out of a book: from the line's latest taxed payments first, each in its
// own year. The line's present terms do not matter.
func (l *Ledger) refund(book taxBook, ln *line, gross exact.Number) (levies []levy) {
	for _, paid := range latestFirst(ln.taxed) {
		part := take(&gross, paid.income)
		if part.IsZero() {
			continue
		}
		v := levy{paid.occasion, part, l.taxToUndo(book, taxYear{ln.purse, paid.date.Year()}, paid, part)}.negated()
		book.add(ln.purse, v)
		levies = append(levies, v)
	}
	return levies
}

// taxToUndo returns the tax that a part of a payment bore. In a year whose withholding is right, that
// is what leaves it right. In any other, as after a change of rates, it is the part's share.
func (l *Ledger) taxToUndo(book taxBook, year taxYear, paid levy, part exact.Number) exact.Number {
	levies := book[year]
	last := lastOccasion(levies)
	scale, err := l.scale(last.table, year.year, last.nonResident)
	if err == nil && l.due(scale, year, levies).Cmp(taxOf(levies)) == 0 {
		rest := addLevy(levies, levy{occasion: paid.occasion, income: part.Neg()})
		return atLeastZero(exact.Min(taxOf(levies).Sub(l.due(scale, year, rest)), part))
	}
	return exact.Min(paid.split(part).tax, atLeastZero(taxOf(levies)))
}

// taxToCome returns the tax that settling all of a person's lines on a day would withhold, less
// what it would give back.
func (l *Ledger) taxToCome(person string, on civil.Date) (sum exact.Number, err error) {
	book := l.taxes.clone()
	for _, ln := range l.linesIn(Scope{Person: person}) {
		var levies []levy
		if unsettled := ln.unsettled(); unsettled.Sign() < 0 {
			levies = l.refund(book, ln, unsettled.Neg())
		} else if !l.People.dead(person, on) {
			levies, err = l.withhold(book, ln, on, atLeastZero(unsettled.Sub(ln.waived).Sub(ln.cancelled)))
		}
		if err != nil {
			return sum, err
		}
		sum = sum.Add(taxOf(levies))
	}
	return sum, nil
}
