package queue

import (
	"context"
	"strconv"
	"time"

	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

// Filter is a SQL condition on statements. Each spells out that of its partial index.
type Filter string

// Sound and Struck are the two lanes in which statements fall due.
const (
	Sound  Filter = `due_at > 0 AND strikes = 0`
	Struck Filter = `due_at > 0 AND strikes > 0`
)

// Statements with work to come either wait or are parked.
var (
	Waiting = `due_at > 0 AND strikes < ` + Filter(strconv.Itoa(strikesToPark))
	Parked  = Struck + ` AND strikes >= ` + Filter(strconv.Itoa(strikesToPark))
)

// Count returns how many statements pass a filter.
func Count(ctx context.Context, q store.Querier, filter Filter) (count int64, err error) {
	err = q.Row(ctx, `SELECT COUNT(*) FROM statements WHERE `+string(filter)).Scan(&count)
	return count, err
}

// Due returns the statements whose time has come, those that have waited longest first.
func Due(ctx context.Context, q store.Querier, lane Filter, now time.Time, limit int) ([]revisions.Key, error) {
	return Keys(ctx, q, `WHERE due_at <= ? AND `+string(lane)+` ORDER BY due_at LIMIT CAST(? AS BIGINT)`, now.UnixMilli(), limit)
}

// NextDue returns the time until a statement falls due that was not by now, or the limit if that is sooner.
func NextDue(ctx context.Context, q store.Querier, lane Filter, now time.Time, limit time.Duration) (time.Duration, error) {
	due, err := store.Column[int64](ctx, q, `SELECT due_at FROM statements WHERE due_at > ? AND `+string(lane)+` ORDER BY due_at LIMIT 1`, now.UnixMilli())
	if len(due) == 0 {
		return limit, err
	}
	return min(time.Until(time.UnixMilli(due[0])), limit), err
}

// Claim puts off for a while those of some statements that are still due, so that other replicas take
// others, and returns them. If this replica dies, they simply fall due again.
func Claim(ctx context.Context, tx *store.Tx, keys []revisions.Key, lease time.Duration) ([]revisions.Key, error) {
	now := time.Now()
	var claimed []revisions.Key
	for _, key := range keys {
		found, err := store.Column[int64](ctx, tx.Querier,
			`UPDATE statements SET due_at = ? WHERE company = ? AND period = ? AND due_at BETWEEN 1 AND ? RETURNING due_at`,
			now.Add(lease).UnixMilli(), key.Company, key.Period, now.UnixMilli())
		if err != nil {
			return nil, err
		}
		if len(found) > 0 {
			claimed = append(claimed, key)
		}
	}
	return claimed, nil
}
