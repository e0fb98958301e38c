package tables

import (
	"context"
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/marketdata/internal/market"
)

// warnOfGaps reports the long gaps that a write's quotes border on or leave behind.
func warnOfGaps(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
	fields := map[string]map[string]string{} // by ticker and date
	for _, edit := range Quotes.Edits(batch) {
		ticker := edit.Record.GetTicker()
		if fields[ticker] == nil {
			fields[ticker] = map[string]string{}
		}
		fields[ticker][edit.Record.GetDate()] = edit.Field
	}
	for _, ticker := range slices.Sorted(maps.Keys(fields)) {
		written := slices.Sorted(maps.Keys(fields[ticker]))
		days, err := tradingDaysAround(ctx, tx.Querier, ticker, written[0], written[len(written)-1])
		if err != nil {
			return err
		}
		for _, gap := range market.GapsBetween(days) {
			i, _ := slices.BinarySearch(written, gap.From.AddDays(-1).String())
			if i < len(written) && written[i] <= gap.To.AddDays(1).String() {
				warning := market.GapWarning(ticker, gap)
				warning.Field = fields[ticker][written[i]]
				batch.Warnings = append(batch.Warnings, warning)
			}
		}
	}
	return nil
}

// tradingDaysAround returns the trading days from first to last, and the nearest on either side.
func tradingDaysAround(ctx context.Context, q store.Querier, ticker, first, last string) ([]civil.Date, error) {
	const dates = `"date" FROM quotes WHERE "ticker" = ? AND ` + traded
	texts, err := store.Column[string](ctx, q, `SELECT DISTINCT `+dates+`
		AND "date" >= COALESCE((SELECT `+dates+` AND "date" < ? ORDER BY "date" DESC LIMIT 1), ?)
		AND "date" <= COALESCE((SELECT `+dates+` AND "date" > ? ORDER BY "date" LIMIT 1), ?) ORDER BY "date"`,
		ticker, ticker, first, first, ticker, last, last)
	p, days := parser{err}, make([]civil.Date, len(texts))
	for i, text := range texts {
		days[i] = p.date(text)
	}
	return days, p.err
}
