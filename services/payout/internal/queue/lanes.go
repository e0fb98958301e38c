package queue

import (
	"context"
	"time"

	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

// Lane is one of the two groups into which scheduled statements fall. Each has workers of its own,
// so that statements which keep failing, perhaps slowly, cannot hold up the others.
type Lane int

// The lanes.
const (
	// MainLane has the statements with no strikes: those that a change has marked, and those that
	// have only met an outage.
	MainLane Lane = iota
	// StrikeLane has the statements with strikes, including the parked ones.
	StrikeLane
)

// condition returns the SQL that selects the lane. It repeats the condition of a partial index word
// for word, without parameters, so that the database can use that index.
func (l Lane) condition() string {
	if l == StrikeLane {
		return `due_at > 0 AND strikes > 0`
	}
	return `due_at > 0 AND strikes = 0`
}

// Due returns the statements of a lane whose time has come, those that have waited longest first.
func Due(ctx context.Context, q store.Querier, lane Lane, now time.Time, limit int) ([]revisions.Key, error) {
	clauses := `WHERE due_at <= ? AND ` + lane.condition() + ` ORDER BY due_at LIMIT CAST(? AS BIGINT)`
	return selectKeys(ctx, q, clauses, now.UnixMilli(), limit)
}

// UntilNextDue returns the time until the first statement of a lane that is due after now, or the
// limit if that is shorter.
func UntilNextDue(
	ctx context.Context, q store.Querier, lane Lane, now time.Time, limit time.Duration,
) (time.Duration, error) {
	query := `SELECT due_at FROM statements WHERE due_at > ? AND ` + lane.condition() + ` ORDER BY due_at LIMIT 1`
	next, err := store.Column[int64](ctx, q, query, now.UnixMilli())
	if len(next) == 0 {
		return limit, err
	}
	return min(time.Until(time.UnixMilli(next[0])), limit), err
}

// Claim takes those of some statements that are still due, and returns them. It does so by putting
// their timers off for the length of a lease, so that other replicas pick other statements. There is
// nothing to release: a commit sets the timer anew, and if this replica dies they fall due again.
func Claim(ctx context.Context, tx *store.Tx, keys []revisions.Key, lease time.Duration) ([]revisions.Key, error) {
	const putOff = `UPDATE statements SET due_at = ?
		WHERE company = ? AND period = ? AND due_at BETWEEN 1 AND ? RETURNING due_at`

	now := time.Now()
	leaseEnd := now.Add(lease)
	var claimed []revisions.Key
	for _, key := range keys {
		updated, err := store.Column[int64](ctx, tx.Querier, putOff,
			leaseEnd.UnixMilli(), key.Company, key.Period, now.UnixMilli())
		if err != nil {
			return nil, err
		}
		if len(updated) > 0 {
			claimed = append(claimed, key)
		}
	}
	return claimed, nil
}
