package facts

import (
	"slices"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/trace"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Rate is what a policy declares about a reference value of the market data service.
type Rate struct {
	Name string
	// Title is empty if the policy gives none.
	Title phrase.Text
	// MaxAge is for how many days after its own a value holds. If it is nil, it holds until the next.
	MaxAge *int
}

// TooOld says why a value that took effect on one day no longer holds on another. A nil Rate sets no limit.
func (r *Rate) TooOld(from, day civil.Date) (why phrase.Text, tooOld bool) {
	if r == nil || r.MaxAge == nil || day <= from.AddDays(*r.MaxAge) {
		return phrase.Text{}, false
	}
	return phrase.Format("rate.too_old", phrase.Args{"Name": r.Name, "Day": day.String(), "Latest": from.String()}), true
}

// Rate returns the declared rate with a name, or nil.
func (d *Declarations) Rate(name string) *Rate {
	if i := slices.IndexFunc(d.Rates, func(r Rate) bool { return r.Name == name }); i >= 0 {
		return &d.Rates[i]
	}
	return nil
}

func (c call) rate() (formula.Value, error) {
	name := c.args[0].String()
	day := c.period.To
	if len(c.args) > 1 {
		day = formula.As[civil.Date](c.args[1])
	}
	declared := c.vocabulary.Rate(name)

	return c.fact(keyOf("rates", name).during(civil.Day(day)), func(s *trace.Step) (formula.Value, error) {
		s.Title = phrase.Format("fact.rate", phrase.Args{"Name": name})
		if declared != nil && declared.Title != (phrase.Text{}) {
			s.Title = declared.Title.Plus(" ", phrase.Verbatim("("+name+")"))
		}
		s.Subject = subject(trace.Plain(day.String()))
		request := &marketdatav1.FindRateRequest{Name: name, Date: day.String()}
		answer, err := ask[*marketdatav1.FindRateResponse](c.Reader, request)
		if err != nil {
			return nil, err
		}
		if answer.GetRate() == nil {
			return notRecorded(s)
		}
		return rateOn(s, answer.GetRate(), day, declared)
	})
}

// rateOn returns the latest value of a rate by a day, unless it is too old. If the policy does not say
// how old it may be, a value of over a year is used with a warning.
func rateOn(s *trace.Step, latest *marketdatav1.Rate, day civil.Date, declared *Rate) (formula.Value, error) {
	from, err := civil.Parse(latest.GetFrom())
	if err != nil {
		return nil, err
	}
	if why, tooOld := declared.TooOld(from, day); tooOld {
		return nil, formula.Lacks(s.Name, why)
	}

	s.Note = phrase.Format("fact.rate_in_force_from", phrase.Args{"Date": from.String()})
	if declared == nil && from.AddMonths(12) < day {
		text := phrase.Format("rate.over_a_year_old", phrase.Args{"Name": latest.GetName(), "Latest": from.String()})
		s.Notices = append(s.Notices, newWarning(text))
	}
	return parseNumber(latest.GetValue())
}
