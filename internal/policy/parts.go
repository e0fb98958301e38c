package policy

import (
	"slices"

	"github.com/tantieme/tantieme/internal/phrase"
)

// Reach is what must happen to a part of a policy for an example to cover it.
type Reach int

// The ways to reach a part.
const (
	Evaluated Reach = iota
	Holds
	Taken
	Pays
)

// PartKind is a sort of part, such as "rule". It ends the id of the message for a part that is not reached.
type PartKind string

// Part is something in a policy that its examples should reach. Its Name is the one that the steps of
// an explanation give it.
type Part struct {
	Heading
	Kind  PartKind
	Reach Reach
}

// Parts lists the rules, conditions, cases, bands, warnings, indicators, components and ceilings, in
// the file's order.
func (p *Policy) Parts() (parts []Part) {
	add := func(h Heading, kind PartKind, reach Reach) { parts = append(parts, Part{h, kind, reach}) }
	for _, rule := range p.Rules {
		add(rule.Heading, "rule", Evaluated)
		if len(rule.Cases) > 1 {
			for _, c := range rule.Cases {
				add(c.Heading, "case", Taken)
			}
		}
		if rule.Scale != nil {
			for _, band := range rule.Scale.Bands {
				add(band.Heading, "band", Taken)
			}
		}
		if rule.Scorecard != nil {
			for _, indicator := range rule.Scorecard.Indicators {
				add(indicator.Heading, "indicator", Evaluated)
			}
		}
		for _, warning := range rule.Warnings {
			add(warning.Heading, "warning", Taken)
		}
	}
	for _, c := range p.Components {
		add(Heading{Name: c.Key, Clause: c.Clause, Title: c.Title, At: c.At}, "component", Pays)
		for _, condition := range c.Unless {
			add(condition.Heading, "condition", Holds)
		}
	}
	for _, ceiling := range p.Ceilings {
		add(ceiling.Heading, "ceiling", Taken)
	}
	for _, warning := range p.Warnings {
		add(warning.Heading, "warning", Taken)
	}
	slices.SortStableFunc(parts, func(a, b Part) int { return a.At.Line - b.At.Line })
	return parts
}

// Unreached says that no example reaches the part.
func (p Part) Unreached() phrase.Text {
	name := p.Reference()
	return phrase.Collect(func(l phrase.Language) string {
		text, _ := l.Lookup(phrase.ID("policy.unreached."+string(p.Kind)), phrase.Args{"Part": name.In(l)})
		return text
	})
}
