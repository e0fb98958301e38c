package formula_test

import (
	"math/big"
	"testing"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// One director's pay under uec-2016, from the pool to the kopeck. With a profit of 180,123,456.78,
// 9 seats, 11 of 12 meetings, 10 chaired and revenue of 2,850 against 3,000, it is
// 2,801,234.5678 × 0.0965 × 0.95 × 17/12.
const (
	boardPay = `round((2% * min(profit, 100_000_000) + 1% * max(profit - 100_000_000, 0))
		* round(paid / (held * (seats + 0.5)), 4)
		* round(0.75 + 25% * max(0, 4 * actual / plan - 3), 4)
		* (1 + 0.5 * chaired / held), 2)`
	boardPayResult = "363804.50"
)

var boardPayInputs = [][2]string{
	{"profit", "180123456.78"},
	{"paid", "11"},
	{"held", "12"},
	{"seats", "9"},
	{"actual", "2850000000"},
	{"plan", "3000000000"},
	{"chaired", "10"},
}

// BenchmarkArithmetic compares a formula, with its values kept for the explanation, to the same by hand.
func BenchmarkArithmetic(b *testing.B) {
	b.Run("formula", func(b *testing.B) {
		var vars []formula.Variable
		var args []formula.Value
		for _, input := range boardPayInputs {
			vars = append(vars, formula.Variable{Name: input[0], Type: formula.NumberType})
			args = append(args, exact.MustParse(input[1]))
		}
		f, err := formula.Compile(boardPay, host{}, vars, nil)
		if err != nil {
			b.Fatal(err)
		}
		var v formula.Value
		for b.Loop() {
			v, _, err = f.Explain(&formula.Run{}, civil.Window{}, args...)
		}
		if err != nil || formula.As[exact.Number](v).Fixed(2) != boardPayResult {
			b.Fatal(v, err)
		}
	})
	b.Run("big.Rat", func(b *testing.B) {
		var in [7]*big.Rat
		for i, input := range boardPayInputs {
			in[i], _ = new(big.Rat).SetString(input[1])
		}
		var v *big.Rat
		for b.Loop() {
			v = boardPayByHand(in[0], in[1], in[2], in[3], in[4], in[5], in[6])
		}
		if v.FloatString(2) != boardPayResult {
			b.Fatal(v)
		}
	})
}

var (
	threshold, half, quarter, threeQuarters = big.NewRat(100_000_000, 1), big.NewRat(1, 2), big.NewRat(1, 4), big.NewRat(3, 4)
	onePercent, twoPercent                  = big.NewRat(1, 100), big.NewRat(2, 100)
	one, three, four                        = big.NewRat(1, 1), big.NewRat(3, 1), big.NewRat(4, 1)
	hundred, tenThousand                    = big.NewInt(100), big.NewInt(10_000)
)

func boardPayByHand(profit, paid, held, seats, actual, plan, chaired *big.Rat) *big.Rat {
	var pool, above, k1, kpi, premium big.Rat
	if profit.Cmp(threshold) <= 0 {
		pool.Mul(twoPercent, profit)
	} else {
		pool.Add(pool.Mul(twoPercent, threshold), above.Mul(onePercent, above.Sub(profit, threshold)))
	}
	roundPositive(k1.Quo(paid, k1.Mul(held, k1.Add(seats, half))), tenThousand)
	kpi.Sub(kpi.Quo(kpi.Mul(four, actual), plan), three)
	if kpi.Sign() < 0 {
		kpi.SetInt64(0)
	}
	roundPositive(kpi.Add(threeQuarters, kpi.Mul(quarter, &kpi)), tenThousand)
	premium.Add(one, premium.Quo(premium.Mul(half, chaired), held))
	return roundPositive(pool.Mul(pool.Mul(pool.Mul(&pool, &k1), &kpi), &premium), hundred)
}

func roundPositive(x *big.Rat, scale *big.Int) *big.Rat {
	var n, d big.Int
	n.Add(n.Lsh(n.Mul(x.Num(), scale), 1), x.Denom())
	return x.SetFrac(n.Quo(&n, d.Lsh(x.Denom(), 1)), scale)
}
