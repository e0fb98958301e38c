// Package scorecard weighs the scores of indicators into one coefficient. The KPI service and the
// policy engine both use it, so they agree.
package scorecard

import (
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Indicator is one line of a scorecard. Its functions return formula.Missing for a missing fact.
type Indicator struct {
	Weight       exact.Number
	Actual, Plan func() (exact.Number, error)
	Score        func(actual, plan exact.Number) (exact.Number, error)
}

// Card is a scorecard to evaluate.
type Card struct {
	Indicators []Indicator
	// Places rounds the coefficient; nil leaves it exact.
	Places *int
	// DropUnplanned drops an indicator whose plan is missing, and lets the others share its weight.
	DropUnplanned bool
}

// Score is an evaluated indicator. A number that is not known is nil.
type Score struct {
	Actual, Plan, Score *exact.Number
	// Weight is what it counts for after any others dropped out.
	Weight  exact.Number
	Dropped bool
	// Err is why there is no score, unless it dropped out.
	Err error
}

// CheckWeights returns a formula.Failure unless the weights add up to 1 and none is negative.
func CheckWeights(weights []exact.Number) error {
	for _, weight := range weights {
		if weight.Sign() < 0 {
			return formula.Fail("a weight is negative: %s", formula.Show(weight))
		}
	}
	if total := exact.Sum(weights...); total.Cmp(exact.Int(1)) != 0 {
		return formula.Fail("the weights add up to %s%%, not 100%%", formula.Show(total.Mul(exact.Int(100))))
	}
	return nil
}

// Evaluate returns the weighted sum of the scores. The scores are filled as far as they are known,
// even with an error; that is formula.Missing when the sum waits for facts, as it does with no plan at all.
func (c Card) Evaluate() (coefficient exact.Number, scores []Score, err error) {
	scores, weights := make([]Score, len(c.Indicators)), make([]exact.Number, len(c.Indicators))
	for i, indicator := range c.Indicators {
		weights[i] = indicator.Weight
	}
	if err := CheckWeights(weights); err != nil {
		return coefficient, scores, err
	}
	var counted exact.Number
	var unplanned error
	for i, indicator := range c.Indicators {
		plan, planErr := indicator.Plan()
		if c.DropUnplanned && formula.MissingOf(planErr) != nil {
			scores[i].Dropped, unplanned = true, formula.Join(unplanned, planErr)
			continue
		}
		scores[i], counted = indicator.score(plan, planErr), counted.Add(indicator.Weight)
		if err = formula.Join(err, scores[i].Err); formula.Fatal(err) {
			return coefficient, scores, err
		}
	}
	if counted.IsZero() {
		return coefficient, scores, formula.Join(err, unplanned)
	}
	for i := range scores {
		if s := &scores[i]; !s.Dropped {
			if s.Weight, _ = weights[i].Div(counted); s.Score != nil {
				coefficient = coefficient.Add(s.Weight.Mul(*s.Score))
			}
		}
	}
	if err != nil {
		return exact.Number{}, scores, err
	}
	if c.Places != nil {
		coefficient = coefficient.Round(*c.Places)
	}
	return coefficient, scores, nil
}

func (i Indicator) score(plan exact.Number, planErr error) Score {
	actual, actualErr := i.Actual()
	s := Score{Plan: known(plan, planErr), Actual: known(actual, actualErr), Err: formula.Join(planErr, actualErr)}
	if s.Err == nil {
		score, err := i.Score(actual, plan)
		s.Score, s.Err = known(score, err), err
	}
	return s
}

func known(n exact.Number, err error) *exact.Number {
	if err != nil {
		return nil
	}
	return &n
}
