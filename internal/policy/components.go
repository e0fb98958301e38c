package policy

import (
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/exact"
)

const maxComponents = 200

// Component is one kind of pay. It has an Amount or a Share.
type Component struct {
	// Heading's Name is what statements and resolutions call it.
	Heading
	// Key is what formulas call it. It differs from Name where components of different periods share one.
	Key   string
	Kinds []*PeriodKind
	// Unit is what its amounts are in. Price, if it is not nil, takes the place of the unit's for each line.
	Unit  *Unit
	Price *Clause
	// RoundTo is zero unless its lines have a step of their own, which is a multiple of the unit's.
	RoundTo exact.Number
	// For makes the lines: one for each combination of its variables' values.
	For []Generator
	// Unless, Amount, Share.By and Due see those variables.
	Unless []*Condition
	Amount *formula.Formula
	Share  *Share
	ResolutionRule
	// Wording is what a draft resolution calls it, in the languages that the policy gives.
	Wording phrase.Text
	// Due is nil where the regulation sets no day.
	Due *Deadline
	PaymentRules
	Arrangements
	// Vesting is nil for money, and for units that vest when they are payable.
	Vesting *Vesting
	// Groups has, for each of its Kinds, the components whose ceilings are applied together with its own.
	Groups map[*PeriodKind]*Group

	// grantKinds are the kinds of grant that its formulas may list.
	grantKinds []string
	// totalsUsed are the other components whose totals its formulas and ceilings may use.
	totalsUsed []*Component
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
	// RollsBack moves a day that is not a working day to the working day before it, and not to the next.
	RollsBack bool
}

// Variable returns the index in For of one of the lines' variables, or -1.
func (c *Component) Variable(name string) int {
	return slices.IndexFunc(c.For, func(g Generator) bool { return g.Name == name })
}

// declareComponents adds the components without their formulas. It returns each one's keys, for compileComponent.
func (r *reader) declareComponents(section item) []fields {
	var all []fields
	for _, e := range section.entries() {
		all = append(all, r.declareComponent(e))
	}
	if section.present() && len(all) == 0 {
		section.fail(phrase.New("policy.no_components"))
	}
	return all
}

func (r *reader) declareComponent(e entry) fields {
	f := e.value.fields("clause", "title", "wording", "as", "periods", "for", "unless", "amount", "share", "ceilings",
		"resolution", "due", "payable_from", "tax_table", "tax_exempt", "reimbursement", "deferred", "proposal",
		"unit", "round_to", "price", "rate_on", "payees", "vat", "vesting")
	key := e.key.name()
	c := &Component{Heading: f.heading(key, nil), Key: key, Wording: readWording(f.get("wording"))}
	c.ResolutionRule = readResolutionRule(f.get("resolution"))
	if f.has("as") {
		c.Name = f.get("as").name()
	}
	c.Kinds = r.readComponentKinds(f, key)
	c.Unit = r.readUnitName(f.get("unit"))
	c.RoundTo = readOwnStep(f.get("round_to"), c.Unit)

	if len(r.Components) == maxComponents {
		e.key.fail(phrase.Format("policy.too_many_components", phrase.Args{"Most": strconv.Itoa(maxComponents)}))
	}
	for _, other := range r.Components {
		if other.Name == c.Name && c.sharesStatementWith(other) {
			e.key.fail(phrase.Format("policy.same_component_name", phrase.Args{
				"First":  other.Key,
				"Second": key,
				"Name":   c.Name,
			}))
		}
	}
	if len(r.Components) < maxComponents {
		r.Components = append(r.Components, c)
	}
	return f
}

// readComponentKinds reads "periods", which a policy with one kind of period may leave out.
func (r *reader) readComponentKinds(f fields, key string) []*PeriodKind {
	if !f.has("periods") {
		if len(r.Kinds) > 1 {
			f.fail(phrase.Format("policy.needs_periods", phrase.Args{"Component": key}))
		}
		return r.Kinds
	}
	return r.readKindNames(f.get("periods"))
}

func (c *Component) sharesStatementWith(other *Component) bool {
	return slices.ContainsFunc(c.Kinds, func(k *PeriodKind) bool { return slices.Contains(other.Kinds, k) })
}

// readComponentKey reads a reference to a component; nil if it is absent or faulty.
func (r *reader) readComponentKey(it item) *Component {
	return r.Component(it.word("component", r.componentType().Words...))
}

