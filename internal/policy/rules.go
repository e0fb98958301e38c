package policy

import (
	"maps"

	"go.yaml.in/yaml/v3"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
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

	// typeGuessed is true if a formula used the rule before its type was known, and took it for a number.
	typeGuessed bool
}

// Case is a value and when it applies. The last one has no When.
type Case struct {
	Condition
	Value *formula.Formula
}

// valueTypes are the types that a rule or its variable may declare, by name.
func (r *reader) valueTypes() map[string]*formula.Type {
	types := constantTypes(r.Vocabulary)
	maps.Copy(types, recordTypes(r.Vocabulary))
	return types
}

// declareRules adds the rules without their formulas, which compileRule reads later.
func (r *reader) declareRules(section item) {
	for _, e := range section.entries() {
		f := e.value.fields("clause", "title", "per", "type", "formula", "cases", "scale", "scorecard",
			"warn", "chart", "show")
		rule := &Rule{
			Heading: f.heading(e.key.name(), nil),
			Per:     r.readVariables(f.get("per")),
			Chart:   f.get("chart").word("part of a chart", "base"),
			Show:    f.get("show").boolean(),
		}
		if f.has("type") {
			rule.Type = r.flows.declare(f.get("type").typeName(r.valueTypes()))
		}
		r.uncompiled[rule] = f
		r.Rules = append(r.Rules, rule)
		r.declare(e.key, &formula.Symbol{Name: rule.Name, Params: rule.Per, Bare: true, Target: rule})
	}
}

// readVariables reads "person", "[person, body]" or "[person, year: number]".
func (r *reader) readVariables(per item) (vars []formula.Variable) {
	add := func(key item, name string, t *formula.Type) {
		if hasVariable(vars, name) {
			key.fail(phrase.Format("policy.repeated_variable", phrase.Args{"Name": name}))
		}
		vars = append(vars, formula.Variable{Name: name, Type: t})
	}
	for _, it := range per.list() {
		if it.is(yaml.MappingNode) {
			for _, e := range it.entries() {
				add(e.key, e.key.name(), r.flows.declare(e.value.typeName(r.valueTypes())))
			}
			continue
		}
		name := it.name()
		add(it, name, r.impliedType(it, name))
	}
	return vars
}

// impliedType returns the type of a variable that declares none. It must be named after a kind of record.
func (r *reader) impliedType(it item, name string) *formula.Type {
	records := recordTypes(r.Vocabulary)
	if t := records[name]; t != nil {
		return t
	}
	if name != "" {
		it.fail(phrase.Compose("policy.untyped_variable",
			phrase.Args{"Name": name},
			phrase.Parts{"Cause": phrase.Of(unknownType("kind of record", name, records))},
		))
	}
	return formula.FaultyType
}

// compileRule compiles a rule, unless that is done or under way. A rule that declares no type has a
// nil Type while its formulas are being compiled.
func (r *reader) compileRule(rule *Rule) {
	f, uncompiled := r.uncompiled[rule]
	if !uncompiled {
		return
	}
	delete(r.uncompiled, rule)
	e := r.env(vertex{part: &rule.Heading}, rule.Per...)
	r.ruleDepth++
	found := e.readRuleValue(rule, f)
	r.ruleDepth--

	if rule.Type == nil {
		if rule.typeGuessed && formula.Common(formula.NumberType, found) == nil {
			r.failAfterGuess(rule.At, phrase.Format("policy.add_type", phrase.Args{
				"Rule": rule.Name,
				"Type": found.Name,
			}))
		}
		rule.Type = found
	} else if formula.Common(rule.Type, found) == nil {
		f.get("type").fail(phrase.Compose("policy.wrong_rule_type",
			phrase.Args{"Rule": rule.Name},
			phrase.Parts{"Type": found.Text(), "Want": rule.Type.Text()},
		))
	}
	r.flows.add(found, rule.Type)
	warningEnv := e.with(formula.Variable{Name: "value", Type: rule.Type})
	rule.Warnings = warningEnv.readConditions(f, "warn", &rule.Heading)
}

// readRuleValue reads a rule's formula, cases, scale or scorecard, and returns the type of its value.
func (e *env) readRuleValue(rule *Rule, f fields) *formula.Type {
	switch f.oneOf("formula", "cases", "scale", "scorecard") {
	case "formula":
		value := e.compile(f.get("formula"), rule.Type)
		rule.Cases = []*Case{{Condition: Condition{Heading: rule.Heading}, Value: value}}
		return value.Type
	case "cases":
		return e.readCases(rule, f.get("cases"))
	case "scale":
		rule.Scale = e.readScale(rule, f.get("scale"))
		return formula.NumberType
	case "scorecard":
		rule.Scorecard = e.readScorecard(rule, f.get("scorecard"))
		return formula.NumberType
	}
	return formula.FaultyType
}

// readCases reads a rule's cases, and returns the type that their values have in common.
func (e *env) readCases(rule *Rule, cases item) *formula.Type {
	var found *formula.Type
	items := cases.list()
	for i, it := range items {
		f := it.fields("clause", "title", "when", "value")
		c := &Case{}
		c.Heading = f.heading(partName(rule.Name, "cases", i), &rule.Heading)
		if i < len(items)-1 {
			e.readWhen(&c.Condition, f)
		} else if f.has("when") {
			f.get("when").fail(phrase.New("policy.last_case"))
		}
		c.Value = e.compile(f.require("value"), rule.Type)
		rule.Cases = append(rule.Cases, c)

		switch {
		case c.Value == nil:
			found = formula.FaultyType
		case found == nil:
			found = c.Value.Type
		case formula.Common(found, c.Value.Type) == nil:
			f.get("value").fail(phrase.Compose("policy.mixed_cases", nil, phrase.Parts{
				"Type":  c.Value.Type.Text(),
				"First": found.Text(),
			}))
		default:
			found = formula.Common(found, c.Value.Type)
		}
	}
	if found == nil {
		cases.fail(phrase.Format("policy.no_cases", phrase.Args{"Rule": rule.Name}))
		return formula.FaultyType
	}
	return found
}
