package engine

import (
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/trace"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// BranchDetail names the detail that says which case, band, ceiling or warning of the policy a step took.
const BranchDetail = "branch"

// rule returns a rule's value for a period and arguments, and works it out the first time.
func (c *calculation) rule(rule *policy.Rule, period civil.Window, args []formula.Value) (formula.Value, error) {
	for _, arg := range args {
		if err := c.run.Walk(arg); err != nil { // the cost of making the key
			return nil, err
		}
	}
	key := stepKey{heading: &rule.Heading, period: period, args: argumentsKey(args)}
	if s, started := c.steps[key]; started {
		if s == nil {
			return nil, formula.Fail(phrase.Format("rule.cycle", phrase.Args{
				"Name":   rule.Name,
				"Period": c.periodName(period),
			}))
		}
		return c.trace.Use(s)
	}

	c.steps[key] = nil // in progress
	in := scope{period: period, vars: args}
	s := c.newStep(ruleStep, &rule.Heading, in)
	s.Shown = rule.Show
	c.runStep(s, func() (formula.Value, error) { return c.evalRule(s, rule, in) })
	c.steps[key] = s
	return c.trace.Use(s)
}

func (c *calculation) evalRule(s *trace.Step, rule *policy.Rule, in scope) (v formula.Value, err error) {
	switch {
	case rule.Scale != nil:
		v, err = c.evalScale(s, rule.Scale, in)
	case rule.Scorecard != nil:
		v, err = c.evalScorecard(s, rule.Scorecard, in)
	default:
		v, err = c.evalCases(s, rule, in)
	}
	if err != nil {
		return nil, err
	}

	_, isNumber := v.(exact.Number)
	if isNumber && rule.Chart != "" {
		s.Detail("chart", formula.Text(rule.Chart))
		s.Detail("from", in.period.From)
		s.Detail("to", in.period.To)
	}
	return v, c.checkWarnings(s, rule.Warnings, in.with(v))
}

// evalCases evaluates the first case whose condition holds, or else the last, which has no condition. A
// rule that is a plain formula has just that one.
func (c *calculation) evalCases(s *trace.Step, rule *policy.Rule, in scope) (formula.Value, error) {
	last := len(rule.Cases) - 1
	chosen := rule.Cases[last]
	for _, candidate := range rule.Cases[:last] {
		holds, err := c.conditionHolds(&candidate.Condition, in)
		if err != nil {
			return nil, err
		}
		if holds {
			chosen = candidate
			break
		}
	}

	if len(rule.Cases) > 1 {
		noteBranch(s, &chosen.Heading)
	}
	return c.explain(s, chosen.Value, in)
}

// noteBranch records which case or band of a rule gave its value.
func noteBranch(s *trace.Step, branch *policy.Heading) {
	s.Clause = branch.Clause
	s.Detail(BranchDetail, formula.Text(branch.Name))
	if branch.Title != s.Title {
		s.Remark(branch.Title)
	}
}

// evalScale evaluates the band that a number falls in. The policy has checked that the bands leave no gap.
func (c *calculation) evalScale(s *trace.Step, scale *policy.Scale, in scope) (formula.Value, error) {
	x, err := asNumber(c.explain(s, scale.Of, in))
	if err != nil {
		return nil, err
	}
	comparisonCost := 1 + x.BitLen()/64
	if err := c.run.Spend(len(scale.Bands) * comparisonCost); err != nil {
		return nil, err
	}

	i := slices.IndexFunc(scale.Bands, func(b *policy.Band) bool { return b.Range.Holds(x) })
	band := scale.Bands[i]
	noteBranch(s, &band.Heading)
	// The band's formula is about to replace that of x in the step, so the note keeps how x was found.
	s.Remark(phrase.Format("step.band", phrase.Args{"Value": equation(s, x), "Band": band.Range.Inequality()}))
	return c.explain(s, band.Value, in.with(x))
}

// equation writes "formula = calculation = result" for a step, leaving out what repeats.
func equation(s *trace.Step, result exact.Number) string {
	sides := []string{s.Formula, s.Calculation.String(), formula.Show(result)}
	return strings.Join(slices.Compact(sides), " = ")
}

// checkWarnings adds to a step those of its rule's warnings whose conditions hold. A condition that
// lacks a fact gives no warning, and does not make the step pending.
func (c *calculation) checkWarnings(s *trace.Step, warnings []*policy.Condition, in scope) error {
	for _, test := range warnings {
		holds, err := c.eval(test.When, in)
		if failed(err) {
			return err
		}
		if err != nil || !formula.As[formula.Bool](holds) {
			continue
		}

		s.Remark(test.Title)
		s.Detail(BranchDetail, formula.Text(test.Name))
		text := test.Title
		if len(s.Subject) > 0 {
			text = phrase.Verbatim(s.Subject.String()).Plus(": ", text)
		}
		s.Notices = append(s.Notices, warning(test.Clause, text))
	}
	return nil
}
