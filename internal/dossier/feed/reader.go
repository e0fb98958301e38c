package feed

import (
	"iter"
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Note is a warning about a file, or a fault in it.
type Note struct {
	Row    int
	Column string
	Cause  phrase.Text
	Fault  bool
}

// reader is the state of one reading of an export.
type reader struct {
	*Export
	note func(Note)
	// stopped says that a fault holds for the whole file, so that no more of it is read.
	stopped bool
	// rows counts the rows of data, and kept those of them that gave a bar or a rate.
	rows, kept int
	page       cursor
	signs      priceSigns
	// days has each ticker's dates, if only their spacing can show that the bars are daily.
	days map[string][]civil.Date
	// compactOrder is the order of the file's six-digit dates, once it has been sought.
	compactOrder       notation.Order
	compactOrderSought bool
	// firstDate is the first date as it is written.
	firstDate string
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
		for row := range r.dataRows {
			if bar, ok := r.bar(row); ok && !yield(bar) {
				return
			}
		}
		if !r.stopped {
			r.checkSpacing()
		}
		if !r.stopped {
			r.finish()
			r.warnOfAdjustment()
			r.checkPage()
		}
	}
}

// dataRows yields the rows below the header that line up with it, until the reading is stopped.
func (r *reader) dataRows(yield func(sheet.Row) bool) {
	seen := 0
	inData := false
	for row, err := range r.sheet.Rows() {
		seen++
		switch {
		case err != nil:
			r.stop(row, wholeRow, err)
		case seen == r.rowsToHeader || r.isHeader(row): // the header comes again where pages were pasted together
			inData = true
		case !inData:
			r.page.read(row)
		case r.format.ISS && isBlockName(row):
			inData = false
		default:
			r.rows++
			if r.admits(row) && !yield(row) {
				return
			}
		}
		if r.stopped {
			return
		}
	}
}

func (r *reader) isHeader(row sheet.Row) bool { return slices.Equal(row.Cells, r.header.Cells) }

func (r *reader) admits(row sheet.Row) bool {
	if r.sheet.Form().Separator != 0 && len(row.Cells) != len(r.header.Cells) {
		r.fail(row, wholeRow, raggedRowError(len(r.header.Cells), row))
		return false
	}
	return r.screen == nil || r.screen(row)
}

func raggedRowError(width int, row sheet.Row) error {
	return phrase.FormatError("feed.ragged_row", phrase.Args{"Count": strconv.Itoa(width), "Cells": strconv.Itoa(len(row.Cells))})
}

func (r *reader) checkHeader() {
	switch {
	case r.format.Intraday:
		r.refuseFile(phrase.NewError("feed.intraday_column"))
	case r.format.Adjusted == alwaysAdjusted && !r.Index:
		r.refuseFile(phrase.NewError("feed.adjusted"))
	case !r.has(closePrice) && !r.has(officialClose):
		r.stop(r.header, wholeRow, phrase.Compose("feed.no_close", nil, phrase.Parts{"Vendor": r.vendor()}).Err())
	case !r.has(volume) && !r.Index:
		r.stop(r.header, wholeRow, phrase.Compose("feed.no_volume", nil, phrase.Parts{"Vendor": r.vendor()}).Err())
	}
}

// finish gives the warnings that were held.
func (r *reader) finish() {
	for _, warning := range r.warnings {
		if warning.rows > 1 {
			count := phrase.Format("feed.rows_in_all", phrase.Args{"Count": strconv.Itoa(warning.rows)})
			warning.Cause = warning.Cause.Plus(" ", count)
		}
		warning.Fault = r.kept == 0 // if every row was left out, the reasons for that are faults
		r.note(warning.Note)
	}
	if r.rows == 0 {
		r.note(Note{Cause: phrase.Compose("feed.no_rows", nil, phrase.Parts{"Vendor": r.vendor()})})
	}
}

// warn notes something that may hold for many rows. It is placed at the first of them. The cause is an error so
// that it is put into every language only once.
func (r *reader) warn(row sheet.Row, f field, cause error) {
	english := cause.Error()
	for i := range r.warnings {
		if r.warnings[i].Cause.En == english {
			r.warnings[i].rows++
			return
		}
	}
	note := Note{Row: row.Number, Column: r.column(f), Cause: phrase.Of(cause)}
	r.warnings = append(r.warnings, repeatedWarning{Note: note, rows: 1})
}

// fail notes a fault in one row.
func (r *reader) fail(row sheet.Row, f field, cause error) {
	r.note(Note{Row: row.Number, Column: r.column(f), Cause: phrase.Of(cause), Fault: true})
}

// stop notes a fault that holds for the other rows too, and ends the reading.
func (r *reader) stop(row sheet.Row, f field, cause error) {
	r.fail(row, f, cause)
	r.stopped = true
}

// refuseFile is stop for a fault that is in no one row.
func (r *reader) refuseFile(cause error) { r.stop(sheet.Row{}, wholeRow, cause) }

// column returns a field's title in the file.
func (r *reader) column(f field) string {
	if f == wholeRow {
		return ""
	}
	return r.cell(r.header, f).Text
}

func (r *reader) vendor() phrase.Text { return phrase.New(phrase.ID("vendor." + r.format.Vendor)) }
