package wording

import (
	"strconv"
	"strings"
	"time"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Date writes an ISO date in full.
func (l Locale) Date(iso string) string { return l.Day(iso, l.Say("date.long")) }

// ShortDate writes an ISO date for a table or a formula.
func (l Locale) ShortDate(iso string) string { return l.Day(iso, l.Say("date.short")) }

// Day writes an ISO date in a layout of package time. Anything else comes back as it is.
func (l Locale) Day(iso, layout string) string {
	day, err := time.Parse(time.DateOnly, iso)
	if err != nil {
		return iso
	}
	return l.inLayout(day, layout)
}

// inLayout formats a day, and translates the month's name, which package time writes in English.
func (l Locale) inLayout(day time.Time, layout string) string {
	text := day.Format(layout)
	month := strconv.Itoa(int(day.Month()))
	if strings.Contains(layout, "January") {
		if name, ok := l.Lookup(phrase.ID("month."+month), nil); ok {
			return strings.Replace(text, day.Format("January"), name, 1)
		}
	} else if name, ok := l.Lookup(phrase.ID("short_month."+month), nil); ok {
		return strings.Replace(text, day.Format("Jan"), name, 1)
	}
	return text
}

// Window writes a run of days, which is open if it has no last. A whole month goes by its name.
func (l Locale) Window(from, to string) string {
	if first, err := civil.Parse(from); err == nil && civil.Month(first.Year(), first.Month()).String() == from+".."+to {
		return l.month(from[:len("2006-01")])
	}
	switch to {
	case from:
		return l.ShortDate(from)
	case "":
		return l.Format("format.open_window", phrase.Args{"From": l.ShortDate(from)})
	}
	return l.ShortDate(from) + "\u00a0– " + l.ShortDate(to)
}
