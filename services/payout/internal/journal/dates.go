package journal

import (
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/posted"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

type dateEdit = records.Edit[*payoutv1.CompanyDate]

// CheckDates refuses a batch whose dates make a company's periods unclear, or unfit for its ledger.
func CheckDates(ctx context.Context, tx *store.Tx, batch *records.Batch, policies *catalogue.Catalogue) error {
	byCompany := map[string][]dateEdit{}
	for _, edit := range tables.Dates.Edits(batch) {
		if edit.Changed {
			byCompany[edit.Record.GetCompany()] = append(byCompany[edit.Record.GetCompany()], edit)
		}
	}
	for _, company := range slices.Sorted(maps.Keys(byCompany)) {
		err := checkDatesOf(ctx, tx, batch, policies, company, byCompany[company])
		if err != nil && !errors.Is(err, catalogue.ErrUnknown) { // an unknown policy has no periods to harm
			return err
		}
	}
	return nil
}

func checkDatesOf(
	ctx context.Context, tx *store.Tx, batch *records.Batch, policies *catalogue.Catalogue, id string, edits []dateEdit,
) error {
	company, exists, err := tables.Companies.Find(ctx, tx.Querier, id)
	if err != nil || !exists {
		return err
	}
	now, err := tables.RegulationsOf(ctx, tx.Querier, company)
	if err != nil {
		return err
	}

	var change posted.Change
	change.After, err = policies.CompanySchedule(ctx, tx.Querier, now)
	if err != nil || !change.After.FollowsDates() {
		return err
	}
	for _, edit := range edits {
		for _, version := range change.After {
			if unclear := version.Policy.CheckDate(edit.Record); unclear != nil {
				batch.Faults.Add(edit.Field+".date", phrase.Of(unclear))
				return nil
			}
		}
	}

	before := regulationsBefore(batch, id, now)
	before.Dates = func() ([]*payoutv1.CompanyDate, error) { return datesBefore(change.After.Dates(), edits), nil }
	change.Before, err = policies.CompanySchedule(ctx, tx.Querier, before)
	if err != nil {
		return err
	}
	periods, err := postedPeriods(ctx, tx, policies, id, change.Before)
	if err != nil {
		return err
	}
	if faults := periods.CheckDates(change); faults != (phrase.Text{}) {
		// A removal is the likelier cause.
		blamed := max(slices.IndexFunc(edits, func(edit dateEdit) bool { return edit.Removed }), 0)
		batch.Faults.Add(edits[blamed].Field, phrase.Compose("periods.dates_refused",
			phrase.Args{"Company": id}, phrase.Parts{"Faults": faults}))
	}
	return nil
}

// datesBefore undoes some edits of a company's dates. A date is all key, so an edit either adds or removes it.
func datesBefore(now []*payoutv1.CompanyDate, edits []dateEdit) []*payoutv1.CompanyDate {
	before := slices.Clone(now)
	for _, edit := range edits {
		if edit.Removed {
			before = append(before, edit.Old)
			continue
		}
		before = slices.DeleteFunc(before, func(date *payoutv1.CompanyDate) bool {
			return date.GetName() == edit.Record.GetName() && date.GetDate() == edit.Record.GetDate()
		})
	}
	return before
}
