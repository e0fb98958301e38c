package preview

import (
	"testing"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func TestDeliveredUnitsCountAsPaid(t *testing.T) {
	ledger := &payments{periods: map[string]map[lineKey]account{}}
	for kind, amount := range map[payoutv1.EntryKind]string{
		payoutv1.EntryKind_ENTRY_KIND_AWARD:    "100",
		payoutv1.EntryKind_ENTRY_KIND_VESTING:  "50",
		payoutv1.EntryKind_ENTRY_KIND_DELIVERY: "50",
		payoutv1.EntryKind_ENTRY_KIND_RETURN:   "-10",
	} {
		entry := &payoutv1.Entry{
			Kind: kind, Period: "2024", Line: "rsu/ann", Component: "rsu", Person: "ann", Unit: "share", Amount: amount,
		}
		if err := ledger.add(entry); err != nil {
			t.Fatal(err)
		}
	}
	statement := func(amount, unit string) *payoutv1.Statement {
		return &payoutv1.Statement{Period: "2024", Currency: "USD", Lines: []*payoutv1.Line{
			{Id: "rsu/ann", Component: "rsu", Person: "ann", Amount: amount, Unit: unit},
		}}
	}
	stored := statement("100", "share")

	if changed := ledger.changedLines(stored, result{statement: stored}, nil, nil); len(changed) > 0 {
		t.Errorf("the same count is a change: %+v", changed)
	}
	// A hundred dollars do not stand in for a hundred shares.
	changed := ledger.changedLines(stored, result{statement: statement("100.00", "")}, nil, nil)
	if len(changed) != 1 || changed[0].Unit != "share" || changed[0].Paid != "40" || changed[0].After != "0" {
		t.Errorf("got %+v, want 40 shares delivered of a line that goes to 0", changed)
	}
}
