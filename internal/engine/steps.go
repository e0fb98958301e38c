package engine

import (
	"errors"
	"strings"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/trace"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// The kinds of step.
const (
	parameterStep  = payoutv1.StepKind_STEP_KIND_PARAMETER
	ruleStep       = payoutv1.StepKind_STEP_KIND_RULE
	conditionStep  = payoutv1.StepKind_STEP_KIND_CONDITION
	indicatorStep  = payoutv1.StepKind_STEP_KIND_INDICATOR
	scorecardStep  = payoutv1.StepKind_STEP_KIND_SCORECARD
	ceilingStep    = payoutv1.StepKind_STEP_KIND_CEILING
	allocationStep = payoutv1.StepKind_STEP_KIND_ALLOCATION
	lineStep       = payoutv1.StepKind_STEP_KIND_LINE
	totalStep      = payoutv1.StepKind_STEP_KIND_TOTAL
)

// stepCost is what a step takes of the budget. It bounds memory as well as time.
const stepCost = 100

// scope is what a formula is evaluated for.
type scope struct {
	period civil.Window
	vars   []formula.Value
}

func (s scope) with(vars ...formula.Value) scope {
	return scope{s.period, append(s.vars[:len(s.vars):len(s.vars)], vars...)}
}

type stepKey struct {
	part   *policy.Heading
	period civil.Window
	args   string
}

func argumentsKey(args []formula.Value) string {
	if len(args) == 1 {
		return args[0].String()
	}
	var key strings.Builder
	for _, arg := range args {
		key.WriteString(arg.String())
		key.WriteByte(0)
	}
	return key.String()
}

func (c *calculation) newStep(kind payoutv1.StepKind, h *policy.Heading, in scope) *trace.Step {
	subjects := make([]string, 0, len(in.vars)+1)
	for _, v := range in.vars {
		subjects = append(subjects, trace.Label(v))
	}
	if in.period != c.period.Window {
		subjects = append(subjects, c.periodName(in.period))
	}
	return &trace.Step{Kind: kind, Name: h.Name, Clause: h.Clause, Title: h.Title, Subject: strings.Join(subjects, ", ")}
}

func (c *calculation) periodName(w civil.Window) string {
	for _, kind := range c.policy.Kinds {
		if period, ok := kind.Find(w); ok {
			return period.ID
		}
	}
	return w.String()
}

// work fills a step. What it uses on the way become the step's inputs.
func (c *calculation) work(s *trace.Step, fill func() (formula.Value, error)) *trace.Step {
	if s.Err = formula.Join(c.run.Spend(stepCost), c.ctx.Err()); s.Err == nil {
		c.trace.Within(s, func() { s.Value, s.Err = fill() })
	}
	if failure, ok := errors.AsType[*formula.Failure](s.Err); ok && failure.Where == "" {
		where := "rule " + (&policy.Heading{Name: s.Name, Clause: s.Clause}).Label()
		if s.Subject != "" {
			where += " for " + s.Subject
		}
		s.Err = &formula.Failure{Message: failure.Message, Where: where}
	}
	return s
}

// show evaluates a formula and makes it the one that a step shows.
func (c *calculation) show(s *trace.Step, f *formula.Formula, in scope) (formula.Value, error) {
	v, calculation, err := f.Explain(&c.run, in.period, in.vars...)
	s.Formula, s.Calculation = f.Source, calculation
	return v, err
}

// formulaStep makes a step of one formula.
func (c *calculation) formulaStep(kind payoutv1.StepKind, h *policy.Heading, f *formula.Formula, in scope) *trace.Step {
	s := c.newStep(kind, h, in)
	return c.work(s, func() (formula.Value, error) { return c.show(s, f, in) })
}

// test evaluates a condition as an input of the current step.
func (c *calculation) test(condition *policy.Condition, in scope) (bool, error) {
	v, err := c.trace.Use(c.formulaStep(conditionStep, &condition.Heading, condition.When, in))
	return err == nil && bool(formula.As[formula.Bool](v)), err
}

// number reads the outcome of a step or a formula that yields a number or an amount.
func number(v formula.Value, err error) (exact.Number, error) {
	if money, ok := v.(trace.Money); ok {
		v = money.Number
	}
	if err != nil {
		return exact.Number{}, err
	}
	return formula.As[exact.Number](v), nil
}

// failed reports whether an outcome is worse than a missing fact.
func failed(err error) bool { return err != nil && formula.MissingOf(err) == nil }

// text is a calculation that needs no formula to write it.
type text string

func (t text) String() string { return string(t) }
