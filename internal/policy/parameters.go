package policy

import (
	"cmp"
	"slices"

	"github.com/tantieme/tantieme/internal/bounds"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Parameter is a constant of the regulation. A company may set its own value.
type Parameter struct {
	Heading
	Type *formula.Type
	// Range is what its numbers may be.
	Range bounds.Range
	// Values is empty for a parameter that each company has to set.
	Values Timeline
	// Reading is for a parameter that chooses between interpretations of the regulation. It says which
	// one the policy takes, and what the other value would do.
	Reading phrase.Text

	// levels says what the keys are at each depth of a table or a list.
	levels []*level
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
	f := e.value.fields("clause", "title", "type", "value", "values", "range", "reading")
	p := &Parameter{Heading: f.heading(e.key.name(), nil), Reading: f.get("reading").phrase()}
	values := listValues(f)
	switch {
	case f.has("type"):
		p.Type = f.get("type").typeName(constantTypes(r.Vocabulary))
	case len(values) > 0:
		p.Type = values[0].inferType()
	default:
		p.Type = formula.FaultyType
		if f.has("values") {
			f.fail(phrase.Compose("policy.no_value", nil, phrase.Parts{"Item": phrase.Verbatim(p.Name)}))
		}
	}
	p.Range = readRange(f.get("range"), p.Type)

	for _, it := range values {
		if !it.present() {
			it.fail(phrase.Compose("policy.no_value", nil, phrase.Parts{"Item": it.label()}))
		}
		value := it.constantWithin(p.Type, p.Range, p.Name)
		p.Values = append(p.Values, Dated{it.from, value})
		r.noteTexts(value)
	}
	return p
}

// datedItem is a parameter's value in the file, with the day from which it holds.
type datedItem struct {
	item
	from civil.Date
}

// listValues lists a parameter's "value" or "values".
func listValues(f fields) (values []datedItem) {
	if f.has("type") && !f.has("value") && !f.has("values") {
		return nil // each company sets its own value
	}
	switch f.oneOf("value", "values") {
	case "value":
		values = append(values, datedItem{item: f.get("value")})
	case "values":
		for _, dated := range f.get("values").entries() {
			from, _ := dated.key.constant(formula.DateType).(civil.Date)
			values = append(values, datedItem{dated.value, from})
		}
	}
	return values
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

// Parse reads a value for the parameter, written as the policy would write it. It does not check the
// range, since a stored value may be older than that.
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
		v, err := parameter.Parse(value)
		if err != nil {
			return err
		}
		return parameter.Range.Check(name, v)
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
