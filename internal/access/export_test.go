package access

import (
	"maps"
	"slices"
)

// Ruled lists the methods that have a rule.
func Ruled() []string { return slices.Sorted(maps.Keys(rules())) }
