package facts

import (
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/trace"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

func (v *Vocabulary) figureSymbols() []*formula.Symbol {
	symbols := []*formula.Symbol{define("managed", formula.ListOf(formula.TextType), call.managed)}
	for name, read := range map[string]func(call, Figure, civil.Date) (formula.Value, error){
		"actual": call.actual, "plan": call.plan, "monthly_mean": call.monthlyMean, "managed_sum": call.managedSum,
	} {
		symbols = append(symbols,
			optional(define(name, formula.NumberType, ofFigure(read), v.Metric, formula.DateType)),
			define(name, formula.NumberType, ofFigure(read), v.Metric, formula.NumberType))
	}
	return reading(ReadsFigures, symbols...)
}

// ofFigure finds the declared figure and the day that picks its year, month or date: the one given,
// a given year's last, or the period's last.
func ofFigure(read func(call, Figure, civil.Date) (formula.Value, error)) func(call) (formula.Value, error) {
	return func(c call) (formula.Value, error) {
		figures, day := c.vocabulary.Figures, c.period.To
		if len(c.args) > 1 {
			var isDate bool
			if day, isDate = c.args[1].(civil.Date); !isDate {
				year, err := formula.Year(c.args[1])
				if err != nil {
					return nil, err
				}
				day = civil.Year(year).To
			}
		}
		return read(c, figures[slices.IndexFunc(figures, func(f Figure) bool { return f.Name == c.args[0].String() })], day)
	}
}

// PeriodOn returns the period of the figure that holds a day: "2023", "2023-04" or "2023-06-30".
func (f Figure) PeriodOn(day civil.Date) string {
	switch text := day.String(); f.Frequency {
	case payoutv1.Frequency_FREQUENCY_MONTH:
		return text[:len("2023-04")]
	case payoutv1.Frequency_FREQUENCY_DATE:
		return text
	}
	return strconv.Itoa(day.Year())
}

func (r *Reader) financials(year int) ([]*kpiv1.Figure, error) {
	answer, err := ask[*kpiv1.Financials](r, &kpiv1.GetFinancialsRequest{Company: r.Company.GetId(), Year: int32(year)})
	return answer.GetFigures(), err
}

func (r *Reader) figure(name, period string, year int) (*kpiv1.Figure, error) {
	figures, err := r.financials(year)
	for _, figure := range figures {
		if figure.GetMetric() == name && figure.GetPeriod() == period {
			return figure, err
		}
	}
	return nil, err
}

func (c call) actual(f Figure, day civil.Date) (formula.Value, error) {
	period := f.PeriodOn(day)
	return c.fact(key("figures", c.Company.GetId(), f.Name, period), func(s *trace.Step) (formula.Value, error) {
		s.Title, s.Subject = f.Title, period
		switch figure, err := c.figure(f.Name, period, day.Year()); {
		case err != nil:
			return nil, err
		case figure.GetActual() != "":
			return exact.Parse(figure.GetActual())
		}
		return orDefault(s, f.Default)
	})
}

func (c call) plan(f Figure, day civil.Date) (formula.Value, error) {
	period := f.PeriodOn(day)
	return c.fact(key("figures", c.Company.GetId(), f.Name, period, "plan"), func(s *trace.Step) (formula.Value, error) {
		s.Title, s.Subject = f.Title.Plus(", ", phrase.New("fact.plan")), period
		switch figure, err := c.figure(f.Name, period, day.Year()); {
		case err != nil:
			return nil, err
		case figure.GetPlan() != "":
			return exact.Parse(figure.GetPlan())
		}
		return lacks(s)
	})
}

func (c call) monthlyMean(f Figure, day civil.Date) (formula.Value, error) {
	year := strconv.Itoa(day.Year())
	if f.Frequency != payoutv1.Frequency_FREQUENCY_MONTH {
		return nil, formula.Fail("monthly_mean needs a figure that is kept by month, and %s is not", f.Name)
	}
	return c.fact(key("figures", c.Company.GetId(), f.Name, year), func(s *trace.Step) (formula.Value, error) {
		s.Title, s.Subject = f.Title.Plus(", ", phrase.New("fact.monthly_mean")), year
		figures, err := c.financials(day.Year())
		if err != nil {
			return nil, err
		}
		var months []exact.Number
		for _, figure := range figures {
			if figure.GetMetric() != f.Name || strings.Count(figure.GetPeriod(), "-") != 1 || figure.GetActual() == "" {
				continue
			}
			n, err := exact.Parse(figure.GetActual())
			if err != nil {
				return nil, err
			}
			months = append(months, n)
			s.Detail(figure.GetPeriod(), n)
		}
		if len(months) == 0 {
			return orDefault(s, f.Default)
		}
		return exact.Sum(months...).Div(exact.Int(int64(len(months))))
	})
}

func (c call) managed() (formula.Value, error) {
	year := c.period.To.Year()
	return c.fact(key("perimeter", c.Company.GetId(), strconv.Itoa(year)), func(s *trace.Step) (formula.Value, error) {
		s.Title, s.Subject = phrase.New("fact.managed_companies"), strconv.Itoa(year)
		answer, err := ask[*kpiv1.Consolidation](c.Reader, &kpiv1.ConsolidateFigureRequest{Company: c.Company.GetId(), Year: int32(year)})
		return listOf(answer.GetContributions(), func(part *kpiv1.Contribution) formula.Text { return formula.Text(part.GetCompany()) }), err
	})
}

func (c call) managedSum(f Figure, day civil.Date) (formula.Value, error) {
	year := strconv.Itoa(day.Year())
	if f.Frequency == payoutv1.Frequency_FREQUENCY_DATE {
		return nil, formula.Fail("managed_sum needs a figure that is kept by year or by month, and %s is not", f.Name)
	}
	return c.fact(key("consolidated", c.Company.GetId(), f.Name, year), func(s *trace.Step) (formula.Value, error) {
		s.Title, s.Subject = f.Title.Plus(", ", phrase.New("fact.managed_sum")), year
		answer, err := ask[*kpiv1.Consolidation](c.Reader, &kpiv1.ConsolidateFigureRequest{
			Company: c.Company.GetId(), Year: int32(day.Year()), Metric: f.Name, Monthly: f.Frequency == payoutv1.Frequency_FREQUENCY_MONTH,
		})
		var total exact.Number
		for _, part := range answer.GetContributions() {
			v, failed := c.fact(key("figures", part.GetCompany(), f.Name, year), func(s *trace.Step) (formula.Value, error) {
				if s.Title, s.Subject = f.Title, about(part.GetCompany(), year); part.GetActual() == nil {
					return orDefault(s, f.Default)
				}
				return fraction(s, part.GetActual(), nil)
			})
			if err = formula.Join(err, failed); err == nil {
				total = total.Add(formula.As[exact.Number](v))
			}
		}
		return total, err
	})
}
