package policy

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
)

func plainTypes() map[string]*formula.Type {
	return map[string]*formula.Type{
		"number": formula.NumberType, "boolean": formula.BoolType, "date": formula.DateType, "text": formula.TextType,
	}
}

// constantTypes are those whose values can be written in the file.
func constantTypes(v *facts.Vocabulary) map[string]*formula.Type {
	types := plainTypes()
	types["window"], types["role"], types["status"], types["mode"] = formula.WindowType, v.Role, v.Status, v.Mode
	return types
}

// recordTypes are also the types of the variables of the same names.
func recordTypes(v *facts.Vocabulary) map[string]*formula.Type {
	return map[string]*formula.Type{"person": v.Person, "body": v.Body, "meeting": v.Meeting, "term": v.Term, "expense": v.Expense, "quote": v.Quote}
}

// typeName reads "number", "list of status" and the like.
func (it item) typeName(types map[string]*formula.Type) *formula.Type {
	return it.namedType(it.line(), types)
}

func (it item) namedType(name string, types map[string]*formula.Type) *formula.Type {
	if rest, ok := strings.CutPrefix(name, "list of "); ok {
		return formula.ListOf(it.namedType(rest, types))
	}
	if rest, ok := strings.CutPrefix(name, "table of "); ok {
		return formula.TableOf(it.namedType(rest, types))
	}
	if types[name] == nil {
		it.fail("%v", formula.OneOf("type", slices.Sorted(maps.Keys(types))).Admit(formula.Text(name)))
		return formula.FaultyType
	}
	return types[name]
}

var (
	looksLikeDate   = regexp.MustCompile(`^\d{4}-\d+-\d+$`)
	looksLikeNumber = regexp.MustCompile(`^[-+.]?\d`)
)

// guessType finds a constant's type from the way it is written.
func (it item) guessType() *formula.Type {
	switch {
	case !it.present():
		it.fail("%s has no value", it.path)
		return formula.FaultyType
	case !it.is(yaml.ScalarNode) && len(it.node.Content) == 0:
		it.fail(`an empty list or table needs a "type", such as "list of text"`)
		return formula.FaultyType
	case it.is(yaml.SequenceNode):
		return formula.ListOf(it.list()[0].guessType())
	case it.is(yaml.MappingNode):
		return formula.TableOf(it.entries()[0].value.guessType())
	}
	switch text := it.node.Value; {
	case it.node.Style != 0:
		return formula.TextType
	case slices.Contains([]string{"true", "false", "yes", "no"}, strings.ToLower(text)):
		return formula.BoolType
	case looksLikeDate.MatchString(text):
		return formula.DateType
	case strings.Contains(text, ".."):
		return formula.WindowType
	case looksLikeNumber.MatchString(text):
		return formula.NumberType
	}
	return formula.TextType
}

// constant reads a value of a type; nil if it is absent or faulty.
func (it item) constant(t *formula.Type) formula.Value {
	if !it.present() || t.Kind == formula.KindFaulty {
		return nil
	}
	before := len(it.d.faults)
	var v formula.Value
	switch t.Kind {
	case formula.KindList:
		list := formula.List{}
		for _, member := range it.list() {
			list = append(list, member.member(t.Item))
		}
		v = list
	case formula.KindTable:
		table := formula.Table{}
		for _, e := range it.entries() {
			table[e.key.text()] = e.value.member(t.Item)
		}
		v = table
	default:
		var err error
		if v, err = parseScalar(it.line(), t); err != nil && len(it.d.faults) == before {
			it.fail("%v", err)
		}
	}
	if len(it.d.faults) > before || len(it.d.faults) == maxFaults {
		return nil
	}
	return v
}

func (it item) member(t *formula.Type) formula.Value {
	if !it.present() {
		it.fail("%s has no value; inside { } or [ ], write numbers without commas", it.path)
	} else if t.Kind == formula.KindText && it.is(yaml.ScalarNode) && it.node.Style == 0 && strings.Contains(it.node.Value, ",") {
		it.fail("write a list in brackets: [%s]", it.node.Value)
	}
	return it.constant(t)
}

func parseScalar(text string, t *formula.Type) (formula.Value, error) {
	switch t.Kind {
	case formula.KindNumber:
		return formula.ParseNumber(text)
	case formula.KindBool:
		return facts.ParseBool(text)
	case formula.KindDate:
		return civil.Parse(text)
	case formula.KindWindow:
		from, to, dotted := strings.Cut(text, "..")
		if !dotted {
			return civil.ParsePeriod(text)
		}
		w, err := civil.ParseWindow(strings.TrimSpace(from), strings.TrimSpace(to))
		if err == nil && w.Days() == 0 {
			err = fmt.Errorf("%s ends before it starts", text)
		}
		return w, err
	}
	return formula.Text(text), t.Admit(formula.Text(text))
}

func (it item) titleOr(name string) phrase.Text {
	if title := it.phrase(); title != (phrase.Text{}) {
		return title
	}
	return phrase.Verbatim(name)
}
