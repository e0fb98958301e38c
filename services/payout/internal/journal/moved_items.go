package journal

import (
	"context"
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// CheckMovedItems refuses a batch that gives a paid claim or grant another id, with a date outside the period that
// paid it. A payment follows its record to another period by the id, so the record might be paid again.
func CheckMovedItems(ctx context.Context, tx *store.Tx, batch *records.Batch, policies *catalogue.Catalogue) error {
	c := itemCheck{tx: tx, batch: batch, policies: policies, opened: map[string]scheduledLedger{}}
	if err := checkMoved(ctx, c, claims); err != nil {
		return err
	}
	return checkMoved(ctx, c, grants)
}

// itemKind has what differs between claims and grants.
type itemKind[M tables.Item] struct {
	table    records.Table[M]
	sameKind func(a, b M) bool
	// mayKeepDate says that a new id is taken with the same date, whichever period has the payment.
	mayKeepDate bool
	// paidIn lists the periods in which some of a record has been paid.
	paidIn  func(scheduledLedger, M) []catalogue.Governed
	refusal func(id, period string) phrase.Text
}

var claims = itemKind[*payoutv1.Expense]{
	table: tables.Expenses,
	sameKind: func(a, b *payoutv1.Expense) bool {
		return a.GetKind() == b.GetKind() && a.GetOwnKind() == b.GetOwnKind()
	},
	mayKeepDate: true,
	paidIn:      scheduledLedger.periodsOfClaim,
	refusal: func(id, period string) phrase.Text {
		return phrase.Format("in_use.claim", phrase.Args{"Claim": id, "Period": period})
	},
}

// A grant's payment does not follow a corrected date until the period that has it is corrected.
var grants = itemKind[*payoutv1.Grant]{
	table:    tables.Grants,
	sameKind: func(a, b *payoutv1.Grant) bool { return a.GetKind() == b.GetKind() },
	paidIn:   scheduledLedger.periodsOfGrant,
	refusal: func(id, period string) phrase.Text {
		return phrase.Format("grants.moved_and_renamed", phrase.Args{"Grant": id, "Period": period})
	},
}

func checkMoved[M tables.Item](ctx context.Context, c itemCheck, kind itemKind[M]) error {
	edits := kind.table.Edits(c.batch)
	added := lists.Filter(edits, func(e records.Edit[M]) bool { return !e.Old.ProtoReflect().IsValid() })
	for _, edit := range edits {
		if !edit.Removed {
			continue
		}
		old := edit.Record
		alike := lists.Filter(added, func(e records.Edit[M]) bool {
			return samePersonAndAmount(old, e.Record) && kind.sameKind(old, e.Record)
		})
		someDateIn := func(days civil.Window) bool {
			return slices.ContainsFunc(alike, func(e records.Edit[M]) bool { return days.Contains(civil.MustParse(e.Record.GetDate())) })
		}
		if len(alike) == 0 || kind.mayKeepDate && someDateIn(civil.Day(civil.MustParse(old.GetDate()))) {
			continue
		}

		l, err := c.ledgerOf(ctx, old.GetCompany())
		if err != nil {
			return err
		}
		periods := kind.paidIn(l, old)
		stays := slices.ContainsFunc(periods, func(period catalogue.Governed) bool { return someDateIn(period.Window) })
		if len(periods) > 0 && !stays {
			c.batch.Faults.Add(alike[0].Field+".id", kind.refusal(old.GetId(), periods[0].ID))
		}
	}
	return nil
}

func samePersonAndAmount(a, b tables.Item) bool {
	return a.GetCompany() == b.GetCompany() && a.GetPerson() == b.GetPerson() && a.GetAmount() == b.GetAmount()
}

// itemCheck is the state of one call of CheckMovedItems.
type itemCheck struct {
	tx       *store.Tx
	batch    *records.Batch
	policies *catalogue.Catalogue
	// opened has the ledgers that have been read, by company, since one sync may renumber many records.
	opened map[string]scheduledLedger
}

// scheduledLedger is a company's ledger, with the schedule that says which days its periods have.
type scheduledLedger struct {
	*ledger.Ledger
	schedule catalogue.Schedule
}

func (c itemCheck) ledgerOf(ctx context.Context, id string) (l scheduledLedger, err error) {
	if opened, found := c.opened[id]; found {
		return opened, nil
	}
	l.Ledger, err = Open(ctx, c.tx.Querier, id, nil, c.tx.Time)
	if err != nil {
		return l, err
	}
	l.schedule, err = tables.ScheduleByID(ctx, c.tx.Querier, c.policies, id)
	c.opened[id] = l
	return l, err
}

func (l scheduledLedger) periodsOfClaim(claim *payoutv1.Expense) []catalogue.Governed {
	id := l.PeriodPaidIn(claim.GetPerson(), claim.GetId())
	if id == "" {
		return nil
	}
	period, _ := l.schedule.Find(id) // one that the policy has lost has no days
	period.ID = id
	return []catalogue.Governed{period}
}

func (l scheduledLedger) periodsOfGrant(grant *payoutv1.Grant) (periods []catalogue.Governed) {
	for _, paid := range l.PaidFor(grant) {
		period, err := l.schedule.Find(paid.Period)
		if err == nil && mayPayGrants(period, paid.Component) {
			periods = append(periods, period)
		}
	}
	return periods
}

// mayPayGrants tells a grant's line from that of a meeting or a claim with the same id. A component that the
// policy has lost may have been either.
func mayPayGrants(period catalogue.Governed, component string) bool {
	own, _ := period.Policy.Period(period.ID) // the policy governs it, and so has it
	for _, c := range period.Policy.ComponentsOf(own) {
		if c.Name == component {
			return period.Policy.GoesByGrants(c)
		}
	}
	return true
}
