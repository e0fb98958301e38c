package formula

import (
	"math/big"

	"github.com/tantieme/tantieme/pkg/exact"
)

const (
	maxDegree   = 100
	maxRootBits = 1024
)

func degree(v Value) (int, error) { return whole(v, "the degree of a root", 2, maxDegree) }

// root takes its places as an argument, because most roots are no fractions. It rounds half up.
func root(run *Run, a []Value) (Value, error) {
	x := As[exact.Number](a[0])
	n, err := degree(a[1])
	if err != nil {
		return nil, err
	}
	places, err := whole(a[2], "the number of places", 0, maxPlaces)
	if err != nil {
		return nil, err
	}
	if x.Sign() < 0 || x.BitLen() > maxRootBits {
		return nil, Fail("a root needs a number that is neither negative nor longer than %d bits", maxRootBits)
	}
	// The root is counted in halves of the last place, which settles the rounding exactly.
	halves, power := exact.Pow10(places).Mul(exact.Int(2)).Rat().Num(), big.NewInt(int64(n))
	scaled := new(big.Int).Exp(halves, power, nil)
	scaled.Quo(scaled.Mul(scaled, x.Rat().Num()), x.Rat().Denom())
	bits := scaled.BitLen()/n + 1
	if err := run.Spend(bits * (10 + scaled.BitLen()/16)); err != nil {
		return nil, err
	}
	found, trial := new(big.Int), new(big.Int)
	for bit := bits - 1; bit >= 0; bit-- {
		if trial.Exp(found.SetBit(found, bit, 1), power, nil).Cmp(scaled) > 0 {
			found.SetBit(found, bit, 0)
		}
	}
	return exact.FromRat(new(big.Rat).SetFrac(found, halves)).Round(places), nil
}
