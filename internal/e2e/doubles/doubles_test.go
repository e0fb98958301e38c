package doubles

import (
	"archive/zip"
	"os"
	"testing"

	"github.com/tantieme/tantieme/internal/node"
	"github.com/tantieme/tantieme/internal/rig"
	"github.com/tantieme/tantieme/internal/store"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// serve starts the product on a copy of the stored data, and waits until every statement is up to date.
func serve(t *testing.T) *node.Node {
	dir := t.TempDir()
	archive := rig.Must(zip.OpenReader("testdata/format1.zip"))
	rig.Check(t, os.CopyFS(dir, archive))
	rig.Check(t, archive.Close())
	n := rig.Must(node.Start(t.Context(), node.Config{
		Store:      store.Options{Location: store.Location{Dir: dir}},
		Listen:     "127.0.0.1:0",
		NATSListen: "127.0.0.1:0",
	}))
	t.Cleanup(func() { rig.Check(t, n.Close()) })
	rig.Must(n.Clients.Payout.Settle(t.Context(), &payoutv1.SettleRequest{}))
	return n
}

func TestAPlainApprovalTakesAStoredDoubleBack(t *testing.T) {
	c := serve(t).Clients
	for _, want := range []struct{ company, period, awarded, recoverable string }{
		{"renamed", "2024", "1000000.00", "1000000.00"},
		{"unpaid", "2024", "1000000.00", "0.00"},
		{"reverted", "2024", "1000000.00", "1000000.00"},
		{"meetings", "2025", "300000.00", "300000.00"},
		// Two of the three meetings were paid again.
		{"overlap", "2025/26", "300000.00", "200000.00"},
		{"retired", "2025/26", "300000.00", "200000.00"},
		// The final award did not deduct the advance of 400,000, or deducted only 100,000 of it.
		{"final", "2024", "1200000.00", "400000.00"},
		{"restated", "2024-H1", "1200000.00", "300000.00"},
	} {
		t.Run(want.company, func(t *testing.T) {
			ctx := t.Context()
			verify := func() []*payoutv1.Discrepancy {
				request := &payoutv1.VerifyRequest{Company: want.company}
				return rig.Must(c.Ledger.Verify(ctx, request)).GetDiscrepancies()
			}
			if found := verify(); len(found) == 0 || found[0].GetSubject() != want.period {
				t.Fatalf("verify found %v, want a fault in %s", found, want.period)
			}
			expectNothingReady := func() {
				request := &payoutv1.GetRegisterRequest{Company: want.company, Date: "2026-03-02"}
				register := rig.Must(c.Ledger.GetRegister(ctx, request))
				if len(register.GetRows()) > 0 {
					t.Errorf("the register has %v", register.GetRows())
				}
			}
			expectNothingReady()

			request := &payoutv1.GetStatementRequest{Company: want.company, Period: want.period}
			latest := rig.Must(c.Payout.GetStatement(ctx, request))
			_, err := c.Ledger.ApproveStatement(ctx, &payoutv1.ApproveStatementRequest{
				Company: want.company, Period: want.period, Revision: latest.GetRevision(), Date: "2026-03-02",
			})
			rig.Check(t, err)
			balances := rig.Must(c.Ledger.GetBalances(ctx, &payoutv1.GetBalancesRequest{Company: want.company}))
			balance := balances.GetPeople()[0]
			got := balance.GetAwarded() + " " + balance.GetRecoverable()
			if got != want.awarded+" "+want.recoverable {
				t.Errorf("awarded and recoverable are %s, want %s and %s", got, want.awarded, want.recoverable)
			}
			expectNothingReady()
			if found := verify(); len(found) > 0 {
				t.Errorf("afterwards verify found %v", found)
			}
		})
	}
}

func TestACorrectionThatAwaitsApprovalIsNoDouble(t *testing.T) {
	found := rig.Must(serve(t).Clients.Ledger.Verify(t.Context(), &payoutv1.VerifyRequest{Company: "sound"}))
	if len(found.GetDiscrepancies()) > 0 || found.GetEntries() == 0 {
		t.Errorf("got %v", found)
	}
}

func TestThePeopleOfAStoredLedgerAreKept(t *testing.T) {
	c := serve(t).Clients
	roster := rig.Must(c.Attendance.GetRoster(t.Context(), &attendancev1.GetRosterRequest{Company: "sound"}))
	if len(roster.GetPayees()) != 1 || roster.GetPayees()[0].GetId() != "ann" {
		t.Errorf("the payees are %v", roster.GetPayees())
	}
}
