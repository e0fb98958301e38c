package policy

import (
	"cmp"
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
	// Reading is for a parameter that chooses between interpretations of the regulation. It says which
	// one the policy takes, and what the other value would do.
	Reading phrase.Text
}

// Dated is a value that holds from a day until a later value begins. If From is zero, it has always held.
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

func (r *reader) declareParameters(section item) {
	for _, e := range section.entries() {
		p := r.readParameter(e)
		r.Parameters = append(r.Parameters, p)
		r.declare(e.key, &formula.Symbol{Name: p.Name, Result: p.Type, Bare: true, Target: p})
	}
}

func (r *reader) readParameter(e entry) *Parameter {
	f := e.value.fields("clause", "title", "type", "value", "values", "reading")
	p := &Parameter{Heading: f.heading(e.key.name(), nil), Reading: f.get("reading").phrase()}
	if f.has("type") {
		p.Type = f.get("type").typeName(constantTypes(r.Vocabulary))
	}
	if p.Type != nil && !f.has("value") && !f.has("values") {
		return p // each company sets its own value
	}
	switch f.oneOf("value", "values") {
	case "value":
		r.addParameterValue(p, 0, f.get("value"))
	case "values":
		for _, dated := range f.get("values").entries() {
			from, _ := dated.key.constant(formula.DateType).(civil.Date)
			r.addParameterValue(p, from, dated.value)
		}
	}
	if p.Type == nil {
		p.Type = formula.FaultyType
		if f.has("values") {
			f.fail(phrase.Compose("policy.no_value", nil, phrase.Parts{"Item": phrase.Verbatim(p.Name)}))
		}
	}
	return p
}

// addParameterValue reads one value. A parameter that declares no type takes that of its first value.
func (r *reader) addParameterValue(p *Parameter, from civil.Date, it item) {
	if p.Type == nil {
		p.Type = it.inferType()
	}
	if !it.present() {
		it.fail(phrase.Compose("policy.no_value", nil, phrase.Parts{"Item": it.label()}))
	}
	value := it.constant(p.Type)
	p.Values = append(p.Values, Dated{from, value})
	r.noteTexts(value)
}

// noteTexts adds the texts in a constant to constantTexts.
func (r *reader) noteTexts(v formula.Value) {
	switch v := v.(type) {
	case formula.Text:
		r.constantTexts[string(v)] = true
	case formula.List:
		for _, member := range v {
			r.noteTexts(member)
		}
	}
}

// Parse reads a value for the parameter, written as the policy would write it.
func (p *Parameter) Parse(text string) (formula.Value, error) {
	d := &document{}
	value := d.parse([]byte(text))
	value.noun = phrase.ID("policy.value")
	v := value.constant(p.Type)
	switch {
	case len(d.faults) > 0:
		return nil, phrase.Compose("policy.wrong_parameter_because",
			phrase.Args{"Name": p.Name},
			phrase.Parts{"Type": p.Type.Text(), "Cause": d.faults[0].Message},
		).Err()
	case v == nil:
		return nil, phrase.Compose("policy.wrong_parameter",
			phrase.Args{"Name": p.Name},
			phrase.Parts{"Type": p.Type.Text()},
		).Err()
	}
	return v, nil
}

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
	return phrase.Compose("policy.no_parameter",
		phrase.Args{"Policy": p.ID, "Name": name},
		phrase.Parts{"Hint": phrase.Suggest(name, names)},
	).Err()
}
