package dossier

import (
	"context"
	"iter"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
)

// reader turns the rows of one sheet into records.
type reader struct {
	*loader
	ctx    context.Context
	table  *table
	source *source
	// keys and codes are shared by the table's sheets.
	keys  *keys
	codes map[string]string

	// header is the sheet's own, and headers has one for each record that a row may hold.
	header  *header
	headers []*header
	// heading is the unit that the sheet's title names.
	heading notation.Unit
	// grid is set for attendance with meetings across.
	grid *grid
}

// read yields a table's records, one for each key. A record with a faulty cell is yielded too: its
// service then checks its other cells, and does not blame the records that refer to it.
func (l *loader) read(ctx context.Context, t *table) iter.Seq[record] {
	return func(yield func(record) bool) {
		keys, codes := newKeys(), map[string]string{}
		for _, s := range l.dossier.sheets[t] {
			r := reader{loader: l, ctx: ctx, table: t, source: s, keys: keys, codes: codes}
			if s.export != nil && !r.bars(yield) || s.export == nil && !r.rows(yield) {
				return
			}
		}
	}
}

func (r *reader) rows(yield func(record) bool) (more bool) {
	s := r.source
	switch {
	case s.err != nil && (len(s.top) == 0 || len(bestHeader(r.table, s).missing()) > 0):
		r.unreadable(s.failed, s.err.Error())
		return true
	case len(s.top) == 0 && s.Form().Epoch != 0: // a sheet kept for later
		return true
	case len(s.top) == 0:
		r.unreadable(sheet.Row{}, "is empty; a table starts with a row of column names")
		return true
	case !r.lay():
		r.found.lose(r.table)
		return true
	}
	for row, err := range s.Rows() {
		if err != nil {
			r.unreadable(row, err.Error())
		}
		if err != nil || row.Number <= r.header.row || !r.isRecord(row) {
			continue
		}
		for _, h := range r.headers {
			if rec, ok := r.record(h, row); ok && !yield(rec) {
				return false
			}
		}
	}
	return true
}

func (r *reader) unreadable(row sheet.Row, cause string) {
	r.found.fail(Fault{File: r.source.File(), Row: row.Number, Cause: cause})
	r.found.lose(r.table)
}

// isRecord tells data from comments and totals, and checks that its cells line up with the header.
func (r *reader) isRecord(row sheet.Row) bool {
	h, first := r.header, row.Cells[0].Text
	place := record{header: h, number: row.Number}
	switch {
	case r.table.hasNumbers() && !r.checkStrayUnits(row):
		return false
	case (strings.HasPrefix(first, "# ") || strings.HasPrefix(first, "```")) && len(row.Filled()) == 1, h.isRepeated(row):
		return false
	case r.grid != nil && !r.grid.isPerson(h, row):
		return false
	case r.lacksRequired(row) && isUnits(row):
		if slices.ContainsFunc(row.Filled(), func(c sheet.Cell) bool { return !isBlank(c) }) {
			r.found.fail(place.fault("", "is a row of units; %s", unitAdvice()))
		}
		return false
	case r.lacksRequired(row) && isTotal(row):
		r.found.warn(place.fault("", "is a total, and is left out"))
		return false
	}
	// In a text file, a cell too many or too few has moved the others out of their columns.
	if separator := r.source.Form().Separator; separator != 0 && len(row.Cells) != len(h.titles) {
		short, long := h.titles[min(len(row.Cells), len(h.titles)):], row.Cells[min(len(row.Cells), len(h.titles)):]
		if len(long) > 0 && separator == ',' || len(sheet.Row{Cells: slices.Concat(short, long)}.Filled()) > 0 {
			hint := ""
			if len(long) > 0 && separator == ',' {
				hint = "; a cell with a comma in it needs quotation marks"
			}
			r.found.fail(place.fault("", "the header has %d cells, and this row has %d%s", len(h.titles), len(row.Cells), hint))
			if r.found.loseRow(r.table, texts(row)); r.table == companies { // it may be the one that owns the other tables
				r.found.lose(r.table)
			}
			return false
		}
	}
	for i, cell := range row.Cells {
		if cell.Text != "" && (i >= len(h.titles) || h.titles[i].Text == "") && !slices.Contains(h.cells, i) {
			r.found.warn(h.fault("", "a column with no name has values, which are ignored"))
		}
	}
	return true
}

func (r *reader) lacksRequired(row sheet.Row) bool {
	h := r.headers[0]
	for i, c := range r.table.columns {
		if c.use&optional == 0 && h.cells[i] >= 0 && row.At(h.cells[i]).Text == "" {
			return true
		}
	}
	return false
}

func isTotal(row sheet.Row) bool {
	filled := row.Filled()
	return len(filled) > 0 && vocabulary.Rows.Meaning(filled[0].Text) == "total"
}

func texts(row sheet.Row) []string {
	var texts []string
	for _, cell := range row.Cells {
		texts = append(texts, cell.Text)
	}
	return texts
}

// record reads the cells that one header covers.
func (r *reader) record(h *header, row sheet.Row) (record, bool) {
	if r.grid != nil && !r.hasMark(h, row) || r.table == figures && isBlank(h.cell(row, "actual")) && isBlank(h.cell(row, "plan")) {
		return record{}, false
	}
	rec := record{header: h, number: row.Number, message: r.table.message.New().Interface()}
	identified := true
	for i, c := range r.table.columns {
		cell := row.At(h.cells[i])
		if h.cells[i] < 0 {
			cell = h.fixed[c.name]
		}
		switch {
		case r.table == figures && i > 0:
		case cell.Text != "" && (c.use&(optional|sparse) == 0 || !isBlank(cell)):
			r.cell(rec, c, cell)
		case c.use&(optional|sparse) == 0:
			r.found.fail(rec.fault(string(c.name), "is required"))
			identified = identified && c.use&key == 0
			if c.name == "id" { // any unknown id elsewhere may be this row's
				r.found.lose(r.table)
			}
		}
		if i == 0 && r.table.owned() && !r.directory.assign(rec, &r.found) {
			r.found.loseRow(r.table, texts(row))
			return rec, false
		}
	}
	if r.table == figures && !r.figure(rec, row) || r.table == marks && rec.text(marks.column("meeting")) == "" {
		return rec, false
	}
	if r.attributes(rec, row); !identified {
		r.found.loseRow(r.table, texts(row))
		return rec, r.table != companies
	}
	return rec, r.keys.first(rec, &r.found)
}

// isBlank reports whether a cell that may be empty is so, or has a dash for "none".
func isBlank(cell sheet.Cell) bool { return cell.Text == "" || notation.IsDash(cell.Text) }
