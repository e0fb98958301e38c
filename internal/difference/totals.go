package difference

import (
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/measure"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Totals pairs up the totals of two statements, in the later one's order. A statement has a total of zero
// in a unit that only the other has. A nil one stands for a statement that is not known, and so do its totals.
func Totals(before, after *payoutv1.Statement) []*payoutv1.TotalChange {
	var changes []*payoutv1.TotalChange
	all := slices.Concat(measure.Totals(after), measure.Totals(before))
	for _, total := range lists.DistinctBy(all, func(t *payoutv1.Total) measure.Unit { return measure.Of(t) }) {
		unit := measure.Of(total)
		if unit == "" {
			continue
		}
		changes = append(changes, &payoutv1.TotalChange{
			Currency:  total.GetCurrency(),
			Unit:      total.GetUnit(),
			UnitTitle: total.GetUnitTitle(),
			Before:    TotalIn(before, unit),
			After:     TotalIn(after, unit),
		})
	}
	return changes
}

// TotalIn returns a statement's total in a unit. It is empty if that is pending, or the statement is nil.
func TotalIn(s *payoutv1.Statement, unit measure.Unit) string {
	if s == nil {
		return ""
	}
	for _, total := range measure.Totals(s) {
		if measure.Of(total) == unit {
			return total.GetAmount()
		}
	}
	return unit.Zero()
}
