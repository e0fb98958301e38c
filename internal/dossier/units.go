package dossier

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/dossier/wordlist"
)

// A scale such as "thousands" that is overlooked makes numbers a thousand times too small. So one that
// stands where no unit is read is refused.

func unitAdvice() string {
	example := wordlist.FaultExamples().ColumnWithUnit
	return fmt.Sprintf("put the unit beside the number or in its column's name, as in %q", example)
}

// combineUnits returns the one unit that a number's own and an outer one come to. Saying "thousands"
// twice does not make millions.
func combineUnits(own, outer notation.Unit) (notation.Unit, error) {
	switch {
	case !own.Given:
		return outer, nil
	case !outer.Given:
		return own, nil
	case own.Power != outer.Power:
		return own, fmt.Errorf("is in %s, and its row or column says %s", own.Scale(), outer.Scale())
	case own.Currency != "" && outer.Currency != "" && own.Currency != outer.Currency:
		return own, fmt.Errorf("is in %s, and its row or column says %s", own.Currency, outer.Currency)
	}
	own.Currency = cmp.Or(own.Currency, outer.Currency)
	own.Percent = own.Percent || outer.Percent
	return own, nil
}

// readHeading looks for a scale in the rows above the header, and reports false if it refuses one. Only for
// figures is it known which numbers such a scale covers. Another table has to give it in a column's title.
func (r *reader) readHeading() bool {
	h := r.header
	for _, row := range r.source.top {
		if row.Number >= h.headerRow {
			break
		}
		texts := sheet.Row{Cells: row.Filled()}.Texts()
		unit := notation.UnitIn(strings.Join(texts, " "))
		switch {
		case unit.Power == 0:
		case r.table == figures && (r.headingUnit.Power == 0 || r.headingUnit.Power == unit.Power):
			r.headingUnit = notation.Unit{Given: true, Power: unit.Power, Currency: unit.Currency}
		case r.table == figures, r.table.hasNumbers() && !h.hasUnit():
			r.found.fail(h.rowFaultOld(row, "the title speaks of %s, and does not say which numbers are in them; %s",
				unit.Scale(), unitAdvice()))
			return false
		}
	}
	return true
}

// hasUnit reports whether any of the titles gives a unit.
func (h *header) hasUnit() bool {
	for _, unit := range h.units {
		if unit.Given {
			return true
		}
	}
	return false
}

// checkStrayUnits reports false if it refuses a scale in a footnote, or in a column that is not read.
func (r *reader) checkStrayUnits(row sheet.Row) bool {
	h := r.header
	onlyFirstCell := len(row.Cells) < 2 ||
		!slices.ContainsFunc(row.Cells[1:], func(c sheet.Cell) bool { return c.Text != "" })
	for i, cell := range row.Cells {
		var unit notation.Unit
		switch {
		case cell.Text == "":
		case onlyFirstCell:
			unit = r.footnoteUnit(cell.Text)
		case !slices.Contains(h.positions, i) && !notation.IsNumber(cell.Text):
			unit, _ = notation.ParseUnit(cell.Text)
		}
		if unit.Power > 0 {
			cause := fmt.Sprintf("%.60q speaks of %s where no unit is read; %s", cell.Text, unit.Scale(), unitAdvice())
			r.found.fail(Fault{File: h.file, Row: row.Number, Column: h.titleAt(i), Cause: old(cause)})
			return false
		}
	}
	return true
}

// footnoteUnit returns the unit that a row of one cell mentions. A metric with its unit and no values is
// no footnote.
func (r *reader) footnoteUnit(text string) notation.Unit {
	if r.table == figures {
		bare, _ := notation.CutUnit(text)
		if metricTitled(r.directory.policyOf(r.directory.defaultCompany), bare) != "" {
			return notation.Unit{}
		}
	}
	return notation.UnitIn(text)
}

// isUnits reports whether a row has nothing but units and dashes.
func isUnits(row sheet.Row) bool {
	for _, cell := range row.Cells {
		if unit, _ := notation.ParseUnit(cell.Text); !unit.Given && !isBlank(cell) {
			return false
		}
	}
	return true
}
