package facts

import (
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/trace"
	"github.com/tantieme/tantieme/internal/wire"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// quote is one trading day of a share, its venues weighted by volume.
type quote struct {
	day *marketdatav1.TradingDay
	of  *series
}

// series is the trading days of a window. Its volume-weighted prices are read when first needed.
type series struct {
	share
	vwap map[string]*marketdatav1.TradingDay
}

func (sh share) days(method marketdatav1.AverageMethod) ([]*marketdatav1.TradingDay, error) {
	request := sh.averageRequest(method)
	request.IgnorePublished, request.ListDays = true, true
	answer, err := ask[*marketdatav1.Average](sh.r, request)
	return answer.GetDays(), err
}

func (sh share) quotes(s *trace.Step) (formula.Value, error) {
	days, err := sh.days(byVolume)
	if err == nil && len(days) == 0 {
		return lacks(s)
	}
	of := &series{share: sh}
	return listOf(days, func(day *marketdatav1.TradingDay) quote { return quote{day, of} }), err
}

func (q quote) String() string { return q.of.ticker + "/" + q.day.GetDate() }

func (q quote) Label() string { return q.day.GetDate() + " " + q.day.GetPrice().GetDecimal() }

func (q quote) Field(name string, _ civil.Window) (formula.Value, error) {
	switch name {
	case "date":
		return parseDate(q.day.GetDate())
	case "volume":
		return parseNumber(q.day.GetVolume())
	case "close":
		return wire.Number(q.day.GetPrice())
	}
	if q.of.vwap == nil {
		days, err := q.of.days(chronological)
		if err != nil {
			return nil, err
		}
		q.of.vwap = map[string]*marketdatav1.TradingDay{}
		for _, day := range days {
			q.of.vwap[day.GetDate()] = day
		}
	}
	return q.of.r.fact(key("vwap", q.of.ticker, about(q.of.venues...), q.day.GetDate()), func(s *trace.Step) (formula.Value, error) {
		s.Title, s.Subject = phrase.New("fact.weighted_price"), about(q.of.ticker, q.day.GetDate())
		return fraction(s, q.of.vwap[q.day.GetDate()].GetPrice(), nil)
	})
}
