package dossier

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/policy"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// fetchPolicy puts a policy in the directory. An unknown one is left for payout to report.
func (l *loader) fetchPolicy(ctx context.Context, id string) error {
	if _, fetched := l.directory.policies[id]; fetched {
		return nil
	}
	policy, err := l.clients.Payout.GetPolicy(ctx, &payoutv1.GetPolicyRequest{Id: id})
	if err != nil && !namesNothing(err) {
		return fmt.Errorf("reading the policy %s: %w", id, err)
	}
	l.directory.policies[id] = policy
	return nil
}

// namesNothing reports whether a Get call failed because of the id that it was given.
func namesNothing(err error) bool {
	code := fault.Status(err).Code()
	return code == codes.NotFound || code == codes.InvalidArgument
}

// replacePolicy applies Options.Policy to the companies concerned.
func (l *loader) replacePolicy(ctx context.Context, concerned []string) error {
	if l.options.Policy == "" {
		return nil
	}
	policy, err := l.clients.Payout.GetPolicy(ctx, &payoutv1.GetPolicyRequest{Id: l.options.Policy})
	if namesNothing(err) {
		l.found.fail(Fault{Cause: fault.Status(err).Message()})
		return nil
	} else if err != nil {
		return fmt.Errorf("reading the policy %s: %w", l.options.Policy, err)
	}
	l.directory.policies[l.options.Policy] = policy
	if l.options.Company != "" {
		concerned = []string{l.options.Company}
	}
	for _, id := range concerned {
		company := l.directory.companies[id]
		if company == nil || company.GetPolicy() == l.options.Policy {
			continue
		}
		company.Policy = l.options.Policy
		if !slices.ContainsFunc(l.records[companies], func(r record) bool { return r.message == company }) {
			stored := newHeader(companies, "", sheet.Row{})
			l.records[companies] = append(l.records[companies], record{header: stored, message: company})
		}
	}
	return nil
}

// readAdoptions reads the table, and what the server has of it. Options.Policy replaces those too.
func (l *loader) readAdoptions(ctx context.Context, concerned []string) error {
	d := &l.directory
	d.adopted = map[string][]*payoutv1.Adoption{}
	l.records[adoptions] = slices.DeleteFunc(slices.Collect(l.read(ctx, adoptions)), func(r record) bool {
		return l.options.Policy != "" && (l.options.Company == "" || l.options.Company == r.company())
	})
	for _, r := range l.records[adoptions] {
		d.adopted[r.company()] = append(d.adopted[r.company()], r.message.(*payoutv1.Adoption))
	}
	for _, id := range distinct(concerned) {
		if !d.stored[id] {
			continue
		}
		for message, err := range adoptions.stored(ctx, l.clients, id) {
			if err != nil {
				return err
			}
			d.adopted[id] = append(d.adopted[id], message.(*payoutv1.Adoption))
		}
	}
	return nil
}

// policyIDs lists the policies that a company has had.
func (d *directory) policyIDs(company string) []string {
	ids := []string{d.companies[company].GetPolicy()}
	for _, a := range d.adopted[company] {
		ids = append(ids, a.GetPolicy())
	}
	return ids
}

// policyOf returns a company's policy, with the words of those that it has adopted since. It is nil
// when the policy is unknown.
func (d *directory) policyOf(company string) *payoutv1.Policy {
	first := d.policies[d.companies[company].GetPolicy()]
	if first == nil || len(d.adopted[company]) == 0 {
		return first
	}
	all := &payoutv1.Policy{Id: strings.Join(distinct(d.policyIDs(company)), " or ")}
	for _, id := range distinct(d.policyIDs(company)) {
		all.Roles = append(all.Roles, d.policies[id].GetRoles()...)
		all.Statuses = append(all.Statuses, d.policies[id].GetStatuses()...)
		all.Attributes = append(all.Attributes, d.policies[id].GetAttributes()...)
		all.Metrics = append(all.Metrics, d.policies[id].GetMetrics()...)
	}
	all.Roles = distinct(all.Roles)
	all.Statuses = distinct(all.Statuses)
	return all
}

// periodNamed tidies a period's id, unless one of the company's policies has it just as it is written.
func (d *directory) periodNamed(company, text string) string {
	tidy := notation.Label(text)
	if tidy != text && slices.ContainsFunc(d.policyIDs(company), func(id string) bool { return d.mayHavePeriod(d.policies[id], text) }) {
		return text
	}
	return tidy
}

func (d *directory) mayHavePeriod(stored *payoutv1.Policy, id string) bool {
	if stored == nil {
		return false
	}
	if d.parsed[stored.GetVersion()] == nil {
		d.parsed[stored.GetVersion()], _ = policy.Parse(stored.GetId(), []byte(stored.GetSource()))
	}
	// A later server's policy may not parse here; payout then judges the id as written.
	p := d.parsed[stored.GetVersion()]
	if p == nil {
		return true
	}
	_, err := p.Period(id)
	return err == nil
}

// attributeNamed returns the attribute that a title stands for in any of the policies, or "".
func (d *directory) attributeNamed(t *table, title string) string {
	for _, id := range slices.Sorted(maps.Keys(d.policies)) {
		for _, a := range d.policies[id].GetAttributes() {
			if a.GetTable() == string(t.name) && among(append(inEveryLanguage(a.GetTitle()), a.GetName()), title) != "" {
				return a.GetName()
			}
		}
	}
	return ""
}

// inEveryLanguage lists the wordings of a title that a policy gives.
func inEveryLanguage(title *commonv1.Text) []string {
	texts := []string{title.GetEn(), title.GetRu()}
	for _, translation := range title.GetTranslations() {
		texts = append(texts, translation.GetText())
	}
	return texts
}

// attributeNames lists the attributes that any of the policies declares for a table.
func (d *directory) attributeNames(t *table) []string {
	var names []string
	for _, policy := range d.policies {
		for _, a := range policy.GetAttributes() {
			if a.GetTable() == string(t.name) {
				names = append(names, a.GetName())
			}
		}
	}
	return names
}

// attributes returns what a record's attribute is declared to be: by its company's policy, or
// with no company by each policy.
func (d *directory) attributes(t *table, company, name string) (declared []*payoutv1.Attribute) {
	ids := d.policyIDs(company)
	if company == "" {
		ids = slices.Sorted(maps.Keys(d.policies))
	}
	for _, id := range ids {
		for _, a := range d.policies[id].GetAttributes() {
			if a.GetTable() == string(t.name) && a.GetName() == name {
				declared = append(declared, a)
			}
		}
	}
	return declared
}

func cellTypes(declared []*payoutv1.Attribute) (types []cellType) {
	for _, a := range declared {
		types = append(types, attributeCells[a.GetType()])
	}
	return types
}

// attributeValues lists the words that an attribute may be; none if any of the policies leaves it free.
func attributeValues(declared []*payoutv1.Attribute) (values []string) {
	for _, a := range declared {
		if len(a.GetValues()) == 0 {
			return nil
		}
		values = append(values, a.GetValues()...)
	}
	return values
}

// attributeCells gives textCell for any other type.
var attributeCells = map[payoutv1.ValueType]cellType{
	payoutv1.ValueType_VALUE_TYPE_NUMBER:  numberCell,
	payoutv1.ValueType_VALUE_TYPE_BOOLEAN: yesNoCell,
	payoutv1.ValueType_VALUE_TYPE_DATE:    dateCell,
}
