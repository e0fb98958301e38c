package policy

import (
	"slices"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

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
	return d
}

func readAttribute(table facts.Table, e entry) facts.Attribute {
	f := e.value.fields("title", "type", "values", "default")
	a := facts.Attribute{Table: table, Name: e.key.name(), Type: formula.FaultyType}
	if slices.Contains(facts.OwnFields(table), a.Name) {
		e.key.fail("%s have a field %q already; choose another name", table, a.Name)
		a.Name = ""
	}
	switch f.oneOf("type", "values") {
	case "type":
		if name := f.get("type").word("type of attribute", "number", "boolean", "date", "text"); name != "" {
			a.Type = plainTypes()[name]
		}
	case "values":
		a.Type = formula.OneOf("value of "+a.Name, nil)
		for _, value := range f.get("values").list() {
			a.Type.Words = append(a.Type.Words, value.line())
		}
	}
	a.Title, a.Default = f.get("title").titleOr(a.Name), f.get("default").constant(a.Type)
	return a
}

func readFigure(e entry) facts.Figure {
	f := e.value.fields("title", "frequency", "default")
	figure := facts.Figure{Name: e.key.name(), Frequency: payoutv1.Frequency_FREQUENCY_YEAR}
	enum := figure.Frequency.Descriptor()
	if number, _ := wire.ParseWord(enum, f.get("frequency").word("frequency", wire.Words(enum)...)); number != 0 {
		figure.Frequency = payoutv1.Frequency(number)
	}
	figure.Title, figure.Default = f.get("title").titleOr(figure.Name), f.get("default").constant(formula.NumberType)
	return figure
}
