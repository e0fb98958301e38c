package engine

import (
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/trace"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

func (c *calculation) query(q policy.Query, w civil.Window, args []formula.Value) (formula.Value, error) {
	if err := c.run.Spend(stepCost + len(c.facts.Records.GetResolutions())); err != nil {
		return nil, err
	}
	switch q {
	case policy.Periods:
		return c.periods(c.policy.Kind(args[0].String()), w, args[1:])
	case policy.PeriodOf:
		day := formula.As[civil.Date](args[1])
		if found := c.policy.Kind(args[0].String()).Overlapping(civil.Day(day)); len(found) > 0 {
			return found[0].Window, nil
		}
		return nil, formula.Fail("no period of %s holds %s", args[0], day)
	}
	component := c.policy.Component(args[0].String())
	period, err := periodOf(component, w)
	switch {
	case err != nil:
		return nil, err
	case q == policy.Resolution:
		return c.resolution(component, period), nil
	case q == policy.ParentTotal:
		return c.facts.ParentTotal(period.ID, component.Name)
	}
	return c.total(sheetKey{component, period, q}, args[1:])
}

func (c *calculation) periods(kind *policy.PeriodKind, w civil.Window, within []formula.Value) (formula.Value, error) {
	if len(within) > 0 {
		w = formula.As[civil.Window](within[0])
	} else if !kind.Repeats() {
		w = civil.Always()
	}
	if kind.Repeats() && w.Open() {
		return nil, formula.Fail("the periods of %s never end; give periods a window that does", kind.Name)
	}
	list := formula.List{}
	for _, period := range kind.Overlapping(w) {
		list = append(list, period.Window)
	}
	return list, c.run.Spend(20 * len(list))
}

func periodOf(component *policy.Component, w civil.Window) (policy.Period, error) {
	for _, kind := range component.Kinds {
		if period, ok := kind.Find(w); ok {
			return period, nil
		}
	}
	return policy.Period{}, formula.Fail("%s is not a period of %s; move to one with during(period_of(...), ...)", w, component.Key)
}

func (c *calculation) resolution(component *policy.Component, period policy.Period) facts.Resolution {
	if other := (Elsewhen{period.ID, component.Name}); period.ID != c.period.ID && !slices.Contains(c.restsOn, other) {
		c.restsOn = append(c.restsOn, other)
	}
	return c.facts.Resolution(period.ID, component.Name, component.NeedsResolution)
}

var stageTitles = map[policy.Query]phrase.Text{
	policy.Total:   phrase.New("step.component_total"),
	policy.Accrued: phrase.New("step.component_accrued"),
}

// total adds up a component's lines: everybody's, or one person's.
func (c *calculation) total(of sheetKey, person []formula.Value) (formula.Value, error) {
	if c.without == (Elsewhen{of.period.ID, of.component.Name}) {
		return exact.Number{}, nil
	}
	if of.period.ID != c.period.ID && !slices.Contains(c.totalsRead, of) {
		c.totalsRead = append(c.totalsRead, of)
	}
	key := stepKey{&of.component.Heading, of.period.Window, string(of.stage) + "/" + argumentsKey(person)}
	if c.steps[key] == nil {
		sheet, err := c.sheet(of)
		if err != nil {
			return nil, err
		}
		lines := slices.DeleteFunc(slices.Clone(sheet.lines), func(l *line) bool {
			return len(person) > 0 && l.person != nil && l.person.ID != person[0].String()
		})
		s := c.newStep(totalStep, &of.component.Heading, scope{of.period.Window, person})
		s.Name, s.Title = string(of.stage)+"/"+of.component.Key, s.Title.Plus(", ", stageTitles[of.stage])
		c.steps[key] = c.addUp(s, stepsOf(lines))
	}
	return number(c.trace.Use(c.steps[key]))
}

// addUp fills a step with the sum of others.
func (c *calculation) addUp(s *trace.Step, parts []*trace.Step) *trace.Step {
	const shownTerms = 12
	return c.work(s, func() (formula.Value, error) {
		var sum exact.Number
		var terms []string
		err := c.run.Spend(len(parts))
		for _, part := range parts {
			n, lack := number(c.trace.Use(part))
			if sum, err = sum.Add(n), formula.Join(err, lack); !n.IsZero() && len(terms) <= shownTerms {
				terms = append(terms, formula.Show(part.Value))
			}
			if _, over := c.run.Made(sum); over != nil {
				return nil, over
			}
		}
		if err == nil && len(terms) > 1 && len(terms) <= shownTerms {
			s.Calculation = text(strings.Join(terms, " + "))
		}
		if s.Kind == totalStep {
			return trace.Money{Number: sum}, err
		}
		return sum, err
	})
}
