package policy

import (
	"io/fs"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/tantieme/tantieme/policies"
)

// shipped has a loader for each embedded policy, which parses it on first use. A loader panics on a
// faulty policy, because that is a programming error that the tests catch.
var shipped = sync.OnceValue(func() map[string]func() *Policy {
	byID := map[string]func() *Policy{}
	files, _ := fs.Glob(policies.Files, "*.yaml") // the pattern is well formed
	for _, file := range files {
		byID[strings.TrimSuffix(file, ".yaml")] = sync.OnceValue(func() *Policy {
			source, err := policies.Files.ReadFile(file)
			if err != nil {
				panic(err)
			}
			p, err := Parse(file, source)
			if err != nil {
				panic(err)
			}
			return p
		})
	}
	return byID
})

// Shipped returns a policy that comes with the product, and whether there is one.
func Shipped(id string) (*Policy, bool) {
	if load := shipped()[id]; load != nil {
		return load(), true
	}
	return nil, false
}

// ShippedIDs lists the ids of the policies that come with the product, in order.
func ShippedIDs() []string { return slices.Sorted(maps.Keys(shipped())) }
