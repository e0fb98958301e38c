// Package civil provides days and runs of days that belong to no time zone: a [Date] is one day, and a [Window]
// is the days from one date to another, both included.
package civil

import (
	"fmt"
	"time"
)

// Date is a day, counted so that 0001-01-01 is 1. The zero value is no date. Dates compare and
// subtract as integers.
type Date int32

const (
	// Earliest is before every date that Parse accepts.
	Earliest Date = 1
	// Latest is 9999-12-31, the end of anything open-ended.
	Latest Date = 3652059

	unixEpoch  = 719163 // 1970-01-01 as a Date
	daySeconds = 24 * 60 * 60
)

// On returns the given day. Months and days out of range carry over, as in time.Date.
func On(year int, month time.Month, day int) Date {
	return Date(time.Date(year, month, day, 0, 0, 0, 0, time.UTC).Unix()/daySeconds + unixEpoch)
}

// Of returns the day that t shows in its own location.
func Of(t time.Time) Date { return On(t.Date()) }

// Parse reads YYYY-MM-DD. It refuses years before 1900, which can only be typing mistakes.
func Parse(text string) (Date, error) {
	d, ok := parseDate(text)
	if !ok {
		return 0, fmt.Errorf("%.40q is not a date; write it like 2023-12-31", text)
	}
	return d, nil
}

// parseDate does without time.Parse, which takes several times as long: a large import reads millions of dates.
func parseDate(text string) (Date, bool) {
	if len(text) != len(time.DateOnly) || text[4] != '-' || text[7] != '-' {
		return 0, false
	}
	year := parseDigits(text[:4])
	month := time.Month(parseDigits(text[5:7]))
	day := parseDigits(text[8:])
	if year < 1900 || month < time.January || month > time.December || day < 1 {
		return 0, false
	}
	// Every month has 28 days. A later day that the month lacks carries over, and so comes back as another.
	d := On(year, month, day)
	return d, day <= 28 || d.Day() == day
}

// parseDigits returns the number that digits spell, and 0 if there is anything else among them.
func parseDigits(digits string) (n int) {
	for _, c := range []byte(digits) {
		if c < '0' || c > '9' {
			return 0
		}
		n = 10*n + int(c-'0')
	}
	return n
}

// MustParse is Parse for constants. It panics on a malformed one.
func MustParse(text string) Date {
	d, err := Parse(text)
	if err != nil {
		panic(err)
	}
	return d
}

// Time returns midnight UTC of the day.
func (d Date) Time() time.Time { return time.Unix((int64(d)-unixEpoch)*daySeconds, 0).UTC() }

// String writes YYYY-MM-DD, and nothing for no date.
func (d Date) String() string {
	if d == 0 {
		return ""
	}
	return d.Time().Format(time.DateOnly)
}

// Year returns the day's year.
func (d Date) Year() int { return d.Time().Year() }

// Month returns the day's month.
func (d Date) Month() time.Month { return d.Time().Month() }

// Day returns the day of the month.
func (d Date) Day() int { return d.Time().Day() }

// Weekday returns the day of the week.
func (d Date) Weekday() time.Weekday { return d.Time().Weekday() }

// AddDays returns the day n days later.
func (d Date) AddDays(n int) Date { return d + Date(n) }

// AddMonths returns the same day number n months later, or that month's last day if it is shorter.
func (d Date) AddMonths(n int) Date {
	year, month, day := d.Time().Date()
	month += time.Month(n)
	return min(On(year, month, day), On(year, month+1, 0))
}
