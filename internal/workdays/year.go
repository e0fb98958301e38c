// Package workdays knows which days are working days, and counts deadlines by them.
package workdays

import (
	"maps"
	"slices"
	"time"

	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Year is one year of a calendar: Monday to Friday, with exceptions.
type Year struct {
	Number int
	// Guessed says that nobody has published the year, so it has only weekends and fixed holidays.
	Guessed    bool
	exceptions map[civil.Date]bool
}

func weekend(d civil.Date) bool { return d.Weekday() == time.Saturday || d.Weekday() == time.Sunday }

// Working reports whether a day of the year is a working day.
func (y *Year) Working(d civil.Date) bool { return weekend(d) == y.exceptions[d] }

// Set makes a day a working day or a day off.
func (y *Year) Set(d civil.Date, working bool) {
	if y.exceptions == nil {
		y.exceptions = map[civil.Date]bool{}
	}
	if delete(y.exceptions, d); weekend(d) == working {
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
		if weekend(d) {
			c.WorkingWeekends = append(c.WorkingWeekends, d.String())
		} else {
			c.DaysOff = append(c.DaysOff, d.String())
		}
	}
	return c
}

// FromProto reads a year that the market-data service returned.
func FromProto(c *marketdatav1.Calendar) (*Year, error) {
	y := &Year{Number: int(c.GetYear()), Guessed: c.GetSource() == marketdatav1.CalendarSource_CALENDAR_SOURCE_GUESSED}
	for working, days := range map[bool][]string{false: c.GetDaysOff(), true: c.GetWorkingWeekends()} {
		for _, text := range days {
			d, err := civil.Parse(text)
			if err != nil {
				return nil, err
			}
			y.Set(d, working)
		}
	}
	return y, nil
}
