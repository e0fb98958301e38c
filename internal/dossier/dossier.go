// Package dossier reads a company's records from the files that people keep, loads them into the
// services, and writes them back.
//
// Package sheet yields rows of cells, notation and vocabulary read what is in them, and feed reads
// vendors' prices. Here a layout says which cells are which columns of the schema, and a reader
// turns rows into the services' records. The services validate them, and their faults are traced
// back to file, row and column.
package dossier

import (
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/feed"
	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
)

// Reading settles what a dossier's files leave open. It never overrules them.
type Reading struct {
	Decimal  notation.Mark
	Dates    notation.Order
	Encoding sheet.Encoding
	// Ticker and Venue are those of market data that names none.
	Ticker, Venue string
	// Index says that a vendor's file which does not tell holds the venue's index.
	Index bool
}

func (r Reading) style() notation.Style {
	return notation.Style{Decimal: r.Decimal, Dates: r.Dates, PointByDefault: true}
}

// Dossier is a set of tables. It holds no open files, and is for one Load at a time.
type Dossier struct {
	reading Reading
	sheets  map[*table][]*source
	// ignored has a warning for each file that may be meant as a table and is not read, and misnamed
	// those of them that seem meant as one that the dossier lacks.
	ignored, misnamed []Fault
	// unread has a fault for each file that is meant to be read and cannot be.
	unread []Fault
	// listed has the ids in the companies table, and named the companies in any table, both sorted.
	listed, named []string
}

// source is a sheet that holds a table.
type source struct {
	sheet.Sheet
	// top is its first rows; if err is set, they end at the row failed.
	top    []sheet.Row
	failed sheet.Row
	err    error
	// export is set for a vendor's file.
	export *feed.Export
	// values is kept from pass to pass, since it may have surveyed the whole sheet.
	values *sheet.Values
}

// Open is Reading.Open with nothing settled.
func Open(path string) (*Dossier, error) { return Reading{}.Open(path) }

// Open finds the tables in a folder or a file. It returns Faults for a path that is no dossier;
// faults within the tables are left for Load, which reports them all at once.
func (r Reading) Open(path string) (*Dossier, error) {
	found, err := sheet.Open(path, r.Encoding)
	if err != nil {
		return nil, Faults{{File: path, Cause: err.Error()}}
	}
	r.Venue = venueNamed(r.Venue)
	d := &Dossier{reading: r, sheets: map[*table][]*source{}}
	var unknown []*source
	for _, s := range found.Sheets {
		if vocabulary.IgnoredSheets.Meaning(s.Title()) != "" {
			continue
		}
		source := &source{Sheet: s}
		source.top, source.failed, source.err = sheet.Top(s)
		if t := d.classify(source, found.Single && len(found.Sheets) == 1); t != nil {
			d.sheets[t] = append(d.sheets[t], source)
		} else if len(source.top) > 0 || source.err != nil {
			unknown = append(unknown, source)
		}
	}
	d.passOver(unknown, found.Unread)
	if len(d.sheets) == 0 {
		cause := "has no table; a dossier is a workbook or a folder of CSV files, named after the tables " + strings.Join(tableNames(), ", ")
		return nil, slices.Concat(Faults{{File: path, Cause: cause}}, d.ignored, d.unread)
	}
	d.noteRepeats()
	d.findCompanies()
	return d, nil
}

// Companies returns the sorted ids in the companies table, or with no such table the companies that
// the other tables name.
func (d *Dossier) Companies() []string {
	if len(d.listed) > 0 {
		return slices.Clone(d.listed)
	}
	return slices.Clone(d.named)
}

func (d *Dossier) findCompanies() {
	for t, sources := range d.sheets {
		for _, s := range sources {
			if t == companies {
				d.listed = append(d.listed, s.column(t, 0)...)
			} else if t.owned() {
				d.named = append(d.named, s.column(t, 0)...)
			}
		}
	}
	d.listed, d.named = distinct(d.listed), distinct(slices.Concat(d.listed, d.named))
}

// Policies returns the sorted ids of the policies that the companies have had.
func (d *Dossier) Policies() (ids []string) {
	for _, t := range []*table{companies, adoptions} {
		for _, s := range d.sheets[t] {
			ids = append(ids, s.column(t, t.index("policy"))...)
		}
	}
	return distinct(ids)
}

// HasAdoptions reports whether the dossier has the table of moves to other policies.
func (d *Dossier) HasAdoptions() bool { return len(d.sheets[adoptions]) > 0 }

// column returns what can be read of the table's i-th column. Load reports the rest.
func (s *source) column(t *table, i int) (values []string) {
	if len(s.top) == 0 {
		return nil
	}
	h := bestHeader(t, s)
	if h.cells[i] < 0 {
		return nil
	}
	for row := range sheet.Readable(s) {
		cell := row.At(h.cells[i])
		if row.Number > h.row && cell.Text != "" && len(row.Filled()) > 1 && !isTotal(row) && !h.isRepeated(row) {
			values = append(values, cell.Text)
		}
	}
	return values
}

func distinct(values []string) []string { return slices.Compact(slices.Sorted(slices.Values(values))) }
