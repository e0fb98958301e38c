package tables

import (
	"context"
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/marketdata/internal/market"
)

// written is one ticker's quotes in a write.
type written struct {
	// fields holds the place in the request of a quote of each day.
	fields map[civil.Date]string
	traded []civil.Date
}

// warnOfGaps reports the long gaps that a write's quotes border on or leave behind.
func warnOfGaps(ctx context.Context, q store.Querier, batch *records.Batch) error {
	var p parser
	tickers := map[string]*written{}
	for _, edit := range Quotes.Edits(batch) {
		w, day := tickers[edit.Record.GetTicker()], p.date(edit.Record.GetDate())
		if w == nil {
			w = &written{fields: map[civil.Date]string{}}
			tickers[edit.Record.GetTicker()] = w
		}
		if w.fields[day] = edit.Field; isTrade(edit) {
			w.traded = append(w.traded, day)
		}
	}
	for _, ticker := range slices.Sorted(maps.Keys(tickers)) {
		w := tickers[ticker]
		touched := slices.Sorted(maps.Keys(w.fields))
		days, err := daysLeftAlone(ctx, q, batch, ticker, touched[0].String(), touched[len(touched)-1].String())
		if err != nil {
			return err
		}
		days = append(days, w.traded...)
		slices.Sort(days)
		for _, gap := range market.GapsBetween(slices.Compact(days)) {
			if i, _ := slices.BinarySearch(touched, gap.From.AddDays(-1)); i < len(touched) && touched[i] <= gap.To.AddDays(1) {
				warning := market.GapWarning(ticker, gap)
				warning.Field = w.fields[touched[i]]
				batch.Warnings = append(batch.Warnings, warning)
			}
		}
	}
	return p.err
}

func isTrade(edit records.Edit[*marketdatav1.Quote]) bool {
	return !edit.Removed && edit.Record.GetVolume() != "0"
}

// daysLeftAlone returns the days of the stored trades that a write does not touch: from first to
// last, and the nearest on either side.
func daysLeftAlone(ctx context.Context, q store.Querier, batch *records.Batch, ticker, first, last string) ([]civil.Date, error) {
	const trades = ` FROM quotes WHERE "ticker" = ? AND ` + traded
	var p parser
	var days []civil.Date
	var date, venue string
	err := q.Each(ctx, func(row store.Scanner) error {
		if err := row.Scan(&date, &venue); err != nil {
			return err
		}
		if Quotes.Edit(batch, ticker, date, venue).Record == nil {
			days = append(days, p.date(date))
		}
		return p.err
	}, `SELECT "date", "venue"`+trades+`
		AND "date" >= COALESCE((SELECT "date"`+trades+` AND "date" < ? ORDER BY "date" DESC LIMIT 1), ?)
		AND "date" <= COALESCE((SELECT "date"`+trades+` AND "date" > ? ORDER BY "date" LIMIT 1), ?)`,
		ticker, ticker, first, first, ticker, last, last)
	return days, err
}
