package justification

import (
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

const (
	amountPlaces = 2
	zeroAmount   = "0.00"
)

// sumAmounts adds up amounts. The sum is empty if one of them is pending.
func sumAmounts(amounts []string) string {
	var total exact.Number
	for _, amount := range amounts {
		n, err := exact.ParseFraction(amount)
		if err != nil {
			return ""
		}
		total = total.Add(n)
	}
	return total.Fixed(amountPlaces)
}

func sumLines(lines []*payoutv1.Line) string {
	return sumAmounts(lists.Map(lines, (*payoutv1.Line).GetAmount))
}

// LinesOf returns the lines that belong to a component.
func LinesOf(component string, lines []*payoutv1.Line) []*payoutv1.Line {
	return lists.Filter(lines, func(line *payoutv1.Line) bool { return line.GetComponent() == component })
}

// HasUnknownRecipients reports whether a component's recipients wait for a missing fact. Anyone might
// turn out to be among them, so no person's total is known.
func HasUnknownRecipients(lines []*payoutv1.Line) bool {
	return slices.ContainsFunc(lines, func(line *payoutv1.Line) bool { return line.GetPerson() == "" })
}

func hasReason(line *payoutv1.Line) bool { return line.GetReason() != nil }

func isUnpaid(line *payoutv1.Line) bool { return line.GetAmount() == zeroAmount }

func isReduced(line *payoutv1.Line) bool { return hasReason(line) && !isUnpaid(line) }
