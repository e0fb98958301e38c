package policy

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
)

// Query is the formula.Target of a function that asks about the policy's periods or components.
type Query string

// The queries.
const (
	Total       Query = "total"
	Accrued     Query = "accrued"
	Resolution  Query = "resolution"
	ParentTotal Query = "parent_total"
	Periods     Query = "periods"
	PeriodOf    Query = "period_of"
)

// Label returns the function's name.
func (q Query) Label() string { return string(q) }

func (r *reader) componentType() *formula.Type {
	t := formula.OneOf("component", nil)
	for _, c := range r.Components {
		t.Words = append(t.Words, c.Key)
	}
	return t
}

func (r *reader) kindType() *formula.Type {
	t := formula.OneOf("kind of period", nil)
	for _, k := range r.Kinds {
		t.Words = append(t.Words, k.Name)
	}
	return t
}

func (r *reader) querySymbols() []*formula.Symbol {
	component, kind, v := r.componentType(), r.kindType(), r.Vocabulary
	query := func(q Query, result *formula.Type, optional int, params ...*formula.Type) *formula.Symbol {
		return &formula.Symbol{Name: string(q), Params: formula.Takes(params...), Optional: optional, Result: result, Target: q}
	}
	return []*formula.Symbol{
		query(Total, formula.NumberType, 1, component, v.Person),
		query(Accrued, formula.NumberType, 1, component, v.Person),
		query(Resolution, v.Resolution, 0, component),
		query(ParentTotal, formula.NumberType, 0, component),
		query(Periods, formula.ListOf(formula.WindowType), 1, kind, formula.WindowType),
		query(PeriodOf, formula.WindowType, 0, kind, formula.DateType),
	}
}

// env is what the formulas of one rule, component or ceiling see. It notes what they use.
type env struct {
	r    *reader
	user vertex
	vars []formula.Variable
	// guessed is a rule that was used before its type was known.
	guessed *Rule
}

func (r *reader) env(user vertex, vars ...formula.Variable) *env {
	return &env{r: r, user: user, vars: vars}
}

// with returns the same surroundings with more variables.
func (e *env) with(vars ...formula.Variable) *env {
	return e.r.env(e.user, slices.Concat(e.vars, vars)...)
}

func (e *env) Lookup(name string) []*formula.Symbol { return e.r.symbols[name] }

func (e *env) Names() []string { return slices.Collect(maps.Keys(e.r.symbols)) }

func (e *env) Advice(name string) string {
	switch v := e.r.Vocabulary; {
	case recordTypes(v)[name] != nil:
		return fmt.Sprintf(`add "per: %s" to a rule or a ceiling; in a component, name it in "for" before it is used`, name)
	case slices.Contains(v.Metric.Words, name):
		return fmt.Sprintf("a figure is read as actual(%q) or plan(%[1]q)", name)
	case slices.Contains(slices.Concat(v.Role.Words, v.Status.Words, v.Mode.Words), name):
		return fmt.Sprintf("a role, a status or a mode goes in quotes: %q", name)
	}
	return ""
}

func (e *env) Use(use formula.Use) (*formula.Type, error) {
	switch target := use.Symbol.Target.(type) {
	case *Rule:
		e.r.uses.add(e.user, vertex{part: &target.Heading}, use.OtherPeriod)
		if e.r.compiling >= formula.MaxDepth {
			return nil, fmt.Errorf("more than %d rules wait for one another", formula.MaxDepth)
		}
		if e.r.compileRule(target); target.Type == nil {
			target.guessed, e.guessed = true, target
			return formula.NumberType, nil
		}
		return target.Type, nil
	case *facts.Function:
		e.r.uses.add(e.user, vertex{reads: target.Reads}, true)
		for _, v := range use.Constants {
			e.r.noteWords(v)
		}
	case Query:
		if target != Total && target != Accrued {
			break
		}
		if use.Constants[0] == nil {
			return nil, fmt.Errorf(`%s takes a component's name in quotes, as in %[1]s("board")`, target)
		}
		e.r.uses.add(e.user, vertex{part: &e.r.Component(use.Constants[0].String()).Heading, stage: target}, use.OtherPeriod)
	}
	return use.Symbol.Result, nil
}

// compile checks a formula; want may be nil. It returns nil for one that is absent, and one of
// FaultyType for one with faults.
func (e *env) compile(it item, want *formula.Type) *formula.Formula {
	if !it.present() {
		return nil
	}
	d := e.r.d
	before := len(d.faults)
	source := it.text()
	if len(d.faults) > before || len(d.faults) == maxFaults {
		return &formula.Formula{Type: formula.FaultyType}
	}
	e.guessed = nil
	f, err := formula.Compile(source, e, e.vars, want)
	faults, _ := errors.AsType[formula.Faults](err)
	for _, fault := range faults {
		at := d.within(it.node, fault.Offset)
		if e.guessed == nil {
			d.fail(at, "%s", fault.Message)
			continue
		}
		hint := fmt.Sprintf(`; %s refers back to itself and is taken for a number unless it has a "type"`, e.guessed.Name)
		e.r.guesses = append(e.r.guesses, Fault{d.file, at, fault.Message + hint})
	}
	return f
}

// conditions reads a list of tests under a key.
func (e *env) conditions(f fields, key string, owner *Heading) []*Condition {
	var conditions []*Condition
	for i, it := range f.get(key).list() {
		test := it.fields("clause", "title", "when")
		c := &Condition{Heading: test.heading(partName(owner.Name, key, i), owner), When: e.compile(test.need("when"), formula.BoolType)}
		c.entitle(test)
		conditions = append(conditions, c)
	}
	return conditions
}

// entitle lets a condition with no title go by its formula.
func (c *Condition) entitle(f fields) {
	if !f.get("title").present() && c.When != nil {
		c.Title = phrase.Verbatim(c.When.Source)
	}
}
