package policy

import (
	"slices"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/formula"
)

// A parameter's type does not say what its keys are, but the formulas do: in shares[person.id] they are people. Each
// level of a parameter's type is an object of its own, as is the type of a rule's variable, so the lookups of all the
// formulas can be traced back to the parameters by the identity of their types.

// level is what the formulas look up at one depth of a parameter: its table's keys, or its list's items.
type level struct {
	// tables has those whose ids are looked up.
	tables []facts.Table
	// words are the other keys that may be there, as "other" in or_else(fees[person.id], fees.other).
	words []string
	// anyText is true if some formula looks up a text that could be anything.
	anyText bool
}

// idsOf returns the table that all keys but the level's words are ids of, or "" if that is not certain.
func (l level) idsOf() facts.Table {
	if l.anyText || len(l.tables) != 1 {
		return ""
	}
	return l.tables[0]
}

// add notes a lookup by a key that comes straight from a type.
func (l *level) add(key *formula.Type) {
	table := facts.IdentifiedBy(key)
	switch {
	case table == "":
		l.words = append(l.words, key.Words...)
		l.anyText = l.anyText || key.Words == nil
	case !slices.Contains(l.tables, table):
		l.tables = append(l.tables, table)
	}
}

// flows has, for the declared type of a rule or of its variable, the types of the values that it is given.
type flows map[*formula.Type][]*formula.Type

// declare returns a type whose values can be followed. A plain text gets a type of its own for that.
func (f flows) declare(t *formula.Type) *formula.Type {
	if t == formula.TextType {
		t = formula.NewTextType()
		f[t] = nil
	}
	for collection := t; collection.Item != nil; collection = collection.Item {
		f[collection] = nil
	}
	return t
}

// add notes a value's way into a declared type, at each depth.
func (f flows) add(from, into *formula.Type) {
	for from != nil && into != nil && from != into {
		if _, declared := f[into]; declared {
			f[into] = append(f[into], from)
		}
		from = from.Item
		into = into.Item
	}
}

// tracer follows types back through the flows, and counts its steps.
type tracer struct {
	flows flows
	steps int
}

// maxTracingSteps is far beyond any real policy. One that takes more has none of its keys checked.
const maxTracingSteps = 1_000_000

// origins returns the types that a value of a type may have started from.
func (tr *tracer) origins(t *formula.Type) (origins []*formula.Type) {
	seen := map[*formula.Type]bool{}
	pending := []*formula.Type{t}
	for len(pending) > 0 {
		next := pending[0]
		pending = pending[1:]
		tr.steps++
		if seen[next] {
			continue
		}
		seen[next] = true
		sources, declared := tr.flows[next]
		if !declared && next.Alternatives() == nil {
			origins = append(origins, next)
		}
		pending = append(pending, sources...)
		pending = append(pending, next.Alternatives()...)
	}
	return origins
}

// noteLookup adds a lookup to a level that it may look into.
func (tr *tracer) noteLookup(l *level, lookup formula.Lookup) {
	if lookup.Constant != nil {
		l.words = append(l.words, lookup.Constant.String())
		return
	}
	for _, key := range tr.origins(lookup.Key) {
		tr.steps += len(key.Words)
		l.add(key)
	}
}

// inferKeys works out the levels of each parameter, once all formulas are compiled.
func (r *reader) inferKeys() {
	levels := map[*formula.Type]*level{}
	for _, p := range r.Parameters {
		for t := p.Type; t.Item != nil; t = t.Item {
			levels[t] = &level{}
			p.levels = append(p.levels, levels[t])
		}
	}

	tr := &tracer{flows: r.flows}
	for _, lookup := range r.lookups {
		for _, collection := range tr.origins(lookup.Collection) {
			if l := levels[collection]; l != nil && tr.steps <= maxTracingSteps {
				tr.noteLookup(l, lookup)
			}
		}
		if tr.steps > maxTracingSteps {
			for _, l := range levels {
				l.anyText = true
			}
			return
		}
	}
	for _, p := range r.Parameters {
		p.allowOwnBodies()
	}
}

// allowOwnBodies lets the bodies in the policy's own values stand in any company's. A policy lists the committees
// that it provides for, and a company need not have them all.
func (p *Parameter) allowOwnBodies() {
	for _, dated := range p.Values {
		eachKey(dated.Value, p.levels, func(l *level, key string) {
			if l.idsOf() == facts.Bodies {
				l.words = append(l.words, key)
			}
		})
	}
}

// eachKey visits the keys of a value's tables and the texts of its lists, in order.
func eachKey(v formula.Value, levels []*level, visit func(*level, string)) {
	switch v := v.(type) {
	case formula.Table:
		for _, key := range v.Keys() {
			visit(levels[0], key)
			eachKey(v[key], levels[1:], visit)
		}
	case formula.List:
		for _, member := range v {
			if text, ok := member.(formula.Text); ok {
				visit(levels[0], string(text))
			}
			eachKey(member, levels[1:], visit)
		}
	}
}

// refersTo returns the table that a key is an id of, or "" if it is not an id.
func (l *level) refersTo(key string) facts.Table {
	if slices.Contains(l.words, key) {
		return ""
	}
	return l.idsOf()
}

// References lists the people and the bodies that a value of the parameter names.
func (p *Parameter) References(v formula.Value) (references []facts.Reference) {
	eachKey(v, p.levels, func(l *level, key string) {
		if table := l.refersTo(key); table != "" {
			references = append(references, facts.Reference{Table: table, ID: key})
		}
	})
	return references
}

// ReferencesIn is References for a company's value of a named parameter. A value that the policy does not take has none.
func (p *Policy) ReferencesIn(name, value string) []facts.Reference {
	parameter := p.Parameter(name)
	if parameter == nil {
		return nil
	}
	v, err := parameter.Parse(value)
	if err != nil {
		return nil
	}
	return parameter.References(v)
}
