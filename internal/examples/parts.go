package examples

import (
	"cmp"
	"slices"

	"github.com/tantieme/tantieme/internal/difference"
	"github.com/tantieme/tantieme/internal/policy"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// keyedAmount is what a line adds to one of the sums that an example may list. An empty amount is pending.
type keyedAmount struct{ key, amount string }

// amountsOf returns what a line adds to the sums of an expectation: its amount or its VAT under its person,
// its payees' parts under their names, or its schedule.
func amountsOf(x policy.Expectation, line *payoutv1.Line) []keyedAmount {
	key := line.GetPerson() + "/" + line.GetBody()
	if _, byBody := x.Amounts[key]; !byBody {
		key = line.GetPerson()
	}
	partsPending := difference.PartsPending(line)

	var amounts []keyedAmount
	switch {
	case x.Sums == policy.SumsOfLines:
		amounts = append(amounts, keyedAmount{key, line.GetAmount()})
	case x.Sums == policy.SumsOfVAT && (partsPending || line.GetVat() != ""):
		amounts = append(amounts, keyedAmount{key, line.GetVat()})
	case x.Sums == policy.SumsOfPayees && partsPending:
		// It may go to any of those listed, or to somebody else.
		for name := range x.Amounts {
			amounts = append(amounts, keyedAmount{key: name})
		}
		if len(amounts) == 0 {
			amounts = append(amounts, keyedAmount{})
		}
	case x.Sums == policy.SumsOfPayees:
		for _, payee := range line.GetPayees() {
			amounts = append(amounts, keyedAmount{payee.GetName(), payee.GetAmount()})
		}
	case x.Sums == policy.SumsOfVesting:
		for _, part := range line.GetVesting() {
			amounts = append(amounts, keyedAmount{line.GetPerson() + "/" + vestingDay(part), part.GetAmount()})
		}
	}
	return amounts
}

func vestingDay(part *payoutv1.VestingPart) string {
	if part.GetForfeited() {
		return "forfeited"
	}
	return cmp.Or(part.GetDate(), "pending")
}

// lacksResolution reports whether a component needs a resolution and has none, and so has no schedule yet.
func lacksResolution(statement *payoutv1.Statement, component *policy.Component) bool {
	return slices.ContainsFunc(statement.GetComponents(), func(c *payoutv1.ComponentTotal) bool {
		return c.GetComponent() == component.Name && c.GetNeedsResolution() && c.GetResolutionDate() == ""
	})
}
