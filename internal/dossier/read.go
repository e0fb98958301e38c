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
	// duplicates and codes are shared by the table's sheets. See checkCode for what codes holds.
	duplicates *duplicates
	codes      map[string]string

	// header is the sheet's own, and recordHeaders has one for each record that a row may hold.
	header        *header
	recordHeaders []*header
	// headingUnit is the unit that the rows above the header name.
	headingUnit notation.Unit
	// grid is set for attendance with meetings across.
	grid *grid
}

// read yields a table's records, one for each key. A record with a faulty cell is yielded too: its
// service then checks its other cells, and does not refuse the records that refer to it.
func (l *loader) read(ctx context.Context, t *table) iter.Seq[record] {
	return func(yield func(record) bool) {
		duplicates := l.newDuplicates(ctx, t)
		if l.readSheets(ctx, t, duplicates, yield) {
			duplicates.release(yield)
		}
	}
}

// readSheets yields the records of a table's sheets, and reports whether more are wanted.
func (l *loader) readSheets(ctx context.Context, t *table, duplicates *duplicates, yield func(record) bool) (more bool) {
	codes := map[string]string{}
	for _, s := range l.dossier.sheets[t] {
		r := &reader{loader: l, ctx: ctx, table: t, source: s, duplicates: duplicates, codes: codes}
		read := r.readRows
		if s.export != nil {
			read = r.readVendorFile
		}
		if !read(yield) {
			return false
		}
		l.headers[t] = append(l.headers[t], r.recordHeaders...)
	}
	return true
}

// readRows yields the sheet's records, and reports whether more are wanted.
func (r *reader) readRows(yield func(record) bool) (more bool) {
	if !r.readHeader() {
		return true
	}
	markup := r.newMarkup()
	defer markup.report()
	for row, err := range r.source.Rows() {
		if err != nil {
			r.failSheet(row, err.Error())
			continue
		}
		if row.Number <= r.header.headerRow || markup.leavesOut(row) || !r.isData(row) {
			continue
		}
		markup.check(row)
		for _, h := range r.recordHeaders {
			if rec, ok := r.record(h, row); ok && !yield(rec) {
				return false
			}
		}
	}
	return true
}

// readHeader reports whether the sheet has a header by which its rows can be read.
func (r *reader) readHeader() bool {
	s := r.source
	isEmpty := len(s.top) == 0
	inWorkbook := s.Form().Epoch != 0
	switch {
	case s.err != nil && (isEmpty || len(bestHeader(r.table, s).missing()) > 0):
		r.failSheet(s.failed, s.err.Error())
	case isEmpty && inWorkbook: // a sheet that is yet to be filled in
	case isEmpty:
		r.failSheet(sheet.Row{}, "is empty; a table starts with a row of column names")
	case !r.findLayout():
		r.found.skipTable(r.table)
	default:
		return true
	}
	return false
}

// failSheet notes a fault that keeps the rest of the sheet from being read.
func (r *reader) failSheet(row sheet.Row, cause string) {
	r.found.fail(Fault{File: r.source.File(), Row: row.Number, Cause: old(cause)})
	r.found.skipTable(r.table)
}

// isData tells a row of records from comments and totals, and checks that its cells line up with the header.
func (r *reader) isData(row sheet.Row) bool {
	h := r.header
	switch {
	case r.table.hasNumbers() && !r.checkStrayUnits(row):
		return false
	case isComment(row), h.isRepeated(row):
		return false
	case r.grid != nil && !r.grid.isPerson(h, row):
		return false
	case r.lacksRequired(row) && isUnits(row):
		if slices.ContainsFunc(row.Cells, func(c sheet.Cell) bool { return !isBlank(c) }) {
			r.found.fail(h.rowFaultOld(row, "is a row of units; %s", unitAdvice()))
		}
		return false
	case r.lacksRequired(row) && isTotal(row):
		r.found.warn(h.rowFaultOld(row, "is a total, and is left out"))
		return false
	case !r.checkLength(row):
		return false
	}
	for i, cell := range row.Cells {
		if cell.Text != "" && h.titleAt(i) == "" && !slices.Contains(h.positions, i) {
			r.found.warn(h.faultOld("", "a column with no name has values, which are ignored"))
		}
	}
	return true
}

