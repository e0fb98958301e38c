package dossier

import (
	"cmp"
	"fmt"
	"slices"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
)

// header says which of a row's cells make one record. A grid has one for each of its columns.
type header struct {
	table  *table
	file   string
	row    int
	titles []sheet.Cell
	// cells has the cell of each of the table's columns, or -1.
	cells []int
	// fixed has the values that all its records share, by column.
	fixed map[protoreflect.Name]sheet.Cell
	// units has the unit in each cell's title, if any.
	units      map[int]notation.Unit
	attributes []attributeColumn
	// code is the cell with a figure's statement line, or -1.
	code int
	// label is the title of a grid's column.
	label string
	// unknown lists the cells that are no column, and twice those that repeat one.
	unknown, twice []int
}

type attributeColumn struct {
	name string
	cell int
}

func newHeader(t *table, file string, row sheet.Row) *header {
	return &header{
		table: t, file: file, row: row.Number, titles: row.Cells, cells: slices.Repeat([]int{-1}, len(t.columns)), code: -1,
		fixed: map[protoreflect.Name]sheet.Cell{}, units: map[int]notation.Unit{},
	}
}

// bestHeader takes for the header the first of the top rows that names the most columns. The rows
// above it are a title.
func bestHeader(t *table, s *source) (best *header) {
	most := -1
	for _, row := range s.top {
		h := matchHeader(t, s.File(), row)
		named := len(slices.DeleteFunc(append(slices.Clone(h.cells), h.code), func(cell int) bool { return cell < 0 }))
		if named > most {
			best, most = h, named
		}
		if len(h.missing()) == 0 || t == figures && max(h.at("metric"), h.code) >= 0 && slices.ContainsFunc(row.Cells, isPeriodTitle) {
			return h
		}
	}
	return best
}

func matchHeader(t *table, file string, row sheet.Row) *header {
	h := newHeader(t, file, row)
	// A title such as "№" names a column only if no other does.
	for _, weak := range []bool{false, true} {
		for cell, title := range row.Cells {
			if title.Text != "" && weak == t.isAside(title.Text) {
				h.match(cell, title.Text, weak)
			}
		}
	}
	return h
}

func (h *header) match(cell int, title string, weak bool) {
	name := h.table.columnTitled(title)
	if name == "" {
		bare, unit := notation.CutUnit(title)
		name, h.units[cell] = h.table.columnTitled(bare), unit
	}
	place := &h.code
	if i := h.table.index(name); i >= 0 {
		place = &h.cells[i]
	}
	switch {
	case name != "" && *place < 0:
		*place = cell
	case name != "" && !weak:
		h.twice = append(h.twice, cell)
	default:
		h.unknown = append(h.unknown, cell)
	}
}

// isAside reports whether a title is one that people add for their own use.
func (t *table) isAside(title string) bool {
	return among(t.columnNames(), title) == "" && cmp.Or(vocabulary.IgnoredColumns.Meaning(title), vocabulary.FallbackColumnsOf(string(t.name)).Meaning(title)) != ""
}

// columnTitled returns "" for a title that is none of the table's.
func (t *table) columnTitled(title string) protoreflect.Name {
	if name := cmp.Or(among(t.columnNames(), title), vocabulary.ColumnsOf(string(t.name)).Meaning(title)); name != "" {
		return protoreflect.Name(name)
	}
	if name := protoreflect.Name(vocabulary.Columns.Meaning(title)); t.index(name) >= 0 {
		return name
	}
	return ""
}

func (t *table) columnNames() []string {
	var names []string
	for _, c := range t.columns {
		names = append(names, string(c.name))
	}
	return names
}

// missing lists the required columns that have neither a cell nor a fixed value.
func (h *header) missing() (names []protoreflect.Name) {
	for i, c := range h.table.columns {
		if c.use&optional == 0 && h.cells[i] < 0 && h.fixed[c.name].Text == "" {
			names = append(names, c.name)
		}
	}
	return names
}

// at returns the cell of a column, or -1.
func (h *header) at(name protoreflect.Name) int { return h.cells[h.table.index(name)] }

func (h *header) cell(row sheet.Row, name protoreflect.Name) sheet.Cell {
	if i := h.at(name); i >= 0 {
		return row.At(i)
	}
	return h.fixed[name]
}

// isRepeated reports whether a row is the header again, as on each page of a report.
func (h *header) isRepeated(row sheet.Row) bool {
	return slices.EqualFunc(row.Cells, h.titles, func(a, b sheet.Cell) bool { return a.Text == b.Text })
}

func (h *header) fault(column, format string, args ...any) Fault {
	return Fault{File: h.file, Row: h.row, Column: column, Cause: fmt.Sprintf(format, args...)}
}

// title returns what the sheet calls a record's field, such as "date" or "attributes.grade".
func (h *header) title(field string) string {
	if i := h.table.index(protoreflect.Name(field)); i >= 0 && h.cells[i] >= 0 && h.cells[i] < len(h.titles) {
		return cmp.Or(h.titles[h.cells[i]].Text, field)
	} else if i >= 0 && h.label != "" {
		return h.label
	}
	for _, a := range h.attributes {
		if field == "attributes."+a.name {
			return h.titles[a.cell].Text
		}
	}
	return field
}
