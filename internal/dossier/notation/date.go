package notation

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/tantieme/tantieme/internal/dossier/wordlist"
	"github.com/tantieme/tantieme/internal/parse"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
)

// SpreadsheetEpoch is the day from which most spreadsheets count their dates.
var SpreadsheetEpoch = civil.On(1899, 12, 30)

// The patterns with no words in them. The others are in dateWords.
var (
	// timeOfDay matches the end of a date, and captures the time, am or pm, and the zone.
	timeOfDay = regexp.MustCompile(`(?:t|,? )(\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)?)( ?[ap]m)? ?(z|[-+]\d\d:?\d\d)?$`)
	// yearFirst matches 2023/12/31 and 20231231.
	yearFirst = regexp.MustCompile(`^(\d{4})(?:[-/.](\d\d?)[-/.](\d\d?)|(\d\d)(\d\d))$`)
	// nameAndDay matches "dec 31, 2023".
	nameAndDay = regexp.MustCompile(`^(\pL+)\.? (\d\d?),? (\d{4})$`)
)

// dateParts is a date as it was written, before it is checked against the calendar.
type dateParts struct {
	year, month, day int
	// ambiguous says that day and month may be the other way round.
	ambiguous bool
	// hasTime says that it has a time other than midnight, and hasZone that the time has an offset.
	hasTime, hasZone bool
}

// Date reads a day. It drops a time of day, unless a time zone makes the day uncertain.
func (s *Style) Date(text string) (civil.Date, error) {
	if isISO(text) {
		return parse.Date(text)
	}
	parts, ok := dates().scan(text)
	if !ok && len(text) == 5 && atoi(text) > 0 {
		day := SpreadsheetEpoch.AddDays(atoi(text))
		return 0, phrase.FormatError("read.day_number", phrase.Args{"Text": text, "Date": day.String()})
	}
	if parts.hasTime && parts.hasZone {
		return 0, phrase.FormatError("read.moment", phrase.Args{"Text": text})
	}

	// A first number over 12 can only be the day.
	if ok && parts.ambiguous && parts.day != parts.month && parts.day <= 12 {
		switch {
		case parts.month > 12 || s.order() == MonthFirst:
			parts.day, parts.month = parts.month, parts.day
		case s.order() != DayFirst:
			return 0, ambiguousDate(text, parts)
		}
	}

	date, valid := On(parts.year, parts.month, parts.day)
	if !ok || !valid {
		return 0, phrase.FormatError("read.not_date", phrase.Args{"Text": text})
	}
	return date, nil
}

func ambiguousDate(text string, parts dateParts) error {
	return phrase.Compose("read.ambiguous_date", phrase.Args{"Text": text}, phrase.Parts{
		"First":  dayAndMonth(parts.day, parts.month),
		"Second": dayAndMonth(parts.month, parts.day),
	}).Err()
}

// dayAndMonth writes "3 April". It takes the last form of the month's name that a language lists.
func dayAndMonth(day, month int) phrase.Text {
	english := time.Month(month).String()
	return phrase.Collect(func(l phrase.Language) string {
		name := english
		forms := wordlist.Of(l).Dates.Months[strings.ToLower(english)]
		if l != phrase.English && len(forms) > 0 {
			name = forms[len(forms)-1]
		}
		return strconv.Itoa(day) + " " + name
	})
}

// IsDate reports whether text has the form of a date, ambiguous or not.
func IsDate(text string) bool {
	parts, ok := dates().scan(text)
	return ok && parts.year >= 1900 && parts.day <= 31 && parts.month <= 31
}

// HasTime reports whether a date comes with a time other than midnight.
func HasTime(text string) bool {
	if isISO(text) {
		return false
	}
	parts, _ := dates().scan(text)
	return parts.hasTime
}

// CutDate splits a title that ends in a date, such as "Minutes 5 of 14.02.2023", into the text before the
// date and the date. One more word may follow the date.
func CutDate(title string) (before, date string, found bool) {
	match := dates().datedTitle.FindStringSubmatch(title)
	if match == nil {
		return "", "", false
	}
	return match[1], match[2], true
}

// On returns a day, and reports whether the calendar has it.
func On(year, month, day int) (civil.Date, bool) {
	date := civil.On(year, time.Month(month), day)
	return date, year >= 1900 && year <= 9999 && int(date.Month()) == month && date.Day() == day
}

// Year reads a year of four digits, or of two: 70 to 99 are of the last century.
func Year(text string) int {
	year := atoi(text)
	switch {
	case len(text) > 2:
		return year
	case year < 70:
		return 2000 + year
	}
	return 1900 + year
}

func isISO(text string) bool { return len(text) == 10 && text[4] == '-' && text[7] == '-' }

// scan takes a date apart, and reports whether text has the form of one.
func (w *dateWords) scan(text string) (parts dateParts, ok bool) {
	text = normalise(text)
	if match := timeOfDay.FindStringSubmatch(text); match != nil {
		text = strings.TrimSuffix(text, match[0])
		parts.hasTime = strings.Trim(match[1], "0:.") != ""
		parts.hasZone = match[3] != ""
	}
	if match := yearFirst.FindStringSubmatch(text); match != nil {
		parts.year = atoi(match[1])
		parts.month = atoi(match[2] + match[4]) // one of each pair is empty
		parts.day = atoi(match[3] + match[5])
		return parts, true
	}
	if match := w.yearLast.FindStringSubmatch(text); match != nil {
		separator, year := match[2], match[5]
		// With dashes and two digits each, the year may be at either end, so that form is not read.
		if separator == match[4] && (separator != "-" || len(year) == 4) {
			parts.year = Year(year)
			parts.month = atoi(match[3])
			parts.day = atoi(match[1])
			parts.ambiguous = separator != "."
			return parts, true
		}
	}
	if match := w.dayAndName.FindStringSubmatch(text); match != nil {
		parts.year = Year(match[3])
		parts.month = w.monthNamed(match[2])
		parts.day = atoi(match[1])
		return parts, parts.month != 0
	}
	if match := nameAndDay.FindStringSubmatch(text); match != nil {
		parts.year = Year(match[3])
		parts.month = w.monthNamed(match[1])
		parts.day = atoi(match[2])
	}
	return parts, parts.month != 0
}

// atoi returns 0 for text that is not a whole number.
func atoi(text string) int {
	n, _ := strconv.Atoi(text)
	return n
}
