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

type grantEdit = records.Edit[*payoutv1.Grant]

// CheckMovedGrants refuses a batch that gives a paid grant another id, unless its date is in the period that
// has the payment. A payment follows its grant to another period only by the id, and not until that period's
// correction is posted.
func CheckMovedGrants(ctx context.Context, tx *store.Tx, batch *records.Batch, policies *catalogue.Catalogue) error {
	edits := tables.Grants.Edits(batch)
	added := lists.Filter(edits, func(e grantEdit) bool { return e.Old == nil })
	for _, edit := range edits {
		if !edit.Removed {
			continue
		}
		alike := lists.Filter(added, func(e grantEdit) bool { return sameAward(edit.Old, e.Record) })
		if len(alike) == 0 {
			continue
		}
		periods, err := periodsThatPaid(ctx, tx, policies, edit.Old)
		if err != nil {
			return err
		}
		hasNewDate := func(period catalogue.Governed) bool {
			return slices.ContainsFunc(alike, func(e grantEdit) bool {
				return period.Window.Contains(civil.MustParse(e.Record.GetDate()))
			})
		}
		if len(periods) > 0 && !slices.ContainsFunc(periods, hasNewDate) {
			batch.Faults.Add(alike[0].Field+".id", phrase.Format("grants.moved_and_renamed", phrase.Args{
				"Grant":  edit.Old.GetId(),
				"Period": periods[0].ID,
			}))
		}
	}
	return nil
}

func sameAward(a, b *payoutv1.Grant) bool {
	return a.GetCompany() == b.GetCompany() && a.GetPerson() == b.GetPerson() &&
		a.GetKind() == b.GetKind() && a.GetAmount() == b.GetAmount()
}

// periodsThatPaid lists the periods in which some of a grant has been paid.
func periodsThatPaid(
	ctx context.Context, tx *store.Tx, policies *catalogue.Catalogue, grant *payoutv1.Grant,
) (periods []catalogue.Governed, err error) {
	l, err := Open(ctx, tx.Querier, grant.GetCompany(), nil, tx.Time)
	if err != nil {
		return nil, err
	}
	company, err := tables.Company(ctx, tx.Querier, grant.GetCompany())
	if err != nil {
		return nil, err
	}
	schedule, err := tables.ScheduleOf(ctx, tx.Querier, policies, company)
	if err != nil {
		return nil, err
	}
	for _, paid := range l.PaidFor(grant) {
		period, err := schedule.Find(paid.Period)
		if err == nil && MayPayGrants(period, paid.Component) {
			periods = append(periods, period)
		}
	}
	return periods, nil
}

// MayPayGrants tells a grant's line from that of a meeting or a claim with the same id. A component that the
// policy has lost may have been either.
func MayPayGrants(period catalogue.Governed, component string) bool {
	own, _ := period.Policy.Period(period.ID) // the policy governs it, and so has it
	for _, c := range period.Policy.ComponentsOf(own) {
		if c.Name == component {
			return period.Policy.GoesByGrants(c)
		}
	}
	return true
}
