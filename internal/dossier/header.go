package dossier

import (
	"cmp"
	"fmt"
	"slices"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/phrase"
)

// header says which of a row's cells make one record. A position is a cell's place in the row, from 0.
//
// Most sheets have one header. A sheet with meetings or periods across has several records in each row, and
// a header for each of them; see across.
type header struct {
	table     *table
	file      string
	headerRow int
	titles    []sheet.Cell

	// positions has the position of each of the table's columns, or -1.
	positions []int
	// codePosition is that of a figure's line code in the accounts, or -1.
	codePosition int
	attributes   []attributeColumn
	// unknown has the positions whose title is no column, and repeated those whose title repeats one.
	unknown, repeated []int

	// fixed has the values that all its records share, by column.
	fixed map[protoreflect.Name]sheet.Cell
	// units has the unit in each position's title, if any.
	units map[int]notation.Unit
	// label is the title of the meeting or the period, for a header made by across.
	label string
	// neverClears is for a vendor's file, in which an empty cell is a value that the vendor does not have.
	neverClears bool
}

type attributeColumn struct {
	name     string
	position int
}

// newHeader returns a header in which no column has been found yet.
func newHeader(t *table, file string, row sheet.Row) *header {
	return &header{
		table:        t,
		file:         file,
		headerRow:    row.Number,
		titles:       row.Cells,
		positions:    slices.Repeat([]int{-1}, len(t.columns)),
		codePosition: -1,
		fixed:        map[protoreflect.Name]sheet.Cell{},
		units:        map[int]notation.Unit{},
	}
}

// bestHeader takes for the header the first of the top rows that is a complete one, or else the first that
// names the most columns. The rows above it are the sheet's heading.
func bestHeader(t *table, s *source) *header {
	var best *header
	for _, row := range s.top {
		h := matchHeader(t, s.File(), row)
		if len(h.missing()) == 0 || h.hasPeriodsAcross() {
			return h
		}
		if best == nil || h.columnsFound() > best.columnsFound() {
			best = h
		}
	}
	return best
}

func (h *header) columnsFound() int {
	found := 0
	for _, position := range h.positions {
		if position >= 0 {
			found++
		}
	}
	if h.codePosition >= 0 {
		found++
	}
	return found
}

// matchHeader finds the table's columns among a row's titles.
func matchHeader(t *table, file string, row sheet.Row) *header {
	h := newHeader(t, file, row)
	// A title such as "№" names a column only if no other does, so those titles are tried last.
	for _, fallback := range []bool{false, true} {
		for position, title := range row.Cells {
			if title.Text != "" && t.mayIgnore(title.Text) == fallback {
				h.match(position, title.Text, fallback)
			}
		}
	}
	return h
}

func (h *header) match(position int, title string, fallback bool) {
	name := h.table.columnTitled(title)
	if name == "" {
		bare, unit := notation.CutUnit(title)
		name = h.table.columnTitled(bare)
		h.units[position] = unit
	}
	slot := &h.codePosition // the one name that the word lists have and the schema lacks
	if i := h.table.index(name); i >= 0 {
		slot = &h.positions[i]
	}
	switch {
	case name != "" && *slot < 0:
		*slot = position
	case name != "" && !fallback:
		h.repeated = append(h.repeated, position)
	default:
		h.unknown = append(h.unknown, position)
	}
}

// across returns the header of the records in one column of a sheet with meetings or periods across. The
// column's title gives their key column, and its cells give their value column.
func (h *header) across(position int, key, value protoreflect.Name, title sheet.Cell) *header {
	one := *h
	one.label = h.titles[position].Text
	one.fixed = map[protoreflect.Name]sheet.Cell{key: title}
	one.positions = slices.Clone(h.positions)
	one.setPosition(key, -1)
	one.setPosition(value, position)
	return &one
}

// missing lists the required columns that have neither a position nor a fixed value.
func (h *header) missing() []protoreflect.Name {
	var names []protoreflect.Name
	for i, c := range h.table.columns {
		if !c.isOptional() && h.positions[i] < 0 && h.fixed[c.name].Text == "" {
			names = append(names, c.name)
		}
	}
	return names
}

// position returns -1 for a column that the sheet lacks.
func (h *header) position(name protoreflect.Name) int { return h.positions[h.table.index(name)] }

func (h *header) setPosition(name protoreflect.Name, position int) {
	h.positions[h.table.index(name)] = position
}

func (h *header) has(name protoreflect.Name) bool { return h.position(name) >= 0 }

// cell returns a row's cell in a column, or the column's fixed value.
func (h *header) cell(row sheet.Row, name protoreflect.Name) sheet.Cell {
	if position := h.position(name); position >= 0 {
		return row.At(position)
	}
	return h.fixed[name]
}

// titleAt returns "" for a position with no title.
func (h *header) titleAt(position int) string { return sheet.Row{Cells: h.titles}.At(position).Text }

// title returns what the sheet calls a record's field, such as "date" or "attributes.grade".
func (h *header) title(field string) string {
	if i := h.table.index(protoreflect.Name(field)); i >= 0 {
		if position := h.positions[i]; position >= 0 && position < len(h.titles) {
			return cmp.Or(h.titles[position].Text, field)
		}
		return cmp.Or(h.label, field)
	}
	for _, a := range h.attributes {
		if field == "attributes."+a.name {
			return h.titles[a.position].Text
		}
	}
	return field
}

// isRepeated reports whether a row is the header again, as on each page of a report.
func (h *header) isRepeated(row sheet.Row) bool {
	return slices.EqualFunc(row.Cells, h.titles, func(a, b sheet.Cell) bool { return a.Text == b.Text })
}

// fault places a cause in the header's own row.
func (h *header) fault(column string, cause phrase.Text) Fault {
	return Fault{File: h.file, Row: h.headerRow, Column: column, Cause: cause}
}

// rowFault places a cause at a whole row below the header.
func (h *header) rowFault(row sheet.Row, cause phrase.Text) Fault {
	return Fault{File: h.file, Row: row.Number, Cause: cause}
}

func (h *header) faultOld(column, format string, args ...any) Fault {
	return h.fault(column, old(fmt.Sprintf(format, args...)))
}

func (h *header) rowFaultOld(row sheet.Row, format string, args ...any) Fault {
	return h.rowFault(row, old(fmt.Sprintf(format, args...)))
}
