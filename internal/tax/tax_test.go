package tax_test

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/tax"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

var n = exact.MustParse

// ndfl returns the shipped rates, rounded to the given places.
func ndfl(t *testing.T, year int, nonResident bool, places int32) tax.Scale {
	t.Helper()
	given, _ := tax.Shipped("ru_ndfl")
	given.Places = places
	var f check.Fields
	scale, err := tax.Check(given, &f).Scale(year, nonResident)
	if err != nil || f.Err() != nil {
		t.Fatal(err, f.Err())
	}
	return scale
}

func TestEachThresholdAndEitherSide(t *testing.T) {
	for _, c := range []struct {
		year           int
		threshold, tax string
		below, above   int64 // the rates, in per cent
	}{
		{2020, "5000000", "650000", 13, 13},
		{2021, "5000000", "650000", 13, 15},
		{2024, "2400000", "312000", 13, 13},
		{2024, "5000000", "650000", 13, 15},
		{2025, "2400000", "312000", 13, 15},
		{2025, "5000000", "702000", 15, 18},
		{2025, "20000000", "3402000", 18, 20},
		{2026, "50000000", "9402000", 20, 22},
	} {
		// A kopeck is lost in the rounding, so a hundred roubles show the rate on each side.
		for step, change := range map[string]int64{"-100": -c.below, "-0.01": 0, "0": 0, "0.01": 0, "100": c.above} {
			income := n(c.threshold).Add(n(step))
			want := n(c.tax).Add(exact.Int(change))
			if got := ndfl(t, c.year, false, 0).On(income); got.Cmp(want) != 0 {
				t.Errorf("%d, %s: got %s, want %s", c.year, income, got, want)
			}
		}
	}
}

func TestRoundingAndNonResidents(t *testing.T) {
	for _, c := range []struct {
		nonResident  bool
		places       int32
		income, want string
	}{
		{false, 0, "50", "7"}, {false, 0, "49.99", "6"}, {false, 2, "50", "6.5"},
		{false, 0, "2400003.33", "312000"}, {false, 0, "2400003.34", "312001"},
		{true, 0, "60000000", "18000000"}, {true, 0, "5", "2"}, {true, 0, "4.99", "1"},
	} {
		if got := ndfl(t, 2025, c.nonResident, c.places).On(n(c.income)); got.String() != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestInstalmentsAddUpToTheYear(t *testing.T) {
	scale := ndfl(t, 2025, false, 0)
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		var paid []tax.Income
		var total, withheld exact.Number
		for range 1 + random.IntN(12) {
			amount := exact.Int(100 + random.Int64N(1<<random.IntN(32))).Mul(n("0.01"))
			paid = append(paid, tax.Income{Date: civil.On(2025, 1, 1+random.IntN(365)), Amount: amount})
			total = total.Add(amount)
			owed := scale.Due(paid, nil).Sub(withheld)
			withheld = withheld.Add(scale.Within(owed, amount))
		}
		if withheld.Cmp(scale.On(total)) != 0 {
			t.Fatalf("%v: withheld %s, want %s", paid, withheld, scale.On(total))
		}
	}
}

func TestOtherIncomeCountsOnlyForLaterPayments(t *testing.T) {
	june := civil.MustParse("2025-06-01")
	other := []tax.Income{{Date: june, Amount: n("2000000")}}
	// Before it 13% of a million; from its day 13% of 400,000 and 15% of 600,000.
	for day, want := range map[civil.Date]string{june - 1: "130000", june: "142000"} {
		payment := []tax.Income{{Date: day, Amount: n("1000000")}}
		if got := ndfl(t, 2025, false, 0).Due(payment, other); got.String() != want {
			t.Errorf("paid on %s: got %s, want %s", day, got, want)
		}
	}
}

func TestFiles(t *testing.T) {
	table, _ := tax.Shipped("ru_ndfl")
	var file bytes.Buffer
	if err := tax.Write(&file, table); err != nil {
		t.Fatal(err)
	}
	if read, err := tax.Read(file.Bytes()); err != nil || !proto.Equal(read, table) {
		t.Errorf("read back %v, %v", read, err)
	}
	if _, err := tax.Check(table, &check.Fields{}).Scale(2000, false); err == nil {
		t.Error("a year before the table has rates")
	}
	for _, c := range []struct{ old, new, fault string }{
		{"places", "plases", "plases"},
		{"from_year: 2021", "from_year: 2001", "schedules[1].from_year"},
		{"above: 0", "above: 1", "schedules[0].resident[0].above"},
		{"above: 20000000", "above: 5000000", "schedules[2].resident[3].above"},
		{"percent: 22", "percent: 122", "schedules[2].resident[4].percent"},
		{"percent: 13", "percent: 13%", "schedules[0].resident[0].percent"},
	} {
		read, err := tax.Read([]byte(strings.Replace(file.String(), c.old, c.new, 1)))
		if err == nil {
			var f check.Fields
			tax.Check(read, &f)
			err = f.Err()
		}
		if err == nil || !strings.Contains(err.Error(), c.fault) {
			t.Errorf("%s: got %v, want a fault in %s", c.new, err, c.fault)
		}
	}
}

func TestANonResidentsTaxIsRoundedForEachPayment(t *testing.T) {
	// 30% of 5 is 1.50, which rounds to 2 on each day; the year's 3.00 would stay 3.
	twice := []tax.Income{{Date: civil.On(2025, 3, 3), Amount: n("5")}, {Date: civil.On(2025, 11, 3), Amount: n("5")}}
	if got := ndfl(t, 2025, true, 0).Due(twice, nil); got.String() != "4" {
		t.Errorf("got %s", got)
	}
}

func TestAtMostHalfOfAPaymentIsWithheld(t *testing.T) {
	if got := ndfl(t, 2025, true, 0).Within(n("900"), n("1001")); got.String() != "500" {
		t.Errorf("got %s", got)
	}
}
