package market

import (
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Day is one trading day, its venues weighted by volume.
type Day struct {
	Date                          civil.Date
	Volume                        exact.Number
	Price, Shares, Capitalisation Value
}

// Average is the average capitalisation of a selection.
type Average struct {
	Value    Value
	Days     []Day
	Missing  []*commonv1.MissingFact
	Warnings []*commonv1.Warning
}

// method is a way to average capitalisation.
type method struct {
	// worth is a trade's price times its volume.
	worth  func(Trade) Value
	weight func(Day) exact.Number
}

var methods = map[marketdatav1.AverageMethod]method{
	marketdatav1.AverageMethod_AVERAGE_METHOD_VOLUME_WEIGHTED: {atClose, func(d Day) exact.Number { return d.Volume }},
	marketdatav1.AverageMethod_AVERAGE_METHOD_CHRONOLOGICAL:   {atVWAP, func(Day) exact.Number { return exact.Int(1) }},
}

func atClose(t Trade) Value { return Known(t.Close.Mul(t.Volume)) }

func atVWAP(t Trade) Value {
	if t.VWAP.Known {
		return Known(t.VWAP.Number.Mul(t.Volume))
	}
	return t.Turnover
}

// Capitalisation returns the window's first day, valued at the close.
func (t Trading) Capitalisation() (Day, []*commonv1.MissingFact) {
	days, missing := t.days(atClose)
	if len(days) > 0 {
		return days[0], missing
	}
	return Day{Date: t.Window.From, Shares: t.SharesOn(t.Window.From)}, missing
}

// Average averages the capitalisation of the trading days by one of the API's methods.
func (t Trading) Average(by marketdatav1.AverageMethod) Average {
	m := methods[by]
	var a Average
	a.Days, a.Missing = t.days(m.worth)
	dates, parts := make([]civil.Date, len(a.Days)), make([]exact.Number, len(a.Days))
	var weights exact.Number
	for i, day := range a.Days {
		weight := m.weight(day)
		dates[i], parts[i], weights = day.Date, day.Capitalisation.Number.Mul(weight), weights.Add(weight)
	}
	if len(a.Missing) == 0 {
		a.Value = ratio(exact.Sum(parts...), weights)
	}
	for _, gap := range gapsWithin(t.Window, dates) {
		a.Warnings = append(a.Warnings, GapWarning(t.Ticker, gap))
	}
	return a
}

func (t Trading) days(worth func(Trade) Value) (days []Day, missing []*commonv1.MissingFact) {
	unpriced := daysByVenue{}
	for _, trades := range t.byDay() {
		day := Day{Date: trades[0].Date, Shares: t.SharesOn(trades[0].Date)}
		total := Value{Known: true}
		for _, trade := range trades {
			part := worth(trade)
			if !part.Known {
				unpriced.add(trade)
			}
			day.Volume, total = day.Volume.Add(trade.Volume), Value{total.Number.Add(part.Number), total.Known && part.Known}
		}
		if total.Known {
			day.Price = ratio(total.Number, day.Volume)
		}
		if day.Price.Known && day.Shares.Known {
			day.Capitalisation = Known(day.Price.Number.Mul(day.Shares.Number))
		}
		days = append(days, day)
	}
	// A count holds for good, so only the first days can lack one.
	first := t.Window.From
	if len(days) == 0 {
		missing = append(missing, missingQuotes(t.Selection))
	} else {
		first = days[0].Date
	}
	if len(t.Issues) == 0 || len(days) > 0 && !days[0].Shares.Known {
		missing = append(missing, missingShares(t.Ticker, first))
	}
	return days, append(missing, unpriced.facts(t.Ticker, missingVWAP)...)
}
