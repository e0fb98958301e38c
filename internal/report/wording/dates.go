package wording

import (
	"strconv"
	"strings"
	"time"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
)

const isoMonthLayout = "2006-01"

// Date writes an ISO date in full.
func (l Locale) Date(iso string) string { return l.FormatDate(iso, l.Say("date.long")) }

// ShortDate writes an ISO date for a table or a formula.
func (l Locale) ShortDate(iso string) string { return l.FormatDate(iso, l.Say("date.short")) }

// FormatDate writes an ISO date in a layout of package time. Any other text is returned as it is.
// A formula's "forever" stands for a day that has not come about, and is written so.
func (l Locale) FormatDate(iso, layout string) string {
	if iso == civil.Latest.String() {
		return l.Word("none")
	}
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

// DateRange writes the days between two ISO dates. The range is open-ended if to is empty. A whole
// month is written as its name.
func (l Locale) DateRange(from, to string) string {
	switch {
	case isWholeMonth(from, to):
		return l.month(from[:len(isoMonthLayout)])
	case to == from:
		return l.ShortDate(from)
	case to == "":
		return l.Format("format.open_window", phrase.Args{"From": l.ShortDate(from)})
	default:
		return l.ShortDate(from) + "\u00a0– " + l.ShortDate(to)
	}
}

func isWholeMonth(from, to string) bool {
	first, err := civil.Parse(from)
	return err == nil && civil.Month(first.Year(), first.Month()).String() == from+".."+to
}

// month rewrites text that is a month, such as "2023-04". Any other text is returned as it is.
func (l Locale) month(text string) string {
	first, err := time.Parse(isoMonthLayout, text)
	if err != nil {
		return text
	}
	return l.inLayout(first, l.Say("date.month"))
}
