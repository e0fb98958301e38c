package policy

import (
	"cmp"
	"slices"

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
	// Amount is nil for the amount of a component's resolution.
	Amount *formula.Formula
	// InOrder pays lines in full until the limit is reached, rather than cutting all in proportion.
	InOrder bool
}

// Group is components that ceilings tie together, or a component by itself.
type Group struct {
	Components []*Component
	// Passes are applied in turn. The ceilings of one pass cover the same lines and act as the lowest.
	Passes [][]*Ceiling
}

// readCeiling reads the i-th ceiling of a component, or with none of the policy.
func (r *reader) readCeiling(it item, i int, of *Component) {
	const maxCeilings = 500
	c := &Ceiling{}
	var f fields
	if of != nil {
		f = it.fields("clause", "title", "per", "when", "amount", "cut")
		c.Heading, c.Components = f.heading(partName(of.Key, "ceilings", i), &of.Heading), []*Component{of}
	} else {
		f = it.fields("clause", "title", "components", "per", "when", "amount", "cut")
		c.Heading, c.Components = f.heading(partName("", "ceilings", i), nil), r.readCapped(f.need("components"))
	}
	if !f.get("title").present() {
		c.Title = phrase.New("step.ceiling")
	}
	for _, per := range f.get("per").list() {
		name := per.word("way to group lines", "person", "body")
		for _, component := range c.Components {
			if name == "body" && component.Variable(name) < 0 {
				per.fail(`the lines of %s have no body; add one to its "for"`, component.Key)
			}
		}
		if name != "" && !slices.ContainsFunc(c.Per, func(v formula.Variable) bool { return v.Name == name }) {
			c.Per = append(c.Per, formula.Variable{Name: name, Type: recordTypes(r.Vocabulary)[name]})
		}
	}
	slices.SortFunc(c.Per, func(a, b formula.Variable) int { return cmp.Compare(b.Name, a.Name) })
	e := r.env(vertex{part: &c.Heading}, c.Per...)
	c.When, c.Amount = e.compile(f.get("when"), formula.BoolType), e.compile(f.need("amount"), formula.NumberType)
	c.InOrder = f.get("cut").word("way to cut", "pro_rata", "in_order") == "in_order"
	if len(r.Ceilings) == maxCeilings {
		it.fail("a policy has at most %d ceilings", maxCeilings)
	} else if len(c.Components) > 0 {
		r.Ceilings = append(r.Ceilings, c)
	}
}

func (r *reader) readCapped(list item) (capped []*Component) {
	for _, it := range list.list() {
		c := r.Component(it.word("component", r.componentType().Words...))
		switch {
		case c == nil || slices.Contains(capped, c):
		case len(capped) > 0 && !sameMembers(c.Kinds, capped[0].Kinds):
			it.fail("%s and %s have different periods; cap one by the other's total(...) instead", capped[0].Key, c.Key)
		default:
			capped = append(capped, c)
		}
	}
	if list.present() && len(list.list()) == 0 {
		list.fail("a ceiling covers at least one component")
	}
	return capped
}

func sameMembers[T comparable](a, b []T) bool {
	return len(a) == len(b) && !slices.ContainsFunc(a, func(x T) bool { return !slices.Contains(b, x) })
}

// orderCeilings makes the groups. Narrow limits go first, so that a wide one shares out only what
// can really be paid.
func (r *reader) orderCeilings() {
	ceilings := slices.Clone(r.Ceilings)
	for _, c := range r.Components {
		c.Group = &Group{Components: []*Component{c}}
		resolution := Heading{Name: c.Key + ".resolution", Clause: c.Clause, At: c.At}
		resolution.Title = phrase.New("step.approved_amount")
		ceilings = append(ceilings, &Ceiling{Heading: resolution, Components: []*Component{c}})
	}
	for _, ceiling := range r.Ceilings {
		group := ceiling.Components[0].Group
		for _, c := range ceiling.Components {
			if other := c.Group; other != group {
				for _, member := range other.Components {
					member.Group, group.Components = group, append(group.Components, member)
				}
			}
		}
	}
	slices.SortStableFunc(ceilings, func(a, b *Ceiling) int {
		return cmp.Or(cmp.Compare(a.breadth(), b.breadth()), cmp.Compare(len(a.Components), len(b.Components)))
	})
	for _, c := range ceilings {
		group := c.Components[0].Group
		i := slices.IndexFunc(group.Passes, func(pass []*Ceiling) bool {
			return pass[0].breadth() == c.breadth() && pass[0].InOrder == c.InOrder && sameMembers(pass[0].Components, c.Components)
		})
		if i < 0 {
			i, group.Passes = len(group.Passes), append(group.Passes, nil)
		}
		group.Passes[i] = append(group.Passes[i], c)
	}
}

// breadth orders the scopes: a person on a body, a person, a body, everyone.
func (c *Ceiling) breadth() int {
	breadth := 3
	for _, v := range c.Per {
		breadth -= map[string]int{"person": 2, "body": 1}[v.Name]
	}
	return breadth
}
