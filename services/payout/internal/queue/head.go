package queue

import (
	"context"
	"encoding/json"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

// Head is the current state of a statement: one row of the table statements. The type of each part
// describes its columns, in fields of the same names.
//
// The last calculation leaves it in one of five states. In any of them it may also be Marked by a
// later change, which makes it Stale and sets its timer.
//
//	last calculation  Usable  Failure  Failing  HasStrikes  timer
//	succeeded         yes     none     no       no          stopped
//	met an outage     no      reason   yes      as before   set
//	was a strike      no      reason   yes      yes         set
//	retired it        no      reason   no       no          stopped
//	met an open load  no      reason   no       no          stopped
//
// In the last state it is Paused. A load that begins puts it there too, without a calculation.
type Head struct {
	revisions.Key // company, period

	latest     latestRevision // revision, policy, policy_version, generation
	changeMark changeMark     // since, stale_at, causes
	timer      timer          // due_at
	retry      retryState     // failures, failure, strikes, failure_text, paused_by
}

// Exists reports whether the statement has a row, which it gets when it is first marked or calculated.
func (h Head) Exists() bool { return h.latest.generation > 0 || h.Marked() }

// Revision returns the number of the latest revision, or 0 before the first.
func (h Head) Revision() int32 { return h.latest.revision }

// Latest returns the name of the latest revision.
func (h Head) Latest() revisions.Name { return revisions.Name{Key: h.Key, Revision: h.Revision()} }

// CommittedSince reports whether a calculation has been committed since an earlier head was read.
func (h Head) CommittedSince(earlier Head) bool {
	return h.latest.generation != earlier.latest.generation
}

// Marked reports whether there is a change that no calculation has seen.
func (h Head) Marked() bool { return h.changeMark.isSet() }

// MarkedBy reports whether there is such a change at or before a tick.
func (h Head) MarkedBy(tick Tick) bool { return h.Marked() && h.changeMark.since <= tick }

// MarkedAt returns the tick of the oldest such change, or 0 if there is none.
func (h Head) MarkedAt() Tick { return h.changeMark.since }

// Causes returns the changes that the next revision will name as its causes.
func (h Head) Causes() []*payoutv1.Cause { return h.changeMark.causes }

// Failure returns why the last calculation failed or the statement was retired or paused, or "" after
// a success. It is in English.
func (h Head) Failure() string { return h.retry.failure.En }

// FailureText is Failure in every language.
func (h Head) FailureText() phrase.Text { return h.retry.failure }

// Paused reports whether the statement waits for a load to end.
func (h Head) Paused() bool { return h.retry.pausedBy != "" }

// PausedBy returns the subject of that load which the statement reads.
func (h Head) PausedBy() wire.Topic { return h.retry.pausedBy }

// Failures returns how many calculations in a row have failed.
func (h Head) Failures() int { return h.retry.failures }

// Failing reports whether the last calculation failed and will be tried again. A retired statement
// has a Failure but is not failing.
func (h Head) Failing() bool { return h.retry.failures > 0 }

// HasStrikes reports whether it has failed on its present facts for a reason other than an outage.
func (h Head) HasStrikes() bool { return h.retry.strikes > 0 }

// Parked reports whether it has so many strikes that it is only tried once an hour.
func (h Head) Parked() bool { return h.retry.parked() }

// Usable reports whether the last calculation made or confirmed the latest revision. A fact may have
// changed since.
func (h Head) Usable() bool { return h.Revision() > 0 && h.Failure() == "" }

// Stale reports whether the latest revision may not reflect the facts: there is none yet, a fact has
// changed since, or the last calculation failed. It is what clients see as Statement.stale.
func (h Head) Stale() bool { return !h.Usable() || h.Marked() }

// scanHead reads a whole row of the table statements.
func scanHead(row store.Scanner) (Head, error) {
	var h Head
	var causes []byte
	var failure, failureText string
	err := row.Scan(
		&h.Company, &h.Period,
		&h.latest.revision, &h.latest.policy, &h.latest.policyVersion, &h.latest.generation,
		&h.changeMark.since, &h.changeMark.staleAt,
		&h.timer.dueAt,
		&h.retry.failures, &failure,
		&causes,
		&h.retry.strikes, &failureText, &h.retry.pausedBy,
	)
	if err != nil {
		return h, err
	}
	h.retry.failure, err = decodeFailure(failure, failureText)
	if err != nil {
		return h, err
	}
	h.changeMark.causes, err = decodeCauses(causes)
	return h, err
}

// save inserts or replaces the head's row.
func (h Head) save(ctx context.Context, tx *store.Tx) error {
	causes, err := encodeCauses(h.changeMark.causes)
	if err != nil {
		return err
	}
	failureText, err := encodeFailure(h.retry.failure)
	if err != nil {
		return err
	}
	return tx.Exec(ctx, `INSERT INTO statements VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
		ON CONFLICT (company, period) DO UPDATE SET revision = excluded.revision, policy = excluded.policy,
		policy_version = excluded.policy_version, generation = excluded.generation, since = excluded.since,
		stale_at = excluded.stale_at, due_at = excluded.due_at, failures = excluded.failures,
		failure = excluded.failure, causes = excluded.causes, strikes = excluded.strikes,
		failure_text = excluded.failure_text, paused_by = excluded.paused_by`,
		h.Company, h.Period,
		h.latest.revision, h.latest.policy, h.latest.policyVersion, h.latest.generation,
		int64(h.changeMark.since), h.changeMark.staleAt,
		h.timer.dueAt,
		h.retry.failures, h.Failure(),
		causes,
		h.retry.strikes, failureText, string(h.retry.pausedBy),
	)
}

// encodeFailure returns the column failure_text, which is empty when there is no failure.
func encodeFailure(failure phrase.Text) (string, error) {
	if failure == (phrase.Text{}) {
		return "", nil
	}
	encoded, err := json.Marshal(failure)
	return string(encoded), err
}

// decodeFailure falls back on the English, which is all that storage format 1 has.
func decodeFailure(english, encoded string) (phrase.Text, error) {
	if encoded == "" {
		return phrase.Verbatim(english), nil
	}
	var failure phrase.Text
	err := json.Unmarshal([]byte(encoded), &failure)
	return failure, err
}

// Delete removes a statement that has no revision, with its dependencies.
func Delete(ctx context.Context, tx *store.Tx, key revisions.Key) error {
	err := tx.Exec(ctx, `DELETE FROM dependencies WHERE company = ? AND period = ?`, key.Company, key.Period)
	if err != nil {
		return err
	}
	return tx.Exec(ctx, `DELETE FROM statements WHERE company = ? AND period = ? AND revision = 0`,
		key.Company, key.Period)
}
