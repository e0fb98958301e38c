// Package feed reads daily prices from the files that exchanges and data vendors give out.
package feed

import (
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
)

// field is something that a vendor's file may have a column for.
type field int

const (
	ticker field = iota
	date
	closing
	vwap
	volume
	turnover
	// official is the exchange's own closing price, for a day whose last trade is not given.
	official
	board
	session
	currency
	interval
	clock
	fields

	wholeRow field = -1
)

// format is one vendor's layout. Titles are compared by notation.Key.
type format struct {
	name string
	// marks are the titles by which it is known, and prefix is how the first of them starts.
	marks  []string
	prefix string
	titles map[field]string
	// decimal settles what a file leaves open.
	decimal notation.Mark
	// iss says that it is a reply of the Moscow Exchange, with its blocks and ungrouped numbers.
	iss bool
	// daily says that the vendor has no other bars in this layout.
	daily bool
	// refusal is why it is never read.
	refusal string
}

var formats = []format{
	{
		name: "the Moscow Exchange", marks: []string{"secid", "tradedate"}, iss: true, daily: true,
		titles: map[field]string{
			ticker: "secid", date: "tradedate", closing: "close", vwap: "waprice", volume: "volume", turnover: "value",
			official: "legalcloseprice", board: "boardid", session: "tradingsession", currency: "currencyid",
		},
	},
	{
		name: "the Moscow Exchange", marks: []string{"begin", "end", "close", "value"}, iss: true,
		titles: map[field]string{date: "begin", closing: "close", volume: "volume", turnover: "value"},
	},
	{
		name: "Finam", marks: []string{"date"}, prefix: "<",
		titles: map[field]string{ticker: "ticker", date: "date", closing: "close", volume: "vol", interval: "per", clock: "time"},
	},
	{
		name: "Yahoo Finance", marks: []string{"date", "adjclose"},
		titles: map[field]string{date: "date", closing: "close", volume: "volume"},
	},
	{
		name: "Yahoo Finance", marks: []string{"datetime", "close"},
		refusal: "has intraday bars, as its column Datetime shows; download daily ones",
	},
	{
		name: "Yahoo Finance", marks: []string{"date", "close", "dividends", "stocksplits"},
		refusal: "has prices adjusted for dividends, since it has no column Adj Close beside Close; download it without adjustment",
	},
	{
		name: "Investing.com", marks: []string{"date", "price", "change"}, decimal: notation.Point,
		titles: map[field]string{date: "date", closing: "price", volume: "vol"},
	},
	{
		name: "Investing.com", marks: []string{"дата", "цена", "изм"}, decimal: notation.Comma,
		titles: map[field]string{date: "дата", closing: "цена", volume: "объем"},
	},
	// Any other table of bars has to show by its dates that they are daily.
	{
		name: "a vendor", marks: []string{"date", "open", "high", "low", "close"},
		titles: map[field]string{
			ticker: "ticker", date: "date", closing: "close", vwap: "vwap", volume: "volume", turnover: "turnover", interval: "per", clock: "time",
		},
	},
}

// Options supplies what a file does not say.
type Options struct {
	Ticker, Venue string
	// Index says that a file which does not tell holds the venue's index, not a share.
	Index bool
	// Alone says that the options are for this one file, so that Venue replaces the one it implies.
	Alone bool
	Style notation.Style
}

// Export is a vendor's file.
type Export struct {
	// Index says that it holds a venue's index, not shares.
	Index bool

	sheet   sheet.Sheet
	format  format
	options Options
	header  sheet.Row
	// skip counts the rows down to the header, and cells has the place of each field, or -1.
	skip   int
	cells  [fields]int
	values *sheet.Values
}

// Detect returns nil for a sheet that is no vendor's. Top is the sheet's first rows.
func Detect(s sheet.Sheet, top []sheet.Row, options Options) *Export {
	for i, row := range top[:min(len(top), 8)] {
		var keys []string
		for _, cell := range row.Cells {
			keys = append(keys, notation.Key(cell.Text))
		}
		if slices.Contains(keys, "venue") { // a dossier's own table
			return nil
		}
		for _, f := range formats {
			lacks := func(mark string) bool { return !slices.Contains(keys, mark) }
			if !slices.ContainsFunc(f.marks, lacks) && strings.HasPrefix(row.Cells[slices.Index(keys, f.marks[0])].Text, f.prefix) {
				e := &Export{sheet: s, format: f, options: options, header: row, skip: i + 1}
				e.examine(keys, append(top[i+1:len(top):len(top)], sheet.Row{})[0])
				return e
			}
		}
	}
	return nil
}

func (e *Export) examine(keys []string, first sheet.Row) {
	for f := range fields {
		if e.cells[f] = -1; e.format.titles[f] != "" {
			e.cells[f] = slices.Index(keys, e.format.titles[f])
		}
	}
	e.Index = indexVenues[e.tickerOf(first)] != "" || slices.Contains(keys, "divisor") || slices.Contains(indexBoards, e.cell(first, board).Text) ||
		e.options.Index && !e.format.daily
	style := e.options.Style
	if e.format.decimal != "" {
		style.Decimal, style.PointByDefault = e.format.decimal, false
	}
	e.values = sheet.NewValues(e.sheet, style, e.header.Number, []int{e.cells[closing], e.cells[volume]}, []int{e.cells[date]})
}

// Title returns what the file calls a column of quotes or indices, or "".
func (e *Export) Title(column string) string {
	f, ok := map[string]field{
		"ticker": ticker, "date": date, "close": closing, "value": closing, "vwap": vwap, "volume": volume, "turnover": turnover,
	}[column]
	if !ok {
		return ""
	}
	return e.cell(e.header, f).Text
}

func (e *Export) cell(row sheet.Row, f field) sheet.Cell { return row.At(e.cells[f]) }

func (e *Export) has(f field) bool { return e.cells[f] >= 0 }
