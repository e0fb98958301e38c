package journal

import (
	"context"
	"slices"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// FollowRecords runs in the transaction that writes a batch of records. It keeps a company that has a
// ledger from being removed, and posts what follows from changed waivers.
func FollowRecords(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
	if err := checkRemovedCompanies(ctx, tx.Querier, batch); err != nil {
		return err
	}
	return postWaivers(ctx, tx, batch)
}

func checkRemovedCompanies(ctx context.Context, q store.Querier, batch *records.Batch) error {
	for _, edit := range tables.Companies.Edits(batch) {
		if !edit.Removed {
			continue
		}
		hasLedger, err := HasEntries(ctx, q, edit.Record.GetId())
		if err != nil {
			return err
		}
		if hasLedger {
			batch.Faults.Add("", phrase.Format("in_use.company", phrase.Args{"Company": edit.Record.GetId()}))
		}
	}
	return nil
}

// postWaivers reconciles the ledger of each company whose waivers a batch has changed, and refuses a
// written waiver that names more than it could take.
func postWaivers(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
	var companies []string
	written := map[string][]*payoutv1.Waiver{}
	for _, edit := range tables.Waivers.Edits(batch) {
		if !edit.Changed {
			continue
		}
		company := edit.Record.GetCompany()
		if !slices.Contains(companies, company) {
			companies = append(companies, company)
		}
		if !edit.Removed {
			written[company] = append(written[company], edit.Record)
		}
	}

	for _, company := range companies {
		_, err := Update(ctx, tx, company, nil, func(l *ledger.Ledger) error {
			l.Reconcile()
			const inAdvance = true // a record may be written before there is anything to waive
			for _, w := range written[company] {
				if err := l.CheckWaiver(w, inAdvance); err != nil {
					return err
				}
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
	return nil
}
