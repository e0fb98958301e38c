package scoring

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/kpi/internal/metrics"
)

// readCost is what a look at the figures takes from a run's budget, in steps.
const readCost = 1000

// Source reads the figures that formulas ask for.
type Source interface {
	// Own returns the company's year.
	Own(year int) (metrics.Year, error)
	// Managed returns the year of each company that it manages, with the figures of one metric.
	Managed(year int, metric string) ([]metrics.Year, error)
}

// function reads a metric, and names it when it is missing.
type function struct {
	name    string
	managed bool
	read    metrics.Reading
	// describe words a missing figure, and suffix ends its key.
	describe func(metric, company, year string) phrase.Text
	suffix   string
}

func (f *function) Label() string { return f.name }

var (
	actual      = function{name: "actual", read: metrics.Year.Actual, describe: describeActual}
	plan        = function{name: "plan", read: metrics.Year.Plan, describe: describePlan, suffix: "/plan"}
	monthlyMean = function{name: "monthly_mean", read: metrics.Year.MonthlyMean, describe: describeMonthly}

	functions = declare(actual, plan, monthlyMean, actual.summed("managed_sum"), monthlyMean.summed("managed_monthly_mean"))
)

func describeActual(metric, company, year string) phrase.Text {
	return phrase.Format("missing.actual_figure", phrase.Args{"Metric": metric, "Company": company, "Year": year})
}

func describePlan(metric, company, year string) phrase.Text {
	return phrase.Format("missing.plan_figure", phrase.Args{"Metric": metric, "Company": company, "Year": year})
}

func describeMonthly(metric, company, year string) phrase.Text {
	return phrase.Format("missing.monthly_figure", phrase.Args{"Metric": metric, "Company": company, "Year": year})
}

// summed returns the function's sum over the managed companies.
func (f function) summed(name string) function {
	f.name, f.managed = name, true
	return f
}

// library is the names that a scorecard's formulas may use.
type library map[string][]*formula.Symbol

func declare(all ...function) library {
	l := library{}
	for _, f := range all {
		l[f.name] = []*formula.Symbol{{Name: f.name, Params: formula.Takes(formula.TextType), Result: formula.NumberType, Target: &f}}
	}
	return l
}

func (l library) Lookup(name string) []*formula.Symbol       { return l[name] }
func (library) Advice(string) string                         { return "" }
func (l library) Names() []string                            { return slices.Sorted(maps.Keys(l)) }
func (l library) Use(use formula.Use) (*formula.Type, error) { return use.Symbol.Result, nil }

// host answers the library's calls.
type host struct {
	source Source
	run    *formula.Run
}

func (h host) Call(target formula.Target, period civil.Window, args []formula.Value) (formula.Value, error) {
	f, ok := target.(*function)
	if !ok {
		return nil, fmt.Errorf("%s is not a scorecard's function", target.Label())
	}
	metric, year := string(formula.As[formula.Text](args[0])), period.From.Year()
	var fields check.Fields
	if fields.Name(f.name, metric); fields.Err() != nil {
		return nil, formula.Fail("%v", fields.Err())
	}
	if period != civil.Year(year) {
		return nil, formula.Fail("%s reads a calendar year, not %s", f.name, period)
	}
	companies, err := h.companies(f, year, metric)
	if err != nil {
		return nil, err
	}
	total, parts, err := metrics.Consolidate(companies, metric, f.read)
	if err != nil || total.Known {
		return total.Number, err
	}
	var missing formula.Missing
	for i, part := range parts {
		if company, when := companies[i].Company, strconv.Itoa(year); !part.Known {
			missing = append(missing, formula.Fact{
				Key: "figures/" + company + "/" + metric + "/" + when + f.suffix, Description: f.describe(metric, company, when),
			})
		}
	}
	return nil, missing
}

func (h host) companies(f *function, year int, metric string) ([]metrics.Year, error) {
	if err := h.run.Spend(readCost); err != nil {
		return nil, err
	}
	if !f.managed {
		own, err := h.source.Own(year)
		return []metrics.Year{own}, err
	}
	managed, err := h.source.Managed(year, metric)
	if err != nil {
		return nil, err
	}
	return managed, h.run.Spend(len(managed) * readCost / 100)
}
