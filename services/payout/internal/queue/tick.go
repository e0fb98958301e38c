package queue

import (
	"context"

	"github.com/tantieme/tantieme/internal/store"
)

// Tick is a value of the logical clock that orders changes against calculations. The clock is a
// counter in the database, which starts at 1 and goes up each time that changes are applied.
// A calculation that starts at a tick sees every change applied up to and including that tick.
type Tick int64

// Now returns the current tick.
func Now(ctx context.Context, q store.Querier) (Tick, error) {
	var tick Tick
	err := q.Row(ctx, `SELECT tick FROM clock`).Scan(&tick)
	return tick, err
}

// nextTick advances the clock and returns its new value.
func nextTick(ctx context.Context, tx *store.Tx) (Tick, error) {
	var tick Tick
	err := tx.Row(ctx, `UPDATE clock SET tick = tick + 1 RETURNING tick`).Scan(&tick)
	return tick, err
}
