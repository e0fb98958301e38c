package recalc

import (
	"context"
	"slices"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/journal"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/posted"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// actAsService records what follows from the facts as the service's own work, and not as that of
// whoever happened to ask for the calculation. It returns a function that undoes that.
func actAsService(tx *store.Tx) (restore func()) {
	caller := tx.Actor
	tx.Actor = Actor
	return func() { tx.Actor = caller }
}

// post takes an up-to-date result to the ledger, in the transaction of its revision. A damaged ledger
// counts as the statement's failure, so that it shows and is tried again.
func (c *Calculator) post(ctx context.Context, tx *store.Tx, r *result, head *queue.Head, changes *queue.Changes) error {
	r.plan.Revision = head.Revision
	if r.plan.Request == nil {
		defer actAsService(tx)()
	}
	waits, err := c.postPlan(ctx, tx, r)
	if fault.ReasonOf(err) == ledger.LedgerDamaged {
		r.failure = err
		head.Failures = r.head.Failures
		head.Fail(reasonOf(err))
		c.logFailure(ctx, *head, err)
		return head.Save(ctx, tx)
	}
	if err != nil {
		return err
	}
	if slices.ContainsFunc(r.posted, func(e *payoutv1.Entry) bool { return changesAwards(e.GetKind()) }) {
		changes.Touch(wire.AwardsTopic(head.Company, head.Period), queue.AtOnce)
		changes.Backdate(r.head.Since)
	}
	// A check that ran meanwhile found them in no entry yet, and may have released them again.
	if r.newPayees {
		if err := queue.RequestCheck(ctx, tx, head.Company); err != nil {
			return err
		}
	}
	accepted := slices.ContainsFunc(r.posted, func(e *payoutv1.Entry) bool { return e.GetKind() == payoutv1.EntryKind_ENTRY_KIND_ACCEPTANCE })
	if accepted && r.plan.SwitchedByEditor {
		changes.Touch(wire.CompanyTopic(head.Company), queue.AtOnce)
		if err := tables.AcceptSwitch(ctx, tx, r.plan.Statement); err != nil {
			return err
		}
	}
	return journal.SaveOutlook(ctx, tx, head.Key, r.plan.Payment, waits)
}

func changesAwards(kind payoutv1.EntryKind) bool {
	return slices.Contains([]payoutv1.EntryKind{
		payoutv1.EntryKind_ENTRY_KIND_AWARD, payoutv1.EntryKind_ENTRY_KIND_CORRECTION,
		payoutv1.EntryKind_ENTRY_KIND_APPROVAL, payoutv1.EntryKind_ENTRY_KIND_ACCEPTANCE,
	}, kind)
}

func (c *Calculator) postPlan(ctx context.Context, tx *store.Tx, r *result) (waits []phrase.Text, err error) {
	company := r.head.Company
	if len(r.plan.Payment.Terms)+len(r.plan.Resolutions) == 0 && r.plan.Request == nil {
		// Most calculations are proposals, which have nothing to post.
		if has, err := journal.HasEntries(ctx, tx.Querier, company); !has {
			return nil, err
		}
	}
	r.posted, err = journal.Update(ctx, tx, company, r.people, func(l *ledger.Ledger) (err error) {
		r.plan.Overlaps, err = c.overlaps(ctx, tx.Querier, l, r)
		if err != nil {
			return err
		}
		waits, err = l.Post(r.plan)
		return err
	})
	return waits, err
}

// overlaps lists the periods of other policies that already pay for some of a result's days.
func (c *Calculator) overlaps(ctx context.Context, q store.Querier, l *ledger.Ledger, r *result) ([]string, error) {
	foreign := slices.ContainsFunc(l.Periods(), func(state ledger.PeriodState) bool {
		_, err := r.policy.Period(state.ID)
		return err != nil
	})
	if !foreign {
		return nil, nil
	}
	periods, err := posted.Load(ctx, q, c.policies, l, r.schedule)
	if err != nil {
		return nil, err
	}
	own, err := r.schedule.Find(r.head.Period)
	return periods.Overlapping(own), err
}

// closeReplaced takes back the awards of a period that a dated change of policy has replaced, if they
// only arose by themselves. Anything more waits for an approver.
func (c *Calculator) closeReplaced(ctx context.Context, tx *store.Tx, r *result, changes *queue.Changes) error {
	if r.schedule == nil {
		return nil
	}
	defer actAsService(tx)()
	entries, err := journal.Update(ctx, tx, r.head.Company, nil, func(l *ledger.Ledger) error {
		if l.HasAwards(r.head.Period) && !l.ActedOn(r.head.Period) {
			l.Close(r.head.Period, nil, l.Today)
		}
		return nil
	})
	if len(entries) > 0 {
		changes.Touch(wire.CompanyTopic(r.head.Company), queue.AtOnce)
		changes.Backdate(r.head.Since)
	}
	if fault.ReasonOf(err) == ledger.LedgerDamaged {
		return nil // the company's other statements report it
	}
	return err
}

// Repost makes a company's statements be posted again, after a write that may let more follow from them.
func Repost(ctx context.Context, tx *store.Tx, company string) error {
	var changes queue.Changes
	changes.Touch(wire.CompanyTopic(company), queue.AtOnce)
	return changes.Apply(ctx, tx)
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
