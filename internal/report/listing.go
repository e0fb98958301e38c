package report

import (
	"encoding/csv"
	"io"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Listing is rows that can be written as a table for reading, or as CSV.
type Listing struct {
	title   phrase.Text
	columns []column
	// rows have one cell for each column.
	rows [][]string
	// merged, if it is set, has the rows that a table shows in their place.
	merged [][]string
	// totals are further rows, which CSV leaves out.
	totals [][]string
	// statements is nil for a listing that shows ids in every language.
	statements StatementSource
	// people and presentID are for a column that has people's ids. Either may be nil.
	people    []*payoutv1.Balance
	presentID func(row int) string
}

func (s *Listing) addRow(cells ...string) { s.rows = append(s.rows, cells) }

// ListingCSV writes listings of one kind under one header.
func ListingCSV(w io.Writer, listings ...*Listing) error {
	var records [][]string
	for i, s := range listings {
		if i == 0 {
			records = append(records, s.csvHeader())
		}
		for _, row := range s.rows {
			records = append(records, s.csvRecord(row))
		}
	}
	return csv.NewWriter(w).WriteAll(records)
}

func (s *Listing) csvHeader() []string {
	var names []string
	for _, c := range s.columns {
		if c.name != "" {
			names = append(names, c.name)
		}
	}
	return names
}

func (s *Listing) csvRecord(row []string) []string {
	var record []string
	for i, c := range s.columns {
		switch {
		case c.name == "":
		case c.kind == textCell:
			record = append(record, escapeFormula(row[i]))
		default:
			record = append(record, row[i])
		}
	}
	return record
}

// ListingTables writes listings for reading. A column with nothing in it is left out.
func ListingTables(w io.Writer, language phrase.Language, listings ...*Listing) error {
	tables := make([]string, len(listings))
	for i, s := range listings {
		tables[i] = s.title.In(language) + "\n\n" + s.table(language)
	}
	_, err := io.WriteString(w, strings.Join(tables, "\n"))
	return err
}

func (s *Listing) table(language phrase.Language) string {
	l := localeOf(language)
	if len(s.rows) == 0 {
		return l.Say("listing.empty") + "\n"
	}

	shown := s.tableColumns()
	table := newTextTable(lists.Map(shown, func(i int) alignment { return s.columns[i].alignment() })...)
	table.addRow(lists.Map(shown, func(i int) string { return l.Say(s.columns[i].title) })...)
	rows := s.rows
	if s.merged != nil {
		rows = s.merged
	}
	for n, row := range slices.Concat(rows, s.totals) {
		row = s.namedRow(l, n, s.titledRow(l, row))
		table.addRow(lists.Map(shown, func(i int) string { return l.cell(s.columns[i].kind, row[i]) })...)
	}
	return table.String()
}

// tableColumns returns the indexes of the columns that have a title and are not empty.
func (s *Listing) tableColumns() []int {
	var indexes []int
	for i, c := range s.columns {
		hasValues := slices.ContainsFunc(s.rows, func(row []string) bool { return row[i] != "" })
		if c.title != "" && hasValues {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

func (l locale) cell(kind cellKind, value string) string {
	if value == "" {
		return ""
	}
	switch kind {
	case amountCell:
		return l.Amount(value)
	case dateCell:
		return l.FormatDate(value, l.Say("date.listing"))
	case wordCell:
		if word, ok := l.Lookup(phrase.ID("cell."+value), nil); ok {
			return word
		}
		if !l.readsIDs() {
			return value // a policy's own word, such as a milestone, which is typed back as it is
		}
		return strings.ReplaceAll(value, "_", " ")
	default:
		return value
	}
}
