package dossier

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/dossier/wordlist"
	"github.com/tantieme/tantieme/internal/phrase"
)

// A scale such as "thousands" that is overlooked makes numbers a thousand times too small. So one that
// stands where no unit is read is refused.

func (r *reader) withUnitAdvice(cause phrase.Text) phrase.Text {
	return cause.Plus("; ", phrase.Format("read.unit_advice", phrase.Args{"Example": r.examples().ColumnWithUnit}))
}

// scaleWords lists the words for a thousand, a million and a billion in the sheet's language.
func (r *reader) scaleWords() string {
	words := []string{"thousand", "million", "billion"}
	for i, scale := range words {
		if own := wordlist.Of(r.source.language).Units.Scales[scale]; len(own) > 0 {
			words[i] = own[0]
		}
	}
	return strings.Join(words, ", ")
}

// combineUnits returns the one unit that a number's own and an outer one come to. Saying "thousands"
// twice does not make millions. text is the cell, for the error.
func combineUnits(text string, own, outer notation.Unit) (notation.Unit, error) {
	switch {
	case !own.Given:
		return outer, nil
	case !outer.Given:
		return own, nil
	case own.Power != outer.Power:
		return own, phrase.Compose("read.scales_differ", phrase.Args{"Text": text}, phrase.Parts{
			"Own":   own.Scale(),
			"Outer": outer.Scale(),
		}).Err()
	case own.Currency != "" && outer.Currency != "" && own.Currency != outer.Currency:
		return own, phrase.FormatError("read.currencies_differ", phrase.Args{
			"Text":  text,
			"Own":   own.Currency,
			"Outer": outer.Currency,
		})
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
		text := strings.Join(sheet.Row{Cells: row.Filled()}.Texts(), " ")
		unit := notation.UnitIn(text)
		switch {
		case unit.Power == 0:
		case r.table == figures && notation.HasSeveralScales(text):
			r.found.fail(h.rowFault(row, r.withUnitAdvice(phrase.New("read.several_scales"))))
			return false
		case r.table == figures && (r.headingUnit.Power == 0 || r.headingUnit.Power == unit.Power):
			r.headingUnit = notation.Unit{Given: true, Power: unit.Power, Currency: unit.Currency}
		case r.table == figures, r.table.hasNumbers() && !h.hasUnit():
			cause := phrase.Compose("read.scale_in_title", nil, phrase.Parts{"Scale": unit.Scale()})
			r.found.fail(h.rowFault(row, r.withUnitAdvice(cause)))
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
			cause := phrase.Compose("read.stray_scale", phrase.Args{"Text": cell.Text}, phrase.Parts{"Scale": unit.Scale()})
			r.found.fail(Fault{File: h.file, Row: row.Number, Column: h.titleAt(i), Cause: r.withUnitAdvice(cause)})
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
