package tables

import (
	"context"
	"slices"

	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/resolutions"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
)

type resolutionEdit = records.Edit[*payoutv1.Resolution]

// WarnOfIgnoredResolutions warns where a batch's resolution has no effect, or keeps a later one from having any.
func WarnOfIgnoredResolutions(ctx context.Context, tx *store.Tx, batch *records.Batch, policies *catalogue.Catalogue) error {
	written := lists.Filter(Resolutions.Edits(batch), func(e resolutionEdit) bool { return e.Changed && !e.Removed })
	periodOf := func(e resolutionEdit) [2]string { return [2]string{e.Record.GetCompany(), e.Record.GetPeriod()} }
	for _, edits := range lists.GroupBy(written, periodOf) {
		doubts, err := doubtsOfPeriod(ctx, tx.Querier, policies, edits[0].Record.GetCompany(), edits[0].Record.GetPeriod())
		if err != nil {
			return err
		}
		for _, doubt := range doubts {
			if err := warnOfDoubt(ctx, tx.Querier, batch, edits, doubt); err != nil {
				return err
			}
		}
	}
	return nil
}

// Subjects returns the components of a company's period as its resolutions see them.
func Subjects(
	ctx context.Context, q store.Querier, policies *catalogue.Catalogue, companyID, period string,
) ([]resolutions.Subject, error) {
	schedule, err := ScheduleByID(ctx, q, policies, companyID)
	if err != nil {
		return nil, err
	}
	return schedule.Subjects(period), nil
}

func doubtsOfPeriod(
	ctx context.Context, q store.Querier, policies *catalogue.Catalogue, company, period string,
) ([]resolutions.Doubt, error) {
	subjects, err := Subjects(ctx, q, policies, company, period)
	if err != nil {
		return nil, err
	}
	stored, err := Resolutions.Select(ctx, q, `"company" = ? AND "period" = ?`, company, period)
	return resolutions.Doubts(subjects, stored), err
}

// warnOfDoubt puts a warning on the first of a doubt's records that is among a period's edits, if any is.
func warnOfDoubt(
	ctx context.Context, q store.Querier, batch *records.Batch, edits []resolutionEdit, doubt resolutions.Doubt,
) error {
	if doubt.Standing != nil {
		origin, err := resolutionRow(doubt.Standing).origin(ctx, q)
		if err != nil || origin == FromLedger {
			return err // package journal warns of what a dossier does not show
		}
	}
	for _, r := range []*payoutv1.Resolution{doubt.Standing, doubt.Ignored} {
		i := slices.IndexFunc(edits, func(e resolutionEdit) bool { return engine.KeyOf(e.Record) == engine.KeyOf(r) })
		if i >= 0 {
			warnOfDate(batch, edits[i].Field, r.GetDate(), doubt.TextWithClause())
			break
		}
	}
	return nil
}
