package notation

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/tantieme/tantieme/pkg/civil"
)

// SpreadsheetEpoch is the day from which most spreadsheets count their dates.
var SpreadsheetEpoch = civil.On(1899, 12, 30)

const yearWord = `(?: ?(?:г|год|года|году)\.?)?`

var (
	clockPattern = regexp.MustCompile(`(?:t|,? )(\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)?)( ?[ap]m)? ?(z|[-+]\d\d:?\d\d)?$`)
	yearFirst    = regexp.MustCompile(`^(\d{4})(?:[-/.](\d\d?)[-/.](\d\d?)|(\d\d)(\d\d))$`)
	yearLast     = regexp.MustCompile(`^(\d\d?)([-/.]) ?(\d\d?)([-/.]) ?(\d{4}|\d\d)` + yearWord + `$`)
	dayAndName   = regexp.MustCompile(`^[«"]?(\d\d?)[»"]?[-. ]?(\pL+)[-., ]*(\d{4}|\d\d)` + yearWord + `$`)
	nameAndDay   = regexp.MustCompile(`^(\pL+)\.? (\d\d?),? (\d{4})$`)
)

var monthNames = [...]string{
	"january январь января", "february февраль февраля", "march март марта", "april апрель апреля", "may май мая", "june июнь июня",
	"july июль июля", "august август августа", "september сентябрь сентября", "october октябрь октября", "november ноябрь ноября",
	"december декабрь декабря",
}

// written is a date's parts. With a doubt, day and month may be the other way round.
type written struct {
	year, month, day int
	doubt            bool
	// timed says that it has a time other than midnight, and zoned that the time has an offset.
	timed, zoned bool
}

// Date reads a day. It drops a time of day, unless a time zone makes the day uncertain.
func (s *Style) Date(text string) (civil.Date, error) {
	if isISO(text) {
		return civil.Parse(text)
	}
	w, ok := scanDate(text)
	if serial, _ := strconv.Atoi(text); !ok && len(text) == 5 && serial > 0 {
		return 0, fmt.Errorf("%s looks like a spreadsheet's number for %s; format the column as dates and save it again", text, SpreadsheetEpoch.AddDays(serial))
	}
	if w.timed && w.zoned {
		return 0, fmt.Errorf("%.40q is a moment, whose day depends on the time zone; write the day alone", text)
	}
	if ok && w.doubt && w.day != w.month {
		switch {
		case w.day > 12:
		case w.month > 12 || s.order() == MonthFirst:
			w.day, w.month = w.month, w.day
		case s.order() != DayFirst:
			return 0, fmt.Errorf("%q may be %d %s or %d %s, and the rest of the file does not settle it; pass --dates dmy or --dates mdy",
				text, w.day, time.Month(w.month), w.month, time.Month(w.day))
		}
	}
	if date, valid := On(w.year, w.month, w.day); ok && valid {
		return date, nil
	}
	return 0, fmt.Errorf("%.40q is not a date; write it like 2023-12-31 or 31.12.2023", text)
}

// IsDate reports whether text has the form of a date, be it in doubt or not.
func IsDate(text string) bool {
	w, ok := scanDate(text)
	return ok && w.year >= 1900 && w.day <= 31 && w.month <= 31
}

// HasTime reports whether a date comes with a time other than midnight.
func HasTime(text string) bool {
	if isISO(text) {
		return false
	}
	w, _ := scanDate(text)
	return w.timed
}

// On returns a day if the calendar has it.
func On(year, month, day int) (civil.Date, bool) {
	date := civil.On(year, time.Month(month), day)
	return date, year >= 1900 && year <= 9999 && int(date.Month()) == month && date.Day() == day
}

// Year reads a year of four digits, or of two: 70 to 99 are of the last century.
func Year(text string) int {
	switch year := whole(text); {
	case len(text) > 2:
		return year
	case year < 70:
		return 2000 + year
	default:
		return 1900 + year
	}
}

func isISO(text string) bool { return len(text) == 10 && text[4] == '-' && text[7] == '-' }

func scanDate(text string) (w written, ok bool) {
	text = plain(text)
	if clock := clockPattern.FindStringSubmatch(text); clock != nil {
		text = strings.TrimSuffix(text, clock[0])
		w.timed, w.zoned = strings.Trim(clock[1], "0:.") != "", clock[3] != ""
	}
	if p := yearFirst.FindStringSubmatch(text); p != nil {
		w.year, w.month, w.day = whole(p[1]), whole(p[2]+p[4]), whole(p[3]+p[5])
		return w, true
	}
	// With dashes and two digits each, the year may be at either end.
	if p := yearLast.FindStringSubmatch(text); p != nil && p[2] == p[4] && (p[2] != "-" || len(p[5]) == 4) {
		w.year, w.month, w.day, w.doubt = Year(p[5]), whole(p[3]), whole(p[1]), p[2] != "."
		return w, true
	}
	if p := dayAndName.FindStringSubmatch(text); p != nil {
		w.year, w.month, w.day = Year(p[3]), monthNamed(p[2]), whole(p[1])
	} else if p := nameAndDay.FindStringSubmatch(text); p != nil {
		w.year, w.month, w.day = Year(p[3]), monthNamed(p[1]), whole(p[2])
	}
	return w, w.month != 0
}

// monthNamed takes a name, or its first three letters or more. It returns 0 for any other word.
func monthNamed(word string) int {
	for i, names := range monthNames {
		if len([]rune(word)) >= 3 && strings.Contains(" "+names, " "+word) {
			return i + 1
		}
	}
	return 0
}

// whole reads digits that a pattern has checked.
func whole(text string) int {
	n, _ := strconv.Atoi(text)
	return n
}
