package policy

import (
	"github.com/tantieme/tantieme/internal/formula"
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
	card := &Scorecard{DropUnplanned: f.get("drop_unplanned").flag()}
	if places, ok := f.get("round").whole(0, 30); ok {
		card.Places = &places
	}
	number := formula.NumberType
	scoring := e.with(formula.Variable{Name: "actual", Type: number}, formula.Variable{Name: "plan", Type: number})
	var weights []exact.Number
	for _, entry := range f.need("indicators").entries() {
		line := entry.value.fields("clause", "title", "weight", "actual", "plan", "score")
		name := entry.key.name()
		indicator := &Indicator{
			Heading: line.heading(rule.Name+"."+name, &rule.Heading),
			Weight:  e.compile(line.need("weight"), number), Score: scoring.compile(line.need("score"), number),
			Actual: e.compile(line.need("actual"), number), Plan: e.compile(line.need("plan"), number),
		}
		indicator.Title = line.get("title").titleOr(name)
		if weight, ok := e.r.plainNumber(indicator.Weight); ok {
			weights = append(weights, weight)
		}
		card.Indicators = append(card.Indicators, indicator)
	}
	if err := scorecard.CheckWeights(weights); err != nil && len(weights) == len(card.Indicators) && f.get("indicators").present() {
		f.get("indicators").fail("%v", err)
	}
	return card
}

// plainNumber returns the value of a formula that is arithmetic on numbers and undated parameters.
func (r *reader) plainNumber(f *formula.Formula) (n exact.Number, ok bool) {
	if f == nil || f.Type.Kind != formula.KindNumber || f.Varies {
		return n, false
	}
	v, err := f.Eval(&r.trial, civil.Always())
	n, ok = v.(exact.Number)
	return n, ok && err == nil
}

// defaults is a formula.Host that knows only the undated parameters.
type defaults struct{}

func (defaults) Call(target formula.Target, _ civil.Window, _ []formula.Value) (formula.Value, error) {
	if p, ok := target.(*Parameter); ok && len(p.Values) == 1 && p.Values[0].Value != nil && p.Type.Item == nil {
		return p.Values[0].Value, nil
	}
	return nil, formula.Fail("%s is not a constant", target.Label())
}
