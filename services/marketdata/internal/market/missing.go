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

// describeMissing names what a share's quotes on a venue lack on some days.
type describeMissing func(ticker, venue string, days []civil.Date) *commonv1.MissingFact

// facts returns one missing fact for each venue, in order.
func (d daysByVenue) facts(ticker string, describe describeMissing) []*commonv1.MissingFact {
	var facts []*commonv1.MissingFact
	for _, venue := range slices.Sorted(maps.Keys(d)) {
		facts = append(facts, describe(ticker, venue, d[venue]))
	}
	return facts
}

func missingQuotes(s Selection) *commonv1.MissingFact {
	what := phrase.Format("missing.quotes", phrase.Args{"Ticker": s.Ticker})
	if len(s.Venues) > 0 {
		what = what.Plus(" ", phrase.Verbatim("("+strings.Join(s.Venues, ", ")+")"))
	}
	return fact(what.Plus(" ", during(s.Window)), "quotes", s.Ticker, s.Window.String())
}

func missingShares(ticker string, day civil.Date) *commonv1.MissingFact {
	what := phrase.Format("missing.shares_issued", phrase.Args{"Ticker": ticker, "Date": day.String()})
	return fact(what, "shares", ticker, day.String())
}

func missingVWAP(ticker, venue string, days []civil.Date) *commonv1.MissingFact {
	what := phrase.Format("missing.weighted_price", phrase.Args{"Ticker": ticker, "Venue": venue})
	return fact(what.Plus(" ", on(days)), "quotes", ticker, venue, days[0].String(), "vwap")
}

func missingTurnover(ticker, venue string, days []civil.Date) *commonv1.MissingFact {
	what := phrase.Format("missing.turnover", phrase.Args{"Ticker": ticker, "Venue": venue})
	return fact(what.Plus(" ", on(days)), "quotes", ticker, venue, days[0].String(), "turnover")
}

func missingIndex(venue string, w civil.Window) *commonv1.MissingFact {
	what := phrase.Format("missing.index", phrase.Args{"Venue": venue})
	return fact(what.Plus(" ", during(w)), "indices", venue, w.String())
}

func missingIndexTurnover(venue string, days []civil.Date) *commonv1.MissingFact {
	what := phrase.Format("missing.venue_turnover", phrase.Args{"Venue": venue})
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
		return phrase.Format("missing.from_day", phrase.Args{"From": w.From.String()})
	}
	return phrase.Format("missing.between_days", phrase.Args{"From": w.From.String(), "To": w.To.String()})
}

func on(days []civil.Date) phrase.Text {
	if len(days) == 1 {
		return phrase.Format("missing.on_day", phrase.Args{"Date": days[0].String()})
	}
	return phrase.Format("missing.on_days", phrase.Args{
		"Count": strconv.Itoa(len(days)),
		"From":  days[0].String(),
		"To":    days[len(days)-1].String(),
	})
}
