package market

import (
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/phrase"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// longestBreak is the most days without trading that holidays explain.
const longestBreak = 14

// GapsBetween returns the long runs of days between trading days, which are in order.
func GapsBetween(days []civil.Date) []civil.Window {
	var gaps []civil.Window
	for i := 1; i < len(days); i++ {
		gap := civil.Window{From: days[i-1].AddDays(1), To: days[i].AddDays(-1)}
		if gap.Days() > longestBreak {
			gaps = append(gaps, gap)
		}
	}
	return gaps
}

// gapsWithin is GapsBetween that also finds a gap at the start or the end of a window. A window with
// no trading day at all is reported as a missing fact, not as a gap.
func gapsWithin(w civil.Window, days []civil.Date) []civil.Window {
	if len(days) == 0 {
		return nil
	}
	days = slices.Concat([]civil.Date{w.From.AddDays(-1)}, days)
	if !w.Open() {
		days = append(days, w.To.AddDays(1))
	}
	return GapsBetween(days)
}

// GapWarning returns the warning that quotes may be missing in a gap.
func GapWarning(ticker string, gap civil.Window) *commonv1.Warning {
	message := phrase.Format("market.gap", phrase.Args{
		"Ticker": ticker,
		"From":   gap.From.String(),
		"To":     gap.To.String(),
		"Count":  strconv.Itoa(gap.Days()),
	})
	return &commonv1.Warning{Date: gap.From.String(), Message: message.Proto()}
}
