package dossier

import (
	"github.com/tantieme/tantieme/internal/dossier/feed"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
)

// bars yields the records in a vendor's file.
func (r *reader) bars(yield func(record) bool) (more bool) {
	export, h := r.source.export, newHeader(r.table, r.source.File(), sheet.Row{})
	for i, c := range r.table.columns {
		h.cells[i], h.titles = i, append(h.titles, sheet.Cell{Text: export.Title(string(c.name))})
	}
	note := func(n feed.Note) {
		if fault := (Fault{File: h.file, Row: n.Row, Column: n.Column, Cause: n.Cause}); n.Fault {
			r.found.fail(fault)
		} else {
			r.found.warn(fault)
		}
	}
	for bar := range export.Bars(note) {
		rec := record{header: h, number: bar.Row}
		if export.Index {
			rec.message = &marketdatav1.IndexValue{Venue: bar.Venue, Date: bar.Date.String(), Value: bar.Close, Turnover: bar.Turnover}
		} else {
			r.checkCode(rec, quotes.column("ticker"), bar.Ticker)
			rec.message = &marketdatav1.Quote{
				Ticker: bar.Ticker, Venue: bar.Venue, Date: bar.Date.String(), Close: bar.Close, Vwap: bar.VWAP, Volume: bar.Volume, Turnover: bar.Turnover,
			}
		}
		if r.keys.first(rec, &r.found) && !yield(rec) {
			return false
		}
	}
	return true
}
