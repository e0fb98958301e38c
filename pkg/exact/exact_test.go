package exact_test

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/pkg/exact"
)

// randomRat favours numbers near the limit of 64 bits, where the fast path gives way to big.Rat.
func randomRat(r *rand.Rand) *big.Rat {
	part := func() int64 {
		edges := []int64{0, 1, 2, 100, math.MaxInt64, math.MaxInt64 - 1, 1 << 32, 3037000500}
		if r.IntN(3) == 0 {
			return edges[r.IntN(len(edges))]
		}
		return r.Int64() >> r.IntN(63)
	}
	num := part()
	if r.IntN(2) == 0 {
		num = -num - r.Int64N(2)
	}
	return big.NewRat(num, max(part(), 1))
}

func TestArithmeticAgreesWithBigRat(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 20000 {
		a, b := randomRat(r), randomRat(r)
		x, y := exact.FromRat(a), exact.FromRat(b)
		same := func(op string, got exact.Number, want *big.Rat) {
			if got.Rat().String() != want.String() {
				t.Fatalf("%v %s %v = %v, want %v", a, op, b, got.Rat(), want)
			}
		}
		same("+", x.Add(y), new(big.Rat).Add(a, b))
		same("-", x.Sub(y), new(big.Rat).Sub(a, b))
		same("*", x.Mul(y), new(big.Rat).Mul(a, b))
		if q, err := x.Div(y); b.Sign() != 0 {
			same("/", q, new(big.Rat).Quo(a, b))
		} else if !errors.Is(err, exact.ErrDivisionByZero) {
			t.Fatalf("%v / 0: %v", a, err)
		}
		if x.Cmp(y) != a.Cmp(b) {
			t.Fatalf("%v and %v compare wrongly", a, b)
		}
		back, err := exact.ParseFraction(x.String())
		if err != nil {
			t.Fatal(err)
		}
		same("reread", back, a)
		// FloatString also rounds half away from zero, but keeps the sign of a zero.
		if want := a.FloatString(2); x.Fixed(2) != want && want != "-0.00" {
			t.Fatalf("%v rounds to %s, want %s", a, x.Fixed(2), want)
		}
	}
}

func TestRounding(t *testing.T) {
	for _, c := range []struct {
		in                 string
		places             int
		round, floor, ceil string
	}{
		{"2.345", 2, "2.35", "2.34", "2.35"},
		{"-2.345", 2, "-2.35", "-2.35", "-2.34"},
		{"0.004", 2, "0", "0", "0.01"},
		{"1500", -3, "2000", "1000", "2000"},
		{
			"123456789012345678901234.5", 0,
			"123456789012345678901235", "123456789012345678901234", "123456789012345678901235",
		},
	} {
		x := exact.MustParse(c.in)
		got := []string{x.Round(c.places).String(), x.Floor(c.places).String(), x.Ceil(c.places).String()}
		if want := []string{c.round, c.floor, c.ceil}; !slices.Equal(got, want) {
			t.Errorf("%s to %d places: %v, want %v", c.in, c.places, got, want)
		}
	}
}

func TestParseRefuses(t *testing.T) {
	for _, text := range []string{
		"", "-", "1e5", "1,5", " 1", "1.", ".5", "+1", "NaN", "1/3", "--1", strings.Repeat("9", 41),
	} {
		if n, err := exact.Parse(text); err == nil {
			t.Errorf("Parse(%q) = %v", text, n)
		}
	}
}

func TestAllocateBreaksTiesByOrder(t *testing.T) {
	one := exact.Int(1)
	var got []string
	for _, share := range exact.Allocate(exact.MustParse("1.01"), []exact.Number{{}, one, one, one}, 2) {
		got = append(got, share.Fixed(2))
	}
	if want := []string{"0.00", "0.34", "0.34", "0.33"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAllocationAddsUp(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	kopeck := exact.Pow10(-2)
	for range 2000 {
		total := exact.Int(r.Int64N(1e11)).Mul(kopeck)
		weights := []exact.Number{exact.Int(1 + r.Int64N(1e9))}
		for range r.IntN(12) {
			weights = append(weights, exact.Int(r.Int64N(1e9)*r.Int64N(2)))
		}
		shares := exact.Allocate(total, weights, 2)
		if sum := exact.Sum(shares...); sum.Cmp(total) != 0 {
			t.Fatalf("%v by %v adds up to %v", total, weights, sum)
		}
		for i, share := range shares {
			fair, _ := total.Mul(weights[i]).Div(exact.Sum(weights...))
			if share.Sub(fair).Abs().Cmp(kopeck) >= 0 {
				t.Fatalf("share %v is a kopeck or more from %v", share, fair)
			}
		}
	}
}
