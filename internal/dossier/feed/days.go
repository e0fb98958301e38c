package feed

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/pkg/civil"
)

// checkInterval refuses a bar that says it is not a day's.
func (p *pass) checkInterval(row sheet.Row) {
	const advice = "; download daily ones"
	switch code := strings.ToUpper(p.cell(row, interval).Text); {
	case code == "D":
	case code == "M":
		p.stop(row, interval, "has monthly bars"+advice)
	case code == "W":
		p.stop(row, interval, "has weekly bars"+advice)
	case code == "0":
		p.stop(row, interval, "has single trades, not daily bars"+advice)
	case p.has(interval) && (code == "" || strings.Trim(code, "0123456789") != ""):
		p.stop(row, interval, "%.10q is not D, which marks daily bars", code)
	case code != "":
		p.stop(row, interval, "has intraday bars of %.10s minutes"+advice, code)
	case strings.Trim(p.cell(row, clock).Text, "0:") != "":
		p.stop(row, clock, "has intraday bars, as the time of day shows"+advice)
	case notation.HasTime(p.cell(row, date).Text):
		p.stop(row, date, "has intraday bars, as the time of day shows"+advice)
	}
}

// checkSpacing tells daily bars from longer ones in a file that does not say. The last bar of a
// monthly file may be a day old, so it goes by the middle gap and not the shortest.
func (p *pass) checkSpacing() {
	for _, id := range slices.Sorted(maps.Keys(p.days)) {
		days := slices.Compact(slices.Sorted(slices.Values(p.days[id])))
		if len(days) == 1 {
			p.note(Note{Cause: "has one day, which does not show whether its bars are daily"})
			continue
		}
		var gaps []int
		for i := 1; i < len(days); i++ {
			gaps = append(gaps, int(days[i]-days[i-1]))
		}
		slices.Sort(gaps)
		if usual := gaps[len(gaps)/2]; usual > 5 {
			bars := "weekly"
			if usual > 20 {
				bars = "monthly"
			}
			p.stop(sheet.Row{}, wholeRow, "has %s bars, as its rows are some %d days apart; download daily ones, "+
				"or if the share trades that seldom, put the rows in the table quotes", bars, usual)
			return
		}
	}
}

func (p *pass) day(row sheet.Row) (civil.Date, bool) {
	cell := p.cell(row, date)
	if text, ok := p.sixDigits(cell); ok {
		order := p.compactOrder()
		day, valid := compactDate(text, order)
		if order == "" {
			p.stop(row, date, "%s may start with the year or with the day, and the rest of the file does not settle it; pass --dates ymd or --dates dmy", text)
		} else if !valid {
			p.fail(row, date, "%s is not a date in the order of the others", text)
		}
		return day, valid
	}
	day, err := p.values.Date(cell)
	if err != nil {
		p.fail(row, date, "%v", err)
	}
	return day, err == nil
}

// sixDigits returns a date that Finam wrote as 151201, with the zeros that a spreadsheet drops.
func (p *pass) sixDigits(cell sheet.Cell) (string, bool) {
	if p.format.prefix == "" || len(cell.Text) < 3 || len(cell.Text) > 6 || strings.Trim(cell.Text, "0123456789") != "" {
		return "", false
	}
	return strings.Repeat("0", 6-len(cell.Text)) + cell.Text, true
}

// compactDates is the order of a file's six-digit dates, once it has been looked for.
type compactDates struct {
	known bool
	order notation.Order
}

// compactOrder picks the order under which most rows are days that follow one another closely.
func (p *pass) compactOrder() notation.Order {
	if p.compact.known {
		return p.compact.order
	}
	orders := [2]notation.Order{notation.YearFirst, notation.DayFirst}
	var last [2]civil.Date
	var score [2]int
	for row := range sheet.Readable(p.sheet) {
		text, _ := p.sixDigits(p.cell(row, date))
		for i, order := range orders {
			if day, valid := compactDate(text, order); valid {
				score[i]++
				if gap := day - last[i]; gap != 0 && max(gap, -gap) <= 14 {
					score[i]++
				}
				last[i] = day
			}
		}
	}
	switch p.compact.known = true; {
	case score[0] > score[1]:
		p.compact.order = orders[0]
	case score[1] > score[0]:
		p.compact.order = orders[1]
	case slices.Contains(orders[:], p.options.Style.Dates):
		p.compact.order = p.options.Style.Dates
	}
	return p.compact.order
}

func compactDate(text string, order notation.Order) (civil.Date, bool) {
	if len(text) != 6 || order == "" {
		return 0, false
	}
	year, day := text[:2], text[4:]
	if order == notation.DayFirst {
		year, day = day, year
	}
	m, _ := strconv.Atoi(text[2:4]) // they are digits
	d, _ := strconv.Atoi(day)
	return notation.On(notation.Year(year), m, d)
}
