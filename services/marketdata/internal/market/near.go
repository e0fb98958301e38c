package market

import (
	"github.com/tantieme/tantieme/internal/phrase"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// A published average is used only for its own window and method. One that is slightly off was most likely meant
// for the window that is needed, so it is not passed over in silence.

// tolerance is by how many days each end of a near window may differ. It grows with the window, so that the month
// before is not near a month, while a year may be off by the weeks between a meeting and a quarter's end.
func tolerance(w civil.Window) int {
	const weekend, month = 3, 31
	return min(max(w.Days()/3, weekend), month)
}

// Surroundings returns the days within which every window that is near w lies.
func Surroundings(w civil.Window) civil.Window {
	days := tolerance(w)
	return civil.Window{From: max(w.From.AddDays(-days), civil.Earliest), To: min(w.To.AddDays(days), civil.Latest)}
}

func isNear(w, needed civil.Window) bool {
	apart := func(a, b civil.Date) int { return int(max(a, b) - min(a, b)) }
	return max(apart(w.From, needed.From), apart(w.To, needed.To)) <= tolerance(needed)
}

// NearMisses warns of each published average, by either method, that is near one which is needed and not published.
func NearMisses(published []*marketdatav1.Average, by marketdatav1.AverageMethod, needed civil.Window) []*commonv1.Warning {
	var warnings []*commonv1.Warning
	for _, average := range published {
		w, err := civil.ParseWindow(average.GetFrom(), average.GetTo())
		if err != nil || !isNear(w, needed) {
			continue
		}
		message := phrase.Compose("market.near_average",
			phrase.Args{"Ticker": average.GetTicker(), "Published": w.String(), "Needed": needed.String()},
			phrase.Parts{"PublishedMethod": methodName(average.GetMethod()), "NeededMethod": methodName(by)},
		)
		warnings = append(warnings, &commonv1.Warning{Date: w.From.String(), Message: message.Proto()})
	}
	return warnings
}

func methodName(by marketdatav1.AverageMethod) phrase.Text {
	if by == marketdatav1.AverageMethod_AVERAGE_METHOD_CHRONOLOGICAL {
		return phrase.New("market.method.chronological")
	}
	return phrase.New("market.method.volume_weighted")
}
