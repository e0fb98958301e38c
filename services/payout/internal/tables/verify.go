package tables

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
)

type verifier struct {
	q         store.Querier
	batch     *records.Batch
	policies  *catalogue.Catalogue
	companies map[string]*payoutv1.Company
}

// Verify checks a batch's records against their companies and those companies' policies.
func Verify(ctx context.Context, q store.Querier, batch *records.Batch, policies *catalogue.Catalogue) error {
	v := &verifier{q: q, batch: batch, policies: policies, companies: map[string]*payoutv1.Company{}}
	for _, edit := range Companies.Edits(batch) {
		if err := v.verifyCompany(ctx, edit); err != nil {
			return err
		}
	}
	for _, edit := range Adoptions.Edits(batch) {
		if err := v.verifyPolicy(ctx, edit.Field, edit.Record.GetPolicy()); err != nil {
			return err
		}
	}
	return errors.Join(
		verifyOwned(ctx, v, Adoptions, nil),
		verifyOwned(ctx, v, Parameters, parameterFault),
		verifyOwned(ctx, v, Resolutions, periodFault),
		verifyOwned(ctx, v, Expenses, nil),
		verifyOwned(ctx, v, Waivers, periodFault),
		verifyOwned(ctx, v, Incomes, nil),
		verifyOwned(ctx, v, Milestones, milestoneFault),
	)
}

// company returns nil for an unknown one.
func (v *verifier) company(ctx context.Context, id string) (*payoutv1.Company, error) {
	company, ok := v.companies[id]
	if ok {
		return company, nil
	}
	company, _, err := Companies.Find(ctx, v.q, id)
	v.companies[id] = company
	return company, err
}

func (v *verifier) verifyPolicy(ctx context.Context, field, id string) error {
	_, err := v.policies.Current(ctx, v.q, id)
	if errors.Is(err, catalogue.ErrUnknown) {
		v.batch.Faults.Add(field+".policy", "%v", err)
		return nil
	}
	return err
}

func (v *verifier) verifyCompany(ctx context.Context, edit records.Edit[*payoutv1.Company]) error {
	company := edit.Record
	if edit.Removed {
		children, err := store.Column[string](ctx, v.q, `SELECT "id" FROM companies WHERE "parent" = ? ORDER BY "id" LIMIT 1`, company.GetId())
		for _, child := range children {
			v.batch.Faults.Add("", "%s cannot be removed: it is the parent of %s", company.GetId(), child)
		}
		return err
	}
	if err := v.verifyPolicy(ctx, edit.Field, company.GetPolicy()); err != nil {
		return err
	}
	chain := []string{company.GetId()}
	for id := company.GetParent(); id != ""; {
		if id == company.GetId() {
			v.batch.Faults.Add(edit.Field+".parent", "makes a cycle of parents: %s", strings.Join(append(chain, id), " → "))
		}
		if slices.Contains(chain, id) {
			break
		}
		parent, err := v.company(ctx, id)
		if err != nil {
			return err
		}
		if parent == nil && len(chain) == 1 && !v.batch.Rejected(Companies.Kind, id) {
			v.batch.Faults.Add(edit.Field+".parent", "there is no company %q", id)
		}
		chain, id = append(chain, id), parent.GetParent()
	}
	return nil
}

type owned interface {
	records.Record
	GetCompany() string
}

// A misfit names the field of a record that a policy does not allow, and why.
type misfit[M owned] func(*policy.Policy, M) (protoreflect.Name, error)

// verifyOwned checks the records written, and the stored ones of companies removed or moved to
// another policy. One that is sent again as it is stored may name what a later version has renamed.
func verifyOwned[M owned](ctx context.Context, v *verifier, table records.Table[M], fits misfit[M]) error {
	var affected []M
	for _, edit := range table.Edits(v.batch) {
		owner := Companies.Edit(v.batch, edit.Record.GetCompany())
		switched := owner.Removed || owner.Old.GetPolicy() != owner.Record.GetPolicy()
		if !edit.Removed && (edit.Changed || switched) {
			affected = append(affected, edit.Record)
		}
	}
	for _, edit := range Companies.Edits(v.batch) {
		if !edit.Removed && (edit.Old == nil || edit.Old.GetPolicy() == edit.Record.GetPolicy()) {
			continue
		}
		stored, err := table.Select(ctx, v.q, ofCompany, edit.Record.GetId())
		if err != nil {
			return err
		}
		stored = slices.DeleteFunc(stored, func(r M) bool { return v.batch.Field(table.Kind, r, "") != "" })
		if edit.Removed && len(stored) > 0 {
			v.batch.Faults.Add("", "%s cannot be removed while it has a record of the kind %s", edit.Record.GetId(), kindOf(stored[0]))
			continue
		}
		affected = append(affected, stored...)
	}
	for _, record := range affected {
		if err := verifyRecord(ctx, v, table, record, fits); err != nil {
			return err
		}
	}
	return nil
}

func verifyRecord[M owned](ctx context.Context, v *verifier, table records.Table[M], record M, fits misfit[M]) error {
	company, err := v.company(ctx, record.GetCompany())
	if err != nil || v.batch.Rejected(Companies.Kind, record.GetCompany()) {
		return err
	}
	if company == nil {
		v.batch.Faults.Add(v.batch.Field(table.Kind, record, "company"), "there is no company %q", record.GetCompany())
		return nil
	}
	if fits == nil {
		return nil
	}
	schedule, err := ScheduleOf(ctx, v.q, v.policies, company)
	if errors.Is(err, catalogue.ErrUnknown) {
		return nil // an unknown policy is the company's fault
	} else if err != nil {
		return err
	}
	if slices.ContainsFunc(schedule, func(e catalogue.Entry) bool { _, problem := fits(e.Policy, record); return problem == nil }) {
		return nil
	}
	if name, problem := fits(schedule.Last().Policy, record); problem != nil {
		field := v.batch.Field(table.Kind, record, name)
		if field == "" {
			problem = fmt.Errorf("a stored %s does not fit it: %w; to keep the old policy for the periods so far, use 'tantieme policy adopt'", kindOf(record), problem)
		}
		v.batch.Faults.Add(cmp.Or(field, v.batch.Field(Companies.Kind, company, "policy")), "%v", problem)
	}
	return nil
}

func kindOf(record records.Record) string {
	return strings.ToLower(string(record.ProtoReflect().Descriptor().Name()))
}

func parameterFault(p *policy.Policy, parameter *payoutv1.Parameter) (protoreflect.Name, error) {
	err := p.CheckParameter(parameter.GetName(), parameter.GetValue())
	if errors.Is(err, policy.ErrUnknownParameter) {
		return "name", err
	}
	return "value", err
}

type ofPeriod interface {
	owned
	GetPeriod() string
	GetComponent() string
}

func periodFault[M ofPeriod](p *policy.Policy, record M) (protoreflect.Name, error) {
	period, err := p.Period(record.GetPeriod())
	if err != nil || record.GetComponent() == "" {
		return "period", err
	}
	var names []string
	for _, component := range p.ComponentsOf(period) {
		names = append(names, component.Name)
	}
	if slices.Contains(names, record.GetComponent()) {
		return "", nil
	}
	return "component", fmt.Errorf("%s has no component %q in the period %s%s", p.ID, record.GetComponent(), period.ID,
		cmp.Or(phrase.Suggest(record.GetComponent(), names), "; it has "+strings.Join(names, ", ")))
}
