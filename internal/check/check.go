// Package check parses the fields of a request and gathers their faults. A handler declares a [Fields], calls
// one of its methods for each field, and returns [Fields.Err], so that the caller learns of all faults at once.
// page.go does the same for page sizes and tokens.
package check

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/parse"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/wire"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Limits on text, in characters.
const (
	MaxID         = 128
	MaxText       = 1000
	MaxAttributes = 50
)

var namePattern = regexp.MustCompile(`^[a-z][a-z0-9_]{0,63}$`)

// Fields checks one message. The zero value is ready for a request's own fields.
type Fields struct {
	// Prefix is the message's place in the request, such as "put.terms[2].".
	Prefix string
	Faults fault.List
}

// Fail records a fault in a field.
func (f *Fields) Fail(field string, description phrase.Text) {
	f.Faults.Add(f.Prefix+field, description)
}

// Err returns INVALID_ARGUMENT with every fault found, or nil.
func (f *Fields) Err() error { return f.Faults.Err() }

// Required reports whether a value is given.
func (f *Fields) Required(field, value string) bool {
	if value == "" {
		f.Fail(field, phrase.New("field.required"))
	}
	return value != ""
}

// ID checks a required id: any short text on one line, without spaces around it.
func (f *Fields) ID(field, value string) {
	if f.Required(field, value) {
		f.OptionalID(field, value)
	}
}

// OptionalID checks an id that may be empty.
func (f *Fields) OptionalID(field, value string) {
	switch {
	case utf8.RuneCountInString(value) > MaxID:
		f.Fail(field, tooLong(MaxID))
	case strings.TrimSpace(value) != value || strings.ContainsFunc(value, unicode.IsControl):
		f.Fail(field, phrase.Format("field.untidy_id", phrase.Args{"Text": value}))
	}
}

// Text checks free text that may be empty.
func (f *Fields) Text(field, value string) {
	switch {
	case utf8.RuneCountInString(value) > MaxText:
		f.Fail(field, tooLong(MaxText))
	case strings.ContainsFunc(value, unicode.IsControl):
		f.Fail(field, phrase.New("field.control_character"))
	}
}

func tooLong(most int) phrase.Text {
	return phrase.Format("field.too_long", phrase.Args{"Most": strconv.Itoa(most)})
}

// Name checks a required name of the kind that policies use, such as "net_profit".
func (f *Fields) Name(field, value string) {
	if f.Required(field, value) && !namePattern.MatchString(value) {
		f.Fail(field, phrase.Format("field.not_name", phrase.Args{"Text": value}))
	}
}

// Attributes checks a record's attributes and drops the empty ones.
func (f *Fields) Attributes(attributes map[string]string) {
	if len(attributes) > MaxAttributes {
		f.Fail("attributes", phrase.Format("field.too_many", phrase.Args{"Most": strconv.Itoa(MaxAttributes)}))
		return
	}
	for _, name := range slices.Sorted(maps.Keys(attributes)) {
		value := attributes[name]
		f.Name("attributes."+name, name)
		f.Text("attributes."+name, value)
		if value == "" {
			delete(attributes, name)
		}
	}
}

// Date parses a required date.
func (f *Fields) Date(field, value string) civil.Date {
	f.Required(field, value)
	return f.OptionalDate(field, value)
}

// OptionalDate parses a date that may be empty.
func (f *Fields) OptionalDate(field, value string) civil.Date {
	if value == "" {
		return 0
	}
	date, err := parse.Date(value)
	if err != nil {
		f.Fail(field, phrase.Of(err))
	}
	return date
}

// Span parses the fields "from" and "to", where an empty "to" is open.
func (f *Fields) Span(from, to string) civil.Window {
	w := civil.Window{From: f.Date("from", from), To: f.OptionalDate("to", to)}
	if w.To == 0 {
		w.To = civil.Latest
	}
	if w.To < w.From {
		f.Fail("to", phrase.Format("field.before_start", phrase.Args{"To": to, "From": from}))
	}
	return w
}

// Window parses the fields "from" and "to", both required.
func (f *Fields) Window(from, to string) civil.Window {
	f.Required("to", to)
	return f.Span(from, to)
}

// Year checks a calendar year.
func (f *Fields) Year(field string, year int32) int {
	if year < 1900 || year > 9999 {
		f.Fail(field, phrase.New("field.not_year"))
	}
	return int(year)
}

// Range is the values that a number may take.
type Range int

// The ranges.
const (
	Signed Range = iota
	NotNegative
	Positive
)

// Number parses a required decimal and rewrites it in its shortest form, so that equal numbers are
// stored alike.
func (f *Fields) Number(field string, value *string, r Range) exact.Number {
	f.Required(field, *value)
	n, _ := f.OptionalNumber(field, value, r)
	return n
}

// OptionalNumber is Number for a decimal that may be empty.
func (f *Fields) OptionalNumber(field string, value *string, r Range) (n exact.Number, ok bool) {
	if *value == "" {
		return n, false
	}
	n, err := parse.Number(*value)
	switch {
	case err != nil:
		f.Fail(field, phrase.Of(err))
	case r == Positive && n.Sign() <= 0:
		f.Fail(field, phrase.Format("field.not_positive", phrase.Args{"Value": *value}))
	case r == NotNegative && n.Sign() < 0:
		f.Fail(field, phrase.Format("field.negative_value", phrase.Args{"Value": *value}))
	default:
		if mayHaveSpareZeros(*value) {
			*value = n.String()
		}
		return n, true
	}
	return n, false
}

// mayHaveSpareZeros reports whether a decimal starts with a zero or has one at the end of its fraction. Any
// other is already in its shortest form, and need not be formatted again.
func mayHaveSpareZeros(decimal string) bool {
	leading := strings.HasPrefix(strings.TrimPrefix(decimal, "-"), "0")
	trailing := strings.HasSuffix(decimal, "0") && strings.Contains(decimal, ".")
	return leading || trailing
}

// Money is OptionalNumber for an amount of pay, which is not negative. Once its unit is known, Decimals says
// whether it is too fine.
func (f *Fields) Money(field string, value *string) (n exact.Number, ok bool) {
	n, ok = f.OptionalNumber(field, value, NotNegative)
	if ok && n.Round(measure.MostDecimals).Cmp(n) != 0 {
		f.Fail(field, phrase.Format("field.too_many_decimals", phrase.Args{
			"Value": *value,
			"Most":  strconv.Itoa(measure.MostDecimals),
		}))
		return n, false
	}
	return n, ok
}

// Decimals refuses an amount that has more decimals than its currency. A count may have any.
func Decimals(amount exact.Number, unit measure.Unit) error {
	switch {
	case !unit.IsMoney() || amount.Round(unit.Decimals()).Cmp(amount) == 0:
		return nil
	case unit.Decimals() == measure.UsualDecimals:
		return phrase.FormatError("field.fine_money", phrase.Args{"Value": amount.String()})
	}
	return phrase.FormatError("field.finer_than_unit", phrase.Args{
		"Value": amount.String(),
		"Step":  unit.Step().String(),
		"Unit":  string(unit),
	})
}

// Enum checks that a required enum has one of its values.
func (f *Fields) Enum(field string, value protoreflect.Enum) {
	if wire.Word(value) == "" {
		words := strings.Join(wire.Words(value.Descriptor()), ", ")
		f.Fail(field, phrase.Format("field.not_one_of", phrase.Args{"Words": words}))
	}
}
