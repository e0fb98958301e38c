package recalc

import (
	"context"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/services/payout/internal/journal"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// post takes an up-to-date result to the ledger, in the transaction of its revision. A damaged ledger
// counts as the statement's failure, so that it shows and is tried again.
func (c *Calculator) post(ctx context.Context, tx *store.Tx, r *result, head *queue.Head) (err error) {
	if err := journal.SaveOutlook(ctx, tx, head.Key, r.payment); err != nil {
		return err
	}
	if r.plan.Revision = head.Revision; len(r.plan.Approved) == 0 {
		// These entries follow from the facts, not from whoever happened to ask for the calculation.
		defer func(asker string) { tx.Actor = asker }(tx.Actor)
		tx.Actor = Actor
	}
	if r.posted, err = journal.Post(ctx, tx, r.plan, r.people); fault.ReasonOf(err) != ledger.LedgerDamaged {
		return err
	}
	r.failure, head.Failures = err, r.head.Failures
	head.Fail(reasonOf(err))
	c.logFailure(ctx, *head, err)
	return head.Save(ctx, tx)
}

// Resolved asks for the statements that a batch's resolutions are about, so that each resolution is
// posted on the facts of its own time.
func (c *Calculator) Resolved(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
	var changes queue.Changes
	cause := c.requested(ctx, "PutResolution", "a resolution was recorded")
	for _, edit := range tables.Resolutions.Edits(batch) {
		if edit.Changed && !edit.Removed {
			changes.Want(revisions.Key{Company: edit.Record.GetCompany(), Period: edit.Record.GetPeriod()}, queue.AfterBurst, cause)
		}
	}
	return changes.Apply(ctx, tx)
}

// Refresh brings a company's statements up to date with every change made before the call, and
// makes those of further periods. A statement that fails keeps the reason on its head.
func (c *Calculator) Refresh(ctx context.Context, company string, periods []string, rpcName string) error {
	tick, err := c.CatchUp(ctx)
	if err != nil {
		return err
	}
	keys, err := queue.Keys(ctx, c.db.Querier, `WHERE company = ? AND due_at > 0 ORDER BY period`, company)
	if err != nil {
		return err
	}
	for _, period := range periods {
		keys = append(keys, revisions.Key{Company: company, Period: period})
	}
	done := map[revisions.Key]bool{}
	j := job{tick: tick, retry: true, cause: c.requested(ctx, rpcName, "the ledger needs it")}
	for _, j.key = range keys {
		if done[j.key] {
			continue
		}
		done[j.key] = true
		if head, err := c.refresh(ctx, j); err != nil && head.Failure == "" {
			return err
		}
	}
	return nil
}
