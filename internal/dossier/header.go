package dossier

import (
	"cmp"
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
	// language is the one in which a column that the sheet lacks is named.
	language phrase.Language

	// positions has the position of each of the table's columns, or -1.
	positions []int
	// codePosition is that of a figure's line code in the accounts, or -1.
	codePosition int
	attributes   []attributeColumn
	// unknown has the positions whose title is no column, and repeated those whose title repeats one.
	unknown, repeated []int
	// synonyms has the positions whose title means a column that a better title has named.
	synonyms []int
	// side has the positions of the columns that are not the table's own, and help to read it.
	side map[sideColumn]int
	// rows has the rows of a header that takes several. The last is headerRow.
	rows []sheet.Row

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
		side:         map[sideColumn]int{},
		units:        map[int]notation.Unit{},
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
		usual := h.table.titleIn(h.language, protoreflect.Name(field))
		if position := h.positions[i]; position >= 0 && position < len(h.titles) {
			return cmp.Or(h.titles[position].Text, usual)
		}
		return cmp.Or(h.label, usual)
	}
	for _, a := range h.attributes {
		if field == attributeField+a.name {
			return h.titles[a.position].Text
		}
	}
	return field
}

// isRepeated reports whether a row is the header again, as on each page of a report.
func (h *header) isRepeated(row sheet.Row) bool {
	isCopyOf := func(header sheet.Row) bool {
		return slices.EqualFunc(row.Cells, header.Cells, func(a, b sheet.Cell) bool { return a.Text == b.Text })
	}
	return isCopyOf(sheet.Row{Cells: h.titles}) || slices.ContainsFunc(h.rows, isCopyOf)
}

// fault places a cause in the header's own row.
func (h *header) fault(column string, cause phrase.Text) Fault {
	return Fault{File: h.file, Row: h.headerRow, Column: column, Cause: cause}
}

// rowFault places a cause at a whole row below the header.
func (h *header) rowFault(row sheet.Row, cause phrase.Text) Fault {
	return Fault{File: h.file, Row: row.Number, Cause: cause}
}
