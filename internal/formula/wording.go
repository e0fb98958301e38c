package formula

import (
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
)

// Text names the type within a sentence: "a number".
func (t *Type) Text() phrase.Text {
	switch {
	case t.Kind == KindBool:
		return phrase.New("formula.a_boolean")
	case t.Kind == KindWindow:
		return phrase.New("formula.a_window")
	case strings.ContainsAny(t.Name[:1], "aeiou"):
		return phrase.Compose("formula.an_item", nil, phrase.Parts{"Type": t.Noun()})
	}
	return phrase.Compose("formula.a_thing", nil, phrase.Parts{"Type": t.Noun()})
}

// Noun translates the type's name: "number".
func (t *Type) Noun() phrase.Text {
	switch {
	case t.Kind == KindList:
		return phrase.Compose("formula.list_of", nil, phrase.Parts{"Item": t.Item.Noun()})
	case t.Kind == KindTable:
		return phrase.Compose("formula.table_of", nil, phrase.Parts{"Item": t.Item.Noun()})
	case t.attribute != "":
		return phrase.Format("formula.value_of", phrase.Args{"Attribute": t.attribute})
	}
	id := phrase.ID("type." + strings.NewReplacer(" ", "_", "-", "_").Replace(t.Name))
	return phrase.Collect(func(l phrase.Language) string {
		if noun, ok := l.Lookup(id, nil); ok {
			return noun
		}
		return t.Name
	})
}

// SuggestOrList ends a message about an unknown name with the nearest known one, or else with all of them.
func SuggestOrList(name string, known []string) phrase.Text {
	if suggestion := phrase.Suggest(name, known); suggestion != (phrase.Text{}) {
		return suggestion
	}
	return phrase.Format("formula.it_has", phrase.Args{"Names": strings.Join(known, ", ")})
}

// operand names a part of a formula in a fault. It is a function so that a sound formula costs no wording.
type operand func() phrase.Text

func called(id phrase.ID) operand {
	return func() phrase.Text { return phrase.New(id) }
}

func firstArgumentOf(function string) operand {
	return func() phrase.Text { return phrase.Format("formula.first_argument", phrase.Args{"Function": function}) }
}

func variableOf(rule, variable string) operand {
	return func() phrase.Text {
		return phrase.Format("formula.variable_of", phrase.Args{"Rule": rule, "Variable": variable})
	}
}

func bodyOf(loop string) operand {
	return func() phrase.Text { return phrase.Format("formula.loop_body", phrase.Args{"Loop": loop}) }
}

func whatFollows(symbol string) operand {
	return func() phrase.Text { return phrase.Format("formula.what_follows", phrase.Args{"Operator": symbol}) }
}

func eachSideOf(symbol string) operand {
	return func() phrase.Text { return phrase.Format("formula.each_side", phrase.Args{"Operator": symbol}) }
}

// Alternatives joins phrases with "or".
func Alternatives(texts []phrase.Text) phrase.Text {
	return phrase.Collect(func(l phrase.Language) string {
		return phrase.Join(texts, " "+l.Say("operator.or")+" ").In(l)
	})
}
