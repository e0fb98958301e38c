package journal

import (
	"context"
	"maps"
	"slices"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// FollowRecords runs in the transaction that writes a batch of records. It keeps a company that has a
// ledger from being removed, and posts what follows from corrected dates and changed waivers.
func FollowRecords(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
	if err := checkRemovedCompanies(ctx, tx.Querier, batch); err != nil {
		return err
	}
	if err := followRedatedResolutions(ctx, tx, batch); err != nil {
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

// postWaivers reconciles the ledger of each company whose waivers a batch has changed.
func postWaivers(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
	changed := map[string][]waiverEdit{}
	for _, edit := range tables.Waivers.Edits(batch) {
		if edit.Changed {
			company := edit.Record.GetCompany()
			changed[company] = append(changed[company], edit)
		}
	}
	for _, company := range slices.Sorted(maps.Keys(changed)) {
		_, err := Update(ctx, tx, company, nil, func(l *ledger.Ledger) error {
			return followWaivers(l, batch, changed[company])
		})
		if err != nil {
			return err
		}
	}
	return nil
}

type waiverEdit = records.Edit[*payoutv1.Waiver]

// followWaivers posts one company's changed waivers, and refuses one that names more than it could take.
func followWaivers(l *ledger.Ledger, batch *records.Batch, edits []waiverEdit) error {
	onlyRedated := map[*payoutv1.Waiver]bool{}
	for _, pair := range findRedated(edits, sameWaivedPay) {
		l.FollowRedatedWaiver(pair.old, pair.moved.GetDate())
		onlyRedated[pair.moved] = pair.old.GetAmount() == pair.moved.GetAmount()
	}
	l.Reconcile()

	for _, edit := range edits {
		if edit.Removed || onlyRedated[edit.Record] || changesResolutions(batch, edit.Record) {
			continue
		}
		const inAdvance = true // a record may be written before there is anything to waive
		if err := l.CheckWaiver(edit.Record, inAdvance); err != nil {
			return excessiveWaiver(edit.Field, err)
		}
	}
	return nil
}

// changesResolutions reports whether a batch changes a resolution of a waiver's period. The awards that the waiver
// is to take from are then yet to be posted.
func changesResolutions(batch *records.Batch, w *payoutv1.Waiver) bool {
	return slices.ContainsFunc(tables.Resolutions.Edits(batch), func(e records.Edit[*payoutv1.Resolution]) bool {
		return e.Changed && e.Record.GetCompany() == w.GetCompany() && e.Record.GetPeriod() == w.GetPeriod()
	})
}

// excessiveWaiver adds to the ledger's refusal of a waiver its place in the request, and what to do.
func excessiveWaiver(field string, err error) error {
	if status.Code(err) == codes.InvalidArgument { // its amount could be in either of two currencies
		return fault.Invalid(field+".component", fault.Message(err))
	}
	refusal := fault.New(codes.FailedPrecondition, ledger.ExceedsOwed, fault.Message(err))
	refusal.Violations = fault.List{{
		Field:       field + ".amount",
		Description: phrase.Compose("waiving.lower_it", nil, phrase.Parts{"Refusal": refusal.Message}),
	}}
	return refusal
}
