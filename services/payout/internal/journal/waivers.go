package journal

import (
	"context"
	"slices"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// ReplaceRenamedWaivers deletes each waiver that a batch records again under its component's new name.
// Both would otherwise count.
func ReplaceRenamedWaivers(
	ctx context.Context, tx *store.Tx, batch *records.Batch, book records.Book, policies *catalogue.Catalogue,
) error {
	var removals records.Batch
	for _, edit := range tables.Waivers.Edits(batch) {
		if edit.Old != nil || edit.Record.GetComponent() == "" {
			continue
		}
		renamed, err := renamedWaivers(ctx, tx.Querier, policies, edit.Record)
		if err != nil {
			return err
		}
		for _, old := range renamed {
			inBatch := tables.Waivers.Edit(batch,
				old.GetCompany(), old.GetPeriod(), old.GetPerson(), old.GetComponent(), old.GetDate())
			if inBatch.Record != nil {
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
			text := phrase.Format("ledger.waiver_replaced", phrase.Args{"Component": old.GetComponent()})
			batch.Warnings = append(batch.Warnings, &commonv1.Warning{Field: edit.Field, Message: text.Proto()})
			removals.Delete(tables.Waivers.Kind, "waiver", old)
		}
	}
	return book.Apply(ctx, tx, &removals)
}

// renamedWaivers lists the stored waivers that have the same person, period and day as a new one, and a
// component that the policy no longer has.
func renamedWaivers(
	ctx context.Context, q store.Querier, policies *catalogue.Catalogue, w *payoutv1.Waiver,
) ([]*payoutv1.Waiver, error) {
	others, err := tables.Waivers.Select(ctx, q,
		`"company" = ? AND "period" = ? AND "person" = ? AND "date" = ? AND "component" NOT IN ('', ?)`,
		w.GetCompany(), w.GetPeriod(), w.GetPerson(), w.GetDate(), w.GetComponent())
	if err != nil || len(others) == 0 {
		return nil, err
	}
	company, err := tables.Company(ctx, q, w.GetCompany())
	if err != nil {
		return nil, err
	}
	schedule, err := tables.ScheduleOf(ctx, q, policies, company)
	if err != nil {
		return nil, err
	}
	period, _ := schedule.Find(w.GetPeriod())
	return slices.DeleteFunc(others, func(old *payoutv1.Waiver) bool {
		return period.Policy == nil || slices.Contains(period.Components(), old.GetComponent())
	}), nil
}
