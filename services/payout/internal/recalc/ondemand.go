package recalc

import (
	"context"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/loads"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

// These methods calculate for a request, in its goroutine and without waiting for any timer. Where one
// takes an rpcName, that is named in the cause of a revision that no change asked for.

// settleBatchSize is how many statements Settle takes from the queue at once.
const settleBatchSize = 256

// Calculate brings a statement up to date with every change made before the call, creating it if need
// be, and returns its head. If the calculation fails, it returns the head with that error.
func (c *Calculator) Calculate(ctx context.Context, key revisions.Key, rpcName string) (queue.Head, error) {
	tick, err := c.catchUp(ctx)
	if err != nil {
		return queue.Head{}, err
	}
	cause := c.requestCause(ctx, rpcName, phrase.New("cause.requested"))
	return c.runJob(ctx, job{key: key, tick: tick, retry: true, cause: cause})
}

// runJob calculates and commits one statement, starting again whenever another calculation commits
// first. If the statement cannot be calculated, it returns the head with that failure. With any other
// error the head is empty. That includes a commit that fails, which is not recorded as a strike here.
func (c *Calculator) runJob(ctx context.Context, j job) (queue.Head, error) {
	for {
		r, err := c.calculate(ctx, j)
		if err != nil {
			return queue.Head{}, err
		}
		if r.skipped && r.head.Paused() {
			return r.head, loads.Refusal(r.head.FailureText())
		}
		neverExisted := r.retired && !r.head.Exists()
		if r.skipped || neverExisted {
			return r.head, r.failure
		}

		if err := c.commit(ctx, r); err != nil {
			return queue.Head{}, err
		}
		if r.committed {
			return r.head, r.failure
		}
	}
}

// runJobs runs the template job for each statement in turn. One that cannot be calculated is no error
// here: the reason is on its head.
func (c *Calculator) runJobs(ctx context.Context, keys []revisions.Key, template job) error {
	for _, key := range keys {
		j := template
		j.key = key
		head, err := c.runJob(ctx, j)
		if err != nil && head.Failure() == "" {
			return err
		}
	}
	return nil
}

// Settle returns once the stored statements reflect every change made before the call. It tries the
// failing statements again, parked or not, and returns how many of those that the caller may view
// still fail. It does not wait for a load: a statement that one has paused is neither due nor failing.
func (c *Calculator) Settle(ctx context.Context) (failed int, err error) {
	if _, err := c.catchUp(ctx); err != nil {
		return 0, err
	}
	checkErr := c.checkCompanies(ctx, queue.AllChecks())
	if err := c.drainQueue(ctx); err != nil {
		return 0, err
	}

	failing, err := queue.AwaitingRetry(ctx, c.db.Querier)
	if err != nil {
		return 0, err
	}
	for _, key := range failing {
		if caller.Of(ctx).Is(caller.Viewer, key.Company) {
			failed++
		}
	}
	if failed > 0 && isOutage(checkErr) {
		// The outage that stopped the checks has made statements fail too, and those tell the caller more.
		return failed, nil
	}
	return failed, checkErr
}

// drainQueue tries each failing statement once, and then calculates until no statement is marked at or
// before the present tick. Later changes are left to Run, so that it ends even while writes go on.
func (c *Calculator) drainQueue(ctx context.Context) error {
	tick, err := queue.Now(ctx, c.db.Querier)
	if err != nil {
		return err
	}
	failing, err := queue.AwaitingRetry(ctx, c.db.Querier)
	if err != nil {
		return err
	}
	if err := c.calculateAll(ctx, failing, job{tick: tick, retry: true}); err != nil {
		return err
	}

	for {
		// Run starts from the other end of the queue, so the two seldom take the same statement.
		marked, err := queue.MarkedLastDueFirst(ctx, c.db.Querier, tick, settleBatchSize)
		if err != nil || len(marked) == 0 {
			return err
		}
		if err := c.calculateAll(ctx, marked, job{tick: tick}); err != nil {
			return err
		}
	}
}

// Refresh brings a company's statements, and so its ledger, up to date with every change made before
// the call, and returns the tick that they reflect. Nearly every RPC of the ledger calls it first.
//
// A statement that cannot be calculated is no error here: the reason is on its head. A failing one is
// tried once without waiting for its timer, and that attempt counts like any other.
func (c *Calculator) Refresh(ctx context.Context, company string) (queue.Tick, error) {
	if _, err := c.catchUp(ctx); err != nil {
		return 0, err
	}
	if err := c.checkCompanies(ctx, queue.CheckOf(company)); err != nil {
		return 0, err
	}
	tick, err := queue.Now(ctx, c.db.Querier)
	if err != nil {
		return 0, err
	}
	keys, err := queue.ScheduledOf(ctx, c.db.Querier, company)
	if err != nil {
		return 0, err
	}

	// Posting one period may mark another that rests on its awards, so this may take several passes.
	// Only the first tries the failing statements.
	template := job{tick: tick, retry: true}
	for len(keys) > 0 {
		if err := c.runJobs(ctx, keys, template); err != nil {
			return 0, err
		}
		template.retry = false
		keys, err = queue.MarkedOf(ctx, c.db.Querier, company, tick)
		if err != nil {
			return 0, err
		}
	}
	return tick, nil
}

// CalculateMissing calculates those of a company's periods that have no statement yet.
func (c *Calculator) CalculateMissing(ctx context.Context, company string, periods []string, rpcName string) error {
	cause := c.requestCause(ctx, rpcName, phrase.New("cause.ledger"))
	return c.runJobs(ctx, keysOf(company, periods), job{cause: cause})
}

// PostAhead calculates and posts periods that have not begun today but will have by a later day, for a
// write to the ledger that is dated then.
func (c *Calculator) PostAhead(
	ctx context.Context, company string, periods []string, day civil.Date, rpcName string,
) error {
	cause := c.requestCause(ctx, rpcName, phrase.New("cause.ledger"))
	return c.runJobs(ctx, keysOf(company, periods), job{asOf: day, cause: cause})
}

// PlanAhead returns what PostAhead would post for a period. It stores nothing.
func (c *Calculator) PlanAhead(ctx context.Context, key revisions.Key, day civil.Date) (ledger.Plan, error) {
	r, err := c.calculate(ctx, job{key: key, asOf: day, planOnly: true})
	if err != nil {
		return ledger.Plan{}, err
	}
	if err := loads.Refuse(ctx, c.db.Querier, r.read.Topics()...); err != nil {
		return ledger.Plan{}, err
	}
	r.plan.Revision = r.head.Revision() + 1
	return r.plan, r.failure
}

func keysOf(company string, periods []string) []revisions.Key {
	keys := make([]revisions.Key, len(periods))
	for i, period := range periods {
		keys[i] = revisions.Key{Company: company, Period: period}
	}
	return keys
}
