package report

import (
	"encoding/csv"
	"io"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Listing is rows that can be written as a table for reading, or as CSV.
type Listing struct {
	title   phrase.Text
	columns []column
	rows    [][]string
	// totals are further rows, for the table alone.
	totals [][]string
}

type cellKind int

const (
	plainCell cellKind = iota
	// wordCell holds an enum's word, which a table translates.
	wordCell
	amountCell
	countCell
	dateCell
)

// column is left out of CSV if it has no name, and out of a table if it has no title.
type column struct {
	name  string
	kind  cellKind
	title phrase.Text
}

func (s *Listing) row(cells ...string) { s.rows = append(s.rows, cells) }

// ListingCSV writes listings of one kind under one header.
func ListingCSV(w io.Writer, listings ...*Listing) error {
	var rows [][]string
	for n, s := range listings {
		if n == 0 {
			rows = append(rows, pick(s.columns, func(_ int, c column) (string, bool) { return c.name, c.name != "" }))
		}
		for _, cells := range s.rows {
			rows = append(rows, pick(s.columns, func(i int, c column) (string, bool) {
				if c.kind == plainCell {
					return asText(cells[i]), c.name != ""
				}
				return cells[i], c.name != ""
			}))
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

func pick[T any](columns []column, cell func(int, column) (T, bool)) (cells []T) {
	for i, c := range columns {
		if value, ok := cell(i, c); ok {
			cells = append(cells, value)
		}
	}
	return cells
}

// ListingTables writes listings for reading. A column with nothing in it is left out.
func ListingTables(w io.Writer, language phrase.Language, listings ...*Listing) error {
	tables := make([]string, len(listings))
	for i, s := range listings {
		tables[i] = s.title.In(language) + "\n\n" + s.table(localeOf(language))
	}
	_, err := io.WriteString(w, strings.Join(tables, "\n"))
	return err
}

func (s *Listing) table(l locale) string {
	if len(s.rows) == 0 {
		return l.Say("listing.empty") + "\n"
	}
	shown := pick(s.columns, func(i int, c column) (bool, bool) {
		return c.title != (phrase.Text{}) && slices.ContainsFunc(s.rows, func(cells []string) bool { return cells[i] != "" }), true
	})
	g := &grid{right: pick(s.columns, func(i int, c column) (bool, bool) { return c.kind == amountCell || c.kind == countCell, shown[i] })}
	g.row(pick(s.columns, func(i int, c column) (string, bool) {
		return c.title.In(phrase.Language(l.Locale)), shown[i]
	})...)
	for _, cells := range slices.Concat(s.rows, s.totals) {
		g.row(pick(s.columns, func(i int, c column) (string, bool) { return l.cell(c.kind, cells[i]), shown[i] })...)
	}
	return g.String()
}

func (l locale) cell(kind cellKind, value string) string {
	switch {
	case value == "":
	case kind == amountCell:
		return l.Amount(value)
	case kind == dateCell:
		return l.Day(value, l.Say("date.listing"))
	case kind == wordCell:
		if word, ok := l.Lookup(phrase.ID("cell."+value), nil); ok {
			return word
		}
		return strings.ReplaceAll(value, "_", " ")
	}
	return value
}

// Warnings writes notices, one a line, after a prefix.
func Warnings(w io.Writer, prefix string, notices []*payoutv1.Notice, language phrase.Language) error {
	var out strings.Builder
	for _, notice := range notices {
		out.WriteString(prefix + localeOf(language).notice(notice) + "\n")
	}
	_, err := io.WriteString(w, out.String())
	return err
}
