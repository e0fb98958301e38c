package policy

import (
	"slices"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// readDeclarations reads what a policy adds to the built-in facts.
func readDeclarations(top fields) (d facts.Declarations) {
	for _, role := range top.get("roles").list() {
		d.Roles = append(d.Roles, role.name())
	}
	for _, status := range top.get("statuses").list() {
		d.Statuses = append(d.Statuses, status.name())
	}
	tables := top.get("attributes").fields(string(facts.People), string(facts.Bodies), string(facts.Meetings), string(facts.Terms))
	for _, table := range []facts.Table{facts.People, facts.Bodies, facts.Meetings, facts.Terms} {
		for _, e := range tables.get(string(table)).entries() {
			d.Attributes = append(d.Attributes, readAttribute(table, e))
		}
	}
	for _, e := range top.get("expense_kinds").entries() {
		d.ExpenseKinds = append(d.ExpenseKinds, readExpenseKind(e))
	}
	for _, e := range top.get("figures").entries() {
		d.Figures = append(d.Figures, readFigure(e))
	}
	for _, e := range top.get("rates").entries() {
		d.Rates = append(d.Rates, readRate(e))
	}
	d.Dates = readWords(top.get("dates"))
	d.Grants = readWords(top.get("grants"))
	return d
}

// readWords reads names, each of which may have a clause and a title.
func readWords(section item) (words []facts.Word) {
	for _, e := range section.entries() {
		h := e.value.fields("clause", "title").heading(e.key.name(), nil)
		words = append(words, facts.Word{Name: h.Name, Clause: h.Clause, Title: h.Title})
	}
	return words
}

// CheckDateName reports whether a company may record days under a name.
func (p *Policy) CheckDateName(name string) error {
	return p.checkDeclared("dates", name, facts.NamesOf(p.Vocabulary.Dates))
}

// checkDeclared refuses a name that is not among those under a key of the policy.
func (p *Policy) checkDeclared(key, name string, declared []string) error {
	switch {
	case slices.Contains(declared, name):
		return nil
	case len(declared) == 0:
		return phrase.FormatError("policy.declares_none", phrase.Args{"Policy": p.ID, "Key": key, "Name": name})
	}
	return phrase.Compose("policy.not_declared",
		phrase.Args{"Policy": p.ID, "Key": key, "Name": name},
		phrase.Parts{"Hint": formula.SuggestOrList(name, declared)},
	).Err()
}

func readAttribute(table facts.Table, e entry) facts.Attribute {
	f := e.value.fields("title", "type", "values", "range", "default")
	a := facts.Attribute{Table: table, Name: e.key.name()}
	if slices.Contains(facts.OwnFields(table), a.Name) {
		e.key.fail(phrase.Format("policy.field_taken", phrase.Args{"Table": string(table), "Name": a.Name}))
		a.Name = ""
	}
	a.Type = readPlainType(f, a.Name)
	a.Title = f.get("title").titleOr(a.Name)
	a.Range = readRange(f.get("range"), a.Type)
	a.Default = f.get("default").constantWithin(a.Type, a.Range, a.Name)
	return a
}

func readExpenseKind(e entry) facts.Word {
	name := e.key.name()
	if slices.Contains(facts.Declarations{}.ExpenseKindNames(), name) {
		e.key.fail(phrase.Format("expenses.kind_taken", phrase.Args{"Name": name}))
	}
	return facts.Word{Name: name, Title: e.value.fields("title").get("title").titleOr(name)}
}

func readFigure(e entry) facts.Figure {
	f := e.value.fields("title", "frequency", "range", "default")
	figure := facts.Figure{Name: e.key.name(), Frequency: payoutv1.Frequency_FREQUENCY_YEAR}
	enum := figure.Frequency.Descriptor()
	frequency := f.get("frequency").word("frequency", wire.Words(enum)...)
	if number, _ := wire.ParseWord(enum, frequency); number != 0 {
		figure.Frequency = payoutv1.Frequency(number)
	}
	figure.Title = f.get("title").titleOr(figure.Name)
	figure.Range = readRange(f.get("range"), formula.NumberType)
	figure.Default = f.get("default").constantWithin(formula.NumberType, figure.Range, figure.Name)
	return figure
}

func readRate(e entry) facts.Rate {
	const maxAge = 36_600
	f := e.value.fields("title", "max_age")
	rate := facts.Rate{Name: e.key.name(), Title: f.get("title").phrase()}
	if days, ok := f.get("max_age").integer(0, maxAge); ok {
		rate.MaxAge = &days
	}
	return rate
}

// readPlainType reads the "type" or the "values" of an attribute or an election.
func readPlainType(f fields, name string) *formula.Type {
	switch f.oneOf("type", "values") {
	case "type":
		if word := f.get("type").word("type of attribute", "number", "boolean", "date", "text"); word != "" {
			return plainTypes()[word]
		}
	case "values":
		t := formula.ValuesOf(name, nil)
		for _, value := range f.get("values").list() {
			t.Words = append(t.Words, value.line())
		}
		return t
	}
	return formula.FaultyType
}
