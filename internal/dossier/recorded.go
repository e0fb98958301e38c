package dossier

import (
	"context"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/check"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// ledgerRecord is the key, within a company, of a resolution or a waiver. Only a waiver has a person.
type ledgerRecord struct{ period, person, component, date string }

func resolutionRecord(r *payoutv1.Resolution) ledgerRecord {
	return ledgerRecord{period: r.GetPeriod(), component: r.GetComponent(), date: r.GetDate()}
}

func waiverRecord(w *payoutv1.Waiver) ledgerRecord {
	return ledgerRecord{period: w.GetPeriod(), person: w.GetPerson(), component: w.GetComponent(), date: w.GetDate()}
}

// recordedByLedger returns a test for those of a company's stored records that the ledger recorded by itself: the
// resolutions of 'approve' and the waivers of 'ledger waive'. No dossier needs to have them.
//
// An older server ignores the filter, so all its resolutions and waivers pass the test, and none is removed.
func (l *loader) recordedByLedger(ctx context.Context, company string) (func(proto.Message) bool, error) {
	recorded := map[ledgerRecord]bool{}
	if err := l.findLedgerResolutions(ctx, company, recorded); err != nil {
		return nil, err
	}
	if err := l.findLedgerWaivers(ctx, company, recorded); err != nil {
		return nil, err
	}
	return func(stored proto.Message) bool {
		switch r := stored.(type) {
		case *payoutv1.Resolution:
			return recorded[resolutionRecord(r)]
		case *payoutv1.Waiver:
			return recorded[waiverRecord(r)]
		default:
			return false
		}
	}, nil
}

func (l *loader) findLedgerResolutions(ctx context.Context, company string, recorded map[ledgerRecord]bool) error {
	request := &payoutv1.ListResolutionsRequest{Company: company, RecordedByLedger: true, PageSize: check.MaxPageSize}
	for {
		page, err := l.clients.Payout.ListResolutions(ctx, request)
		for _, r := range page.GetResolutions() {
			recorded[resolutionRecord(r)] = true
		}
		request.PageToken = page.GetNextPageToken()
		if request.GetPageToken() == "" {
			return err
		}
	}
}

func (l *loader) findLedgerWaivers(ctx context.Context, company string, recorded map[ledgerRecord]bool) error {
	request := &payoutv1.ListWaiversRequest{Company: company, RecordedByLedger: true, PageSize: check.MaxPageSize}
	for {
		page, err := l.clients.Payout.ListWaivers(ctx, request)
		for _, w := range page.GetWaivers() {
			recorded[waiverRecord(w)] = true
		}
		request.PageToken = page.GetNextPageToken()
		if request.GetPageToken() == "" {
			return err
		}
	}
}

// holdsDecisions reports whether a table is one of the two that the ledger may write to by itself.
func (t *table) holdsDecisions() bool { return t == resolutions || t == waivers }
