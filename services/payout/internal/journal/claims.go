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
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

type claimEdit = records.Edit[*payoutv1.Expense]

// CheckMovedClaims refuses a batch that gives a paid claim both another id and a date in another period. A payment
// follows its claim to another period only by the id, so the claim would be paid again.
func CheckMovedClaims(ctx context.Context, tx *store.Tx, batch *records.Batch, policies *catalogue.Catalogue) error {
	edits := tables.Expenses.Edits(batch)
	added := lists.Filter(edits, func(e claimEdit) bool { return e.Old == nil })
	for _, edit := range edits {
		if !edit.Removed {
			continue
		}
		alike := lists.Filter(added, func(e claimEdit) bool { return sameCost(edit.Record, e.Record) })
		keepsDate := slices.ContainsFunc(alike, func(e claimEdit) bool { return e.Record.GetDate() == edit.Record.GetDate() })
		if len(alike) == 0 || keepsDate {
			continue
		}

		period, paid, err := periodPaidIn(ctx, tx, policies, edit.Record)
		if err != nil {
			return err
		}
		inPeriod := func(e claimEdit) bool { return period.Window.Contains(civil.MustParse(e.Record.GetDate())) }
		if paid && !slices.ContainsFunc(alike, inPeriod) {
			batch.Faults.Add(alike[0].Field+".id", phrase.Format("in_use.claim", phrase.Args{
				"Claim":  edit.Record.GetId(),
				"Period": period.ID,
			}))
		}
	}
	return nil
}

func sameCost(a, b *payoutv1.Expense) bool {
	return a.GetCompany() == b.GetCompany() && a.GetPerson() == b.GetPerson() &&
		a.GetKind() == b.GetKind() && a.GetOwnKind() == b.GetOwnKind() && a.GetAmount() == b.GetAmount()
}

// periodPaidIn returns the period in which some of a claim has been paid, and whether there is one.
func periodPaidIn(
	ctx context.Context, tx *store.Tx, policies *catalogue.Catalogue, claim *payoutv1.Expense,
) (period catalogue.Governed, paid bool, err error) {
	l, err := Open(ctx, tx.Querier, claim.GetCompany(), nil, tx.Time)
	if err != nil {
		return period, false, err
	}
	id := l.PeriodPaidIn(claim.GetPerson(), claim.GetId())
	if id == "" {
		return period, false, nil
	}
	company, err := tables.Company(ctx, tx.Querier, claim.GetCompany())
	if err != nil {
		return period, false, err
	}
	schedule, err := tables.ScheduleOf(ctx, tx.Querier, policies, company)
	if err != nil {
		return period, false, err
	}
	period, _ = schedule.Find(id) // one that the policy has lost has no days
	period.ID = id
	return period, true, nil
}
