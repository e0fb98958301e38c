package dossier

import (
	"slices"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
	"github.com/tantieme/tantieme/internal/dossier/wordlist"
	"github.com/tantieme/tantieme/internal/phrase"
)

// The column from may hold both ends of a range, as in "28.06.2022 – 27.06.2023". The column to is then read from
// the same cell.

func (t *table) hasRange() bool { return t.index("from") >= 0 && t.index("to") >= 0 }

func isRangeTitle(title string) bool { return vocabulary.OtherColumns.Meaning(title) == "date_range" }

// findRangeColumn takes a column such as "Term of office" for the columns from and to, where they are lacking.
func (h *header) findRangeColumn() {
	if !h.table.hasRange() || h.has("from") {
		return
	}
	i := slices.IndexFunc(h.unknown, func(position int) bool { return isRangeTitle(h.titleAt(position)) })
	if i < 0 {
		return
	}
	h.setPosition("from", h.unknown[i])
	if !h.has("to") {
		h.setPosition("to", h.unknown[i])
	}
	h.unknown = slices.Delete(h.unknown, i, i+1)
}

// headerForRange returns the header by which to read a row. If the row's start has the end in it, that is a header
// whose two columns are in one place.
func (r *reader) headerForRange(h *header, row sheet.Row) *header {
	if !h.hasRangeIn(row) {
		return h
	}
	start := h.cell(row, "from")
	end := h.cell(row, "to")
	ends, _ := notation.CutRange(start.Text)
	if !isBlank(end) {
		if ends.End != "" && !r.isSameEnd(ends.End, end) {
			r.found.fail(record{header: h, row: row.Number}.fault("to", phrase.Format("read.two_ends", phrase.Args{
				"Text":   end.Text,
				"Column": h.title("from"),
				"Range":  start.Text,
			})))
		}
		return h
	}
	if r.rangeHeader == nil {
		joint := *h
		joint.positions = slices.Clone(h.positions)
		joint.setPosition("to", h.position("from"))
		r.rangeHeader = &joint
	}
	return r.rangeHeader
}

// hasRangeIn reports whether a row has a range in a column that is meant for the start alone.
func (h *header) hasRangeIn(row sheet.Row) bool {
	if !h.table.hasRange() || h.position("from") == h.position("to") {
		return false
	}
	_, isRange := notation.CutRange(h.cell(row, "from").Text)
	return isRange
}

func (r *reader) isSameEnd(inRange string, cell sheet.Cell) bool {
	if isOpenEnd(inRange) || isOpenEnd(cell.Text) {
		return isOpenEnd(inRange) && isOpenEnd(cell.Text)
	}
	first, err := r.source.values.Date(sheet.Cell{Text: inRange})
	cell.Text = notation.TrimRangeEnd(cell.Text)
	second, otherErr := r.source.values.Date(cell)
	return err == nil && otherErr == nil && first == second
}

func isOpenEnd(text string) bool { return vocabulary.OpenEnd.Meaning(text) != "" }

// boundary reads a cell of the column from or to. It returns "" for an open end.
func (r *reader) boundary(rec record, c column, cell sheet.Cell) (string, error) {
	isJoint := r.table.hasRange() && rec.position("from") == rec.position("to")
	if c.name == "to" && !isJoint {
		cell.Text = notation.TrimRangeEnd(cell.Text)
		return r.end(c, cell)
	}

	ends, isRange := notation.CutRange(cell.Text)
	isOpen := ends.End == "" || isOpenEnd(ends.End)
	switch {
	case !isRange && !isJoint:
		return r.date(cell)
	case !isRange && notation.IsDate(cell.Text):
		return "", phrase.FormatError("read.start_or_end", phrase.Args{"Text": cell.Text, "From": r.wordForFrom()})
	case !isRange, !isOpen && !notation.IsDate(ends.End):
		return "", phrase.FormatError("read.not_range", phrase.Args{"Text": cell.Text})
	case !isOpen && !r.table.hasRange():
		return "", phrase.FormatError("read.needless_end", phrase.Args{"Text": cell.Text})
	case c.name == "from":
		return r.date(sheet.Cell{Text: ends.Start})
	case isOpen && !c.isOptional():
		return "", phrase.FormatError("read.no_end", phrase.Args{"Text": cell.Text})
	case isOpen:
		return "", nil
	}
	return r.date(sheet.Cell{Text: ends.End})
}

func (r *reader) end(c column, cell sheet.Cell) (string, error) {
	if c.isOptional() && isOpenEnd(cell.Text) {
		return "", nil
	}
	return r.date(cell)
}

// wordForFrom returns the word that starts a range in the sheet's language.
func (r *reader) wordForFrom() string {
	return slices.Concat(
		wordlist.Of(r.source.language).Dates.RangeStarts,
		wordlist.Of(phrase.English).Dates.RangeStarts,
	)[0]
}
