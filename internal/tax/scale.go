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
}

// On returns the tax on a whole year's income, rounded.
func (s Scale) On(income exact.Number) exact.Number {
	var tax exact.Number
	for _, b := range slices.Backward(s.bands) {
		if income.Cmp(b.above) > 0 {
			tax, income = tax.Add(income.Sub(b.above).Mul(b.rate)), b.above
		}
	}
	return tax.Round(s.places)
}

// Income is a sum paid on a day, or taken back when negative.
type Income struct {
	Date   civil.Date
	Amount exact.Number
}

// Due returns the tax on a year's own payments. Other income, which is taxed elsewhere, only moves
// the payments made on or after its day up the scale. Each payment bears the rise in the rounded tax
// on the year so far, so instalments add up to the tax on their sum.
func (s Scale) Due(own, other []Income) exact.Number {
	type event struct {
		Income
		own bool
	}
	var events []event
	for _, income := range other {
		events = append(events, event{income, false})
	}
	for _, income := range own {
		events = append(events, event{income, true})
	}
	slices.SortStableFunc(events, func(a, b event) int { return cmp.Compare(a.Date, b.Date) })
	var due, total, soFar exact.Number
	for _, e := range events {
		before := soFar
		total = total.Add(e.Amount)
		if soFar = s.On(total); e.own {
			due = due.Add(soFar.Sub(before))
		}
	}
	return due
}

// Within limits a tax to what can be taken from a payment, or given back with a negative one. The
// rest stays due, and the year's next payment takes it.
func (s Scale) Within(tax, payment exact.Number) exact.Number {
	limit := payment.Abs().Floor(s.places)
	if payment.Sign() < 0 {
		return exact.Max(exact.Min(tax, exact.Number{}), limit.Neg())
	}
	return exact.Min(exact.Max(tax, exact.Number{}), limit)
}
