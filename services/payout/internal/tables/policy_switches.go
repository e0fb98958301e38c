package tables

import (
	"context"
	"database/sql"
	"errors"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// A switch is a change of a company's policy by someone who is not an approver. It is kept in the table
// policy_switches, with the first day of the earliest period for which an approver has since accepted it.

// NoteSwitches records the switches that a batch makes. If an approver changes the policy, or the
// company is removed, an earlier switch is forgotten.
func NoteSwitches(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
	for _, edit := range Companies.Edits(batch) {
		if !losesItsPolicy(edit) {
			continue
		}
		company := edit.Record.GetId()
		var err error
		if edit.Removed || caller.Of(ctx).Is(caller.Approver, company) {
			err = tx.Exec(ctx, `DELETE FROM policy_switches WHERE company = ?`, company)
		} else {
			err = saveSwitch(ctx, tx, company, edit.Old.GetPolicy(), edit.Record.GetPolicy())
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// losesItsPolicy reports whether an edit removes a stored company or moves it to another policy.
func losesItsPolicy(edit records.Edit[*payoutv1.Company]) bool {
	return edit.Old != nil && (edit.Removed || edit.Old.GetPolicy() != edit.Record.GetPolicy())
}

// saveSwitch records a switch, unless it only goes back to the policy from before the switches that
// nobody has accepted. That needs no approver.
func saveSwitch(ctx context.Context, tx *store.Tx, company, previous, policy string) error {
	// Through a run of unaccepted switches, "previous" stays the policy from before the first. After an
	// accepted one it is cleared, so that going back needs an approver too.
	const upsert = `INSERT INTO policy_switches VALUES (?, ?, ?, '')
		ON CONFLICT (company) DO UPDATE SET
			policy = excluded.policy,
			previous = CASE WHEN policy_switches.accepted_from = '' THEN policy_switches.previous ELSE '' END,
			accepted_from = ''`
	if err := tx.Exec(ctx, upsert, company, previous, policy); err != nil {
		return err
	}
	return tx.Exec(ctx, `DELETE FROM policy_switches WHERE company = ? AND previous = policy`, company)
}

// SwitchedByEditor reports whether a statement is under a policy that no approver has accepted for
// its period or an earlier one.
func SwitchedByEditor(ctx context.Context, q store.Querier, s *payoutv1.Statement) (bool, error) {
	const query = `SELECT accepted_from FROM policy_switches WHERE company = ? AND policy = ?`
	var acceptedFrom string
	err := q.Row(ctx, query, s.GetCompany(), s.GetPolicy()).Scan(&acceptedFrom)
	if errors.Is(err, sql.ErrNoRows) {
		return false, nil
	}
	return acceptedFrom == "" || s.GetFrom() < acceptedFrom, err
}

// AcceptSwitch records that an approver has accepted a statement's policy, from its period on.
func AcceptSwitch(ctx context.Context, tx *store.Tx, s *payoutv1.Statement) error {
	const update = `UPDATE policy_switches SET accepted_from = ?
		WHERE company = ? AND policy = ? AND (accepted_from = '' OR accepted_from > ?)`
	return tx.Exec(ctx, update, s.GetFrom(), s.GetCompany(), s.GetPolicy(), s.GetFrom())
}
