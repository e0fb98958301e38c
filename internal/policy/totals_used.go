package policy

import "slices"

// noteTotalsUsed records the other components whose totals each component may use, directly or not.
func (r *reader) noteTotalsUsed() {
	for _, c := range r.Components {
		reached := map[vertex]bool{}
		r.uses.reach(totalOf(c), reached)
		for _, other := range r.Components {
			if other != c && reached[totalOf(other)] {
				c.totalsUsed = append(c.totalsUsed, other)
			}
		}
	}
}

// UsesResolved reports whether the component may use the total of one that has a name and needs a resolution.
func (c *Component) UsesResolved(name string) bool {
	return slices.ContainsFunc(c.totalsUsed, func(other *Component) bool { return other.Name == name && other.NeedsResolution })
}
