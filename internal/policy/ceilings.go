package policy

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
)

// Ceiling limits the sum of some components' lines.
type Ceiling struct {
	Heading
	Components []*Component
	// Per has "person", "body", both or neither: the lines that share their values share a limit.
	// When and Amount see these variables.
	Per []formula.Variable
	// When is nil for a ceiling that always applies.
	When *formula.Formula
	// Amount is nil for a ceiling that comes from a component's resolution. ResolutionField then names the
	// field of it that has the limit.
	Amount          *formula.Formula
	ResolutionField string
	// Unit is what the amount is in. Lines in another unit count at their prices.
	Unit *Unit
	// InOrder pays lines in full until the limit is reached, rather than cutting all in proportion.
	InOrder bool
}

// Group is the components that share ceilings, directly or through others. A component that shares
// none is a group by itself.
type Group struct {
	Components []*Component
	// Passes are applied in turn. The ceilings of one pass cover the same lines and act as the lowest.
	Passes [][]*Ceiling
}

// readComponentCeiling reads the item at index i of a component's "ceilings".
func (r *reader) readComponentCeiling(it item, i int, owner *Component) {
	f := it.fields("clause", "title", "per", "when", "amount", "cut", "unit")
	heading := f.heading(partName(owner.Key, "ceilings", i), &owner.Heading)
	r.addCeiling(f, heading, []*Component{owner})
}

// readPolicyCeiling reads the item at index i of the top-level "ceilings", which names its components.
func (r *reader) readPolicyCeiling(it item, i int) {
	f := it.fields("clause", "title", "components", "per", "when", "amount", "cut", "unit")
	heading := f.heading(partName("", "ceilings", i), nil)
	r.addCeiling(f, heading, r.readCapped(f.require("components")))
}

// addCeiling reads the keys that both kinds of ceiling have.
func (r *reader) addCeiling(f fields, heading Heading, components []*Component) {
	const maxCeilings = 500
	c := &Ceiling{Heading: heading, Components: components}
	if !f.has("title") {
		c.Title = phrase.New("step.ceiling")
	}
	c.Per = r.readCeilingVariables(f.get("per"), components)
	e := r.env(vertex{part: &c.Heading}, c.Per...)
	c.When = e.compile(f.get("when"), formula.BoolType)
	c.Amount = e.compile(f.require("amount"), formula.NumberType)
	c.InOrder = f.get("cut").word("way to cut", "pro_rata", "in_order") == "in_order"
	r.readCeilingUnit(c, f)
	if len(r.Ceilings) == maxCeilings {
		f.fail(phrase.Format("policy.too_many_ceilings", phrase.Args{"Most": strconv.Itoa(maxCeilings)}))
	} else if len(c.Components) > 0 {
		r.Ceilings = append(r.Ceilings, c)
	}
}

// readCeilingVariables reads a ceiling's "per". The person comes before the body, however they are written.
func (r *reader) readCeilingVariables(per item, components []*Component) (vars []formula.Variable) {
	for _, it := range per.list() {
		name := it.word("way to group lines", "person", "body")
		for _, component := range components {
			if name == "body" && component.Variable(name) < 0 {
				it.fail(phrase.Format("policy.no_body", phrase.Args{"Component": component.Key}))
			}
		}
		if name != "" && !hasVariable(vars, name) {
			vars = append(vars, formula.Variable{Name: name, Type: recordTypes(r.Vocabulary)[name]})
		}
	}
	slices.SortFunc(vars, func(a, b formula.Variable) int { return cmp.Compare(b.Name, a.Name) })
	return vars
}

// readCapped reads the list of components that a ceiling covers.
func (r *reader) readCapped(list item) (capped []*Component) {
	for _, it := range list.list() {
		c := r.readComponentKey(it)
		switch {
		case c == nil || slices.Contains(capped, c):
		case len(capped) > 0 && !sameMembers(c.Kinds, capped[0].Kinds):
			it.fail(phrase.Format("policy.different_periods", phrase.Args{"First": capped[0].Key, "Second": c.Key}))
		default:
			capped = append(capped, c)
		}
	}
	if list.present() && len(list.list()) == 0 {
		list.fail(phrase.New("policy.empty_ceiling"))
	}
	return capped
}

func sameMembers[T comparable](a, b []T) bool {
	return len(a) == len(b) && !slices.ContainsFunc(a, func(x T) bool { return !slices.Contains(b, x) })
}

// groupCeilings gives each component its Group, and puts the group's ceilings in passes. Narrow
// ceilings go first, so that a wide one shares out only what can really be paid.
func (r *reader) groupCeilings() {
	ceilings := slices.Clone(r.Ceilings)
	for _, c := range r.Components {
		c.Group = &Group{Components: []*Component{c}}
		ceilings = append(ceilings, resolutionCeilings(c)...)
	}
	for _, ceiling := range r.Ceilings {
		group := ceiling.Components[0].Group
		for _, c := range ceiling.Components {
			group.merge(c.Group)
		}
	}
	slices.SortStableFunc(ceilings, func(a, b *Ceiling) int {
		return cmp.Or(cmp.Compare(a.breadth(), b.breadth()), cmp.Compare(len(a.Components), len(b.Components)))
	})
	for _, ceiling := range ceilings {
		ceiling.Components[0].Group.addToPass(ceiling)
	}
}

// merge moves another group's components into g.
func (g *Group) merge(other *Group) {
	if other == g {
		return
	}
	for _, c := range other.Components {
		c.Group = g
		g.Components = append(g.Components, c)
	}
}

// addToPass adds a ceiling to the pass that cuts the same lines in the same way, or to a new last pass.
func (g *Group) addToPass(c *Ceiling) {
	for i, pass := range g.Passes {
		other := pass[0]
		sameCut := other.breadth() == c.breadth() && other.InOrder == c.InOrder && other.Unit == c.Unit
		if sameCut && sameMembers(other.Components, c.Components) {
			g.Passes[i] = append(pass, c)
			return
		}
	}
	g.Passes = append(g.Passes, []*Ceiling{c})
}

// breadth ranks ceilings by whose lines share one limit: a person's on a body, a person's, a body's, everyone's.
func (c *Ceiling) breadth() int {
	perPerson := hasVariable(c.Per, "person")
	perBody := hasVariable(c.Per, "body")
	switch {
	case perPerson && perBody:
		return 0
	case perPerson:
		return 1
	case perBody:
		return 2
	}
	return 3
}
