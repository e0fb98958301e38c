package wording

import (
	"strings"
	"testing"

	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func TestAnAmountIsWrittenWithItsUnit(t *testing.T) {
	statement := &payoutv1.Statement{Currency: "RUB", Components: []*payoutv1.ComponentTotal{
		{Unit: "share", UnitTitle: &commonv1.Text{En: "Shares", Ru: "Акции"}},
	}}
	for line, want := range map[*payoutv1.Line][3]string{
		{Amount: "1200.00"}:                   {"RUB 1,200.00", "1 200,00 руб.", "1 200,00 RUB"},
		{Amount: "1200.125", Currency: "KWD"}: {"KWD 1,200.125", "1 200,125 KWD", "1 200,125 KWD"},
		{Amount: "1200", Unit: "share"}:       {"1,200 Shares", "1 200 ед. (Акции)", "1 200 ед. (Акции)"},
		{Amount: "3", Unit: "point"}:          {"3 point", "3 ед. (point)", "3 ед. (point)"},
		{Unit: "share"}:                       {"pending", "нет данных", "нет данных"},
	} {
		unit := UnitIn(statement, line)
		for i, got := range []string{
			Locale("en").Quantity(line.GetAmount(), unit),
			russian.Quantity(line.GetAmount(), unit),
			russian.CodedQuantity(line.GetAmount(), unit),
		} {
			if strings.ReplaceAll(got, "\u00a0", " ") != want[i] {
				t.Errorf("%v: got %q, want %q", line, got, want[i])
			}
		}
	}
}
