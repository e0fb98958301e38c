package feed

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
)

// day reads a row's date, and reports whether it could be read.
func (r *reader) day(row sheet.Row) (civil.Date, bool) {
	cell := r.cell(row, date)
	text, isCompact := r.sixDigits(cell)
	if !isCompact {
		day, err := r.values.Date(cell)
		if err != nil {
			r.fail(row, date, err)
		}
		return day, err == nil && r.checkDateForm(row, cell)
	}

	if !r.compactOrderSought {
		r.compactOrderSought = true
		r.compactOrder = r.findCompactOrder()
	}
	if r.compactOrder == "" {
		r.stop(row, date, phrase.FormatError("feed.ambiguous_date", phrase.Args{"Text": text}))
		return 0, false
	}
	day, valid := compactDate(text, r.compactOrder)
	if !valid {
		r.fail(row, date, phrase.FormatError("feed.odd_date", phrase.Args{"Text": text}))
	}
	return day, valid
}

// checkDateForm refuses American dates of which only some have slashes. A spreadsheet that puts the day first
// has then turned 05/06/2020 into 5 June, and left 05/22/2020 as it was.
func (r *reader) checkDateForm(row sheet.Row, cell sheet.Cell) bool {
	r.firstDate = cmp.Or(r.firstDate, cell.Text)
	if r.format.Dates != notation.MonthFirst || strings.Contains(cell.Text, "/") == strings.Contains(r.firstDate, "/") {
		return true
	}
	r.stop(row, date, phrase.FormatError("feed.mixed_dates", phrase.Args{"Text": cell.Text, "First": r.firstDate}))
	return false
}

// sixDigits returns a date that Finam wrote as 151201, with any leading zeros that a spreadsheet has dropped.
func (r *reader) sixDigits(cell sheet.Cell) (string, bool) {
	isFinam := r.format.Prefix != ""
	if !isFinam || len(cell.Text) < 3 || len(cell.Text) > 6 || strings.Trim(cell.Text, "0123456789") != "" {
		return "", false
	}
	return strings.Repeat("0", 6-len(cell.Text)) + cell.Text, true
}

// findCompactOrder picks the order under which most of the six-digit dates are days that follow one another
// closely. A tie is settled by the options, or else the result is "".
func (r *reader) findCompactOrder() notation.Order {
	yearFirst := orderScore{order: notation.YearFirst}
	dayFirst := orderScore{order: notation.DayFirst}
	for row := range sheet.Readable(r.sheet) {
		text, _ := r.sixDigits(r.cell(row, date))
		yearFirst.add(text)
		dayFirst.add(text)
	}

	chosen := r.options.Style.Dates
	switch {
	case yearFirst.points > dayFirst.points:
		return notation.YearFirst
	case dayFirst.points > yearFirst.points:
		return notation.DayFirst
	case chosen == notation.YearFirst || chosen == notation.DayFirst:
		return chosen
	}
	return ""
}

// orderScore is how well a file's dates read in one order. A date scores a point if the calendar has it,
// and another if it is within two weeks of the date before.
type orderScore struct {
	order    notation.Order
	points   int
	previous civil.Date
}

func (s *orderScore) add(text string) {
	day, valid := compactDate(text, s.order)
	if !valid {
		return
	}
	s.points++
	if gap := day - s.previous; gap != 0 && max(gap, -gap) <= 14 {
		s.points++
	}
	s.previous = day
}

// compactDate reads six digits, and reports whether the calendar has that day.
func compactDate(text string, order notation.Order) (civil.Date, bool) {
	if len(text) != 6 {
		return 0, false
	}
	year, day := text[:2], text[4:]
	if order == notation.DayFirst {
		year, day = day, year
	}
	monthNumber, _ := strconv.Atoi(text[2:4]) // they are digits
	dayNumber, _ := strconv.Atoi(day)
	return notation.On(notation.Year(year), monthNumber, dayNumber)
}
