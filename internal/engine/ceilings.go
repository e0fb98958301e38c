package engine

import (
	"slices"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/trace"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// settle applies resolutions and ceilings to a group of components, and stores their final sheets.
func (c *calculation) settle(group *policy.Group, period policy.Period) {
	for _, component := range group.Components {
		c.sheets[sheetKey{component, period, policy.Total}] = nil
	}
	lines, err := c.limit(group, period)
	for _, component := range group.Components {
		slices.SortStableFunc(lines[component], compareLines)
		c.sheets[sheetKey{component, period, policy.Total}] = &sheet{lines[component], err}
	}
}

func (c *calculation) limit(group *policy.Group, period policy.Period) (lines map[*policy.Component][]*line, err error) {
	lines = map[*policy.Component][]*line{}
	for _, component := range group.Components {
		if lines[component], err = c.resolve(component, period); err != nil {
			return nil, err
		}
	}
	for _, pass := range group.Passes {
		var covered []*line
		for _, component := range pass[0].Components {
			covered = append(covered, lines[component]...)
		}
		for _, share := range partition(covered, pass[0], period) {
			if err := c.cap(pass, period, share); err != nil {
				return nil, err
			}
		}
	}
	return lines, nil
}

// resolve returns copies of a component's accrued lines, or lines of zero if it is refused.
func (c *calculation) resolve(component *policy.Component, period policy.Period) ([]*line, error) {
	resolution := c.resolution(component, period)
	if resolution.Record.GetDecision() != payoutv1.Decision_DECISION_REFUSE {
		accrued, err := c.sheet(sheetKey{component, period, policy.Accrued})
		if err != nil {
			return nil, err
		}
		lines := make([]*line, len(accrued.lines))
		for i, l := range accrued.lines {
			lines[i] = new(*l)
		}
		return lines, nil
	}
	lines, err := c.generate(component, period)
	refused := part(component, "resolution", phrase.New("step.refused"))
	for _, l := range lines {
		l.reason, l.step.Note = refused, refused.Title
		err = formula.Join(err, c.work(l.step, func() (formula.Value, error) { return zero, resolution.Cite() }).Err)
	}
	return lines, err
}

// capped is lines that share a limit.
type capped struct {
	in    scope
	lines []*line
	// doubt is what hides further lines that may share it.
	doubt error
}

func partition(lines []*line, by *policy.Ceiling, period policy.Period) (shares []*capped) {
	var doubt error
	byKey := map[string]*capped{}
	for _, l := range lines {
		if l.person == nil && len(by.Per) > 0 {
			doubt = formula.Join(doubt, l.step.Err)
			continue
		}
		in := scope{period: period.Window}
		for _, v := range by.Per {
			in = in.with(l.in.vars[l.component.Variable(v.Name)])
		}
		key := argumentsKey(in.vars)
		if byKey[key] == nil {
			byKey[key] = &capped{in: in}
			shares = append(shares, byKey[key])
		}
		byKey[key].lines = append(byKey[key].lines, l)
	}
	for _, share := range shares {
		share.doubt = doubt
	}
	return shares
}

// cap brings lines within the lowest of a pass's ceilings.
func (c *calculation) cap(pass []*policy.Ceiling, period policy.Period, share *capped) error {
	open := slices.DeleteFunc(share.lines, func(l *line) bool { n, err := l.amount(); return err == nil && n.IsZero() })
	if len(open) == 0 {
		return nil
	}
	limits, lowest, by, err := c.limits(pass, period, share.in)
	if failed(err) || len(limits) == 0 {
		return err
	}
	if !pass[0].InOrder {
		slices.SortStableFunc(open, compareLines)
	}
	name := part(pass[0].Components[0], "sum", phrase.New("step.sum_before_ceiling"))
	before := make([]*trace.Step, len(open))
	for i, l := range open {
		before[i] = new(*l.step)
		before[i].Kind, before[i].Title = ruleStep, l.step.Title.Plus(", ", phrase.New("step.before_ceiling"))
	}
	sum := c.addUp(c.newStep(totalStep, name, share.in), before)
	if failed(sum.Err) {
		return sum.Err
	}
	doubt := formula.Join(err, share.doubt)
	all, sumErr := number(sum.Value, sum.Err)
	var limit exact.Number
	if lowest != nil {
		if limit, _ = number(lowest.Value, nil); limit.IsZero() {
			doubt, sumErr = nil, nil // nothing is paid, whatever is missing
		}
	}
	switch {
	case doubt != nil || sumErr != nil && !pass[0].InOrder:
		extend(open, formula.Join(doubt, sumErr), limits)
		return nil
	case sum.Err == nil && all.Cmp(limit) <= 0:
		lowest.Remark(phrase.Format("step.ceiling_not_reached", phrase.Args{"Sum": sum.Value.String()}))
		extend(open, nil, limits)
		return nil
	}
	if sum.Err == nil {
		lowest.Detail(BranchDetail, formula.Text(by.Name))
	}
	if pass[0].InOrder || limit.IsZero() {
		cutInOrder(open, before, limits, limit, by)
		return nil
	}
	for _, l := range open {
		l.step, l.reason = after(l, limits), &by.Heading
	}
	return c.allocate(stepsOf(open), lowest, before, sum, "ceiling * amount / sum_of_amounts")
}

// limits evaluates the ceilings that apply, and finds the lowest of those that are known.
func (c *calculation) limits(pass []*policy.Ceiling, period policy.Period, in scope) (limits []*trace.Step, lowest *trace.Step, by *policy.Ceiling, err error) {
	var least exact.Number
	for _, ceiling := range pass {
		applies, s := true, c.newStep(ceilingStep, &ceiling.Heading, in)
		c.work(s, func() (v formula.Value, err error) {
			v, applies, err = c.ceiling(s, ceiling, period, in)
			return v, err
		})
		if !applies {
			continue
		}
		limits, err = append(limits, s), formula.Join(err, s.Err)
		if n, lack := number(s.Value, s.Err); lack == nil && (lowest == nil || n.Cmp(least) < 0) {
			least, lowest, by = n, s, ceiling
		}
	}
	return limits, lowest, by, err
}

func (c *calculation) ceiling(s *trace.Step, ceiling *policy.Ceiling, period policy.Period, in scope) (v formula.Value, applies bool, err error) {
	if ceiling.When != nil {
		if v, err = ceiling.When.Eval(&c.run, in.period, in.vars...); err != nil || !formula.As[formula.Bool](v) {
			return nil, err != nil, err
		}
	}
	if ceiling.Amount != nil {
		v, err = c.show(s, ceiling.Amount, in)
	} else if resolution := c.resolution(ceiling.Components[0], period); resolution.Record.GetAmount() != "" {
		v, err = resolution.Field("amount", in.period)
	} else {
		return nil, false, nil
	}
	n, err := number(v, err)
	return trace.Money{Number: c.floor(exact.Max(n, exact.Number{}))}, true, err
}

// extend shows that lines were held against limits without being cut, or wait for them. The steps
// are copied, because a ceiling may rest on the originals.
func extend(lines []*line, doubt error, limits []*trace.Step) {
	for _, l := range lines {
		l.step = new(*l.step)
		l.step.Inputs, l.step.Err = slices.Concat(l.step.Inputs, limits), formula.Join(l.step.Err, doubt)
	}
}

// after starts the step of a line that a ceiling cuts.
func after(l *line, limits []*trace.Step) *trace.Step {
	s := l.step
	return &trace.Step{Kind: lineStep, Name: s.Name, Clause: s.Clause, Title: s.Title, Subject: s.Subject, Inputs: slices.Clone(limits)}
}

// cutInOrder pays each line out of what the earlier ones have left.
func cutInOrder(lines []*line, before, limits []*trace.Step, limit exact.Number, by *policy.Ceiling) {
	var doubt error
	left, lastCut := limit, 0
	var earlier []*trace.Step
	for i, l := range lines {
		amount, err := l.amount()
		if doubt = formula.Join(doubt, err); !left.IsZero() && (doubt != nil || amount.Cmp(left) <= 0) {
			extend(lines[i:i+1], doubt, limits)
			if doubt == nil {
				left = left.Sub(amount)
			}
			continue
		}
		if earlier == nil { // those that were paid in full, and the one that took the rest
			earlier, lastCut = before[:i], i
		} else {
			earlier = before[lastCut : lastCut+1]
		}
		l.step, l.reason = after(l, limits), &by.Heading
		l.step.Inputs = slices.Concat(before[i:i+1], l.step.Inputs, earlier)
		l.step.Formula, l.step.Value = "ceiling - earlier_lines", trace.Money{Number: left}
		l.step.Calculation = text(limit.Fixed(places) + " - " + limit.Sub(left).Fixed(places))
		left = exact.Number{}
	}
}
