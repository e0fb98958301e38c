package dossier

import (
	"slices"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/dossier/feed"
	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
	"github.com/tantieme/tantieme/internal/letters"
	"github.com/tantieme/tantieme/internal/phrase"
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
	// unknown has the sheets that hold no table.
	unknown []*source
	// language is that of most of its titles.
	language phrase.Language
	// warnings are about whole files: those that are ignored, and tables that are kept twice.
	warnings []Fault
	// misnamed has those of the warnings whose file seems meant as a table that the dossier lacks.
	misnamed []Fault
	// unreadable has a fault for each file that is meant to be read and cannot be.
	unreadable []Fault
	// unreadableOf has those of the tables that need declaring, which are faults only under a policy that does so.
	unreadableOf map[*table][]Fault
	// listedCompanies has the ids in the companies table, and namedCompanies the companies in any table, as
	// they are written there. Both are sorted.
	listedCompanies, namedCompanies []string
}

// source is a sheet that holds a table.
type source struct {
	sheet.Sheet
	// top is its first rows. If err is set, they end just before the row failed.
	top    []sheet.Row
	failed sheet.Row
	err    error
	// language is that of most of its titles.
	language phrase.Language
	// export is set for a vendor's file.
	export *feed.Export
	// values is kept from pass to pass, since it may have read the whole sheet to settle an ambiguous value.
	values *sheet.Values
}

// Open is Reading.Open with nothing settled.
func Open(path string) (*Dossier, error) { return Reading{}.Open(path) }

// Open finds the tables in a folder or a file. It returns Faults for a path that is no dossier;
// faults within the tables are left for Load, which reports them all at once.
func (r Reading) Open(path string) (*Dossier, error) {
	found, err := sheet.Open(path, r.Encoding)
	if err != nil {
		return nil, Faults{{File: path, Cause: phrase.Of(err)}}
	}
	r.Venue = venueNamed(r.Venue)
	d := &Dossier{reading: r, sheets: map[*table][]*source{}, unreadableOf: map[*table][]Fault{}}
	unknown := d.addSheets(found)
	if found.Single && len(d.sheets) == 0 && len(unknown) > 0 {
		return nil, Faults{{File: path, Cause: whyUnknown(unknown)}}
	}
	d.unknown = unknown
	d.findLanguages()
	d.noteUnknownSheets(unknown)
	d.noteUnreadFiles(found.Unread)
	if len(d.sheets) == 0 {
		unread := slices.Concat(d.unreadable, d.unreadableOf[dates], d.unreadableOf[elections], d.unreadableOf[grants])
		return nil, slices.Concat(Faults{{File: path, Cause: noTables()}}, d.warnings, unread)
	}
	d.noteRepeatedTables()
	d.findCompanies()
	return d, nil
}

// noTables names the tables in the reader's language, since the files show none of their own.
func noTables() phrase.Text {
	return phrase.Collect(func(language phrase.Language) string {
		var titles []string
		for _, name := range tableNames() {
			titles = append(titles, wordIn(language, name, vocabulary.Tables))
		}
		return language.Format("read.no_tables", phrase.Args{"Tables": strings.Join(titles, ", ")})
	})
}

// addSheets puts each sheet under its table, and returns those that are neither a table nor empty.
func (d *Dossier) addSheets(found sheet.Source) (unknown []*source) {
	alone := isAlone(found)
	for _, each := range found.Sheets {
		if vocabulary.IgnoredSheets.Meaning(each.Title()) != "" {
			continue
		}
		s := &source{Sheet: each}
		s.top, s.failed, s.err = sheet.Top(each)
		if t := d.classify(s, alone); t != nil {
			d.sheets[t] = append(d.sheets[t], s)
		} else if len(s.top) > 0 || s.err != nil {
			unknown = append(unknown, s)
		}
	}
	return unknown
}

// Companies returns the sorted ids in the companies table, or with no such table the companies that
// the other tables name.
func (d *Dossier) Companies() []string {
	if len(d.listedCompanies) > 0 {
		return slices.Clone(d.listedCompanies)
	}
	return slices.Clone(d.namedCompanies)
}

func (d *Dossier) findCompanies() {
	d.listedCompanies = distinct(d.peek(companies, "id"))
	named := slices.Clone(d.listedCompanies)
	for _, t := range tables {
		// A sheet that may be the keeper's own adds nothing to the companies that the dossier lists.
		mayBeOwn := t.needsDeclaring() && len(d.listedCompanies) > 0
		if t.hasCompany() && !mayBeOwn {
			named = append(named, d.peek(t, companyColumn.name)...)
		}
	}
	d.namedCompanies = distinct(named)
}

// Policies returns the sorted ids of the policies that the companies have had.
func (d *Dossier) Policies() []string {
	var ids []string
	for _, text := range slices.Concat(d.peek(companies, "policy"), d.peek(adoptions, "policy")) {
		ids = append(ids, letters.ToLatin(text))
	}
	return distinct(ids)
}

// HasAdoptions reports whether the dossier has the table of moves to other policies.
func (d *Dossier) HasAdoptions() bool { return len(d.sheets[adoptions]) > 0 }

// peek returns what can be read of a column before the dossier is loaded. Load reports the rest.
func (d *Dossier) peek(t *table, column protoreflect.Name) []string {
	var values []string
	for _, s := range d.sheets[t] {
		if len(s.top) == 0 {
			continue
		}
		h := bestHeader(t, s)
		if !h.has(column) {
			continue
		}
		for row := range h.recordRows(s, &footer{headers: []*header{h}}) {
			if text := h.cell(row, column).Text; text != "" && len(row.Filled()) > 1 {
				values = append(values, text)
			}
		}
	}
	return values
}

// distinct returns values sorted and without repeats.
func distinct(values []string) []string { return slices.Compact(slices.Sorted(slices.Values(values))) }
