package measure_test

import (
	"testing"

	"github.com/tantieme/tantieme/internal/measure"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

func TestAnAmountIsWrittenWithTheDecimalsOfItsUnit(t *testing.T) {
	for _, c := range []struct {
		unit         measure.Unit
		amount, want string
	}{
		{"RUB", "5312.5", "5312.50"},
		{"JPY", "5313", "5313"},
		{"KWD", "5.3", "5.300"},
		{"share", "800", "800"},
		{"share", "12.345", "12.345"},
		{"JPY", "5312.5", "5312.5"},
	} {
		if got := c.unit.Format(exact.MustParse(c.amount)); got != c.want {
			t.Errorf("%s %s is written %s, want %s", c.amount, c.unit, got, c.want)
		}
	}
}

func TestALineIsInTheStatementsCurrencyUnlessItNamesAUnit(t *testing.T) {
	statement := &payoutv1.Statement{Currency: "RUB"}
	for want, line := range map[measure.Unit]*payoutv1.Line{
		"RUB":   {},
		"USD":   {Currency: "USD"},
		"share": {Unit: "share"},
	} {
		got := measure.In(statement, line)
		if got != want || got.IsMoney() != (want != "share") {
			t.Errorf("the unit of %v is %q (money: %t), want %q", line, got, got.IsMoney(), want)
		}
	}
}
