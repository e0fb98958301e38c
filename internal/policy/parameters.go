package policy

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Parameter is a constant of the regulation. A company may set its own value.
type Parameter struct {
	Heading
	Type *formula.Type
	// Values is empty for a parameter that each company has to set.
	Values Timeline
	// Reading says, for a switch, how the regulation is read and what the other value does.
	Reading phrase.Text
}

// Dated is a value that holds from a day until the next one's. With no day it has always held.
type Dated struct {
	From  civil.Date
	Value formula.Value
}

// Timeline is the values of a parameter, in any order.
type Timeline []Dated

// On returns the value in force on a day, and whether there is one.
func (t Timeline) On(day civil.Date) (Dated, bool) {
	started := slices.DeleteFunc(slices.Clone(t), func(d Dated) bool { return d.From > day })
	if len(started) == 0 {
		return Dated{}, false
	}
	return slices.MaxFunc(started, func(a, b Dated) int { return cmp.Compare(a.From, b.From) }), true
}

func (r *reader) readParameter(e entry) *Parameter {
	f := e.value.fields("clause", "title", "type", "value", "values", "reading")
	p := &Parameter{Heading: f.heading(e.key.name(), nil), Reading: f.get("reading").phrase()}
	if f.get("type").present() {
		p.Type = f.get("type").typeName(constantTypes(r.Vocabulary))
	}
	add := func(from civil.Date, value item) {
		if p.Type == nil {
			p.Type = value.guessType()
		}
		if !value.present() {
			value.fail("%s has no value", value.path)
		}
		p.Values = append(p.Values, Dated{from, value.constant(p.Type)})
		r.noteWords(p.Values[len(p.Values)-1].Value)
	}
	if p.Type != nil && !f.get("value").present() && !f.get("values").present() {
		return p
	}
	switch f.oneOf("value", "values") {
	case "value":
		add(0, f.get("value"))
	case "values":
		for _, dated := range f.get("values").entries() {
			from, _ := dated.key.constant(formula.DateType).(civil.Date)
			add(from, dated.value)
		}
	}
	if p.Type == nil {
		if p.Type = formula.FaultyType; f.get("values").present() {
			f.fail("%s has no value", p.Name)
		}
	}
	return p
}

func (r *reader) noteWords(v formula.Value) {
	switch v := v.(type) {
	case formula.Text:
		r.words[string(v)] = true
	case formula.List:
		for _, member := range v {
			r.noteWords(member)
		}
	}
}

// Parse reads a value for the parameter, written as the policy would write it.
func (p *Parameter) Parse(text string) (formula.Value, error) {
	d := &document{}
	value := d.open([]byte(text))
	value.path = "the value"
	v := value.constant(p.Type)
	switch {
	case len(d.faults) > 0:
		return nil, fmt.Errorf("%s must be %s: %s", p.Name, p.Type, d.faults[0].Message)
	case v == nil:
		return nil, fmt.Errorf("%s must be %s", p.Name, p.Type)
	}
	return v, nil
}

// ErrUnknownParameter is what CheckParameter wraps when the name, not the value, is wrong.
var ErrUnknownParameter = errors.New("has no parameter")

// CheckParameter reports whether a company may give a parameter a value.
func (p *Policy) CheckParameter(name, value string) error {
	if parameter := p.Parameter(name); parameter != nil {
		_, err := parameter.Parse(value)
		return err
	}
	names := make([]string, len(p.Parameters))
	for i, parameter := range p.Parameters {
		names[i] = parameter.Name
	}
	return fmt.Errorf("%s %w %q%s", p.ID, ErrUnknownParameter, name, phrase.Suggest(name, names))
}
