package tables

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
)

type verifier struct {
	q        store.Querier
	batch    *records.Batch
	policies *catalogue.Catalogue
	// companies caches the companies that have been read, by id.
	companies map[string]*payoutv1.Company
	// schedules caches their schedules, likewise.
	schedules map[string]catalogue.Schedule
}

// Verify checks a batch's records against their companies and those companies' policies. It adds what
// is wrong with them to batch.Faults; an error means that the check itself failed.
func Verify(ctx context.Context, q store.Querier, batch *records.Batch, policies *catalogue.Catalogue) error {
	v := &verifier{
		q:         q,
		batch:     batch,
		policies:  policies,
		companies: map[string]*payoutv1.Company{},
		schedules: map[string]catalogue.Schedule{},
	}
	for _, edit := range Companies.Edits(batch) {
		if err := v.verifyCompany(ctx, edit); err != nil {
			return err
		}
	}
	for _, edit := range Adoptions.Edits(batch) {
		if err := v.verifyPolicyExists(ctx, edit.Field, edit.Record.GetPolicy()); err != nil {
			return err
		}
	}
	return errors.Join(
		verifyTable(ctx, v, Adoptions, nil),
		verifyTable(ctx, v, Parameters, parameterFits),
		verifyTable(ctx, v, Dates, dateFits),
		verifyTable(ctx, v, Resolutions, amountOfPeriodFits),
		verifyTable(ctx, v, Expenses, expenseFits),
		verifyTable(ctx, v, Waivers, amountOfPeriodFits),
		verifyTable(ctx, v, Incomes, incomeFits),
		verifyTable(ctx, v, Milestones, milestoneFits),
		verifyTable(ctx, v, Elections, electionFits),
		verifyTable(ctx, v, Grants, grantFits),
	)
}

// company returns nil if there is no such company.
func (v *verifier) company(ctx context.Context, id string) (*payoutv1.Company, error) {
	company, ok := v.companies[id]
	if ok {
		return company, nil
	}
	company, _, err := Companies.Find(ctx, v.q, id)
	v.companies[id] = company
	return company, err
}

func (v *verifier) schedule(ctx context.Context, company *payoutv1.Company) (catalogue.Schedule, error) {
	if schedule := v.schedules[company.GetId()]; schedule != nil {
		return schedule, nil
	}
	schedule, err := ScheduleOf(ctx, v.q, v.policies, company)
	if err == nil {
		v.schedules[company.GetId()] = schedule
	}
	return schedule, err
}

func (v *verifier) verifyPolicyExists(ctx context.Context, field, id string) error {
	_, err := v.policies.Current(ctx, v.q, id)
	if errors.Is(err, catalogue.ErrUnknown) {
		v.batch.Faults.Add(field+".policy", phrase.Of(err))
		return nil
	}
	return err
}

func (v *verifier) verifyCompany(ctx context.Context, edit records.Edit[*payoutv1.Company]) error {
	if edit.Removed {
		return v.verifyNoSubsidiaries(ctx, edit.Record.GetId())
	}
	if err := v.verifyPolicyExists(ctx, edit.Field, edit.Record.GetPolicy()); err != nil {
		return err
	}
	return v.verifyParents(ctx, edit.Field+".parent", edit.Record)
}

func (v *verifier) verifyNoSubsidiaries(ctx context.Context, company string) error {
	const query = `SELECT "id" FROM companies WHERE "parent" = ? ORDER BY "id" LIMIT 1`
	subsidiaries, err := store.Column[string](ctx, v.q, query, company)
	for _, subsidiary := range subsidiaries {
		v.batch.Faults.Add("", phrase.Format("payout.is_parent", phrase.Args{"Company": company, "Subsidiary": subsidiary}))
	}
	return err
}

// verifyParents checks that a company's parent exists, and that the chain of parents does not lead back to it.
func (v *verifier) verifyParents(ctx context.Context, field string, company *payoutv1.Company) error {
	chain := []string{company.GetId()}
	for id := company.GetParent(); id != ""; {
		if id == company.GetId() {
			cycle := strings.Join(append(chain, id), " → ")
			v.batch.Faults.Add(field, phrase.Format("payout.parent_cycle", phrase.Args{"Cycle": cycle}))
			return nil
		}
		if slices.Contains(chain, id) {
			return nil // a cycle further up is the fault of the companies in it
		}
		parent, err := v.company(ctx, id)
		if err != nil {
			return err
		}
		isDirectParent := len(chain) == 1
		if parent == nil && isDirectParent && !v.batch.Rejected(Companies.Kind, id) {
			v.batch.Faults.Add(field, noCompany(id))
		}
		chain = append(chain, id)
		id = parent.GetParent()
	}
	return nil
}

