package ledger

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/tax"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// occasion is how income is taxed: by which table, as of which day, at whose rates.
type occasion struct {
	table       string
	date        civil.Date
	nonResident bool
}

// base is taxable income, or when negative income taken back.
type base struct {
	occasion
	amount exact.Number
}

func baseOf(b *payoutv1.TaxBase) (base, error) {
	date, dateErr := civil.Parse(b.GetDate())
	amount, amountErr := exact.ParseFraction(b.GetAmount())
	return base{occasion{b.GetTable(), date, b.GetNonResident()}, amount}, errors.Join(dateErr, amountErr)
}

func (b base) proto() *payoutv1.TaxBase {
	return &payoutv1.TaxBase{Table: b.table, Date: b.date.String(), Amount: b.amount.Fixed(2), NonResident: b.nonResident}
}

// taxYear is what tax is cumulative over.
type taxYear struct {
	person, table string
	year          int
	nonResident   bool
}

func (o occasion) yearOf(person string) taxYear {
	return taxYear{person, o.table, o.date.Year(), o.nonResident}
}

// taxBook is the taxable payments. A clone can be written to, to see what a payment would bear.
type taxBook struct {
	incomes  map[taxYear][]tax.Income
	withheld map[taxYear]exact.Number
	// taxed is what each account was paid, by occasion, less what has come back.
	taxed map[account][]base
}

func newTaxBook() taxBook {
	return taxBook{map[taxYear][]tax.Income{}, map[taxYear]exact.Number{}, map[account][]base{}}
}

func (t taxBook) clone() taxBook {
	return taxBook{maps.Clone(t.incomes), maps.Clone(t.withheld), maps.Clone(t.taxed)}
}

// add copies what it changes, because clones share their slices.
func (t taxBook) add(a account, b base, withheld exact.Number) {
	year := b.yearOf(a.person)
	t.incomes[year] = append(slices.Clip(t.incomes[year]), tax.Income{Date: b.date, Amount: b.amount})
	t.withheld[year] = t.withheld[year].Add(withheld)
	taxed := slices.Clone(t.taxed[a])
	if i := slices.IndexFunc(taxed, func(old base) bool { return old.occasion == b.occasion }); i >= 0 {
		taxed[i].amount = taxed[i].amount.Add(b.amount)
	} else {
		taxed = append(taxed, b)
	}
	t.taxed[a] = taxed
}

func (l *Ledger) scale(year taxYear) (tax.Scale, error) {
	table, err := l.TaxTable(year.table)
	if err != nil {
		return tax.Scale{}, err
	}
	scale, err := table.Scale(year.year, year.nonResident)
	if err != nil {
		err = fault.Precondition(NoTaxRates, "%v", err)
	}
	return scale, err
}

func (l *Ledger) otherIncome(year taxYear) (other []tax.Income) {
	for _, income := range l.Incomes {
		if date := dateOf(income.GetDate()); income.GetPerson() == year.person && date.Year() == year.year {
			other = append(other, tax.Income{Date: date, Amount: exact.MustParse(income.GetAmount())})
		}
	}
	return other
}

// levy is a base with its tax.
type levy struct {
	base
	tax exact.Number
}

func taxOf(levies []levy) (sum exact.Number) {
	for _, v := range levies {
		sum = sum.Add(v.tax)
	}
	return sum
}

// levy enters income in a book. Its tax is whatever brings the year's withholding to what is due.
func (l *Ledger) levy(book taxBook, a account, b base) (levy, error) {
	year := b.yearOf(a.person)
	scale, err := l.scale(year)
	if err != nil {
		return levy{}, err
	}
	own := append(slices.Clip(book.incomes[year]), tax.Income{Date: b.date, Amount: b.amount})
	due := scale.Within(scale.Due(own, l.otherIncome(year)).Sub(book.withheld[year]), b.amount)
	book.add(a, b, due)
	return levy{b, due}, nil
}

// withhold enters a payment to the person in a book. An exempt one bears no levy.
func (l *Ledger) withhold(book taxBook, ln *line, on civil.Date, gross exact.Number) ([]levy, error) {
	if ln.terms.GetTaxTable() == "" || gross.IsZero() {
		return nil, nil
	}
	v, err := l.levy(book, ln.account, base{occasion{ln.terms.GetTaxTable(), on, l.People.has(ln.person, nonResident, on)}, gross})
	return []levy{v}, err
}

// refund takes an overpayment out of a book: from the latest payments first, each in its own year.
func (l *Ledger) refund(book taxBook, ln *line, gross exact.Number) (levies []levy, err error) {
	if ln.terms.GetTaxTable() == "" {
		return nil, nil
	}
	for _, paid := range slices.SortedStableFunc(slices.Values(book.taxed[ln.account]), func(a, b base) int { return cmp.Compare(b.date, a.date) }) {
		if part := take(&gross, paid.amount); part.Sign() > 0 {
			v, err := l.levy(book, ln.account, base{paid.occasion, part.Neg()})
			if err != nil {
				return nil, err
			}
			levies = append(levies, v)
		}
	}
	return levies, nil
}

// taxToCome returns the tax that settling all of a person's lines on a day would withhold, less
// what it would give back.
func (l *Ledger) taxToCome(person string, on civil.Date) (sum exact.Number, err error) {
	book := l.taxes.clone()
	for _, ln := range l.linesIn(Scope{Person: person}) {
		var levies []levy
		if unsettled := ln.unsettled(); unsettled.Sign() < 0 {
			levies, err = l.refund(book, ln, unsettled.Neg())
		} else if !l.People.dead(person, on) {
			levies, err = l.withhold(book, ln, on, exact.Max(unsettled.Sub(ln.waived).Sub(ln.cancelled), zero))
		}
		if err != nil {
			return sum, err
		}
		sum = sum.Add(taxOf(levies))
	}
	return sum, nil
}
