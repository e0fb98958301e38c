package feed

import (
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
}

// Detect returns nil for a sheet that is no vendor's. top is the sheet's first rows.
func Detect(s sheet.Sheet, top []sheet.Row, options Options) *Export {
	const rowsSearched = 8
	for i, row := range top[:min(len(top), rowsSearched)] {
		var keys []string
		for _, cell := range row.Cells {
			keys = append(keys, notation.Key(cell.Text))
		}
		if slices.Contains(keys, "venue") { // a dossier's own table
			return nil
		}
		for _, f := range vendors().Formats {
			if !f.fits(row, keys) {
				continue
			}
			var firstRow sheet.Row
			if i+1 < len(top) {
				firstRow = top[i+1]
			}
			e := &Export{sheet: s, format: f, options: options, header: row, rowsToHeader: i + 1}
			e.findColumns(keys)
			e.Index = e.holdsIndex(keys, firstRow)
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
	return indexVenues[e.tickerOf(firstRow)] != "" ||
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
	numbers := []int{e.cells[closePrice], e.cells[volume]}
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

// Title returns what the file calls a column of quotes or indices, or "".
func (e *Export) Title(column string) string {
	f, ok := columnFields[column]
	if !ok {
		return ""
	}
	return e.cell(e.header, f).Text
}

func (e *Export) cell(row sheet.Row, f field) sheet.Cell { return row.At(e.cells[f]) }

func (e *Export) has(f field) bool { return e.cells[f] >= 0 }
