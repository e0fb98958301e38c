package facts

import (
	"slices"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/trace"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
)

// marketSymbols declares the functions that read the market data service. Those of a share are
// evaluated in shares.go and quotes.go.
func (v *Vocabulary) marketSymbols() []*formula.Symbol {
	text := formula.TextType
	number := formula.NumberType
	date := formula.DateType
	window := formula.WindowType
	quotes := formula.ListOf(v.Quote)

	averages := markReading(ReadsAverages,
		defineOnShare("weighted_capitalisation", number, share.weightedCapitalisation, window,
			phrase.New("fact.capitalisation_by_volume")),
		defineOnShare("mean_capitalisation", number, share.meanCapitalisation, window,
			phrase.New("fact.capitalisation_chronological")),
	)
	others := []*formula.Symbol{
		defineOnShare("capitalisation", number, share.capitalisation, date, phrase.New("fact.capitalisation_at_close")),
		defineOnShare("shares_issued", number, share.issued, date, phrase.New("fact.shares_issued")),
		defineOnShare("first_trading_day", date, share.firstTradingDay, window, phrase.New("fact.first_trading_day")),
		defineOnShare("last_trading_day", date, share.lastTradingDay, window, phrase.New("fact.last_trading_day")),
		defineOnShare("volume", number, share.volume, window, phrase.New("fact.volume")),
		defineOnShare("turnover", number, share.turnover, window, phrase.New("fact.turnover")),
		defineOnShare("quotes", quotes, share.quotes, window, phrase.New("fact.closing_prices")),
		define("index_average", number, call.indexAverage, text, window),
		define("index_turnover", number, call.indexTurnover, text, window),
		lastOptional(define("rate", number, call.rate, text, date)),
	}
	return slices.Concat(averages, others)
}

// readIndex picks a fact's value out of a summary of a venue's index.
type readIndex func(*trace.Step, *marketdatav1.IndexSummary) (formula.Value, error)

// indexFact evaluates name(venue, window).
func (c call) indexFact(name string, title phrase.Text, read readIndex) (formula.Value, error) {
	venue := c.args[0].String()
	w := c.window(1)
	return c.fact(keyOf(name, venue).during(w), func(s *trace.Step) (formula.Value, error) {
		s.Title = title
		s.Subject = subject(trace.Code(venue), trace.Plain(w.String()))
		request := &marketdatav1.SummariseIndexRequest{Venue: venue, From: w.From.String(), To: w.To.String()}
		summary, err := ask[*marketdatav1.IndexSummary](c.Reader, request)
		if err != nil {
			return nil, err
		}
		s.Detail("days", formula.Int(int(summary.GetDays())))
		return read(s, summary)
	})
}

func (c call) indexAverage() (formula.Value, error) {
	read := func(s *trace.Step, index *marketdatav1.IndexSummary) (formula.Value, error) {
		return numberOrMissing(s, index.GetAverage(), index.GetMissing())
	}
	return c.indexFact("index_average", phrase.New("fact.index_mean"), read)
}

func (c call) indexTurnover() (formula.Value, error) {
	read := func(s *trace.Step, index *marketdatav1.IndexSummary) (formula.Value, error) {
		if index.GetNoData() {
			return c.unrecordedTurnover(s, index)
		}
		if index.GetTurnover() == "" {
			return reportedMissing(s, index.GetMissing())
		}
		return parseNumber(index.GetTurnover())
	}
	return c.indexFact("index_turnover", phrase.New("fact.venue_turnover"), read)
}

// unrecordedTurnover is the turnover of a venue that has no index value in the window. It is missing, unless the
// company's quotes show that its shares did not trade there: a policy may list a venue that the company never used.
func (c call) unrecordedTurnover(s *trace.Step, index *marketdatav1.IndexSummary) (formula.Value, error) {
	if c.Company.GetTicker() == "" {
		return reportedMissing(s, index.GetMissing())
	}
	own := share{reader: c.Reader, ticker: c.Company.GetTicker(), window: c.window(1), venues: []string{c.args[0].String()}}
	trading, err := own.askSummary()
	if err != nil {
		return nil, err
	}
	if trading.GetNoData() || trading.GetTradingDays() > 0 {
		return reportedMissing(s, index.GetMissing())
	}
	s.Remark(phrase.New("fact.venue_left_out"))
	return formula.Int(0), nil
}
