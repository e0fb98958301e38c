package dossier

import (
	"iter"
	"slices"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/dossier/sheet"
)

// reader turns the rows of one table's sheets into records.
type reader struct {
	table     *table
	directory *directory
	found     *findings
	keys      *keys
}

// read yields a table's records, one for each key. A record with a faulty cell is yielded too: its
// service then checks its other cells, and does not blame the records that refer to it.
func (l *loader) read(t *table) iter.Seq[record] {
	return func(yield func(record) bool) {
		r := reader{table: t, directory: &l.directory, found: &l.found, keys: newKeys()}
		for _, s := range l.dossier.sheets[t] {
			if !r.sheet(s, yield) {
				return
			}
		}
	}
}

func (r *reader) sheet(s sheet.Sheet, yield func(record) bool) (more bool) {
	var h *header
	for row, err := range s.Rows() {
		switch {
		case err != nil:
			r.found.fail(Fault{File: s.File(), Row: row.Number, Cause: err.Error()})
			if r.found.lose(r.table); h == nil {
				return true
			}
		case h == nil:
			if h = readHeader(r.table, s.File(), row, r.directory.attributeNames(r.table), r.found); h == nil {
				r.found.lose(r.table)
				return true
			}
		default:
			if record, ok := r.row(h, row); ok && !yield(record) {
				return false
			}
		}
	}
	if h == nil {
		r.found.fail(Fault{File: s.File(), Cause: "is empty; a table starts with a row of column names"})
		r.found.lose(r.table)
	}
	return true
}

func (r *reader) row(h *header, row sheet.Row) (record, bool) {
	rec := record{header: h, number: row.Number, message: r.table.blank().Interface()}
	if len(row.Cells) != len(h.titles) {
		hint := ""
		if len(row.Cells) > len(h.titles) {
			hint = "; a cell with a comma in it needs quotation marks"
		}
		r.found.fail(rec.fault("", "the header has %d cells, and this row has %d%s", len(h.titles), len(row.Cells), hint))
		r.found.loseRow(r.table, row.Cells)
		if r.table == companies { // it may be the one that owns the other tables
			r.found.lose(r.table)
		}
		return rec, false
	}
	identified := true
	for i, c := range r.table.columns {
		switch {
		case h.cells[i] >= 0 && row.Cells[h.cells[i]] != "":
			r.cell(rec, c, row.Cells[h.cells[i]])
		case c.use&optional == 0:
			r.found.fail(rec.fault(string(c.name), "is required"))
			identified = identified && c.use&key == 0
			if c.name == "id" { // any unknown id elsewhere may be this row's
				r.found.lose(r.table)
			}
		}
	}
	if slices.ContainsFunc(h.untitled, func(cell int) bool { return row.Cells[cell] != "" }) {
		r.found.warn(h.fault("", "a column with no name has values, which are ignored"))
	}
	if r.table.owned() && !r.directory.assign(rec, r.found) {
		r.found.loseRow(r.table, row.Cells)
		return rec, false
	}
	r.attributes(rec, row.Cells)
	if !identified {
		r.found.loseRow(r.table, row.Cells)
		return rec, r.table != companies
	}
	return rec, r.keys.first(rec, r.found)
}

func (r *reader) cell(rec record, c column, text string) {
	value, err := c.cell.read(text, c.field)
	if err == nil {
		rec.message.ProtoReflect().Set(c.field, value)
		return
	}
	r.found.fail(rec.fault(string(c.name), "%v", err))
	// Left empty, an optional cell would give the row another meaning, and other rows false faults.
	if c.field.Kind() == protoreflect.StringKind {
		rec.set(c, text)
	}
}

func (r *reader) attributes(rec record, cells []string) {
	for _, a := range rec.attributes {
		text := cells[a.cell]
		if text == "" {
			continue
		}
		for _, cell := range r.directory.attributeTypes(rec, a.name) {
			value, err := cell.read(cells[a.cell], nil)
			if err != nil {
				r.found.fail(rec.fault("attributes."+a.name, "%v", err))
			} else if cell != textCell {
				text = value.String()
			}
		}
		rec.message.ProtoReflect().Mutable(r.table.attributes()).Map().
			Set(protoreflect.ValueOfString(a.name).MapKey(), protoreflect.ValueOfString(text))
	}
}
