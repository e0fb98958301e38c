package recalc

import (
	"context"
	"errors"
	"log/slog"
	"time"

	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/service"
	"github.com/tantieme/tantieme/internal/signal"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/telemetry"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// Actor is the name under which the service's own writes are recorded.
const Actor = "tantieme"

// timeout bounds one calculation, one check or one pull of a change log, so that a service that
// hangs cannot hold a worker for ever.
const timeout = 30 * time.Second

// Calculator makes and revises statements. Several, in different replicas, may share a database.
type Calculator struct {
	db         *store.DB
	peers      rpc.Clients
	policies   *catalogue.Catalogue
	log        *slog.Logger
	changeLogs []*changeLog
	// telemetry may be nil.
	telemetry *telemetry.Telemetry
	// queueChanged fires when statements may have fallen due. It wakes the main lane's dispatcher.
	queueChanged signal.Signal
}

// New returns a calculator. It does no background work until Run is called.
func New(
	db *store.DB, peers rpc.Clients, policies *catalogue.Catalogue, log *slog.Logger, t *telemetry.Telemetry,
) *Calculator {
	t.WatchStatements(
		func(ctx context.Context) (int64, error) { return queue.CountWaiting(ctx, db.Querier) },
		func(ctx context.Context) (int64, error) { return queue.CountParked(ctx, db.Querier) },
	)
	t.Watch(telemetry.Gauge{
		Name:    "statements_paused",
		Help:    "Statements that wait for an import to finish.",
		Service: string(service.Payout),
		Read:    func(ctx context.Context) (int64, error) { return queue.CountPaused(ctx, db.Querier) },
	})
	return &Calculator{
		db:         db,
		peers:      peers,
		policies:   policies,
		log:        log,
		changeLogs: changeLogsOf(peers),
		telemetry:  t,
	}
}

// PolicyFor returns the policy that governs a company's period, or INVALID_ARGUMENT if none does.
func (c *Calculator) PolicyFor(
	ctx context.Context, q store.Querier, company *payoutv1.Company, period string,
) (*policy.Policy, error) {
	regulations, err := tables.RegulationsOf(ctx, q, company)
	if err != nil {
		return nil, err
	}
	_, governing, err := c.findPolicy(ctx, q, regulations, period)
	return governing, err
}

// findPolicy is PolicyFor that also returns the company's schedule of policies. It returns the
// schedule even with the error that it has no such period.
func (c *Calculator) findPolicy(
	ctx context.Context, q store.Querier, regulations catalogue.Regulations, period string,
) (catalogue.Schedule, *policy.Policy, error) {
	schedule, err := c.policies.CompanySchedule(ctx, q, regulations)
	if err != nil {
		return nil, nil, catalogue.Blame("company", err)
	}
	found, err := schedule.Find(period)
	return schedule, found.Policy, err
}

func (c *Calculator) today() civil.Date { return civil.Of(c.db.Now().UTC()) }

// isOutage reports whether an error says that a service or a database is down. A service that accepts
// a call and never answers is not found here: the calculation times out, which is a strike.
func isOutage(err error) bool { return fault.Status(err).Code() == codes.Unavailable }

// failureText words a failure for clients, who must not see an internal error.
func failureText(failure error) phrase.Text {
	switch {
	case fault.Status(failure).Code() == codes.Unknown:
		return phrase.New("request.internal")
	case errors.Is(failure, context.DeadlineExceeded):
		return phrase.Of(failure)
	}
	return fault.Message(failure)
}
