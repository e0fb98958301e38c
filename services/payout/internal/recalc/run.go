package recalc

import (
	"context"
	"math"
	"sync"
	"time"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/signal"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

const (
	// Actor is who the service's own writes are recorded as.
	Actor = "tantieme"

	// pollInterval bounds the delay of a change whose event was lost.
	pollInterval = 2 * time.Second
	// lease is how long other replicas leave claimed statements alone.
	lease = 15 * time.Second
	// perRound is how many statements are claimed at once.
	perRound = 2 * workers * perCommit
)

// Run follows the change logs and calculates what falls due, until the context ends.
func (c *Calculator) Run(ctx context.Context) {
	ctx = caller.With(ctx, Actor)
	var group sync.WaitGroup
	for _, s := range c.sources {
		group.Go(func() { c.poll(ctx, s) })
	}
	// Writes to the service's own records show only in its change log.
	group.Go(func() {
		for ctx.Err() == nil {
			changed := c.db.Changed.Next()
			c.noted.Fire()
			select {
			case <-changed:
			case <-ctx.Done():
			}
		}
	})
	for ctx.Err() == nil {
		noted := c.noted.Next()
		idle, err := c.round(ctx)
		if err != nil && ctx.Err() == nil {
			c.log.ErrorContext(ctx, "recalculation is held up", "error", err)
			noted, idle = nil, pollInterval
		}
		_ = signal.Wait(ctx, noted, idle) // the loop's condition sees the context end
	}
	group.Wait()
}

func (c *Calculator) poll(ctx context.Context, s *source) {
	for failing := false; ; {
		err := c.pull(ctx, s)
		if err != nil && !failing && ctx.Err() == nil {
			c.log.WarnContext(ctx, "cannot follow a service; will keep trying", "source", string(s.name), "error", err)
		}
		failing = err != nil
		if signal.Wait(ctx, nil, pollInterval) != nil {
			return
		}
	}
}

// round calculates some due statements, and returns how long nothing more is due.
func (c *Calculator) round(ctx context.Context) (time.Duration, error) {
	keys, err := c.take(ctx)
	if err == nil {
		err = c.work(ctx, keys, job{tick: math.MaxInt64, retry: true})
	}
	if err != nil {
		return 0, err
	}
	return queue.NextDue(ctx, c.db.Querier, pollInterval)
}

// take claims statements only when many are due. For a few, the claim's commit would cost more time
// than a calculation that two replicas happen to repeat.
func (c *Calculator) take(ctx context.Context) ([]revisions.Key, error) {
	keys, err := queue.Due(ctx, c.db.Querier, perCommit)
	if err != nil || len(keys) < perCommit {
		return keys, err
	}
	err = c.db.Write(ctx, func(tx *store.Tx) (err error) {
		keys, err = queue.Claim(ctx, tx, perRound, lease)
		return err
	})
	return keys, err
}
