// Package workdays knows which days are working days, and counts deadlines by them. A [Year] is one year of a
// calendar, which is shipped with the product (shipped.go), read from a file (xml.go) or got from the market-data
// service. [Calendar.After] in deadline.go counts a deadline.
package workdays

import (
	"maps"
	"slices"
	"time"

	"github.com/tantieme/tantieme/internal/parse"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Year is one year of a calendar: Monday to Friday, with exceptions.
type Year struct {
	Number int
	// Guessed says that nobody has published the year, so it has only weekends and fixed holidays.
	Guessed bool
	// exceptions holds the weekdays that are off, and the Saturdays and Sundays that are worked.
	exceptions map[civil.Date]bool
}

func isWeekend(d civil.Date) bool { return d.Weekday() == time.Saturday || d.Weekday() == time.Sunday }

// Working reports whether a day of the year is a working day.
func (y *Year) Working(d civil.Date) bool {
	if y.exceptions[d] {
		return isWeekend(d)
	}
	return !isWeekend(d)
}

// Set makes a day a working day or a day off.
func (y *Year) Set(d civil.Date, working bool) {
	if y.exceptions == nil {
		y.exceptions = map[civil.Date]bool{}
	}
	usuallyWorking := !isWeekend(d)
	if working == usuallyWorking {
		delete(y.exceptions, d)
	} else {
		y.exceptions[d] = true
	}
}

// Proto returns the year for the API, without its source.
func (y *Year) Proto(id string) *marketdatav1.Calendar {
	c := &marketdatav1.Calendar{Id: id, Year: int32(y.Number)}
	days := civil.Year(y.Number)
	for d := days.From; d <= days.To; d++ {
		if y.Working(d) {
			c.WorkingDayCount++
		}
	}
	for _, d := range slices.Sorted(maps.Keys(y.exceptions)) {
		if isWeekend(d) {
			c.WorkingWeekends = append(c.WorkingWeekends, d.String())
		} else {
			c.DaysOff = append(c.DaysOff, d.String())
		}
	}
	return c
}

// FromProto reads a year that the market-data service returned.
func FromProto(c *marketdatav1.Calendar) (*Year, error) {
	y := &Year{
		Number:  int(c.GetYear()),
		Guessed: c.GetSource() == marketdatav1.CalendarSource_CALENDAR_SOURCE_GUESSED,
	}
	if err := y.setAll(c.GetDaysOff(), false); err != nil {
		return nil, err
	}
	if err := y.setAll(c.GetWorkingWeekends(), true); err != nil {
		return nil, err
	}
	return y, nil
}

// setAll is Set for dates in text.
func (y *Year) setAll(dates []string, working bool) error {
	for _, text := range dates {
		d, err := parse.Date(text)
		if err != nil {
			return err
		}
		y.Set(d, working)
	}
	return nil
}
