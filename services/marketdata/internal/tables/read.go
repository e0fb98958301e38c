package tables

import (
	"cmp"
	"context"
	"slices"

	"github.com/tantieme/tantieme/internal/store"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
	"github.com/tantieme/tantieme/services/marketdata/internal/market"
)

// traded picks the quotes of trading days. Numbers are stored in their shortest form, so there is
// one way to write zero.
const traded = `"volume" <> '0'`

// ReadTrading returns the trades of a selection, with the share counts that bear on them.
func ReadTrading(ctx context.Context, q store.Querier, s market.Selection) (market.Trading, error) {
	trading := market.Trading{Selection: s}
	var p parser
	err := q.Each(ctx, func(row store.Scanner) error {
		var date, venue, closing, vwap, volume, turnover string
		if err := row.Scan(&date, &venue, &closing, &vwap, &volume, &turnover); err != nil {
			return err
		}
		if len(s.Venues) == 0 || slices.Contains(s.Venues, venue) {
			trading.Trades = append(trading.Trades, market.Trade{
				Date:     p.date(date),
				Venue:    venue,
				Close:    p.number(closing),
				Volume:   p.number(volume),
				VWAP:     p.optional(vwap),
				Turnover: p.optional(turnover),
			})
		}
		return p.err
	}, `SELECT "date", "venue", "close", "vwap", "volume", "turnover" FROM quotes
		WHERE "ticker" = ? AND "date" BETWEEN ? AND ? AND `+traded+` ORDER BY "date", "venue"`,
		s.Ticker, s.Window.From.String(), s.Window.To.String())
	if err != nil {
		return trading, err
	}
	counts, err := Shares.Select(ctx, q, `"ticker" = ? AND "from" <= ?`, s.Ticker, s.Window.To.String())
	if err != nil {
		return trading, err
	}
	for _, c := range counts {
		count := market.ShareCount{From: p.date(c.GetFrom()), Shares: p.number(c.GetCount())}
		trading.ShareCounts = append(trading.ShareCounts, count)
	}
	return trading, p.err
}

// IsQuoted reports whether a share has any quote in a window, on any venue and with or without volume.
func IsQuoted(ctx context.Context, q store.Querier, ticker string, w civil.Window) (bool, error) {
	const query = `SELECT "date" FROM quotes WHERE "ticker" = ? AND "date" BETWEEN ? AND ? LIMIT 1`
	days, err := store.Column[string](ctx, q, query, ticker, w.From.String(), w.To.String())
	return len(days) > 0, err
}

// ReadIndex returns a venue's index in a window.
func ReadIndex(ctx context.Context, q store.Querier, venue string, w civil.Window) (market.Index, error) {
	index := market.Index{Venue: venue, Window: w}
	var p parser
	err := q.Each(ctx, func(row store.Scanner) error {
		var date, value, turnover string
		if err := row.Scan(&date, &value, &turnover); err != nil {
			return err
		}
		day := market.IndexDay{Date: p.date(date), Value: p.number(value), Turnover: p.optional(turnover)}
		index.Days = append(index.Days, day)
		return p.err
	}, `SELECT "date", "value", "turnover" FROM indices WHERE "venue" = ? AND "date" BETWEEN ? AND ? ORDER BY "date"`,
		venue, w.From.String(), w.To.String())
	return index, err
}

// RateOn returns the rate in force on a day, without its etag, or nil.
func RateOn(ctx context.Context, q store.Querier, name string, day civil.Date) (*marketdatav1.Rate, error) {
	const latest = `WHERE "name" = ? AND "from" <= ? ORDER BY "from" DESC LIMIT 1`
	found, err := Rates.Query(ctx, q, latest, name, day.String())
	if len(found) == 0 {
		return nil, err
	}
	found[0].Etag = ""
	return found[0], err
}

// parser reads stored text, and keeps the first error.
type parser struct{ err error }

func (p *parser) date(text string) civil.Date {
	date, err := civil.Parse(text)
	p.err = cmp.Or(p.err, err)
	return date
}

func (p *parser) number(text string) exact.Number {
	n, err := exact.Parse(text)
	p.err = cmp.Or(p.err, err)
	return n
}

func (p *parser) optional(text string) market.Value {
	if text == "" {
		return market.Value{}
	}
	return market.Known(p.number(text))
}
