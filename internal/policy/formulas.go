package policy

import (
	"errors"
	"maps"
	"slices"
	"strconv"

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

// componentType is the type of a text that must be a component's key.
func (r *reader) componentType() *formula.Type {
	t := formula.OneOf("component", nil)
	for _, c := range r.Components {
		t.Words = append(t.Words, c.Key)
	}
	return t
}

// kindType is the type of a text that must be the name of a kind of period.
func (r *reader) kindType() *formula.Type {
	t := formula.OneOf("kind of period", nil)
	for _, k := range r.Kinds {
		t.Words = append(t.Words, k.Name)
	}
	return t
}

func (r *reader) querySymbols() []*formula.Symbol {
	// The last optional parameters may be left out of a call.
	query := func(q Query, result *formula.Type, optional int, params ...*formula.Type) *formula.Symbol {
		return &formula.Symbol{
			Name:     string(q),
			Params:   formula.Takes(params...),
			Optional: optional,
			Result:   result,
			Target:   q,
		}
	}
	component := r.componentType()
	kind := r.kindType()
	return []*formula.Symbol{
		query(Total, formula.NumberType, 1, component, r.Vocabulary.Person),
		query(Accrued, formula.NumberType, 1, component, r.Vocabulary.Person),
		query(Resolution, r.Vocabulary.Resolution, 0, component),
		query(ParentTotal, formula.NumberType, 0, component),
		query(Periods, formula.ListOf(formula.WindowType), 1, kind, formula.WindowType),
		query(PeriodOf, formula.WindowType, 0, kind, formula.DateType),
	}
}

// env is the formula.Env of one rule, component or ceiling: the names and variables that its formulas
// may use. It records in the reader's graph which ones they do use.
type env struct {
	reader *reader
	// owner is the part of the policy that the formulas belong to.
	owner vertex
	vars  []formula.Variable
	// guessed is a rule that the current formula used before its type was known.
	guessed *Rule
}

func (r *reader) env(owner vertex, vars ...formula.Variable) *env {
	return &env{reader: r, owner: owner, vars: vars}
}

// with returns a new env that has more variables.
func (e *env) with(vars ...formula.Variable) *env {
	return e.reader.env(e.owner, slices.Concat(e.vars, vars)...)
}

func hasVariable(vars []formula.Variable, name string) bool {
	return slices.ContainsFunc(vars, func(v formula.Variable) bool { return v.Name == name })
}

func (e *env) Lookup(name string) []*formula.Symbol { return e.reader.symbols[name] }

func (e *env) Names() []string { return slices.Collect(maps.Keys(e.reader.symbols)) }

func (e *env) Advice(name string) phrase.Text {
	v := e.reader.Vocabulary
	switch {
	case recordTypes(v)[name] != nil:
		return phrase.Format("policy.add_per", phrase.Args{"Name": name})
	case name == "grants":
		return phrase.New("grants.declare_first")
	case slices.Contains(facts.NamesOf(v.Dates), name):
		return phrase.Format("dates.read_with", phrase.Args{"Name": name})
	case slices.Contains(facts.NamesOf(v.Grants), name):
		return phrase.Format("grants.read_with", phrase.Args{"Name": name})
	case slices.Contains(v.Metric.Words, name):
		return phrase.Format("policy.read_figure", phrase.Args{"Name": name})
	case slices.Contains(slices.Concat(v.Role.Words, v.Status.Words, v.Mode.Words), name):
		return phrase.Format("policy.quote_word", phrase.Args{"Name": name})
	}
	return phrase.Text{}
}

// Use records that a formula uses a symbol, and returns the type of its value.
func (e *env) Use(use formula.Use) (*formula.Type, error) {
	r := e.reader
	switch target := use.Symbol.Target.(type) {
	case *Rule:
		r.uses.add(e.owner, vertex{part: &target.Heading}, use.OtherPeriod)
		for i, given := range use.Types {
			r.flows.add(given, target.Per[i].Type)
		}
		return e.typeOf(target)
	case *Election:
		r.uses.add(e.owner, vertex{part: &target.Heading}, use.OtherPeriod)
	case *facts.Function:
		if target.ListsGrants() {
			e.useGrants(use)
		}
		r.uses.add(e.owner, vertex{reads: target.Reads}, true) // facts cannot be part of a cycle
		for _, v := range use.Constants {
			r.noteTexts(v)
		}
	case Query:
		if target != Total && target != Accrued {
			break
		}
		if use.Constants[0] == nil {
			return nil, phrase.FormatError("policy.quote_component", phrase.Args{"Function": target.Label()})
		}
		component := r.Component(use.Constants[0].String())
		r.uses.add(e.owner, vertex{part: &component.Heading, stage: target}, use.OtherPeriod)
	}
	return use.Symbol.Result, nil
}

// typeOf returns a rule's type, and compiles the rule if that has not begun. A rule that refers back
// to itself and declares no type has none yet, so it is guessed to be a number.
func (e *env) typeOf(rule *Rule) (*formula.Type, error) {
	if e.reader.ruleDepth >= formula.MaxDepth {
		return nil, phrase.FormatError("policy.too_deep", phrase.Args{"Most": strconv.Itoa(formula.MaxDepth)})
	}
	e.reader.compileRule(rule)
	if rule.Type == nil {
		rule.typeGuessed = true
		e.guessed = rule
		return formula.NumberType, nil
	}
	return rule.Type, nil
}

// compile compiles a formula of the wanted type, or of any type if want is nil. It returns nil if the
// formula is absent, and a formula of FaultyType if it has faults.
func (e *env) compile(it item, want *formula.Type) *formula.Formula {
	if !it.present() {
		return nil
	}
	doc := e.reader.doc
	faultCount := len(doc.faults)
	source := it.text()
	if doc.failedSince(faultCount) {
		return &formula.Formula{Type: formula.FaultyType}
	}
	e.guessed = nil
	compiled, err := formula.Compile(source, e, e.vars, want)
	e.reader.lookups = append(e.reader.lookups, compiled.Lookups...)
	faults, _ := errors.AsType[formula.Faults](err)
	for _, fault := range faults {
		at := doc.positionInScalar(it.node, fault.Offset)
		if e.guessed == nil {
			doc.fail(at, fault.Message)
			continue
		}
		e.reader.failAfterGuess(at, phrase.Compose("policy.guessed_type",
			phrase.Args{"Rule": e.guessed.Name},
			phrase.Parts{"Fault": fault.Message},
		))
	}
	return compiled
}

// failAfterGuess keeps a fault that may come from a guessed type until checkCycles.
func (r *reader) failAfterGuess(at Position, message phrase.Text) {
	r.guessFaults = append(r.guessFaults, Fault{r.doc.file, at, message})
}

// readConditions reads the list of conditions under a key.
func (e *env) readConditions(f fields, key string, owner *Heading) []*Condition {
	var conditions []*Condition
	for i, it := range f.get(key).list() {
		condition := it.fields("clause", "title", "when")
		c := &Condition{Heading: condition.heading(partName(owner.Name, key, i), owner)}
		e.readWhen(c, condition)
		conditions = append(conditions, c)
	}
	return conditions
}

// readWhen compiles a condition's formula. The formula's text is also the title, if it has no other.
func (e *env) readWhen(c *Condition, f fields) {
	c.When = e.compile(f.require("when"), formula.BoolType)
	if !f.has("title") && c.When != nil {
		c.Title = phrase.Verbatim(c.When.Source)
	}
}
