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

// tickerEdits is what a write does to one ticker's quotes.
type tickerEdits struct {
	// fields has, for each day that the write touches, the place in the request of one of its quotes.
	fields map[civil.Date]string
	// traded has the days of the trades that the write stores.
	traded []civil.Date
}

// warnOfGaps reports the long gaps in trading that have a written or deleted quote in or next to them.
func warnOfGaps(ctx context.Context, q store.Querier, batch *records.Batch) error {
	var p parser
	byTicker := map[string]*tickerEdits{}
	for _, edit := range Quotes.Edits(batch) {
		ticker := edit.Record.GetTicker()
		edits := byTicker[ticker]
		if edits == nil {
			edits = &tickerEdits{fields: map[civil.Date]string{}}
			byTicker[ticker] = edits
		}
		day := p.date(edit.Record.GetDate())
		edits.fields[day] = edit.Field
		if isTrade(edit) {
			edits.traded = append(edits.traded, day)
		}
	}
	for _, ticker := range slices.Sorted(maps.Keys(byTicker)) {
		if err := warnOfTickerGaps(ctx, q, batch, ticker, byTicker[ticker]); err != nil {
			return err
		}
	}
	return p.err
}

func warnOfTickerGaps(
	ctx context.Context, q store.Querier, batch *records.Batch, ticker string, edits *tickerEdits,
) error {
	touched := slices.Sorted(maps.Keys(edits.fields))
	first, last := touched[0], touched[len(touched)-1]
	days, err := untouchedTradingDays(ctx, q, batch, ticker, first.String(), last.String())
	if err != nil {
		return err
	}
	days = append(days, edits.traded...)
	slices.Sort(days)
	for _, gap := range market.GapsBetween(slices.Compact(days)) {
		// The warning goes to the first touched day that is in the gap or next to it.
		i, _ := slices.BinarySearch(touched, gap.From.AddDays(-1))
		if i < len(touched) && touched[i] <= gap.To.AddDays(1) {
			warning := market.GapWarning(ticker, gap)
			warning.Field = edits.fields[touched[i]]
			batch.Warnings = append(batch.Warnings, warning)
		}
	}
	return nil
}

func isTrade(edit records.Edit[*marketdatav1.Quote]) bool {
	return !edit.Removed && edit.Record.GetVolume() != "0"
}

// untouchedTradingDays returns the days of the stored trades that a write does not touch: from first
// to last, and the nearest on either side.
func untouchedTradingDays(
	ctx context.Context, q store.Querier, batch *records.Batch, ticker, first, last string,
) ([]civil.Date, error) {
	const trades = ` FROM quotes WHERE "ticker" = ? AND ` + traded
	const query = `SELECT "date", "venue"` + trades + `
		AND "date" >= COALESCE((SELECT "date"` + trades + ` AND "date" < ? ORDER BY "date" DESC LIMIT 1), ?)
		AND "date" <= COALESCE((SELECT "date"` + trades + ` AND "date" > ? ORDER BY "date" LIMIT 1), ?)`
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
	}, query, ticker, ticker, first, first, ticker, last, last)
	return days, err
}
