package civil

import (
	"fmt"
	"time"
)

// Window is a run of days with both ends included. It is empty when To is before From.
type Window struct{ From, To Date }

// Always holds every day.
func Always() Window { return Window{Earliest, Latest} }

// Day returns the window of one day.
func Day(d Date) Window { return Window{d, d} }

// Year returns a calendar year.
func Year(year int) Window { return Window{On(year, 1, 1), On(year, 12, 31)} }

// Month returns a calendar month.
func Month(year int, month time.Month) Window {
	return Window{On(year, month, 1), On(year, month+1, 0)}
}

// ParseWindow reads two dates. An empty to leaves the window open.
func ParseWindow(from, to string) (w Window, err error) {
	w.From, err = Parse(from)
	if err != nil {
		return Window{}, err
	}
	w.To = Latest
	if to != "" {
		w.To, err = Parse(to)
	}
	return w, err
}

// ParsePeriod reads a year (2023), a month (2023-04) or a day (2023-06-30).
func ParsePeriod(text string) (Window, error) {
	if d, err := Parse(text + "-01-01"); err == nil {
		return Year(d.Year()), nil
	}
	if d, err := Parse(text + "-01"); err == nil {
		return Month(d.Year(), d.Month()), nil
	}
	if d, err := Parse(text); err == nil {
		return Day(d), nil
	}
	return Window{}, fmt.Errorf("%.40q is not a year (2023), a month (2023-04) or a day (2023-06-30)", text)
}

// Contains reports whether d is one of the window's days.
func (w Window) Contains(d Date) bool { return w.From <= d && d <= w.To }

// Intersect returns the days in both windows.
func (w Window) Intersect(v Window) Window { return Window{max(w.From, v.From), min(w.To, v.To)} }

// Overlaps reports whether the windows share a day.
func (w Window) Overlaps(v Window) bool { return w.Intersect(v).Days() > 0 }

// Days counts the window's days.
func (w Window) Days() int { return max(int(w.To-w.From)+1, 0) }

// Open reports whether the window has no end.
func (w Window) Open() bool { return w.To == Latest }

// String writes "2023-01-01..2023-12-31"; an open window has no second date, and one day no dots.
func (w Window) String() string {
	switch {
	case w.From == w.To:
		return w.From.String()
	case w.Open():
		return w.From.String() + ".."
	}
	return w.From.String() + ".." + w.To.String()
}
