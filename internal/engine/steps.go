package engine

import (
	"errors"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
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

// scope is what a formula is evaluated for: a period, and the values of its variables.
type scope struct {
	period civil.Window
	vars   []formula.Value
}

// with returns the scope with more variables. It never writes into the array of the original.
func (s scope) with(vars ...formula.Value) scope {
	return scope{period: s.period, vars: append(slices.Clip(s.vars), vars...)}
}

// stepKey names a remembered step: a rule, parameter or total for a period and arguments.
type stepKey struct {
	heading *policy.Heading
	period  civil.Window
	args    string
}

// argumentsKey writes values as one string for a map's key.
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

// subheading returns a heading for a step of a component that has none in the policy, such as its sum
// before a ceiling.
func subheading(component *policy.Component, name string, title phrase.Text) *policy.Heading {
	return &policy.Heading{Name: component.Key + "." + name, Clause: component.Clause, Title: title}
}

// newStep returns a step with no value yet. Its subject lists the scope's variables, and its period if
// that is not the statement's.
func (c *calculation) newStep(kind payoutv1.StepKind, h *policy.Heading, in scope) *trace.Step {
	subject := make(trace.Subject, 0, len(in.vars))
	for _, v := range in.vars {
		subject = append(subject, trace.PartOf(v))
	}
	if in.period != c.period.Window {
		subject = append(subject, trace.Plain(c.periodName(in.period)))
	}
	return &trace.Step{
		Kind:    kind,
		Name:    h.Name,
		Clause:  h.Clause,
		Title:   h.Title,
		Subject: subject,
	}
}

// periodName returns the id of the policy's period that is exactly a window, or else the window's days.
func (c *calculation) periodName(w civil.Window) string {
	for _, kind := range c.policy.Kinds {
		if period, ok := c.policy.Find(kind, w); ok {
			return period.ID
		}
	}
	return w.String()
}

// runStep stores the outcome of compute in a step, and returns the step. The steps that compute uses
// become its inputs. A Failure that names no rule yet is given this step's name.
func (c *calculation) runStep(s *trace.Step, compute func() (formula.Value, error)) *trace.Step {
	s.Err = formula.Join(c.run.Spend(stepCost), c.ctx.Err())
	if s.Err == nil {
		c.trace.Within(s, func() { s.Value, s.Err = compute() })
	}

	failure, ok := errors.AsType[*formula.Failure](s.Err)
	if ok && failure.Where == (phrase.Text{}) {
		s.Err = &formula.Failure{Message: failure.Message, Where: describeStep(s)}
	}
	return s
}

// describeStep names a step in a message: rule "r" (clause 4.2) for Ann.
func describeStep(s *trace.Step) phrase.Text {
	heading := policy.Heading{Name: s.Name, Clause: s.Clause}
	if len(s.Subject) == 0 {
		return describeRule(&heading)
	}
	return phrase.Compose("rule.named_for", phrase.Args{"Subject": s.Subject.String()}, phrase.Parts{"Rule": heading.Reference()})
}

func describeRule(h *policy.Heading) phrase.Text {
	return phrase.Compose("rule.named", nil, phrase.Parts{"Rule": h.Reference()})
}

// eval evaluates a formula. What it reads become inputs of the current step, but its text is not shown.
func (c *calculation) eval(f *formula.Formula, in scope) (formula.Value, error) {
	return f.Eval(&c.run, in.period, in.vars...)
}

// explain is eval that also makes the formula the one that a step shows, with its values in place.
func (c *calculation) explain(s *trace.Step, f *formula.Formula, in scope) (formula.Value, error) {
	v, calculation, err := f.Explain(&c.run, in.period, in.vars...)
	s.Formula = f.Source
	s.Calculation = calculation
	return v, err
}

// evalUnexplained evaluates a formula that no explanation shows, such as a due date. It still runs in a
// step of its own, so that a failure names the rule.
func evalUnexplained[T formula.Value](c *calculation, h *policy.Heading, f *formula.Formula, in scope) (T, error) {
	s := c.newStep(ruleStep, h, in)
	c.runStep(s, func() (formula.Value, error) { return c.eval(f, in) })
	if s.Err != nil {
		var none T
		return none, s.Err
	}
	return formula.As[T](s.Value), nil
}

// conditionHolds evaluates a condition in a step of its own, which becomes an input of the current one.
func (c *calculation) conditionHolds(condition *policy.Condition, in scope) (bool, error) {
	s := c.newStep(conditionStep, &condition.Heading, in)
	c.runStep(s, func() (formula.Value, error) { return c.explain(s, condition.When, in) })
	holds, err := c.trace.Use(s)
	if err != nil {
		return false, err
	}
	return bool(formula.As[formula.Bool](holds)), nil
}

// addUp fills a step with the sum of others, and returns it. If there are only a few terms other than
// zero, its calculation lists them. The unit is that of a total.
func (c *calculation) addUp(s *trace.Step, parts []*trace.Step, unit *policy.Unit) *trace.Step {
	const maxShownTerms = 12
	return c.runStep(s, func() (formula.Value, error) {
		var sum exact.Number
		var terms []string
		err := c.run.Spend(len(parts))
		for _, part := range parts {
			n, partErr := asNumber(c.trace.Use(part))
			sum = sum.Add(n)
			err = formula.Join(err, partErr)
			if !n.IsZero() && len(terms) <= maxShownTerms { // one more than that marks too many
				terms = append(terms, formula.Show(part.Value))
			}
			if _, budgetErr := c.run.Made(sum); budgetErr != nil {
				return nil, budgetErr
			}
		}

		if err == nil && len(terms) > 1 && len(terms) <= maxShownTerms {
			s.Calculation = calculationText(strings.Join(terms, " + "))
		}
		if s.Kind == totalStep {
			return c.scaleOf(unit).money(sum), err
		}
		return sum, err
	})
}

// asNumber reads the outcome of a step or a formula that yields a number or an amount of money.
func asNumber(v formula.Value, err error) (exact.Number, error) {
	if err != nil {
		return exact.Number{}, err
	}
	if money, ok := v.(trace.Money); ok {
		return money.Number, nil
	}
	return formula.As[exact.Number](v), nil
}

// failed reports whether there is an error other than missing facts.
func failed(err error) bool { return err != nil && formula.MissingOf(err) == nil }

// calculationText is a step's calculation that the engine writes itself, where there is no formula.
type calculationText string

func (t calculationText) String() string { return string(t) }
