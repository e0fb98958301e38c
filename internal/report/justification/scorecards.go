package justification

import (
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/report/wording"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Scorecard is a weighted sum of indicators. A number that is pending is nil.
type Scorecard struct {
	Title, Subject, Clause string
	Indicators             []Indicator
	// Weight is the sum of the weights, and Sum that of the weighted scores. Value is the scorecard's
	// result, which differs from Sum if the policy rounds it.
	Weight, Sum, Value *exact.Number
}

// IsRounded reports whether the scorecard's result is known and differs from its sum.
func (s Scorecard) IsRounded() bool {
	return s.Sum != nil && s.Value != nil && s.Sum.Cmp(*s.Value) != 0
}

// Indicator is a row of a scorecard. A number that is missing is nil.
type Indicator struct {
	Title, Clause, Note                   string
	Weight, Plan, Actual, Score, Weighted *exact.Number
	// Dropped says that it has no plan, and takes no part in the sum.
	Dropped bool
}

func (d *Document) scorecards() []Scorecard {
	return lists.Map(d.findSteps(ofKind(scorecardStep)), d.scorecard)
}

func (d *Document) scorecard(index int32) Scorecard {
	step := d.Step(index)
	inputs := lists.Map(step.GetInputs(), d.Step)
	indicators := lists.Map(lists.Filter(inputs, ofKind(indicatorStep)), d.indicator)

	var weight, sum exact.Number
	sumKnown := true
	for _, indicator := range indicators {
		if indicator.Weight != nil {
			weight = weight.Add(*indicator.Weight)
		}
		if indicator.Weighted != nil {
			sum = sum.Add(*indicator.Weighted)
		} else if !indicator.Dropped {
			sumKnown = false
		}
	}

	card := Scorecard{
		Title:      d.Words.Title(step),
		Subject:    d.Words.Subject(step),
		Clause:     d.Words.Clause(step.GetClause()),
		Indicators: indicators,
		Weight:     &weight,
		Value:      numberOf(step.GetValue()),
	}
	if sumKnown {
		card.Sum = &sum
	}
	return card
}

func (d *Document) indicator(step *payoutv1.Step) Indicator {
	indicator := Indicator{
		Title:  d.Words.Title(step),
		Clause: d.Words.Clause(step.GetClause()),
		Note:   d.Words.Note(step),
		Weight: numberOf(wording.Detail(step, "weight")),
		Plan:   numberOf(wording.Detail(step, "plan")),
		Actual: numberOf(wording.Detail(step, "actual")),
		Score:  numberOf(step.GetValue()),
	}
	indicator.Dropped = indicator.Weight == nil && step.GetValue() != nil
	if indicator.Weight != nil && indicator.Score != nil {
		indicator.Weighted = new(indicator.Weight.Mul(*indicator.Score))
	}
	return indicator
}

// OrPending extends a way of writing numbers to nil, which stands for a pending number.
func OrPending(l wording.Locale, write func(exact.Number) string) func(*exact.Number) string {
	return func(n *exact.Number) string {
		if n == nil {
			return l.Pending()
		}
		return write(*n)
	}
}
