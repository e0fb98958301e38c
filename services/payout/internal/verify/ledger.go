package verify

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
	"github.com/tantieme/tantieme/services/payout/internal/journal"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/posted"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// audit checks the ledger in itself, and then against the statements.
func (v *verifier) audit(ctx context.Context) error {
	report := func(sequence int64, err error) {
		if sequence == 0 {
			v.report("ledger", err)
		} else {
			v.report(fmt.Sprint("entry ", sequence), err)
		}
	}
	var entries []*payoutv1.Entry
	if err := v.db.View(ctx, func(q store.Querier) (err error) {
		entries, err = journal.Read(ctx, q, v.company, report)
		return err
	}); err != nil {
		return err
	}
	if len(entries) == 0 {
		return nil
	}
	v.response.Entries = int64(len(entries))
	v.response.Hash = entries[len(entries)-1].GetHash()
	stored := v.storedRevisions(ctx)
	l := ledger.Audit(v.company, entries, stored, report)
	if len(v.response.GetDiscrepancies()) > 0 {
		return nil // edited data would only give further faults that are none
	}
	for _, state := range l.Periods() {
		if err := l.AuditAwards(state, stored, func(err error) { v.report(state.ID, err) }); err != nil {
			return err
		}
	}
	return v.auditPeriods(ctx, l)
}

// storedRevisions keeps the last one read, since the entries of one revision come in a row.
func (v *verifier) storedRevisions(ctx context.Context) ledger.Revisions {
	var last *payoutv1.Statement
	return func(period string, revision int32) (_ *payoutv1.Statement, err error) {
		name := v.name(period, revision)
		if revisions.NameOf(last) != name {
			last, err = revisions.Statement(ctx, v.db.Querier, name)
		}
		if err != nil {
			last = nil
		}
		return last, err
	}
}

func (v *verifier) name(period string, revision int32) revisions.Name {
	return revisions.Name{Key: revisions.Key{Company: v.company, Period: period}, Revision: revision}
}

// auditPeriods finds the days that are paid under two periods.
func (v *verifier) auditPeriods(ctx context.Context, l *ledger.Ledger) error {
	company, err := tables.Company(ctx, v.db.Querier, v.company)
	if err != nil {
		return err
	}
	schedule, err := tables.ScheduleOf(ctx, v.db.Querier, v.catalogue, company)
	if err != nil {
		return err
	}
	periods, err := posted.Load(ctx, v.db.Querier, v.catalogue, l, schedule)
	if err != nil {
		return err
	}
	for _, d := range periods.Doubles() {
		v.report(d.Period, fmt.Errorf("it pays for %s, as %s does; approve its latest revision to take the double back", d.Days, d.Other))
	}
	for _, period := range periods.All {
		if !period.Retired {
			v.auditDeductions(ctx, l, period)
		}
	}
	return nil
}

// auditDeductions compares what a period deducts for another with what that one has awarded. The latest
// revision says whether there is a deduction, and how much the two may come to together.
func (v *verifier) auditDeductions(ctx context.Context, l *ledger.Ledger, period posted.Period) {
	if !slices.ContainsFunc(period.Policy.PeriodsOver(period.Window), func(other policy.Period) bool { return other.ID != period.ID }) {
		return
	}
	head, err := queue.Find(ctx, v.db.Querier, v.name(period.ID, 0).Key)
	if err != nil || head.Stale() {
		return // the ledger has yet to follow it
	}
	for _, d := range v.deductions(ctx, head.Latest()) {
		for _, component := range d.From {
			revision := l.PostedRevision(period.ID, component)
			if revision == 0 {
				continue
			}
			v.auditDeduction(ctx, l, d, component, head.Latest(), revision)
		}
	}
}

// auditDeduction reports a person who has more in the two periods than the latest revision gives them,
// and for whom the revision posted deducted too little.
func (v *verifier) auditDeduction(ctx context.Context, l *ledger.Ledger, latest engine.Deduction, component string, head revisions.Name, revision int32) {
	asPosted := engine.Deduction{Elsewhen: latest.Elsewhen}
	for _, d := range v.deductions(ctx, v.name(head.Period, revision)) {
		if d.Elsewhen == latest.Elsewhen {
			asPosted = d
		}
	}
	s, err := revisions.Statement(ctx, v.db.Querier, head)
	if err != nil {
		return
	}
	stated := map[string]exact.Number{}
	for _, line := range s.GetLines() {
		if amount, err := exact.ParseFraction(line.GetAmount()); err == nil && line.GetComponent() == component {
			person := l.CurrentID(line.GetPerson())
			stated[person] = stated[person].Add(amount)
		}
	}
	awarded := l.Awarded(head.Period, component)
	for _, person := range slices.Sorted(maps.Keys(awarded)) {
		excess := awarded[person].Sub(stated[person]).Add(l.Undeducted(latest, person))
		excess = exact.Min(excess, exact.Min(awarded[person], l.Undeducted(asPosted, person)))
		if excess.Sign() <= 0 {
			continue
		}
		wrong := head.Period
		if l.Undeducted(latest, person).Sign() > 0 {
			wrong = latest.Period
		}
		v.report(wrong, fmt.Errorf("%s is awarded %s under both %s and %s, which deducted too little; approve the latest revision of %s to take the double back",
			person, excess.Fixed(2), latest.Period, head.Period, wrong))
	}
}

// deductions replays a revision for what it deducts. One that cannot be replayed has none.
func (v *verifier) deductions(ctx context.Context, name revisions.Name) []engine.Deduction {
	summary, err := revisions.Summary(ctx, v.db.Querier, name)
	if err != nil {
		return nil
	}
	p, answers, err := v.inputs(ctx, name, summary)
	if err != nil {
		return nil
	}
	result, err := engine.Calculate(ctx, p, answers, name.Company, name.Period)
	if err != nil {
		return nil
	}
	return engine.Deductions(ctx, p, answers, result)
}
