package ledger_test

import (
	"strings"
	"testing"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
)

// auditGrant audits a grant of 100 shares to the made-up Ann, and one more entry. Half of them vest on
// 30 June, and she leaves on 31 August.
func auditGrant(kind payoutv1.EntryKind, date, amount, outstanding string) string {
	schedule := &payoutv1.VestingTerms{
		GrantDate:      "2024-01-01",
		Days:           []*payoutv1.VestingDay{{Date: "2024-06-30", Vested: "0.5"}},
		ForfeitureDate: "2024-08-31",
	}
	entries := []*payoutv1.Entry{
		{
			Kind: payoutv1.EntryKind_ENTRY_KIND_AWARD, Date: "2024-01-01", Amount: "100", Outstanding: "100", Revision: 1,
			Terms: &payoutv1.PaymentTerms{PayableFrom: "2024-01-01", Step: "1", Vesting: schedule},
		},
		{Kind: kind, Date: date, Amount: amount, Outstanding: outstanding},
	}
	for i, e := range entries {
		e.Sequence = int64(i + 1)
		e.Person, e.Period, e.Component, e.Line, e.Unit = "ann", "2024", "rsu", "rsu/ann", "share"
	}
	revisions := func(string, int32) (*payoutv1.Statement, error) {
		line := &payoutv1.Line{Id: "rsu/ann", Component: "rsu", Person: "ann", Amount: "100", Unit: "share"}
		return &payoutv1.Statement{Period: "2024", Lines: []*payoutv1.Line{line}}, nil
	}

	var faults []string
	ledger.Audit("acme", entries, revisions, func(_ int64, err error) { faults = append(faults, err.Error()) })
	return strings.Join(faults, "; ")
}

func TestAnAuditHoldsUnitsToTheirSchedule(t *testing.T) {
	const (
		vesting    = payoutv1.EntryKind_ENTRY_KIND_VESTING
		forfeiture = payoutv1.EntryKind_ENTRY_KIND_FORFEITURE
		delivery   = payoutv1.EntryKind_ENTRY_KIND_DELIVERY
	)
	for _, c := range []struct {
		kind                            payoutv1.EntryKind
		date, amount, outstanding, want string
	}{
		{vesting, "2024-06-30", "50", "100", ""},
		{vesting, "2024-06-29", "50", "100", "to 50, but the schedule gives 0"},
		{vesting, "2024-12-31", "51", "100", "to 51, but the schedule gives 50"},
		{vesting, "2024-06-30", "-1", "100", "do not add up"},
		{forfeiture, "2024-08-31", "50", "50", ""},
		{forfeiture, "2024-08-31", "60", "40", "to 60, but the schedule gives 50"},
		{delivery, "2024-07-01", "50", "50", ""},
		{delivery, "2024-07-01", "51", "49", "to 51, but the schedule gives 50"},
	} {
		got := auditGrant(c.kind, c.date, c.amount, c.outstanding)
		if !strings.Contains(got, c.want) || c.want == "" && got != "" {
			t.Errorf("%s of %s on %s: got %q, want %q", c.kind, c.amount, c.date, got, c.want)
		}
	}
}
