package formula

import (
	"slices"
	"time"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
)

// maxShift is the most days, months or years that a date can be moved by.
const maxShift = 100_000

// calendarUnit is a calendar month, quarter or year. Its value is its length in months.
type calendarUnit int

const (
	calendarMonth   calendarUnit = 1
	calendarQuarter calendarUnit = 3
	calendarYear    calendarUnit = 12
)

// calendarFunctions lists the built-in functions on dates and windows.
func calendarFunctions() []*Symbol {
	date := Takes(DateType)
	window := Takes(WindowType)
	functions := []*Symbol{
		{Name: "date", Params: Takes(NumberType, NumberType, NumberType), Result: DateType, call: makeDate},
		{Name: "window", Params: Takes(DateType, DateType), Result: WindowType, call: makeWindow, showArgs: true},
		{Name: "overlap", Params: Takes(WindowType, WindowType), Result: WindowType, call: overlap},
		{Name: "year", Params: Takes(NumberType), Result: WindowType, call: yearByNumber},
		{Name: "year", Params: date, Result: WindowType, call: unitOfDate(calendarYear)},
		{Name: "quarter", Params: date, Result: WindowType, call: unitOfDate(calendarQuarter)},
		{Name: "month", Params: date, Result: WindowType, call: unitOfDate(calendarMonth)},
		{Name: "days", Params: window, Result: ListOf(DateType), call: daysOfWindow},
		{Name: "months", Params: window, Result: ListOf(WindowType), call: unitsOfWindow(calendarMonth)},
		{Name: "quarters", Params: window, Result: ListOf(WindowType), call: unitsOfWindow(calendarQuarter)},
		{Name: "years", Params: window, Result: ListOf(NumberType), call: unitsOfWindow(calendarYear)},
	}
	return slices.Concat(
		functions,
		shiftFunctions("add_days", civil.Date.AddDays),
		shiftFunctions("add_months", civil.Date.AddMonths),
		shiftFunctions("add_years", func(d civil.Date, years int) civil.Date { return d.AddMonths(12 * years) }),
	)
}

func makeDate(_ *Run, args []Value) (Value, error) {
	year, yearErr := Year(args[0])
	month, monthErr := wholeNumber(args[1], phrase.ID("formula.number.month"), 1, 12)
	if err := Join(yearErr, monthErr); err != nil {
		return nil, err
	}
	lastDay := civil.Month(year, time.Month(month)).Days()
	day, err := wholeNumber(args[2], phrase.ID("formula.number.day"), 1, lastDay)
	return civil.On(year, time.Month(month), day), err
}

func makeWindow(_ *Run, args []Value) (Value, error) {
	return civil.Window{From: As[civil.Date](args[0]), To: As[civil.Date](args[1])}, nil
}

func overlap(_ *Run, args []Value) (Value, error) {
	return As[civil.Window](args[0]).Intersect(As[civil.Window](args[1])), nil
}

func yearByNumber(_ *Run, args []Value) (Value, error) {
	year, err := Year(args[0])
	return civil.Year(year), err
}

func daysOfWindow(run *Run, args []Value) (Value, error) {
	w := As[civil.Window](args[0])
	return makeList(run, w.Days(), func(i int) Value { return w.From.AddDays(i) })
}

// containing returns the month, quarter or year that a day is in.
func (u calendarUnit) containing(d civil.Date) civil.Window {
	months := int(u)
	firstMonth := (int(d.Month())-1)/months*months + 1
	return civil.Window{
		From: civil.On(d.Year(), time.Month(firstMonth), 1),
		To:   civil.On(d.Year(), time.Month(firstMonth+months), 0), // day 0 is the last of the month before
	}
}

// ordinal counts the months, quarters or years from the year 0 to a day.
func (u calendarUnit) ordinal(d civil.Date) int { return (d.Year()*12 + int(d.Month()) - 1) / int(u) }

func unitOfDate(unit calendarUnit) builtinFunc {
	return func(_ *Run, args []Value) (Value, error) { return unit.containing(As[civil.Date](args[0])), nil }
}

// unitsOfWindow makes a function that lists the months, quarters or years that a window touches.
// Months and quarters are listed as windows, and years as numbers.
func unitsOfWindow(unit calendarUnit) builtinFunc {
	return func(run *Run, args []Value) (Value, error) {
		w := As[civil.Window](args[0])
		if w.Days() == 0 {
			return List{}, nil
		}
		length := unit.ordinal(w.To) - unit.ordinal(w.From) + 1
		return makeList(run, length, func(i int) Value {
			touched := unit.containing(w.From.AddMonths(i * int(unit)))
			if unit == calendarYear {
				return Int(touched.From.Year())
			}
			return touched
		})
	}
}

// dateShift moves a date by a number of days, months or years.
type dateShift func(d civil.Date, n int) civil.Date

// shiftFunctions returns name(date, n) and name(window, n).
func shiftFunctions(name string, move dateShift) []*Symbol {
	return []*Symbol{
		{Name: name, Params: Takes(DateType, NumberType), Result: DateType, call: move.apply, showArgs: true},
		{Name: name, Params: Takes(WindowType, NumberType), Result: WindowType, call: move.apply, showArgs: true},
	}
}

func (move dateShift) apply(_ *Run, args []Value) (Value, error) {
	n, err := wholeNumber(args[1], phrase.ID("formula.number.shift"), -maxShift, maxShift)
	if err != nil {
		return nil, err
	}
	if d, ok := args[0].(civil.Date); ok {
		return checkMoved(d, move(d, n))
	}

	// The end is moved by way of the day after it, so that whole months stay whole: February moved by
	// a month ends on 31 March, not on the 28th.
	w := As[civil.Window](args[0])
	from, fromErr := checkMoved(w.From, move(w.From, n))
	to, toErr := checkMoved(w.To, move(w.To+1, n)-1)
	return civil.Window{From: from, To: to}, Join(fromErr, toErr)
}

// checkMoved returns a moved date, or a Failure if no record could have it. The date "forever" does
// not move, so a window with no end still has none.
func checkMoved(original, moved civil.Date) (civil.Date, error) {
	switch {
	case original == civil.Latest:
		return original, nil
	case moved < civil.On(1900, time.January, 1) || moved > civil.Latest:
		return 0, Fail(phrase.Format("formula.moved_too_far", phrase.Args{"Date": original.String()}))
	}
	return moved, nil
}

// calendarField returns one of the fields that DateType or WindowType lists.
func calendarField(v Value, name string) Value {
	if d, ok := v.(civil.Date); ok {
		return dateField(d, name)
	}
	return windowField(As[civil.Window](v), name)
}

func windowField(w civil.Window, name string) Value {
	switch name {
	case "from":
		return w.From
	case "to":
		return w.To
	case "days":
		return Int(w.Days())
	case "open":
		return Bool(w.Open())
	default: // year
		return Int(w.To.Year())
	}
}

func dateField(d civil.Date, name string) Value {
	switch name {
	case "year":
		return Int(d.Year())
	case "month":
		return Int(int(d.Month()))
	case "day":
		return Int(d.Day())
	default: // weekday, from 1 for Monday to 7 for Sunday
		return Int((int(d.Weekday())+6)%7 + 1)
	}
}
