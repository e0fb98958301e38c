package facts

import (
	"strings"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/trace"
	"github.com/tantieme/tantieme/internal/wire"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// quotes lists the share's trading days in its window.
func (sh share) quotes(s *trace.Step) (formula.Value, error) {
	days, err := sh.tradingDays(volumeWeighted)
	if err == nil && len(days) == 0 {
		return notRecorded(s)
	}
	all := &series{share: sh}
	return listOf(days, func(day *marketdatav1.TradingDay) quote { return quote{day: day, series: all} }), err
}

// tradingDays returns the days that an average would be computed from. The method decides which price a
// day has: the closing price for volumeWeighted, and the day's weighted price (VWAP) for chronological.
func (sh share) tradingDays(method marketdatav1.AverageMethod) ([]*marketdatav1.TradingDay, error) {
	request := sh.averageRequest(method)
	request.IgnorePublished = true
	request.ListDays = true
	answer, err := ask[*marketdatav1.Average](sh.reader, request)
	return answer.GetDays(), err
}

// quote is one trading day of a share in a formula. Its venues are weighted by volume.
type quote struct {
	// day has the closing price.
	day    *marketdatav1.TradingDay
	series *series
}

func (q quote) String() string { return q.series.ticker + "/" + q.day.GetDate() }

func (q quote) Label() string { return q.day.GetDate() + " " + q.day.GetPrice().GetDecimal() }

func (q quote) Field(name string, _ civil.Window) (formula.Value, error) {
	switch name {
	case "date":
		return parseDate(q.day.GetDate())
	case "volume":
		return parseNumber(q.day.GetVolume())
	case "close":
		return wire.Number(q.day.GetPrice())
	default: // "vwap"
		return q.series.vwap(q.day.GetDate())
	}
}

// series is what the quotes of one list have in common.
type series struct {
	share
	// vwapDays has the trading days with their weighted prices, by date. It is nil until one is needed.
	vwapDays map[string]*marketdatav1.TradingDay
}

// vwap returns the volume-weighted price of one of the days.
func (all *series) vwap(date string) (formula.Value, error) {
	if all.vwapDays == nil {
		days, err := all.tradingDays(chronological)
		if err != nil {
			return nil, err
		}
		all.vwapDays = map[string]*marketdatav1.TradingDay{}
		for _, day := range days {
			all.vwapDays[day.GetDate()] = day
		}
	}

	key := keyOf("vwap", all.ticker, strings.Join(all.venues, ", "), date)
	return all.reader.fact(key, func(s *trace.Step) (formula.Value, error) {
		s.Title = phrase.New("fact.weighted_price")
		s.Subject = subject(trace.Code(all.ticker), trace.Plain(date))
		return numberOrMissing(s, all.vwapDays[date].GetPrice(), nil)
	})
}
