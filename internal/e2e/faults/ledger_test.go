package faults

import (
	"context"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/rig"
	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

func (w *workload) entries(company string) (entries []*payoutv1.Entry) {
	request := &payoutv1.ListEntriesRequest{Company: company, PageSize: 2000}
	for {
		page := read(w, func(ctx context.Context, from rpc.Clients) (*payoutv1.ListEntriesResponse, error) {
			return from.Ledger.ListEntries(ctx, request)
		})
		entries = append(entries, page.GetEntries()...)
		request.PageToken = page.GetNextPageToken()
		if request.GetPageToken() == "" {
			return entries
		}
	}
}

// checkPayments requires the ledgers to hold the acknowledged entries and no other payment.
// It also adds up the entries itself, and requires that no payment took more of a line than was owed.
func (w *workload) checkPayments() {
	for number := range companies {
		company := rig.CompanyID(number)
		entries := w.entries(company)
		acknowledged := map[int64]bool{}
		for _, entry := range w.posted[company] {
			sequence := entry.GetSequence()
			if acknowledged[sequence] || sequence > int64(len(entries)) || !proto.Equal(entries[sequence-1], entry) {
				w.t.Errorf("an acknowledged entry is lost, changed or given to two calls: %v", entry)
			}
			acknowledged[sequence] = true
		}
		owed := map[string]exact.Number{}
		for _, entry := range entries {
			line := entry.GetPeriod() + " " + entry.GetLine()
			switch entry.GetKind() {
			case payoutv1.EntryKind_ENTRY_KIND_AWARD, payoutv1.EntryKind_ENTRY_KIND_CORRECTION:
				owed[line] = owed[line].Add(exact.MustParse(entry.GetAmount()))
			case payoutv1.EntryKind_ENTRY_KIND_SET_OFF:
				owed[line] = owed[line].Sub(exact.MustParse(entry.GetAmount()))
			case payoutv1.EntryKind_ENTRY_KIND_PAYMENT, payoutv1.EntryKind_ENTRY_KIND_TAX:
				owed[line] = owed[line].Sub(exact.MustParse(entry.GetAmount()))
				if owed[line].Sign() < 0 {
					w.t.Errorf("%s more than was owed: %v", owed[line].Neg().Fixed(2), entry)
				}
				if !acknowledged[entry.GetSequence()] {
					w.t.Errorf("no client was told of %v", entry)
				}
			}
		}
	}
}

// verify runs `tantieme verify` for every company, and counts what it checks.
func (w *workload) verify() (revisions, entries int) {
	ids := []string{airline}
	for number := range companies {
		ids = append(ids, rig.CompanyID(number))
	}
	for _, company := range ids {
		listed := read(w, func(ctx context.Context, from rpc.Clients) (*payoutv1.ListStatementsResponse, error) {
			return from.Payout.ListStatements(ctx, &payoutv1.ListStatementsRequest{Company: company})
		})
		for _, statement := range listed.GetStatements() {
			revisions += int(statement.GetRevision())
		}
		entries += len(w.entries(company))
		rig.Run(w.t, w.t.TempDir(), nil, w.binary, "verify", "--server", w.payout, "--company", company)
	}
	return revisions, entries
}
