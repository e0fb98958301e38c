package engine

import (
	"slices"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/trace"
	"github.com/tantieme/tantieme/pkg/exact"
)

// cappedLines are lines whose sum must stay within one limit: all that a ceiling covers, or, if it is
// per person or per body, those of one person or body.
type cappedLines struct {
	// scope has the values of the ceiling's "per" variables.
	scope scope
	lines []*line
	// missing has the facts that the limit lacks, or that hide further lines which may turn out to belong here.
	missing error
}

// splitByLimit divides the lines that a ceiling covers by the values of its "per" variables.
func splitByLimit(lines []*line, ceiling *policy.Ceiling, period policy.Period) []*cappedLines {
	var sets []*cappedLines
	var missing error
	byKey := map[string]*cappedLines{}
	for _, l := range lines {
		if l.isPlaceholder() && len(ceiling.Per) > 0 {
			// Nobody knows which limit these lines fall under, so every limit has to wait for them.
			missing = formula.Join(missing, l.step.Err)
			continue
		}

		in := scope{period: period.Window, vars: l.valuesPer(ceiling)}
		key := argumentsKey(in.vars)
		set := byKey[key]
		if set == nil {
			set = &cappedLines{scope: in}
			byKey[key] = set
			sets = append(sets, set)
		}
		set.lines = append(set.lines, l)
	}

	for _, set := range sets {
		set.missing = missing
	}
	return sets
}

// valuesPer returns the line's values of a ceiling's "per" variables.
func (l *line) valuesPer(ceiling *policy.Ceiling) []formula.Value {
	return lists.Map(ceiling.Per, func(v formula.Variable) formula.Value {
		return l.scope.vars[l.component.Variable(v.Name)]
	})
}

// applyPass brings lines within all of a pass's ceilings. Limits in different units cannot be compared, so
// each unit's lowest is tried on the same amounts, and a line keeps the least that any leaves it.
func (c *calculation) applyPass(pass *policy.Pass, period policy.Period, capped *cappedLines) error {
	lines := slices.DeleteFunc(capped.lines, (*line).isZero)
	if len(lines) == 0 {
		return nil
	}
	if !pass.Ceilings[0].InOrder {
		slices.SortStableFunc(lines, byPersonAndBody) // the order settles ties in rounding
	}

	var trials []trial
	for _, ceilings := range lists.GroupBy(pass.Ceilings, func(c *policy.Ceiling) *policy.Unit { return c.Unit }) {
		limit, err := c.lowestLimit(ceilings, period, capped.scope)
		if failed(err) {
			return err
		}
		if len(limit.steps) == 0 {
			continue
		}
		tried := cappedLines{scope: capped.scope, lines: copyLines(lines), missing: formula.Join(err, capped.missing)}
		if err := c.applyLimit(pass, limit, tried); err != nil {
			return err
		}
		trials = append(trials, trial{limit, tried.lines})
	}
	if len(trials) > 0 {
		keepLeast(lines, trials)
	}
	return nil
}

// trial is what one limit would leave of some lines.
type trial struct {
	limit passLimit
	lines []*line
}

// keepLeast gives each line its tightest outcome, and adds the other limits to its explanation.
func keepLeast(lines []*line, trials []trial) {
	for i, l := range lines {
		tightest := slices.MinFunc(trials, func(a, b trial) int { return byTightness(a.lines[i], b.lines[i]) })
		*l = *tightest.lines[i]
		for _, other := range trials {
			if other.limit.unit == tightest.limit.unit {
				continue
			}
			var missing error
			if !l.isZero() {
				missing = other.lines[i].step.Err
			}
			leaveUncut(lines[i:i+1], other.limit, missing)
		}
	}
}

// byTightness orders the outcomes for one line: zero, then a pending one, which may yet be zero, then by amount.
func byTightness(a, b *line) int {
	first, _ := a.amount() // zero if it is pending
	second, _ := b.amount()
	switch {
	case a.isZero() == b.isZero():
		return first.Cmp(second)
	case a.isZero():
		return -1
	}
	return 1
}

