package measure_test

import (
	"testing"

	"github.com/tantieme/tantieme/internal/measure"
)

func TestSumsAndDifferencesKeepTheDecimalsOfTheirAmounts(t *testing.T) {
	for _, c := range []struct {
		unit                  measure.Unit
		a, b, sum, difference string
	}{
		{"RUB", "1.50", "2.50", "4.00", "1.00"},
		{"JPY", "300", "200", "500", "-100"},
		{"JPY", "300.50", "200.50", "501.00", "-100.00"},
		{"KWD", "0.125", "0.375", "0.500", "0.250"},
		{"share", "0.5", "1.5", "2", "1"},
		{"RUB", "", "1.00", "", ""},
	} {
		sum, err := c.unit.Sum(c.a, c.b)
		if difference := c.unit.Difference(c.a, c.b); err != nil || sum != c.sum || difference != c.difference {
			t.Errorf("%+v: the sum is %q (%v) and the difference %q", c, sum, err, difference)
		}
	}
}

func TestAmountsAreComparedAsNumbers(t *testing.T) {
	for pair, want := range map[[2]string]bool{
		{"500.00", "500"}: true,
		{"", ""}:          true,
		{"", "0"}:         false,
		{"0.001", "0.00"}: false,
	} {
		if measure.Equal(pair[0], pair[1]) != want {
			t.Errorf("%q: want %t", pair, want)
		}
	}
}
