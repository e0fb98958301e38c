package tax

import (
	"cmp"
	"slices"

	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Scale is the rates for one person's year.
type Scale struct {
	bands  []band
	places int
	limit  exact.Number
	// roundDaily rounds the tax on each day's payments, and not that on the year's. It is for non-residents.
	roundDaily bool
	// byPayment and roundDown are the table's.
	byPayment, roundDown bool
}

// NoFinerThan returns the scale with its rounding limited to a currency's decimals.
func (s Scale) NoFinerThan(decimals int) Scale {
	s.places = min(s.places, decimals)
	return s
}

// On returns the tax on a whole year's income, or a whole payment, rounded.
func (s Scale) On(income exact.Number) exact.Number { return s.round(s.unrounded(income)) }

func (s Scale) round(tax exact.Number) exact.Number {
	if s.roundDown {
		return tax.Floor(s.places)
	}
	return tax.Round(s.places)
}

// unrounded taxes each slice of an income at its band's rate, from the top band down.
func (s Scale) unrounded(income exact.Number) exact.Number {
	var tax exact.Number
	for _, b := range slices.Backward(s.bands) {
		if income.Cmp(b.above) > 0 {
			inBand := income.Sub(b.above)
			tax = tax.Add(inBand.Mul(b.rate))
			income = b.above
		}
	}
	return tax
}

// Income is a sum paid on a day, or taken back when negative.
type Income struct {
	Date   civil.Date
	Amount exact.Number
}

// Due returns the tax on a year's own payments. Other income, which is taxed elsewhere, only moves
// the payments made on or after its day up the scale. Each payment bears the rise in the rounded tax
// on the year so far, so instalments add up to the tax on their sum. A non-resident's tax is rounded
// for each day's payments apart. A table that goes by payment taxes each day's sum alone.
func (s Scale) Due(own, other []Income) exact.Number {
	if s.byPayment {
		return s.dueByDay(own)
	}

	type entry struct {
		Income
		own bool
	}
	var entries []entry
	for _, income := range other {
		entries = append(entries, entry{income, false})
	}
	for _, income := range own {
		entries = append(entries, entry{income, true})
	}
	slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Compare(a.Date, b.Date) })

	var due, total, dayTax exact.Number
	for i, e := range entries {
		before := total
		total = total.Add(e.Amount)
		switch {
		case !e.own: // it only raises the total
		case !s.roundDaily:
			due = due.Add(s.On(total).Sub(s.On(before)))
		default:
			dayTax = dayTax.Add(s.unrounded(total).Sub(s.unrounded(before)))
			lastOfDay := i+1 == len(entries) || entries[i+1].Date != e.Date
			if lastOfDay {
				due = due.Add(s.round(dayTax))
				dayTax = exact.Number{}
			}
		}
	}
	return due
}

func (s Scale) dueByDay(payments []Income) exact.Number {
	paid := map[civil.Date]exact.Number{}
	for _, p := range payments {
		paid[p.Date] = paid[p.Date].Add(p.Amount)
	}
	var due exact.Number
	for _, sum := range paid {
		due = due.Add(s.On(sum))
	}
	return due
}

// Within limits a tax to what can be taken from a payment. The rest stays due, and the year's next
// payment takes it, unless the table goes by payment.
func (s Scale) Within(tax, payment exact.Number) exact.Number {
	// The limit is at least one unit, since rounding the year's tax may ask that of even the smallest payment.
	unit := exact.Pow10(-s.places)
	limit := exact.Max(payment.Mul(s.limit), unit)
	limit = exact.Min(limit, payment).Floor(s.places)

	owed := exact.Max(tax, exact.Number{})
	return exact.Min(owed, limit)
}
