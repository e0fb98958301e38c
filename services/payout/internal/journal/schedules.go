package journal

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/posted"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// CheckChange returns what a change of schedule would do to a company's posted periods, or "" if it is safe.
func CheckChange(ctx context.Context, tx *store.Tx, policies *catalogue.Catalogue, company string, change posted.Change) (string, error) {
	if has, err := HasEntries(ctx, tx.Querier, company); !has {
		return "", err
	}
	l, err := Open(ctx, tx.Querier, company, nil, tx.Time)
	if fault.ReasonOf(err) == ledger.LedgerDamaged {
		return "", nil // nothing is posted to it, and it must not hold up the policy of other companies
	} else if err != nil {
		return "", err
	}
	periods, err := posted.Load(ctx, tx.Querier, policies, l, change.Before)
	if err != nil {
		return "", err
	}
	return periods.Check(change), nil
}

// switchOf is what a batch does to one company's policies.
type switchOf struct {
	// field is the place in the request to blame.
	field string
	// from is the earliest day of a changed adoption, or no date if the company's own policy changes.
	from civil.Date
}

func switchesIn(batch *records.Batch) map[string]switchOf {
	switches := map[string]switchOf{}
	for _, edit := range tables.Adoptions.Edits(batch) {
		company, from := edit.Record.GetCompany(), civil.MustParse(edit.Record.GetFrom())
		if earlier, found := switches[company]; edit.Changed && (!found || from < earlier.from) {
			switches[company] = switchOf{edit.Blame("policy"), from}
		}
	}
	for _, edit := range tables.Companies.Edits(batch) {
		if edit.Old != nil && edit.Old.GetPolicy() != edit.Record.GetPolicy() {
			switches[edit.Record.GetId()] = switchOf{field: edit.Blame("policy")}
		}
	}
	return switches
}

// regulationsBefore undoes a batch on a company's stored policies.
func regulationsBefore(batch *records.Batch, company string, now catalogue.Regulations) catalogue.Regulations {
	before := catalogue.Regulations{First: cmp.Or(tables.Companies.Edit(batch, company).Old.GetPolicy(), now.First)}
	for _, a := range now.Adoptions {
		if tables.Adoptions.Edit(batch, company, a.GetFrom()).Record == nil {
			before.Adoptions = append(before.Adoptions, a)
		}
	}
	for _, edit := range tables.Adoptions.Edits(batch) {
		if edit.Old.GetCompany() == company {
			before.Adoptions = append(before.Adoptions, edit.Old)
		}
	}
	slices.SortFunc(before.Adoptions, func(a, b *payoutv1.Adoption) int { return cmp.Compare(a.GetFrom(), b.GetFrom()) })
	return before
}

// CheckSwitches refuses a batch that moves a company to policies whose periods do not fit its ledger.
func CheckSwitches(ctx context.Context, tx *store.Tx, batch *records.Batch, policies *catalogue.Catalogue) error {
	switches := switchesIn(batch)
	for _, id := range slices.Sorted(maps.Keys(switches)) {
		company, exists, err := tables.Companies.Find(ctx, tx.Querier, id)
		if err != nil {
			return err
		}
		if !exists {
			continue
		}
		now, err := tables.RegulationsOf(ctx, tx.Querier, company)
		if err != nil {
			return err
		}
		change := posted.Change{From: switches[id].from}
		change.Before, err = policies.CompanySchedule(ctx, tx.Querier, regulationsBefore(batch, id, now))
		if err != nil {
			return err
		}
		change.After, err = policies.CompanySchedule(ctx, tx.Querier, now)
		if err != nil {
			return err
		}
		faults, err := CheckChange(ctx, tx, policies, id, change)
		if err != nil {
			return err
		}
		if faults != "" {
			batch.Faults.Add(switches[id].field, "the periods of %s would not fit its ledger: %s; %s", id, faults, posted.Advice)
		}
	}
	return nil
}
