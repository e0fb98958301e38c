package policy

import (
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/facts"
)

// vertex is a rule, a ceiling, a stage of a component, or a kind of fact.
type vertex struct {
	part  *Heading
	stage Query
	reads facts.Reading
}

func (v vertex) String() string {
	if v.stage != "" {
		return string(v.stage) + `("` + v.part.Name + `")`
	}
	return v.part.Name
}

type edge struct {
	to vertex
	// otherPeriod edges lead to another period, so a circle through one may well end.
	otherPeriod bool
}

// graph says what each part of a policy uses.
type graph map[vertex][]edge

func (g graph) add(from, to vertex, otherPeriod bool) { g[from] = append(g[from], edge{to, otherPeriod}) }

// link ties the components to their ceilings, finds circles, and finds what each kind of period reads.
func (r *reader) link() {
	r.orderCeilings()
	roots := make([]vertex, 0, len(r.Rules)+len(r.Components))
	for _, rule := range r.Rules {
		roots = append(roots, vertex{part: &rule.Heading})
	}
	for _, c := range r.Components {
		total := vertex{part: &c.Heading, stage: Total}
		for _, member := range c.Group.Components {
			r.uses.add(total, vertex{part: &member.Heading, stage: Accrued}, false)
		}
		for _, ceiling := range slices.Concat(c.Group.Passes...) {
			r.uses.add(total, vertex{part: &ceiling.Heading}, false)
		}
		roots = append(roots, total)
	}
	circles := r.uses.circles(roots)
	for _, circle := range circles {
		r.reportCircle(circle)
	}
	if len(circles) == 0 {
		r.d.faults = append(r.d.faults, r.guesses...)
	}
	for _, k := range r.Kinds {
		reached := map[vertex]bool{}
		for _, c := range r.ComponentsOf(Period{Kind: k}) {
			r.uses.reach(vertex{part: &c.Heading, stage: Total}, reached)
		}
		for v := range reached {
			k.reads[v.reads] = true
		}
	}
}

func (r *reader) reportCircle(circle []vertex) {
	names, hint := make([]string, len(circle)), "; to use an earlier period's value, write during(window, ...)"
	for i, v := range circle {
		if names[i] = v.String(); v.stage == Total {
			hint = "; accrued(...) gives a component's amounts before its ceilings"
		}
	}
	r.d.fail(circle[0].part.At, "%s depends on itself: %s → %[1]s%[3]s", names[0], strings.Join(names, " → "), hint)
}

func (g graph) reach(v vertex, reached map[vertex]bool) {
	if reached[v] {
		return
	}
	reached[v] = true
	for _, e := range g[v] {
		g.reach(e.to, reached)
	}
}

// circles returns the circles within one period, at most one from each vertex.
func (g graph) circles(roots []vertex) (circles [][]vertex) {
	var path []vertex
	done, reported, onPath := map[vertex]bool{}, map[vertex]bool{}, map[vertex]int{}
	var visit func(vertex)
	visit = func(v vertex) {
		if place, ok := onPath[v]; ok && !reported[v] && len(circles) < maxFaults {
			reported[v], circles = true, append(circles, slices.Clone(path[place:]))
		}
		if done[v] {
			return
		}
		done[v], onPath[v], path = true, len(path), append(path, v)
		for _, e := range g[v] {
			if !e.otherPeriod {
				visit(e.to)
			}
		}
		delete(onPath, v)
		path = path[:len(path)-1]
	}
	for _, root := range roots {
		visit(root)
	}
	return circles
}