// applyLimit brings lines, none of which is zero, within one limit.
func (c *calculation) applyLimit(pass *policy.Pass, limit passLimit, capped cappedLines) error {
	lines := capped.lines
	inOrder := pass.Ceilings[0].InOrder
	before := stepsBeforeCeiling(lines)
	worth := c.worthIn(limit.unit, lines, before)
	heading := subheading(pass.Components[0], "sum", phrase.New("step.sum_before_ceiling"))
	sumStep := c.addUp(c.newStep(totalStep, heading, capped.scope), worth, limit.unit)
	sum, sumErr := asNumber(sumStep.Value, sumStep.Err)
	if failed(sumErr) {
		return sumErr
	}
	priced := hasOtherUnits(lines, limit.unit)
	if priced { // the prices explain even a line that is not cut
		limit.steps = append(slices.Clip(limit.steps), sumStep)
	}

	// A missing fact makes all the lines pending, with two exceptions. Under a limit of zero nothing is
	// paid, whatever is missing. And a cut in order needs no sum: a line depends only on earlier ones.
	allPending := capped.missing != nil || sumErr != nil && !inOrder
	if allPending && !limit.isZero() {
		leaveUncut(lines, limit, formula.Join(capped.missing, sumErr))
		return nil
	}

	if sumErr == nil {
		if sum.Cmp(limit.amount) <= 0 {
			limit.lowest.Remark(phrase.Format("step.ceiling_not_reached", phrase.Args{"Sum": sumStep.Value.String()}))
			leaveUncut(lines, limit, nil)
			return nil
		}
		limit.lowest.Detail(BranchDetail, formula.Text(limit.ceiling.Name))
	}

	if inOrder || limit.isZero() {
		cutInOrder(lines, before, worth, limit)
		return nil
	}
	if priced || slices.ContainsFunc(lines, func(l *line) bool { return l.component.RoundsDown() }) {
		cutProRataDown(lines, before, sumStep, limit)
		return nil
	}
	return c.cutProRata(lines, before, sumStep, limit)
}

// passLimit is the outcome of evaluating a pass's ceilings of one unit for one set of lines.
type passLimit struct {
	// steps has one step for each ceiling that applies, or that may once a missing fact arrives.
	steps []*trace.Step

	// lowest is the step with the lowest known amount, and ceiling is its ceiling. Both are nil if no
	// amount is known.
	lowest  *trace.Step
	ceiling *policy.Ceiling
	amount  exact.Number

	// unit is that of the ceilings, and scale is the unit's.
	unit  *policy.Unit
	scale scale
}

// isZero reports whether the limit is known to be zero.
func (p passLimit) isZero() bool { return p.lowest != nil && p.amount.IsZero() }

// lowestLimit evaluates ceilings of one unit. The error is that of those whose amounts are not known.
func (c *calculation) lowestLimit(ceilings []*policy.Ceiling, period policy.Period, in scope) (limit passLimit, err error) {
	limit.unit = ceilings[0].Unit
	limit.scale = c.scaleOf(limit.unit)
	for _, ceiling := range ceilings {
		s := c.newStep(ceilingStep, &ceiling.Heading, in)
		evaluate := c.ceilingAmount
		if ceiling.Over != nil {
			evaluate = c.amountLeft
		}
		applies := true
		c.runStep(s, func() (v formula.Value, err error) {
			v, applies, err = evaluate(s, ceiling, period, in)
			return v, err
		})
		if !applies {
			continue
		}

		limit.steps = append(limit.steps, s)
		amount, amountErr := asNumber(s.Value, s.Err)
		err = formula.Join(err, amountErr)
		if amountErr == nil && (limit.lowest == nil || amount.Cmp(limit.amount) < 0) {
			limit.lowest = s
			limit.ceiling = ceiling
			limit.amount = amount
		}
	}
	return limit, err
}

// ceilingAmount evaluates one ceiling as part of a step. The amount is rounded down, and a negative one
// counts as zero. A ceiling whose condition cannot be evaluated is taken to apply, with that error.
func (c *calculation) ceilingAmount(
	s *trace.Step, ceiling *policy.Ceiling, period policy.Period, in scope,
) (v formula.Value, applies bool, err error) {
	if ceiling.When != nil {
		holds, err := c.eval(ceiling.When, in)
		if err != nil {
			return nil, true, err
		}
		if !formula.As[formula.Bool](holds) {
			return nil, false, nil
		}
	}

	if ceiling.Amount != nil {
		v, err = c.explain(s, ceiling.Amount, in)
	} else { // the ceiling is the amount that the general meeting or the board named, if it did
		resolution := c.resolution(ceiling.Components[0], period)
		if !resolution.HasAmount(ceiling.ResolutionField) {
			return nil, false, nil
		}
		v, err = resolution.Field(ceiling.ResolutionField, in.period)
	}

	amount, err := asNumber(v, err)
	scale := c.scaleOf(ceiling.Unit)
	return scale.money(scale.floor(exact.Max(amount, exact.Number{}))), true, err
}

