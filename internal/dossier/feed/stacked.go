package feed

import (
	"iter"
	"slices"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
)

// stackedSheet is a table that yfinance saved through pandas. It has a column for each field of each ticker,
// under a header of two or three rows:
//
//	Price,Close,Close,Volume,Volume
//	Ticker,ACME,BETA,ACME,BETA
//	Date,,,,
//
// Its Rows are those of an ordinary table, with one header and a row for each ticker and day.
type stackedSheet struct {
	sheet.Sheet
	// header has the ticker, the date and then the fields.
	header sheet.Row
	// lastHeaderRow is the number of the file's last row above the data, and width the length of its first.
	lastHeaderRow, width int
	datePosition         int
	tickers              []string
	// places has the position in the file of each ticker's fields.
	places map[tickerField]int
}

type tickerField struct{ ticker, field string }

// unstack returns nil for a sheet that does not start with such a header.
func unstack(s sheet.Sheet, top []sheet.Row) *stackedSheet {
	if len(top) < 2 {
		return nil
	}
	fields, tickers := top[0], top[1]
	if indexOfKey(fields, "close") < 0 {
		fields, tickers = tickers, fields
	}
	if !areStacked(fields, tickers) {
		return nil
	}

	stacked := &stackedSheet{Sheet: s, lastHeaderRow: top[1].Number, width: len(top[0].Cells), places: map[tickerField]int{}}
	dateTitle := sheet.Cell{Text: "Date"}
	if position := datePosition(fields); position >= 0 { // the dates were made an ordinary column
		stacked.datePosition = position
		dateTitle = fields.At(position)
	} else if len(top) > 2 && datePosition(top[2]) == 0 {
		stacked.lastHeaderRow = top[2].Number
		dateTitle = top[2].At(0)
	}
	stacked.header = sheet.Row{Number: fields.Number, Cells: []sheet.Cell{{Text: "Ticker"}, dateTitle}}
	stacked.findPlaces(fields, tickers)
	return stacked
}

// areStacked reports whether two rows are the fields and the tickers. They are known by their labels, or where
// those were left out by the empty cell under the date's title.
func areStacked(fields, tickers sheet.Row) bool {
	closeTicker := tickers.At(indexOfKey(fields, "close"))
	if indexOfKey(fields, "close") < 0 || closeTicker.Text == "" && !closeTicker.Merged {
		return false
	}
	if indexOfKey(fields, "price") == 0 && indexOfKey(tickers, "ticker") == 0 {
		return true
	}
	filled := tickers.Filled()
	isWord := func(c sheet.Cell) bool { return !notation.IsNumber(c.Text) && c.Text == filled[0].Text }
	sameTicker := len(filled) > 2 && !slices.ContainsFunc(filled, func(c sheet.Cell) bool { return !isWord(c) })
	return datePosition(fields) == 0 && tickers.At(0).Text == "" && tickers.Number > fields.Number && sameTicker
}

func indexOfKey(row sheet.Row, key string) int {
	return slices.IndexFunc(row.Cells, func(c sheet.Cell) bool { return notation.Key(c.Text) == key })
}

func datePosition(row sheet.Row) int {
	return max(indexOfKey(row, "date"), indexOfKey(row, "datetime"))
}

func (s *stackedSheet) findPlaces(fields, tickers sheet.Row) {
	for position := s.datePosition + 1; position < max(len(fields.Cells), len(tickers.Cells)); position++ {
		place := tickerField{ticker: spanningText(tickers, position), field: spanningText(fields, position)}
		if place.ticker == "" || place.field == "" {
			continue
		}
		s.places[place] = position
		if !slices.Contains(s.tickers, place.ticker) {
			s.tickers = append(s.tickers, place.ticker)
		}
		if title := (sheet.Cell{Text: place.field}); !slices.Contains(s.header.Cells, title) {
			s.header.Cells = append(s.header.Cells, title)
		}
	}
}

// spanningText returns the text over a position. In a workbook, pandas merges equal titles that are side by side.
func spanningText(row sheet.Row, position int) string {
	for row.At(position).Merged && row.At(position).Text == "" {
		position--
	}
	return row.At(position).Text
}

func (s *stackedSheet) Rows() iter.Seq2[sheet.Row, error] {
	return func(yield func(sheet.Row, error) bool) {
		if !yield(s.header, nil) {
			return
		}
		for row, err := range s.Sheet.Rows() {
			if err == nil && row.Number <= s.lastHeaderRow {
				continue
			}
			if err == nil && s.Form().Separator != 0 && len(row.Cells) != s.width {
				err = raggedRowError(s.width, row)
			}
			if err != nil {
				yield(row, err)
				return
			}
			for _, ticker := range s.tickers {
				if !yield(s.rowOf(ticker, row), nil) {
					return
				}
			}
		}
	}
}

// rowOf returns one ticker's part of a row.
func (s *stackedSheet) rowOf(ticker string, row sheet.Row) sheet.Row {
	day := row.At(s.datePosition)
	cells := []sheet.Cell{{Text: ticker, Struck: day.Struck}, day}
	for _, title := range s.header.Cells[len(cells):] {
		position, ok := s.places[tickerField{ticker: ticker, field: title.Text}]
		if !ok {
			position = -1
		}
		cells = append(cells, row.At(position))
	}
	row.Cells = cells
	return row
}
