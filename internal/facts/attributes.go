package facts

import (
	"cmp"
	"strings"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/parse"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/trace"
)

// attribute reads an attribute that the policy declares for a table. Owner is the person, body,
// meeting or term, and recorded is the text that its record has for the attribute, if any.
func (r *Reader) attribute(key factKey, table Table, name string, owner trace.Part, recorded string) (formula.Value, error) {
	return r.fact(key, func(s *trace.Step) (formula.Value, error) {
		declared := r.vocabulary.declaredAttribute(table, name)
		s.Title = declared.Title
		s.Subject = subject(owner)
		if recorded == "" {
			return defaultOrMissing(s, declared.Default)
		}

		v, err := parseAttribute(recorded, declared.Type)
		if err == nil {
			err = declared.Range.Check(name, v)
		}
		if err != nil {
			return nil, formula.Fail(phrase.Compose("rule.wrong_attribute",
				phrase.Args{"Attribute": name, "Owner": owner.Text},
				phrase.Parts{"Cause": phrase.Of(err)},
			))
		}
		return v, nil
	})
}

// attribute reads a term's attribute from whichever of its rows has it: the member's, or that of a role held
// during the term. Rows that disagree are a failure, since either may be the one that is meant.
func (t term) attribute(name string) (formula.Value, error) {
	own := t.office.Terms[t.index]
	declared := t.reader.vocabulary.declaredAttribute(Terms, name)
	var recorded string
	for _, row := range t.office.RowsOf(own) {
		value := row.Attributes[name]
		if recorded != "" && value != "" && !sameAttribute(recorded, value, declared.Type) {
			return nil, formula.Fail(phrase.Format("terms.attributes_differ", phrase.Args{
				"Attribute": name,
				"Person":    t.office.Person.Name,
				"Body":      t.office.Body.GetName(),
				"Date":      own.From.String(),
				"First":     recorded,
				"Second":    value,
			}))
		}
		recorded = cmp.Or(recorded, value)
	}
	if err := t.reader.run.Spend(len(t.office.Rows)); err != nil {
		return nil, err
	}

	row := own.Name + "/" + own.From.String() + "/" + name
	key := keyOf(string(Terms), t.reader.Company.GetId(), t.office.Body.GetId(), t.office.Person.ID, row)
	return t.reader.attribute(key, Terms, name, t.SubjectPart(), recorded)
}

// sameAttribute reports whether two texts are one value, as "yes" and "true" are.
func sameAttribute(a, b string, t *formula.Type) bool {
	first, firstErr := parseAttribute(a, t)
	second, secondErr := parseAttribute(b, t)
	return a == b || firstErr == nil && secondErr == nil && first.String() == second.String()
}

// declaredAttribute finds an attribute. A formula that names an undeclared one does not compile.
func (v *Vocabulary) declaredAttribute(table Table, name string) Attribute {
	var found Attribute
	for _, attribute := range v.Attributes {
		if attribute.Table == table && attribute.Name == name {
			found = attribute
		}
	}
	return found
}

func parseAttribute(text string, t *formula.Type) (formula.Value, error) {
	switch t.Kind {
	case formula.KindNumber:
		return parse.Number(text)
	case formula.KindDate:
		return parse.Date(text)
	case formula.KindBool:
		return ParseBool(text)
	}
	return formula.Text(text), t.Admit(formula.Text(text))
}

// ParseBool reads true, false, yes or no.
func ParseBool(text string) (formula.Value, error) {
	switch strings.ToLower(text) {
	case "true", "yes":
		return formula.Bool(true), nil
	case "false", "no":
		return formula.Bool(false), nil
	}
	return nil, formula.Fail(phrase.Format("rule.not_boolean", phrase.Args{"Text": text}))
}
