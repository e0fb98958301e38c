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
	// eachApart rounds the tax of each day's payments, and not that of the year.
	eachApart bool
}

// On returns the tax on a whole year's income, rounded.
func (s Scale) On(income exact.Number) exact.Number { return s.unrounded(income).Round(s.places) }

func (s Scale) unrounded(income exact.Number) exact.Number {
	var tax exact.Number
	for _, b := range slices.Backward(s.bands) {
		if income.Cmp(b.above) > 0 {
			tax, income = tax.Add(income.Sub(b.above).Mul(b.rate)), b.above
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
// for each day's payments apart.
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
	var due, total, ofDay exact.Number
	for i, e := range events {
		before := total
		total = total.Add(e.Amount)
		switch {
		case !e.own:
		case !s.eachApart:
			due = due.Add(s.On(total).Sub(s.On(before)))
		default:
			ofDay = ofDay.Add(s.unrounded(total).Sub(s.unrounded(before)))
			if i+1 == len(events) || events[i+1].Date != e.Date {
				due = due.Add(ofDay.Round(s.places))
				ofDay = exact.Number{}
			}
		}
	}
	return due
}

// Within limits a tax to what can be taken from a payment. The rest stays due, and the year's next
// payment takes it.
func (s Scale) Within(tax, payment exact.Number) exact.Number {
	// Rounding the year's tax may take one unit from the smallest payment.
	limit := exact.Min(exact.Max(payment.Mul(s.limit), exact.Pow10(-s.places)), payment).Floor(s.places)
	return exact.Min(exact.Max(tax, exact.Number{}), limit)
}
