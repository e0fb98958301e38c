package exact

import (
	"math/big"
	"slices"
)

// Round rounds x to the given decimal places, half away from zero. Negative places round to tens,
// hundreds and so on.
func (x Number) Round(places int) Number {
	half := Number{num: 1, den: 2}
	rounded := x.Abs().Mul(Pow10(places)).Add(half).floorToInteger().Mul(Pow10(-places))
	if x.Sign() < 0 {
		return rounded.Neg()
	}
	return rounded
}

// Floor rounds x down, towards minus infinity, to the given decimal places.
func (x Number) Floor(places int) Number {
	return x.Mul(Pow10(places)).floorToInteger().Mul(Pow10(-places))
}

// Ceil rounds x up, towards plus infinity, to the given decimal places.
func (x Number) Ceil(places int) Number { return x.Neg().Floor(places).Neg() }

func (x Number) floorToInteger() Number {
	if x.wide != nil {
		quotient := new(big.Int).Div(x.wide.Num(), x.wide.Denom()) // Div rounds down for a positive divisor
		return fromOwnedRat(new(big.Rat).SetInt(quotient))
	}
	q := x.num / x.denominator()
	if x.num%x.denominator() < 0 {
		q--
	}
	return Int(q)
}

// Pow10 returns 10 to the power n.
func Pow10(n int) Number {
	size := max(n, -n)
	if size > maxInt64Digits {
		power := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(size)), nil)
		r := new(big.Rat).SetInt(power)
		if n < 0 {
			r.Inv(r)
		}
		return Number{wide: r}
	}
	power := int64(1)
	for range size {
		power *= 10
	}
	if n < 0 {
		return Number{num: 1, den: power}
	}
	return Int(power)
}

// Allocate splits a total, rounded down to the given places, in proportion to the weights. Each
// share is rounded down; the units left over go to the largest remainders, and among equal ones to
// the earlier. A weight that is not above zero gets nothing, and with no positive weight nothing is
// allocated.
func Allocate(total Number, weights []Number, places int) []Number {
	shares := make([]Number, len(weights))
	var sum Number
	var order []int // the positions of the positive weights
	for i, weight := range weights {
		if weight.Sign() > 0 {
			sum = sum.Add(weight)
			order = append(order, i)
		}
	}
	left := total.Floor(places)
	rate, err := left.Div(sum)
	if err != nil {
		return shares // no weight is positive
	}

	remainders := make([]Number, len(weights))
	for _, i := range order {
		share := weights[i].Mul(rate)
		shares[i] = share.Floor(places)
		remainders[i] = share.Sub(shares[i])
		left = left.Sub(shares[i])
	}

	slices.SortStableFunc(order, func(a, b int) int { return remainders[b].Cmp(remainders[a]) })
	unit := Pow10(-places)
	for _, i := range order {
		if left.Sign() <= 0 {
			break
		}
		shares[i] = shares[i].Add(unit)
		left = left.Sub(unit)
	}
	return shares
}