// verifyTable checks the records of one table that the batch affects. If fits is nil, they need only
// have a company.
func verifyTable[M companyRecord](ctx context.Context, v *verifier, table records.Table[M], fits policyCheck[M]) error {
	written := writtenRecords(v.batch, table)
	stored, err := affectedStoredRecords(ctx, v, table)
	if err != nil {
		return err
	}
	for _, record := range slices.Concat(written, stored) {
		if err := verifyRecord(ctx, v, table, record, fits); err != nil {
			return err
		}
	}
	return nil
}

// writtenRecords returns the batch's records that need checking. A record that is sent again as it is
// stored is left out while its company keeps its policy: it may name something that a later version
// has renamed.
func writtenRecords[M companyRecord](batch *records.Batch, table records.Table[M]) []M {
	var written []M
	for _, edit := range table.Edits(batch) {
		company := Companies.Edit(batch, edit.Record.GetCompany())
		policyChanges := company.Removed || company.Old.GetPolicy() != company.Record.GetPolicy()
		if !edit.Removed && (edit.Changed || policyChanges) {
			written = append(written, edit.Record)
		}
	}
	return written
}

// affectedStoredRecords returns the records, other than those in the batch, of the companies that move
// to another policy. It adds a fault for a company that is removed while it still has records.
func affectedStoredRecords[M companyRecord](ctx context.Context, v *verifier, table records.Table[M]) ([]M, error) {
	isInBatch := func(record M) bool { return v.batch.Field(table.Kind, record, "") != "" }
	var affected []M
	for _, edit := range Companies.Edits(v.batch) {
		if !losesItsPolicy(edit) {
			continue
		}
		company := edit.Record.GetId()
		stored, err := table.Select(ctx, v.q, ofCompany, company)
		if err != nil {
			return nil, err
		}
		stored = slices.DeleteFunc(stored, isInBatch)
		if edit.Removed && len(stored) > 0 {
			v.batch.Faults.Add("", phrase.Compose("payout.has_records",
				phrase.Args{"Company": company}, phrase.Parts{"Kind": kindOf(stored[0])}))
			continue
		}
		affected = append(affected, stored...)
	}
	return affected, nil
}

// verifyRecord checks that a record's company exists, and that the record fits at least one of the
// versions that govern the company.
func verifyRecord[M companyRecord](
	ctx context.Context, v *verifier, table records.Table[M], record M, fits policyCheck[M],
) error {
	company, err := v.company(ctx, record.GetCompany())
	if err != nil {
		return err
	}
	if v.batch.Rejected(Companies.Kind, record.GetCompany()) {
		return nil // the fault is reported for the company
	}
	if company == nil {
		v.batch.Faults.Add(v.batch.Field(table.Kind, record, "company"), noCompany(record.GetCompany()))
		return nil
	}
	if fits == nil {
		return nil
	}

	schedule, err := v.schedule(ctx, company)
	if errors.Is(err, catalogue.ErrUnknown) {
		return nil // the fault is reported for the company
	}
	if err != nil {
		return err
	}
	for _, entry := range schedule {
		if _, problem := fits(entry.Policy, record); problem == nil {
			return nil
		}
	}

	// It fits no version. The fault is explained in terms of the last one.
	fieldName, problem := fits(schedule.Last().Policy, record)
	field := v.batch.Field(table.Kind, record, fieldName)
	description := phrase.Of(problem)
	if field == "" { // the record is not in the request, so the fault lies with the company's new policy
		field = v.batch.Field(Companies.Kind, company, "policy")
		description = phrase.Compose("payout.stored_misfit", nil, phrase.Parts{"Kind": kindOf(record), "Problem": description})
	}
	v.batch.Faults.Add(field, description)
	return nil
}

// kindOf names a record's kind.
func kindOf(record records.Record) phrase.Text {
	kind := strings.ToLower(string(record.ProtoReflect().Descriptor().Name()))
	return phrase.Collect(func(l phrase.Language) string {
		name, _ := l.Lookup(phrase.ID("payout.kind."+kind), nil)
		return cmp.Or(name, kind)
	})
}
