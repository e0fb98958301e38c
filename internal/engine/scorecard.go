package engine

import (
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/scorecard"
	"github.com/tantieme/tantieme/internal/trace"
	"github.com/tantieme/tantieme/pkg/exact"
)

// weightedSum is how an explanation writes a scorecard's formula.
const weightedSum = "sum(weight * score)"

// evalScorecard evaluates a rule that is a scorecard. Package scorecard does the arithmetic; this gives
// it the policy's formulas, and records a step for each indicator.
func (c *calculation) evalScorecard(s *trace.Step, rule *policy.Scorecard, in scope) (formula.Value, error) {
	s.Kind = scorecardStep
	s.Formula = weightedSum
	if rule.Places != nil {
		s.Formula = "round(" + weightedSum + ", " + strconv.Itoa(*rule.Places) + ")"
	}

	card := scorecard.Card{Places: rule.Places, DropUnplanned: rule.DropUnplanned}
	steps := make([]*trace.Step, len(rule.Indicators))
	for i, indicator := range rule.Indicators {
		steps[i] = c.newStep(indicatorStep, &indicator.Heading, in)
		bound, err := c.bindIndicator(steps[i], indicator, in)
		if err != nil {
			return nil, err
		}
		card.Indicators = append(card.Indicators, bound)
	}

	// The indicators are explained even if the coefficient has no value, to show which are missing.
	coefficient, scores, err := card.Evaluate()
	var terms []string
	for i, score := range scores {
		describeScore(steps[i], score)
		evaluated := score.Dropped || score.Score != nil || score.Err != nil
		if evaluated {
			s.Inputs = append(s.Inputs, steps[i])
		}
		if score.Score != nil {
			terms = append(terms, formula.Show(score.Weight)+" * "+formula.Show(*score.Score))
		}
	}
	if err != nil {
		return nil, err
	}

	s.Calculation = calculationText(strings.Replace(s.Formula, weightedSum, strings.Join(terms, " + "), 1))
	return c.run.Made(coefficient)
}

// bindIndicator evaluates an indicator's weight, and wraps its other formulas as functions for package
// scorecard to call. All of them run as part of the one step, whose value ends up being the score.
func (c *calculation) bindIndicator(s *trace.Step, indicator *policy.Indicator, in scope) (scorecard.Indicator, error) {
	eval := func(f *formula.Formula) (exact.Number, error) {
		c.runStep(s, func() (formula.Value, error) { return c.eval(f, in) })
		return asNumber(s.Value, s.Err)
	}
	plan := func() (exact.Number, error) { return eval(indicator.Plan) }
	actual := func() (exact.Number, error) {
		n, err := eval(indicator.Actual)
		if c.forecast && formula.MissingOf(err) != nil {
			s.Remark(phrase.New("step.plan_taken_as_met"))
			return plan()
		}
		return n, err
	}
	score := func(actual, plan exact.Number) (exact.Number, error) {
		c.runStep(s, func() (formula.Value, error) { return c.explain(s, indicator.Score, in.with(actual, plan)) })
		return asNumber(s.Value, s.Err)
	}

	weight, err := eval(indicator.Weight)
	return scorecard.Indicator{Weight: weight, Actual: actual, Plan: plan, Score: score}, err
}

// describeScore completes an indicator's step once the whole scorecard has been evaluated.
func describeScore(s *trace.Step, score scorecard.Score) {
	if score.Dropped {
		s.Value = formula.Text("—")
		s.Err = nil
		s.Remark(phrase.New("step.indicator_without_plan"))
		return
	}

	s.Err = score.Err
	if score.Plan != nil {
		s.Detail("plan", *score.Plan)
	}
	if score.Actual != nil {
		s.Detail("actual", *score.Actual)
	}
	s.Detail("weight", score.Weight)
}
