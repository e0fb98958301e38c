package feed

import (
	"maps"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/pkg/civil"
)

// checkInterval refuses a bar that says it is not a day's.
func (r *reader) checkInterval(row sheet.Row) {
	const advice = "; download daily ones"
	code := strings.ToUpper(r.cell(row, interval).Text)
	switch {
	case code == "D":
	case code == "M":
		r.stop(row, interval, "has monthly bars"+advice)
	case code == "W":
		r.stop(row, interval, "has weekly bars"+advice)
	case code == "0":
		r.stop(row, interval, "has single trades, not daily bars"+advice)
	case r.has(interval) && (code == "" || strings.Trim(code, "0123456789") != ""):
		r.stop(row, interval, "%.10q is not D, which marks daily bars", code)
	case code != "":
		r.stop(row, interval, "has intraday bars of %.10s minutes"+advice, code)
	case strings.Trim(r.cell(row, timeOfDay).Text, "0:") != "":
		r.stop(row, timeOfDay, "has intraday bars, as the time of day shows"+advice)
	case notation.HasTime(r.cell(row, date).Text):
		r.stop(row, date, "has intraday bars, as the time of day shows"+advice)
	}
}

// checkSpacing tells daily bars from longer ones in a file that does not say. It goes by the median gap
// between the dates and not the shortest, because the last bar of a monthly file may be only a day old.
func (r *reader) checkSpacing() {
	for _, id := range slices.Sorted(maps.Keys(r.days)) {
		days := slices.Compact(slices.Sorted(slices.Values(r.days[id])))
		if len(days) == 1 {
			r.note(Note{Cause: "has one day, which does not show whether its bars are daily"})
			continue
		}
		gap := medianGap(days)
		if gap <= 5 {
			continue
		}
		bars := "weekly"
		if gap > 20 {
			bars = "monthly"
		}
		r.refuseFile("has %s bars, as its rows are some %d days apart; download daily ones, "+
			"or if the share trades that seldom, put the rows in the table quotes", bars, gap)
		return
	}
}

// medianGap takes two or more days in order.
func medianGap(days []civil.Date) int {
	var gaps []int
	for i := 1; i < len(days); i++ {
		gaps = append(gaps, int(days[i]-days[i-1]))
	}
	slices.Sort(gaps)
	return gaps[len(gaps)/2]
}
