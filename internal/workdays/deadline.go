package workdays

import (
	"slices"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
)

// ErrTooLate is returned for a deadline past the last date there is.
var ErrTooLate = phrase.NewError("workdays.too_late")

// Term is a length of time. Its parts are counted in the order of the fields.
type Term struct {
	Months, Days, WorkingDays int
	// RollsBack moves an end that is no working day to the one before it, and not to the next.
	RollsBack bool
}

// Calendar counts deadlines. It loads each year once, and serves one goroutine.
type Calendar struct {
	load  func(year int) (*Year, error)
	years map[int]*Year
}

// New returns a calendar over a source of years.
func New(load func(year int) (*Year, error)) *Calendar {
	return &Calendar{load: load, years: map[int]*Year{}}
}

// Deadline is the last day of a term.
type Deadline struct {
	Day civil.Date
	// Guessed lists the years without a published calendar that it rests on.
	Guessed []int
}

// After returns the last day of a term that runs from an event, as articles 191 to 193 of the
// Russian Civil Code count it. The term starts on the next day; a month ends on the same day number,
// or on the month's last day; and an end that is no working day moves to the next one, unless the term rolls back.
//
// A nil calendar moves nothing, and takes every day as a working day.
func (c *Calendar) After(event civil.Date, term Term) (Deadline, error) {
	end := Deadline{Day: event.AddMonths(term.Months).AddDays(term.Days)}
	for range term.WorkingDays {
		end.Day++
		if err := c.skipDaysOff(&end, forward); err != nil {
			return end, err
		}
	}
	step := forward
	if term.RollsBack {
		step = back
	}
	err := c.skipDaysOff(&end, step)
	return end, err
}

// The steps by which a deadline moves.
const (
	forward = 1
	back    = -1
)

// skipDaysOff moves a deadline by steps to the first working day, unless it is on one already.
func (c *Calendar) skipDaysOff(end *Deadline, step int) error {
	for ; end.Day <= civil.Latest; end.Day += civil.Date(step) {
		if c == nil || step == back && end.Day <= civil.Earliest {
			return nil
		}
		y, err := c.year(end.Day.Year())
		if err != nil {
			return err
		}
		if y.Guessed && !slices.Contains(end.Guessed, y.Number) {
			end.Guessed = append(end.Guessed, y.Number)
		}
		if y.Working(end.Day) {
			return nil
		}
	}
	return ErrTooLate
}

// year returns a year, which it loads on first use.
func (c *Calendar) year(number int) (*Year, error) {
	if y := c.years[number]; y != nil {
		return y, nil
	}
	y, err := c.load(number)
	if err != nil {
		return nil, err
	}
	c.years[y.Number] = y
	return y, nil
}
