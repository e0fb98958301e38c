package scoring

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/monthly"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/kpi/internal/metrics"
)

// readCost is the number of steps that one read of the figures takes from a run's budget.
const readCost = 1000

// Source reads the figures that formulas ask for.
type Source interface {
	// Own returns the company's year.
	Own(year int) (metrics.Year, error)
	// Managed returns the year of each company that it manages, with the figures of one metric.
	Managed(year int, metric string) ([]metrics.Year, error)
}

// function is one that a scorecard's formulas may call to read a metric.
type function struct {
	name string
	// managed is true if it adds up the managed companies' figures, and false if it reads the company's own.
	managed bool
	read    metrics.Reading
	// describe and keySuffix give the description and the end of the key of a figure that is missing.
	describe  func(metric, company, year string) phrase.Text
	keySuffix string
}

func (f *function) Label() string { return f.name }

var (
	actual      = function{name: "actual", read: metrics.Year.Actual, describe: describeActual}
	plan        = function{name: "plan", read: metrics.Year.Plan, describe: describePlan, keySuffix: "/plan"}
	monthlyMean = function{name: "monthly_mean", read: metrics.Year.MonthlyMean, describe: describeMonthly}

	functions = newLibrary(
		actual,
		plan,
		monthlyMean,
		actual.overManaged("managed_sum"),
		monthlyMean.overManaged("managed_monthly_mean"),
	)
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

// overManaged returns a new function that is the sum of f over the managed companies.
func (f function) overManaged(name string) function {
	f.name = name
	f.managed = true
	return f
}

// missingFact names the figure that the function did not find.
func (f *function) missingFact(metric, company string, year int) formula.Fact {
	yearText := strconv.Itoa(year)
	return formula.Fact{
		Key:         "figures/" + company + "/" + metric + "/" + yearText + f.keySuffix,
		Description: f.describe(metric, company, yearText),
	}
}

// library is the formula.Env of a scorecard: the functions that its formulas may call.
type library map[string][]*formula.Symbol

func newLibrary(all ...function) library {
	l := library{}
	for _, f := range all {
		l[f.name] = []*formula.Symbol{{
			Name:   f.name,
			Params: formula.Takes(formula.TextType),
			Result: formula.NumberType,
			Target: &f,
		}}
	}
	return l
}

func (l library) Lookup(name string) []*formula.Symbol       { return l[name] }
func (library) Advice(string) phrase.Text                    { return phrase.Text{} }
func (l library) Names() []string                            { return slices.Sorted(maps.Keys(l)) }
func (l library) Use(use formula.Use) (*formula.Type, error) { return use.Symbol.Result, nil }

// host is the formula.Host that evaluates the library's functions.
type host struct {
	source Source
	run    *formula.Run
	// warnings has what is doubtful in the figures read so far, each once.
	warnings []phrase.Text
}

func (h *host) Call(target formula.Target, period civil.Window, args []formula.Value) (formula.Value, error) {
	f, ok := target.(*function)
	if !ok {
		return nil, fmt.Errorf("%s is not a scorecard's function", target.Label())
	}
	metric := string(formula.As[formula.Text](args[0]))
	var fields check.Fields
	fields.Name(f.name, metric)
	if err := fields.Err(); err != nil {
		return nil, formula.Fail(phrase.Of(err))
	}
	year := period.From.Year()
	if period != civil.Year(year) {
		return nil, formula.Fail(
			phrase.Format("kpi.not_calendar_year", phrase.Args{"Function": f.name, "Period": period.String()}))
	}
	companies, err := h.companies(f, year, metric)
	if err != nil {
		return nil, err
	}
	total, parts, err := metrics.Consolidate(companies, metric, f.read)
	for i, part := range parts {
		h.warnOfGaps(metric, companies[i].Company, part.MissingMonths)
	}
	if err != nil || total.Known {
		return total.Number, err
	}
	var missing formula.Missing
	for i, part := range parts {
		if !part.Known {
			missing = append(missing, f.missingFact(metric, companies[i].Company, year))
		}
	}
	return nil, missing
}

func (h *host) warnOfGaps(metric, company string, gaps []string) {
	if len(gaps) == 0 {
		return
	}
	warning := monthly.Warning(phrase.Verbatim(metric), company, gaps)
	if !slices.Contains(h.warnings, warning) {
		h.warnings = append(h.warnings, warning)
	}
}

// companies reads the years that a function adds up, and charges the run for them.
func (h *host) companies(f *function, year int, metric string) ([]metrics.Year, error) {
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
