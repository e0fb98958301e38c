package measure

import (
	"strings"

	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// The functions of this file take amounts as a statement writes them, where an empty one is pending.

// Totals returns a statement's total in each unit that it has, be there one or several.
func Totals(s *payoutv1.Statement) []*payoutv1.Total {
	if len(s.GetTotals()) > 0 {
		return s.GetTotals()
	}
	return []*payoutv1.Total{{Currency: s.GetCurrency(), Amount: s.GetTotal()}}
}

// TitleIn returns the title that a statement gives to a unit. It is nil for money, and for a unit that it lacks.
func TitleIn(s *payoutv1.Statement, unit Unit) *commonv1.Text {
	for _, c := range s.GetComponents() {
		if Of(c) == unit {
			return c.GetUnitTitle()
		}
	}
	return nil
}

// Zero is the amount of a line that a statement does not have.
func (u Unit) Zero() string { return u.Format(exact.Number{}) }

// Sum adds up amounts of the unit. The sum is pending if one of them is.
func (u Unit) Sum(amounts ...string) (string, error) {
	var sum exact.Number
	for _, amount := range amounts {
		if amount == "" {
			return "", nil
		}
		n, err := exact.ParseFraction(amount)
		if err != nil {
			return "", err
		}
		sum = sum.Add(n)
	}
	return u.formatLike(sum, amounts...), nil
}

// Difference returns after less before. It is empty if either is pending.
func (u Unit) Difference(before, after string) string {
	was, beforeErr := exact.ParseFraction(before)
	is, afterErr := exact.ParseFraction(after)
	if beforeErr != nil || afterErr != nil {
		return ""
	}
	return u.formatLike(is.Sub(was), before, after)
}

// formatLike gives money the decimals of the amounts that it was worked out from, since the revisions that
// an earlier release stored have two in every currency.
func (u Unit) formatLike(n exact.Number, amounts ...string) string {
	if !u.IsMoney() || len(amounts) == 0 {
		return u.Format(n)
	}
	places := 0
	for _, amount := range amounts {
		_, fraction, _ := strings.Cut(amount, ".")
		places = max(places, len(fraction))
	}
	return n.Fixed(places)
}

// Equal reports whether two amounts are the same number, or are both pending.
func Equal(a, b string) bool { return a == b || IsZero(Unit("").Difference(a, b)) }

// IsZero reports whether an amount is zero, with however many decimals. A pending one is not.
func IsZero(amount string) bool {
	n, err := exact.ParseFraction(amount)
	return err == nil && n.IsZero()
}
