package report

import (
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/wire"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
)

// Calendar sums up a year of working days, and lists the days that are not as their weekday would have them.
func Calendar(calendar *marketdatav1.Calendar) phrase.Text {
	return phrase.Collect(func(language phrase.Language) string {
		l := localeOf(language)
		return l.Format("calendar_year.summary", phrase.Args{
			"ID":      calendar.GetId(),
			"Year":    strconv.Itoa(int(calendar.GetYear())),
			"Source":  l.cell(wordCell, wire.Word(calendar.GetSource())),
			"Count":   strconv.Itoa(int(calendar.GetWorkingDayCount())),
			"DaysOff": l.daysOfYear(calendar.GetDaysOff()),
			"Working": l.daysOfYear(calendar.GetWorkingWeekends()),
		})
	})
}

// daysOfYear lists dates without their year.
func (l locale) daysOfYear(dates []string) string {
	days := make([]string, len(dates))
	for i, date := range dates {
		_, monthAndDay, _ := strings.Cut(date, "-")
		month, day, _ := strings.Cut(monthAndDay, "-")
		days[i] = l.Format("calendar_year.day", phrase.Args{"Month": month, "Day": day})
	}
	return strings.Join(days, " ")
}
