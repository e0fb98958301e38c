package engine

import (
	"slices"

	"github.com/tantieme/tantieme/internal/formula"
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
	// missing has the facts that hide further lines, which may turn out to belong here.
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

		in := scope{period: period.Window}
		for _, v := range ceiling.Per {
			in = in.with(l.scope.vars[l.component.Variable(v.Name)])
		}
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

// applyCeilings brings lines within the lowest of a pass's ceilings.
func (c *calculation) applyCeilings(pass []*policy.Ceiling, period policy.Period, capped *cappedLines) error {
	lines := slices.DeleteFunc(capped.lines, (*line).isZero)
	if len(lines) == 0 {
		return nil
	}
	limit, limitErr := c.lowestLimit(pass, period, capped.scope)
	if failed(limitErr) || len(limit.steps) == 0 {
		return limitErr
	}

	inOrder := pass[0].InOrder
	if !inOrder {
		slices.SortStableFunc(lines, byPersonAndBody) // the order settles ties in rounding
	}
	before := stepsBeforeCeiling(lines)
	worth := c.worthUnder(pass[0], lines, before)
	heading := subheading(pass[0].Components[0], "sum", phrase.New("step.sum_before_ceiling"))
	sumStep := c.addUp(c.newStep(totalStep, heading, capped.scope), worth, pass[0].Unit)
	sum, sumErr := asNumber(sumStep.Value, sumStep.Err)
	if failed(sumErr) {
		return sumErr
	}
	priced := hasOtherUnits(lines, pass[0])
	if priced { // the prices explain even a line that is not cut
		limit.steps = append(limit.steps, sumStep)
	}

	// A missing fact makes all the lines pending, with two exceptions. Under a limit of zero nothing is
	// paid, whatever is missing. And a cut in order needs no sum: a line depends only on earlier ones.
	missing := formula.Join(limitErr, capped.missing)
	allPending := missing != nil || sumErr != nil && !inOrder
	if allPending && !limit.isZero() {
		leaveUncut(lines, limit, formula.Join(missing, sumErr))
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
	if priced {
		cutProRataByWorth(lines, before, sumStep, limit)
		return nil
	}
	return c.cutProRata(lines, before, sumStep, limit)
}

// passLimit is the outcome of evaluating the ceilings of one pass for one set of lines.
type passLimit struct {
	// steps has one step for each ceiling that applies, or that may once a missing fact arrives.
	steps []*trace.Step

	// lowest is the step with the lowest known amount, and ceiling is its ceiling. Both are nil if no
	// amount is known.
	lowest  *trace.Step
	ceiling *policy.Ceiling
	amount  exact.Number
	// scale is that of the ceilings' unit.
	scale scale
}

// isZero reports whether the limit is known to be zero.
func (p passLimit) isZero() bool { return p.lowest != nil && p.amount.IsZero() }

// lowestLimit evaluates a pass's ceilings. The error is that of those whose amounts are not known.
func (c *calculation) lowestLimit(pass []*policy.Ceiling, period policy.Period, in scope) (limit passLimit, err error) {
	limit.scale = c.scaleOf(pass[0].Unit)
	for _, ceiling := range pass {
		s := c.newStep(ceilingStep, &ceiling.Heading, in)
		applies := true
		c.runStep(s, func() (v formula.Value, err error) {
			v, applies, err = c.ceilingAmount(s, ceiling, period, in)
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
