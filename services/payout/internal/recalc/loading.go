package recalc

import (
	"context"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/loads"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
)

// A result is stored only if no load was open on a subject that it read at any tick from the start of its
// calculation to its commit. The commit checks that in its own transaction, so it holds across replicas.

// BeginLoad opens a load, and returns those that it has taken over.
func (c *Calculator) BeginLoad(ctx context.Context, load *payoutv1.Load) (takenOver []*payoutv1.Load, err error) {
	// An earlier change that is read only later would pass for the load's own. That is safe, and so is no reason
	// to fail while a service that the load may not need is down.
	_, _ = c.catchUp(ctx)
	err = c.db.Write(ctx, func(tx *store.Tx) (err error) {
		takenOver, err = loads.Begin(ctx, tx, load)
		return err
	})
	return takenOver, err
}

// EndLoad ends a load as finished or abandoned. It first reads the change logs, so that the revisions which
// follow name all their causes, and no change of the load's makes them stale again.
func (c *Calculator) EndLoad(ctx context.Context, load *payoutv1.Load, state loads.State, onlyIfUnchanged bool) error {
	if _, err := c.catchUp(ctx); err != nil {
		return err
	}
	defer c.queueChanged.Fire()
	return c.db.Write(ctx, func(tx *store.Tx) error {
		if onlyIfUnchanged {
			if err := loads.CheckUnchanged(ctx, tx.Querier, load); err != nil {
				return err
			}
		}
		return loads.End(ctx, tx, load, state)
	})
}

// waitsForLoad reports whether the calculation itself met an open load.
func (r *result) waitsForLoad() bool {
	return r.failure != nil && fault.ReasonOf(r.failure) == loads.Unfinished
}

// putOff drops a result that may come from a mix of old and new facts. The statement is paused if the load is
// still open, and is otherwise calculated again.
func putOff(
	ctx context.Context, tx *store.Tx, r *result, head queue.Head, overlap loads.Overlap, changes *queue.Changes,
) error {
	if r.newPayees { // they may never enter the ledger
		if err := queue.RequestCheck(ctx, tx, head.Company); err != nil {
			return err
		}
	}
	if head.Revision() == 0 {
		head.KeepCause(r.cause)
	}
	if !head.Paused() { // the statements that read this one must follow
		changes.Touch(wire.StatementTopic(head.Company, head.Period), queue.AtOnce)
		changes.Backdate(head.MarkedAt())
	}
	if !overlap.IsOpen() {
		return head.Redo(ctx, tx, r.read.Start())
	}

	head.Pause(overlap.Subject(), overlap.Reason())
	if err := head.Finish(ctx, tx, r.read); err != nil {
		return err
	}
	r.head = head
	r.failure = loads.Refusal(head.FailureText())
	r.committed = true
	return nil
}
