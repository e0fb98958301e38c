package formula

import (
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
)

// Kind is a family of types.
type Kind int

// The kinds.
const (
	// KindFaulty is the kind of a formula with a fault. It is accepted wherever any type is wanted, so
	// that one mistake gives one message.
	KindFaulty Kind = iota
	KindNumber
	KindBool
	KindDate
	KindWindow
	KindText
	KindList
	KindTable
	KindObject
	// kindGeneric is a type parameter: it stands for any one type in a function's signature, and for
	// the items of the empty list.
	kindGeneric
)

// Type is what a formula yields.
type Type struct {
	Kind Kind
	// Name is the type in a few words, such as "number" or "status".
	Name string
	// Item is the type of a list's or a table's items.
	Item *Type
	// Words, if any, are all that a text of this type may be.
	Words []string
	// Fields are the types of the fields of an object, a date or a window.
	Fields map[string]*Type

	// attribute names the attribute whose values Words are, if any.
	attribute string
	// alternatives are the types that Common made this one of.
	alternatives []*Type
}

// The plain types.
var (
	FaultyType = &Type{Name: "faulty formula"}
	NumberType = &Type{Kind: KindNumber, Name: "number"}
	BoolType   = &Type{Kind: KindBool, Name: "boolean"}
	TextType   = &Type{Kind: KindText, Name: "text"}
	DateType   = &Type{Kind: KindDate, Name: "date", Fields: map[string]*Type{
		"year":    NumberType,
		"month":   NumberType,
		"day":     NumberType,
		"weekday": NumberType,
	}}
	WindowType = &Type{Kind: KindWindow, Name: "window", Fields: map[string]*Type{
		"from": DateType,
		"to":   DateType,
		"days": NumberType,
		"year": NumberType,
		"open": BoolType,
	}}

	genericType = &Type{Kind: kindGeneric, Name: "item"}
)

// ListOf returns the type of a list.
func ListOf(item *Type) *Type {
	return &Type{Kind: KindList, Name: "list of " + item.Name, Item: item}
}

// TableOf returns the type of a table.
func TableOf(item *Type) *Type {
	return &Type{Kind: KindTable, Name: "table of " + item.Name, Item: item}
}

// OneOf returns the type of a text that is one of some words, so that a misspelt one is caught.
func OneOf(name string, words []string) *Type {
	return &Type{Kind: KindText, Name: name, Words: append([]string{}, words...)}
}

// ValuesOf is OneOf for the values of an attribute.
func ValuesOf(attribute string, words []string) *Type {
	t := OneOf("value of "+attribute, words)
	t.attribute = attribute
	return t
}

// Common returns the type that holds values of both types, or nil.
func Common(a, b *Type) *Type {
	switch {
	case a == b || b.Kind == kindGeneric || a.Kind == KindFaulty:
		return a
	case a.Kind == kindGeneric || b.Kind == KindFaulty:
		return b
	case a.Kind != b.Kind || a.Kind == KindObject:
		return nil
	case a.Kind == KindText && (a.Name != b.Name || a.Words == nil):
		return TextType
	case a.Item == nil:
		return a
	}

	item := Common(a.Item, b.Item)
	if item == nil {
		return nil
	}
	common := TableOf(item)
	if a.Kind == KindList {
		common = ListOf(item)
	}
	common.alternatives = []*Type{a, b}
	return common
}

// Admit returns an error for a text in v that is not among the type's words.
func (t *Type) Admit(v Value) error {
	switch v := v.(type) {
	case Text:
		if t.Words == nil || slices.Contains(t.Words, string(v)) {
			return nil
		}
		hint := phrase.Suggest(string(v), t.Words)
		if hint == (phrase.Text{}) && len(t.Words) > 0 {
			hint = phrase.Format("formula.there_are", phrase.Args{"Words": strings.Join(t.Words, ", ")})
		}
		return Fail(phrase.Compose("formula.no_word",
			phrase.Args{"Word": string(v)},
			phrase.Parts{"Kind": t.Noun(), "Hint": hint},
		))
	case List:
		for _, item := range v {
			if err := t.itemOrSelf().Admit(item); err != nil {
				return err
			}
		}
	}
	return nil
}

func (t *Type) itemOrSelf() *Type {
	if t.Item != nil {
		return t.Item
	}
	return t
}

// nesting returns how many lists and tables deep the type is.
func (t *Type) nesting() (depth int) {
	for ; t.Item != nil; t = t.Item {
		depth++
	}
	return depth
}

// ordered reports whether values of the type can be put in order.
func (t *Type) ordered() bool {
	return t.Kind == KindNumber || t.Kind == KindDate || t.Kind == KindText || t.Kind == KindFaulty
}

// substitute returns t with the generic type replaced.
func (t *Type) substitute(with *Type) *Type {
	switch t.Kind {
	case kindGeneric:
		return with
	case KindList:
		return ListOf(t.Item.substitute(with))
	case KindTable:
		return TableOf(t.Item.substitute(with))
	}
	return t
}

// infer returns the part of got that stands where t has the generic type, or nil.
func (t *Type) infer(got *Type) *Type {
	switch {
	case t.Kind == kindGeneric:
		return got
	case t.Item != nil && got.Item != nil:
		return t.Item.infer(got.Item)
	}
	return nil
}

// concrete returns a type for the items of an empty list. There are none, so any type will do.
func concrete(t *Type) *Type {
	if t.Kind == kindGeneric {
		return NumberType
	}
	return t
}