// checkLength refuses a text file's row with a cell too many or too few, which has moved the others out of
// their columns. It lets one pass that differs from the header only by empty cells at the end, unless an
// unquoted comma may have made it longer.
func (r *reader) checkLength(row sheet.Row) bool {
	h := r.header
	separator := r.source.Form().Separator
	if separator == 0 || len(row.Cells) == len(h.titles) {
		return true
	}
	common := min(len(row.Cells), len(h.titles))
	excess := sheet.Row{Cells: slices.Concat(h.titles[common:], row.Cells[common:])}
	hint := ""
	switch {
	case len(row.Cells) > len(h.titles) && separator == ',':
		hint = "; a cell with a comma in it needs quotation marks"
	case len(excess.Filled()) == 0:
		return true
	}

	r.found.fail(h.rowFaultOld(row, "the header has %d cells, and this row has %d%s", len(h.titles), len(row.Cells), hint))
	r.found.skipRow(r.table, row.Texts())
	if r.table == companies { // it may be the company that the other tables belong to
		r.found.skipTable(r.table)
	}
	return false
}

func (r *reader) lacksRequired(row sheet.Row) bool {
	h := r.recordHeaders[0]
	for i, c := range r.table.columns {
		if !c.isOptional() && h.positions[i] >= 0 && row.At(h.positions[i]).Text == "" {
			return true
		}
	}
	return false
}

// record reads the cells that one header covers, and reports whether they make a record to send.
func (r *reader) record(h *header, row sheet.Row) (record, bool) {
	if r.grid != nil && !r.hasMark(h, row) {
		return record{}, false
	}
	if r.table == figures && isBlank(h.cell(row, "actual")) && isBlank(h.cell(row, "plan")) {
		return record{}, false
	}
	rec := record{header: h, row: row.Number, message: r.table.message.New().Interface()}

	// The company comes first, because its policy says how the other cells are read.
	columns := r.table.columns
	if r.table.hasCompany() {
		r.readColumn(rec, columns[0], row)
		if !r.directory.assignCompany(rec, &r.found) {
			r.found.skipRow(r.table, row.Texts())
			return rec, false
		}
		columns = columns[1:]
	}

	hasKey := true
	if r.table == figures {
		if !r.readFigure(rec, row) {
			return rec, false
		}
	} else {
		for _, c := range columns {
			if missing := r.readColumn(rec, c, row); missing && c.isKey() {
				hasKey = false
			}
		}
	}
	if r.table == attendance && rec.text(attendance.column("meeting")) == "" { // this has been reported
		return rec, false
	}
	r.readAttributes(rec, row)

	if !hasKey {
		r.found.skipRow(r.table, row.Texts())
		return rec, r.table != companies
	}
	return rec, r.duplicates.isFirst(rec, &r.found)
}

// readColumn sets one field of a record, and reports whether a required value is missing.
func (r *reader) readColumn(rec record, c column, row sheet.Row) (missing bool) {
	cell := rec.cell(row, c.name)
	if c.mayBeEmpty() && isBlank(cell) {
		return false
	}
	if cell.Text != "" {
		r.setField(rec, c, cell)
		return false
	}
	r.found.fail(rec.faultOld(string(c.name), "is required"))
	if c.name == "id" { // any unknown id elsewhere may be this row's
		r.found.skipTable(r.table)
	}
	return true
}

// isComment reports whether a row is a comment or a Markdown fence, as in a table pasted from a page.
func isComment(row sheet.Row) bool {
	first := row.Cells[0].Text
	return (strings.HasPrefix(first, "# ") || strings.HasPrefix(first, "```")) && len(row.Filled()) == 1
}

func isTotal(row sheet.Row) bool {
	filled := row.Filled()
	return len(filled) > 0 && vocabulary.Rows.Meaning(filled[0].Text) == "total"
}

// isBlank reports whether a cell is empty, or has a dash for "none".
func isBlank(cell sheet.Cell) bool { return cell.Text == "" || notation.IsDash(cell.Text) }
