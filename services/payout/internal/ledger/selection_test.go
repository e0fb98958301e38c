package ledger

import (
	"testing"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

func TestARegisterOfOnePeriodLeavesOutTheVATOwedOnAnother(t *testing.T) {
	l := newLedger("a")
	l.Facts = testFacts()
	key, day := keyOfAnn("fee", "RUB"), civil.MustParse("2025-03-03")
	l.addEntry(kindAward, key, day, exact.Int(1000), &payoutv1.Entry{Terms: &payoutv1.PaymentTerms{}})
	if err := l.PayRegister(day, ""); err != nil {
		t.Fatal(err)
	}
	registered := &payoutv1.PaymentTerms{Vat: &payoutv1.VatTerms{Rate: "0.2"}}
	l.addEntry(kindRescheduling, key, day, zero, &payoutv1.Entry{Terms: registered})

	for period, want := range map[string]int{"2024": 1, "2025": 0} {
		l.Selection = Selection{Period: period}
		register, err := l.Register(day)
		if err != nil {
			t.Fatal(err)
		}
		if len(register.GetRows()) != want || len(register.GetNotices()) != want {
			t.Errorf("%s: want %d of each, got the rows %v and the warnings %v", period, want, register.GetRows(), register.GetNotices())
		}
	}
}
