package tables

import (
	"context"
	"database/sql"
	"errors"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
)

// This file keeps what approvers have seen: the policy behind each resolution, and the changes of a
// company's policy that none of them has accepted.

// Seen is how things stood when a resolution was recorded.
type Seen struct {
	Policy, PolicyVersion string
	// WithCompany says that it came with the company itself, so nobody saw a statement without it.
	WithCompany bool
}

// SeenBy returns what each of a period's resolutions has seen.
func SeenBy(ctx context.Context, q store.Querier, company, period string) (map[engine.ResolutionKey]Seen, error) {
	all := map[engine.ResolutionKey]Seen{}
	err := q.Each(ctx, func(row store.Scanner) error {
		var key engine.ResolutionKey
		var seen Seen
		var withCompany int64
		err := row.Scan(&key.Component, &key.Date, &seen.Policy, &seen.PolicyVersion, &withCompany)
		seen.WithCompany = withCompany != 0
		all[key] = seen
		return err
	}, `SELECT component, day, policy, policy_version, with_company FROM resolution_policies WHERE company = ? AND period = ?`, company, period)
	return all, err
}

// SaveSeen stores what a resolution has seen.
func SaveSeen(ctx context.Context, tx *store.Tx, r *payoutv1.Resolution, seen Seen) error {
	var withCompany int64
	if seen.WithCompany {
		withCompany = 1
	}
	return tx.Exec(ctx, `INSERT INTO resolution_policies VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT (company, period, component, day)
		DO UPDATE SET policy = excluded.policy, policy_version = excluded.policy_version, with_company = excluded.with_company`,
		r.GetCompany(), r.GetPeriod(), r.GetComponent(), r.GetDate(), seen.Policy, seen.PolicyVersion, withCompany)
}

// NoteResolutions ties a batch's new and changed resolutions to the policy that governs their periods now.
func NoteResolutions(ctx context.Context, tx *store.Tx, batch *records.Batch, policies *catalogue.Catalogue) error {
	for _, edit := range Resolutions.Edits(batch) {
		r := edit.Record
		var err error
		switch {
		case edit.Removed:
			err = tx.Exec(ctx, `DELETE FROM resolution_policies WHERE company = ? AND period = ? AND component = ? AND day = ?`,
				r.GetCompany(), r.GetPeriod(), r.GetComponent(), r.GetDate())
		case edit.Changed:
			err = noteResolution(ctx, tx, batch, policies, edit)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func noteResolution(ctx context.Context, tx *store.Tx, batch *records.Batch, policies *catalogue.Catalogue, edit records.Edit[*payoutv1.Resolution]) error {
	r := edit.Record
	company, err := Company(ctx, tx.Querier, r.GetCompany())
	if err != nil {
		return err
	}
	schedule, err := ScheduleOf(ctx, tx.Querier, policies, company)
	if err != nil {
		return err
	}
	added := Companies.Edit(batch, r.GetCompany())
	// If no version governs the period, the resolution has seen none, and covers none that comes later.
	seen := Seen{Policy: company.GetPolicy(), WithCompany: added.Changed && added.Old == nil}
	if period, err := schedule.Find(r.GetPeriod()); err == nil {
		seen.Policy, seen.PolicyVersion = period.Policy.ID, period.Policy.Version
		if err := catalogue.Keep(ctx, tx, period.Policy); err != nil {
			return err
		}
		if text, early := EarlyResolution(r, period.Window.From); early {
			batch.Warnings = append(batch.Warnings, &commonv1.Warning{Field: edit.Field + ".date", Date: r.GetDate(), Message: text.Proto()})
		}
	}
	return SaveSeen(ctx, tx, r, seen)
}

// EarlyResolution warns of a resolution that is dated before its period began.
func EarlyResolution(r *payoutv1.Resolution, begins civil.Date) (phrase.Text, bool) {
	text := phrase.Format("ledger.resolution_before_period", phrase.Args{
		"Date":   r.GetDate(),
		"Period": r.GetPeriod(),
		"Start":  begins.String(),
	})
	return text, r.GetDate() < begins.String()
}

// NoteSwitches marks the companies whose policy a batch changes for a caller who is no approver.
func NoteSwitches(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
	for _, edit := range Companies.Edits(batch) {
		id, policy := edit.Record.GetId(), edit.Record.GetPolicy()
		var err error
		switch {
		case edit.Old == nil || !edit.Removed && edit.Old.GetPolicy() == policy:
		case edit.Removed || caller.Of(ctx).Is(caller.Approver, id):
			err = tx.Exec(ctx, `DELETE FROM policy_switches WHERE company = ?`, id)
		default:
			err = noteSwitch(ctx, tx, id, edit.Old.GetPolicy(), policy)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// noteSwitch needs no approver for a way back to the last policy that had one.
func noteSwitch(ctx context.Context, tx *store.Tx, company, previous, policy string) error {
	if err := tx.Exec(ctx, `INSERT INTO policy_switches VALUES (?, ?, ?, '') ON CONFLICT (company) DO UPDATE SET policy = excluded.policy,
		previous = CASE WHEN policy_switches.accepted_from = '' THEN policy_switches.previous ELSE '' END, accepted_from = ''`,
		company, previous, policy); err != nil {
		return err
	}
	return tx.Exec(ctx, `DELETE FROM policy_switches WHERE company = ? AND previous = policy`, company)
}

// SwitchedByEditor reports whether a statement is under a policy that no approver has accepted for
// its period or an earlier one.
func SwitchedByEditor(ctx context.Context, q store.Querier, s *payoutv1.Statement) (bool, error) {
	var from string
	err := q.Row(ctx, `SELECT accepted_from FROM policy_switches WHERE company = ? AND policy = ?`, s.GetCompany(), s.GetPolicy()).Scan(&from)
	if errors.Is(err, sql.ErrNoRows) {
		return false, nil
	}
	return from == "" || s.GetFrom() < from, err
}

// AcceptSwitch notes that an approver has accepted a statement's policy, from its period on.
func AcceptSwitch(ctx context.Context, tx *store.Tx, s *payoutv1.Statement) error {
	return tx.Exec(ctx, `UPDATE policy_switches SET accepted_from = ? WHERE company = ? AND policy = ? AND (accepted_from = '' OR accepted_from > ?)`,
		s.GetFrom(), s.GetCompany(), s.GetPolicy(), s.GetFrom())
}
