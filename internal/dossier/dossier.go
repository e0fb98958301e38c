// Package dossier reads a company's records from a folder of tables and loads them into the services.
//
// Package sheet yields rows of cells. The schema says what the tables and their columns are, and
// a reader turns rows into the services' records. The services validate them, and their faults are
// traced back to file, row and column.
package dossier

import (
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/phrase"
)

// asides are the names under which people keep what is not meant as a table.
var asides = []string{"readme", "notes", "expected"}

// Dossier is a set of tables. It holds no open files.
type Dossier struct {
	sheets map[*table][]sheet.Sheet
	// ignored has a warning for each file that may be meant as a table and is not read, and misnamed
	// those of them that seem meant as one that the dossier lacks.
	ignored, misnamed []Fault
	// listed has the ids in the companies table, and named those in any table, both sorted.
	listed, named []string
}

// Open finds a dossier's tables. It returns Faults for a path that is no dossier; faults within
// the tables are left for Load, which reports them all at once.
func Open(path string) (*Dossier, error) {
	source, err := sheet.Open(path)
	if err != nil {
		return nil, Faults{{File: path, Cause: err.Error()}}
	}
	d := newDossier(source)
	if len(d.sheets) == 0 {
		cause := "has no table; a dossier is a folder of CSV files named after the tables " + strings.Join(tableNames(), ", ")
		return nil, append(Faults{{File: path, Cause: cause}}, d.misnamed...)
	}
	return d, nil
}

func newDossier(source sheet.Source) *Dossier {
	d := &Dossier{sheets: map[*table][]sheet.Sheet{}}
	var unknown []sheet.Sheet
	for _, s := range source.Sheets {
		t := tableNamed(fold(s.Title()))
		switch {
		case t == nil && slices.Contains(asides, string(fold(s.Title()))):
			continue
		case t == nil:
			unknown = append(unknown, s)
			continue
		case t == companies:
			d.listed = append(d.listed, valuesIn(s, t.columns[0])...)
		case t.owned():
			d.named = append(d.named, valuesIn(s, owner)...)
		}
		d.sheets[t] = append(d.sheets[t], s)
	}
	d.listed, d.named = distinct(d.listed), distinct(slices.Concat(d.listed, d.named))
	for _, s := range unknown {
		meant := tableNamed(fold(phrase.Nearest(s.Title(), tableNames())))
		d.ignore(s.File(), meant, "is not a known table, and is ignored"+phrase.Suggest(s.Title(), tableNames()))
	}
	for _, file := range source.Skipped {
		if meant := tableNamed(fold(sheet.Stem(file))); meant != nil {
			d.ignore(file, meant, "is not a CSV file, and is ignored")
		}
	}
	return d
}

func (d *Dossier) ignore(file string, meant *table, cause string) {
	warning := Fault{File: file, Cause: cause}
	d.ignored = append(d.ignored, warning)
	if meant != nil && d.sheets[meant] == nil {
		d.misnamed = append(d.misnamed, warning)
	}
}

// Companies returns the sorted ids in the companies table, or with no such table those that the
// other tables name.
func (d *Dossier) Companies() []string {
	if len(d.listed) > 0 {
		return slices.Clone(d.listed)
	}
	return slices.Clone(d.named)
}

// valuesIn returns what can be read of one column.
func valuesIn(s sheet.Sheet, c column) []string {
	var values []string
	cell := -1
	for row, err := range s.Rows() {
		switch {
		case cell < 0:
			if cell = slices.IndexFunc(row.Cells, func(title string) bool { return fold(title) == c.name }); cell < 0 {
				return nil
			}
		case err == nil && cell < len(row.Cells) && row.Cells[cell] != "":
			values = append(values, row.Cells[cell])
		}
	}
	return values
}

func distinct(values []string) []string { return slices.Compact(slices.Sorted(slices.Values(values))) }
