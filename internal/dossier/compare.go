package dossier

import (
	"context"
	"maps"
	"slices"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/lists"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
)

// comparison is how the server's records of the dossier's companies differ from the dossier's.
type comparison struct {
	// leftovers are by company, and then in the order of the schema.
	leftovers []leftover
	// removals has, for a sync, the records to delete by company.
	removals map[string][]record
	// named has the people whom each company's stored records name.
	named map[string][]string
}

// leftover is the stored records of one company and table that the dossier lacks.
type leftover struct {
	company string
	table   *table
	records []record
	// stored counts all that the company has in the table.
	stored int
}

// compare reads what the server has. It fills in the columns that the dossier lacks, and finds the stored
// records that it no longer has.
func (l *loader) compare(ctx context.Context) error {
	l.compared = comparison{removals: map[string][]record{}, named: map[string][]string{}}
	if l.options.Fresh || l.found.failed() { // a row that could not be read would pass for a deleted one
		return nil
	}
	for _, t := range []*table{companies, people} {
		if len(l.records[t]) == 0 {
			continue
		}
		if _, _, err := l.compareTable(ctx, t, "", l.records[t], l.fieldsGiven(t)); err != nil {
			return err
		}
	}
	for _, t := range tables {
		if t.hasCompany() && (!l.dossier.lacks(t) || l.dossier.isWhole()) {
			if err := l.compareCompanies(ctx, t); err != nil {
				return err
			}
		}
	}
	if l.options.Sync {
		return l.removePeople(ctx)
	}
	return nil
}

// isWhole reports whether the dossier is all of a company's records, and not just some of its tables.
func (d *Dossier) isWhole() bool { return !d.lacks(companies) && !d.lacks(terms) }

// ownCompanies lists the companies whose records the dossier holds. An empty table is of its default company.
func (l *loader) ownCompanies() []string {
	d := &l.directory
	ids := append(d.companiesNamed(l.dossier.namedCompanies), d.defaultCompany)
	return lists.Filter(distinct(ids), func(id string) bool { return d.companies[id] != nil })
}

// speaksFor reports whether the dossier is to have all of a company's rows. With a company named, the others
// may be listed only because it names them.
func (l *loader) speaksFor(company string) bool {
	return l.options.Company == "" || l.options.Company == company
}

func (l *loader) compareCompanies(ctx context.Context, t *table) error {
	byCompany := groupByCompany(l.records[t])
	given := l.fieldsGiven(t)
	for _, company := range l.ownCompanies() {
		// An interrupted first load may have stored records before their company, which only a sync need see.
		if !l.directory.onServer[company] && !l.options.Sync {
			continue
		}
		absent, stored, err := l.compareTable(ctx, t, company, byCompany[company], given)
		if err != nil {
			return err
		}
		if !l.speaksFor(company) {
			continue
		}
		left := leftover{company: company, table: t, records: absent, stored: stored}
		if err := l.addLeftover(ctx, left, given); err != nil {
			return err
		}
	}
	return nil
}

// compareTable fills in the records' lacking columns, and returns the stored records that are not among them.
func (l *loader) compareTable(
	ctx context.Context, t *table, company string, records []record, givenByTable fieldSet,
) (absent []record, stored int, _ error) {
	byKey := map[string]record{}
	for _, r := range records {
		byKey[t.keyOf(r.message)] = r
	}
	onServer := newHeader(t, l.dossier.fileOf(t), sheet.Row{})
	for message, err := range t.stored(ctx, l.clients, company) {
		if isUnknownID(err) { // the company's id is at fault, which is reported where it is written
			break
		}
		if err != nil {
			return nil, 0, err
		}
		stored++
		old := record{header: onServer, message: message}
		for _, c := range old.references(people) {
			l.compared.named[company] = append(l.compared.named[company], old.text(c))
		}

		r, ok := byKey[t.keyOf(message)]
		switch {
		case !ok:
			absent = append(absent, old)
		case l.options.Sync: // a row that one sheet has lost must lose that sheet's values
			l.warnOfKept(t, t.fillLacking(r.message, message, givenByTable))
		default:
			t.fillLacking(r.message, message, r.gives)
		}
	}
	return absent, stored, nil
}

