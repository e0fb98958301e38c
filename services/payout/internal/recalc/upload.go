package recalc

import (
	"context"
	"slices"

	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/facts"
	"github.com/tantieme/tantieme/services/payout/internal/journal"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// TryUpload lists the statements of a company that a version of a policy would change. It stores none.
func (c *Calculator) TryUpload(ctx context.Context, company string, upload catalogue.Entry) (changes []*payoutv1.StatementChange, err error) {
	own, err := tables.Facts(ctx, c.db.Querier, company)
	if err != nil || len(own.GetCompanies()) == 0 {
		return nil, err
	}
	before, err := c.policies.CompanySchedule(ctx, c.db.Querier, tables.RegulationsIn(own))
	if err != nil {
		return nil, err
	}
	after, err := c.policies.CompanySchedule(ctx, c.db.Querier, tables.RegulationsIn(own), upload)
	if err != nil {
		return nil, err
	}
	periods, err := c.periodsAfter(ctx, own, after)
	if err != nil {
		return nil, err
	}
	var l *ledger.Ledger
	if err := c.db.View(ctx, func(q store.Querier) (err error) {
		l, err = journal.Open(ctx, q, company, nil, c.db.Now())
		return err
	}); err != nil {
		return nil, err
	}
	for _, period := range periods {
		change, err := c.tryPeriod(ctx, own, period, before, after)
		if err != nil {
			return nil, err
		}
		if change != nil {
			change.NeedsApproval = l.WaitsForApprover(period)
			changes = append(changes, change)
		}
	}
	return changes, nil
}

// periodsAfter lists a company's statements, and those that would be made under another schedule.
func (c *Calculator) periodsAfter(ctx context.Context, own *payoutv1.Records, after catalogue.Schedule) ([]string, error) {
	company := own.GetCompanies()[0].GetId()
	roster, err := c.peers.Attendance.GetRoster(ctx, &attendancev1.GetRosterRequest{Company: company})
	if err != nil {
		return nil, err
	}
	stored, err := queue.Keys(ctx, c.db.Querier, `WHERE company = ?`, company)
	periods := Arising(after, own, roster.GetRecords(), civil.Window{From: civil.Earliest, To: c.today()})
	for _, key := range stored {
		periods = append(periods, key.Period)
	}
	slices.Sort(periods)
	return slices.Compact(periods), err
}

// tryPeriod returns nil if the two schedules give a period the same lines.
func (c *Calculator) tryPeriod(ctx context.Context, own *payoutv1.Records, period string, before, after catalogue.Schedule) (*payoutv1.StatementChange, error) {
	was, _ := before.Find(period)
	is, _ := after.Find(period)
	if was.Policy == is.Policy {
		return nil, nil
	}
	ctx, cancel := context.WithTimeout(ctx, timeLimit)
	defer cancel()
	key := revisions.Key{Company: own.GetCompanies()[0].GetId(), Period: period}
	scratch := &result{read: queue.Reading{Later: map[wire.Topic]queue.Tick{}}}
	source := facts.Record(&asker{Calculator: c, job: job{key: key}, own: own, result: scratch})
	calculate := func(under catalogue.Governed) (*payoutv1.Statement, error) {
		if under.Policy == nil {
			return &payoutv1.Statement{Total: "0.00"}, nil
		}
		result, err := engine.Calculate(ctx, under.Policy, source, key.Company, period)
		if err != nil {
			return nil, err
		}
		return result.Statement, nil
	}
	old, oldErr := calculate(was)
	fresh, err := calculate(is)
	switch {
	case outage(oldErr):
		return nil, oldErr
	case outage(err):
		return nil, err
	}
	change := &payoutv1.StatementChange{Company: key.Company, Period: period, Currency: fresh.GetCurrency(), Before: old.GetTotal(), After: fresh.GetTotal()}
	if change.GetCurrency() == "" {
		change.Currency = old.GetCurrency()
	}
	if err != nil {
		change.Failure = reasonOf(err)
		return change, nil
	}
	change.Differences = revisions.ChangedLines(old, fresh)
	if len(change.GetDifferences()) == 0 && oldErr == nil {
		return nil, nil
	}
	return change, nil
}
