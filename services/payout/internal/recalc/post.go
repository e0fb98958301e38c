package recalc

import (
	"context"
	"slices"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/journal"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/posted"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// post takes an up-to-date result to the ledger, in the transaction that commits it. It runs whether or
// not there is a new revision: the ledger compares the plan with what it holds, and adds entries only
// for the difference. [ledger.Ledger.Post] says which differences are posted at once and which wait
// for an approver.
//
// A damaged ledger does not fail the transaction. It is recorded as the statement's failure, so that
// clients see it and the posting is tried again.
func (c *Calculator) post(
	ctx context.Context, tx *store.Tx, r *result, head *queue.Head, changes *queue.Changes,
) error {
	r.plan.Revision = head.Revision()
	if r.plan.Request == nil { // an approval's entries are the approver's
		restoreActor := actAsService(tx)
		defer restoreActor()
	}

	waits, err := c.postPlan(ctx, tx, r)
	if fault.ReasonOf(err) == ledger.LedgerDamaged {
		r.failure = err
		saveErr := head.FailPosting(ctx, tx, r.head, failureText(err))
		c.logFailure(ctx, *head, err)
		return saveErr
	}
	if err != nil {
		return err
	}

	if err := followPosting(ctx, tx, r, changes); err != nil {
		return err
	}
	return journal.SaveOutlook(ctx, tx, head.Key, r.plan, waits)
}

// postPlan opens the company's ledger, posts the plan, and stores the new entries, which it also puts
// in r.posted. It returns the reasons for whatever has to wait.
func (c *Calculator) postPlan(ctx context.Context, tx *store.Tx, r *result) (waits []phrase.Text, err error) {
	company := r.head.Company

	// Most statements only propose amounts to a meeting. With no entries to correct either, the cost
	// of opening the ledger is saved.
	onlyProposes := len(r.plan.Payment.Terms) == 0 && len(r.plan.Resolutions) == 0 && r.plan.Request == nil
	if onlyProposes {
		hasEntries, err := journal.HasEntries(ctx, tx.Querier, company)
		if !hasEntries {
			return nil, err
		}
	}

	r.posted, err = journal.Update(ctx, tx, company, r.people, func(l *ledger.Ledger) (err error) {
		r.plan.Overlaps, err = c.overlappingPeriods(ctx, tx.Querier, l, r)
		if err != nil {
			return err
		}
		r.plan.Ceded, err = posted.Ceded(ctx, tx.Querier, l, r.schedule, r.head.Period)
		if err != nil {
			return err
		}
		waits, err = l.Post(r.plan)
		return err
	})
	return waits, err
}

// followPosting does what follows from the entries that a result has posted.
func followPosting(ctx context.Context, tx *store.Tx, r *result, changes *queue.Changes) error {
	company := r.head.Company
	period := r.head.Period

	// The statements of other periods may rest on this one's awards.
	if slices.ContainsFunc(r.posted, changesAwards) {
		changes.Touch(wire.AwardsTopic(company, period), queue.AtOnce)
		changes.Backdate(r.head.MarkedAt())
	}

	// The new payees were registered before this transaction. A check that ran in between found no
	// entry that names them, and may have unregistered them. Another check puts that right.
	if r.newPayees {
		if err := queue.RequestCheck(ctx, tx, company); err != nil {
			return err
		}
	}

	// An approver has accepted the policy that an editor switched to. Other periods may be waiting for that.
	if r.plan.SwitchedByEditor && slices.ContainsFunc(r.posted, isAcceptance) {
		changes.Touch(wire.CompanyTopic(company), queue.AtOnce)
		return tables.AcceptSwitch(ctx, tx, r.plan.Statement)
	}
	return nil
}

func changesAwards(e *payoutv1.Entry) bool {
	switch e.GetKind() {
	case payoutv1.EntryKind_ENTRY_KIND_AWARD,
		payoutv1.EntryKind_ENTRY_KIND_CORRECTION,
		payoutv1.EntryKind_ENTRY_KIND_APPROVAL,
		payoutv1.EntryKind_ENTRY_KIND_ACCEPTANCE:
		return true
	default:
		return false
	}
}

func isAcceptance(e *payoutv1.Entry) bool {
	return e.GetKind() == payoutv1.EntryKind_ENTRY_KIND_ACCEPTANCE
}

// overlappingPeriods lists the periods of other policies that already pay for some of a result's days.
func (c *Calculator) overlappingPeriods(
	ctx context.Context, q store.Querier, l *ledger.Ledger, r *result,
) ([]string, error) {
	ofAnotherPolicy := func(state ledger.PeriodState) bool {
		_, err := r.policy.Period(state.ID)
		return err != nil
	}
	if !slices.ContainsFunc(l.Periods(), ofAnotherPolicy) {
		return nil, nil
	}

	periods, err := posted.Load(ctx, q, c.policies, l, r.schedule)
	if err != nil {
		return nil, err
	}
	own, err := r.schedule.Find(r.head.Period)
	return periods.Overlapping(own), err
}

// closeReplacedPeriod takes back the awards of a retired period, which a dated change of policy has
// replaced with others. It does so only if they arose without a resolution and nobody has acted on
// them, or if the period has lost its date and all that was done in it has been undone. Otherwise they wait
// for an approver.
func closeReplacedPeriod(ctx context.Context, tx *store.Tx, r *result, changes *queue.Changes) error {
	if r.schedule == nil {
		return nil // it is the company or its policy that is gone, so nothing has replaced the period
	}
	restoreActor := actAsService(tx)
	defer restoreActor()

	company := r.head.Company
	period := r.head.Period
	lostItsDate := r.schedule.LacksDateOf(period)
	entries, err := journal.Update(ctx, tx, company, nil, func(l *ledger.Ledger) error {
		if l.HasAwards(period) && (!l.ActedOn(period) || lostItsDate && !l.Committed(period)) {
			l.Close(period, nil, l.Today)
		}
		return nil
	})
	if len(entries) > 0 {
		changes.Touch(wire.CompanyTopic(company), queue.AtOnce)
		changes.Backdate(r.head.MarkedAt())
	}
	if fault.ReasonOf(err) == ledger.LedgerDamaged {
		return nil // the company's other statements report it
	}
	return err
}

// actAsService makes a transaction record its entries as the service's own work, since they follow
// from the facts whoever happened to ask for the calculation. It returns a function that undoes that.
func actAsService(tx *store.Tx) (restore func()) {
	caller := tx.Actor
	tx.Actor = Actor
	return func() { tx.Actor = caller }
}

// Repost marks all a company's statements, so that they are calculated and posted again. Call it after
// a write to the ledger that may let further entries follow from them.
func Repost(ctx context.Context, tx *store.Tx, company string) error {
	var changes queue.Changes
	changes.Touch(wire.CompanyTopic(company), queue.AtOnce)
	return changes.Apply(ctx, tx)
}
