package tables

import (
	"context"

	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/resolutions"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
)

// ResolutionPolicy is the policy that governed a resolution's period when the resolution was recorded.
// It is kept so that the resolution is not taken to approve the amounts of a policy that came later.
type ResolutionPolicy struct {
	// PolicyVersion is empty if no version governed the period.
	Policy, PolicyVersion string
	// WithCompany says that the resolution was recorded in the same batch as the company itself, so
	// nobody can have seen a statement without it.
	WithCompany bool
}

// ResolutionPolicies returns the policy under which each of a period's resolutions was recorded.
func ResolutionPolicies(
	ctx context.Context, q store.Querier, company, period string,
) (map[engine.ResolutionKey]ResolutionPolicy, error) {
	const query = `SELECT component, day, policy, policy_version, with_company FROM resolution_policies
		WHERE company = ? AND period = ?`
	byResolution := map[engine.ResolutionKey]ResolutionPolicy{}
	scan := func(row store.Scanner) error {
		var key engine.ResolutionKey
		var under ResolutionPolicy
		var withCompany int64
		if err := row.Scan(&key.Component, &key.Date, &under.Policy, &under.PolicyVersion, &withCompany); err != nil {
			return err
		}
		under.WithCompany = withCompany != 0
		byResolution[key] = under
		return nil
	}
	err := q.Each(ctx, scan, query, company, period)
	return byResolution, err
}

// SaveResolutionPolicy stores the policy under which a resolution was recorded.
func SaveResolutionPolicy(ctx context.Context, tx *store.Tx, r *payoutv1.Resolution, under ResolutionPolicy) error {
	const upsert = `INSERT INTO resolution_policies VALUES (?, ?, ?, ?, ?, ?, ?)
		ON CONFLICT (company, period, component, day) DO UPDATE
		SET policy = excluded.policy, policy_version = excluded.policy_version, with_company = excluded.with_company`
	var withCompany int64
	if under.WithCompany {
		withCompany = 1
	}
	return tx.Exec(ctx, upsert,
		r.GetCompany(), r.GetPeriod(), r.GetComponent(), r.GetDate(),
		under.Policy, under.PolicyVersion, withCompany)
}

// NoteResolutions ties a batch's new and changed resolutions to the policy that governs their periods now.
func NoteResolutions(ctx context.Context, tx *store.Tx, batch *records.Batch, policies *catalogue.Catalogue) error {
	for _, edit := range Resolutions.Edits(batch) {
		var err error
		switch {
		case edit.Removed:
			err = deleteResolutionPolicy(ctx, tx, edit.Record)
		case edit.Changed:
			err = tieToCurrentPolicy(ctx, tx, batch, policies, edit)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func deleteResolutionPolicy(ctx context.Context, tx *store.Tx, r *payoutv1.Resolution) error {
	return tx.Exec(ctx, `DELETE FROM resolution_policies WHERE company = ? AND period = ? AND component = ? AND day = ?`,
		r.GetCompany(), r.GetPeriod(), r.GetComponent(), r.GetDate())
}

// tieToCurrentPolicy also warns if the resolution is dated before its period.
func tieToCurrentPolicy(
	ctx context.Context, tx *store.Tx, batch *records.Batch, policies *catalogue.Catalogue,
	edit records.Edit[*payoutv1.Resolution],
) error {
	resolution := edit.Record
	company, err := Company(ctx, tx.Querier, resolution.GetCompany())
	if err != nil {
		return err
	}
	schedule, err := ScheduleOf(ctx, tx.Querier, policies, company)
	if err != nil {
		return err
	}
	companyEdit := Companies.Edit(batch, resolution.GetCompany())
	companyIsNew := companyEdit.Changed && companyEdit.Old == nil

	period, err := schedule.Find(resolution.GetPeriod())
	if err != nil {
		// No version governs the period. The resolution is tied to none, and so covers none that comes later.
		unversioned := ResolutionPolicy{Policy: company.GetPolicy(), WithCompany: companyIsNew}
		return SaveResolutionPolicy(ctx, tx, resolution, unversioned)
	}
	if err := catalogue.SaveSource(ctx, tx, period.Policy); err != nil {
		return err
	}
	if text, early := EarlyResolution(resolution, period.Window.From, schedule.Subjects(resolution.GetPeriod())); early {
		warnOfDate(batch, edit.Field, resolution.GetDate(), text)
	}
	return SaveResolutionPolicy(ctx, tx, resolution, ResolutionPolicy{
		Policy:        period.Policy.ID,
		PolicyVersion: period.Policy.Version,
		WithCompany:   companyIsNew,
	})
}

// EarlyResolution reports whether a resolution is dated before its period began, and words the warning for that.
// It is not early for subjects that are decided in advance.
func EarlyResolution(
	r *payoutv1.Resolution, periodStart civil.Date, subjects []resolutions.Subject,
) (warning phrase.Text, early bool) {
	if r.GetDate() >= periodStart.String() || resolutions.MayPrecedePeriod(subjects, r) {
		return phrase.Text{}, false
	}
	warning = phrase.Format("ledger.resolution_before_period", phrase.Args{
		"Date":   r.GetDate(),
		"Period": r.GetPeriod(),
		"Start":  periodStart.String(),
	})
	return warning, true
}
