package formula

import (
	"math/big"
	"strconv"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/exact"
)

const (
	maxDegree   = 100
	maxRootBits = 1024
)

func asDegree(v Value) (int, error) {
	return wholeNumber(v, phrase.ID("formula.number.degree"), 2, maxDegree)
}

// root computes root(x, degree, places), rounded half up. Most roots are not fractions, so the formula
// has to say how many decimal places it wants.
func root(run *Run, args []Value) (Value, error) {
	x := As[exact.Number](args[0])
	degree, err := asDegree(args[1])
	if err != nil {
		return nil, err
	}
	places, err := wholeNumber(args[2], phrase.ID("formula.number.places"), 0, maxPlaces)
	if err != nil {
		return nil, err
	}
	if x.Sign() < 0 || x.BitLen() > maxRootBits {
		return nil, Fail(phrase.Format("formula.wrong_root", phrase.Args{"Most": strconv.Itoa(maxRootBits)}))
	}

	// The root is found as a whole number of halves of the last place, rounded down. That is enough to
	// tell exactly which way it rounds. So scale is 2 × 10^places, and scaled is x × scale^degree.
	scale := exact.Pow10(places).Mul(exact.Int(2)).Rat().Num()
	exponent := big.NewInt(int64(degree))
	scaled := new(big.Int).Exp(scale, exponent, nil)
	scaled.Mul(scaled, x.Rat().Num())
	scaled.Quo(scaled, x.Rat().Denom())

	bits := scaled.BitLen()/degree + 1
	if err := run.Spend(bits * (10 + scaled.BitLen()/16)); err != nil {
		return nil, err
	}
	halves := new(big.Int)
	setIntegerRoot(halves, scaled, exponent, bits)
	return exact.FromRat(new(big.Rat).SetFrac(halves, scale)).Round(places), nil
}

// setIntegerRoot sets z, which must be zero, to the greatest whole number of at most so many bits whose
// power is not above x. It tries each bit in turn, from the highest.
func setIntegerRoot(z, x, exponent *big.Int, bits int) {
	var raised big.Int
	for bit := bits - 1; bit >= 0; bit-- {
		z.SetBit(z, bit, 1)
		raised.Exp(z, exponent, nil)
		if raised.Cmp(x) > 0 {
			z.SetBit(z, bit, 0)
		}
	}
}
