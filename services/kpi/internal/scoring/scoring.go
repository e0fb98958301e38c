// Package scoring evaluates a scorecard that a client sends, over a company's figures.
//
// Start at Parse and Card.Evaluate in scoring.go. functions.go has the functions with which the
// formulas read figures. The weighting itself is done by package scorecard, as it is for a policy.
package scoring

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/scorecard"
	"github.com/tantieme/tantieme/internal/wire"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

const (
	maxIndicators = 100
	maxPlaces     = 20
)

// scoreVariables are those that an indicator's score may use.
var scoreVariables = []formula.Variable{
	{Name: "actual", Type: formula.NumberType},
	{Name: "plan", Type: formula.NumberType},
}

// Card is a checked scorecard, for one evaluation.
type Card struct {
	card scorecard.Card
	// names are those of card's indicators.
	names []string
	year  civil.Window
	run   formula.Run
}

// Parse checks a request and compiles its formulas. If it adds a fault to f, the card must not be evaluated.
func Parse(f *check.Fields, r *kpiv1.EvaluateScorecardRequest) *Card {
	c := &Card{
		card: scorecard.Card{DropUnplanned: r.GetDropUnplanned()},
		year: civil.Year(f.Year("year", r.GetYear())),
	}
	if r.Places != nil {
		c.card.Places = new(int(r.GetPlaces()))
		if r.GetPlaces() < 0 || r.GetPlaces() > maxPlaces {
			f.Fail("places", phrase.Format("kpi.places_range", phrase.Args{"Most": strconv.Itoa(maxPlaces)}))
		}
	}
	c.parseIndicators(f, r.GetIndicators())
	return c
}

func (c *Card) parseIndicators(f *check.Fields, indicators []*kpiv1.Indicator) {
	if len(indicators) == 0 || len(indicators) > maxIndicators {
		f.Fail("indicators", phrase.Format("kpi.indicator_count", phrase.Args{"Most": strconv.Itoa(maxIndicators)}))
		return
	}
	var weights []exact.Number
	for i, indicator := range indicators {
		prefix := fmt.Sprintf("indicators[%d].", i)
		name := indicator.GetName()
		f.Name(prefix+"name", name)
		if name != "" && slices.Contains(c.names, name) {
			f.Fail(prefix+"name", phrase.Format("kpi.repeated_indicator", phrase.Args{"Name": name}))
		}
		c.names = append(c.names, name)

		weightText := indicator.GetWeight()
		f.Required(prefix+"weight", weightText)
		weight, ok := f.OptionalNumber(prefix+"weight", &weightText, check.NotNegative)
		if ok {
			weights = append(weights, weight)
		}
		c.card.Indicators = append(c.card.Indicators, c.compileIndicator(f, prefix, indicator, weight))
	}
	if err := scorecard.CheckWeights(weights); err != nil && len(weights) == len(indicators) {
		f.Fail("indicators", phrase.Of(err))
	}
}

// compileIndicator compiles an indicator's formulas. By default, its actual and its plan are those of
// the metric with its name.
func (c *Card) compileIndicator(
	f *check.Fields, prefix string, given *kpiv1.Indicator, weight exact.Number,
) scorecard.Indicator {
	metric := strconv.Quote(given.GetName())
	actual := c.compile(f, prefix+"actual", cmp.Or(given.GetActual(), "actual("+metric+")"), nil)
	plan := c.compile(f, prefix+"plan", cmp.Or(given.GetPlan(), "plan("+metric+")"), nil)
	score := c.compile(f, prefix+"score", given.GetScore(), scoreVariables)
	return scorecard.Indicator{
		Weight: weight,
		Actual: func() (exact.Number, error) { return actual() },
		Plan:   func() (exact.Number, error) { return plan() },
		Score:  func(actual, plan exact.Number) (exact.Number, error) { return score(actual, plan) },
	}
}

// evaluator evaluates a formula, given the values of its variables.
type evaluator func(...formula.Value) (exact.Number, error)

// compile returns a formula as a function whose failures name its field.
func (c *Card) compile(f *check.Fields, field, source string, vars []formula.Variable) evaluator {
	if !f.Required(field, source) {
		return nil
	}
	compiled, err := formula.Compile(source, functions, vars, formula.NumberType)
	if err != nil {
		f.Fail(field, phrase.Of(err))
	}
	return func(values ...formula.Value) (exact.Number, error) {
		value, err := compiled.Eval(&c.run, c.year, values...)
		if failure, ok := errors.AsType[*formula.Failure](err); ok {
			err = &formula.Failure{Message: failure.Message, Where: phrase.Verbatim(field)}
		}
		if err != nil {
			return exact.Number{}, err
		}
		return formula.As[exact.Number](value), nil
	}
}

// Evaluate scores the card. A missing fact is part of the answer; a formula that fails is an error.
func (c *Card) Evaluate(source Source) (*kpiv1.Scorecard, error) {
	figures := &host{source: source, run: &c.run}
	c.run.Host = figures
	coefficient, scores, err := c.card.Evaluate()
	missing := formula.MissingOf(err)
	_, overBudget := errors.AsType[formula.OverBudget](err)
	answer := &kpiv1.Scorecard{}
	switch {
	case err == nil:
		answer.Coefficient = wire.Fraction(coefficient)
	case missing != nil:
		for _, fact := range missing {
			answer.Missing = append(answer.Missing, &commonv1.MissingFact{
				Key:         fact.Key,
				Description: fact.Description.Proto(),
			})
		}
	case overBudget || !formula.Fatal(err):
		return nil, fault.Precondition(fault.RuleFailed, phrase.Of(err))
	default:
		return nil, err
	}
	for _, warning := range figures.warnings {
		answer.Warnings = append(answer.Warnings, &commonv1.Warning{Message: warning.Proto()})
	}
	for i, s := range scores {
		answer.Scores = append(answer.Scores, &kpiv1.Score{
			Name:    c.names[i],
			Actual:  fraction(s.Actual),
			Plan:    fraction(s.Plan),
			Score:   fraction(s.Score),
			Weight:  wire.Fraction(s.Weight),
			Dropped: s.Dropped,
		})
	}
	return answer, nil
}

func fraction(n *exact.Number) *commonv1.Fraction {
	if n == nil {
		return nil
	}
	return wire.Fraction(*n)
}
