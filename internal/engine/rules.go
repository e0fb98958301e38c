package engine

import (
	"slices"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/trace"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// BranchDetail names the detail that says which case, band, ceiling or warning of the policy a step took.
const BranchDetail = "branch"

func (c *calculation) rule(rule *policy.Rule, period civil.Window, args []formula.Value) (formula.Value, error) {
	for _, arg := range args {
		if err := c.run.Walk(arg); err != nil {
			return nil, err
		}
	}
	key := stepKey{&rule.Heading, period, argumentsKey(args)}
	s, started := c.steps[key]
	switch {
	case started && s == nil:
		return nil, formula.Fail("%s depends on itself for %s", rule.Name, c.periodName(period))
	case !started:
		c.steps[key] = nil
		in := scope{period, args}
		s = c.newStep(ruleStep, &rule.Heading, in)
		s.Shown = rule.Show
		c.steps[key] = c.work(s, func() (formula.Value, error) { return c.apply(s, rule, in) })
	}
	return c.trace.Use(s)
}

func (c *calculation) apply(s *trace.Step, rule *policy.Rule, in scope) (v formula.Value, err error) {
	switch {
	case rule.Scale != nil:
		v, err = c.scale(s, rule.Scale, in)
	case rule.Scorecard != nil:
		v, err = c.scorecard(s, rule.Scorecard, in)
	default:
		v, err = c.cases(s, rule, in)
	}
	if err != nil {
		return nil, err
	}
	if _, isNumber := v.(exact.Number); isNumber && rule.Chart != "" {
		s.Detail("chart", formula.Text(rule.Chart))
		s.Detail("from", in.period.From)
		s.Detail("to", in.period.To)
	}
	return v, c.warn(s, rule.Warnings, in.with(v))
}

func (c *calculation) cases(s *trace.Step, rule *policy.Rule, in scope) (formula.Value, error) {
	last := rule.Cases[len(rule.Cases)-1]
	for _, option := range rule.Cases[:len(rule.Cases)-1] {
		holds, err := c.test(&option.Condition, in)
		if err != nil {
			return nil, err
		}
		if holds {
			last = option
			break
		}
	}
	if len(rule.Cases) > 1 {
		branch(s, &last.Heading)
	}
	return c.show(s, last.Value, in)
}

// branch notes which part of a rule gave its value.
func branch(s *trace.Step, h *policy.Heading) {
	s.Clause = h.Clause
	s.Detail(BranchDetail, formula.Text(h.Name))
	if h.Title != s.Title {
		s.Remark(h.Title)
	}
}

func (c *calculation) scale(s *trace.Step, scale *policy.Scale, in scope) (formula.Value, error) {
	x, err := number(c.show(s, scale.Of, in))
	if err != nil {
		return nil, err
	}
	if err := c.run.Spend(len(scale.Bands) * (1 + x.BitLen()/64)); err != nil {
		return nil, err
	}
	band := scale.Bands[slices.IndexFunc(scale.Bands, func(b *policy.Band) bool { return b.Holds(x) })]
	branch(s, &band.Heading)
	s.Remark(phrase.Format("step.band", phrase.Args{"Value": equation(s, x), "Band": band.String()}))
	return c.show(s, band.Value, in.with(x))
}

// equation writes a step's formula, its calculation and a result, leaving out what repeats.
func equation(s *trace.Step, result exact.Number) (text string) {
	for i, part := range slices.Compact([]string{s.Formula, s.Calculation.String(), formula.Show(result)}) {
		if i > 0 {
			text += " = "
		}
		text += part
	}
	return text
}

// warn tests a rule's warnings. One that lacks a fact holds nothing up.
func (c *calculation) warn(s *trace.Step, warnings []*policy.Condition, in scope) error {
	for _, w := range warnings {
		v, err := w.When.Eval(&c.run, in.period, in.vars...)
		if failed(err) {
			return err
		}
		if err != nil || !formula.As[formula.Bool](v) {
			continue
		}
		s.Remark(w.Title)
		s.Detail(BranchDetail, formula.Text(w.Name))
		notice := trace.Notice{Kind: payoutv1.NoticeKind_NOTICE_KIND_WARNING, Clause: w.Clause, Text: w.Title}
		if s.Subject != "" {
			notice.Text = phrase.Verbatim(s.Subject).Plus(": ", w.Title)
		}
		s.Notices = append(s.Notices, notice)
	}
	return nil
}
