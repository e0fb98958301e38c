package policy

import (
	"maps"
	"slices"

	"go.yaml.in/yaml/v3"

	"github.com/tantieme/tantieme/internal/formula"
)

// Rule is a named value, worked out once for each period and each value of its variables. It has
// Cases, a Scale or a Scorecard.
type Rule struct {
	Heading
	Per  []formula.Variable
	Type *formula.Type
	// Cases are tried in order. A plain formula is one case.
	Cases     []*Case
	Scale     *Scale
	Scorecard *Scorecard
	// Warnings see the rule's variables, then its value.
	Warnings []*Condition
	// Chart is "base" for the level that a justification's chart measures capitalisation against.
	Chart string
	// Show prints its value beside the lines that use it.
	Show bool

	guessed bool
}

// Case is a value and when it applies. The last one has no When.
type Case struct {
	Condition
	Value *formula.Formula
}

func (r *reader) valueTypes() map[string]*formula.Type {
	types := constantTypes(r.Vocabulary)
	maps.Copy(types, recordTypes(r.Vocabulary))
	return types
}

func (r *reader) declareRule(e entry) *Rule {
	f := e.value.fields("clause", "title", "per", "type", "formula", "cases", "scale", "scorecard", "warn", "chart", "show")
	rule := &Rule{Heading: f.heading(e.key.name(), nil), Per: r.readVariables(f.get("per"))}
	rule.Chart, rule.Show = f.get("chart").word("part of a chart", "base"), f.get("show").flag()
	if f.get("type").present() {
		rule.Type = f.get("type").typeName(r.valueTypes())
	}
	r.pending[rule] = f
	return rule
}

// readVariables reads "person", "[person, body]" or "[person, year: number]".
func (r *reader) readVariables(per item) (vars []formula.Variable) {
	add := func(key item, name string, t *formula.Type) {
		if slices.ContainsFunc(vars, func(v formula.Variable) bool { return v.Name == name }) {
			key.fail("%q is here twice", name)
		}
		vars = append(vars, formula.Variable{Name: name, Type: t})
	}
	records := recordTypes(r.Vocabulary)
	for _, it := range per.list() {
		if it.is(yaml.MappingNode) {
			for _, e := range it.entries() {
				add(e.key, e.key.name(), e.value.typeName(r.valueTypes()))
			}
			continue
		}
		name := it.name()
		t := records[name]
		if t == nil {
			if t = formula.FaultyType; name != "" {
				err := formula.OneOf("kind of record", slices.Sorted(maps.Keys(records))).Admit(formula.Text(name))
				it.fail("%v; any other variable needs its type, as in {%s: number}", err, name)
			}
		}
		add(it, name, t)
	}
	return vars
}

// compileRule compiles a rule the first time that it is asked to. Until it returns, a rule with no
// declared type has none.
func (r *reader) compileRule(rule *Rule) {
	f, pending := r.pending[rule]
	if !pending {
		return
	}
	delete(r.pending, rule)
	r.compiling++
	e, found := r.env(vertex{part: &rule.Heading}, rule.Per...), formula.FaultyType
	switch f.oneOf("formula", "cases", "scale", "scorecard") {
	case "formula":
		rule.Cases = []*Case{{Condition{Heading: rule.Heading}, e.compile(f.get("formula"), rule.Type)}}
		found = rule.Cases[0].Value.Type
	case "cases":
		found = e.readCases(rule, f.get("cases"))
	case "scale":
		rule.Scale, found = e.readScale(rule, f.get("scale")), formula.NumberType
	case "scorecard":
		rule.Scorecard, found = e.readScorecard(rule, f.get("scorecard")), formula.NumberType
	}
	r.compiling--
	switch {
	case rule.Type != nil && formula.Common(rule.Type, found) == nil:
		f.get("type").fail("%s is %s, not %s", rule.Name, found, rule.Type)
	case rule.Type != nil:
	case rule.guessed && formula.Common(formula.NumberType, found) == nil:
		r.guesses = append(r.guesses, Fault{r.d.file, rule.At, rule.Name + ` refers back to itself; add "type: ` + found.Name + `"`})
		fallthrough
	default:
		rule.Type = found
	}
	rule.Warnings = e.with(formula.Variable{Name: "value", Type: rule.Type}).conditions(f, "warn", &rule.Heading)
}

func (e *env) readCases(rule *Rule, cases item) *formula.Type {
	var found *formula.Type
	items := cases.list()
	for i, it := range items {
		f := it.fields("clause", "title", "when", "value")
		c := &Case{Condition: Condition{Heading: f.heading(partName(rule.Name, "cases", i), &rule.Heading)}}
		if i < len(items)-1 {
			c.When = e.compile(f.need("when"), formula.BoolType)
			c.entitle(f)
		} else if f.get("when").present() {
			f.get("when").fail(`the last case is for all the rest, and has no "when"`)
		}
		if c.Value = e.compile(f.need("value"), rule.Type); c.Value == nil {
			found = formula.FaultyType
		} else if found == nil {
			found = c.Value.Type
		} else if common := formula.Common(found, c.Value.Type); common != nil {
			found = common
		} else {
			f.get("value").fail("the cases must be of one type, but this is %s and the first is %s", c.Value.Type, found)
		}
		rule.Cases = append(rule.Cases, c)
	}
	if found == nil {
		cases.fail("%s has no cases", rule.Name)
		return formula.FaultyType
	}
	return found
}
