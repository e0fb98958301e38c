package journal

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
	"github.com/tantieme/tantieme/services/payout/internal/posted"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// CheckChange returns what a change of schedule would do to a company's posted periods, or no text if it is safe.
func CheckChange(
	ctx context.Context, tx *store.Tx, policies *catalogue.Catalogue, company string, change posted.Change,
) (phrase.Text, error) {
	periods, err := postedPeriods(ctx, tx, policies, company, change.Before)
	if err != nil {
		return phrase.Text{}, err
	}
	return periods.Check(change), nil
}

// postedPeriods returns the periods of a company's ledger that a change must not harm.
func postedPeriods(
	ctx context.Context, tx *store.Tx, policies *catalogue.Catalogue, company string, schedule catalogue.Schedule,
) (*posted.Periods, error) {
	hasLedger, err := HasEntries(ctx, tx.Querier, company)
	if !hasLedger {
		return &posted.Periods{}, err
	}
	l, err := Open(ctx, tx.Querier, company, nil, tx.Time)
	if fault.ReasonOf(err) == ledger.LedgerDamaged {
		return &posted.Periods{}, nil // nothing is posted to it, and it must not block a policy that other companies use
	}
	if err != nil {
		return nil, err
	}
	return posted.Load(ctx, tx.Querier, policies, l, schedule)
}

// policySwitch is a batch's change to which policies govern one company.
type policySwitch struct {
	// field is the place in the request to report a fault at.
	field string
	// from is the earliest day of a changed adoption, or no date if the company's own policy changes.
	from civil.Date
}

// switchesIn returns a batch's policy switches, by company.
func switchesIn(batch *records.Batch) map[string]policySwitch {
	switches := map[string]policySwitch{}
	for _, edit := range tables.Adoptions.Edits(batch) {
		company := edit.Record.GetCompany()
		from := civil.MustParse(edit.Record.GetFrom())
		earliest, found := switches[company]
		if edit.Changed && (!found || from < earliest.from) {
			switches[company] = policySwitch{field: edit.Blame("policy"), from: from}
		}
	}
	for _, edit := range tables.Companies.Edits(batch) {
		if edit.Old != nil && edit.Old.GetPolicy() != edit.Record.GetPolicy() {
			switches[edit.Record.GetId()] = policySwitch{field: edit.Blame("policy")}
		}
	}
	return switches
}

// regulationsBefore returns a company's policies as they were before a batch, given those stored with it.
func regulationsBefore(batch *records.Batch, company string, now catalogue.Regulations) catalogue.Regulations {
	before := catalogue.Regulations{
		First: cmp.Or(tables.Companies.Edit(batch, company).Old.GetPolicy(), now.First),
		Dates: now.Dates, // CheckDates looks at what a change of those does
	}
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
	slices.SortFunc(before.Adoptions, func(a, b *payoutv1.Adoption) int {
		return cmp.Compare(a.GetFrom(), b.GetFrom())
	})
	return before
}

// CheckSwitches refuses a batch that moves a company to policies whose periods do not fit its ledger.
func CheckSwitches(ctx context.Context, tx *store.Tx, batch *records.Batch, policies *catalogue.Catalogue) error {
	switches := switchesIn(batch)
	for _, company := range slices.Sorted(maps.Keys(switches)) {
		if err := checkSwitch(ctx, tx, batch, policies, company, switches[company]); err != nil {
			return err
		}
	}
	return nil
}

func checkSwitch(
	ctx context.Context, tx *store.Tx, batch *records.Batch, policies *catalogue.Catalogue, id string, s policySwitch,
) error {
	company, exists, err := tables.Companies.Find(ctx, tx.Querier, id)
	if err != nil || !exists {
		return err
	}
	now, err := tables.RegulationsOf(ctx, tx.Querier, company)
	if err != nil {
		return err
	}

	change := posted.Change{From: s.from}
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
	if faults != (phrase.Text{}) {
		batch.Faults.Add(s.field, phrase.Compose("in_use.switch",
			phrase.Args{"Company": id},
			phrase.Parts{"Faults": faults, "Advice": posted.Advice()}))
	}
	return nil
}
