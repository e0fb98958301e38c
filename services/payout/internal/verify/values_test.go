package verify

import (
	"errors"
	"testing"

	"github.com/tantieme/tantieme/internal/engine"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func TestAReplayMustGiveTheSameUnitsPayeesAndVAT(t *testing.T) {
	type statement = payoutv1.Statement
	calculate := func() *statement {
		return &statement{
			Currency:   "RUB",
			Totals:     []*payoutv1.Total{{Currency: "USD", Amount: "10.00"}},
			Components: []*payoutv1.ComponentTotal{{Component: "fee", Currency: "USD"}},
			Lines: []*payoutv1.Line{{
				Id: "fee/ann", Amount: "10.00", Currency: "USD", Vat: "2.00",
				Payees: []*payoutv1.PayeePart{{Name: "Fund", Amount: "4.00"}},
			}},
		}
	}
	for want, edit := range map[string]func(*statement){
		"the total in USD is stored as 11.00, but its policy and facts give 10.00": func(s *statement) {
			s.Totals[0].Amount = "11.00"
		},
		"the unit of fee is stored as EUR, but its policy and facts give USD": func(s *statement) {
			s.Components[0].Currency = "EUR"
		},
		"the unit of the line fee/ann is stored as share, but its policy and facts give USD": func(s *statement) {
			s.Lines[0].Unit = "share"
		},
		"the VAT on the line fee/ann is stored as nothing, but its policy and facts give 2.00": func(s *statement) {
			s.Lines[0].Vat = ""
		},
		"the vesting of the line fee/ann is stored as 2025-01-01 -3, but its policy and facts give nothing": func(s *statement) {
			s.Lines[0].Vesting = []*payoutv1.VestingPart{{Date: "2025-01-01", Amount: "3", Forfeited: true}}
		},
		"the list of other payees of the line fee/ann is stored as Aid 4.00, but its policy and facts give Fund 4.00": func(s *statement) {
			s.Lines[0].Payees[0].Name = "Aid"
		},
	} {
		stored := calculate()
		edit(stored)
		found := compareValues(valuesOf(&engine.Result{Statement: stored}), valuesOf(&engine.Result{Statement: calculate()}))
		if len(found) != 1 || found[0].Error() != want {
			t.Errorf("got %v, want %s", errors.Join(found...), want)
		}
	}
}
