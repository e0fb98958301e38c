package dossier

import (
	"github.com/tantieme/tantieme/internal/dossier/feed"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
)

// readVendorFile yields the records in a vendor's file, and reports whether more are wanted.
func (r *reader) readVendorFile(yield func(record) bool) (more bool) {
	markup := r.newVendorMarkup()
	defer markup.report()
	export := r.source.export.Screened(func(row sheet.Row) bool {
		if markup.leavesOut(row) {
			return false
		}
		markup.check(row)
		return true
	})
	// The header only serves to name the file's columns in faults.
	h := newHeader(r.table, r.source.File(), sheet.Row{})
	h.neverClears = true
	for i, c := range r.table.columns {
		h.positions[i] = i
		h.titles = append(h.titles, sheet.Cell{Text: export.Title(string(c.name))})
	}

	if export.HasRates() {
		return r.readRates(export, h, yield)
	}
	return r.readBars(export, h, yield)
}

func (r *reader) readRates(export *feed.Export, h *header, yield func(record) bool) (more bool) {
	for rate := range export.Rates(r.addVendorNote) {
		message := &marketdatav1.Rate{Name: rate.Name, From: rate.From.String(), Value: rate.Value}
		rec := record{header: h, row: rate.Row, message: message}
		if r.duplicates.isFirst(rec, &r.found) && !yield(rec) {
			return false
		}
	}
	return true
}

func (r *reader) readBars(export *feed.Export, h *header, yield func(record) bool) (more bool) {
	for bar := range export.Bars(r.addVendorNote) {
		rec := record{header: h, row: bar.Row}
		if export.Index {
			rec.message = indexValueOf(bar)
		} else {
			r.checkCode(rec, quotes.column("ticker"), bar.Ticker)
			rec.message = quoteOf(bar)
		}
		if r.duplicates.isFirst(rec, &r.found) && !yield(rec) {
			return false
		}
	}
	return true
}

func (r *reader) addVendorNote(note feed.Note) {
	fault := Fault{File: r.source.File(), Row: note.Row, Column: note.Column, Cause: note.Cause}
	if note.Fault {
		r.found.fail(fault)
	} else {
		r.found.warn(fault)
	}
}

func indexValueOf(bar feed.Bar) *marketdatav1.IndexValue {
	return &marketdatav1.IndexValue{Venue: bar.Venue, Date: bar.Date.String(), Value: bar.Close, Turnover: bar.Turnover}
}

func quoteOf(bar feed.Bar) *marketdatav1.Quote {
	return &marketdatav1.Quote{
		Ticker:   bar.Ticker,
		Venue:    bar.Venue,
		Date:     bar.Date.String(),
		Close:    bar.Close,
		Vwap:     bar.VWAP,
		Volume:   bar.Volume,
		Turnover: bar.Turnover,
	}
}
