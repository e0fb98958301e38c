package journal

import (
	"context"
	"slices"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// ReplaceRenamedWaivers deletes each waiver that a batch records again under its component's new name.
// Both would otherwise count. It refuses the new name while the money is still awarded under the old one, even if
// the batch removes the old waiver itself, because that money would then be paid.
func ReplaceRenamedWaivers(
	ctx context.Context, tx *store.Tx, batch *records.Batch, book records.Book, policies *catalogue.Catalogue,
) error {
	var removals records.Batch
	for _, edit := range tables.Waivers.Edits(batch) {
		if edit.Old != nil || edit.Record.GetComponent() == "" {
			continue
		}
		renamed, err := renamedWaivers(ctx, tx.Querier, policies, batch, edit.Record)
		if err != nil {
			return err
		}
		for _, old := range renamed {
			inBatch := tables.Waivers.Edit(batch,
				old.GetCompany(), old.GetPeriod(), old.GetPerson(), old.GetComponent(), old.GetDate())
			if inBatch.Record != nil && !inBatch.Removed {
				continue // the batch has both, so they are different waivers
			}
			l, err := Open(ctx, tx.Querier, old.GetCompany(), nil, tx.Time)
			if err != nil {
				return err
			}
			awarded := l.Awarded(old.GetPeriod(), old.GetComponent())
			if awarded[old.GetPerson()].Sign() > 0 {
				batch.Faults.Add(edit.Field+".component", phrase.Format("waiving.old_name_awarded", phrase.Args{
					"Component": old.GetComponent(),
					"Period":    old.GetPeriod(),
				}))
			}
			if !inBatch.Removed {
				warn(batch, edit.Field, phrase.Format("ledger.waiver_replaced", phrase.Args{"Component": old.GetComponent()}))
				removals.Delete(tables.Waivers.Kind, "waiver", old)
			}
		}
	}
	return book.Apply(ctx, tx, &removals)
}

// renamedWaivers lists the waivers that a new one may replace: those of its person and period, on a component that
// the policy no longer has, that are stored with the same day or that the batch removes.
func renamedWaivers(
	ctx context.Context, q store.Querier, policies *catalogue.Catalogue, batch *records.Batch, w *payoutv1.Waiver,
) ([]*payoutv1.Waiver, error) {
	others, err := tables.Waivers.Select(ctx, q,
		`"company" = ? AND "period" = ? AND "person" = ? AND "date" = ? AND "component" NOT IN ('', ?)`,
		w.GetCompany(), w.GetPeriod(), w.GetPerson(), w.GetDate(), w.GetComponent())
	if err != nil {
		return nil, err
	}
	for _, edit := range tables.Waivers.Edits(batch) {
		old := edit.Record
		samePay := old.GetCompany() == w.GetCompany() && old.GetPeriod() == w.GetPeriod() && old.GetPerson() == w.GetPerson()
		if edit.Removed && samePay && old.GetComponent() != "" && old.GetComponent() != w.GetComponent() {
			others = append(others, old)
		}
	}
	if len(others) == 0 {
		return nil, nil
	}
	schedule, err := tables.ScheduleByID(ctx, q, policies, w.GetCompany())
	if err != nil {
		return nil, err
	}
	period, _ := schedule.Find(w.GetPeriod())
	return slices.DeleteFunc(others, func(old *payoutv1.Waiver) bool {
		return period.Policy == nil || slices.Contains(period.Components(), old.GetComponent())
	}), nil
}
