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

func (c *calculation) scorecard(s *trace.Step, card *policy.Scorecard, in scope) (formula.Value, error) {
	s.Kind, s.Formula = scorecardStep, "sum(weight * score)"
	if card.Places != nil {
		s.Formula = "round(" + s.Formula + ", " + strconv.Itoa(*card.Places) + ")"
	}
	sheet := scorecard.Card{Places: card.Places, DropUnplanned: card.DropUnplanned}
	steps := make([]*trace.Step, len(card.Indicators))
	for i, indicator := range card.Indicators {
		steps[i] = c.newStep(indicatorStep, &indicator.Heading, in)
		line, err := c.indicator(steps[i], indicator, in)
		if err != nil {
			return nil, err
		}
		sheet.Indicators = append(sheet.Indicators, line)
	}
	coefficient, scores, err := sheet.Evaluate()
	var terms []string
	for i, score := range scores {
		describeScore(steps[i], score)
		if score.Dropped || score.Score != nil || score.Err != nil {
			s.Inputs = append(s.Inputs, steps[i])
		}
		if score.Score != nil {
			terms = append(terms, formula.Show(score.Weight)+" * "+formula.Show(*score.Score))
		}
	}
	if err != nil {
		return nil, err
	}
	s.Calculation = text(strings.Replace(s.Formula, "sum(weight * score)", strings.Join(terms, " + "), 1))
	return c.run.Made(coefficient)
}

// indicator ties an indicator's formulas to its step.
func (c *calculation) indicator(s *trace.Step, indicator *policy.Indicator, in scope) (line scorecard.Indicator, err error) {
	within := func(fill func() (formula.Value, error)) (exact.Number, error) {
		c.work(s, fill)
		return number(s.Value, s.Err)
	}
	part := func(f *formula.Formula) func() (exact.Number, error) {
		return func() (exact.Number, error) {
			return within(func() (formula.Value, error) { return f.Eval(&c.run, in.period, in.vars...) })
		}
	}
	line = scorecard.Indicator{Actual: part(indicator.Actual), Plan: part(indicator.Plan), Score: func(actual, plan exact.Number) (exact.Number, error) {
		return within(func() (formula.Value, error) { return c.show(s, indicator.Score, in.with(actual, plan)) })
	}}
	if actual := line.Actual; c.forecast {
		line.Actual = func() (exact.Number, error) {
			n, err := actual()
			if formula.MissingOf(err) == nil {
				return n, err
			}
			s.Remark(phrase.New("step.plan_taken_as_met"))
			return line.Plan()
		}
	}
	line.Weight, err = part(indicator.Weight)()
	return line, err
}

func describeScore(s *trace.Step, score scorecard.Score) {
	if score.Dropped {
		s.Value, s.Err = formula.Text("—"), nil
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
