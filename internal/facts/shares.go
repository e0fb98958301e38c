package facts

import (
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/trace"
	"github.com/tantieme/tantieme/internal/wire"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// The ways to average a capitalisation.
const (
	volumeWeighted = marketdatav1.AverageMethod_AVERAGE_METHOD_VOLUME_WEIGHTED
	chronological  = marketdatav1.AverageMethod_AVERAGE_METHOD_CHRONOLOGICAL
)

// share is the arguments of a function of a listed share.
type share struct {
	reader *Reader
	ticker string
	// window is a single day for the functions that take a date.
	window civil.Window
	// venues is empty for all venues.
	venues []string
}

// readShare returns a fact about a share. The fact's step already has its title and subject.
type readShare func(share, *trace.Step) (formula.Value, error)

// defineOnShare declares name(ticker, when, [venues]), where when is a date or a window.
func defineOnShare(
	name string, result *formula.Type, read readShare, when *formula.Type, title phrase.Text,
) *formula.Symbol {
	readArgs := func(c call) (formula.Value, error) {
		sh := c.share()
		key := keyOf(name, sh.ticker, strings.Join(sh.venues, "+")).during(sh.window)
		return c.fact(key, func(s *trace.Step) (formula.Value, error) {
			s.Title = title
			s.Subject = lists.Map(append([]string{sh.ticker}, sh.venues...), trace.Code)
			s.Subject = append(s.Subject, trace.Plain(sh.window.String()))
			s.About = &payoutv1.About{Ticker: sh.ticker, From: sh.window.From.String(), To: sh.window.To.String()}
			return read(sh, s)
		})
	}
	return lastOptional(define(name, result, readArgs, formula.TextType, when, formula.ListOf(formula.TextType)))
}

// share returns the arguments of a function that defineOnShare declared.
func (c call) share() share {
	sh := share{reader: c.Reader, ticker: c.args[0].String()}
	if day, ok := c.args[1].(civil.Date); ok {
		sh.window = civil.Day(day)
	} else {
		sh.window = c.window(1)
	}
	if len(c.args) > 2 {
		sh.venues = formula.Strings(c.args[2])
	}
	return sh
}

func (sh share) weightedCapitalisation(s *trace.Step) (formula.Value, error) {
	return sh.average(s, volumeWeighted)
}

func (sh share) meanCapitalisation(s *trace.Step) (formula.Value, error) {
	return sh.average(s, chronological)
}

func (sh share) average(s *trace.Step, method marketdatav1.AverageMethod) (formula.Value, error) {
	average, err := ask[*marketdatav1.Average](sh.reader, sh.averageRequest(method))
	if err != nil {
		return nil, err
	}
	noteSource(s, average)
	for _, warning := range average.GetWarnings() {
		s.Notices = append(s.Notices, newWarning(phrase.FromProto(warning.GetMessage())))
	}
	return numberOrMissing(s, average.GetValue(), average.GetMissing())
}

func (sh share) averageRequest(method marketdatav1.AverageMethod) *marketdatav1.GetAverageRequest {
	return &marketdatav1.GetAverageRequest{
		Ticker: sh.ticker,
		Method: method,
		From:   sh.window.From.String(),
		To:     sh.window.To.String(),
		Venues: sh.venues,
	}
}

// noteSource says, in the step and on the statement, whether an average was published or was computed
// from quotes.
func noteSource(s *trace.Step, average *marketdatav1.Average) {
	var notice phrase.Text
	switch {
	case average.GetRevision() > 0:
		s.Note = phrase.Format("fact.average_published", phrase.Args{
			"Revision": strconv.Itoa(int(average.GetRevision())),
			"Source":   average.GetSource(),
		})
		notice = phrase.Format("fact.average_source", phrase.Args{"Subject": s.Subject.String()}).Plus(" ", s.Note)
	case average.GetValue() != nil:
		s.Note = phrase.Format("fact.average_computed", phrase.Args{
			"Count": strconv.Itoa(int(average.GetTradingDays())),
		})
		notice = phrase.New("fact.averages_from_quotes")
	default:
		return // it is missing
	}
	s.Notices = append(s.Notices, trace.Notice{Kind: payoutv1.NoticeKind_NOTICE_KIND_SOURCE, Text: notice})
}

// askCapitalisation asks for the share's price, number of shares and capitalisation on its one day.
func (sh share) askCapitalisation() (*marketdatav1.Capitalisation, error) {
	return ask[*marketdatav1.Capitalisation](sh.reader, &marketdatav1.GetCapitalisationRequest{
		Ticker: sh.ticker,
		Date:   sh.window.From.String(),
		Venues: sh.venues,
	})
}

func (sh share) capitalisation(s *trace.Step) (formula.Value, error) {
	answer, err := sh.askCapitalisation()
	if err != nil {
		return nil, err
	}
	if answer.GetValue() == nil {
		return reportedMissing(s, answer.GetMissing())
	}

	price, priceErr := wire.Number(answer.GetPrice())
	shares, sharesErr := parseNumber(answer.GetShares())
	if err := formula.Join(priceErr, sharesErr); err != nil {
		return nil, err
	}
	s.Detail("price", price)
	s.Detail("shares", shares)
	return wire.Number(answer.GetValue())
}

func (sh share) issued(s *trace.Step) (formula.Value, error) {
	answer, err := sh.askCapitalisation()
	if err != nil {
		return nil, err
	}
	if answer.GetShares() == "" {
		return notRecorded(s)
	}
	return parseNumber(answer.GetShares())
}

func (sh share) firstTradingDay(s *trace.Step) (formula.Value, error) {
	return sh.tradingField(s, (*marketdatav1.TradingSummary).GetFirstDay, parseDate)
}

func (sh share) lastTradingDay(s *trace.Step) (formula.Value, error) {
	return sh.tradingField(s, (*marketdatav1.TradingSummary).GetLastDay, parseDate)
}

func (sh share) volume(s *trace.Step) (formula.Value, error) {
	return sh.tradingField(s, (*marketdatav1.TradingSummary).GetVolume, parseNumber)
}

func (sh share) turnover(s *trace.Step) (formula.Value, error) {
	return sh.tradingField(s, (*marketdatav1.TradingSummary).GetTurnover, parseNumber)
}

// tradingField reads one field of the summary of the share's trading in its window.
func (sh share) tradingField(
	s *trace.Step, field func(*marketdatav1.TradingSummary) string, parse func(string) (formula.Value, error),
) (formula.Value, error) {
	summary, err := sh.askSummary()
	if err != nil {
		return nil, err
	}
	text := field(summary)
	if text == "" || summary.GetNoData() {
		return reportedMissing(s, summary.GetMissing())
	}
	return parse(text)
}

func (sh share) askSummary() (*marketdatav1.TradingSummary, error) {
	return ask[*marketdatav1.TradingSummary](sh.reader, &marketdatav1.SummariseTradingRequest{
		Ticker: sh.ticker,
		From:   sh.window.From.String(),
		To:     sh.window.To.String(),
		Venues: sh.venues,
	})
}
