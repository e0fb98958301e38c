package formula

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Value is an exact.Number, a civil.Date, a civil.Window, a Bool, a Text, a List, a Table or an
// Object. Compile has checked which of them each part of a formula yields, so evaluation asserts the
// type without testing it.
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

// As returns a value as the type that Compile found for it. It panics on any other type.
func As[T Value](v Value) T { return v.(T) }

// Int returns a count as a number.
func Int(n int) Value { return exact.Int(int64(n)) }

// Strings returns a list of texts as strings.
func Strings(v Value) []string {
	items := As[List](v)
	words := make([]string, len(items))
	for i, item := range items {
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

// weight returns the number of steps that it takes to visit every part of a value. That can be far
// more than it took to build it, since a list may hold the same long list many times. It stops
// counting at limit.
func weight(v Value, limit int) int {
	total := 1
	switch v := v.(type) {
	case exact.Number:
		total += v.BitLen() / wordBits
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

// wholeNumber returns v as an int, or a Failure unless it is a whole number from low to high. The
// message calls the number what.
func wholeNumber(v Value, what phrase.ID, low, high int) (int, error) {
	n, ok := As[exact.Number](v).Int64()
	if !ok || n < int64(low) || n > int64(high) {
		return 0, Fail(phrase.Compose("formula.not_whole",
			phrase.Args{"Low": strconv.Itoa(low), "High": strconv.Itoa(high), "Value": Show(v)},
			phrase.Parts{"What": phrase.New(what)},
		))
	}
	return int(n), nil
}

// Year returns v as a calendar year, or a Failure if it is not one.
func Year(v Value) (int, error) { return wholeNumber(v, phrase.ID("formula.number.year"), 1900, 9999) }
