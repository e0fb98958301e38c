package policy

import (
	"encoding/csv"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Example is a test written in the policy: some facts, and the results that they should give. Package
// examples runs it.
type Example struct {
	Heading
	// Like is an earlier example whose facts are loaded before this one's; nil for none.
	Like *Example
	// Company is the one whose statements are checked; empty for the default company.
	Company string
	Tables  []Table
	Expect  []Expectation
}

// Table is a dossier's table, written inline. Its first row is the header.
type Table struct {
	Name string
	Rows []Row
}

// Row is a row of an inline table.
type Row struct {
	At    Position
	Cells []string
}

// Expectation is what a period's statement should have. It has a Component, a Rule or Notices.
type Expectation struct {
	At     Position
	Period Period

	Component *Component
	// Amounts has the component's sums by "person" or "person/body". Anyone not listed should get nothing.
	Amounts map[string]Expected
	// Sums says what those are sums of. A payee's are by the payee's name, and a schedule's by
	// "person/day", where the day may be "forfeited" or "pending".
	Sums Sums

	Rule  *Rule
	Value Expected

	Notices []ExpectedNotice
}

// ExpectedNotice is a piece of text that some notice of the statement should have, or that none should.
type ExpectedNotice struct {
	At      Position
	Text    string
	Present bool
}

// Sums is what an example adds up of a component's lines. It is written after the component's name.
type Sums string

// The sums that an example can expect.
const (
	SumsOfLines   Sums = ""
	SumsOfVAT     Sums = ".vat"
	SumsOfPayees  Sums = ".payees"
	SumsOfVesting Sums = ".vesting"
)

// cutSums takes an expectation's key apart.
func cutSums(key string) (component string, sums Sums) {
	for _, sums := range []Sums{SumsOfVAT, SumsOfPayees, SumsOfVesting} {
		if component, found := strings.CutSuffix(key, string(sums)); found {
			return component, sums
		}
	}
	return key, SumsOfLines
}

// Expected is a value that an example gives.
type Expected struct {
	At Position
	// Value is nil for "pending".
	Value formula.Value
}

func (r *reader) readExamples(section item) {
	const maxExamples = 500
	for _, e := range section.entries() {
		r.Examples = append(r.Examples, r.readExample(e))
		if len(r.Examples) > maxExamples {
			e.key.fail(phrase.Format("policy.too_many_examples", phrase.Args{"Most": strconv.Itoa(maxExamples)}))
			return
		}
	}
}

func (r *reader) readExample(e entry) *Example {
	f := e.value.fields("title", "clause", "like", "company", "facts", "expect")
	example := &Example{
		Heading: f.heading(e.key.name(), nil),
		Company: f.get("company").line(),
		Like:    r.readEarlierExample(f.get("like")),
	}
	for _, table := range f.get("facts").entries() {
		example.Tables = append(example.Tables, Table{Name: table.key.name(), Rows: table.value.rows()})
	}
	expect := f.require("expect")
	for _, period := range expect.entries() {
		example.Expect = append(example.Expect, r.readExpectations(period)...)
	}
	if expect.is(yaml.MappingNode) && len(expect.node.Content) == 0 {
		expect.fail(phrase.Format("policy.expects_nothing", phrase.Args{"Example": example.Name}))
	}
	return example
}

// readEarlierExample reads a reference to an example; nil if it is absent or faulty.
func (r *reader) readEarlierExample(it item) *Example {
	names := make([]string, len(r.Examples))
	for i, example := range r.Examples {
		names[i] = example.Name
	}
	name := it.word("earlier example", names...)
	if name == "" {
		return nil
	}
	return r.Examples[slices.Index(names, name)]
}

// rows reads a table written as lines of CSV.
func (it item) rows() (rows []Row) {
	if !it.is(yaml.ScalarNode) || it.node.Style&yaml.LiteralStyle == 0 {
		it.fail(phrase.Format("policy.wrong_table", phrase.Args{"Table": it.path}))
		return nil
	}
	for i, line := range strings.Split(it.node.Value, "\n") {
		line = strings.TrimSpace(line)
		if line == "" {
			continue
		}
		row := Row{At: it.doc.textStart(it.node.Line + 1 + i)}
		reader := csv.NewReader(strings.NewReader(line))
		reader.TrimLeadingSpace = true
		cells, err := reader.Read()
		if err != nil {
			it.doc.fail(row.At, phrase.New("policy.stray_quote"))
		} else if len(rows) > 0 && len(cells) > len(rows[0].Cells) {
			it.doc.fail(row.At, phrase.Format("policy.long_row", phrase.Args{
				"Cells":   strconv.Itoa(len(cells)),
				"Columns": strconv.Itoa(len(rows[0].Cells)),
			}))
		}
		for _, cell := range cells {
			row.Cells = append(row.Cells, strings.TrimSpace(cell))
		}
		rows = append(rows, row)
	}
	if len(rows) < 2 {
		it.fail(phrase.Compose("policy.empty_table", nil, phrase.Parts{"Item": it.label()}))
	}
	return rows
}

// readExpectations reads what an example expects of the period that is the entry's key.
func (r *reader) readExpectations(e entry) (list []Expectation) {
	period, err := r.PossiblePeriod(e.key.text())
	if err != nil {
		e.key.fail(phrase.Of(err))
		return nil
	}
	entries := e.value.entries()
	if len(entries) == 0 {
		e.key.fail(phrase.Format("policy.empty_period", phrase.Args{"Period": period.ID}))
	}
	for _, entry := range entries {
		list = append(list, r.readExpectation(entry, period))
	}
	return list
}

// expectableKinds are the types of rule whose value an example can give. A faulty rule is reported elsewhere.
var expectableKinds = []formula.Kind{formula.KindNumber, formula.KindBool, formula.KindDate, formula.KindFaulty}

func (r *reader) readExpectation(e entry, period Period) Expectation {
	name := e.key.text()
	components := r.ComponentsOf(period)
	componentName, sums := cutSums(name)
	component := find(components, func(c *Component) bool { return c.Name == componentName })
	rule := find(r.Rules, func(rule *Rule) bool { return rule.Name == name && len(rule.Per) == 0 })

	x := Expectation{At: e.key.at, Period: period}
	switch {
	// Where a rule and a component share the name, a single value is the rule's.
	case component != nil && (rule == nil || !e.value.is(yaml.ScalarNode)):
		x.Component = component
		x.Sums = sums
		x.Amounts = map[string]Expected{}
		for _, amount := range e.value.entries() {
			x.Amounts[amount.key.text()] = amount.value.expected(formula.NumberType)
		}
	case rule != nil && slices.Contains(expectableKinds, rule.Type.Kind):
		x.Rule = rule
		x.Value = e.value.expected(rule.Type)
	case name == "notices" && rule == nil:
		x.Notices = e.value.expectedNotices()
	default:
		known := []string{"notices"}
		for _, c := range components {
			known = append(known, c.Name)
			if c.Vesting != nil {
				known = append(known, c.Name+string(SumsOfVesting))
			}
			if c.VAT != nil || c.Payees != nil {
				known = append(known, c.Name+string(SumsOfVAT), c.Name+string(SumsOfPayees))
			}
		}
		e.key.fail(phrase.Compose("policy.not_expectable",
			phrase.Args{"Name": name, "Period": period.ID},
			phrase.Parts{"Hint": phrase.Suggest(name, known)},
		))
	}
	return x
}

func (it item) expected(t *formula.Type) Expected {
	if it.is(yaml.ScalarNode) && it.node.Value == "pending" {
		return Expected{At: it.at}
	}
	if v := it.requiredConstant(t); v != nil {
		return Expected{it.at, v}
	}
	return Expected{it.at, exact.Number{}} // requiredConstant has recorded the fault
}

func (it item) expectedNotices() (notices []ExpectedNotice) {
	for _, e := range it.entries() {
		present, _ := e.value.requiredConstant(formula.BoolType).(formula.Bool)
		notices = append(notices, ExpectedNotice{At: e.key.at, Text: e.key.text(), Present: bool(present)})
	}
	if len(notices) == 0 {
		it.fail(phrase.New("policy.no_notices"))
	}
	return notices
}
