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
	// Over, if it is not nil, is the kind of period that the limit is for. When and Amount then see a period of
	// that kind, and the statements that end in it share the limit.
	Over *PeriodKind
}

// readComponentCeiling reads the item at index i of a component's "ceilings".
func (r *reader) readComponentCeiling(it item, i int, owner *Component) {
	f := it.fields("clause", "title", "per", "when", "amount", "cut", "unit", "over")
	heading := f.heading(partName(owner.Key, "ceilings", i), &owner.Heading)
	r.addCeiling(f, heading, []*Component{owner})
}

// readPolicyCeiling reads the item at index i of the top-level "ceilings", which names its components.
func (r *reader) readPolicyCeiling(it item, i int) {
	f := it.fields("clause", "title", "components", "per", "when", "amount", "cut", "unit", "over")
	heading := f.heading(partName("", "ceilings", i), nil)
	r.addCeiling(f, heading, r.readCapped(f.require("components"), f.has("over")))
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
	c.Over = r.readOver(f.get("over"), components)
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

// readOver reads the kind of period that a limit is for. It is nil if it is absent or faulty.
func (r *reader) readOver(it item, components []*Component) *PeriodKind {
	over := r.Kind(it.word("kind of period", r.kindType().Words...))
	if over == nil {
		return nil
	}
	for _, c := range components {
		if over.Repeats() && slices.ContainsFunc(c.Kinds, func(k *PeriodKind) bool { return k.months > over.months }) {
			it.fail(phrase.Format("ceiling.over_shorter", phrase.Args{"Kind": over.Name, "Component": c.Key}))
		}
	}
	return over
}

// readCapped reads the list of components that a ceiling covers.
func (r *reader) readCapped(list item, periodsMayDiffer bool) (capped []*Component) {
	for _, it := range list.list() {
		c := r.readComponentKey(it)
		switch {
		case c == nil || slices.Contains(capped, c):
		case !periodsMayDiffer && len(capped) > 0 && !sameMembers(c.Kinds, capped[0].Kinds):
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
