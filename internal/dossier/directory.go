package dossier

import (
	"context"
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// directory is the companies that a dossier's rows may name, and their policies.
type directory struct {
	// companies holds the dossier's and the server's, by id, and onServer the ids of the server's.
	companies map[string]*payoutv1.Company
	onServer  map[string]bool
	// names is built when a company is first named by something other than its id.
	names *index
	// defaultCompany is the company of rows that name none; empty if nothing settles it.
	defaultCompany string
	// severalCompanies says that the dossier names more than one.
	severalCompanies bool
	// noCompanies is the fault of a row when neither the dossier nor the server has any company.
	noCompanies Fault

	// policies holds those of the companies involved, by id; nil for an unknown one.
	policies map[string]*payoutv1.Policy
	// earlier has, by id and latest first, the versions that are in force before those.
	earlier map[string][]*payoutv1.Policy
	// adoptions has each company's moves to other policies.
	adoptions map[string][]*payoutv1.Adoption
	// parsed holds the policies whose periods or titles a row has named, by version.
	parsed map[string]*policy.Policy
}

// fillDirectory reads the tables companies and adoptions, and fetches the companies' policies.
func (l *loader) fillDirectory(ctx context.Context) error {
	l.directory = directory{
		companies: map[string]*payoutv1.Company{},
		onServer:  map[string]bool{},
		policies:  map[string]*payoutv1.Policy{},
		earlier:   map[string][]*payoutv1.Policy{},
		adoptions: map[string][]*payoutv1.Adoption{},
		parsed:    map[string]*policy.Policy{},
	}
	d := &l.directory
	if err := l.readCompanies(ctx); err != nil {
		return err
	}
	if len(d.companies) == 0 {
		d.noCompanies = l.dossier.absenceOfCompanies()
	}
	if id := l.options.Company; id != "" && d.companies[id] == nil && !l.found.mayBeSkipped(companies.name, id) {
		l.found.fail(Fault{Cause: d.noSuchCompany(id)})
	}
	d.defaultCompany = l.chooseDefaultCompany()
	d.severalCompanies = len(d.companiesNamed(l.dossier.Companies())) > 1

	involved := l.companiesInvolved()
	if err := l.replacePolicy(ctx, involved); err != nil {
		return err
	}
	if err := l.readAdoptions(ctx, involved); err != nil {
		return err
	}
	if len(involved) == 0 { // people alone, whom any company may share
		involved = slices.Collect(maps.Keys(d.companies))
	}
	return l.fetchPolicies(ctx, involved)
}

// readCompanies lists the server's companies, and then the dossier's, which replace those with the same id.
func (l *loader) readCompanies(ctx context.Context) error {
	d := &l.directory
	for message, err := range companies.stored(ctx, l.clients, "") {
		if err != nil {
			return err
		}
		company := message.(*payoutv1.Company)
		d.companies[company.GetId()] = company
		d.onServer[company.GetId()] = true
	}
	l.records[companies] = slices.Collect(l.read(ctx, companies))
	for _, r := range l.records[companies] {
		company := r.message.(*payoutv1.Company)
		d.companies[company.GetId()] = company
	}

	// Now that all are known, a parent may be found by its name.
	parent := companies.column("parent")
	for _, r := range l.records[companies] {
		r.set(parent, d.companyNamed(r.text(parent)))
	}
	return nil
}

func (l *loader) chooseDefaultCompany() string {
	switch {
	case l.found.isTableSkipped(companies.name):
		return ""
	case len(l.dossier.listedCompanies) == 1:
		return l.dossier.listedCompanies[0]
	case l.options.Company != "":
		return l.options.Company
	}
	candidates := l.directory.companiesNamed(l.dossier.Companies())
	if len(candidates) == 0 {
		candidates = slices.Collect(maps.Keys(l.directory.companies))
	}
	if len(candidates) == 1 {
		return candidates[0]
	}
	return ""
}

// companiesInvolved lists the known companies that the dossier's rows may belong to. One may come twice.
func (l *loader) companiesInvolved() []string {
	d := &l.directory
	ids := append(d.companiesNamed(l.dossier.namedCompanies), d.defaultCompany)
	return slices.DeleteFunc(ids, func(id string) bool { return d.companies[id] == nil })
}

// assignCompany gives a record its company, and reports whether that company exists.
func (d *directory) assignCompany(r record, found *findings) bool {
	id := r.company()
	c := r.table.columns[0]
	field := string(c.name)
	switch {
	case id != "":
		id = d.companyNamed(id)
		r.set(c, id)
		if d.companies[id] == nil {
			found.failUnlessExplained(r, field, d.noSuchCompany(id))
		}
	case found.isTableSkipped(companies.name): // the fault is in that table
	case len(d.companies) == 0 && d.defaultCompany == "":
		found.failFirst(d.noCompanies)
	case r.has(c.name) && (d.severalCompanies || d.defaultCompany == ""):
		found.fail(r.fault(field, phrase.New("field.required")))
	case d.defaultCompany != "": // if it does not exist, that is reported where it is named
		id = d.defaultCompany
		r.set(c, id)
	default:
		found.failFirst(r.header.fault(r.table.titleIn(r.language, c.name), phrase.New("read.which_company")))
	}
	return d.companies[id] != nil
}

func (d *directory) noSuchCompany(id string) phrase.Text {
	known := slices.Collect(maps.Keys(d.companies))
	return phrase.Format("read.no_company", phrase.Args{"ID": id}).Plus("", phrase.Suggest(id, known))
}

// companyNamed returns the id of the one company that goes by a name, or else the text as it is.
func (d *directory) companyNamed(text string) string {
	if text == "" || d.companies[text] != nil {
		return text
	}
	if d.names == nil {
		d.names = newIndex()
		for _, company := range d.companies {
			d.names.add(company)
		}
	}
	if ids := d.names.find(text, notation.Key(text)); len(ids) == 1 {
		return ids[0]
	}
	return text
}

// companiesNamed is companyNamed for many texts. The result is sorted, and has no repeats.
func (d *directory) companiesNamed(texts []string) []string {
	var ids []string
	for _, text := range texts {
		ids = append(ids, d.companyNamed(text))
	}
	return distinct(ids)
}
