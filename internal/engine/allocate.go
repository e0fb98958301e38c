package engine

import (
	"slices"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/trace"
	"github.com/tantieme/tantieme/pkg/exact"
)

// shareOut fills the lines of a component that divides a total among them by weight.
func (c *calculation) shareOut(component *policy.Component, period policy.Period, lines []*line) error {
	wholePeriod := scope{period: period.Window}
	total := c.totalToShare(component, wholePeriod)
	if failed(total.Err) {
		return total.Err
	}

	// The order settles ties in rounding. The caller's lines stay in the policy's order.
	lines = slices.Clone(lines)
	slices.SortStableFunc(lines, byPersonAndBody)

	amount, err := asNumber(total.Value, total.Err)
	if err == nil && amount.IsZero() {
		// Everybody gets zero, whatever their weights are and whichever facts those lack.
		for _, l := range lines {
			l.step.Value = l.scale.zero()
			l.step.Err = nil
			l.step.Inputs = append(l.step.Inputs, total)
			l.reason = subheading(component, "total", phrase.New("step.nothing_to_share"))
		}
		return nil
	}

	weights, err := c.weights(component, lines)
	if err != nil {
		return err
	}
	heading := subheading(component, "weights", phrase.New("step.sum_of_weights"))
	sum := c.addUp(c.newStep(allocationStep, heading, wholePeriod), weights, component.Unit)
	if failed(sum.Err) {
		return sum.Err
	}

	return c.allocate(lines, allocation{
		scale:        c.scaleOfLines(component),
		total:        total,
		weights:      weights,
		sumOfWeights: sum,
		formula:      "total * weight / sum_of_weights",
	})
}

// totalToShare returns the step with a component's rounded total.
func (c *calculation) totalToShare(component *policy.Component, in scope) *trace.Step {
	heading := subheading(component, "total", phrase.New("step.total_to_share"))
	s := c.newStep(ruleStep, heading, in)
	return c.runStep(s, func() (formula.Value, error) {
		n, err := asNumber(c.explain(s, component.Share.Total, in))
		if err == nil && n.Sign() < 0 {
			err = formula.Fail(phrase.Format("rule.negative_total", phrase.Args{"Total": formula.Show(n)}))
		}
		scale := c.scaleOfLines(component)
		return scale.money(scale.round(n)), err
	})
}

// weights returns a step with the weight of each line. A weight that lacks a fact is no error here.
func (c *calculation) weights(component *policy.Component, lines []*line) ([]*trace.Step, error) {
	weights := make([]*trace.Step, len(lines))
	for i, l := range lines {
		if l.isPlaceholder() {
			weights[i] = new(*l.step) // its weight waits for the same facts as the line
			continue
		}
		heading := subheading(component, "weight", phrase.New("step.allocation_weight"))
		s := c.newStep(ruleStep, heading, l.scope)
		c.runStep(s, func() (formula.Value, error) { return c.evalUnlessExcluded(l, s, component.Share.By) })
		if failed(s.Err) {
			return nil, s.Err
		}
		weights[i] = s
	}
	return weights, nil
}

// allocation is a total to divide among lines in proportion to their weights. A component that shares
// out a total makes one, and so does a ceiling that cuts lines pro rata.
type allocation struct {
	scale scale
	total *trace.Step
	// weights has one step for each line.
	weights      []*trace.Step
	sumOfWeights *trace.Step
	// formula is what the explanation shows for each share.
	formula string
}

// allocate fills the lines' steps with their shares. The shares add up to the total exactly; where
// rounding favours one of two equal lines, it is the earlier.
func (c *calculation) allocate(lines []*line, a allocation) error {
	total, totalErr := asNumber(a.total.Value, a.total.Err)
	sum, sumErr := asNumber(a.sumOfWeights.Value, a.sumOfWeights.Err)

	weights := make([]exact.Number, len(a.weights))
	for i, weight := range a.weights {
		weights[i], _ = asNumber(weight.Value, weight.Err) // sumErr has what is missing
		// Each share takes a division by the sum, which is slow if the sum is a long fraction.
		if _, err := c.run.Made(sum); err != nil {
			return err
		}
	}
	shares := a.scale.split(total, weights)

	for i, l := range lines {
		s := l.step
		weight := a.weights[i]
		s.Value = l.scale.zero()
		s.Err = nil
		if weight.Err == nil && weights[i].IsZero() {
			// A weight of zero gets nothing, even while the total or other weights are not known.
			s.Inputs = append(s.Inputs, weight)
			continue
		}

		s.Formula = a.formula
		s.Inputs = append(s.Inputs, a.total, weight, a.sumOfWeights)
		s.Err = formula.Join(totalErr, sumErr)
		if s.Err != nil {
			continue
		}

		s.Value = a.scale.money(shares[i])
		s.Calculation = a.calculationFor(weight)
		unrounded, _ := total.Mul(weights[i]).Div(sum) // this weight is above zero, so the sum is too
		if unrounded.Cmp(shares[i]) != 0 {
			s.Detail("unrounded", unrounded)
			s.Remark(phrase.New("step.largest_remainders"))
		}
	}
	return nil
}

func (a allocation) calculationFor(weight *trace.Step) calculationText {
	return calculationText(
		formula.Show(a.total.Value) + " * " + formula.Show(weight.Value) + " / " + formula.Show(a.sumOfWeights.Value))
}
