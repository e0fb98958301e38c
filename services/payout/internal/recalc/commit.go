package recalc

import (
	"context"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/telemetry"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/loads"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
)

// commitBatch commits results in one transaction if it can, and otherwise one at a time. A result that
// cannot be committed even alone is stored as a failure of its statement; otherwise it would stay due
// and fail every batch that it joined.
func (c *Calculator) commitBatch(ctx context.Context, results []*result) error {
	// A commit changes the results even if it is rolled back, so a second attempt needs copies.
	originals := make([]result, len(results))
	for i, r := range results {
		originals[i] = *r
	}

	err := c.commit(ctx, results...)
	if err == nil || isOutage(err) || ctx.Err() != nil {
		return err
	}

	if len(originals) == 1 {
		failed := &result{head: originals[0].head, read: originals[0].read, failure: err}
		return c.commit(ctx, failed)
	}
	for i := range originals {
		if err := c.commitBatch(ctx, []*result{&originals[i]}); err != nil {
			return err
		}
	}
	return nil
}

// commit stores results in one transaction, and marks the statements that depend on what they changed.
func (c *Calculator) commit(ctx context.Context, results ...*result) error {
	if len(results) == 0 {
		return nil
	}
	defer c.queueChanged.Fire()
	return c.db.Write(ctx, func(tx *store.Tx) error {
		var changes queue.Changes
		for _, r := range results {
			if err := c.storeResult(ctx, tx, r, &changes); err != nil {
				return err
			}
		}
		return changes.Apply(ctx, tx)
	})
}

// storeResult writes a result's head, its revision and its ledger entries. It adds to changes the
// topics that this touches, which the caller must apply.
//
// If another calculation of the statement has been committed since this one began, the result is
// dropped, and r.committed stays false. Nor is a result stored whose facts a load may have been writing.
func (c *Calculator) storeResult(ctx context.Context, tx *store.Tx, r *result, changes *queue.Changes) error {
	ctx = telemetry.Continue(ctx, r.traceParent)
	before, err := queue.Find(ctx, tx.Querier, r.head.Key)
	if err != nil {
		return err
	}
	if before.CommittedSince(r.head) {
		return nil
	}

	overlap, err := loads.Overlapping(ctx, tx.Querier, r.read.Start(), r.read.Topics()...)
	if err != nil {
		return err
	}
	if overlap.Found() || r.waitsForLoad() {
		return putOff(ctx, tx, r, before, overlap, changes)
	}

	head := before
	topic := wire.StatementTopic(head.Company, head.Period)
	c.recordOutcome(ctx, &head, r)
	if r.revision != nil {
		head.RecordRevision(r.revision.GetRevision())
		cause, err := storeRevision(ctx, tx, r, topic)
		if err != nil {
			return err
		}
		changes.Touch(topic, queue.AtOnce, cause)
	}
	if err := head.Finish(ctx, tx, r.read); err != nil {
		return err
	}

	// If a fact changed during the calculation, Finish has marked the head again. The ledger is then
	// left alone until the next calculation.
	gone := r.retired && !head.Marked()
	switch {
	case !head.Stale():
		err = c.post(ctx, tx, r, &head, changes)
	case gone && head.Revision() > 0:
		err = closeReplacedPeriod(ctx, tx, r, changes)
	case gone:
		err = queue.Delete(ctx, tx, head.Key)
	}
	if err != nil {
		return err
	}

	// Even with no new revision, the statements that read this one must follow when it is stale again,
	// or when it starts or stops failing.
	if head.Marked() || head.Failing() != before.Failing() || head.Usable() != before.Usable() || before.Paused() {
		changes.Touch(topic, queue.Debounced)
	}
	changes.Backdate(head.MarkedAt())
	r.head = head
	r.committed = true
	return nil
}

// recordOutcome notes on a head how its calculation went, which decides whether and when it is retried.
func (c *Calculator) recordOutcome(ctx context.Context, head *queue.Head, r *result) {
	switch {
	case r.failure == nil:
		head.RecordSuccess(r.policy.ID, r.policy.Version)
	case r.retired:
		head.Retire(failureText(r.failure))
	case isOutage(r.failure):
		head.RecordOutage(failureText(r.failure))
		c.logFailure(ctx, *head, r.failure)
	default:
		head.RecordStrike(failureText(r.failure))
		c.logFailure(ctx, *head, r.failure)
	}
}

// storeRevision stores a new revision with its policy's source, and emits StatementCalculated. It
// returns that event as a cause, for the statements that read this one.
func storeRevision(ctx context.Context, tx *store.Tx, r *result, topic wire.Topic) (*payoutv1.Cause, error) {
	if err := catalogue.SaveSource(ctx, tx, r.policy); err != nil {
		return nil, err
	}
	if err := r.packed.Insert(ctx, tx); err != nil {
		return nil, err
	}

	calculated := &payoutv1.StatementCalculated{
		Company:  r.revision.GetCompany(),
		Period:   r.revision.GetPeriod(),
		Revision: r.revision.GetRevision(),
		State:    r.revision.GetState(),
	}
	cause := ownEventCause(ctx, tx, tx.NextSequence(), calculated)
	err := tx.Emit(ctx, store.Event{
		Subject: calculated.GetCompany(),
		Company: calculated.GetCompany(),
		Topics:  []wire.Topic{topic},
		Payload: calculated,
	})
	return cause, err
}

func (c *Calculator) logFailure(ctx context.Context, head queue.Head, failure error) {
	// A failed rule's message may quote amounts, so the log gets only its reason code. The message is
	// on the statement, for those who may read that.
	detail := failure.Error()
	if reason := fault.ReasonOf(failure); reason != "" {
		detail = string(reason)
	}
	c.log.WarnContext(ctx, "calculation failed",
		"company", head.Company,
		"period", head.Period,
		"attempt", head.Failures(),
		"parked", head.Parked(),
		"error", detail,
	)
}
