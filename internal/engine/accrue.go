package engine

import (
	"slices"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/trace"
	"github.com/tantieme/tantieme/pkg/exact"
)

var zero = trace.Money{}

// accrue works out a component's lines before any ceiling or resolution.
func (c *calculation) accrue(component *policy.Component, period policy.Period) ([]*line, error) {
	lines, err := c.generate(component, period)
	if err != nil {
		return nil, err
	}
	if component.Share != nil {
		return lines, c.share(component, period, lines)
	}
	for _, l := range lines {
		if l.person != nil {
			c.work(l.step, func() (formula.Value, error) { return c.earn(l) })
		}
		if failed(l.step.Err) {
			return nil, l.step.Err
		}
	}
	return lines, nil
}

func (c *calculation) earn(l *line) (formula.Value, error) {
	earned, err := c.unless(l, l.step, l.component.Amount)
	if err != nil {
		return nil, err
	}
	rounded := c.round(earned)
	if rounded.Cmp(earned) != 0 {
		l.step.Detail("unrounded", earned)
	}
	return trace.Money{Number: rounded}, nil
}

// unless evaluates a line's amount or weight, which is zero if one of its conditions holds. A
// condition that lacks a fact makes the line wait, unless the line is zero either way.
func (c *calculation) unless(l *line, s *trace.Step, f *formula.Formula) (n exact.Number, doubt error) {
	for _, condition := range l.component.Unless {
		holds, err := c.test(condition, l.in)
		if holds {
			l.reason = &condition.Heading
			s.Remark(condition.Title)
			return n, nil
		}
		if doubt = formula.Join(doubt, err); failed(doubt) {
			return n, doubt
		}
	}
	n, err := number(c.show(s, f, l.in))
	for _, input := range s.Inputs {
		if input.Shown && input.Err == nil && !slices.Contains(l.shown, input) {
			l.shown = append(l.shown, input)
		}
	}
	if err == nil && n.Sign() < 0 {
		err = formula.Fail("%s is %s; pay cannot be negative, so bound it with max(0, ...)", f.Source, formula.Show(n))
	}
	if err == nil && n.IsZero() {
		return n, nil
	}
	return n, formula.Join(doubt, err)
}

func part(component *policy.Component, name string, title phrase.Text) *policy.Heading {
	return &policy.Heading{Name: component.Key + "." + name, Clause: component.Clause, Title: title}
}

// share allocates a component's total among its lines.
func (c *calculation) share(component *policy.Component, period policy.Period, lines []*line) error {
	whole := scope{period: period.Window}
	total := c.newStep(ruleStep, part(component, "total", phrase.New("step.total_to_share")), whole)
	c.work(total, func() (formula.Value, error) {
		n, err := number(c.show(total, component.Share.Total, whole))
		if err == nil && n.Sign() < 0 {
			err = formula.Fail("the total is %s; pay cannot be negative, so bound it with max(0, ...)", formula.Show(n))
		}
		return trace.Money{Number: c.round(n)}, err
	})
	if failed(total.Err) {
		return total.Err
	}
	lines = slices.Clone(lines)
	slices.SortStableFunc(lines, compareLines)
	if amount, err := number(total.Value, total.Err); err == nil && amount.IsZero() {
		for _, l := range lines {
			l.step.Value, l.step.Err, l.step.Inputs = zero, nil, append(l.step.Inputs, total)
			l.reason = part(component, "total", phrase.New("step.nothing_to_share"))
		}
		return nil
	}
	weights := stepsOf(lines)
	for i, l := range lines {
		if l.person == nil {
			weights[i] = new(*l.step)
			continue
		}
		s := c.newStep(ruleStep, part(component, "weight", phrase.New("step.allocation_weight")), l.in)
		if weights[i] = c.work(s, func() (formula.Value, error) { return c.unless(l, s, component.Share.By) }); failed(s.Err) {
			return s.Err
		}
	}
	sum := c.addUp(c.newStep(allocationStep, part(component, "weights", phrase.New("step.sum_of_weights")), whole), weights)
	if failed(sum.Err) {
		return sum.Err
	}
	return c.allocate(stepsOf(lines), total, weights, sum, "total * weight / sum_of_weights")
}

// allocate fills steps with shares of a total. They are in the order that settles ties.
func (c *calculation) allocate(steps []*trace.Step, total *trace.Step, weights []*trace.Step, sum *trace.Step, shown string) error {
	amount, totalErr := number(total.Value, total.Err)
	all, sumErr := number(sum.Value, sum.Err)
	parts := make([]exact.Number, len(weights))
	for i, weight := range weights {
		parts[i], _ = number(weight.Value, weight.Err) // sumErr has what is missing
		if _, err := c.run.Made(all); err != nil {
			return err
		}
	}
	shares := c.split(amount, parts)
	for i, s := range steps {
		if s.Value, s.Err = zero, nil; weights[i].Err == nil && parts[i].IsZero() {
			s.Inputs = append(s.Inputs, weights[i])
			continue
		}
		s.Formula, s.Inputs = shown, append(s.Inputs, total, weights[i], sum)
		if s.Err = formula.Join(totalErr, sumErr); s.Err != nil {
			continue
		}
		s.Value = trace.Money{Number: shares[i]}
		s.Calculation = text(formula.Show(total.Value) + " * " + formula.Show(weights[i].Value) + " / " + formula.Show(sum.Value))
		if unrounded, _ := amount.Mul(parts[i]).Div(all); unrounded.Cmp(shares[i]) != 0 {
			s.Detail("unrounded", unrounded)
			s.Remark(phrase.New("step.largest_remainders"))
		}
	}
	return nil
}
