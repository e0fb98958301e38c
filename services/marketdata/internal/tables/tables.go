// Package tables stores market data. Start at tables.go, which defines the kinds of record. read.go
// reads them for package market, and gaps.go warns of missing quotes on a write. Published averages
// and calendars have a file each.
package tables

import (
	"embed"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
)

// Migrations holds the schema.
//
//go:embed migrations
var Migrations embed.FS

// NewBook returns the service's tables in a database.
func NewBook(db *store.DB) *records.Book {
	return &records.Book{
		DB:     db,
		Kinds:  []*records.Kind{Quotes.Kind, Shares.Kind, Indices.Kind, Rates.Kind},
		Advise: warnOfGaps,
	}
}

// Quotes holds a row for each share, day and venue.
var Quotes = records.Define(records.Spec[*marketdatav1.Quote]{
	Name: "quotes", Key: []string{"ticker", "date", "venue"},
	Check: func(q *marketdatav1.Quote, f *check.Fields) {
		f.ID("ticker", q.GetTicker())
		f.ID("venue", q.GetVenue())
		f.Date("date", q.GetDate())
		// Exchanges print zeros or blanks for a day without trades.
		prices := check.NotNegative
		if f.Number("volume", &q.Volume, check.NotNegative).Sign() > 0 {
			prices = check.Positive
			f.Required("close", q.GetClose())
		}
		f.OptionalNumber("close", &q.Close, prices)
		f.OptionalNumber("vwap", &q.Vwap, prices)
		f.OptionalNumber("turnover", &q.Turnover, prices)
	},
	Scope: func(q *marketdatav1.Quote) records.Scope { return tickerScope(q.GetTicker()) },
})

// Shares holds the counts of shares issued.
var Shares = records.Define(records.Spec[*marketdatav1.ShareCount]{
	Name: "shares", Key: []string{"ticker", "from"},
	Check: func(s *marketdatav1.ShareCount, f *check.Fields) {
		f.ID("ticker", s.GetTicker())
		f.Date("from", s.GetFrom())
		f.Number("count", &s.Count, check.Positive)
	},
	Scope: func(s *marketdatav1.ShareCount) records.Scope { return tickerScope(s.GetTicker()) },
})

// Indices holds a row for each venue and day.
var Indices = records.Define(records.Spec[*marketdatav1.IndexValue]{
	Name: "indices", Key: []string{"venue", "date"},
	Check: func(i *marketdatav1.IndexValue, f *check.Fields) {
		f.ID("venue", i.GetVenue())
		f.Date("date", i.GetDate())
		f.Number("value", &i.Value, check.Positive)
		f.OptionalNumber("turnover", &i.Turnover, check.NotNegative)
	},
	Scope: func(i *marketdatav1.IndexValue) records.Scope {
		return records.Scope{Subject: i.GetVenue(), Topic: wire.IndexTopic(i.GetVenue())}
	},
})

// Rates holds dated reference values.
var Rates = records.Define(records.Spec[*marketdatav1.Rate]{
	Name: "rates", Key: []string{"name", "from"},
	Check: func(r *marketdatav1.Rate, f *check.Fields) {
		f.Name("name", r.GetName())
		f.Date("from", r.GetFrom())
		f.Number("value", &r.Value, check.Signed)
	},
	Scope: func(r *marketdatav1.Rate) records.Scope {
		return records.Scope{Subject: r.GetName(), Topic: wire.RateTopic(r.GetName())}
	},
})

func tickerScope(ticker string) records.Scope {
	return records.Scope{Subject: ticker, Topic: wire.TickerTopic(ticker)}
}
