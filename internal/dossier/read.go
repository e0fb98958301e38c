package dossier

import (
	"context"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
	"github.com/tantieme/tantieme/internal/phrase"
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
	grid   *grid
	footer *footer
	// rangeHeader is for the rows that have both ends of a range in one cell.
	rangeHeader *header
	// settled has the meetings that are told apart by who took part in them.
	settled map[markPlace]string
}

// read yields a table's records, one for each key. A record with a faulty cell is yielded too: its
// service then checks its other cells, and does not refuse the records that refer to it.
func (l *loader) read(ctx context.Context, t *table) iter.Seq[record] {
	return func(yield func(record) bool) {
		duplicates := l.newDuplicates(ctx, t)
		read := l.readSheets
		if t == meetings {
			read = l.readMeetings
		}
		if read(ctx, t, duplicates, yield) {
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
	r.footer = r.newFooter()
	markup := r.newMarkup()
	defer markup.report()
	for row, err := range r.source.Rows() {
		if err != nil {
			r.failSheet(row, phrase.Of(err))
			continue
		}
		if row.Number <= r.header.headerRow || markup.leavesOut(row) || !r.isData(row) {
			continue
		}
		markup.check(row)
		r.checkSynonyms(row)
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
		r.failSheet(s.failed, phrase.Of(s.err))
	case isEmpty && inWorkbook: // a sheet that is yet to be filled in
	case isEmpty:
		r.failSheet(sheet.Row{}, phrase.New("read.empty_file"))
	case !r.findLayout():
		r.found.skipTable(r.table)
	default:
		return true
	}
	return false
}

// failSheet notes a fault that keeps the rest of the sheet from being read.
func (r *reader) failSheet(row sheet.Row, cause phrase.Text) {
	r.found.failFirst(Fault{File: r.source.File(), Row: row.Number, Cause: cause})
	r.found.skipTable(r.table)
}

// isData tells a row of records from comments, totals and footers, and checks that its cells line up with the header.
func (r *reader) isData(row sheet.Row) bool {
	h := r.header
	switch {
	case r.table.hasNumbers() && !r.checkStrayUnits(row):
		return false
	case h.isNoRecord(row):
		return false
	case r.grid != nil && !r.grid.isPerson(h, row):
		return false
	case r.recordHeaders[0].lacksRequired(row) && isUnits(row):
		if slices.ContainsFunc(row.Cells, func(c sheet.Cell) bool { return !isBlank(c) }) {
			r.found.fail(h.rowFault(row, r.withUnitAdvice(phrase.New("read.units_row"))))
		}
		return false
	case r.recordHeaders[0].lacksRequired(row) && isTotal(row):
		r.found.warn(h.rowFault(row, phrase.New("read.total")))
		return false
	case r.footer.takes(row):
		r.found.warn(h.rowFault(row, phrase.New("read.footer")))
		return false
	case !r.checkLength(row):
		return false
	}
	for i, cell := range row.Cells {
		if cell.Text != "" && h.titleAt(i) == "" && !slices.Contains(h.positions, i) {
			r.found.warn(h.fault("", phrase.New("read.nameless_column")))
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
	mayHaveComma := len(row.Cells) > len(h.titles) && separator == ','
	if !mayHaveComma && len(excess.Filled()) == 0 {
		return true
	}

	cause := phrase.Format("read.row_length", phrase.Args{
		"Header": strconv.Itoa(len(h.titles)),
		"Row":    strconv.Itoa(len(row.Cells)),
	})
	if mayHaveComma {
		cause = cause.Plus("; ", phrase.New("read.quote_comma"))
	}
	r.found.fail(h.rowFault(row, cause))
	r.found.skipRow(r.table, row.Texts())
	if r.table == companies { // it may be the company that the other tables belong to
		r.found.skipTable(r.table)
	}
	return false
}

// isNoRecord reports whether a row is a comment, or more of the header.
func (h *header) isNoRecord(row sheet.Row) bool {
	return isComment(row) || h.isRepeated(row) || isColumnNumbers(row)
}

func (h *header) lacksRequired(row sheet.Row) bool {
	for i, c := range h.table.columns {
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
	rec := record{header: r.headerForRange(h, row), row: row.Number, message: r.table.message.New().Interface()}
	r.checkID(rec, row)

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
	if r.table == meetings { // readMeetings finds their keys
		rec.minutes = h.sideCell(row, minutesColumn).Text
		return rec, true
	}
	return rec, r.duplicates.isFirst(rec, &r.found)
}

// checkID refuses an empty id. It does so whatever else is wrong with the row, since it is often the cause.
func (r *reader) checkID(rec record, row sheet.Row) {
	if r.table.index("id") < 0 || rec.cell(row, "id").Text != "" {
		return
	}
	cause := phrase.New("read.empty_id")
	switch {
	case !r.table.mayBeKeyedByName():
	case rec.position("id") == rec.position("name"):
		cause = phrase.New("field.required")
	default:
		cause = phrase.New("read.some_ids_empty")
	}
	r.found.failFirst(rec.fault("id", cause))
	r.found.skipTable(r.table) // any unknown id elsewhere may be this row's
}

// readColumn sets one field of a record, and reports whether a required value is missing.
func (r *reader) readColumn(rec record, c column, row sheet.Row) (missing bool) {
	cell := rec.cell(row, c.name)
	switch {
	case c.mayBeEmpty() && isBlank(cell):
	case cell.Text == "":
		if c.name != "id" { // checkID has reported it
			r.found.fail(rec.fault(string(c.name), phrase.New("field.required")))
		}
		return true
	case c.refersTo() == meetings.name && cell.Kind != sheet.Broken:
		rec.set(c, r.meetingNamed(rec, row))
	case c.isExpenseKind():
		r.setExpenseKind(rec, c, cell)
	default:
		r.setField(rec, c, cell)
	}
	return false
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
