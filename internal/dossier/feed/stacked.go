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
	// lastHeaderRow is the number of the file's last row above the data, and width the length of its header.
	lastHeaderRow, width int
	datePosition         int
	tickers              []string
	// places has the position in the file of each ticker's fields.
	places map[tickerField]int
}

type tickerField struct{ ticker, field string }

// unstack returns nil for a sheet that has no such header among its top rows.
func unstack(s sheet.Sheet, top []sheet.Row) *stackedSheet {
	for i := 0; i+1 < min(len(top), rowsSearched); i++ {
		switch {
		case areStacked(top[i], top[i+1]):
			return newStackedSheet(s, top[i], top[i+1], top[i+2:])
		case areStacked(top[i+1], top[i]):
			return newStackedSheet(s, top[i+1], top[i], top[i+2:])
		}
	}
	return nil
}

func newStackedSheet(s sheet.Sheet, fields, tickers sheet.Row, below []sheet.Row) *stackedSheet {
	stacked := &stackedSheet{
		Sheet:         s,
		lastHeaderRow: max(fields.Number, tickers.Number),
		width:         len(fields.Cells),
		datePosition:  indexOfKey(fields, "price"),
		places:        map[tickerField]int{},
	}
	dateTitle := sheet.Cell{Text: "Date"}
	switch {
	case datePosition(fields) >= 0: // the dates were made an ordinary column
		stacked.datePosition = datePosition(fields)
		dateTitle = fields.At(stacked.datePosition)
	case len(below) > 0 && datePosition(below[0]) == stacked.datePosition:
		stacked.lastHeaderRow = below[0].Number
		dateTitle = below[0].At(stacked.datePosition)
	}
	stacked.header = sheet.Row{Number: fields.Number, Cells: []sheet.Cell{{Text: "Ticker"}, dateTitle}}
	stacked.findPlaces(fields, tickers)
	return stacked
}

// areStacked reports whether two rows are the fields and the tickers. They are known by their labels. Where
// those were left out, one ticker stands under each title but the date's.
func areStacked(fields, tickers sheet.Row) bool {
	if indexOfKey(fields, "close") < 0 {
		return false
	}
	if label := indexOfKey(fields, "price"); label >= 0 && label == indexOfKey(tickers, "ticker") {
		return true
	}
	if datePosition(fields) != 0 || tickers.At(0).Text != "" || tickers.Number < fields.Number {
		return false
	}
	names := slices.Compact(sheet.Row{Cells: tickers.Cells[1:]}.Texts())
	return len(names) == 1 && names[0] != "" && !notation.IsNumber(names[0]) && !notation.IsDash(names[0])
}

func indexOfKey(row sheet.Row, key string) int {
	return slices.IndexFunc(row.Cells, func(c sheet.Cell) bool { return notation.Key(c.Text) == key })
}

func datePosition(row sheet.Row) int {
	return max(indexOfKey(row, "date"), indexOfKey(row, "datetime"))
}

func (s *stackedSheet) findPlaces(fields, tickers sheet.Row) {
	label := indexOfKey(fields, "price")
	for position := range max(len(fields.Cells), len(tickers.Cells)) {
		place := tickerField{ticker: spanningText(tickers, position), field: spanningText(fields, position)}
		if position == label || position == s.datePosition || place.ticker == "" || place.field == "" {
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
