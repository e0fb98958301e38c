package policy

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/lists"
)

// Group is the components of one kind of period that share ceilings, directly or through others. A component
// that shares none is a group by itself.
type Group struct {
	Components []*Component
	// Passes are applied in turn.
	Passes []*Pass
}

// Pass is the ceilings that cut the same lines of a statement in the same way. They act as one, the tightest.
type Pass struct {
	// Components are those that the ceilings cover in the statement.
	Components []*Component
	Ceilings   []*Ceiling
}

// groupCeilings gives each component its Groups.
func (r *reader) groupCeilings() {
	for _, c := range r.Components {
		c.Groups = map[*PeriodKind]*Group{}
	}
	for _, kind := range r.Kinds {
		r.groupCeilingsOf(kind)
	}
}

// groupCeilingsOf makes the groups of one kind of period. Narrow ceilings go first, so that a wide one shares
// out only what can really be paid.
func (r *reader) groupCeilingsOf(kind *PeriodKind) {
	components := r.ComponentsOf(Period{Kind: kind})
	for _, c := range components {
		c.Groups[kind] = &Group{Components: []*Component{c}}
	}

	var passes []*Pass
	for _, ceiling := range r.Ceilings {
		covered := ceiling.ComponentsIn(kind)
		for _, c := range covered {
			covered[0].Groups[kind].merge(c.Groups[kind], kind)
		}
		if len(covered) > 0 {
			passes = append(passes, &Pass{Components: covered, Ceilings: []*Ceiling{ceiling}})
		}
	}
	passes = joinAlike(passes)
	for _, c := range components {
		passes = addResolutionCeilings(passes, c)
	}

	slices.SortStableFunc(passes, func(a, b *Pass) int {
		return cmp.Or(cmp.Compare(a.cut().breadth, b.cut().breadth), cmp.Compare(len(a.Components), len(b.Components)))
	})
	for _, pass := range passes {
		group := pass.Components[0].Groups[kind]
		group.Passes = append(group.Passes, pass)
	}
}

// ComponentsIn returns those of a ceiling's components that are paid for a kind of period.
func (c *Ceiling) ComponentsIn(kind *PeriodKind) []*Component {
	return lists.Filter(c.Components, func(covered *Component) bool { return slices.Contains(covered.Kinds, kind) })
}

// merge moves another group's components into g.
func (g *Group) merge(other *Group, kind *PeriodKind) {
	if other == g {
		return
	}
	for _, c := range other.Components {
		c.Groups[kind] = g
		g.Components = append(g.Components, c)
	}
}

// cut says how a pass cuts its components' lines.
type cut struct {
	breadth int
	inOrder bool
}

func (p *Pass) cut() cut { return p.Ceilings[0].cut() }

// cut ranks ceilings by whose lines share one limit: a person's on a body, a person's, a body's, everyone's.
func (c *Ceiling) cut() cut {
	breadth := 0
	if !hasVariable(c.Per, "person") {
		breadth += 2
	}
	if !hasVariable(c.Per, "body") {
		breadth++
	}
	return cut{breadth: breadth, inOrder: c.InOrder}
}

// joinAlike makes one pass of those that cut the same lines in the same way.
func joinAlike(passes []*Pass) []*Pass {
	type likeness struct {
		cut        cut
		components string
	}
	alike := lists.GroupBy(passes, func(p *Pass) likeness {
		keys := lists.Map(p.Components, func(c *Component) string { return c.Key })
		slices.Sort(keys)
		return likeness{p.cut(), strings.Join(keys, " ")}
	})
	return lists.Map(alike, func(same []*Pass) *Pass {
		joined := &Pass{Components: same[0].Components}
		for _, pass := range same {
			joined.Ceilings = append(joined.Ceilings, pass.Ceilings...)
		}
		return joined
	})
}

// addResolutionCeilings adds the limits that the general meeting and the board may set on a component.
//
// Lines that are rounded down come to less than their limit. If that sum were then approved, and took the
// limit's place, they would be rounded down further. So there each decision gets a later pass of its own.
func addResolutionCeilings(passes []*Pass, c *Component) []*Pass {
	approved, recommended := resolutionCeilings(c)
	alone := []*Component{c}
	if c.RoundsDown() {
		return append(passes, &Pass{alone, []*Ceiling{recommended}}, &Pass{alone, []*Ceiling{approved}})
	}

	inOwnUnit := func(ceiling *Ceiling) bool { return ceiling.Unit == c.Unit }
	for _, pass := range passes {
		if slices.Equal(pass.Components, alone) && pass.cut() == approved.cut() && lists.All(pass.Ceilings, inOwnUnit) {
			pass.Ceilings = append(pass.Ceilings, approved, recommended)
			return passes
		}
	}
	return append(passes, &Pass{alone, []*Ceiling{approved, recommended}})
}
