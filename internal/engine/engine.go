// Package engine evaluates a policy over a company's facts. One evaluation yields the amounts and
// their explanation.
package engine

import (
	"context"
	"errors"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/trace"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Source answers a calculation's questions.
type Source = facts.Source

// Result is a calculated statement. It has no revision, causes, differences or time.
type Result struct {
	Statement   *payoutv1.Statement
	Explanation *payoutv1.Explanation
	Payment     *Payment
	// RestsOn has the components of other periods whose totals or resolutions it read.
	RestsOn []Elsewhen

	// overlapping has what it read of other periods that share days with its own.
	overlapping []Deduction
}

// Elsewhen is a component of another period.
type Elsewhen struct{ Period, Component string }

// OverBudget is the reason given for a policy that takes too much to evaluate.
const OverBudget fault.Reason = "OVER_BUDGET"

// calculation is the state of one evaluation. It is the Host of the policy's formulas.
type calculation struct {
	ctx      context.Context
	policy   *policy.Policy
	period   policy.Period
	facts    *facts.Reader
	run      formula.Run
	trace    trace.Trace
	forecast bool

	// overrides are the company's own values of parameters.
	overrides map[*policy.Parameter]policy.Timeline
	// steps has each rule, parameter and total that has been worked out, or is being.
	steps   map[stepKey]*trace.Step
	sheets  map[sheetKey]*sheet
	restsOn []Elsewhen
	// totalsRead has the sheets of other periods that a formula added up.
	totalsRead []sheetKey
	// without is a component of another period whose totals count as zero.
	without Elsewhen
}

// Calculate works out a company's statement for a period. A missing fact makes lines pending; a
// rule that has no value for the facts is FAILED_PRECONDITION, naming the rule and its clause.
func Calculate(ctx context.Context, p *policy.Policy, source Source, company, period string) (*Result, error) {
	c, err := begin(ctx, p, source, company, period)
	if err != nil {
		return nil, err
	}
	result, err := c.result()
	if err == nil {
		result.Payment, err = c.payment()
	}
	return result, c.refusal(err)
}

// Forecast is Calculate for a budget: an indicator with no actual value is taken to meet its plan.
// The source makes the other assumptions.
func Forecast(ctx context.Context, p *policy.Policy, source Source, company, period string) (*Result, error) {
	c, err := begin(ctx, p, source, company, period)
	if err != nil {
		return nil, err
	}
	c.forecast = true
	result, err := c.result()
	return result, c.refusal(err)
}

func begin(ctx context.Context, p *policy.Policy, source Source, company, period string) (c *calculation, err error) {
	c = &calculation{ctx: ctx, policy: p, steps: map[stepKey]*trace.Step{}, sheets: map[sheetKey]*sheet{}}
	c.run.Host = c
	if c.period, err = p.Period(period); err != nil {
		return nil, fault.Invalid("period", "%v", err)
	}
	if c.facts, err = facts.NewReader(ctx, source, company, p.Vocabulary, &c.run, &c.trace); err != nil {
		return nil, err
	}
	return c, c.readOverrides()
}

// refusal gives a formula's failure the form that callers see.
func (c *calculation) refusal(err error) error {
	if failure, ok := errors.AsType[*formula.Failure](err); ok {
		return fault.Precondition(fault.RuleFailed, "%s, %s, %s: %v", c.facts.Company.GetId(), c.period.ID, c.policy.ID, failure)
	}
	if over, ok := errors.AsType[formula.OverBudget](err); ok {
		return fault.Precondition(OverBudget, "%s, %s, %s: %v", c.facts.Company.GetId(), c.period.ID, c.policy.ID, over)
	}
	return err
}

// Call supplies the value of a name in a formula.
func (c *calculation) Call(target formula.Target, period civil.Window, args []formula.Value) (formula.Value, error) {
	switch target := target.(type) {
	case *facts.Function:
		return c.facts.Call(target, period, args)
	case *policy.Rule:
		return c.rule(target, period, args)
	case *policy.Parameter:
		return c.parameter(target, period.To)
	case policy.Query:
		return c.query(target, period, args)
	}
	return nil, formula.Fail("%s cannot be evaluated", target.Label())
}
