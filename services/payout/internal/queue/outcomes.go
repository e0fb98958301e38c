package queue

import (
	"context"
	"time"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// To commit a calculation, find the head in the write transaction and call one of RecordSuccess,
// RecordOutage, RecordStrike, Retire and Pause. Call RecordRevision too if it made a revision. Those
// change only the value in memory; Finish, which comes last, stores it.

// RecordSuccess records a calculation that succeeded under a version of a policy. It ends all retrying.
func (h *Head) RecordSuccess(policy, version string) {
	h.latest.setPolicy(policy, version)
	h.changeMark.clearCauses()
	h.retry.clear()
	h.timer.stop()
}

// RecordRevision records that the calculation made a new revision.
func (h *Head) RecordRevision(revision int32) { h.latest.advanceTo(revision) }

// RecordOutage records a calculation that failed because a service or a database is down, and
// schedules a retry. However long an outage lasts, it parks nothing.
func (h *Head) RecordOutage(reason phrase.Text) {
	delay := h.retry.addOutage(reason)
	h.timer.setAfter(delay)
}

// RecordStrike records a calculation that failed for any other reason, and schedules a retry.
// The fifth strike on the same facts parks the statement.
func (h *Head) RecordStrike(reason phrase.Text) {
	delay := h.retry.addStrike(reason)
	h.timer.setAfter(delay)
}

// Retire records that the statement's company, policy or period no longer exists. No retry is
// scheduled: it is calculated again when a change marks it, as one to its company does.
func (h *Head) Retire(reason phrase.Text) {
	h.retry.retire(reason)
	h.timer.stop()
}

// Pause records that the statement reads a subject which an open load is writing. No retry is scheduled:
// [Resume] marks it when the load ends. Its causes are kept for the next revision.
func (h *Head) Pause(subject wire.Topic, reason phrase.Text) {
	h.retry.pause(subject, reason)
	h.changeMark.clear()
	h.timer.stop()
}

// KeepCause gives the next revision a cause, unless it has one.
func (h *Head) KeepCause(cause *payoutv1.Cause) {
	if cause != nil && len(h.Causes()) == 0 {
		h.changeMark.addCauses([]*payoutv1.Cause{cause})
	}
}

// Redo stores the head as due at once, in place of committing a calculation that began at a tick.
func (h *Head) Redo(ctx context.Context, tx *store.Tx, start Tick) error {
	h.mark(change{pace: AtOnce}, start+1, time.Now())
	return h.save(ctx, tx)
}

// Finish clears the head's mark and stores it, with the topics that its calculation read.
//
// If one of those topics changed while the calculation ran, the head is marked again, and so will be
// calculated again. Changes.Apply cannot be relied on for that: it finds statements by their stored
// dependencies, and a first calculation has none, nor has any calculation for a topic that is new to it.
func (h *Head) Finish(ctx context.Context, tx *store.Tx, read ReadSet) error {
	// A calculation that failed may have stopped before it read all that the statement depends on.
	keepUnread := h.Failing() || h.Paused()
	if err := saveDependencies(ctx, tx, h.Key, read.topics, keepUnread); err != nil {
		return err
	}
	missed, err := read.missedChanges(ctx, tx, h.Key)
	if err != nil {
		return err
	}

	h.latest.countCommit()
	h.changeMark.clear()
	for _, change := range missed {
		h.mark(change, read.start+1, time.Now())
	}
	return h.save(ctx, tx)
}

// FailPosting turns a success that Finish has stored into a strike, because the ledger could not take
// the revision, and stores the head again. before is the head from before the success.
//
// The count of failures carries on from before. The strikes do not, as the success has cleared them,
// so such a statement gets the shortest delay each time, and is never parked.
func (h *Head) FailPosting(ctx context.Context, tx *store.Tx, before Head, reason phrase.Text) error {
	h.retry.restoreFailures(before.retry)
	h.RecordStrike(reason)
	return h.save(ctx, tx)
}
