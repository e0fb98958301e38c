package policy

import (
	"slices"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// readDeclarations reads what a policy adds to the built-in facts: roles, statuses, attributes and figures.
func readDeclarations(top fields) (d facts.Declarations) {
	for _, role := range top.get("roles").list() {
		d.Roles = append(d.Roles, role.name())
	}
	for _, status := range top.get("statuses").list() {
		d.Statuses = append(d.Statuses, status.name())
	}
	tables := top.get("attributes").fields(string(facts.People), string(facts.Bodies), string(facts.Meetings))
	for _, table := range []facts.Table{facts.People, facts.Bodies, facts.Meetings} {
		for _, e := range tables.get(string(table)).entries() {
			d.Attributes = append(d.Attributes, readAttribute(table, e))
		}
	}
	for _, e := range top.get("figures").entries() {
		d.Figures = append(d.Figures, readFigure(e))
	}
	for _, e := range top.get("rates").entries() {
		d.Rates = append(d.Rates, readRate(e))
	}
	return d
}

func readAttribute(table facts.Table, e entry) facts.Attribute {
	f := e.value.fields("title", "type", "values", "range", "default")
	a := facts.Attribute{Table: table, Name: e.key.name(), Type: formula.FaultyType}
	if slices.Contains(facts.OwnFields(table), a.Name) {
		e.key.fail(phrase.Format("policy.field_taken", phrase.Args{"Table": string(table), "Name": a.Name}))
		a.Name = ""
	}
	switch f.oneOf("type", "values") {
	case "type":
		if name := f.get("type").word("type of attribute", "number", "boolean", "date", "text"); name != "" {
			a.Type = plainTypes()[name]
		}
	case "values":
		a.Type = formula.ValuesOf(a.Name, nil)
		for _, value := range f.get("values").list() {
			a.Type.Words = append(a.Type.Words, value.line())
		}
	}
	a.Title = f.get("title").titleOr(a.Name)
	a.Range = readRange(f.get("range"), a.Type)
	a.Default = f.get("default").constantWithin(a.Type, a.Range, a.Name)
	return a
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
