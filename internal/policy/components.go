package policy

import (
	"slices"

	"go.yaml.in/yaml/v3"

	"github.com/tantieme/tantieme/internal/formula"
)

// Component is one kind of pay. It has an Amount or a Share.
type Component struct {
	// Heading's Name is what statements and resolutions call it.
	Heading
	// Key is what formulas call it. It differs from Name where components of different periods share one.
	Key   string
	Kinds []*PeriodKind
	// For makes the lines: one for each combination of its variables' values.
	For []Generator
	// Unless, Amount, Share.By and Due see those variables.
	Unless          []*Condition
	Amount          *formula.Formula
	Share           *Share
	NeedsResolution bool
	// Due is nil where the regulation sets no day.
	Due *Deadline
	Paying
	// Group has the components whose ceilings are applied together with its own.
	Group *Group
}

// Generator gives a variable each value of a list, or one value. It sees the variables before it.
type Generator struct {
	formula.Variable
	Values *formula.Formula
	// Each is true when Values is a list to go through.
	Each bool
}

// Share allocates a total among a component's lines.
type Share struct{ Total, By *formula.Formula }

// Deadline is the day by which a line is to be paid. On sees the line's variables, then the
// component's resolution.
type Deadline struct {
	Heading
	On *formula.Formula
	// WorkingDays are counted from that day.
	WorkingDays int
}

// Variable returns the place of one of the lines' variables, or -1.
func (c *Component) Variable(name string) int {
	return slices.IndexFunc(c.For, func(g Generator) bool { return g.Name == name })
}

func (r *reader) declareComponent(e entry) fields {
	const maxComponents = 200
	f := e.value.fields("clause", "title", "as", "periods", "for", "unless", "amount", "share", "ceilings", "resolution", "due",
		"payable_from", "tax_exempt", "reimbursement", "deferred", "proposal")
	key := e.key.name()
	c := &Component{Heading: f.heading(key, nil), Key: key, Kinds: r.Kinds}
	c.NeedsResolution = f.get("resolution").word("need for a resolution", "required", "none") != "none"
	if f.get("as").present() {
		c.Name = f.get("as").name()
	}
	if f.get("periods").present() {
		c.Kinds = nil
		for _, it := range f.get("periods").list() {
			if kind := r.Kind(it.word("kind of period", r.kindType().Words...)); kind != nil {
				c.Kinds = append(c.Kinds, kind)
			}
		}
	} else if len(r.Kinds) > 1 {
		f.fail(`%s needs "periods", because the policy has several kinds of period`, key)
	}
	if len(r.Components) == maxComponents {
		e.key.fail("a policy has at most %d components", maxComponents)
	}
	for _, other := range r.Components[:min(len(r.Components), maxComponents)] {
		if other.Name == c.Name && slices.ContainsFunc(c.Kinds, func(k *PeriodKind) bool { return slices.Contains(other.Kinds, k) }) {
			e.key.fail("%s and %s are both called %q in the same statement", other.Key, key, c.Name)
		}
	}
	if len(r.Components) < maxComponents {
		r.Components = append(r.Components, c)
	}
	return f
}

func (r *reader) compileComponent(c *Component, f fields) {
	whole := r.env(vertex{part: &c.Heading, stage: Accrued})
	line := r.readGenerators(c, whole, f.need("for"))
	owner := c.Heading
	owner.Name = c.Key
	c.Unless = line.conditions(f, "unless", &owner)
	switch f.oneOf("amount", "share") {
	case "amount":
		c.Amount = line.compile(f.get("amount"), formula.NumberType)
	case "share":
		share := f.get("share").fields("total", "by")
		c.Share = &Share{whole.compile(share.need("total"), formula.NumberType), line.compile(share.need("by"), formula.NumberType)}
	}
	for i, it := range f.get("ceilings").list() {
		r.readCeiling(it, i, c)
	}
	if f.get("due").present() {
		due := f.get("due").fields("clause", "title", "on", "working_days")
		c.Due = &Deadline{Heading: due.heading(c.Key+".due", &owner)}
		// A deadline has no part in the amount, so it may use the component's own total.
		after := r.env(vertex{part: &c.Due.Heading}, line.vars...).with(formula.Variable{Name: "resolution", Type: r.Vocabulary.Resolution})
		c.Due.On = after.compile(due.need("on"), formula.DateType)
		c.Due.WorkingDays, _ = due.get("working_days").whole(1, maxTerm)
	}
	r.readPaying(c, f, line.vars, &owner)
}

// readGenerators returns the surroundings of a line's formulas.
func (r *reader) readGenerators(c *Component, e *env, it item) *env {
	records := recordTypes(r.Vocabulary)
	for _, entry := range it.entries() {
		if !entry.value.present() && it.node.Style&yaml.FlowStyle != 0 {
			entry.key.fail("%q has no formula; inside { }, a formula with a comma goes in quotes", entry.key.text())
			continue
		}
		g := Generator{Variable: formula.Variable{Name: entry.key.name(), Type: formula.FaultyType}, Values: e.compile(entry.value, nil)}
		if g.Values == nil {
			entry.key.fail("%s has no formula", g.Name)
		} else if g.Type, g.Each = g.Values.Type, g.Values.Type.Kind == formula.KindList; g.Each {
			g.Type = g.Type.Item
		}
		switch want := records[g.Name]; {
		case want != nil && formula.Common(want, g.Type) == nil:
			entry.value.fail("%s must be %s or a list of them, but this is %s", g.Name, want, g.Values.Type)
			fallthrough
		case want != nil:
			g.Type = want
		case g.Type.Item != nil:
			entry.value.fail("a line cannot go by %s", g.Type)
		}
		c.For, e = append(c.For, g), e.with(g.Variable)
	}
	if c.Variable("person") < 0 {
		if e = e.with(formula.Variable{Name: "person", Type: r.Vocabulary.Person}); it.present() {
			it.fail(`"for" must say who is paid, as in "person: members(board)"`)
		}
	}
	return e
}
