package recalc

import (
	"context"

	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/telemetry"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
)

// commit stores results in one transaction. It drops one whose statement another calculation has
// committed meanwhile.
func (c *Calculator) commit(ctx context.Context, results ...*result) error {
	if len(results) == 0 {
		return nil
	}
	defer c.noted.Fire()
	return c.db.Write(ctx, func(tx *store.Tx) error {
		var changes queue.Changes
		for _, r := range results {
			if err := c.store(ctx, tx, r, &changes); err != nil {
				return err
			}
		}
		return changes.Apply(ctx, tx)
	})
}

func (c *Calculator) store(ctx context.Context, tx *store.Tx, r *result, changes *queue.Changes) error {
	ctx = telemetry.Continue(ctx, r.traceParent)
	head, err := queue.Find(ctx, tx.Querier, r.head.Key)
	if err != nil || head.Generation != r.head.Generation {
		return err
	}
	before, topic := head, wire.StatementTopic(head.Company, head.Period)
	switch {
	case r.retired:
		head.Retire(reasonOf(r.failure))
	case outage(r.failure):
		head.Postpone(reasonOf(r.failure))
		c.logFailure(ctx, head, r.failure)
	case r.failure != nil:
		head.Fail(reasonOf(r.failure))
		c.logFailure(ctx, head, r.failure)
	default:
		head.Succeed()
		head.Policy, head.PolicyVersion = r.policy.ID, r.policy.Version
	}
	if r.revision != nil {
		head.Revision = r.revision.GetRevision()
		cause, err := announce(ctx, tx, r, topic)
		if err != nil {
			return err
		}
		changes.Touch(topic, queue.AtOnce, cause)
	}
	if err := head.Finish(ctx, tx, r.read); err != nil {
		return err
	}
	if !head.Stale() {
		if err := c.post(ctx, tx, r, &head, changes); err != nil {
			return err
		}
	}
	if r.retired && head.Revision > 0 && head.Since == 0 {
		if err := c.closeReplaced(ctx, tx, r, changes); err != nil {
			return err
		}
	}
	if head.Since > 0 || head.Failing() != before.Failing() || head.Usable() != before.Usable() {
		changes.Touch(topic, queue.AfterBurst)
	}
	changes.Backdate(head.Since)
	r.head, r.committed = head, true
	if r.retired && head.Revision == 0 && head.Since == 0 {
		return queue.Forget(ctx, tx, head.Key)
	}
	return nil
}

// announce stores a new revision with its event, which it returns as a cause.
func announce(ctx context.Context, tx *store.Tx, r *result, topic wire.Topic) (*payoutv1.Cause, error) {
	if err := catalogue.Keep(ctx, tx, r.policy); err != nil {
		return nil, err
	}
	if err := r.packed.Insert(ctx, tx); err != nil {
		return nil, err
	}
	s := r.revision
	event := &payoutv1.StatementCalculated{Company: s.GetCompany(), Period: s.GetPeriod(), Revision: s.GetRevision(), State: s.GetState()}
	cause := ownCause(ctx, tx, tx.NextSequence(), event)
	return cause, tx.Emit(ctx, store.Event{Subject: s.GetCompany(), Company: s.GetCompany(), Topics: []wire.Topic{topic}, Payload: event})
}

// outage reports whether an error is that of a service or a database that is down.
func outage(err error) bool { return fault.Status(err).Code() == codes.Unavailable }

// reasonOf words a failure for clients, who must not see an internal error.
func reasonOf(failure error) string {
	if s := fault.Status(failure); s.Code() != codes.Unknown {
		return s.Message()
	}
	return "internal error; the server's log has the cause"
}

func (c *Calculator) logFailure(ctx context.Context, head queue.Head, failure error) {
	// A failed rule's message may quote amounts, so it stays on the statement.
	detail := failure.Error()
	if reason := fault.ReasonOf(failure); reason != "" {
		detail = string(reason)
	}
	c.log.WarnContext(ctx, "calculation failed", "company", head.Company, "period", head.Period, "attempt", head.Failures, "parked", head.Parked(), "error", detail)
}
