package engine

import (
	"context"
	"errors"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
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
	// Payment is nil for a forecast.
	Payment *Payment
	// RestsOn has the components of other periods whose totals or resolutions it read.
	RestsOn []PeriodComponent

	// overlapping has the totals that it read of other periods that share days with its own. Deductions
	// finds out which of them it deducts.
	overlapping []Deduction
}

// PeriodComponent names one component of one period.
type PeriodComponent struct{ Period, Component string }

// OverBudget is the reason given for a policy that takes too much to evaluate.
const OverBudget fault.Reason = "OVER_BUDGET"

// Calculate works out a company's statement for a period. A missing fact makes lines pending; a
// rule that has no value for the facts is FAILED_PRECONDITION, naming the rule and its clause.
func Calculate(ctx context.Context, p *policy.Policy, source Source, company, period string) (*Result, error) {
	c, err := newCalculation(ctx, p, source, company, period)
	if err != nil {
		return nil, err
	}
	return c.resultWithPayment()
}

// Replay is Calculate for the period of a stored revision, with the decimals that the revision has.
func Replay(ctx context.Context, p *policy.Policy, source Source, company, period string, stored *payoutv1.Statement) (*Result, error) {
	c, err := newCalculation(ctx, p, source, company, period)
	if err != nil {
		return nil, err
	}
	c.inHundredths = stored.Decimals == nil
	return c.resultWithPayment()
}

func (c *calculation) resultWithPayment() (*Result, error) {
	result, err := c.result()
	if err != nil {
		return nil, c.apiError(err)
	}
	result.Payment, err = c.payment()
	c.addElectionNotices(result.Statement)
	return result, c.apiError(err)
}

// Forecast is Calculate for a budget: an indicator with no actual value is taken to meet its plan.
// The source makes the other assumptions.
func Forecast(ctx context.Context, p *policy.Policy, source Source, company, period string) (*Result, error) {
	c, err := newCalculation(ctx, p, source, company, period)
	if err != nil {
		return nil, err
	}
	c.forecast = true
	result, err := c.result()
	return result, c.apiError(err)
}

// calculation is the state of one evaluation. It is the formula.Host of the policy's formulas.
type calculation struct {
	ctx      context.Context
	policy   *policy.Policy
	period   policy.Period
	facts    *facts.Reader
	run      formula.Run
	trace    trace.Trace
	forecast bool
	// inHundredths gives the policy's currency two decimals, whichever it is. Only Replay sets it.
	inHundredths bool

	// overrides are the company's own values of parameters.
	overrides map[*policy.Parameter]policy.Timeline

	// steps remembers each rule, parameter and total, and lineSets each component's lines. In both, a
	// nil entry marks one that is still being worked out, so meeting it means that it depends on itself.
	steps    map[stepKey]*trace.Step
	lineSets map[linesKey]*lineSet

	// electionNotices are the warnings about the elections that were read for the statement's days.
	electionNotices []trace.Notice

	// restsOn becomes Result.RestsOn.
	restsOn []PeriodComponent
	// totalsRead names the lines of other periods that a formula added up.
	totalsRead []linesKey
	// countAsZero is a component of another period whose totals are taken to be zero. Only Deductions
	// sets it.
	countAsZero PeriodComponent
}

func newCalculation(ctx context.Context, p *policy.Policy, source Source, company, periodID string) (*calculation, error) {
	c := &calculation{
		ctx:      ctx,
		steps:    map[stepKey]*trace.Step{},
		lineSets: map[linesKey]*lineSet{},
	}
	c.run.Host = c
	reader, err := facts.NewReader(ctx, source, company, p.Vocabulary, &c.run, &c.trace)
	if err != nil {
		return nil, err
	}
	c.facts = reader

	// The dates are taken from the source, so that a replay has the periods that its revision had.
	c.policy = p.WithDates(reader.Records.GetDates())
	c.period, err = c.policy.Period(periodID)
	if err != nil {
		return nil, fault.Invalid("period", phrase.Of(err))
	}
	if err := c.policy.CheckDates(); err != nil {
		return nil, c.apiError(formula.Fail(phrase.Of(err)))
	}
	return c, c.readOverrides()
}

// Call supplies the value of a name in a formula.
func (c *calculation) Call(target formula.Target, period civil.Window, args []formula.Value) (formula.Value, error) {
	switch target := target.(type) {
	case *facts.Function:
		return c.facts.Call(target, period, args)
	case *policy.Rule:
		return c.rule(target, period, args)
	case *policy.Election:
		return c.election(elector{target, formula.As[facts.Person](args[0])}, period)
	case *policy.Parameter:
		return c.parameter(target, period.To)
	case policy.Query:
		return c.query(target, period, args)
	}
	return nil, formula.Fail(phrase.Format("rule.not_evaluated", phrase.Args{"Name": target.Label()}))
}

// apiError turns a failed rule or an exhausted budget into FAILED_PRECONDITION, and names the statement.
// It returns any other error as it is.
func (c *calculation) apiError(err error) error {
	precondition := func(reason fault.Reason, cause error) error {
		company := c.facts.Company.GetId()
		return fault.Precondition(reason, phrase.Compose("rule.failed",
			phrase.Args{"Company": company, "Period": c.period.ID, "Policy": c.policy.ID},
			phrase.Parts{"Cause": phrase.Of(cause)},
		))
	}
	if failure, ok := errors.AsType[*formula.Failure](err); ok {
		return precondition(fault.RuleFailed, failure)
	}
	if over, ok := errors.AsType[formula.OverBudget](err); ok {
		return precondition(OverBudget, over)
	}
	return err
}
