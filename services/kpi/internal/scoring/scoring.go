// Package scoring evaluates a scorecard that a client sends, over a company's figures.
package scoring

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/formula"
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

var scoreVariables = []formula.Variable{{Name: "actual", Type: formula.NumberType}, {Name: "plan", Type: formula.NumberType}}

// Card is a checked scorecard, for one evaluation.
type Card struct {
	card  scorecard.Card
	names []string
	year  civil.Window
	run   formula.Run
}

// Parse checks a request. The card is of no use if it finds a fault.
func Parse(f *check.Fields, r *kpiv1.EvaluateScorecardRequest) *Card {
	c := &Card{card: scorecard.Card{DropUnplanned: r.GetDropUnplanned()}, year: civil.Year(f.Year("year", r.GetYear()))}
	if r.Places != nil {
		if c.card.Places = new(int(r.GetPlaces())); r.GetPlaces() < 0 || r.GetPlaces() > maxPlaces {
			f.Fail("places", "must be from 0 to %d", maxPlaces)
		}
	}
	if count := len(r.GetIndicators()); count == 0 || count > maxIndicators {
		f.Fail("indicators", "must have from 1 to %d entries", maxIndicators)
		return c
	}
	var weights []exact.Number
	named := map[string]bool{}
	for i, indicator := range r.GetIndicators() {
		at, name, text := fmt.Sprintf("indicators[%d].", i), indicator.GetName(), indicator.GetWeight()
		if f.Name(at+"name", name); named[name] && name != "" {
			f.Fail(at+"name", "%q is used twice", name)
		}
		f.Required(at+"weight", text)
		weight, ok := f.OptionalNumber(at+"weight", &text, check.NotNegative)
		if ok {
			weights = append(weights, weight)
		}
		named[name], c.names = true, append(c.names, name)
		c.card.Indicators = append(c.card.Indicators, c.indicator(f, at, indicator, weight))
	}
	if err := scorecard.CheckWeights(weights); err != nil && len(weights) == len(r.GetIndicators()) {
		f.Fail("indicators", "%v", err)
	}
	return c
}

func (c *Card) indicator(f *check.Fields, at string, given *kpiv1.Indicator, weight exact.Number) scorecard.Indicator {
	metric := "(" + strconv.Quote(given.GetName()) + ")"
	actual := c.compile(f, at+"actual", cmp.Or(given.GetActual(), "actual"+metric), nil)
	plan := c.compile(f, at+"plan", cmp.Or(given.GetPlan(), "plan"+metric), nil)
	score := c.compile(f, at+"score", given.GetScore(), scoreVariables)
	return scorecard.Indicator{
		Weight: weight,
		Actual: func() (exact.Number, error) { return actual() },
		Plan:   func() (exact.Number, error) { return plan() },
		Score:  func(actual, plan exact.Number) (exact.Number, error) { return score(actual, plan) },
	}
}

// compile returns a formula as a function whose failures name its field.
func (c *Card) compile(f *check.Fields, field, source string, vars []formula.Variable) func(...formula.Value) (exact.Number, error) {
	if !f.Required(field, source) {
		return nil
	}
	compiled, err := formula.Compile(source, functions, vars, formula.NumberType)
	if err != nil {
		f.Fail(field, "%v", err)
	}
	return func(values ...formula.Value) (exact.Number, error) {
		value, err := compiled.Eval(&c.run, c.year, values...)
		if failure, ok := errors.AsType[*formula.Failure](err); ok {
			err = &formula.Failure{Message: failure.Message, Where: field}
		}
		if err != nil {
			return exact.Number{}, err
		}
		return formula.As[exact.Number](value), nil
	}
}

// Evaluate scores the card. A missing fact is part of the answer; a formula that fails is an error.
func (c *Card) Evaluate(source Source) (*kpiv1.Scorecard, error) {
	c.run.Host = host{source, &c.run}
	coefficient, scores, err := c.card.Evaluate()
	missing, answer := formula.MissingOf(err), &kpiv1.Scorecard{}
	_, spent := errors.AsType[formula.OverBudget](err)
	switch {
	case err == nil:
		answer.Coefficient = wire.Fraction(coefficient)
	case missing != nil:
	case spent || !formula.Fatal(err):
		return nil, fault.Precondition(fault.RuleFailed, "%v", err)
	default:
		return nil, err
	}
	for _, fact := range missing {
		answer.Missing = append(answer.Missing, &commonv1.MissingFact{Key: fact.Key, Description: fact.Description.Proto()})
	}
	for i, s := range scores {
		answer.Scores = append(answer.Scores, &kpiv1.Score{
			Name: c.names[i], Actual: fraction(s.Actual), Plan: fraction(s.Plan), Score: fraction(s.Score), Weight: wire.Fraction(s.Weight), Dropped: s.Dropped,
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
