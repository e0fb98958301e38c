package feed

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
)

// checkInterval refuses a bar that says it is not a day's.
func (r *reader) checkInterval(row sheet.Row) {
	code := strings.ToUpper(r.cell(row, interval).Text)
	switch {
	case code == "D":
	case code == "M":
		r.stop(row, interval, phrase.NewError("feed.monthly"))
	case code == "W":
		r.stop(row, interval, phrase.NewError("feed.weekly"))
	case code == "0":
		r.stop(row, interval, phrase.NewError("feed.trades"))
	case r.has(interval) && (code == "" || strings.Trim(code, "0123456789") != ""):
		r.stop(row, interval, phrase.FormatError("feed.unknown_interval", phrase.Args{"Text": code}))
	case code != "":
		r.stop(row, interval, phrase.FormatError("feed.minutes", phrase.Args{"Minutes": fmt.Sprintf("%.10s", code)}))
	case strings.Trim(r.cell(row, timeOfDay).Text, "0:") != "":
		r.stop(row, timeOfDay, phrase.NewError("feed.intraday"))
	case notation.HasTime(r.cell(row, date).Text):
		r.stop(row, date, phrase.NewError("feed.intraday"))
	}
}

// checkSpacing tells daily bars from longer ones in a file that does not say. It goes by the median gap
// between the dates and not the shortest, because the last bar of a monthly file may be only a day old.
func (r *reader) checkSpacing() {
	for _, id := range slices.Sorted(maps.Keys(r.days)) {
		days := slices.Compact(slices.Sorted(slices.Values(r.days[id])))
		if len(days) == 1 {
			r.note(Note{Cause: phrase.New("feed.one_day")})
			continue
		}
		switch gap := medianGap(days); {
		case gap > 20:
			r.refuseFile(phrase.FormatError("feed.monthly_gaps", phrase.Args{"Days": strconv.Itoa(gap)}))
			return
		case gap > 5:
			r.refuseFile(phrase.FormatError("feed.weekly_gaps", phrase.Args{"Days": strconv.Itoa(gap)}))
			return
		}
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
