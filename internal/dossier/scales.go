package dossier

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/dossier/wordlist"
)

func unitAdvice() string {
	example := wordlist.FaultExamples().ColumnWithUnit
	return fmt.Sprintf("put the unit beside the number or in its column's name, as in %q", example)
}

// readHeading finds a unit in the title above the header. Only figures can say which of their
// numbers it covers; elsewhere it is refused rather than lost.
func (r *reader) readHeading() bool {
	h := r.header
	unitless := r.table.hasNumbers() && !slices.ContainsFunc(slices.Collect(maps.Values(h.units)), func(u notation.Unit) bool { return u.Given })
	for _, row := range r.source.top {
		if row.Number >= h.row {
			break
		}
		var texts []string
		for _, cell := range row.Filled() {
			texts = append(texts, cell.Text)
		}
		switch unit := notation.UnitIn(strings.Join(texts, " ")); {
		case unit.Power == 0:
		case r.table == figures && (r.heading.Power == 0 || r.heading.Power == unit.Power):
			r.heading = notation.Unit{Given: true, Power: unit.Power, Currency: unit.Currency}
		case r.table == figures || unitless:
			r.found.fail(Fault{File: h.file, Row: row.Number, Cause: "the title speaks of " + unit.Scale() + ", and does not say which numbers are in them; " + unitAdvice()})
			return false
		}
	}
	return true
}

// checkStrayUnits refuses a scale in a footnote, or in a column that is not read: the numbers that
// it is meant for would come out a thousand times too small.
func (r *reader) checkStrayUnits(row sheet.Row) (sound bool) {
	alone := len(row.Cells) < 2 || slices.IndexFunc(row.Cells[1:], func(c sheet.Cell) bool { return c.Text != "" }) < 0
	for i, cell := range row.Cells {
		var unit notation.Unit
		switch {
		case cell.Text == "":
		case alone:
			if bare, _ := notation.CutUnit(cell.Text); r.table != figures || metricTitled(r.directory.policyOf(r.directory.owner), bare) == "" {
				unit = notation.UnitIn(cell.Text)
			}
		case !slices.Contains(r.header.cells, i) && !notation.IsNumber(cell.Text):
			unit, _ = notation.ParseUnit(cell.Text)
		}
		if unit.Power > 0 {
			r.found.fail(Fault{File: r.header.file, Row: row.Number, Column: sheet.Row{Cells: r.header.titles}.At(i).Text,
				Cause: fmt.Sprintf("%.60q speaks of %s where no unit is read; %s", cell.Text, unit.Scale(), unitAdvice())})
			return false
		}
	}
	return true
}

// isUnits reports whether a row has nothing but units and dashes.
func isUnits(row sheet.Row) bool {
	return !slices.ContainsFunc(row.Cells, func(c sheet.Cell) bool {
		unit, _ := notation.ParseUnit(c.Text)
		return !isBlank(c) && !unit.Given
	})
}

func (t *table) hasNumbers() bool {
	return slices.ContainsFunc(t.columns, func(c column) bool { return c.cell == numberCell })
}
