package policy

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/parse"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
)

// plainTypes are the types that an attribute may have, by name.
func plainTypes() map[string]*formula.Type {
	return map[string]*formula.Type{
		"number":  formula.NumberType,
		"boolean": formula.BoolType,
		"date":    formula.DateType,
		"text":    formula.TextType,
	}
}

// constantTypes are those whose values can be written in the file.
func constantTypes(v *facts.Vocabulary) map[string]*formula.Type {
	types := plainTypes()
	types["window"] = formula.WindowType
	types["role"] = v.Role
	types["status"] = v.Status
	types["mode"] = v.Mode
	return types
}

// recordTypes are the types of the records, by name. A variable with one of these names has that type.
func recordTypes(v *facts.Vocabulary) map[string]*formula.Type {
	types := map[string]*formula.Type{
		"person":  v.Person,
		"body":    v.Body,
		"meeting": v.Meeting,
		"term":    v.Term,
		"expense": v.Expense,
		"quote":   v.Quote,
	}
	if v.Grant != nil { // a policy that declares none may use the name for anything
		types["grant"] = v.Grant
	}
	return types
}

// unknownType returns the error for a name that is not among the types, with a suggestion.
func unknownType(what, name string, types map[string]*formula.Type) error {
	names := slices.Sorted(maps.Keys(types))
	return formula.OneOf(what, names).Admit(formula.Text(name))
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
		it.fail(phrase.Of(unknownType("type", name, types)))
		return formula.FaultyType
	}
	return types[name]
}

var (
	looksLikeDate   = regexp.MustCompile(`^\d{4}-\d+-\d+$`)
	looksLikeNumber = regexp.MustCompile(`^[-+.]?\d`)
)

// inferType finds a constant's type from the way it is written.
func (it item) inferType() *formula.Type {
	switch {
	case !it.present():
		it.fail(phrase.Compose("policy.no_value", nil, phrase.Parts{"Item": it.label()}))
		return formula.FaultyType
	case !it.is(yaml.ScalarNode) && len(it.node.Content) == 0:
		it.fail(phrase.New("policy.empty_untyped"))
		return formula.FaultyType
	case it.is(yaml.SequenceNode):
		return formula.ListOf(it.list()[0].inferType())
	case it.is(yaml.MappingNode):
		return formula.TableOf(it.entries()[0].value.inferType())
	}
	text := it.node.Value
	switch {
	case it.node.Style != 0: // quoted, or a block of text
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
	faultCount := len(it.doc.faults)
	var v formula.Value
	switch t.Kind {
	case formula.KindList:
		list := formula.List{}
		for _, member := range it.list() {
			list = append(list, member.requiredConstant(t.Item))
		}
		v = list
	case formula.KindTable:
		table := formula.Table{}
		for _, e := range it.entries() {
			table[e.key.text()] = e.value.requiredConstant(t.Item)
		}
		v = table
	default:
		scalar, err := parseScalar(it.line(), t)
		if err != nil && !it.doc.failedSince(faultCount) {
			it.fail(phrase.Of(err))
		}
		v = scalar
	}
	if it.doc.failedSince(faultCount) {
		return nil
	}
	return v
}

// requiredConstant is constant for a value that must be there, such as an item of a list. It also
// catches two mistakes with commas: one inside a number, and a list written without its brackets.
func (it item) requiredConstant(t *formula.Type) formula.Value {
	unquoted := it.is(yaml.ScalarNode) && it.node.Style == 0
	if !it.present() {
		it.fail(phrase.Compose("policy.comma_in_number", nil, phrase.Parts{"Item": it.label()}))
	} else if t.Kind == formula.KindText && unquoted && strings.Contains(it.node.Value, ",") {
		it.fail(phrase.Format("policy.bare_list", phrase.Args{"Items": it.node.Value}))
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
		return parse.Date(text)
	case formula.KindWindow:
		return parseWindow(text)
	}
	return formula.Text(text), t.Admit(formula.Text(text))
}

// parseWindow reads "from..to", or a period such as 2023.
func parseWindow(text string) (civil.Window, error) {
	from, to, isRange := strings.Cut(text, "..")
	if !isRange {
		return parse.Period(text)
	}
	w, err := parseDays(strings.TrimSpace(from), strings.TrimSpace(to))
	if err == nil && w.Days() == 0 {
		return w, phrase.FormatError("policy.reversed_window", phrase.Args{"Window": text})
	}
	return w, err
}

// parseDays reads a window's two days. One with no last day is open.
func parseDays(from, to string) (w civil.Window, err error) {
	w.From, err = parse.Date(from)
	if err != nil || to == "" {
		return civil.Window{From: w.From, To: civil.Latest}, err
	}
	w.To, err = parse.Date(to)
	return w, err
}
