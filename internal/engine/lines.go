package engine

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/trace"
	"github.com/tantieme/tantieme/pkg/exact"
)

// line is one amount of a component at one stage: accrued or final.
type line struct {
	component *policy.Component
	// scope has the line's period, and a value for each variable of the component's "for".
	scope scope
	// person is nil on a placeholder line.
	person *facts.Person
	body   *facts.Body
	// item tells apart the lines of one person and body, such as those for different meetings.
	item string
	// step holds the amount, or the facts that it waits for.
	step *trace.Step
	// reason is what made the amount zero or cut it.
	reason *policy.Heading
	// shown are the rules to print beside the amount.
	shown []*trace.Step
	// scale is that of the component.
	scale scale

	// These are set on the final lines of the statement's own period.
	arrangements
	schedule
}

// isPlaceholder reports whether the line stands for recipients who cannot be listed because a fact is
// missing.
func (l *line) isPlaceholder() bool { return l.person == nil }

func (l *line) amount() (exact.Number, error) { return asNumber(l.step.Value, l.step.Err) }

// isZero reports whether the amount is known, and is zero.
func (l *line) isZero() bool {
	amount, err := l.amount()
	return err == nil && amount.IsZero()
}

// isOwed reports whether the amount is known, and is above zero.
func (l *line) isOwed() bool { return l.step.Err == nil && !l.isZero() }

var idEscapes = strings.NewReplacer("%", "%25", "/", "%2F")

// id returns "component/person/body/item", without the empty parts at its end. The item comes last, so
// a slash in it needs no escape.
func (l *line) id() string {
	parts := []string{
		idEscapes.Replace(l.component.Name),
		idEscapes.Replace(l.personID()),
		idEscapes.Replace(l.bodyID()),
		l.item,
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

func byPersonAndBody(a, b *line) int {
	return cmp.Or(cmp.Compare(a.personID(), b.personID()), cmp.Compare(a.bodyID(), b.bodyID()))
}

// copyLines returns lines that can be changed without changing the originals.
func copyLines(lines []*line) []*line {
	return lists.Map(lines, func(l *line) *line { return new(*l) })
}

func stepsOf(lines []*line) []*trace.Step {
	steps := make([]*trace.Step, len(lines))
	for i, l := range lines {
		steps[i] = l.step
	}
	return steps
}

// linesKey names a component's lines for a period at a stage.
type linesKey struct {
	component *policy.Component
	period    policy.Period
	// stage is policy.Accrued before ceilings and resolutions, and policy.Total after.
	stage policy.Query
}

// lineSet is the remembered outcome of working out a component's lines.
type lineSet struct {
	lines []*line
	err   error
}

// lines returns a component's lines, and works them out the first time. Accrued lines are in the
// policy's order. Final lines are sorted by person and body, and in the policy's order within those.
func (c *calculation) lines(key linesKey) ([]*line, error) {
	set, started := c.lineSets[key]
	if started {
		if set == nil {
			return nil, formula.Fail(phrase.Format("rule.cycle", phrase.Args{
				"Name":   key.component.Key,
				"Period": key.period.ID,
			}))
		}
		return set.lines, set.err
	}

	if key.stage == policy.Accrued {
		c.lineSets[key] = nil // in progress
		lines, err := c.accrue(key.component, key.period)
		c.lineSets[key] = &lineSet{lines: lines, err: err}
	} else {
		c.storeFinalLines(key.component.Groups[key.period.Kind], key.period)
	}
	set = c.lineSets[key]
	return set.lines, set.err
}

// listLines makes a component's lines in the policy's order, with no amounts yet. If a missing fact
// hides some recipients, a pending placeholder line stands for them.
func (c *calculation) listLines(component *policy.Component, period policy.Period) ([]*line, error) {
	var lines []*line
	collect := func(l *line) { lines = append(lines, l) }

	wholePeriod := scope{period: period.Window}
	listing := c.newStep(lineStep, &component.Heading, wholePeriod)
	c.runStep(listing, func() (formula.Value, error) {
		return nil, c.expand(component, wholePeriod, nil, collect)
	})
	if failed(listing.Err) {
		return nil, listing.Err
	}

	lines = dropRepeats(lines)
	if listing.Err != nil {
		lines = append(lines, &line{component: component, scope: wholePeriod, step: listing, scale: c.scaleOfLines(component)})
	}
	return lines, nil
}

// dropRepeats keeps the first line for each person, body and item. A list may well name someone twice,
// as members(a) + members(b) does; they are paid once.
func dropRepeats(lines []*line) []*line {
	seen := make(map[[3]string]bool, len(lines))
	return slices.DeleteFunc(lines, func(l *line) bool {
		key := [3]string{l.personID(), l.bodyID(), l.item}
		repeated := seen[key]
		seen[key] = true
		return repeated
	})
}

// expand emits a line for each combination of the values of a component's "for" variables. The scope
// has values for the first few, and inputs are the steps that gave those; it calls itself for each
// value of the next.
func (c *calculation) expand(component *policy.Component, in scope, inputs []*trace.Step, emit func(*line)) error {
	if len(in.vars) == len(component.For) {
		emit(c.newLine(component, in, inputs))
		return c.run.Spend(stepCost)
	}

	variable := component.For[len(in.vars)]
	var result formula.Value
	var err error
	used := &trace.Step{} // collects the steps that the variable's formula reads
	c.trace.Within(used, func() { result, err = c.eval(variable.Values, in) })
	if err != nil {
		for _, input := range used.Inputs {
			_, _ = c.trace.Use(input) // for the placeholder line's explanation; err has the outcome already
		}
		return err
	}

	values := formula.List{result}
	if variable.Each {
		values = formula.As[formula.List](result)
	}
	// A list that read one step, as members(board) does, is cited in each line. One that read many is
	// not: most of them are about other people, and would bury the line's own steps.
	if len(used.Inputs) == 1 {
		inputs = slices.Concat(inputs, used.Inputs)
	}
	for _, value := range values {
		err = formula.Join(err, c.expand(component, in.with(value), inputs, emit))
		if formula.Fatal(err) {
			break
		}
	}
	return err
}

func (c *calculation) newLine(component *policy.Component, in scope, inputs []*trace.Step) *line {
	step := c.newStep(lineStep, &component.Heading, in)
	step.Name = component.Key
	step.Inputs = slices.Clone(inputs)
	l := &line{component: component, scope: in, step: step, scale: c.scaleOfLines(component)}

	var items []string
	for i, variable := range component.For {
		value := in.vars[i]
		switch {
		case variable.Name == "person":
			l.person = new(formula.As[facts.Person](value))
		case variable.Name == "body":
			l.body = new(formula.As[facts.Body](value))
		case variable.Each:
			items = append(items, facts.Item(value))
		}
	}
	l.item = strings.Join(items, "/")
	return l
}
