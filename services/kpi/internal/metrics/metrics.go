// Package metrics reads a year's value of a metric from figures, for one company or for several.
// Start at Year, and then Consolidate.
package metrics

import (
	"strconv"

	"github.com/tantieme/tantieme/internal/monthly"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Value is a number that may be unknown. The zero Value is unknown.
type Value struct {
	Number exact.Number
	Known  bool
	// MissingMonths are those that a monthly mean does without.
	MissingMonths []string
}

// Year is a company's figures of one year, with those of its months and days.
type Year struct {
	Company string
	Year    int
	Figures []*kpiv1.Figure
}

// Reading is a way to get a metric's value from a year.
type Reading func(y Year, metric string) (Value, error)

// Actual reads the actual figure of the whole year.
func (y Year) Actual(metric string) (Value, error) { return parse(y.annual(metric).GetActual()) }

// Plan reads the planned figure of the whole year.
func (y Year) Plan(metric string) (Value, error) { return parse(y.annual(metric).GetPlan()) }

// MonthlyMean reads the mean of the months that have an actual figure.
func (y Year) MonthlyMean(metric string) (Value, error) {
	var months []exact.Number
	for _, figure := range y.Figures {
		isMonth := len(figure.GetPeriod()) == len("2023-04")
		if figure.GetMetric() != metric || !isMonth || figure.GetActual() == "" {
			continue
		}
		n, err := exact.Parse(figure.GetActual())
		if err != nil {
			return Value{}, err
		}
		months = append(months, n)
	}
	if len(months) == 0 {
		return Value{}, nil
	}
	mean, err := exact.Sum(months...).Div(exact.Int(int64(len(months))))
	return Value{Number: mean, Known: true, MissingMonths: monthly.Gaps(y.Figures, metric, y.Year)}, err
}

// annual returns a metric's figure for the whole year, or nil.
func (y Year) annual(metric string) *kpiv1.Figure {
	period := strconv.Itoa(y.Year)
	for _, figure := range y.Figures {
		if figure.GetMetric() == metric && figure.GetPeriod() == period {
			return figure
		}
	}
	return nil
}

func parse(text string) (Value, error) {
	if text == "" {
		return Value{}, nil
	}
	n, err := exact.Parse(text)
	return Value{Number: n, Known: true}, err
}

// Consolidate reads a metric from each company's year. The total is unknown if any part is.
func Consolidate(companies []Year, metric string, read Reading) (total Value, parts []Value, err error) {
	parts = make([]Value, 0, len(companies))
	numbers := make([]exact.Number, 0, len(companies))
	for _, company := range companies {
		part, err := read(company, metric)
		if err != nil {
			return Value{}, nil, err
		}
		parts = append(parts, part)
		if part.Known {
			numbers = append(numbers, part.Number)
		}
	}
	if len(numbers) < len(companies) {
		return Value{}, parts, nil
	}
	return Value{Number: exact.Sum(numbers...), Known: true}, parts, nil
}
