// Package exact provides fractions with no rounding error, for the middle of a calculation. Start reading at
// [Number]. [Parse] reads one, [Number.Round] and [Allocate] turn fractions into money, and [Number.Fixed]
// writes the result.
package exact

import (
	"cmp"
	"errors"
	"math"
	"math/big"
	"math/bits"
)

// ErrDivisionByZero is returned by Div.
var ErrDivisionByZero = errors.New("division by zero")

// Number is an immutable fraction. The zero value is 0. Compare numbers with Cmp, not ==.
//
// Most amounts fit in 64 bits, where arithmetic needs no allocation; the rest use big.Rat.
type Number struct {
	num, den int64 // in lowest terms; den is 0 in the zero value and when wide is set
	wide     *big.Rat
}

// Int returns n as a Number.
func Int(n int64) Number {
	if n == math.MinInt64 {
		return Number{wide: new(big.Rat).SetInt64(n)}
	}
	return Number{num: n, den: 1}
}

// FromRat returns a copy of r as a Number.
func FromRat(r *big.Rat) Number { return fromOwnedRat(new(big.Rat).Set(r)) }

// Rat returns a copy of x as a big.Rat.
func (x Number) Rat() *big.Rat { return new(big.Rat).Set(x.rat()) }

// fromOwnedRat is FromRat without the copy, for an r that nobody else will change.
func fromOwnedRat(r *big.Rat) Number {
	if r.Num().BitLen() < 64 && r.Denom().BitLen() < 64 {
		return Number{num: r.Num().Int64(), den: r.Denom().Int64()}
	}
	return Number{wide: r}
}

// rat is Rat without the copy. The caller must not change the result.
func (x Number) rat() *big.Rat {
	if x.wide != nil {
		return x.wide
	}
	r := new(big.Rat).SetInt64(x.num)
	r.Denom().SetInt64(x.denominator()) // already in lowest terms
	return r
}

func (x Number) denominator() int64 { return max(x.den, 1) }

// Add returns x + y.
func (x Number) Add(y Number) Number {
	if x.wide == nil && y.wide == nil {
		// Bring both numerators over the least common denominator.
		xDen, yDen := x.denominator(), y.denominator()
		common := gcd(xDen, yDen)
		a, aFits := mul64(x.num, yDen/common)
		b, bFits := mul64(y.num, xDen/common)
		den, denFits := mul64(xDen, yDen/common)
		sum := a + b
		// A sum that has overflowed lies on the wrong side of a. MinInt64 is left out because it cannot be negated.
		sumFits := (sum > a) == (b > 0) && sum != math.MinInt64
		if aFits && bFits && denFits && sumFits {
			if sum == 0 {
				return Number{}
			}
			factor := gcd(abs(sum), common)
			return Number{num: sum / factor, den: den / factor}
		}
	}
	return fromOwnedRat(new(big.Rat).Add(x.rat(), y.rat()))
}

// Sub returns x − y.
func (x Number) Sub(y Number) Number { return x.Add(y.Neg()) }

// Mul returns x × y.
func (x Number) Mul(y Number) Number {
	if x.wide == nil && y.wide == nil {
		// Cancelling each numerator against the other denominator leaves the product in lowest terms.
		xDen, yDen := x.denominator(), y.denominator()
		xFactor := gcd(abs(x.num), yDen)
		yFactor := gcd(abs(y.num), xDen)
		num, numFits := mul64(x.num/xFactor, y.num/yFactor)
		den, denFits := mul64(xDen/yFactor, yDen/xFactor)
		if numFits && denFits {
			return Number{num: num, den: den}
		}
	}
	return fromOwnedRat(new(big.Rat).Mul(x.rat(), y.rat()))
}

// Div returns x ÷ y, or ErrDivisionByZero.
func (x Number) Div(y Number) (Number, error) {
	switch {
	case y.IsZero():
		return Number{}, ErrDivisionByZero
	case y.wide != nil:
		return fromOwnedRat(new(big.Rat).Quo(x.rat(), y.wide)), nil
	}
	reciprocal := Number{num: int64(y.Sign()) * y.denominator(), den: abs(y.num)}
	return x.Mul(reciprocal), nil
}

// Neg returns −x.
func (x Number) Neg() Number {
	if x.wide != nil {
		return Number{wide: new(big.Rat).Neg(x.wide)}
	}
	return Number{num: -x.num, den: x.den}
}

// Abs returns |x|.
func (x Number) Abs() Number {
	if x.Sign() < 0 {
		return x.Neg()
	}
	return x
}

// Sign returns −1, 0 or 1.
func (x Number) Sign() int {
	if x.wide != nil {
		return x.wide.Sign()
	}
	return cmp.Compare(x.num, 0)
}

// IsZero reports whether x is 0.
func (x Number) IsZero() bool { return x.Sign() == 0 }

// Cmp returns −1, 0 or 1 as x is below, equal to or above y.
func (x Number) Cmp(y Number) int {
	if x.wide == nil && y.wide == nil {
		a, aFits := mul64(x.num, y.denominator())
		b, bFits := mul64(y.num, x.denominator())
		if aFits && bFits {
			return cmp.Compare(a, b)
		}
	}
	return x.rat().Cmp(y.rat())
}

// Int64 returns x if it is a whole number that fits.
func (x Number) Int64() (n int64, ok bool) {
	return x.num, x.wide == nil && x.denominator() == 1
}

// BitLen returns the length of the longer of x's numerator and denominator.
func (x Number) BitLen() int {
	if x.wide != nil {
		return max(x.wide.Num().BitLen(), x.wide.Denom().BitLen())
	}
	return bits.Len64(uint64(abs(x.num) | x.denominator()))
}

// Min returns the lesser of x and y.
func Min(x, y Number) Number {
	if y.Cmp(x) < 0 {
		return y
	}
	return x
}

// Max returns the greater of x and y.
func Max(x, y Number) Number {
	if y.Cmp(x) > 0 {
		return y
	}
	return x
}

// Sum adds the numbers up.
func Sum(numbers ...Number) Number {
	switch len(numbers) {
	case 0:
		return Number{}
	case 1:
		return numbers[0]
	}
	// Halving keeps the operands of equal size, which is far cheaper when denominators differ.
	half := len(numbers) / 2
	return Sum(numbers[:half]...).Add(Sum(numbers[half:]...))
}

// mul64 multiplies, and reports whether the result and its negation fit.
func mul64(a, b int64) (int64, bool) {
	hi, lo := bits.Mul64(uint64(abs(a)), uint64(abs(b)))
	return a * b, hi == 0 && lo <= math.MaxInt64
}

func abs(n int64) int64 { return max(n, -n) }

func gcd(a, b int64) int64 {
	if a == 1 || b == 1 {
		return 1
	}
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
