// Package bounds holds the ranges of numbers that a policy writes with from, over, up_to and under: the
// bands of a scale, and what a parameter, a figure or an attribute may be. check.go refuses a number
// that is outside its range.
package bounds

import (
	"cmp"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/measure"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Range is a set of numbers. The zero value has all of them.
type Range struct {
	// Low and High are nil where the range has no end.
	Low, High *Bound
	// Whole leaves out the fractions.
	Whole bool
	// Step, if it is not nil, leaves out what is not a multiple of it. It is above zero.
	Step *Bound
}

// Bound is one end of a range.
type Bound struct {
	exact.Number
	Included bool
	// Written is the number as the policy writes it.
	Written string
}

// Holds reports whether a number is in the range.
func (r Range) Holds(x exact.Number) bool {
	aboveLow := r.Low == nil || x.Cmp(r.Low.Number) > 0 || r.Low.includes(x)
	belowHigh := r.High == nil || x.Cmp(r.High.Number) < 0 || r.High.includes(x)
	inSteps := r.Step == nil || measure.IsMultiple(x, r.Step.Number)
	return aboveLow && belowHigh && inSteps && (!r.Whole || x.Floor(0).Cmp(x) == 0)
}

// includes reports whether a number is the bound itself, and the bound belongs to its range.
func (b *Bound) includes(x exact.Number) bool { return b.Included && x.Cmp(b.Number) == 0 }

// Empty reports whether no number is in the range.
func (r Range) Empty() bool {
	if r.Low == nil || r.High == nil {
		return false
	}
	if r.Whole {
		first := r.Low.Ceil(0)
		return !r.Holds(first) && !r.Holds(first.Add(exact.Int(1)))
	}
	return r.Low.Cmp(r.High.Number) >= 0 && !r.Holds(r.Low.Number)
}

// Inequality writes the bounds: "10% < x <= 15%".
func (r Range) Inequality() string {
	text := "x"
	if r.Low != nil {
		text = r.Low.Written + r.Low.operator() + text
	}
	if r.High != nil {
		text += r.High.operator() + r.High.Written
	}
	return text
}

func (b *Bound) operator() string {
	if b.Included {
		return " <= "
	}
	return " < "
}

// Proto returns the range for the API, or nil if it has all numbers.
func (r Range) Proto() *payoutv1.Range {
	if r == (Range{}) {
		return nil
	}
	out := &payoutv1.Range{Whole: r.Whole}
	out.From, out.Over = r.Low.proto()
	out.UpTo, out.Under = r.High.proto()
	out.Step, _ = r.Step.proto()
	return out
}

func (b *Bound) proto() (included, excluded string) {
	switch {
	case b == nil:
		return "", ""
	case b.Included:
		return b.Written, ""
	}
	return "", b.Written
}

// FromProto reads a range from the API.
func FromProto(message *payoutv1.Range) Range {
	return Range{
		Low:   boundFromProto(message.GetFrom(), message.GetOver()),
		High:  boundFromProto(message.GetUpTo(), message.GetUnder()),
		Whole: message.GetWhole(),
		Step:  boundFromProto(message.GetStep(), ""),
	}
}

func boundFromProto(included, excluded string) *Bound {
	written := cmp.Or(included, excluded)
	n, err := formula.ParseNumber(written)
	if err != nil { // neither is given
		return nil
	}
	return &Bound{Number: n, Included: included != "", Written: written}
}
