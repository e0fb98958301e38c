package journal

import (
	"context"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/resolutions"
	"github.com/tantieme/tantieme/internal/store"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// A dossier does not show what the ledger recorded by itself, and a sync leaves that in place. So a row may do less
// than its author expects, or do it a second time. This file warns of both.

// recordedInPeriod is the SQL condition that selects what the ledger recorded in one period of a company.
const recordedInPeriod = `"company" = ? AND "period" = ? AND "recorded_by_ledger" = ?`

// WarnOfLedgerRecords warns of a batch's resolutions and waivers that meet the ledger's own.
func WarnOfLedgerRecords(ctx context.Context, q store.Querier, batch *records.Batch, policies *catalogue.Catalogue) error {
	if tables.OriginOf(ctx) == tables.FromLedger {
		return nil
	}
	for _, edit := range tables.Resolutions.Edits(batch) {
		if !edit.Changed || edit.Removed {
			continue
		}
		if err := warnIfOverridden(ctx, q, batch, edit, policies); err != nil {
			return err
		}
	}
	for _, edit := range tables.Waivers.Edits(batch) {
		// Everything can be waived only once, so only a waiver of an amount can count twice.
		if !edit.Changed || edit.Removed || edit.Record.GetAmount() == "" {
			continue
		}
		if err := warnIfRepeated(ctx, q, batch, edit); err != nil {
			return err
		}
	}
	return nil
}

// warnIfOverridden warns for each component on which an approval stands in place of a resolution, unless that
// approval repeats the resolution's decision.
func warnIfOverridden(
	ctx context.Context, q store.Querier, batch *records.Batch, edit records.Edit[*payoutv1.Resolution],
	policies *catalogue.Catalogue,
) error {
	r := edit.Record
	approvals, err := tables.Resolutions.Select(ctx, q, recordedInPeriod, r.GetCompany(), r.GetPeriod(), string(tables.FromLedger))
	if err != nil || len(approvals) == 0 {
		return err
	}
	all, err := tables.Resolutions.Select(ctx, q, `"company" = ? AND "period" = ?`, r.GetCompany(), r.GetPeriod())
	if err != nil {
		return err
	}

	subjects, err := tables.Subjects(ctx, q, policies, r.GetCompany(), r.GetPeriod())
	if err != nil {
		return err
	}

	for _, approval := range approvals {
		component := approval.GetComponent()
		covered := r.GetComponent() == "" || r.GetComponent() == component
		subject := resolutions.Find(subjects, r.GetPeriod(), component)
		inForce := subject.Standing(all)
		if resolutions.Recommends(r) { // only another recommendation can stand in its place
			inForce = subject.Recommendation(all)
		}
		stands := inForce.GetComponent() == component && inForce.GetDate() == approval.GetDate()
		repeats := approval.GetDate() >= r.GetDate() &&
			approval.GetDecision() == r.GetDecision() && approval.GetAmount() == r.GetAmount()
		if covered && stands && !repeats {
			warn(batch, edit.Field, phrase.Format("ledger.overridden_by_approval", phrase.Args{
				"Component": component,
				"Date":      approval.GetDate(),
			}))
		}
	}
	return nil
}

// warnIfRepeated warns of a waiver of the same amount as one that WaivePay recorded for its person and period.
func warnIfRepeated(ctx context.Context, q store.Querier, batch *records.Batch, edit records.Edit[*payoutv1.Waiver]) error {
	w := edit.Record
	recorded, err := tables.Waivers.Select(ctx, q, recordedInPeriod, w.GetCompany(), w.GetPeriod(), string(tables.FromLedger))
	for _, other := range recorded {
		if other.GetPerson() == w.GetPerson() && other.GetAmount() == w.GetAmount() {
			warn(batch, edit.Field, phrase.Format("ledger.repeated_waiver", phrase.Args{"Date": other.GetDate()}))
		}
	}
	return err
}

func warn(batch *records.Batch, field string, text phrase.Text) {
	batch.Warnings = append(batch.Warnings, &commonv1.Warning{Field: field, Message: text.Proto()})
}
