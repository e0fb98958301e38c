package report

import (
	"strings"
	"unicode/utf8"
)

// grid lays text out in columns. Unlike text/tabwriter it can align some columns left and others
// right, and lets a heading run across them.
type grid struct {
	// right says which columns are aligned right.
	right []bool
	rows  [][]string
}

// row adds cells. A single cell is a line of its own, and takes no part in the columns' widths.
func (g *grid) row(cells ...string) { g.rows = append(g.rows, cells) }

func (g *grid) String() string {
	widths := make([]int, len(g.right))
	for _, cells := range g.rows {
		for i, cell := range cells {
			if len(cells) > 1 {
				widths[i] = max(widths[i], utf8.RuneCountInString(cell))
			}
		}
	}
	var out strings.Builder
	for _, cells := range g.rows {
		padded := make([]string, len(cells))
		for i, cell := range cells {
			padding := strings.Repeat(" ", max(widths[i]-utf8.RuneCountInString(cell), 0))
			if padded[i] = cell + padding; g.right[i] {
				padded[i] = padding + cell
			}
		}
		out.WriteString(strings.TrimRight(strings.Join(padded, "  "), " ") + "\n")
	}
	return out.String()
}
