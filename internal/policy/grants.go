package policy

import (
	"slices"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/lists"
)

// CheckGrantKind reports whether a company may record grants of a kind.
func (p *Policy) CheckGrantKind(kind string) error {
	return p.checkDeclared("grants", kind, facts.NamesOf(p.Vocabulary.Grants))
}

// ComponentsPaying returns the components whose formulas may list the grants of a kind.
func (p *Policy) ComponentsPaying(kind string) []*Component {
	return lists.Filter(p.Components, func(c *Component) bool { return slices.Contains(c.grantKinds, kind) })
}

// GoesByGrants reports whether a component has a line for each grant.
func (p *Policy) GoesByGrants(c *Component) bool {
	return slices.ContainsFunc(c.For, func(g Generator) bool { return g.Type == p.Vocabulary.Grant })
}

// useGrants records the kinds that a call of "grants" may list: those that it names, or else all.
func (e *env) useGrants(use formula.Use) {
	kinds := facts.NamesOf(e.reader.Vocabulary.Grants)
	if len(use.Constants) > 0 {
		if named, ok := use.Constants[0].(formula.List); ok {
			kinds = lists.Map(named, formula.Value.String)
		}
	}
	for _, kind := range kinds {
		e.reader.uses.add(e.owner, vertex{grantKind: kind}, true)
	}
}

// noteGrantsListed records the kinds of grant that each component lists, itself or through rules. To use
// the total of a component that pays a grant is not to pay it.
func (r *reader) noteGrantsListed() {
	if r.Vocabulary.Grant == nil {
		return
	}
	for _, c := range r.Components {
		start := vertex{part: &c.Heading, stage: Accrued}
		reached := map[vertex]bool{}
		for _, other := range r.Components {
			reached[totalOf(other)] = true
			reached[vertex{part: &other.Heading, stage: Accrued}] = other != c
		}
		r.uses.reach(start, reached)
		for _, kind := range r.Vocabulary.Grants {
			if reached[vertex{grantKind: kind.Name}] {
				c.grantKinds = append(c.grantKinds, kind.Name)
			}
		}
	}
}
