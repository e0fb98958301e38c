package verify

import (
	"context"
	"strconv"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/journal"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/posted"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// auditLedger checks the ledger's entries, and then what they award against the statements.
func (v *verifier) auditLedger(ctx context.Context) error {
	var entries []*payoutv1.Entry
	err := v.db.View(ctx, func(q store.Querier) (err error) {
		entries, err = journal.Read(ctx, q, v.company, v.reportEntry)
		return err
	})
	if err != nil {
		return err
	}
	if len(entries) == 0 {
		return nil
	}
	v.response.Entries = int64(len(entries))
	v.response.Hash = entries[len(entries)-1].GetHash()

	stored := v.storedRevisions(ctx)
	l := ledger.Audit(v.company, entries, stored, v.reportEntry)
	if len(v.response.GetDiscrepancies()) > 0 {
		return nil // with damaged data, the remaining checks would only report false discrepancies
	}
	for _, state := range l.Periods() {
		report := func(err error) { v.report(phrase.Verbatim(state.ID), err) }
		if err := l.AuditAwards(state, stored, report); err != nil {
			return err
		}
	}
	return v.auditPeriods(ctx, l)
}

// reportEntry reports a discrepancy in one entry or, with sequence 0, in the ledger as a whole.
func (v *verifier) reportEntry(sequence int64, err error) {
	if sequence == 0 {
		v.report(phrase.New("audit.subject_ledger"), err)
		return
	}
	v.report(phrase.Format("audit.subject_entry", phrase.Args{"Entry": strconv.FormatInt(sequence, 10)}), err)
}

// storedRevisions returns a function that reads the company's revisions. It caches the last one read,
// since the entries of one revision come in a row.
func (v *verifier) storedRevisions(ctx context.Context) ledger.Revisions {
	var last *payoutv1.Statement
	return func(period string, revision int32) (*payoutv1.Statement, error) {
		name := v.name(period, revision)
		if revisions.NameOf(last) == name {
			return last, nil
		}
		statement, err := revisions.Statement(ctx, v.db.Querier, name)
		if err != nil {
			last = nil
			return nil, err
		}
		last = statement
		return statement, nil
	}
}

// auditPeriods reports the days that are paid under two periods.
func (v *verifier) auditPeriods(ctx context.Context, l *ledger.Ledger) error {
	schedule, err := tables.ScheduleByID(ctx, v.db.Querier, v.catalogue, v.company)
	if err != nil {
		return err
	}
	periods, err := posted.Load(ctx, v.db.Querier, v.catalogue, l, schedule)
	if err != nil {
		return err
	}
	for _, d := range periods.Duplicates() {
		v.report(phrase.Verbatim(d.Period), phrase.FormatError("audit.paid_twice", phrase.Args{
			"Days":  d.Days.String(),
			"Other": d.Other,
		}))
	}
	for _, period := range periods.All {
		if !period.Retired {
			v.auditDeductions(ctx, l, period)
		}
	}
	return nil
}
