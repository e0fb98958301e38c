package formula

import (
	"time"

	"github.com/tantieme/tantieme/pkg/civil"
)

const maxShift = 100_000

func calendarFunctions() []*Symbol {
	date, window := Takes(DateType), Takes(WindowType)
	ofDate := func(f func(civil.Date) civil.Window) func(*Run, []Value) (Value, error) {
		return func(_ *Run, a []Value) (Value, error) { return f(As[civil.Date](a[0])), nil }
	}
	functions := []*Symbol{
		{Name: "date", Params: Takes(NumberType, NumberType, NumberType), Result: DateType, call: makeDate},
		{Name: "window", Params: Takes(DateType, DateType), Result: WindowType, spelt: true, call: func(_ *Run, a []Value) (Value, error) {
			return civil.Window{From: As[civil.Date](a[0]), To: As[civil.Date](a[1])}, nil
		}},
		{Name: "overlap", Params: Takes(WindowType, WindowType), Result: WindowType, call: func(_ *Run, a []Value) (Value, error) {
			return As[civil.Window](a[0]).Intersect(As[civil.Window](a[1])), nil
		}},
		{Name: "year", Params: Takes(NumberType), Result: WindowType, call: func(_ *Run, a []Value) (Value, error) {
			year, err := Year(a[0])
			return civil.Year(year), err
		}},
		{Name: "year", Params: date, Result: WindowType, call: ofDate(func(d civil.Date) civil.Window { return block(d, 12) })},
		{Name: "quarter", Params: date, Result: WindowType, call: ofDate(func(d civil.Date) civil.Window { return block(d, 3) })},
		{Name: "month", Params: date, Result: WindowType, call: ofDate(func(d civil.Date) civil.Window { return block(d, 1) })},
		{Name: "days", Params: window, Result: ListOf(DateType), call: func(run *Run, a []Value) (Value, error) {
			w := As[civil.Window](a[0])
			return sequence(run, w.Days(), func(i int) Value { return w.From.AddDays(i) })
		}},
		{Name: "months", Params: window, Result: ListOf(WindowType), call: blocks(1, func(w civil.Window) Value { return w })},
		{Name: "quarters", Params: window, Result: ListOf(WindowType), call: blocks(3, func(w civil.Window) Value { return w })},
		{Name: "years", Params: window, Result: ListOf(NumberType), call: blocks(12, func(w civil.Window) Value { return Int(w.From.Year()) })},
	}
	for name, move := range map[string]func(civil.Date, int) civil.Date{
		"add_days":   civil.Date.AddDays,
		"add_months": civil.Date.AddMonths,
		"add_years":  func(d civil.Date, n int) civil.Date { return d.AddMonths(12 * n) },
	} {
		for _, t := range []*Type{DateType, WindowType} {
			functions = append(functions, &Symbol{Name: name, Params: Takes(t, NumberType), Result: t, spelt: true, call: shift(move)})
		}
	}
	return functions
}

func makeDate(_ *Run, a []Value) (Value, error) {
	year, yearErr := Year(a[0])
	month, monthErr := whole(a[1], "a month", 1, 12)
	if err := Join(yearErr, monthErr); err != nil {
		return nil, err
	}
	day, err := whole(a[2], "a day of that month", 1, civil.Month(year, time.Month(month)).Days())
	return civil.On(year, time.Month(month), day), err
}

// block returns the calendar month, quarter or year around a day.
func block(d civil.Date, months int) civil.Window {
	first := (int(d.Month())-1)/months*months + 1
	return civil.Window{From: civil.On(d.Year(), time.Month(first), 1), To: civil.On(d.Year(), time.Month(first+months), 0)}
}

// blocks lists the calendar months, quarters or years that a window touches.
func blocks(months int, item func(civil.Window) Value) func(*Run, []Value) (Value, error) {
	number := func(d civil.Date) int { return (d.Year()*12 + int(d.Month()) - 1) / months }
	return func(run *Run, a []Value) (Value, error) {
		w := As[civil.Window](a[0])
		if w.Days() == 0 {
			return List{}, nil
		}
		return sequence(run, number(w.To)-number(w.From)+1, func(i int) Value { return item(block(w.From.AddMonths(i*months), months)) })
	}
}

func shift(move func(civil.Date, int) civil.Date) func(*Run, []Value) (Value, error) {
	return func(_ *Run, a []Value) (Value, error) {
		n, err := whole(a[1], "the shift", -maxShift, maxShift)
		if err != nil {
			return nil, err
		}
		if d, ok := a[0].(civil.Date); ok {
			return onCalendar(d, move(d, n))
		}
		// The end moves as the day after it does, so whole months stay whole.
		w := As[civil.Window](a[0])
		from, fromErr := onCalendar(w.From, move(w.From, n))
		to, toErr := onCalendar(w.To, move(w.To+1, n)-1)
		return civil.Window{From: from, To: to}, Join(fromErr, toErr)
	}
}

// onCalendar keeps an open end open, and refuses a day that no record could have.
func onCalendar(from, moved civil.Date) (civil.Date, error) {
	switch {
	case from == civil.Latest:
		return from, nil
	case moved < civil.On(1900, time.January, 1) || moved > civil.Latest:
		return 0, Fail("%s is moved beyond the years 1900 to 9999", from)
	}
	return moved, nil
}

func calendarField(v Value, name string) (Value, error) {
	d, isDate := v.(civil.Date)
	if !isDate {
		w := As[civil.Window](v)
		switch d = w.To; name {
		case "from":
			return w.From, nil
		case "to":
			return w.To, nil
		case "days":
			return Int(w.Days()), nil
		case "open":
			return Bool(w.Open()), nil
		}
	}
	switch name {
	case "year":
		return Int(d.Year()), nil
	case "month":
		return Int(int(d.Month())), nil
	case "day":
		return Int(d.Day()), nil
	}
	return Int((int(d.Weekday())+6)%7 + 1), nil // Monday is 1
}
