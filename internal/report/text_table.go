package report

import (
	"strings"

	"golang.org/x/text/width"
)

type alignment int

const (
	alignLeft alignment = iota
	alignRight
)

// textTable lays text out in columns. Unlike text/tabwriter it can align some columns left and others
// right, and lets a heading run across them.
type textTable struct {
	columns []alignment
	rows    [][]string
}

func newTextTable(columns ...alignment) *textTable { return &textTable{columns: columns} }

// addRow adds a row. A row of one cell is a line of its own, which does not widen the first column.
func (t *textTable) addRow(cells ...string) { t.rows = append(t.rows, cells) }

func (t *textTable) String() string {
	widths := t.widths()
	var out strings.Builder
	for _, cells := range t.rows {
		var padded []string
		for i, cell := range cells {
			if widths[i] == 0 && cell == "" {
				continue // the whole column is empty
			}
			padding := strings.Repeat(" ", max(widths[i]-columnsOf(cell), 0))
			if t.columns[i] == alignRight {
				padded = append(padded, padding+cell)
			} else {
				padded = append(padded, cell+padding)
			}
		}
		out.WriteString(strings.TrimRight(strings.Join(padded, "  "), " ") + "\n")
	}
	return out.String()
}

func (t *textTable) widths() []int {
	widths := make([]int, len(t.columns))
	for _, cells := range t.rows {
		if len(cells) == 1 {
			continue
		}
		for i, cell := range cells {
			widths[i] = max(widths[i], columnsOf(cell))
		}
	}
	return widths
}

// columnsOf returns how wide a text is on a terminal, where an East Asian character takes two columns.
func columnsOf(text string) (columns int) {
	for _, r := range text {
		columns++
		if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			columns++
		}
	}
	return columns
}
