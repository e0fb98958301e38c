package engine

import (
	"slices"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// periodCost is what listing one period takes of the budget.
const periodCost = 20

// query evaluates a function that asks about the policy's own periods or components, such as total().
// Its first argument names a kind of period or a component.
func (c *calculation) query(q policy.Query, w civil.Window, args []formula.Value) (formula.Value, error) {
	if err := c.run.Spend(stepCost + len(c.facts.Records.GetResolutions())); err != nil {
		return nil, err
	}
	name := args[0].String()
	rest := args[1:]

	switch q {
	case policy.Periods:
		return c.periods(c.policy.Kind(name), w, rest)
	case policy.PeriodOf:
		return c.periodOf(c.policy.Kind(name), formula.As[civil.Date](rest[0]))
	}

	component := c.policy.Component(name)
	period, err := c.componentPeriod(component, w)
	if err != nil {
		return nil, err
	}
	switch q {
	case policy.Resolution:
		return c.resolution(component, period), nil
	case policy.ParentTotal:
		return c.facts.ParentTotal(period.ID, component.Name, component.Unit.Code)
	default: // policy.Total or policy.Accrued
		return c.total(linesKey{component, period, q}, rest)
	}
}

// periodOf returns the first period of a kind that holds a day.
func (c *calculation) periodOf(kind *policy.PeriodKind, day civil.Date) (formula.Value, error) {
	if found := c.policy.Overlapping(kind, civil.Day(day)); len(found) > 0 {
		return found[0].Window, nil
	}
	if missing := kind.AwaitedDate(c.facts.Company.GetId(), day); missing != nil {
		return nil, missing
	}
	return nil, formula.Fail(phrase.Format("rule.no_period", phrase.Args{"Name": kind.Name, "Day": day.String()}))
}

// periods lists the periods of a kind that overlap a window, which is an optional argument. Without it,
// a list is given in full, and any other kind over the formula's period.
func (c *calculation) periods(kind *policy.PeriodKind, w civil.Window, args []formula.Value) (formula.Value, error) {
	if len(args) > 0 {
		w = formula.As[civil.Window](args[0])
	} else if !kind.Repeats() && !kind.FollowsDates() {
		w = civil.Always()
	}
	if kind.Repeats() && w.Open() {
		return nil, formula.Fail(phrase.Format("rule.endless_periods", phrase.Args{"Kind": kind.Name}))
	}

	list := formula.List{}
	for _, period := range c.policy.Overlapping(kind, w) {
		list = append(list, period.Window)
	}
	return list, c.run.Spend(periodCost * len(list))
}

// componentPeriod returns the period of a component that is exactly a window.
func (c *calculation) componentPeriod(component *policy.Component, w civil.Window) (policy.Period, error) {
	for _, kind := range component.Kinds {
		if period, ok := c.policy.Find(kind, w); ok {
			return period, nil
		}
	}
	err := formula.Fail(phrase.Format("rule.not_period", phrase.Args{
		"Window":    w.String(),
		"Component": component.Key,
	}))
	return policy.Period{}, err
}

// resolution returns the resolution on a component. If the period is another than the statement's, it
// also notes that the statement rests on that component. Every final total passes through here.
func (c *calculation) resolution(component *policy.Component, period policy.Period) facts.Resolution {
	other := PeriodComponent{Period: period.ID, Component: component.Name}
	if period.ID != c.period.ID && !slices.Contains(c.restsOn, other) {
		c.restsOn = append(c.restsOn, other)
	}
	return c.facts.Resolution(component.Subject(period))
}

var stageTitles = map[policy.Query]phrase.ID{
	policy.Total:   phrase.ID("step.component_total"),
	policy.Accrued: phrase.ID("step.component_accrued"),
}

// total adds up a component's lines: everybody's if args is empty, or those of the person in it.
func (c *calculation) total(of linesKey, args []formula.Value) (formula.Value, error) {
	if c.countAsZero == (PeriodComponent{Period: of.period.ID, Component: of.component.Name}) {
		return exact.Number{}, nil
	}
	if of.period.ID != c.period.ID && !slices.Contains(c.totalsRead, of) {
		c.totalsRead = append(c.totalsRead, of)
	}

	key := stepKey{
		heading: &of.component.Heading,
		period:  of.period.Window,
		args:    string(of.stage) + "/" + argumentsKey(args),
	}
	if s := c.steps[key]; s != nil {
		return asNumber(c.trace.Use(s))
	}

	lines, err := c.lines(of)
	if err != nil {
		return nil, err
	}
	if len(args) > 0 {
		lines = linesOfPerson(lines, args[0].String())
	}
	s := c.newStep(totalStep, &of.component.Heading, scope{period: of.period.Window, vars: args})
	s.Name = string(of.stage) + "/" + of.component.Key
	s.Title = s.Title.Plus(", ", phrase.New(stageTitles[of.stage]))
	c.steps[key] = c.addUp(s, stepsOf(lines), of.component.Unit)
	return asNumber(c.trace.Use(s))
}

// linesOfPerson returns a person's lines, and any placeholder, since that may stand for them too.
func linesOfPerson(lines []*line, person string) []*line {
	return slices.DeleteFunc(slices.Clone(lines), func(l *line) bool {
		return !l.isPlaceholder() && l.person.ID != person
	})
}
