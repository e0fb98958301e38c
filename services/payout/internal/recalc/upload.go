package recalc

import (
	"cmp"
	"context"
	"slices"

	"github.com/tantieme/tantieme/internal/difference"
	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/store"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/facts"
	"github.com/tantieme/tantieme/services/payout/internal/journal"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/queue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// PreviewUpload lists the statements of a company that a new version of a policy would change. It stores
// none of them.
func (c *Calculator) PreviewUpload(
	ctx context.Context, company string, upload catalogue.Entry,
) ([]*payoutv1.StatementChange, error) {
	own, err := tables.Facts(ctx, c.db.Querier, company)
	if err != nil || len(own.GetCompanies()) == 0 {
		return nil, err
	}
	regulations := tables.RegulationsIn(own)
	before, err := c.policies.CompanySchedule(ctx, c.db.Querier, regulations)
	if err != nil {
		return nil, err
	}
	after, err := c.policies.CompanySchedule(ctx, c.db.Querier, regulations, upload)
	if err != nil {
		return nil, err
	}
	periods, err := c.periodsToPreview(ctx, company, own, after)
	if err != nil {
		return nil, err
	}

	var l *ledger.Ledger
	err = c.db.View(ctx, func(q store.Querier) (err error) {
		l, err = journal.Open(ctx, q, company, nil, c.db.Now())
		return err
	})
	if err != nil {
		return nil, err
	}

	var changes []*payoutv1.StatementChange
	for _, key := range keysOf(company, periods) {
		change, err := c.previewStatement(ctx, key, own, before, after)
		if err != nil {
			return nil, err
		}
		if change != nil {
			change.NeedsApproval = l.WaitsForApprover(key.Period)
			changes = append(changes, change)
		}
	}
	return changes, nil
}

// periodsToPreview lists the periods of a company's statements, and those that would get a statement
// under a new schedule.
func (c *Calculator) periodsToPreview(
	ctx context.Context, company string, own *payoutv1.Records, after catalogue.Schedule,
) ([]string, error) {
	roster, err := c.peers.Attendance.GetRoster(ctx, &attendancev1.GetRosterRequest{Company: company})
	if err != nil {
		return nil, err
	}
	stored, err := queue.KeysOf(ctx, c.db.Querier, company)
	if err != nil {
		return nil, err
	}

	periods := ArisingPeriods(after, own, roster.GetRecords(), c.untilToday())
	for _, key := range stored {
		periods = append(periods, key.Period)
	}
	slices.Sort(periods)
	return slices.Compact(periods), nil
}

// previewStatement calculates a statement under two schedules, on the same facts. It returns nil if
// both give the same lines.
func (c *Calculator) previewStatement(
	ctx context.Context, key revisions.Key, own *payoutv1.Records, before, after catalogue.Schedule,
) (*payoutv1.StatementChange, error) {
	// A period that a schedule does not have comes back with no policy.
	was, _ := before.Find(key.Period)
	is, _ := after.Find(key.Period)
	neither := was.Policy == nil && is.Policy == nil
	if neither || was.Policy != nil && is.Policy != nil && was.Policy.Version == is.Policy.Version {
		return nil, nil
	}

	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	source := facts.Record(&calculation{Calculator: c, job: job{key: key}, records: own, result: &result{}})
	old, oldErr := statementUnder(ctx, was.Policy, source, key)
	fresh, freshErr := statementUnder(ctx, is.Policy, source, key)
	switch {
	case isOutage(oldErr):
		return nil, oldErr
	case isOutage(freshErr):
		return nil, freshErr
	}

	change := changeOfTotals(key, old, fresh)
	if freshErr != nil {
		failure := failureText(freshErr)
		change.Failure = failure.En
		change.FailureText = failure.Proto()
		return change, nil
	}
	change.Differences = revisions.ChangedLines(old, fresh)
	if len(change.GetDifferences()) == 0 && oldErr == nil {
		return nil, nil
	}
	return change, nil
}

// changeOfTotals describes what becomes of a statement's totals. A nil statement is one that fails.
func changeOfTotals(key revisions.Key, old, fresh *payoutv1.Statement) *payoutv1.StatementChange {
	currency := measure.Unit(cmp.Or(fresh.GetCurrency(), old.GetCurrency()))
	change := &payoutv1.StatementChange{
		Company:  key.Company,
		Period:   key.Period,
		Currency: currency.Currency(),
		Before:   difference.TotalIn(old, currency),
		After:    difference.TotalIn(fresh, currency),
	}
	totals := difference.Totals(old, fresh)
	if slices.ContainsFunc(totals, func(total *payoutv1.TotalChange) bool { return measure.Of(total) != currency }) {
		change.Totals = totals
	}
	return change
}

// statementUnder calculates a statement under a policy. With no policy, it is empty and comes to zero.
func statementUnder(
	ctx context.Context, p *policy.Policy, source engine.Source, key revisions.Key,
) (*payoutv1.Statement, error) {
	if p == nil {
		return &payoutv1.Statement{Total: "0.00"}, nil
	}
	calculated, err := engine.Calculate(ctx, p, source, key.Company, key.Period)
	if err != nil {
		return nil, err
	}
	return calculated.Statement, nil
}
