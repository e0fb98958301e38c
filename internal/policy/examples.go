package policy

import (
	"encoding/csv"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Example is a few facts and what the regulation makes of them.
type Example struct {
	Heading
	// Like is an earlier example whose facts come first; nil for none.
	Like *Example
	// Company is the one whose statements are checked; empty for the usual one.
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

// Expectation is what a period's statement has for a component or a rule.
type Expectation struct {
	At     Position
	Period Period
	// Amounts has a component's sums by "person" or "person/body". Whoever is not there gets nothing.
	Component *Component
	Amounts   map[string]Expected
	Rule      *Rule
	Value     Expected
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
		f := e.value.fields("title", "clause", "like", "company", "facts", "expect")
		example := &Example{Heading: f.heading(e.key.name(), nil), Company: f.get("company").line()}
		earlier := make([]string, len(r.Examples))
		for i, other := range r.Examples {
			earlier[i] = other.Name
		}
		if like := f.get("like").word("earlier example", earlier...); like != "" {
			example.Like = r.Examples[slices.Index(earlier, like)]
		}
		for _, table := range f.get("facts").entries() {
			example.Tables = append(example.Tables, Table{table.key.name(), table.value.rows()})
		}
		for _, expected := range f.need("expect").entries() {
			example.Expect = append(example.Expect, r.readExpectations(expected)...)
		}
		if f.get("expect").is(yaml.MappingNode) && len(f.get("expect").node.Content) == 0 {
			f.get("expect").fail("%s expects nothing", example.Name)
		}
		if r.Examples = append(r.Examples, example); len(r.Examples) > maxExamples {
			e.key.fail("a policy has at most %d examples", maxExamples)
			return
		}
	}
}

func (it item) rows() (rows []Row) {
	if !it.is(yaml.ScalarNode) || it.node.Style&yaml.LiteralStyle == 0 {
		it.fail("write the table on the lines after %q: a header, then its rows, with commas between the cells", it.path+": |")
		return nil
	}
	for i, line := range strings.Split(it.node.Value, "\n") {
		if line = strings.TrimSpace(line); line == "" {
			continue
		}
		row := Row{At: it.d.start(it.node.Line + 1 + i)}
		reader := csv.NewReader(strings.NewReader(line))
		reader.TrimLeadingSpace = true
		cells, err := reader.Read()
		if err != nil {
			it.d.fail(row.At, "a quotation mark is out of place")
		} else if len(rows) > 0 && len(cells) > len(rows[0].Cells) {
			it.d.fail(row.At, "the row has %d cells and the header %d; a cell with a comma goes in quotes", len(cells), len(rows[0].Cells))
		}
		for _, cell := range cells {
			row.Cells = append(row.Cells, strings.TrimSpace(cell))
		}
		rows = append(rows, row)
	}
	if len(rows) < 2 {
		it.fail("%s needs a header and at least one row", it.path)
	}
	return rows
}

func (r *reader) readExpectations(e entry) (list []Expectation) {
	period, err := r.Period(e.key.text())
	if err != nil {
		e.key.fail("%v", err)
		return nil
	}
	components := r.ComponentsOf(period)
	entries := e.value.entries()
	if len(entries) == 0 {
		e.key.fail("nothing is expected for %s", period.ID)
	}
	for _, named := range entries {
		name, x := named.key.text(), Expectation{At: named.key.at, Period: period}
		// A rule may have a component's name; a component takes amounts by person.
		component := slices.IndexFunc(components, func(c *Component) bool { return c.Name == name })
		rule := slices.IndexFunc(r.Rules, func(rule *Rule) bool { return rule.Name == name && len(rule.Per) == 0 })
		switch {
		case component >= 0 && (rule < 0 || !named.value.is(yaml.ScalarNode)):
			x.Component, x.Amounts = components[component], map[string]Expected{}
			for _, amount := range named.value.entries() {
				x.Amounts[amount.key.text()] = amount.value.expected(formula.NumberType)
			}
		case rule >= 0 && slices.Contains([]formula.Kind{formula.KindNumber, formula.KindBool, formula.KindDate, formula.KindFaulty}, r.Rules[rule].Type.Kind):
			x.Rule, x.Value = r.Rules[rule], named.value.expected(r.Rules[rule].Type)
		default:
			var known []string
			for _, c := range components {
				known = append(known, c.Name)
			}
			named.key.fail(`%q is neither a component of %s nor a number, date or yes-or-no rule without "per"%s`, name, period.ID, phrase.Suggest(name, known))
		}
		list = append(list, x)
	}
	return list
}

func (it item) expected(t *formula.Type) Expected {
	if it.is(yaml.ScalarNode) && it.node.Value == "pending" {
		return Expected{At: it.at}
	}
	if v := it.member(t); v != nil {
		return Expected{it.at, v}
	}
	return Expected{it.at, exact.Number{}} // the fault is recorded
}