// fieldsGiven returns the fields that any of a table's sheets has a column for.
func (l *loader) fieldsGiven(t *table) fieldSet {
	headers := l.headers[t]
	return func(f field) bool {
		return len(headers) == 0 || slices.ContainsFunc(headers, func(h *header) bool { return h.gives(f) })
	}
}

// addLeftover notes the records that are the dossier's to remove, and for a sync plans to remove them.
func (l *loader) addLeftover(ctx context.Context, left leftover, given fieldSet) error {
	if len(left.records) == 0 {
		return nil
	}
	t := left.table
	if t.holdsDecisions() {
		byLedger, err := l.recordedByLedger(ctx, left.company)
		if err != nil {
			return err
		}
		left.records = slices.DeleteFunc(left.records, func(r record) bool { return byLedger(r.message) })
	}
	if t == figures {
		left.records = slices.DeleteFunc(left.records, func(r record) bool { return l.keepsPart(r, given) })
	}
	if len(left.records) == 0 {
		return nil
	}
	l.compared.leftovers = append(l.compared.leftovers, left)
	if l.replaces(t) {
		l.compared.removals[left.company] = append(l.compared.removals[left.company], left.records...)
	}
	return nil
}

// keepsPart reports whether a stored figure has a value for which the dossier has no column, as a plan has
// beside a sheet of actuals. A sync then clears only its other value.
func (l *loader) keepsPart(stored record, given fieldSet) bool {
	figure := stored.message.(*kpiv1.Figure)
	part := &kpiv1.Figure{Company: figure.GetCompany(), Metric: figure.GetMetric(), Period: figure.GetPeriod()}
	kept := figures.fillLacking(part, figure, given)
	if len(kept) == 0 {
		return false
	}
	if l.replaces(figures) {
		l.warnOfKept(figures, kept)
		l.records[figures] = append(l.records[figures], record{header: stored.header, message: part})
	}
	return true
}

// removePeople plans to remove the people whom a company named and the dossier no longer has. The attendance
// service knows who must stay, because another company or a ledger names them, so each removal is tried first.
func (l *loader) removePeople(ctx context.Context) error {
	if l.dossier.lacks(people) {
		return nil
	}
	needed := l.peopleNeeded()
	everyone := l.peopleByID()
	byCompany := groupByCompany(l.recordsOf(attendanceService))
	options := l.writeOptions()
	options.validateOnly = true
	for _, company := range slices.Sorted(maps.Keys(l.compared.removals)) {
		for _, id := range distinct(l.compared.named[company]) {
			if needed[id] {
				continue
			}
			person, ok := l.fullIndex(ctx, people, "").records[id]
			if !ok {
				continue
			}
			removal := record{header: newHeader(people, l.dossier.fileOf(people), sheet.Row{}), message: proto.Clone(person)}
			trial := l.attendanceBatch(company, byCompany[company], everyone)
			trial.remove(removal)
			_, err := trial.write(ctx, l.clients, options)
			if err == nil {
				l.compared.removals[company] = append(l.compared.removals[company], removal)
			} else if !isRefusal(err) {
				return err
			}
		}
	}
	return l.err
}

// peopleNeeded returns the people whom the dossier has or names.
func (l *loader) peopleNeeded() map[string]bool {
	needed := map[string]bool{}
	for id := range l.peopleByID() {
		needed[id] = true
	}
	for _, t := range tables {
		for _, r := range l.records[t] {
			for _, c := range r.references(people) {
				needed[r.text(c)] = true
			}
		}
	}
	return needed
}

// fileOf returns the first sheet of a table, or "".
func (d *Dossier) fileOf(t *table) string {
	if d.lacks(t) {
		return ""
	}
	return d.sheets[t][0].File()
}

func groupByCompany(records []record) map[string][]record {
	byCompany := map[string][]record{}
	for _, r := range records {
		if r.table.hasCompany() {
			byCompany[r.company()] = append(byCompany[r.company()], r)
		}
	}
	return byCompany
}
