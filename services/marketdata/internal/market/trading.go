// Package market computes capitalisation, averages and totals from quotes and indices. A result
// that lacks a fact is left unknown, and comes with the fact's name.
//
// Start at Trading in trading.go, and then Trading.Average in average.go.
package market

import (
	"sort"

	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Value is a number that may be unknown. The zero Value is unknown.
type Value struct {
	Number exact.Number
	Known  bool
}

// Known returns n as a Value.
func Known(n exact.Number) Value { return Value{n, true} }

// ratio is unknown for a zero divisor, which here means that there was nothing to average.
func ratio(sum, weight exact.Number) Value {
	n, err := sum.Div(weight)
	return Value{n, err == nil}
}

// Selection picks a share's quotes.
type Selection struct {
	Ticker string
	Window civil.Window
	// Venues is empty for all.
	Venues []string
}

// Trade is a quote whose volume is above zero.
type Trade struct {
	Date           civil.Date
	Venue          string
	Close, Volume  exact.Number
	VWAP, Turnover Value
}

// ShareCount is the number of shares issued, from a day until the next count.
type ShareCount struct {
	From   civil.Date
	Shares exact.Number
}

// Trading is what is on record for a selection, in order of date.
type Trading struct {
	Selection
	Trades      []Trade
	ShareCounts []ShareCount
}

// SharesOn returns the shares issued on a day.
func (t Trading) SharesOn(day civil.Date) Value {
	next := sort.Search(len(t.ShareCounts), func(i int) bool { return t.ShareCounts[i].From > day })
	if next == 0 {
		return Value{}
	}
	return Known(t.ShareCounts[next-1].Shares)
}

// byDay groups the trades by trading day.
func (t Trading) byDay() [][]Trade {
	var days [][]Trade
	start := 0
	for i, trade := range t.Trades {
		if i+1 == len(t.Trades) || t.Trades[i+1].Date != trade.Date {
			days = append(days, t.Trades[start:i+1])
			start = i + 1
		}
	}
	return days
}

// Summary is the totals of a selection.
type Summary struct {
	Days        int
	First, Last civil.Date
	Volume      exact.Number
	Turnover    Value
	Missing     []*commonv1.MissingFact
}

// Summarise adds the trades up.
func (t Trading) Summarise() Summary {
	if len(t.Trades) == 0 {
		return Summary{Turnover: Value{Known: true}, Missing: []*commonv1.MissingFact{missingQuotes(t.Selection)}}
	}
	s := Summary{Days: len(t.byDay()), First: t.Trades[0].Date, Last: t.Trades[len(t.Trades)-1].Date}
	var turnover exact.Number
	lacking := daysByVenue{}
	for _, trade := range t.Trades {
		s.Volume = s.Volume.Add(trade.Volume)
		turnover = turnover.Add(trade.Turnover.Number)
		if !trade.Turnover.Known {
			lacking.add(trade)
		}
	}
	s.Missing = lacking.facts(t.Ticker, missingTurnover)
	if len(s.Missing) == 0 {
		s.Turnover = Known(turnover)
	}
	return s
}
