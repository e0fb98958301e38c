// Package vocabulary knows what people call a dossier's tables, columns and values. It merges the word
// lists of all languages (see package wordlist) into sections. Start at Section.Meaning, which turns a
// word that somebody typed into the product's name for it.
package vocabulary

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/wordlist"
	"github.com/tantieme/tantieme/internal/letters"
	"github.com/tantieme/tantieme/internal/phrase"
)

// Section is a set of words among which a spelling has one meaning. It is named after its place in
// dossier.yaml. An unknown section is empty.
type Section string

// The sections that are not about one table or one column.
const (
	Tables         Section = "tables"
	Columns        Section = "columns"
	IgnoredSheets  Section = "ignored_sheets"
	IgnoredColumns Section = "ignored_columns"
	// OtherColumns has the titles of columns that are not a table's own, and yet say something of its rows.
	OtherColumns Section = "other_columns"
	// Footers has the words that a line under a table starts with.
	Footers Section = "footers"
	// Rows names the rows that are no records: totals, and further lines of a header.
	Rows    Section = "rows"
	YesNo   Section = "yes_no"
	OpenEnd Section = "open_end"
	// Marks has the attendance marks whose meaning depends on the meeting's form.
	Marks Section = "marks"
	// AccountLines has the codes of the lines in statutory accounts, by metric.
	AccountLines Section = "account_lines"
	PlanOrActual Section = "plan_or_actual"
)

// ColumnsOf returns the section of the titles that only one table's columns go by.
func ColumnsOf(table string) Section { return Section("columns_of." + table) }

// FallbackColumnsOf returns the section of the titles that name one of a table's columns only if no
// other title does.
func FallbackColumnsOf(table string) Section { return Section("fallback_columns_of." + table) }

// ValuesOf returns the section of the words for a column's values.
func ValuesOf(table, column string) Section { return Section("values." + table + "." + column) }

// Meaning returns the name that text stands for in any language, or "".
func (s Section) Meaning(text string) string {
	w := sections()[s]
	switch {
	case len(w.names) == 0:
		return ""
	case slices.Contains(w.names, text):
		return text
	}
	key := notation.Key(text)
	if name := w.meanings[key]; name != "" {
		return name
	}
	// A letter alone is a mark, and may mean something else in another alphabet: the Latin y is yes, and the
	// Cyrillic у is not. As a title it is a word.
	if utf8.RuneCountInString(key) == 1 && s != Columns {
		return ""
	}
	return w.lookAlikes[letters.Fold(key)]
}

// Starts reports whether text starts with one of the section's spellings, in whole words.
func (s Section) Starts(text string) bool {
	const longest = 5
	words := notation.Words(text)
	for count := 1; count <= min(len(words), longest); count++ {
		if s.Meaning(strings.Join(words[:count], " ")) != "" {
			return true
		}
	}
	return false
}

// LanguageOf returns the first language that has a spelling, or "". The names themselves are English.
func (s Section) LanguageOf(text string) phrase.Language {
	return sections()[s].languages[notation.LooseKey(text)]
}

// Names lists the section's names, sorted.
func (s Section) Names() []string { return sections()[s].names }

// Spellings lists the words for a name in all languages.
func (s Section) Spellings(name string) []string { return sections()[s].spellings[name] }

// Usual returns a language's first word for a name, or "" if the language has none.
func (s Section) Usual(name string, language phrase.Language) string {
	return sections()[s].usual[language][name]
}

// words is one section, merged from all languages.
type words struct {
	names []string
	// meanings has the name for the notation.Key of each spelling, and lookAlikes for its notation.LooseKey.
	meanings, lookAlikes map[string]string
	// languages is by notation.LooseKey too.
	languages map[string]phrase.Language
	spellings map[string][]string
	usual     map[phrase.Language]map[string]string
}

var sections = sync.OnceValue(func() map[Section]words { return merge(wordlist.All()) })

func merge(lists []wordlist.List) map[Section]words {
	merged := map[Section]words{}
	for _, list := range lists {
		for section, spellings := range SectionsOf(list) {
			w := merged[section]
			w.add(list.Language, spellings)
			merged[section] = w
		}
	}
	return merged
}

// SectionsOf returns one language's words by section.
func SectionsOf(list wordlist.List) map[Section]wordlist.Spellings {
	found := map[Section]wordlist.Spellings{
		Tables:         list.Tables,
		Columns:        list.Columns,
		IgnoredSheets:  list.IgnoredSheets,
		IgnoredColumns: list.IgnoredColumns,
		OtherColumns:   list.OtherColumns,
		Footers:        list.Footers,
		Rows:           list.Rows,
		YesNo:          list.YesNo,
		OpenEnd:        list.OpenEnd,
		Marks:          list.Marks,
		AccountLines:   list.AccountLines,
		PlanOrActual:   list.PlanOrActual,
	}
	for table, spellings := range list.ColumnsOf {
		found[ColumnsOf(table)] = spellings
	}
	for table, spellings := range list.FallbackColumnsOf {
		found[FallbackColumnsOf(table)] = spellings
	}
	for tableAndColumn, spellings := range list.Values {
		found[Section("values."+tableAndColumn)] = spellings
	}
	return found
}

func (w *words) add(language phrase.Language, spellings wordlist.Spellings) {
	if w.meanings == nil {
		w.meanings = map[string]string{}
		w.lookAlikes = map[string]string{}
		w.languages = map[string]phrase.Language{}
		w.spellings = map[string][]string{}
		w.usual = map[phrase.Language]map[string]string{}
	}
	w.usual[language] = map[string]string{}
	for _, name := range slices.Sorted(maps.Keys(spellings)) {
		own := spellings[name]
		w.addSpelling(name, name, phrase.English)
		for _, spelling := range own {
			w.addSpelling(name, spelling, language)
		}
		w.spellings[name] = append(w.spellings[name], own...)
		if len(own) > 0 {
			w.usual[language][name] = own[0]
		}
	}
	w.names = slices.Sorted(maps.Keys(w.spellings))
}

func (w *words) addSpelling(name, spelling string, language phrase.Language) {
	key := notation.Key(spelling)
	loose := letters.Fold(key)
	w.meanings[key] = name
	w.lookAlikes[loose] = name
	w.languages[loose] = cmp.Or(w.languages[loose], language)
}
