package policy

import (
	"errors"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/scorecard"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Scorecard is a weighted sum of indicators' scores.
type Scorecard struct {
	Indicators []*Indicator
	// Places rounds the sum; nil leaves it exact.
	Places        *int
	DropUnplanned bool
}

// Indicator is one line of a scorecard. Score sees the rule's variables, then actual and plan.
type Indicator struct {
	Heading
	Weight, Actual, Plan, Score *formula.Formula
}

func (e *env) readScorecard(rule *Rule, it item) *Scorecard {
	f := it.fields("indicators", "round", "drop_unplanned")
	card := &Scorecard{DropUnplanned: f.get("drop_unplanned").boolean()}
	if places, ok := f.get("round").integer(0, 30); ok {
		card.Places = &places
	}
	var weights []exact.Number
	for _, entry := range f.require("indicators").entries() {
		indicator := e.readIndicator(rule, entry)
		card.Indicators = append(card.Indicators, indicator)
		if weight, ok := e.reader.constantNumber(indicator.Weight); ok {
			weights = append(weights, weight)
		}
	}
	// The weights can be checked here only if all of them are constants.
	if f.has("indicators") && len(weights) == len(card.Indicators) {
		if err := scorecard.CheckWeights(weights); err != nil {
			f.get("indicators").fail(phrase.Of(err))
		}
	}
	return card
}

func (e *env) readIndicator(rule *Rule, entry entry) *Indicator {
	f := entry.value.fields("clause", "title", "weight", "actual", "plan", "score")
	name := entry.key.name()
	number := formula.NumberType
	scoreEnv := e.with(formula.Variable{Name: "actual", Type: number}, formula.Variable{Name: "plan", Type: number})
	indicator := &Indicator{
		Heading: f.heading(rule.Name+"."+name, &rule.Heading),
		Weight:  e.compile(f.require("weight"), number),
		Score:   scoreEnv.compile(f.require("score"), number),
		Actual:  e.compile(f.require("actual"), number),
		Plan:    e.compile(f.require("plan"), number),
	}
	indicator.Title = f.get("title").titleOr(name) // it does not inherit the rule's title
	return indicator
}

// constantNumber returns the value of a formula that is arithmetic on numbers and undated parameters.
func (r *reader) constantNumber(f *formula.Formula) (n exact.Number, ok bool) {
	if f == nil || f.Type.Kind != formula.KindNumber || f.Varies {
		return n, false
	}
	v, err := f.Eval(&r.constantRun, civil.Always())
	n, ok = v.(exact.Number)
	return n, ok && err == nil
}

var errNotConstant = errors.New("not a constant")

// constantHost is a formula.Host that knows only the parameters with one value that is not a list or a table.
type constantHost struct{}

func (constantHost) Call(target formula.Target, _ civil.Window, _ []formula.Value) (formula.Value, error) {
	if p, ok := target.(*Parameter); ok && len(p.Values) == 1 && p.Values[0].Value != nil && p.Type.Item == nil {
		return p.Values[0].Value, nil
	}
	return nil, errNotConstant
}