func (r *reader) compileComponent(c *Component, f fields) {
	componentEnv := r.env(vertex{part: &c.Heading, stage: Accrued})
	lineEnv := r.readGenerators(c, componentEnv, f.require("for"))
	// The component's parts are named after its key, because its name may not be unique.
	owner := c.Heading
	owner.Name = c.Key

	c.Unless = lineEnv.readConditions(f, "unless", &owner)
	switch f.oneOf("amount", "share") {
	case "amount":
		c.Amount = lineEnv.compile(f.get("amount"), formula.NumberType)
	case "share":
		share := f.get("share").fields("total", "by")
		c.Share = &Share{
			Total: componentEnv.compile(share.require("total"), formula.NumberType),
			By:    lineEnv.compile(share.require("by"), formula.NumberType),
		}
	}
	if f.has("price") && c.Unit == r.Money {
		f.get("price").fail(phrase.New("unit.price_of_money"))
	}
	c.Price = r.compileClause(partOf(&owner, "price"), f.get("price"), formula.NumberType, lineEnv.vars)
	for i, it := range f.get("ceilings").list() {
		r.readComponentCeiling(it, i, c)
	}
	if f.has("due") {
		c.Due = r.readDeadline(f.get("due"), lineEnv.vars, &owner)
	}
	r.readPaymentRules(c, f, lineEnv.vars, &owner)
	r.readArrangements(c, f, lineEnv.vars, &owner)
	c.Vesting = r.readVesting(c, f.get("vesting"), lineEnv.vars, &owner)
}

func (r *reader) readDeadline(it item, lineVars []formula.Variable, owner *Heading) *Deadline {
	f := it.fields("clause", "title", "on", "working_days", "roll")
	due := &Deadline{Heading: f.heading(owner.Name+".due", owner)}
	// A deadline does not affect the amount. It has its own vertex, so that it may use the component's total.
	resolution := formula.Variable{Name: "resolution", Type: r.Vocabulary.Resolution}
	e := r.env(vertex{part: &due.Heading}, lineVars...).with(resolution)
	due.On = e.compile(f.require("on"), formula.DateType)
	due.WorkingDays, _ = f.get("working_days").integer(1, maxTerm)
	due.RollsBack = f.get("roll").word("roll", "forward", "back") == "back"
	if due.RollsBack && due.WorkingDays > 0 {
		f.get("roll").fail(phrase.New("workdays.nothing_to_roll"))
	}
	return due
}

// readGenerators reads a component's "for". It returns e with the lines' variables added.
func (r *reader) readGenerators(c *Component, e *env, it item) *env {
	for _, entry := range it.entries() {
		if !entry.value.present() && it.inline() {
			entry.key.fail(phrase.Format("policy.comma_in_formula", phrase.Args{"Name": entry.key.text()}))
			continue
		}
		g := e.readGenerator(entry)
		c.For = append(c.For, g)
		e = e.with(g.Variable)
	}
	if c.Variable("person") >= 0 {
		return e
	}
	if it.present() {
		it.fail(phrase.New("policy.no_person"))
	}
	// Declare the person anyway, so that each formula that uses one does not repeat the fault.
	return e.with(formula.Variable{Name: "person", Type: r.Vocabulary.Person})
}

func (e *env) readGenerator(entry entry) Generator {
	g := Generator{Variable: formula.Variable{Name: entry.key.name()}}
	g.Values = e.compile(entry.value, nil)
	switch {
	case g.Values == nil:
		entry.key.fail(phrase.Format("policy.no_formula", phrase.Args{"Name": g.Name}))
		g.Type = formula.FaultyType
	case g.Values.Type.Kind == formula.KindList:
		g.Each = true
		g.Type = g.Values.Type.Item
	default:
		g.Type = g.Values.Type
	}

	// A variable that is named after a kind of record, such as "body", must be of that type.
	if want := recordTypes(e.reader.Vocabulary)[g.Name]; want != nil {
		if formula.Common(want, g.Type) == nil {
			entry.value.fail(phrase.Compose("policy.wrong_generator",
				phrase.Args{"Name": g.Name},
				phrase.Parts{"Want": want.Text(), "Type": g.Values.Type.Text()},
			))
		}
		g.Type = want
	} else if g.Type.Item != nil {
		entry.value.fail(phrase.Compose("policy.wrong_line_variable", nil, phrase.Parts{"Type": g.Type.Text()}))
	}
	return g
}
