package feed

import (
	"cmp"
	"slices"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
)

// Options supplies what a file does not say.
type Options struct {
	Ticker, Venue string
	// Index says that a file which does not tell holds the venue's index, not a share.
	Index bool
	// Alone says that the options are for this one file, so that Venue replaces the one that the file implies.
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
	// rowsToHeader counts the rows that have a value, down to the header and including it.
	rowsToHeader int
	// cells has the place of each field in a row, or -1.
	cells  [fieldCount]int
	values *sheet.Values
	screen func(sheet.Row) bool
}

// rowsSearched is how far down a header may stand.
const rowsSearched = 8

// Detect returns nil for a sheet that is no vendor's. top is the sheet's first rows.
func Detect(s sheet.Sheet, top []sheet.Row, options Options) *Export {
	if stacked := unstack(s, top); stacked != nil {
		s = stacked
		top, _, _ = sheet.Top(stacked) // an error is met again, and reported, when the rows are read
	}
	for i, row := range top[:min(len(top), rowsSearched)] {
		var keys []string
		for _, cell := range row.Cells {
			keys = append(keys, notation.Key(cell.Text))
		}
		if slices.Contains(keys, "venue") { // a dossier's own table
			return nil
		}
		header := candidate{sheet: s, row: row, keys: keys}
		if i > 0 {
			header.above = top[i-1]
		}
		for _, f := range vendors().Formats {
			if !f.fits(header) {
				continue
			}
			var firstRow sheet.Row
			if i+1 < len(top) {
				firstRow = top[i+1]
			}
			e := &Export{sheet: s, format: f, options: options, header: row, rowsToHeader: i + 1}
			e.findColumns(keys)
			e.Index = !e.HasRates() && e.holdsIndex(keys, firstRow)
			e.values = e.newValues()
			return e
		}
	}
	return nil
}

func (e *Export) findColumns(keys []string) {
	for f, name := range fieldNames {
		e.cells[f] = -1
		if key := e.format.Columns[name]; key != "" {
			e.cells[f] = slices.Index(keys, key)
		}
	}
}

// holdsIndex tells an index from shares by the header and the first row below it, or else by the options.
func (e *Export) holdsIndex(keys []string, firstRow sheet.Row) bool {
	return isIndexTicker(e.tickerOf(firstRow)) ||
		slices.Contains(keys, "divisor") ||
		slices.Contains(indexBoards, e.cell(firstRow, board).Text) ||
		e.options.Index && !e.format.Daily
}

func (e *Export) newValues() *sheet.Values {
	style := e.options.Style
	if e.format.Decimal != "" {
		style.Decimal = e.format.Decimal
		style.PointByDefault = false
	}
	style.Dates = cmp.Or(e.format.Dates, style.Dates)
	numbers := []int{e.cells[closePrice], e.cells[volume], e.cells[ratePrice]}
	dates := []int{e.cells[date]}
	return sheet.NewValues(e.sheet, style, e.header.Number, numbers, dates)
}

// columnFields has the field that each column of a dossier's quotes or indices is read from.
var columnFields = map[string]field{
	"ticker":   ticker,
	"date":     date,
	"close":    closePrice,
	"value":    closePrice,
	"vwap":     vwap,
	"volume":   volume,
	"turnover": turnover,
}

// rateFields is columnFields for a dossier's rates.
var rateFields = map[string]field{"name": currency, "from": date, "value": ratePrice}

// Title returns what the file calls a column of quotes, indices or rates, or "".
func (e *Export) Title(column string) string {
	fields := columnFields
	if e.HasRates() {
		fields = rateFields
	}
	f, ok := fields[column]
	if !ok {
		return ""
	}
	return e.cell(e.header, f).Text
}

// Layout returns the sheet as the export reads it, its header, and the positions of the cells that are read.
func (e *Export) Layout() (s sheet.Sheet, header sheet.Row, positions []int) {
	return e.sheet, e.header, slices.DeleteFunc(slices.Clone(e.cells[:]), func(position int) bool { return position < 0 })
}

// Screened returns the export without the rows of data for which keep reports false.
func (e *Export) Screened(keep func(sheet.Row) bool) *Export {
	screened := *e
	screened.screen = keep
	return &screened
}

func (e *Export) cell(row sheet.Row, f field) sheet.Cell { return row.At(e.cells[f]) }

func (e *Export) has(f field) bool { return e.cells[f] >= 0 }
