package facts

import (
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/monthly"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/trace"
	"github.com/tantieme/tantieme/internal/wire"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// figureSymbols declares the functions that read the KPI service.
func (v *Vocabulary) figureSymbols() []*formula.Symbol {
	return markReading(ReadsFigures, slices.Concat(
		[]*formula.Symbol{define("managed", formula.ListOf(formula.TextType), call.managed)},
		v.defineOnFigure("actual", call.actual),
		v.defineOnFigure("plan", call.plan),
		v.defineOnFigure("monthly_mean", call.monthlyMean),
		v.defineOnFigure("managed_sum", call.managedSum),
	)...)
}

// readFigure reads a declared figure for the year, month or date that holds a day.
type readFigure func(c call, f Figure, day civil.Date) (formula.Value, error)

// defineOnFigure declares the two forms of a function of a figure: name(figure, [date]) and
// name(figure, year).
func (v *Vocabulary) defineOnFigure(name string, read readFigure) []*formula.Symbol {
	readArgs := func(c call) (formula.Value, error) {
		day, err := c.figureDay()
		if err != nil {
			return nil, err
		}
		return read(c, c.declaredFigure(), day)
	}
	return []*formula.Symbol{
		lastOptional(define(name, formula.NumberType, readArgs, v.Metric, formula.DateType)),
		define(name, formula.NumberType, readArgs, v.Metric, formula.NumberType),
	}
}

// declaredFigure returns the figure that the first argument names.
func (c call) declaredFigure() Figure {
	name := c.args[0].String()
	figures := c.vocabulary.Figures
	i := slices.IndexFunc(figures, func(f Figure) bool { return f.Name == name })
	return figures[i]
}

// figureDay returns the day that the second argument gives: a date itself, or a year's last day. With no
// such argument it is the period's last day.
func (c call) figureDay() (civil.Date, error) {
	if len(c.args) < 2 {
		return c.period.To, nil
	}
	if day, ok := c.args[1].(civil.Date); ok {
		return day, nil
	}
	year, err := formula.Year(c.args[1])
	if err != nil {
		return 0, err
	}
	return civil.Year(year).To, nil
}

// PeriodOn returns the period of the figure that holds a day: "2023", "2023-04" or "2023-06-30".
func (f Figure) PeriodOn(day civil.Date) string {
	switch f.Frequency {
	case payoutv1.Frequency_FREQUENCY_MONTH:
		return day.String()[:len("2023-04")]
	case payoutv1.Frequency_FREQUENCY_DATE:
		return day.String()
	default:
		return strconv.Itoa(day.Year())
	}
}

// financials returns all the company's published figures for a year.
func (r *Reader) financials(year int) ([]*kpiv1.Figure, error) {
	answer, err := ask[*kpiv1.Financials](r, &kpiv1.GetFinancialsRequest{Company: r.Company.GetId(), Year: int32(year)})
	return answer.GetFigures(), err
}

// figureRecord returns the record of a figure for the period that holds a day, or nil if there is none.
func (r *Reader) figureRecord(f Figure, day civil.Date) (*kpiv1.Figure, error) {
	records, err := r.financials(day.Year())
	if err != nil {
		return nil, err
	}
	period := f.PeriodOn(day)
	for _, record := range records {
		if record.GetMetric() == f.Name && record.GetPeriod() == period {
			return record, nil
		}
	}
	return nil, nil
}

func (c call) actual(f Figure, day civil.Date) (formula.Value, error) {
	period := f.PeriodOn(day)
	key := keyOf("figures", c.Company.GetId(), f.Name, period)
	return c.fact(key, func(s *trace.Step) (formula.Value, error) {
		s.Title = f.Title
		s.Subject = subject(trace.Plain(period))
		record, err := c.figureRecord(f, day)
		if err != nil {
			return nil, err
		}
		if record.GetActual() == "" {
			return defaultOrMissing(s, f.Default)
		}
		return f.readActual(c.Company.GetId(), record)
	})
}

func (c call) plan(f Figure, day civil.Date) (formula.Value, error) {
	period := f.PeriodOn(day)
	key := keyOf("figures", c.Company.GetId(), f.Name, period, "plan")
	return c.fact(key, func(s *trace.Step) (formula.Value, error) {
		s.Title = f.Title.Plus(", ", phrase.New("fact.plan"))
		s.Subject = subject(trace.Plain(period))
		record, err := c.figureRecord(f, day)
		if err != nil {
			return nil, err
		}
		if record.GetPlan() == "" {
			return notRecorded(s)
		}
		return f.readPlan(c.Company.GetId(), record)
	})
}

// monthlyMean is the mean over those months of a year that have an actual value.
func (c call) monthlyMean(f Figure, day civil.Date) (formula.Value, error) {
	if f.Frequency != payoutv1.Frequency_FREQUENCY_MONTH {
		return nil, formula.Fail(phrase.Format("rule.not_monthly", phrase.Args{"Figure": f.Name}))
	}

	year := strconv.Itoa(day.Year())
	key := keyOf("figures", c.Company.GetId(), f.Name, year)
	clause := c.trace.Clause()
	return c.fact(key, func(s *trace.Step) (formula.Value, error) {
		s.Title = f.Title.Plus(", ", phrase.New("fact.monthly_mean"))
		s.Subject = subject(trace.Plain(year))
		records, err := c.financials(day.Year())
		if err != nil {
			return nil, err
		}

		var months []exact.Number
		for _, record := range records {
			isMonth := strings.Count(record.GetPeriod(), "-") == 1
			if record.GetMetric() != f.Name || !isMonth || record.GetActual() == "" {
				continue
			}
			actual, err := f.readActual(c.Company.GetId(), record)
			if err != nil {
				return nil, err
			}
			months = append(months, actual)
			s.Detail(record.GetPeriod(), actual)
		}
		if len(months) == 0 {
			return defaultOrMissing(s, f.Default)
		}
		f.warnOfGaps(s, clause, c.Company.GetId(), monthly.Gaps(records, f.Name, day.Year()))
		return exact.Sum(months...).Div(exact.Int(int64(len(months))))
	})
}

// warnOfGaps names the months that a company's mean does without, under the clause that asked for the mean.
func (f Figure) warnOfGaps(s *trace.Step, clause, company string, gaps []string) {
	if len(gaps) == 0 {
		return
	}
	warning := newWarning(monthly.Warning(f.Title, company, gaps))
	warning.Clause = clause
	s.Notices = append(s.Notices, warning)
}

// managed lists the ids of the companies in the perimeter, for the year in which the period ends.
func (c call) managed() (formula.Value, error) {
	year := c.period.To.Year()
	key := keyOf("perimeter", c.Company.GetId(), strconv.Itoa(year))
	return c.fact(key, func(s *trace.Step) (formula.Value, error) {
		s.Title = phrase.New("fact.managed_companies")
		s.Subject = subject(trace.Plain(strconv.Itoa(year)))
		request := &kpiv1.ConsolidateFigureRequest{Company: c.Company.GetId(), Year: int32(year)}
		answer, err := ask[*kpiv1.Consolidation](c.Reader, request)
		companies := listOf(answer.GetContributions(), func(part *kpiv1.Contribution) formula.Text {
			return formula.Text(part.GetCompany())
		})
		return companies, err
	})
}

// managedSum adds up a figure over the companies in the perimeter.
func (c call) managedSum(f Figure, day civil.Date) (formula.Value, error) {
	if f.Frequency == payoutv1.Frequency_FREQUENCY_DATE {
		return nil, formula.Fail(phrase.Format("rule.not_summable", phrase.Args{"Figure": f.Name}))
	}

	year := strconv.Itoa(day.Year())
	key := keyOf("consolidated", c.Company.GetId(), f.Name, year)
	clause := c.trace.Clause()
	return c.fact(key, func(s *trace.Step) (formula.Value, error) {
		s.Title = f.Title.Plus(", ", phrase.New("fact.managed_sum"))
		s.Subject = subject(trace.Plain(year))
		answer, err := ask[*kpiv1.Consolidation](c.Reader, &kpiv1.ConsolidateFigureRequest{
			Company: c.Company.GetId(),
			Year:    int32(day.Year()),
			Metric:  f.Name,
			Monthly: f.Frequency == payoutv1.Frequency_FREQUENCY_MONTH,
		})

		// The loop goes on after a missing figure, so that every company that lacks one is named.
		var total exact.Number
		for _, part := range answer.GetContributions() {
			f.warnOfGaps(s, clause, part.GetCompany(), part.GetMissingMonths())
			v, partErr := c.contribution(f, year, part)
			err = formula.Join(err, partErr)
			if err == nil {
				total = total.Add(formula.As[exact.Number](v))
			}
		}
		return total, err
	})
}

// contribution reads one managed company's part of a sum, as a fact of its own.
func (r *Reader) contribution(f Figure, year string, part *kpiv1.Contribution) (formula.Value, error) {
	key := keyOf("figures", part.GetCompany(), f.Name, year)
	return r.fact(key, func(s *trace.Step) (formula.Value, error) {
		s.Title = f.Title
		s.Subject = subject(companyPart(part.GetCompany()), trace.Plain(year))
		if part.GetActual() == nil {
			return defaultOrMissing(s, f.Default)
		}
		actual, err := wire.Number(part.GetActual())
		if err != nil {
			return nil, err
		}
		if f.Frequency == payoutv1.Frequency_FREQUENCY_MONTH {
			f.Range.Whole = false // it is the mean of the months
		}
		return actual, f.checkActual(part.GetCompany(), year, actual)
	})
}
