// Package recalc keeps statements in step with the facts: it follows the other services' change
// logs, calculates what has become stale, and commits the revisions.
package recalc

import (
	"context"
	"log/slog"
	"slices"

	"google.golang.org/protobuf/types/known/timestamppb"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/service"
	"github.com/tantieme/tantieme/internal/signal"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/telemetry"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

// Calculator makes and revises statements. Several may share a database.
type Calculator struct {
	db       *store.DB
	peers    rpc.Clients
	policies *catalogue.Catalogue
	log      *slog.Logger
	sources  []*source
	// telemetry may be nil.
	telemetry *telemetry.Telemetry
	// noted fires when statements may have fallen due.
	noted signal.Signal
}

// New returns a calculator. It does nothing by itself until Run.
func New(db *store.DB, peers rpc.Clients, policies *catalogue.Catalogue, log *slog.Logger, t *telemetry.Telemetry) *Calculator {
	t.WatchStatements(
		func(ctx context.Context) (int64, error) { return queue.Count(ctx, db.Querier, queue.Waiting) },
		func(ctx context.Context) (int64, error) { return queue.Count(ctx, db.Querier, queue.Parked) },
	)
	return &Calculator{db: db, peers: peers, policies: policies, log: log, sources: sourcesOf(peers), telemetry: t}
}

// Calculate brings a statement up to date with every change made before the call, making it if need
// be, and returns its head.
func (c *Calculator) Calculate(ctx context.Context, key revisions.Key, rpcName string) (queue.Head, error) {
	tick, err := c.CatchUp(ctx)
	if err != nil {
		return queue.Head{}, err
	}
	return c.refresh(ctx, job{key: key, tick: tick, retry: true, cause: c.requested(ctx, rpcName, "calculation requested")})
}

func (c *Calculator) requested(ctx context.Context, kind, description string) *payoutv1.Cause {
	return &payoutv1.Cause{
		Service: string(service.Payout), Type: kind, Description: description, Actor: caller.Actor(ctx), Time: timestamppb.New(c.db.Now()),
	}
}

// refresh calculates a statement until it reflects the job's tick. It returns the calculation's error
// if that fails.
func (c *Calculator) refresh(ctx context.Context, j job) (queue.Head, error) {
	for {
		result, err := c.calculate(ctx, j)
		if err != nil {
			return queue.Head{}, err
		}
		if unknown := result.retired && result.head.Generation == 0 && result.head.Since == 0; result.needless || unknown {
			return result.head, result.failure
		}
		if err := c.commit(ctx, result); err != nil {
			return queue.Head{}, err
		}
		if result.committed {
			return result.head, result.failure
		}
	}
}

// Settle returns once every change made before the call is reflected in the stored statements,
// except those that fail, which it counts.
func (c *Calculator) Settle(ctx context.Context) (failed int, err error) {
	if _, err := c.CatchUp(ctx); err != nil {
		return 0, err
	}
	// The outage that stops the checks shows best in the statements that it makes fail.
	unchecked := c.check(ctx, "")
	defer func() {
		if err == nil && (failed == 0 || !outage(unchecked)) {
			err = unchecked
		}
	}()
	tick, err := queue.Now(ctx, c.db.Querier)
	if err != nil {
		return 0, err
	}
	const failing = `WHERE due_at > 0 AND failure <> ''`
	keys, err := queue.Keys(ctx, c.db.Querier, failing)
	if err == nil {
		err = c.work(ctx, keys, job{tick: tick, retry: true})
	}
	for err == nil {
		// Taking them from the far end keeps out of the way of Run, which takes the oldest first.
		keys, err = queue.Keys(ctx, c.db.Querier, `WHERE due_at > 0 AND since BETWEEN 1 AND ? ORDER BY due_at DESC LIMIT ?`, int64(tick), perRound)
		if len(keys) == 0 {
			break
		}
		err = c.work(ctx, keys, job{tick: tick})
	}
	if err == nil {
		keys, err = queue.Keys(ctx, c.db.Querier, failing)
	}
	return len(slices.DeleteFunc(keys, func(k revisions.Key) bool { return !caller.Of(ctx).Is(caller.Viewer, k.Company) })), err
}
