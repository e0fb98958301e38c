package feed

import (
	"fmt"
	"iter"
	"slices"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Note is a warning about a file, or a fault in it.
type Note struct {
	Row           int
	Column, Cause string
	Fault         bool
}

// reader is the state of one reading of an export.
type reader struct {
	*Export
	note func(Note)
	// stopped says that a fault holds for the whole file, so that no more of it is read.
	stopped bool
	// rows counts the rows of data, and bars those of them that gave a bar.
	rows, bars int
	// days has each ticker's dates, if only their spacing can show that the bars are daily.
	days map[string][]civil.Date
	// compactOrder is the order of the file's six-digit dates, once it has been sought.
	compactOrder       notation.Order
	compactOrderSought bool
	// warnings are held until the end, so that each is given once however many rows it holds for.
	warnings []repeatedWarning
}

type repeatedWarning struct {
	Note
	rows int
}

// Bars yields the file's trading days. They are sound only if no note is a fault, and some faults
// show only after the last row.
func (e *Export) Bars(note func(Note)) iter.Seq[Bar] {
	return func(yield func(Bar) bool) {
		r := &reader{Export: e, note: note, days: map[string][]civil.Date{}}
		r.checkHeader()
		if r.stopped {
			return
		}
		var page cursor
		seen := 0
		inData := false
		for row, err := range e.sheet.Rows() {
			seen++
			switch {
			case err != nil:
				r.stop(row, wholeRow, "%v", err)
			case seen == e.rowsToHeader || r.isHeader(row): // the header comes again where pages were pasted together
				inData = true
			case !inData:
				page.read(row)
			case e.format.ISS && isBlockName(row):
				inData = false
			default:
				if bar, ok := r.bar(row); ok && !yield(bar) {
					return
				}
			}
			if r.stopped {
				return
			}
		}
		r.finish(page)
	}
}

func (r *reader) isHeader(row sheet.Row) bool { return slices.Equal(row.Cells, r.header.Cells) }

func (r *reader) checkHeader() {
	switch {
	case r.format.Refusal != "":
		r.refuseFile("%s", r.format.Refusal)
	case !r.has(closePrice) && !r.has(officialClose):
		r.stop(r.header, wholeRow, "is from %s and has no closing price; download it with that column",
			r.format.Name)
	case !r.has(volume) && !r.Index:
		r.stop(r.header, wholeRow, "is from %s and has no volume; "+
			"download it with that column, or pass --index if it is an index", r.format.Name)
	}
}

// finish makes the checks that need all the rows, and gives the warnings.
func (r *reader) finish(page cursor) {
	r.checkSpacing()
	if r.stopped {
		return
	}
	for _, warning := range r.warnings {
		if warning.rows > 1 {
			warning.Cause += fmt.Sprintf(" (%d rows in all)", warning.rows)
		}
		warning.Fault = r.bars == 0 // if every row was left out, the reasons for that are faults
		r.note(warning.Note)
	}
	if r.rows == 0 {
		r.note(Note{Cause: "is from " + r.format.Name + " and has no rows"})
	}
	r.checkPage(page)
}

// warn notes something that may hold for many rows. It is placed at the first of them.
func (r *reader) warn(row sheet.Row, f field, cause string) {
	for i := range r.warnings {
		if r.warnings[i].Cause == cause {
			r.warnings[i].rows++
			return
		}
	}
	note := Note{Row: row.Number, Column: r.column(f), Cause: cause}
	r.warnings = append(r.warnings, repeatedWarning{Note: note, rows: 1})
}

// fail notes a fault in one row.
func (r *reader) fail(row sheet.Row, f field, format string, args ...any) {
	r.note(Note{Row: row.Number, Column: r.column(f), Cause: fmt.Sprintf(format, args...), Fault: true})
}

// stop notes a fault that holds for the other rows too, and ends the reading.
func (r *reader) stop(row sheet.Row, f field, format string, args ...any) {
	r.fail(row, f, format, args...)
	r.stopped = true
}

// refuseFile is stop for a fault that is in no one row.
func (r *reader) refuseFile(format string, args ...any) {
	r.stop(sheet.Row{}, wholeRow, format, args...)
}

// column returns a field's title in the file.
func (r *reader) column(f field) string {
	if f == wholeRow {
		return ""
	}
	return r.cell(r.header, f).Text
}
