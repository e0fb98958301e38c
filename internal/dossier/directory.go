package dossier

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// directory is the companies that a dossier's rows may name, and their policies.
type directory struct {
	// companies holds the dossier's and the server's, by id.
	companies map[string]*payoutv1.Company
	names     *index
	// owner is the company of rows that name none; empty if nothing settles it.
	owner string
	// several says that the dossier names more than one company.
	several bool
	// policies holds those of the companies concerned, by id; nil for an unknown one.
	policies map[string]*payoutv1.Policy
	// stored has the companies that the server has already.
	stored map[string]bool
	// adopted has the policies that each company has moved to, by day.
	adopted map[string][]*payoutv1.Adoption
	// parsed holds those whose periods a row has named, by version.
	parsed map[string]*policy.Policy
}

// readCompanies reads the companies table and fills the directory.
func (l *loader) readCompanies(ctx context.Context) error {
	d := &l.directory
	d.companies, d.policies, d.parsed = map[string]*payoutv1.Company{}, map[string]*payoutv1.Policy{}, map[string]*policy.Policy{}
	d.stored = map[string]bool{}
	for message, err := range companies.stored(ctx, l.clients, "") {
		if err != nil {
			return err
		}
		company := message.(*payoutv1.Company)
		d.companies[company.GetId()] = company
		d.stored[company.GetId()] = true
	}
	l.records[companies] = slices.Collect(l.read(ctx, companies))
	for _, r := range l.records[companies] {
		company := r.message.(*payoutv1.Company)
		d.companies[company.GetId()] = company
	}
	for _, r := range l.records[companies] {
		r.set(companies.column("parent"), d.companyNamed(r.text(companies.column("parent"))))
	}
	if id := l.options.Company; id != "" && d.companies[id] == nil && !l.found.isLost(companies.name, id) {
		l.found.fail(Fault{Cause: d.unknown(id)})
	}
	d.owner, d.several = l.settleOwner(), len(d.companiesNamed(l.dossier.Companies())) > 1
	concerned := slices.DeleteFunc(append(d.companiesNamed(l.dossier.named), d.owner), func(id string) bool { return d.companies[id] == nil })
	if err := l.replacePolicy(ctx, concerned); err != nil {
		return err
	}
	if err := l.readAdoptions(ctx, concerned); err != nil {
		return err
	}
	if len(concerned) == 0 { // people alone, whom any company may share
		concerned = slices.Collect(maps.Keys(d.companies))
	}
	for _, id := range concerned {
		for _, policy := range d.policyIDs(id) {
			if err := l.fetchPolicy(ctx, policy); err != nil {
				return err
			}
		}
	}
	return nil
}

func (l *loader) settleOwner() string {
	named := l.directory.companiesNamed(l.dossier.Companies())
	switch {
	case l.found.isLost(companies.name, ""):
		return ""
	case len(l.dossier.listed) == 1:
		return l.dossier.listed[0]
	case l.options.Company != "":
		return l.options.Company
	case len(named) == 0:
		named = slices.Collect(maps.Keys(l.directory.companies))
	}
	if len(named) == 1 {
		return named[0]
	}
	return ""
}

// assign gives a record its company, and reports whether that company exists.
func (d *directory) assign(r record, found *findings) bool {
	id, column := r.company(), r.table.columns[0]
	switch {
	case id != "":
		id = d.companyNamed(id)
		if r.set(column, id); d.companies[id] == nil {
			found.blame(r, string(column.name), "%s", d.unknown(id))
		}
	case r.cells[0] >= 0 && (d.several || d.owner == ""):
		found.fail(r.fault(string(column.name), "is required"))
	case d.owner != "": // if it does not exist, that is reported where it is named
		id = d.owner
		r.set(column, id)
	case found.isLost(companies.name, ""):
	case len(d.companies) == 0:
		found.fail(Fault{Cause: "there is no company for the records to belong to; add the table companies"})
	default:
		found.fail(r.header.fault(string(column.name), "is missing, and there are several companies; add it, or name the owner with --company"))
	}
	return d.companies[id] != nil
}

func (d *directory) unknown(company string) string {
	return fmt.Sprintf("there is no company %.130q%s", company, phrase.Suggest(company, slices.Collect(maps.Keys(d.companies))))
}

// companyNamed returns the id of the one company that goes by a name, or else the text as it is.
func (d *directory) companyNamed(text string) string {
	if text == "" || d.companies[text] != nil {
		return text
	}
	if d.names == nil {
		d.names = new(index)
		for id, company := range d.companies {
			d.names.add(id, notation.Key(company.GetName()))
		}
	}
	if ids := d.names.find(text, notation.Key(text)); len(ids) == 1 {
		return ids[0]
	}
	return text
}

func (d *directory) companiesNamed(texts []string) []string {
	var ids []string
	for _, text := range texts {
		ids = append(ids, d.companyNamed(text))
	}
	return distinct(ids)
}
