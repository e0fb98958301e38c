package facts

import (
	"strings"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/parse"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/trace"
)

// attribute reads an attribute that the policy declares for a table. Owner is the person,
// body or meeting, and recorded is the text that its record has for the attribute, if any.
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
