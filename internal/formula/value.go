// Package formula checks and evaluates formulas in CEL's syntax over exact fractions.
//
// CEL's parser reads the text. Checking and evaluation are done here, because a formula needs what
// CEL's runtime does not give: one exact number type, missing facts that are not errors, its values
// spliced into its text, and faults in an accountant's words.
package formula

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Value is an exact.Number, a civil.Date, a civil.Window, a Bool, a Text, a List, a Table or an
// Object. The checker has made sure which, so evaluation asserts types without looking.
type Value interface{ String() string }

// Bool is yes or no.
type Bool bool

func (b Bool) String() string { return strconv.FormatBool(bool(b)) }

// Text is a word or an id.
type Text string

func (t Text) String() string { return string(t) }

// List is values of one type.
type List []Value

func (l List) String() string {
	items := make([]string, len(l))
	for i, item := range l {
		items[i] = item.String()
	}
	return "[" + strings.Join(items, ", ") + "]"
}

// Table is values of one type, by key.
type Table map[string]Value

// Keys returns the table's keys in order.
func (t Table) Keys() []string { return slices.Sorted(maps.Keys(t)) }

func (t Table) String() string {
	items := t.Keys()
	for i, key := range items {
		items[i] += ": " + t[key].String()
	}
	return "{" + strings.Join(items, ", ") + "}"
}

// Object is a record of the host's, such as a person. Two objects are the same if they are ==.
type Object interface {
	Value
	// Field returns one of the fields that the object's type lists.
	Field(name string, period civil.Window) (Value, error)
}

// As returns a value as the type that the checker found for it.
func As[T Value](v Value) T { return v.(T) }

// Int returns a count as a number.
func Int(n int) Value { return exact.Int(int64(n)) }

// Strings returns a list of texts as strings.
func Strings(v Value) []string {
	words := make([]string, len(As[List](v)))
	for i, item := range As[List](v) {
		words[i] = item.String()
	}
	return words
}

// Equal reports whether two values of one type are the same.
func Equal(a, b Value) bool {
	switch a := a.(type) {
	case exact.Number:
		return a.Cmp(As[exact.Number](b)) == 0
	case List:
		return slices.EqualFunc(a, As[List](b), Equal)
	case Table:
		return maps.EqualFunc(a, As[Table](b), Equal)
	}
	return a == b
}

// compare orders two numbers, dates or texts.
func compare(a, b Value) int {
	switch a := a.(type) {
	case exact.Number:
		return a.Cmp(As[exact.Number](b))
	case civil.Date:
		return cmp.Compare(a, As[civil.Date](b))
	}
	return cmp.Compare(a.String(), b.String())
}

// weight is the work of walking a value, which nesting can make far greater than the work of
// building it. It stops counting at limit.
func weight(v Value, limit int) int {
	total := 1
	switch v := v.(type) {
	case exact.Number:
		total += v.BitLen() / 64
	case List:
		for i := 0; i < len(v) && total < limit; i++ {
			total += weight(v[i], limit-total)
		}
	case Table:
		for _, item := range v {
			if total < limit {
				total += weight(item, limit-total)
			}
		}
	}
	return total
}

// whole returns a number that has to be a whole one within bounds.
func whole(v Value, what string, low, high int) (int, error) {
	n, ok := As[exact.Number](v).Int64()
	if !ok || n < int64(low) || n > int64(high) {
		return 0, Fail("%s must be a whole number from %d to %d, not %s", what, low, high, Show(v))
	}
	return int(n), nil
}

// Year returns a number that has to be a calendar year.
func Year(v Value) (int, error) { return whole(v, "a year", 1900, 9999) }
