// Package queue keeps, in the database, which statements are stale, why, and when each is due.
package queue

import (
	"context"
	"slices"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

// maxCauses bounds Statement.causes.
const maxCauses = 20

// Tick is a reading of the clock that orders changes against calculations. A calculation that starts
// at a tick sees every change noted up to it.
type Tick int64

// Now returns the current tick.
func Now(ctx context.Context, q store.Querier) (tick Tick, err error) {
	err = q.Row(ctx, `SELECT tick FROM clock`).Scan(&tick)
	return tick, err
}

// Head is where a statement stands.
type Head struct {
	// Name is its latest revision; revision 0 before the first.
	revisions.Name
	// Policy and PolicyVersion are that revision's.
	Policy, PolicyVersion string
	// Generation counts the calculations committed. One that started at another is dropped.
	Generation int64
	// Since is the oldest change that no calculation has seen; 0 with none.
	Since Tick
	// StaleAt is when that change was noted, and DueAt when to calculate next, in Unix milliseconds.
	// DueAt is 0 when there is nothing to do. They drive timers, so an injected clock does not set them.
	StaleAt, DueAt int64
	// Failures counts the failed calculations in a row; Failure is the last one's reason.
	Failures int
	Failure  string
	// Strikes counts those since its facts last changed that were no outage's fault.
	Strikes int
	// Causes are the changes that the next revision will name.
	Causes []*payoutv1.Cause
}

// Stale reports whether the latest revision may not reflect the facts.
func (h Head) Stale() bool { return h.Revision == 0 || h.Since > 0 || h.Failure != "" }

// Failing reports whether the last calculation failed and will be tried again.
func (h Head) Failing() bool { return h.Failures > 0 }

// Parked reports whether it has failed so often on the same facts that it is set aside.
func (h Head) Parked() bool { return h.Strikes >= strikesToPark }

// Usable reports whether the last calculation gave or confirmed the latest revision.
func (h Head) Usable() bool { return h.Revision > 0 && h.Failure == "" }

// Behind reports whether a change noted up to a tick still awaits a calculation.
func (h Head) Behind(tick Tick) bool { return h.Since > 0 && h.Since <= tick }

// Heads returns the heads that the rest of a SELECT picks.
func Heads(ctx context.Context, q store.Querier, rest string, args ...any) ([]Head, error) {
	var heads []Head
	err := q.Each(ctx, func(row store.Scanner) error {
		var h Head
		var causes []byte
		err := row.Scan(&h.Company, &h.Period, &h.Revision, &h.Policy, &h.PolicyVersion, &h.Generation,
			&h.Since, &h.StaleAt, &h.DueAt, &h.Failures, &h.Failure, &causes, &h.Strikes)
		if err == nil {
			h.Causes, err = decodeCauses(causes)
		}
		heads = append(heads, h)
		return err
	}, `SELECT s.* FROM statements s `+rest, args...)
	return heads, err
}

// Find returns a statement's head. One that does not exist has only its key.
func Find(ctx context.Context, q store.Querier, key revisions.Key) (Head, error) {
	heads, err := Heads(ctx, q, `WHERE company = ? AND period = ?`, key.Company, key.Period)
	if len(heads) == 0 {
		return Head{Name: revisions.Name{Key: key}}, err
	}
	return heads[0], err
}

// Save writes a head.
func (h Head) Save(ctx context.Context, tx *store.Tx) error {
	causes, err := encodeCauses(h.Causes)
	if err != nil {
		return err
	}
	return tx.Exec(ctx, `INSERT INTO statements VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
		ON CONFLICT (company, period) DO UPDATE SET revision = excluded.revision, policy = excluded.policy,
		policy_version = excluded.policy_version, generation = excluded.generation, since = excluded.since,
		stale_at = excluded.stale_at, due_at = excluded.due_at, failures = excluded.failures,
		failure = excluded.failure, causes = excluded.causes, strikes = excluded.strikes`,
		h.Company, h.Period, h.Revision, h.Policy, h.PolicyVersion, h.Generation,
		int64(h.Since), h.StaleAt, h.DueAt, h.Failures, h.Failure, causes, h.Strikes)
}

// Forget removes a statement that has no revision.
func Forget(ctx context.Context, tx *store.Tx, key revisions.Key) error {
	if err := tx.Exec(ctx, `DELETE FROM dependencies WHERE company = ? AND period = ?`, key.Company, key.Period); err != nil {
		return err
	}
	return tx.Exec(ctx, `DELETE FROM statements WHERE company = ? AND period = ? AND revision = 0`, key.Company, key.Period)
}

// Keys returns the statements that the rest of a SELECT picks.
func Keys(ctx context.Context, q store.Querier, rest string, args ...any) ([]revisions.Key, error) {
	var keys []revisions.Key
	err := q.Each(ctx, func(row store.Scanner) error {
		var key revisions.Key
		err := row.Scan(&key.Company, &key.Period)
		keys = append(keys, key)
		return err
	}, `SELECT company, period FROM statements `+rest, args...)
	return keys, err
}

func addCauses(causes, more []*payoutv1.Cause) []*payoutv1.Cause {
	for _, cause := range more {
		if len(causes) < maxCauses && !slices.ContainsFunc(causes, func(c *payoutv1.Cause) bool { return proto.Equal(c, cause) }) {
			causes = append(causes, cause)
		}
	}
	return causes
}

func encodeCauses(causes []*payoutv1.Cause) ([]byte, error) {
	return proto.MarshalOptions{}.MarshalAppend([]byte{}, &payoutv1.Statement{Causes: causes})
}

func decodeCauses(body []byte) ([]*payoutv1.Cause, error) {
	var holder payoutv1.Statement
	err := proto.Unmarshal(body, &holder)
	return holder.GetCauses(), err
}
