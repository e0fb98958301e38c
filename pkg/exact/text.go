package exact

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"
)

// MaxDigits bounds what Parse accepts, so that no input makes arithmetic slow.
const MaxDigits = 40

// maxInt64Digits is the most digits that always fit in an int64.
const maxInt64Digits = 18

// Parse reads a plain decimal such as "-1234.50": no exponent, grouping or spaces.
func Parse(text string) (Number, error) {
	whole, fraction, hasPoint := strings.Cut(strings.TrimPrefix(text, "-"), ".")
	count := len(whole) + len(fraction)
	if count > MaxDigits {
		return Number{}, fmt.Errorf("a number may have at most %d digits", MaxDigits)
	}
	if !allDigits(whole) || (hasPoint && !allDigits(fraction)) {
		return Number{}, fmt.Errorf("%q is not a number; write it like 1234.50", text)
	}
	if count > maxInt64Digits {
		d, err := decimal.NewFromString(text)
		return FromDecimal(d), err
	}
	var n int64
	for _, c := range []byte(text) {
		if c >= '0' { // not the sign or the point
			n = n*10 + int64(c-'0')
		}
	}
	if text[0] == '-' {
		n = -n
	}
	return Int(n).Mul(Pow10(-len(fraction))), nil
}

// MustParse is Parse for constants. It panics on a malformed one.
func MustParse(text string) Number {
	n, err := Parse(text)
	if err != nil {
		panic(err)
	}
	return n
}

// ParseFraction reads what String writes: a decimal of any length, or "numerator/denominator".
// Its cost grows with the text, so use Parse for untrusted input.
func ParseFraction(text string) (Number, error) {
	if n, err := Parse(text); err == nil {
		return n, nil
	}
	if strings.Trim(text, "-./0123456789") == "" {
		if r, ok := new(big.Rat).SetString(text); ok {
			return fromOwnedRat(r), nil
		}
	}
	return Number{}, fmt.Errorf("%.60q is not a fraction", text)
}

func allDigits(text string) bool {
	for _, c := range []byte(text) {
		if c < '0' || c > '9' {
			return false
		}
	}
	return text != ""
}

// FromDecimal returns d as a Number.
func FromDecimal(d decimal.Decimal) Number { return fromOwnedRat(d.Rat()) }

// Decimal returns x rounded to the given places, half away from zero.
func (x Number) Decimal(places int32) decimal.Decimal {
	return decimal.NewFromBigInt(x.Round(int(places)).Mul(Pow10(int(places))).rat().Num(), -places)
}

// Fixed returns x rounded half away from zero and written with exactly the given places.
func (x Number) Fixed(places int) string {
	units, ok := x.Mul(Pow10(places)).Int64() // most numbers need no rounding
	if !ok {
		units, ok = x.Round(places).Mul(Pow10(places)).Int64()
	}
	if !ok || places < 0 {
		return x.Decimal(int32(places)).StringFixed(int32(places))
	}
	text := strconv.FormatInt(abs(units), 10)
	if places > 0 {
		text = strings.Repeat("0", max(places+1-len(text), 0)) + text
		text = text[:len(text)-places] + "." + text[len(text)-places:]
	}
	if units < 0 {
		return "-" + text
	}
	return text
}

// Places returns the decimal places that write x in full; ok is false when its digits never end.
func (x Number) Places() (places int, ok bool) {
	if x.wide != nil {
		return x.wide.FloatPrec()
	}
	// A decimal ends only if its denominator has no prime factors but 2 and 5.
	den := x.denominator()
	var twos, fives int
	for ; den%2 == 0; den /= 2 {
		twos++
	}
	for ; den%5 == 0; den /= 5 {
		fives++
	}
	return max(twos, fives), den == 1
}

// Approximate writes x with at most the given places, and reports whether that is x in full.
func (x Number) Approximate(places int) (text string, full bool) {
	if needed, ok := x.Places(); ok && needed <= places {
		return x.Fixed(needed), true
	}
	return x.Fixed(places), false
}

// String writes x in full: as a decimal where it has one, otherwise as "numerator/denominator".
func (x Number) String() string {
	if places, ok := x.Places(); ok {
		return x.Fixed(places)
	}
	return x.rat().String()
}
