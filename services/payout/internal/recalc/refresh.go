package recalc

import (
	"context"

	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

// Refresh brings a company's statements, and so its ledger, up to date with every change made before
// the call. That is work that Run would do anyway. It returns the tick that they reflect. A statement
// that fails keeps the reason on its head.
func (c *Calculator) Refresh(ctx context.Context, company string) (queue.Tick, error) {
	if _, err := c.CatchUp(ctx); err != nil {
		return 0, err
	}
	if err := c.check(ctx, `WHERE company = ?`, company); err != nil {
		return 0, err
	}
	tick, err := queue.Now(ctx, c.db.Querier)
	if err != nil {
		return 0, err
	}
	keys, err := queue.Keys(ctx, c.db.Querier, `WHERE company = ? AND due_at > 0 ORDER BY period`, company)
	// Posting one period may make stale another that rests on its awards.
	for retry := true; err == nil && len(keys) > 0; retry = false {
		err = c.refreshEach(ctx, keys, job{tick: tick, retry: retry})
		if err == nil {
			keys, err = queue.Keys(ctx, c.db.Querier, `WHERE company = ? AND due_at > 0 AND since BETWEEN 1 AND ? ORDER BY period`, company, int64(tick))
		}
	}
	return tick, err
}

func (c *Calculator) refreshEach(ctx context.Context, keys []revisions.Key, j job) error {
	for _, j.key = range keys {
		if head, err := c.refresh(ctx, j); err != nil && head.Failure == "" {
			return err
		}
	}
	return nil
}

func keysOf(company string, periods []string) []revisions.Key {
	keys := make([]revisions.Key, len(periods))
	for i, period := range periods {
		keys[i] = revisions.Key{Company: company, Period: period}
	}
	return keys
}

// Make calculates those of a company's periods that have no statement yet.
func (c *Calculator) Make(ctx context.Context, company string, periods []string, rpcName string) error {
	return c.refreshEach(ctx, keysOf(company, periods), job{cause: c.requested(ctx, rpcName, "the ledger needs it")})
}

// PostAhead posts periods that begin by a later day than today, for a write that is dated then.
func (c *Calculator) PostAhead(ctx context.Context, company string, periods []string, day civil.Date, rpcName string) error {
	return c.refreshEach(ctx, keysOf(company, periods), job{through: day, cause: c.requested(ctx, rpcName, "the ledger needs it")})
}

// Expect returns what would be posted for a period that begins by a later day than today. It stores nothing.
func (c *Calculator) Expect(ctx context.Context, key revisions.Key, day civil.Date) (ledger.Plan, error) {
	r, err := c.calculate(ctx, job{key: key, through: day, trial: true})
	if err != nil {
		return ledger.Plan{}, err
	}
	r.plan.Revision = r.head.Revision + 1
	return r.plan, r.failure
}

// AwardsMoved reports whether, since a tick, one of a company's periods has been posted and another that
// rests on it has not yet followed.
func AwardsMoved(ctx context.Context, q store.Querier, company string, since queue.Tick) (bool, error) {
	found, err := store.Column[string](ctx, q, `SELECT d.period FROM dependencies d
		JOIN statements s ON s.company = d.company AND s.period = d.period JOIN topics t ON t.topic = d.topic
		WHERE d.company = ? AND d.topic LIKE 'awards/%' AND s.since > 0 AND t.tick > ? LIMIT 1`, company, int64(since))
	return len(found) > 0, err
}
