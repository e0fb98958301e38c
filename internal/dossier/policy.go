package dossier

import (
	"context"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// fetchPolicies puts the companies' policies in the directory. An unknown one is left for the payout service
// to report.
func (l *loader) fetchPolicies(ctx context.Context, companyIDs []string) error {
	for _, company := range companyIDs {
		for _, id := range l.directory.policyIDs(company) {
			if _, fetched := l.directory.policies[id]; fetched {
				continue
			}
			p, err := l.clients.Payout.GetPolicy(ctx, &payoutv1.GetPolicyRequest{Id: id})
			if err == nil {
				err = l.fetchEarlierVersions(ctx, p)
			}
			if err != nil && !isUnknownID(err) {
				return phrase.Wrap(err, "import.reading_policy", phrase.Args{"Policy": id})
			}
			l.directory.policies[id] = p
		}
	}
	return nil
}

// replacePolicy applies Options.Policy to Options.Company, or else to all the companies involved.
func (l *loader) replacePolicy(ctx context.Context, involved []string) error {
	policyID := l.options.Policy
	if policyID == "" {
		return nil
	}
	p, err := l.clients.Payout.GetPolicy(ctx, &payoutv1.GetPolicyRequest{Id: policyID})
	if isUnknownID(err) {
		l.found.fail(Fault{Cause: fault.Message(err)})
		return nil
	}
	if err != nil {
		return phrase.Wrap(err, "import.reading_policy", phrase.Args{"Policy": policyID})
	}
	l.directory.policies[policyID] = p

	if l.options.Company != "" {
		involved = []string{l.options.Company}
	}
	for _, id := range involved {
		company := l.directory.companies[id]
		if company == nil || company.GetPolicy() == policyID {
			continue
		}
		company.Policy = policyID
		// A company that only the server has needs a record too, or the change would not be sent.
		inDossier := slices.ContainsFunc(l.records[companies], func(r record) bool { return r.message == company })
		if !inDossier {
			noFile := newHeader(companies, "", sheet.Row{})
			l.records[companies] = append(l.records[companies], record{header: noFile, message: company})
		}
	}
	return nil
}

// readAdoptions reads the table, and what the server has of it. It drops the dossier's rows for a company
// whose policy Options.Policy replaces.
func (l *loader) readAdoptions(ctx context.Context, involved []string) error {
	d := &l.directory
	for r := range l.read(ctx, adoptions) {
		company := r.company()
		replaced := l.options.Policy != "" && (l.options.Company == "" || l.options.Company == company)
		if !replaced {
			l.records[adoptions] = append(l.records[adoptions], r)
		}
	}
	for _, r := range l.records[adoptions] {
		d.adoptions[r.company()] = append(d.adoptions[r.company()], r.message.(*payoutv1.Adoption))
	}

	for _, id := range distinct(involved) {
		if !d.onServer[id] {
			continue
		}
		for message, err := range adoptions.stored(ctx, l.clients, id) {
			if err != nil {
				return err
			}
			d.adoptions[id] = append(d.adoptions[id], message.(*payoutv1.Adoption))
		}
	}
	return nil
}

// policyIDs lists the policies that a company has had.
func (d *directory) policyIDs(company string) []string {
	ids := []string{d.companies[company].GetPolicy()}
	for _, a := range d.adoptions[company] {
		ids = append(ids, a.GetPolicy())
	}
	return ids
}

// policyOf returns a company's policy, or nil if that is unknown. For a company that has adopted others
// since, it returns a stand-in with the roles, statuses, attributes and metrics of them all.
func (d *directory) policyOf(company string) *payoutv1.Policy {
	first := d.policies[d.companies[company].GetPolicy()]
	if first == nil || len(d.adoptions[company]) == 0 {
		return first
	}
	ids := distinct(d.policyIDs(company))
	all := &payoutv1.Policy{Id: strings.Join(ids, " or ")}
	for _, id := range ids {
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
	if tidy == text {
		return text
	}
	for _, id := range d.policyIDs(company) {
		if d.mayHavePeriod(d.policies[id], text) {
			return text
		}
	}
	return tidy
}

func (d *directory) mayHavePeriod(stored *payoutv1.Policy, id string) bool {
	if stored == nil {
		return false
	}
	// A newer server's policy may not parse here. The payout service then judges the id as it is written.
	p := d.parse(stored)
	if p == nil {
		return true
	}
	_, err := p.PossiblePeriod(id)
	return err == nil
}

// parse returns nil for a policy that is unknown, or that this version cannot read.
func (d *directory) parse(stored *payoutv1.Policy) *policy.Policy {
	version := stored.GetVersion()
	if _, tried := d.parsed[version]; !tried && stored != nil {
		d.parsed[version], _ = policy.Parse(stored.GetId(), []byte(stored.GetSource()))
	}
	return d.parsed[version]
}

// inEveryLanguage lists the wordings of a title that a policy gives.
func inEveryLanguage(title *commonv1.Text) []string {
	texts := []string{title.GetEn(), title.GetRu()}
	for _, translation := range title.GetTranslations() {
		texts = append(texts, translation.GetText())
	}
	return texts
}
