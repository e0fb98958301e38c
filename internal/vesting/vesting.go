// Package vesting divides a grant of units by its schedule. A statement and the ledger both count with it,
// so they agree.
package vesting

import (
	"github.com/tantieme/tantieme/internal/measure"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Part is the units of a grant that vest, or are forfeited, on one day.
type Part struct {
	// Date is civil.Latest while the day is not known.
	Date      civil.Date
	Amount    exact.Number
	Forfeited bool
	Clause    string
}

// Divide returns a grant's parts, earliest first. It rounds what has vested in all by each day down to a
// multiple of the step, so nothing vests before it is earned, and no rounding accumulates.
func Divide(grant, step exact.Number, terms *payoutv1.VestingTerms) []Part {
	var parts []Part
	var vested exact.Number
	for _, day := range terms.GetDays() {
		// The engine wrote these, and an edited one only makes the ledger's checks fail.
		date, _ := civil.Parse(day.GetDate())
		fraction, _ := exact.ParseFraction(day.GetVested())
		total := fractionOf(grant, fraction, step)
		if total.Cmp(vested) > 0 {
			parts = append(parts, Part{Date: date, Amount: total.Sub(vested), Clause: day.GetClause()})
			vested = total
		}
	}

	rest := Part{Date: civil.Latest, Amount: grant.Sub(vested)}
	if rest.Amount.Sign() <= 0 {
		return parts
	}
	if date, err := civil.Parse(terms.GetForfeitureDate()); err == nil {
		rest.Date = date
		rest.Forfeited = true
		rest.Clause = terms.GetForfeitureClause()
	}
	return append(parts, rest)
}

// fractionOf rounds a fraction of a grant down. The whole is never rounded, because a grant that was approved
// under another step need not be a multiple of this one.
func fractionOf(grant, fraction, step exact.Number) exact.Number {
	if step.IsZero() || fraction.Cmp(exact.Int(1)) >= 0 {
		return grant
	}
	return exact.Min(grant, measure.FloorTo(grant.Mul(fraction), step))
}

// Proto returns the part in the API's form.
func (p Part) Proto(unit measure.Unit) *payoutv1.VestingPart {
	out := &payoutv1.VestingPart{Amount: unit.Format(p.Amount), Forfeited: p.Forfeited, Clause: p.Clause}
	if p.Date != civil.Latest {
		out.Date = p.Date.String()
	}
	return out
}
