package recalc

import (
	"cmp"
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
)

// Run follows the change logs and calculates what falls due, until the context ends.
func (c *Calculator) Run(ctx context.Context) {
	ctx = caller.With(ctx, Actor)
	var group sync.WaitGroup
	for _, s := range c.sources {
		group.Go(func() { c.poll(ctx, s) })
	}
	group.Go(func() { c.runChecks(ctx) })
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
	// Statements that have failed get one worker of their own, so however slow they hold up no other.
	group.Go(func() { c.dispatch(ctx, queue.Struck, 1) })
	c.dispatch(ctx, queue.Sound, workers)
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

// dispatch hands a crew the statements of one lane as they fall due.
func (c *Calculator) dispatch(ctx context.Context, lane queue.Filter, size int) {
	for ctx.Err() == nil {
		crew := c.hire(ctx, size, job{tick: math.MaxInt64, retry: true})
		var err error
		for err == nil {
			err = c.round(crew, lane)
		}
		if err = cmp.Or(crew.finish(), err); ctx.Err() == nil {
			c.log.ErrorContext(ctx, "recalculation is held up", "error", err)
		}
		_ = signal.Wait(ctx, nil, pollInterval) // the loop's condition sees the context end
	}
}

// round starts on some due statements, or else waits until there may be some.
func (c *Calculator) round(crew *crew, lane queue.Filter) error {
	ctx, noted, now := crew.ctx, c.noted.Next(), time.Now()
	keys, err := crew.unstarted(func(busy int) ([]revisions.Key, error) {
		return queue.Due(ctx, c.db.Querier, lane, now, busy+crew.size*perCommit)
	})
	if err == nil && len(keys) >= perCommit {
		// For a few, the claim's commit would cost more time than a calculation that two replicas repeat.
		err = c.db.Write(ctx, func(tx *store.Tx) (err error) {
			keys, err = queue.Claim(ctx, tx, keys, lease)
			return err
		})
		if err == nil && len(keys) == 0 {
			return nil // another replica was first
		}
	}
	if err != nil {
		return err
	}
	if len(keys) > 0 {
		return crew.start(keys)
	}
	if lane == queue.Struck {
		noted = nil // only time makes these due: a change sends a statement back to the other lane
	}
	idle, err := queue.NextDue(ctx, c.db.Querier, lane, now, pollInterval)
	if err != nil {
		return err
	}
	return signal.Wait(ctx, noted, idle)
}
