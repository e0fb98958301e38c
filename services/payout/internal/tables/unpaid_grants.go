package tables

import (
	"context"
	"slices"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
)

// WarnOfUnpaidGrants warns of a batch's new and changed grants for whose day no component pays their kind.
// A statement warns of that too, but there may be none for the day.
func WarnOfUnpaidGrants(ctx context.Context, tx *store.Tx, batch *records.Batch, policies *catalogue.Catalogue) error {
	schedules := map[string]catalogue.Schedule{}
	for _, edit := range Grants.Edits(batch) {
		if !edit.Changed || edit.Removed {
			continue
		}
		grant := edit.Record
		if schedules[grant.GetCompany()] == nil {
			schedule, err := ScheduleByID(ctx, tx.Querier, policies, grant.GetCompany())
			if err != nil {
				return err
			}
			schedules[grant.GetCompany()] = schedule
		}
		if !mayBePaid(grant, schedules[grant.GetCompany()]) {
			warnOfDate(batch, edit.Field, grant.GetDate(), phrase.Format("grants.no_period", phrase.Args{
				"Kind": grant.GetKind(),
				"Date": grant.GetDate(),
			}))
		}
	}
	return nil
}

func mayBePaid(grant *payoutv1.Grant, schedule catalogue.Schedule) bool {
	day := civil.Day(civil.MustParse(grant.GetDate()))
	for _, period := range schedule.Over(day) {
		for _, component := range period.Policy.ComponentsPaying(grant.GetKind()) {
			if slices.Contains(period.Components(), component.Name) {
				return true
			}
		}
	}
	return false
}
