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
	// tradeValue is a trade's price times its volume. The methods differ in which price they take.
	tradeValue func(Trade) Value
	// weight is a day's weight in the average.
	weight func(Day) exact.Number
}

var methods = map[marketdatav1.AverageMethod]method{
	marketdatav1.AverageMethod_AVERAGE_METHOD_VOLUME_WEIGHTED: {
		tradeValue: atClose,
		weight:     func(d Day) exact.Number { return d.Volume },
	},
	marketdatav1.AverageMethod_AVERAGE_METHOD_CHRONOLOGICAL: {
		tradeValue: atVWAP,
		weight:     func(Day) exact.Number { return exact.Int(1) },
	},
}

func atClose(t Trade) Value { return Known(t.Close.Mul(t.Volume)) }

// atVWAP values a trade at its volume-weighted average price. Without one, the turnover is the same amount.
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
	a.Days, a.Missing = t.days(m.tradeValue)
	dates := make([]civil.Date, len(a.Days))
	parts := make([]exact.Number, len(a.Days))
	var weights exact.Number
	for i, day := range a.Days {
		weight := m.weight(day)
		dates[i] = day.Date
		parts[i] = day.Capitalisation.Number.Mul(weight)
		weights = weights.Add(weight)
	}
	if len(a.Missing) == 0 {
		a.Value = ratio(exact.Sum(parts...), weights)
	}
	for _, gap := range gapsWithin(t.Window, dates) {
		a.Warnings = append(a.Warnings, GapWarning(t.Ticker, gap))
	}
	return a
}

// days values each trading day, and lists the facts that are missing for that.
func (t Trading) days(tradeValue func(Trade) Value) (days []Day, missing []*commonv1.MissingFact) {
	unpriced := daysByVenue{}
	for _, trades := range t.byDay() {
		days = append(days, t.valueDay(trades, tradeValue, unpriced))
	}
	// A share count holds until the next one, so if any day lacks one, the first day does.
	switch {
	case len(days) == 0:
		missing = append(missing, missingQuotes(t.Selection))
		if len(t.ShareCounts) == 0 {
			missing = append(missing, missingShares(t.Ticker, t.Window.From))
		}
	case !days[0].Shares.Known:
		missing = append(missing, missingShares(t.Ticker, days[0].Date))
	}
	return days, append(missing, unpriced.facts(t.Ticker, missingVWAP)...)
}

// valueDay combines one day's trades. It adds those that have no price to unpriced.
func (t Trading) valueDay(trades []Trade, tradeValue func(Trade) Value, unpriced daysByVenue) Day {
	day := Day{Date: trades[0].Date, Shares: t.SharesOn(trades[0].Date)}
	var total exact.Number
	allPriced := true
	for _, trade := range trades {
		value := tradeValue(trade)
		if !value.Known {
			unpriced.add(trade)
			allPriced = false
		}
		day.Volume = day.Volume.Add(trade.Volume)
		total = total.Add(value.Number)
	}
	if allPriced {
		day.Price = ratio(total, day.Volume)
	}
	if day.Price.Known && day.Shares.Known {
		day.Capitalisation = Known(day.Price.Number.Mul(day.Shares.Number))
	}
	return day
}
