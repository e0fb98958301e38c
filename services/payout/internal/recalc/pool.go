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
	// commitBatchSize is the most results that share a transaction.
	commitBatchSize = 16
	// commitBatchWait is the longest that a result waits for others to share its transaction.
	commitBatchWait = 50 * time.Millisecond
)

// workerPool calculates statements concurrently, and commits the results in batches from one further
// goroutine. A slow statement occupies one worker and delays nothing else.
//
// A statement that cannot be calculated is not an error here: its result carries the failure, and is
// committed like any other. An error in reading a head or in committing, such as an outage of this
// service's database, cancels the pool's context. That stops all its work, and submit and close
// return the error.
type workerPool struct {
	calculator *Calculator
	size       int
	ctx        context.Context
	cancel     context.CancelCauseFunc

	keys      chan revisions.Key
	results   chan *result
	workers   sync.WaitGroup
	committer sync.WaitGroup

	mu sync.Mutex
	// inFlight has the statements that have been submitted and not yet committed.
	inFlight keySet
}

type keySet map[revisions.Key]bool

// removeFrom deletes the set's members from a list.
func (s keySet) removeFrom(keys []revisions.Key) []revisions.Key {
	return slices.DeleteFunc(keys, func(key revisions.Key) bool { return s[key] })
}

// newWorkerPool starts a pool. For each key submitted, it runs the template job with that key.
// The caller must close it.
func (c *Calculator) newWorkerPool(ctx context.Context, size int, template job) *workerPool {
	p := &workerPool{
		calculator: c,
		size:       size,
		keys:       make(chan revisions.Key),
		results:    make(chan *result, commitBatchSize),
		inFlight:   keySet{},
	}
	p.ctx, p.cancel = context.WithCancelCause(ctx)
	for range size {
		p.workers.Go(func() { p.runWorker(template) })
	}
	p.committer.Go(p.runCommitter)
	return p
}

// calculateAll calculates and commits statements once each, in a pool of their own.
func (c *Calculator) calculateAll(ctx context.Context, keys []revisions.Key, template job) error {
	pool := c.newWorkerPool(ctx, min(mainWorkers, len(keys)), template)
	_ = pool.submit(keys) // close returns the same error
	return pool.close()
}

// submit hands statements to the workers, and returns once a worker has taken the last.
func (p *workerPool) submit(keys []revisions.Key) error {
	for _, key := range keys {
		p.mu.Lock()
		p.inFlight[key] = true
		p.mu.Unlock()

		select {
		case p.keys <- key:
		case <-p.ctx.Done():
			return context.Cause(p.ctx)
		}
	}
	return nil
}

// close waits until everything submitted is committed. It returns the error that stopped the pool, if any.
func (p *workerPool) close() error {
	defer p.cancel(nil)
	close(p.keys)
	p.workers.Wait()
	close(p.results)
	p.committer.Wait()
	return context.Cause(p.ctx)
}

func (p *workerPool) snapshotInFlight() keySet {
	p.mu.Lock()
	defer p.mu.Unlock()
	return maps.Clone(p.inFlight)
}

func (p *workerPool) countInFlight() int {
	p.mu.Lock()
	defer p.mu.Unlock()
	return len(p.inFlight)
}

func (p *workerPool) runWorker(j job) {
	for key := range p.keys {
		j.key = key
		r, err := p.calculator.calculate(p.ctx, j)
		if err != nil {
			p.cancel(err)
			continue
		}
		p.results <- r
	}
}

func (p *workerPool) runCommitter() {
	for first := range p.results {
		batch := p.collectBatch(first)
		calculated := slices.DeleteFunc(slices.Clone(batch), func(r *result) bool { return r.skipped })
		if err := p.calculator.commitBatch(p.ctx, calculated); err != nil {
			p.cancel(err)
		}

		p.mu.Lock()
		for _, r := range batch {
			delete(p.inFlight, r.head.Key)
		}
		p.mu.Unlock()
		// One that was marked while it was in flight can now be dispatched again.
		p.calculator.queueChanged.Fire()
	}
}

// collectBatch adds to a result those that arrive soon after it. It does not wait if no other
// statement is in flight.
func (p *workerPool) collectBatch(first *result) []*result {
	batch := []*result{first}
	timeUp := time.After(commitBatchWait)
	for len(batch) < commitBatchSize && len(batch) < p.countInFlight() {
		select {
		case r, open := <-p.results:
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
