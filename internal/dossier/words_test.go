package dossier

import (
	"io/fs"
	"maps"
	"slices"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"

	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
	"github.com/tantieme/tantieme/internal/dossier/wordlist"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/wire"
)

// knownKeys returns the keys that each section of a word list may have. The schema has those of tables,
// columns and enums, and the English list has the rest.
func knownKeys() map[vocabulary.Section][]string {
	known := map[vocabulary.Section][]string{vocabulary.Tables: tableNames()}
	english := vocabulary.SectionsOf(wordlist.Of(phrase.English))
	asInEnglish := func(section vocabulary.Section) []string { return slices.Collect(maps.Keys(english[section])) }

	for _, section := range []vocabulary.Section{
		vocabulary.IgnoredSheets, vocabulary.IgnoredColumns, vocabulary.Rows, vocabulary.YesNo,
		vocabulary.OpenEnd, vocabulary.Marks, vocabulary.PlanOrActual, vocabulary.OtherColumns, vocabulary.Footers,
	} {
		known[section] = asInEnglish(section)
	}
	for _, t := range tables {
		known[vocabulary.Columns] = append(known[vocabulary.Columns], t.columnNames()...)
		known[vocabulary.ColumnsOf(string(t.name))] = t.columnNames()
		known[vocabulary.FallbackColumnsOf(string(t.name))] = []string{"detail"}
		for _, c := range t.columns {
			known[c.words] = asInEnglish(c.words)
			if c.kind == enumCell {
				known[c.words] = wire.Words(c.field.Enum())
			}
		}
	}
	known[vocabulary.ColumnsOf("figures")] = append(figures.columnNames(), "code")
	known[vocabulary.AccountLines] = known[figures.column("metric").words]
	return known
}

func unknownKeys(list wordlist.List) []string {
	var unknown []string
	known := knownKeys()
	for section, spellings := range vocabulary.SectionsOf(list) {
		for name := range spellings {
			if !slices.Contains(known[section], name) {
				unknown = append(unknown, string(section)+"."+name)
			}
		}
	}
	slices.Sort(unknown)
	return unknown
}

func TestNoWordListHasAnUnknownKey(t *testing.T) {
	for _, list := range wordlist.All() {
		for _, name := range unknownKeys(list) {
			t.Errorf("%s/dossier.yaml: nothing is called %s", list.Language, name)
		}
	}
}

func TestEachUnknownKeyIsFound(t *testing.T) {
	got := unknownKeys(wordlist.List{
		Tables:    wordlist.Spellings{"people": {"Leute"}, "folk": {"Volk"}},
		ColumnsOf: map[string]wordlist.Spellings{"terms": {"seats": {"Sitze"}}, "folk": {"name": {"Name"}}},
		Values:    map[string]wordlist.Spellings{"terms.role": {"king": {"König"}}, "bodies.kind": {"club": nil}},
		YesNo:     wordlist.Spellings{"maybe": {"vielleicht"}},
	})
	want := []string{
		"columns_of.folk.name", "columns_of.terms.seats", "tables.folk",
		"values.bodies.kind.club", "values.terms.role.king", "yes_no.maybe",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

// Package vocabulary checks each section by itself. These are the sections that compete for one cell.
func TestNoWordIsHiddenByAnotherSection(t *testing.T) {
	for _, table := range tables {
		for _, title := range vocabulary.Tables.Spellings(string(table.name)) {
			if ignored := vocabulary.IgnoredSheets.Meaning(title); ignored != "" {
				t.Errorf("the sheet %q is both %s and %s", title, table.name, ignored)
			}
		}
		for _, c := range table.columns {
			for _, title := range table.spellings(c.name) {
				if got := table.columnTitled(title); got != c.name {
					t.Errorf("in %s, the column %q is both %s and %s", table.name, title, c.name, got)
				}
			}
		}
	}
	for _, mark := range vocabulary.Marks.Names() {
		for _, word := range vocabulary.Marks.Spellings(mark) {
			if mode := attendance.column("mode").words.Meaning(word); mode != "" {
				t.Errorf("the mark %q is both %s and %s", word, mark, mode)
			}
		}
	}
}

// The hints' ids are computed, so the catalogue's own tests cannot tell that one is unused.
func TestEveryHintIsOfATableOrAColumn(t *testing.T) {
	known := map[string]bool{}
	for _, table := range tables {
		known["workbook.sheet."+string(table.name)] = true
		for _, name := range table.columnNames() {
			known["workbook.column."+name] = true
			known["workbook.column."+string(table.name)+"."+name] = true
		}
	}
	source, err := fs.ReadFile(phrase.Files(phrase.English), "messages/workbook_hints.yaml")
	if err != nil {
		t.Fatal(err)
	}
	var hints map[string]string
	if err := yaml.Unmarshal(source, &hints); err != nil {
		t.Fatal(err)
	}
	for id := range hints {
		if !known[id] && !strings.HasPrefix(id, "workbook.how_to_") {
			t.Errorf("%s is of no table or column", id)
		}
	}
}
