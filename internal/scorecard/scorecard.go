// Package scorecard weighs the scores of indicators into one coefficient. The KPI service and the
// policy engine both use it, so they agree. Start with [Card.Evaluate].
package scorecard

import (
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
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
	// Weight is its own weight and its part of the weights of the dropped indicators.
	Weight exact.Number
	// Dropped is true if it was left out for lack of a plan. Its other fields are then empty.
	Dropped bool
	// Err is why there is no score.
	Err error
}

// CheckWeights returns a formula.Failure unless the weights add up to 1 and none is negative.
func CheckWeights(weights []exact.Number) error {
	for _, weight := range weights {
		if weight.Sign() < 0 {
			return formula.Fail(phrase.Format("kpi.negative_weight", phrase.Args{"Weight": formula.Show(weight)}))
		}
	}
	total := exact.Sum(weights...)
	if total.Cmp(exact.Int(1)) != 0 {
		percent := total.Mul(exact.Int(100))
		return formula.Fail(phrase.Format("kpi.weights_sum", phrase.Args{"Percent": formula.Show(percent)}))
	}
	return nil
}

// Evaluate returns the weighted sum of the scores. Even with an error, it returns a Score for each
// indicator, filled as far as it is known. The error is a formula.Missing if the sum waits for facts,
// which it also does when every indicator that has any weight is dropped.
func (c Card) Evaluate() (coefficient exact.Number, scores []Score, err error) {
	scores = make([]Score, len(c.Indicators))
	if err := CheckWeights(c.weights()); err != nil {
		return exact.Number{}, scores, err
	}

	var keptWeight exact.Number
	var missingPlans error
	for i, indicator := range c.Indicators {
		plan, planErr := indicator.Plan()
		if c.DropUnplanned && formula.MissingOf(planErr) != nil {
			scores[i].Dropped = true
			missingPlans = formula.Join(missingPlans, planErr)
			continue
		}

		scores[i] = indicator.evaluate(plan, planErr)
		keptWeight = keptWeight.Add(indicator.Weight)
		err = formula.Join(err, scores[i].Err)
		if formula.Fatal(err) {
			return exact.Number{}, scores, err
		}
	}
	if keptWeight.IsZero() {
		return exact.Number{}, scores, formula.Join(err, missingPlans)
	}

	// The weights of the indicators that are kept are scaled up, so that they add up to 1 again.
	for i, indicator := range c.Indicators {
		if !scores[i].Dropped {
			scores[i].Weight, _ = indicator.Weight.Div(keptWeight) // it is not zero
		}
	}
	if err != nil {
		return exact.Number{}, scores, err
	}

	coefficient = weightedSum(scores)
	if c.Places != nil {
		coefficient = coefficient.Round(*c.Places)
	}
	return coefficient, scores, nil
}

func (c Card) weights() []exact.Number {
	weights := make([]exact.Number, len(c.Indicators))
	for i, indicator := range c.Indicators {
		weights[i] = indicator.Weight
	}
	return weights
}

func weightedSum(scores []Score) exact.Number {
	var sum exact.Number
	for _, s := range scores {
		if s.Score != nil {
			sum = sum.Add(s.Weight.Mul(*s.Score))
		}
	}
	return sum
}

// evaluate reads the actual value and scores it. It reads that even if there is no plan, so that both
// are named when both are missing.
func (i Indicator) evaluate(plan exact.Number, planErr error) Score {
	actual, actualErr := i.Actual()
	s := Score{
		Plan:   ifKnown(plan, planErr),
		Actual: ifKnown(actual, actualErr),
		Err:    formula.Join(planErr, actualErr),
	}
	if s.Err != nil {
		return s
	}

	score, err := i.Score(actual, plan)
	s.Score = ifKnown(score, err)
	s.Err = err
	return s
}

// ifKnown returns a pointer to a number, or nil if there was an error in reading it.
func ifKnown(n exact.Number, err error) *exact.Number {
	if err != nil {
		return nil
	}
	return &n
}
