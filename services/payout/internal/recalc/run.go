package recalc

import (
	"cmp"
	"context"
	"sync"
	"time"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/signal"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

const (
	// mainWorkers is the size of the main lane's pool. It is more than a small machine's cores, because each
	// worker also waits for the other services.
	mainWorkers = 6
	// strikeWorkers is the size of the strike lane's pool. However slowly its statements fail,
	// they take no worker from the others.
	strikeWorkers = 1

	// pollInterval is how often the change logs and the queue are read when nothing prompts it. It
	// bounds the delay of a change whose event was lost.
	pollInterval = 2 * time.Second
	// restartDelay is the pause before a pool that has stopped is replaced.
	restartDelay = 2 * time.Second
	// lease is how long other replicas leave claimed statements alone.
	lease = 15 * time.Second
)

// Run does the background work until the context ends: it follows the change logs, checks companies,
// and calculates the statements that fall due.
func (c *Calculator) Run(ctx context.Context) {
	ctx = caller.With(ctx, Actor)
	var group sync.WaitGroup
	for _, log := range c.changeLogs {
		group.Go(func() { c.poll(ctx, log) })
	}
	group.Go(func() { c.runChecks(ctx) })
	group.Go(func() { c.wakeOnOwnWrites(ctx) })
	group.Go(func() { c.dispatch(ctx, queue.StrikeLane, strikeWorkers) })
	c.dispatch(ctx, queue.MainLane, mainWorkers)
	group.Wait()
}

// wakeOnOwnWrites wakes the dispatcher after each write to this service's own change log. Such a write
// marks statements in a transaction that this package does not commit, so it has no other way to know.
func (c *Calculator) wakeOnOwnWrites(ctx context.Context) {
	for ctx.Err() == nil {
		changed := c.db.Changed.Next()
		c.queueChanged.Fire()
		select {
		case <-changed:
		case <-ctx.Done():
		}
	}
}

// dispatch calculates the statements of one lane as they fall due, until the context ends.
//
// A statement that fails does not stop the pool: the failure is committed, which sets the statement's
// timer, and it comes back here when that runs out. The pool stops only if the queue cannot be read or
// written, and is then replaced.
func (c *Calculator) dispatch(ctx context.Context, lane queue.Lane, workers int) {
	for ctx.Err() == nil {
		pool := c.newWorkerPool(ctx, workers, job{tick: anyTick, retry: true})
		var err error
		for err == nil {
			err = c.dispatchDue(pool, lane)
		}

		err = cmp.Or(pool.close(), err)
		if ctx.Err() == nil {
			c.log.ErrorContext(ctx, "recalculation is held up", "error", err)
		}
		_ = signal.Wait(ctx, nil, restartDelay) // its only error is the context's, which the loop tests
	}
}

// dispatchDue gives the pool some statements that are due, or else waits until there may be some.
func (c *Calculator) dispatchDue(pool *workerPool, lane queue.Lane) error {
	ctx := pool.ctx
	changed := c.queueChanged.Next() // taken before the queue is read, so that no change is missed
	now := time.Now()

	// A statement stays due until its result is committed, so the query also finds those in flight.
	inFlight := pool.snapshotInFlight()
	keys, err := queue.Due(ctx, c.db.Querier, lane, now, len(inFlight)+pool.size*commitBatchSize)
	if err != nil {
		return err
	}
	keys = inFlight.removeFrom(keys)
	if len(keys) == 0 {
		return c.waitForDue(ctx, lane, now, changed)
	}

	// A claim only saves replicas from repeating each other's work. For a few statements, committing
	// the claim would take longer than that work.
	if len(keys) >= commitBatchSize {
		keys, err = c.claim(ctx, keys)
		if err != nil {
			return err
		}
	}
	return pool.submit(keys)
}

// claim returns those of some statements that no other replica has claimed or calculated first.
func (c *Calculator) claim(ctx context.Context, keys []revisions.Key) ([]revisions.Key, error) {
	var claimed []revisions.Key
	err := c.db.Write(ctx, func(tx *store.Tx) (err error) {
		claimed, err = queue.Claim(ctx, tx, keys, lease)
		return err
	})
	return claimed, err
}

// waitForDue waits until the lane's next timer runs out or the queue changes, and for pollInterval at most.
func (c *Calculator) waitForDue(ctx context.Context, lane queue.Lane, now time.Time, changed <-chan struct{}) error {
	if lane == queue.StrikeLane {
		// A change moves a statement to the main lane, so it is no reason to wake this one. A new strike
		// does not wake it either, so the first retry may wait for pollInterval and not for its own delay.
		changed = nil
	}
	wait, err := queue.UntilNextDue(ctx, c.db.Querier, lane, now, pollInterval)
	if err != nil {
		return err
	}
	return signal.Wait(ctx, changed, wait)
}

// repeat runs a task, with a pause after each run, until the context ends. Of the errors in a row,
// it reports only the first.
func repeat(ctx context.Context, pause time.Duration, task func() error, report func(error)) {
	failing := false
	for {
		err := task()
		if err != nil && !failing && ctx.Err() == nil {
			report(err)
		}
		failing = err != nil

		if signal.Wait(ctx, nil, pause) != nil {
			return
		}
	}
}
