// Package vocabulary knows what people call a dossier's tables, columns and values.
package vocabulary

import (
	_ "embed"
	"slices"
	"strings"
	"sync"

	"github.com/tantieme/tantieme/internal/dossier/notation"
)

//go:embed vocabulary.txt
var source string

// Section is a set of words among which a spelling has one meaning. An unknown one is empty.
type Section string

// The sections that are not about one table or one column.
const (
	Tables       Section = "tables"
	Columns      Section = "columns"
	AsideSheets  Section = "aside sheets"
	AsideColumns Section = "aside columns"
	// Rows names the rows that are no records: totals, and further lines of a header.
	Rows   Section = "rows"
	YesNo  Section = "yes or no"
	Open   Section = "open end"
	Marks  Section = "marks"
	Lines  Section = "statement lines"
	Money  Section = "metrics in money"
	Bounds Section = "plan or actual"
)

// ColumnsOf returns the names that only one table's columns go by.
func ColumnsOf(table string) Section { return Section("columns of " + table) }

// AsideColumnsOf returns the titles that name one of a table's columns only if no other does.
func AsideColumnsOf(table string) Section { return Section("aside columns of " + table) }

// ValuesOf returns the words for a column's values.
func ValuesOf(table, column string) Section { return Section("values of " + table + "." + column) }

type words struct {
	meanings  map[string]string
	spellings map[string][]string
	names     []string
}

var sections = sync.OnceValue(func() map[Section]words {
	all, current := map[Section]words{}, []Section(nil)
	for line := range strings.Lines(source) {
		switch line = strings.TrimSpace(line); {
		case line == "" || line[0] == '#':
		case line[0] == '[':
			current = nil
			for name := range strings.SplitSeq(strings.Trim(line, "[]"), " | ") {
				current = append(current, Section(name))
				all[Section(name)] = words{meanings: map[string]string{}, spellings: map[string][]string{}}
			}
		default:
			for _, section := range current {
				all[section] = all[section].with(line)
			}
		}
	}
	return all
})

func (w words) with(line string) words {
	name, list, _ := strings.Cut(line, ": ")
	w.names, w.meanings[notation.Key(name)] = append(w.names, name), name
	for spelling := range strings.SplitSeq(list, " | ") {
		if spelling != "" {
			w.meanings[notation.Key(spelling)], w.spellings[name] = name, append(w.spellings[name], spelling)
		}
	}
	return w
}

// Meaning returns the name that text stands for, or "".
func (s Section) Meaning(text string) string {
	w := sections()[s]
	switch {
	case len(w.names) == 0:
		return ""
	case slices.Contains(w.names, text):
		return text
	}
	return w.meanings[notation.Key(text)]
}

// Names lists the section's names.
func (s Section) Names() []string { return sections()[s].names }

// Spellings lists what else a name is called, the usual Russian first.
func (s Section) Spellings(name string) []string { return sections()[s].spellings[name] }

// Russian returns the usual Russian for a name, or the name if there is none.
func (s Section) Russian(name string) string {
	if spellings := s.Spellings(name); len(spellings) > 0 {
		return spellings[0]
	}
	return name
}
