package recalc

import (
	"context"
	"fmt"
	"slices"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/facts"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

// asker answers the questions of one calculation.
type asker struct {
	*Calculator
	job    job
	own    *payoutv1.Records
	result *result
}

func (a *asker) Ask(ctx context.Context, question, answer proto.Message) error {
	switch q := question.(type) {
	case *payoutv1.GetCompanyRequest:
		if q.GetId() != a.job.key.Company {
			return fmt.Errorf("%s may not read the records of %s", a.job.key, q.GetId())
		}
		proto.Merge(answer, a.own)
		return nil
	case *payoutv1.GetStatementRequest:
		return a.askStatement(ctx, revisions.Key{Company: q.GetCompany(), Period: q.GetPeriod()}, answer)
	}
	err := facts.Peers(a.peers).Ask(ctx, question, answer)
	if roster, ok := answer.(*attendancev1.Roster); ok && roster.GetCompany() == a.job.key.Company {
		a.result.roster = roster
		a.result.people = ledger.PeopleOf(roster)
	}
	return err
}

// askStatement answers with another statement's totals, once that one is up to date.
func (a *asker) askStatement(ctx context.Context, key revisions.Key, answer proto.Message) error {
	waiting := append(slices.Clone(a.job.waiting), a.job.key)
	if slices.Contains(waiting, key) {
		return fault.Precondition(fault.RuleFailed, "%s depends on itself", key)
	}
	cause := a.requested(ctx, "GetStatement", "a subsidiary's statement needs it")
	_, failure := a.refresh(ctx, job{key: key, tick: a.result.read.Start, retry: a.job.retry, cause: cause, waiting: waiting})
	var head queue.Head
	if err := a.db.View(ctx, func(q store.Querier) (err error) {
		if head, err = queue.Find(ctx, q, key); err != nil || head.Since > 0 {
			return err
		}
		// A revision made since this calculation began is a cause of it, not a change that it missed.
		return a.result.read.Include(ctx, q, wire.StatementTopic(key.Company, key.Period), &a.result.head)
	}); err != nil {
		return err
	}
	switch {
	case head.Failing() && head.Strikes == 0:
		return status.Errorf(codes.Unavailable, "%s waits for a service that is down", key)
	case head.Failing():
		return fault.Precondition(fault.RuleFailed, "%s cannot be calculated; ListStatements for that company gives the reason", key)
	case head.Failure != "" || fault.Status(failure).Code() == codes.InvalidArgument:
		return nil // it has no such statement
	case failure != nil:
		return failure
	}
	s, err := revisions.Summary(ctx, a.db.Querier, head.Name)
	if err == nil {
		proto.Merge(answer, &payoutv1.Statement{
			Company: s.GetCompany(), Period: s.GetPeriod(), State: s.GetState(), Components: s.GetComponents(), Missing: s.GetMissing(),
		})
	}
	return err
}
