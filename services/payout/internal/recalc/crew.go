package recalc

import (
	"context"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

const (
	// workers calculate side by side. They are more than a small machine's cores because each also
	// waits for the other services.
	workers = 6
	// perCommit is how many calculations share a transaction when many are due.
	perCommit = 16
	// perRound is how many statements Settle takes at once.
	perRound = 256
	// linger is how long a result waits for others that are on their way to the same transaction.
	linger = 50 * time.Millisecond
)

// crew calculates statements side by side and commits the results in batches, so that a slow
// statement holds one worker and nothing else. An error that is no statement's own ends its context.
type crew struct {
	calculator *Calculator
	ctx        context.Context
	fail       context.CancelCauseFunc
	size       int

	keys                chan revisions.Key
	results             chan *result
	workers, committing sync.WaitGroup

	mu sync.Mutex
	// busy has the statements that are started and not yet committed.
	busy map[revisions.Key]bool
}

// hire starts a crew that does jobs like the given one.
func (c *Calculator) hire(ctx context.Context, size int, like job) *crew {
	w := &crew{calculator: c, size: size, keys: make(chan revisions.Key), results: make(chan *result, perCommit), busy: map[revisions.Key]bool{}}
	w.ctx, w.fail = context.WithCancelCause(ctx)
	for range size {
		w.workers.Go(func() { w.calculate(like) })
	}
	w.committing.Go(w.commit)
	return w
}

// work calculates statements once each, with jobs like the given one.
func (c *Calculator) work(ctx context.Context, keys []revisions.Key, like job) error {
	crew := c.hire(ctx, min(workers, len(keys)), like)
	_ = crew.start(keys) // finish returns the same error
	return crew.finish()
}

// unstarted leaves out of a look's result the statements that were busy when it began.
func (w *crew) unstarted(look func(busy int) ([]revisions.Key, error)) ([]revisions.Key, error) {
	w.mu.Lock()
	busy := maps.Clone(w.busy)
	w.mu.Unlock()
	keys, err := look(len(busy))
	return slices.DeleteFunc(keys, func(key revisions.Key) bool { return busy[key] }), err
}

// start returns once workers have taken all the statements.
func (w *crew) start(keys []revisions.Key) error {
	for _, key := range keys {
		w.mu.Lock()
		w.busy[key] = true
		w.mu.Unlock()
		select {
		case w.keys <- key:
		case <-w.ctx.Done():
			return context.Cause(w.ctx)
		}
	}
	return nil
}

// finish waits for what has been started, and ends the crew.
func (w *crew) finish() error {
	defer w.fail(nil)
	close(w.keys)
	w.workers.Wait()
	close(w.results)
	w.committing.Wait()
	return context.Cause(w.ctx)
}

func (w *crew) calculate(j job) {
	for j.key = range w.keys {
		if r, err := w.calculator.calculate(w.ctx, j); err != nil {
			w.fail(err)
		} else {
			w.results <- r
		}
	}
}

func (w *crew) commit() {
	for first := range w.results {
		batch := w.gather(first)
		if err := w.calculator.commitEach(w.ctx, slices.DeleteFunc(slices.Clone(batch), func(r *result) bool { return r.needless })); err != nil {
			w.fail(err)
		}
		w.mu.Lock()
		for _, r := range batch {
			delete(w.busy, r.head.Key)
		}
		w.mu.Unlock()
		w.calculator.noted.Fire()
	}
}

// gather adds to a result those that come soon after it.
func (w *crew) gather(first *result) []*result {
	batch, timeUp := []*result{first}, time.After(linger)
	for len(batch) < perCommit {
		w.mu.Lock()
		coming := len(w.busy) - len(batch)
		w.mu.Unlock()
		if coming <= 0 {
			break
		}
		select {
		case r, open := <-w.results:
			if !open {
				return batch
			}
			batch = append(batch, r)
		case <-timeUp:
			return batch
		}
	}
	return batch
}

// commitEach commits results together if it can. One that the database will not take is stored as its
// statement's failure, so that it does not take the others down with it each time.
func (c *Calculator) commitEach(ctx context.Context, results []*result) error {
	found := make([]result, len(results))
	for i, r := range results {
		found[i] = *r // a commit changes them, even one that is rolled back
	}
	err := c.commit(ctx, results...)
	if err == nil || outage(err) || ctx.Err() != nil {
		return err
	}
	if len(found) == 1 {
		return c.commit(ctx, &result{head: found[0].head, read: found[0].read, failure: err})
	}
	for i := range found {
		if err := c.commitEach(ctx, []*result{&found[i]}); err != nil {
			return err
		}
	}
	return nil
}