// stepsBeforeCeiling returns a copy of each line's step, titled as its amount before the ceiling.
func stepsBeforeCeiling(lines []*line) []*trace.Step {
	before := make([]*trace.Step, len(lines))
	for i, l := range lines {
		s := new(*l.step)
		s.Kind = ruleStep
		s.Title = s.Title.Plus(", ", phrase.New("step.before_ceiling"))
		before[i] = s
	}
	return before
}

// leaveUncut adds a limit to the explanation of lines that keep their amounts. If missing is not nil,
// the lines become pending. Their steps are copied first, because a ceiling's own formula may have used
// the originals, and a step must not be among its own inputs.
func leaveUncut(lines []*line, limit passLimit, missing error) {
	for _, l := range lines {
		s := new(*l.step)
		s.Inputs = slices.Concat(s.Inputs, limit.steps)
		s.Err = formula.Join(s.Err, missing)
		l.step = s
	}
}

// startCut gives a line a new step, with no amount yet, for what is left of it under a limit.
func (l *line) startCut(limit passLimit) {
	l.reason = &limit.ceiling.Heading
	l.step = &trace.Step{
		Kind:    lineStep,
		Name:    l.step.Name,
		Clause:  l.step.Clause,
		Title:   l.step.Title,
		Subject: l.step.Subject,
		Inputs:  slices.Clone(limit.steps),
	}
	for _, shown := range l.shown {
		text := phrase.Compose("unit.shown_not_cut", nil, phrase.Parts{"Component": l.component.Title, "Value": shown.Title})
		l.step.Notices = append(l.step.Notices, warning(limit.ceiling.Clause, text))
	}
}

// cutProRata divides the limit among the lines in proportion to their amounts before it.
func (c *calculation) cutProRata(lines []*line, before []*trace.Step, sum *trace.Step, limit passLimit) error {
	for _, l := range lines {
		l.startCut(limit)
	}
	return c.allocate(lines, allocation{
		scale:        limit.scale,
		total:        limit.lowest,
		weights:      before,
		sumOfWeights: sum,
		formula:      "ceiling * amount / sum_of_amounts",
	})
}

// cutInOrder pays each line out of what the earlier ones have left of the limit. A pending line makes
// those after it pending too, unless nothing was left for it anyway. worth has what each line counts
// for under the limit.
func cutInOrder(lines []*line, before, worth []*trace.Step, limit passLimit) {
	var missing error
	left := limit.amount
	firstCut := -1
	for i, l := range lines {
		amount, err := asNumber(worth[i].Value, worth[i].Err)
		missing = formula.Join(missing, err)
		if !left.IsZero() && (missing != nil || amount.Cmp(left) <= 0) {
			leaveUncut(lines[i:i+1], limit, missing)
			if missing == nil {
				left = left.Sub(amount)
			}
			continue
		}

		// The first line that is cut takes the rest, and cites all those that were paid in full. Each
		// later one gets nothing, and cites only the line that took the rest.
		var earlier []*trace.Step
		if firstCut < 0 {
			firstCut = i
			earlier = worth[:i]
		} else {
			earlier = worth[firstCut : firstCut+1]
		}

		used := limit.amount.Sub(left)
		l.startCut(limit)
		l.step.Inputs = slices.Concat(worth[i:i+1], l.step.Inputs, earlier)
		rest := limit.scale.money(limit.amount).String() + " - " + limit.scale.money(used).String()
		l.step.Formula = "ceiling - earlier_lines"
		l.step.Calculation = calculationText(rest)
		l.step.Value = l.scale.money(l.scale.floor(left))
		if worth[i] != before[i] && !left.IsZero() {
			l.step.Formula = "amount * (ceiling - earlier_lines) / worth"
			l.step.Calculation = calculationText(formula.Show(before[i].Value) + " * (" + rest + ") / " + formula.Show(amount))
			l.keepPart(before[i], left, amount)
		}
		left = exact.Number{}
	}
}
