package facts

import (
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/trace"
	"github.com/tantieme/tantieme/internal/wire"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

const (
	byVolume      = marketdatav1.AverageMethod_AVERAGE_METHOD_VOLUME_WEIGHTED
	chronological = marketdatav1.AverageMethod_AVERAGE_METHOD_CHRONOLOGICAL
)

func (v *Vocabulary) marketSymbols() []*formula.Symbol {
	text, number, date, window := formula.TextType, formula.NumberType, formula.DateType, formula.WindowType
	ofShare := func(name string, result, when *formula.Type, title phrase.Text, read func(share, *trace.Step) (formula.Value, error)) *formula.Symbol {
		return optional(define(name, result, shareFact(name, title, read), text, when, formula.ListOf(text)))
	}
	return append(reading(ReadsAverages,
		ofShare("weighted_capitalisation", number, window,
			phrase.New("fact.capitalisation_by_volume"), average(byVolume)),
		ofShare("mean_capitalisation", number, window,
			phrase.New("fact.capitalisation_chronological"), average(chronological))),
		ofShare("capitalisation", number, date, phrase.New("fact.capitalisation_at_close"), share.capitalisation),
		ofShare("shares_issued", number, date, phrase.New("fact.shares_issued"), share.issued),
		ofShare("first_trading_day", date, window, phrase.New("fact.first_trading_day"),
			traded((*marketdatav1.TradingSummary).GetFirstDay, parseDate)),
		ofShare("last_trading_day", date, window, phrase.New("fact.last_trading_day"),
			traded((*marketdatav1.TradingSummary).GetLastDay, parseDate)),
		ofShare("volume", number, window, phrase.New("fact.volume"),
			traded((*marketdatav1.TradingSummary).GetVolume, parseNumber)),
		ofShare("turnover", number, window, phrase.New("fact.turnover"),
			traded((*marketdatav1.TradingSummary).GetTurnover, parseNumber)),
		ofShare("quotes", formula.ListOf(v.Quote), window, phrase.New("fact.closing_prices"), share.quotes),
		define("index_average", number, call.indexAverage, text, window),
		define("index_turnover", number, call.indexTurnover, text, window),
		optional(define("rate", number, call.rate, text, date)),
	)
}

// share is a ticker over a window, on some venues or all.
type share struct {
	r      *Reader
	ticker string
	window civil.Window
	venues []string
}

func shareFact(name string, title phrase.Text, read func(share, *trace.Step) (formula.Value, error)) func(call) (formula.Value, error) {
	return func(c call) (formula.Value, error) {
		sh := share{r: c.Reader, ticker: c.args[0].String()}
		if day, ok := c.args[1].(civil.Date); ok {
			sh.window = civil.Day(day)
		} else {
			sh.window = c.window(1)
		}
		if len(c.args) > 2 {
			sh.venues = formula.Strings(c.args[2])
		}
		return c.fact(key(name, sh.ticker, strings.Join(sh.venues, "+")).over(sh.window), func(s *trace.Step) (formula.Value, error) {
			s.Title, s.Subject = title, about(append(append([]string{sh.ticker}, sh.venues...), sh.window.String())...)
			s.About = &payoutv1.About{Ticker: sh.ticker, From: sh.window.From.String(), To: sh.window.To.String()}
			return read(sh, s)
		})
	}
}

func (sh share) averageRequest(method marketdatav1.AverageMethod) *marketdatav1.GetAverageRequest {
	return &marketdatav1.GetAverageRequest{Ticker: sh.ticker, Method: method, From: sh.window.From.String(), To: sh.window.To.String(), Venues: sh.venues}
}

func average(method marketdatav1.AverageMethod) func(share, *trace.Step) (formula.Value, error) {
	return func(sh share, s *trace.Step) (formula.Value, error) {
		answer, err := ask[*marketdatav1.Average](sh.r, sh.averageRequest(method))
		if err != nil {
			return nil, err
		}
		source := trace.Notice{Kind: payoutv1.NoticeKind_NOTICE_KIND_SOURCE}
		if answer.GetRevision() > 0 {
			s.Note = phrase.Format("fact.average_published", phrase.Args{
				"Revision": strconv.Itoa(int(answer.GetRevision())),
				"Source":   answer.GetSource(),
			})
			source.Text = phrase.Format("fact.average_source", phrase.Args{"Subject": s.Subject}).Plus(" ", s.Note)
			s.Notices = append(s.Notices, source)
		} else if answer.GetValue() != nil {
			s.Note = phrase.Format("fact.average_computed", phrase.Args{
				"Count": strconv.Itoa(int(answer.GetTradingDays())),
			})
			source.Text = phrase.New("fact.averages_from_quotes")
			s.Notices = append(s.Notices, source)
		}
		for _, warning := range answer.GetWarnings() {
			s.Notices = append(s.Notices, warn(phrase.FromProto(warning.GetMessage())))
		}
		return fraction(s, answer.GetValue(), answer.GetMissing())
	}
}

func (sh share) day() (*marketdatav1.Capitalisation, error) {
	return ask[*marketdatav1.Capitalisation](sh.r, &marketdatav1.GetCapitalisationRequest{Ticker: sh.ticker, Date: sh.window.From.String(), Venues: sh.venues})
}

func (sh share) capitalisation(s *trace.Step) (formula.Value, error) {
	answer, err := sh.day()
	if err != nil {
		return nil, err
	}
	if answer.GetValue() != nil {
		price, priceErr := wire.Number(answer.GetPrice())
		shares, sharesErr := parseNumber(answer.GetShares())
		if err := formula.Join(priceErr, sharesErr); err != nil {
			return nil, err
		}
		s.Detail("price", price)
		s.Detail("shares", shares)
	}
	return fraction(s, answer.GetValue(), answer.GetMissing())
}

func (sh share) issued(s *trace.Step) (formula.Value, error) {
	switch answer, err := sh.day(); {
	case err != nil:
		return nil, err
	case answer.GetShares() != "":
		return parseNumber(answer.GetShares())
	}
	return lacks(s)
}

func traded(field func(*marketdatav1.TradingSummary) string, parse func(string) (formula.Value, error)) func(share, *trace.Step) (formula.Value, error) {
	return func(sh share, s *trace.Step) (formula.Value, error) {
		answer, err := ask[*marketdatav1.TradingSummary](sh.r, &marketdatav1.SummariseTradingRequest{
			Ticker: sh.ticker, From: sh.window.From.String(), To: sh.window.To.String(), Venues: sh.venues,
		})
		switch {
		case err != nil:
			return nil, err
		case field(answer) == "":
			return waitsFor(s, answer.GetMissing())
		}
		return parse(field(answer))
	}
}

func parseDate(text string) (formula.Value, error) { return civil.Parse(text) }

func parseNumber(text string) (formula.Value, error) { return exact.ParseFraction(text) }

func (c call) indexFact(name string, title phrase.Text, read func(*trace.Step, *marketdatav1.IndexSummary) (formula.Value, error)) (formula.Value, error) {
	venue, w := c.args[0].String(), c.window(1)
	return c.fact(key(name, venue).over(w), func(s *trace.Step) (formula.Value, error) {
		s.Title, s.Subject = title, about(venue, w.String())
		answer, err := ask[*marketdatav1.IndexSummary](c.Reader, &marketdatav1.SummariseIndexRequest{Venue: venue, From: w.From.String(), To: w.To.String()})
		if err != nil {
			return nil, err
		}
		s.Detail("days", formula.Int(int(answer.GetDays())))
		return read(s, answer)
	})
}

func (c call) indexAverage() (formula.Value, error) {
	title := phrase.New("fact.index_mean")
	return c.indexFact("index_average", title, func(s *trace.Step, index *marketdatav1.IndexSummary) (formula.Value, error) {
		return fraction(s, index.GetAverage(), index.GetMissing())
	})
}

func (c call) indexTurnover() (formula.Value, error) {
	title := phrase.New("fact.venue_turnover")
	return c.indexFact("index_turnover", title, func(s *trace.Step, index *marketdatav1.IndexSummary) (formula.Value, error) {
		if index.GetTurnover() == "" {
			return waitsFor(s, index.GetMissing())
		}
		return parseNumber(index.GetTurnover())
	})
}

func (c call) rate() (formula.Value, error) {
	name, day := c.args[0].String(), c.period.To
	if len(c.args) > 1 {
		day = formula.As[civil.Date](c.args[1])
	}
	return c.fact(key("rates", name).over(civil.Day(day)), func(s *trace.Step) (formula.Value, error) {
		s.Title, s.Subject = phrase.Format("fact.rate", phrase.Args{"Name": name}), day.String()
		answer, err := ask[*marketdatav1.FindRateResponse](c.Reader, &marketdatav1.FindRateRequest{Name: name, Date: day.String()})
		if err != nil {
			return nil, err
		}
		if answer.GetRate() == nil {
			return lacks(s)
		}
		s.Note = phrase.Format("fact.rate_in_force_from", phrase.Args{"Date": answer.GetRate().GetFrom()})
		return parseNumber(answer.GetRate().GetValue())
	})
}
