package dossier

import (
	"context"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
)

// Without the table of people, every row that names one is refused. The missing table is then reported once,
// in place of those rows.

// checkAbsent looks whether a company has rows in the tables that a column is checked against.
func (l *loader) checkAbsent(ctx context.Context, c column, company string) {
	for _, name := range c.checkedAgainst {
		t := tableNamed(name)
		if _, noted := l.found.absent[companyTable{name, company}]; noted || len(l.records[t]) > 0 {
			continue
		}
		var isEmpty bool
		switch t {
		case terms:
			isEmpty = len(l.termsOf(ctx, company)) == 0
		case people:
			isEmpty = len(l.fullIndex(ctx, t, "").records) == 0
		default:
			isEmpty = len(l.fullIndex(ctx, t, company).records) == 0
		}
		if isEmpty {
			l.found.noteAbsent(t, company, l.dossier.absenceOf(t))
		}
	}
}

// absenceOf words the fault of a table that other tables refer to, and that has no rows.
func (d *Dossier) absenceOf(t *table) Fault {
	if sheets := d.sheets[t]; len(sheets) > 0 {
		return Fault{File: sheets[0].File(), Cause: phrase.New("read.table_without_rows")}
	}
	title := d.tableTitle(t)
	if s := d.misnamedAs(t); s != nil {
		return Fault{File: s.File(), Cause: phrase.Format("read.rename_table", phrase.Args{"Table": title})}
	}
	var columns []string
	for _, c := range t.columns {
		if !c.isOptional() {
			columns = append(columns, d.columnTitle(t, c.name))
		}
	}
	return Fault{Cause: phrase.Format("read.missing_table", phrase.Args{
		"Table":   title,
		"Columns": strings.Join(columns, ", "),
	})}
}

func (d *Dossier) absenceOfCompanies() Fault {
	if !d.lacks(companies) || d.misnamedAs(companies) != nil {
		return d.absenceOf(companies)
	}
	return Fault{Cause: phrase.Format("read.no_companies", phrase.Args{"Table": d.tableTitle(companies)})}
}

// allFaults lists the load's faults. A table that was ignored for its name is often their cause, and so comes first,
// unless a fault tells of it already.
func (l *loader) allFaults() Faults {
	isTold := func(warning Fault) bool { return l.found.faulty[Fault{File: warning.File}] }
	return slices.Concat(slices.DeleteFunc(slices.Clone(l.dossier.misnamed), isTold), l.found.faults.sorted())
}

// misnamedAs returns the unknown sheet that has all the columns of a table and the fewest others, or nil.
func (d *Dossier) misnamedAs(t *table) *source {
	var best *source
	fewest := 0
	for _, s := range d.unknown {
		if len(s.top) == 0 {
			continue
		}
		h := bestHeader(t, s)
		if t.mayBeKeyedByName() && !h.has("id") {
			h.setPosition("id", h.position("name"))
		}
		if h.isComplete() && (best == nil || len(h.unknown) < fewest) {
			best = s
			fewest = len(h.unknown)
		}
	}
	return best
}
