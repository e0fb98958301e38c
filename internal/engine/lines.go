package engine

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/trace"
	"github.com/tantieme/tantieme/pkg/exact"
)

// line is one amount at one stage.
type line struct {
	component *policy.Component
	in        scope
	// person is nil on the line that stands for recipients who are not known yet.
	person *facts.Person
	body   *facts.Body
	item   string
	step   *trace.Step
	// reason is what made the amount zero or cut it.
	reason *policy.Heading
	// shown are the rules to print beside the amount.
	shown []*trace.Step
}

// sheet is a component's lines for a period, by person, body and the policy's own order.
type sheet struct {
	lines []*line
	err   error
}

type sheetKey struct {
	component *policy.Component
	period    policy.Period
	// stage is policy.Accrued before ceilings and resolutions, and policy.Total after.
	stage policy.Query
}

func (c *calculation) sheet(key sheetKey) (*sheet, error) {
	s, started := c.sheets[key]
	switch {
	case started && s == nil:
		return nil, formula.Fail("%s depends on itself for %s", key.component.Key, key.period.ID)
	case started:
	case key.stage == policy.Accrued:
		c.sheets[key], s = nil, &sheet{}
		s.lines, s.err = c.accrue(key.component, key.period)
		c.sheets[key] = s
	default:
		c.settle(key.component.Group, key.period)
		s = c.sheets[key]
	}
	return s, s.err
}

func (l *line) id() string {
	parts := []string{l.component.Name, l.personID(), l.bodyID(), l.item}
	for i, part := range parts[:3] {
		parts[i] = idEscapes.Replace(part)
	}
	return strings.TrimRight(strings.Join(parts, "/"), "/")
}

func (l *line) personID() string {
	if l.person == nil {
		return ""
	}
	return l.person.ID
}

func (l *line) bodyID() string {
	if l.body == nil {
		return ""
	}
	return l.body.GetId()
}

func (l *line) amount() (exact.Number, error) { return number(l.step.Value, l.step.Err) }

func compareLines(a, b *line) int {
	return cmp.Or(cmp.Compare(a.personID(), b.personID()), cmp.Compare(a.bodyID(), b.bodyID()))
}

func stepsOf(lines []*line) []*trace.Step {
	steps := make([]*trace.Step, len(lines))
	for i, l := range lines {
		steps[i] = l.step
	}
	return steps
}

// generate makes a component's lines in the policy's order, with empty steps. If a missing fact
// hides some recipients, one pending line stands for them.
func (c *calculation) generate(component *policy.Component, period policy.Period) (lines []*line, err error) {
	whole := scope{period: period.Window}
	unknown := c.newStep(lineStep, &component.Heading, whole)
	c.work(unknown, func() (formula.Value, error) {
		return nil, c.expand(component, whole, nil, func(l *line) { lines = append(lines, l) })
	})
	if failed(unknown.Err) {
		return nil, unknown.Err
	}
	seen := make(map[[3]string]bool, len(lines))
	// A list may well name someone twice, as members(a) + members(b) does; they are paid once.
	lines = slices.DeleteFunc(lines, func(l *line) bool {
		key := [3]string{l.personID(), l.bodyID(), l.item}
		repeated := seen[key]
		seen[key] = true
		return repeated
	})
	if unknown.Err != nil {
		lines = append(lines, &line{component: component, in: whole, step: unknown})
	}
	return lines, nil
}

// expand goes through the values of the next variable. Grounds are the steps that gave the earlier ones.
func (c *calculation) expand(component *policy.Component, in scope, grounds []*trace.Step, emit func(*line)) error {
	if len(in.vars) == len(component.For) {
		emit(c.newLine(component, in, grounds))
		return c.run.Spend(stepCost)
	}
	g := component.For[len(in.vars)]
	var v formula.Value
	var err error
	used := &trace.Step{}
	c.trace.Within(used, func() { v, err = g.Values.Eval(&c.run, in.period, in.vars...) })
	if err != nil {
		for _, input := range used.Inputs {
			_, _ = c.trace.Use(input) // err has the outcome already
		}
		return err
	}
	values := formula.List{v}
	if g.Each {
		values = formula.As[formula.List](v)
	}
	// What a list of many read is mostly about other people, and would bury a line's own steps.
	if len(used.Inputs) == 1 {
		grounds = slices.Concat(grounds, used.Inputs)
	}
	for _, value := range values {
		if err = formula.Join(err, c.expand(component, in.with(value), grounds, emit)); formula.Fatal(err) {
			break
		}
	}
	return err
}

func (c *calculation) newLine(component *policy.Component, in scope, grounds []*trace.Step) *line {
	l := &line{component: component, in: in, step: c.newStep(lineStep, &component.Heading, in)}
	l.step.Name, l.step.Inputs = component.Key, slices.Clone(grounds)
	var items []string
	for i, g := range component.For {
		switch v := in.vars[i]; {
		case g.Name == "person":
			l.person = new(formula.As[facts.Person](v))
		case g.Name == "body":
			l.body = new(formula.As[facts.Body](v))
		case g.Each:
			items = append(items, facts.Item(v))
		}
	}
	l.item = strings.Join(items, "/")
	return l
}

var idEscapes = strings.NewReplacer("%", "%25", "/", "%2F")
