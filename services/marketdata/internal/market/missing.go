package market

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// daysByVenue gathers the quotes that lack the same thing, so that a year of them is one fact.
type daysByVenue map[string][]civil.Date

func (d daysByVenue) add(t Trade) { d[t.Venue] = append(d[t.Venue], t.Date) }

func (d daysByVenue) facts(ticker string, name func(ticker, venue string, days []civil.Date) *commonv1.MissingFact) []*commonv1.MissingFact {
	var facts []*commonv1.MissingFact
	for _, venue := range slices.Sorted(maps.Keys(d)) {
		facts = append(facts, name(ticker, venue, d[venue]))
	}
	return facts
}

func missingQuotes(s Selection) *commonv1.MissingFact {
	what := phrase.New("quotes of %s", "котировки %s", s.Ticker)
	if len(s.Venues) > 0 {
		what = what.Plus(" ", phrase.New("(%s)", "(%s)", strings.Join(s.Venues, ", ")))
	}
	return fact(what.Plus(" ", during(s.Window)), "quotes", s.Ticker, s.Window.String())
}

func missingShares(ticker string, day civil.Date) *commonv1.MissingFact {
	what := phrase.New("the number of %s shares issued as of %s", "количество размещённых акций %s на %s", ticker, day.String())
	return fact(what, "shares", ticker, day.String())
}

func missingVWAP(ticker, venue string, days []civil.Date) *commonv1.MissingFact {
	what := phrase.New("the volume-weighted price or the turnover of %s (%s)", "средневзвешенная цена или оборот %s (%s)", ticker, venue)
	return fact(what.Plus(" ", on(days)), "quotes", ticker, venue, days[0].String(), "vwap")
}

func missingTurnover(ticker, venue string, days []civil.Date) *commonv1.MissingFact {
	what := phrase.New("the turnover of %s (%s)", "оборот %s (%s)", ticker, venue)
	return fact(what.Plus(" ", on(days)), "quotes", ticker, venue, days[0].String(), "turnover")
}

func missingIndex(venue string, w civil.Window) *commonv1.MissingFact {
	what := phrase.New("the index of %s", "индекс площадки %s", venue)
	return fact(what.Plus(" ", during(w)), "indices", venue, w.String())
}

func missingIndexTurnover(venue string, days []civil.Date) *commonv1.MissingFact {
	what := phrase.New("the whole turnover of %s", "общий оборот площадки %s", venue)
	return fact(what.Plus(" ", on(days)), "indices", venue, days[0].String(), "turnover")
}

func fact(description phrase.Text, key ...string) *commonv1.MissingFact {
	return &commonv1.MissingFact{Key: strings.Join(key, "/"), Description: description.Proto()}
}

func during(w civil.Window) phrase.Text {
	switch {
	case w.From == w.To:
		return on([]civil.Date{w.From})
	case w.Open():
		return phrase.New("from %s on", "начиная с %s", w.From.String())
	}
	return phrase.New("from %s to %s", "с %s по %s", w.From.String(), w.To.String())
}

func on(days []civil.Date) phrase.Text {
	if len(days) == 1 {
		return phrase.New("on %s", "за %s", days[0].String())
	}
	return phrase.New("on %s days from %s to %s", "за %s дн. с %s по %s", strconv.Itoa(len(days)), days[0].String(), days[len(days)-1].String())
}
