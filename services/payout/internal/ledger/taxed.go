package ledger

import (
	"cmp"
	"slices"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// This file tracks which lines hold the money that was taxed, as set-offs move it between them.

// taxedLine is a levy on one line.
type taxedLine struct {
	line *line
	levy
}

// split returns a part of a levy's income with its share of the tax, in whole units if the tax is.
func (v levy) split(income exact.Number) levy {
	share, err := v.tax.Mul(income).Div(v.income)
	if err != nil {
		return levy{occasion: v.occasion}
	}
	places := 2
	if v.tax.Round(0).Cmp(v.tax) == 0 {
		places = 0
	}
	return levy{v.occasion, income, share.Round(places)}
}

func latestFirst(levies []levy) []levy {
	return slices.SortedStableFunc(slices.Values(levies), func(a, b levy) int { return cmp.Compare(b.date, a.date) })
}

func (l *Ledger) applyTax(ln *line, e *payoutv1.Entry, amount exact.Number) error {
	ln.withheld = ln.withheld.Add(amount)
	v, err := levyOf(e)
	if err != nil {
		return err
	}
	l.taxes.add(ln.purse, v)
	switch {
	case v.income.Sign() < 0 && e.GetCorrects() != 0:
		l.redatedTax = l.removeTaxed(ln, v.negated())
	case v.income.Sign() < 0:
		for _, t := range l.removeTaxed(ln, v.negated()) {
			if t.line != ln {
				t.line.reversedHere = t.line.reversedHere.Add(t.income)
			}
		}
		l.refillTaxed(ln.purse)
	case e.GetCorrects() != 0:
		for _, t := range l.redatedTax {
			t.occasion = v.occasion
			t.line.taxed = addLevy(t.line.taxed, t.levy)
		}
	default:
		ln.taxed = addLevy(ln.taxed, v)
	}
	return nil
}

// removeTaxed takes a levy off its line, or off the lines that it has been set off to, and returns
// what each gave.
func (l *Ledger) removeTaxed(own *line, v levy) (removed []taxedLine) {
	left := v.income
	for _, ln := range slices.Insert(l.linesIn(Scope{Person: own.person}), 0, own) {
		for _, held := range slices.Clone(ln.taxed) {
			if held.occasion != v.occasion || ln.currency != own.currency {
				continue
			}
			if part := held.split(take(&left, held.income)); part.income.Sign() > 0 {
				ln.taxed = addLevy(ln.taxed, part.negated())
				removed = append(removed, taxedLine{ln, part})
			}
		}
	}
	return removed
}

// moveTaxed moves taxed income between lines, the latest first, and returns how much there was.
func moveTaxed(from, to *line, amount exact.Number) (moved exact.Number) {
	for _, held := range latestFirst(from.taxed) {
		if part := held.split(take(&amount, held.income)); part.income.Sign() > 0 {
			from.taxed = addLevy(from.taxed, part.negated())
			to.taxed = addLevy(to.taxed, part)
			moved = moved.Add(part.income)
		}
	}
	return moved
}

// refillTaxed follows a reversal whose money had been set off. The lines that give back need not be
// those that got it, and then their own taxed money takes its place.
func (l *Ledger) refillTaxed(p purse) {
	for _, to := range l.lines {
		if to.purse != p || to.reversedHere.IsZero() {
			continue
		}
		for _, from := range l.linesIn(Scope{Person: p.person}) {
			if from.purse == p && from != to {
				surplus := incomeOf(from.taxed).Sub(atLeastZero(from.settled().Sub(from.reversedHere)))
				to.reversedHere = to.reversedHere.Sub(moveTaxed(from, to, exact.Min(surplus, to.reversedHere)))
			}
		}
	}
}

// transferEntries returns a transfer's payments or recoveries, and its tax as it stands on each line.
func (l *Ledger) transferEntries(number int64) (transfers []*payoutv1.Entry, taxes []taxedLine) {
	var lines []*line
	byLine := map[*line][]levy{}
	for _, e := range l.entries {
		switch ln := l.lineOf[e.GetSequence()]; {
		case e.GetPayment() != number:
		case e.GetKind() != withholding:
			transfers = append(transfers, e)
		default:
			if !slices.Contains(lines, ln) {
				lines = append(lines, ln)
			}
			v, _ := levyOf(e) // it has been folded in
			byLine[ln] = addLevy(byLine[ln], v)
		}
	}
	for _, ln := range lines {
		for _, v := range byLine[ln] {
			taxes = append(taxes, taxedLine{ln, v})
		}
	}
	return transfers, taxes
}

// partlyRecovered reports whether the tax book no longer has all of a payment's income.
func (l *Ledger) partlyRecovered(taxes []taxedLine) bool {
	book := l.taxes.clone()
	for _, t := range taxes {
		book.add(t.line.purse, t.negated())
	}
	return slices.ContainsFunc(taxes, func(t taxedLine) bool {
		year := book[taxYear{t.line.purse, t.date.Year()}]
		return slices.ContainsFunc(year, func(v levy) bool { return v.income.Sign() < 0 })
	})
}
