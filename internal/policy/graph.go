package policy

import (
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
)

// vertex is either a part of the policy, such as a rule or a ceiling, or a kind of fact.
type vertex struct {
	part *Heading
	// stage is set for a component, which has two vertices: Accrued for its amounts before the
	// ceilings, and Total for those after.
	stage Query
	reads facts.Publication
	// grantKind is set for the grants of one kind.
	grantKind string
}

func totalOf(c *Component) vertex { return vertex{part: &c.Heading, stage: Total} }

func (v vertex) String() string {
	if v.stage != "" {
		return string(v.stage) + `("` + v.part.Name + `")`
	}
	return v.part.Name
}

type edge struct {
	to vertex
	// otherPeriod is true for a use of another period's value. A cycle through such an edge is allowed,
	// because the recursion can end.
	otherPeriod bool
}

// graph says what each part of a policy uses.
type graph map[vertex][]edge

func (g graph) add(from, to vertex, otherPeriod bool) {
	g[from] = append(g[from], edge{to, otherPeriod})
}

// linkTotals adds the edges that no formula states.
func (r *reader) linkTotals() {
	for _, c := range r.Components {
		var edges []edge
		for _, kind := range c.Kinds {
			edges = lists.Distinct(append(edges, c.Groups[kind].uses()...))
		}
		r.uses[totalOf(c)] = append(r.uses[totalOf(c)], edges...)
	}
	for _, ceiling := range r.Ceilings {
		if ceiling.Over == nil {
			continue
		}
		for _, c := range ceiling.Components {
			r.uses.add(vertex{part: &ceiling.Heading}, totalOf(c), true) // of the earlier statements
		}
	}
}

// uses returns what the total of each of a group's components depends on: all their accrued amounts and ceilings.
func (g *Group) uses() (edges []edge) {
	for _, member := range g.Components {
		edges = append(edges, edge{to: vertex{part: &member.Heading, stage: Accrued}})
	}
	for _, pass := range g.Passes {
		for _, ceiling := range pass.Ceilings {
			edges = append(edges, edge{to: vertex{part: &ceiling.Heading}})
		}
	}
	return edges
}

// checkCycles reports the rules and components that depend on themselves within one period.
func (r *reader) checkCycles() {
	var roots []vertex
	for _, rule := range r.Rules {
		roots = append(roots, vertex{part: &rule.Heading})
	}
	for _, election := range r.Elections {
		roots = append(roots, vertex{part: &election.Heading})
	}
	for _, c := range r.Components {
		roots = append(roots, totalOf(c))
	}
	cycles := r.uses.cycles(roots)
	for _, cycle := range cycles {
		r.reportCycle(cycle)
	}
	if len(cycles) == 0 {
		r.doc.faults = append(r.doc.faults, r.guessFaults...)
	}
}

func (r *reader) reportCycle(cycle []vertex) {
	hint := phrase.ID("policy.use_during")
	names := make([]string, len(cycle))
	for i, v := range cycle {
		names[i] = v.String()
		if v.stage == Total {
			hint = phrase.ID("policy.use_accrued")
		}
	}
	r.doc.fail(cycle[0].part.At, phrase.Compose("policy.cycle",
		phrase.Args{"Name": names[0], "Cycle": strings.Join(names, " → ")},
		phrase.Parts{"Hint": phrase.New(hint)},
	))
}

// noteFactsRead records, for each kind of period, the kinds of fact that its amounts depend on.
func (r *reader) noteFactsRead() {
	for _, k := range r.Kinds {
		reached := map[vertex]bool{}
		for _, c := range r.ComponentsOf(Period{Kind: k}) {
			r.uses.reach(totalOf(c), reached)
		}
		for v := range reached {
			k.reads[v.reads] = true
		}
	}
}

// reach adds v, and all that it uses directly or not, to reached.
func (g graph) reach(v vertex, reached map[vertex]bool) {
	if reached[v] {
		return
	}
	reached[v] = true
	for _, e := range g[v] {
		g.reach(e.to, reached)
	}
}

// cycles finds the cycles within one period by a depth-first search. At most one starts at each vertex.
func (g graph) cycles(roots []vertex) (cycles [][]vertex) {
	var path []vertex
	indexInPath := map[vertex]int{}
	visited := map[vertex]bool{}
	reported := map[vertex]bool{}

	var visit func(vertex)
	visit = func(v vertex) {
		if i, onPath := indexInPath[v]; onPath && !reported[v] && len(cycles) < maxFaults {
			reported[v] = true
			cycles = append(cycles, slices.Clone(path[i:]))
		}
		if visited[v] {
			return
		}
		visited[v] = true
		indexInPath[v] = len(path)
		path = append(path, v)
		for _, e := range g[v] {
			if !e.otherPeriod {
				visit(e.to)
			}
		}
		delete(indexInPath, v)
		path = path[:len(path)-1]
	}
	for _, root := range roots {
		visit(root)
	}
	return cycles
}
