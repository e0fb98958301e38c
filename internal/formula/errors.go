package formula

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
)

// Fact names something that nobody has recorded.
type Fact struct {
	Key         string
	Description phrase.Text
}

// Missing is the outcome of a formula that needs facts that are not recorded. It travels as an error,
// but nothing has gone wrong, and it is dropped where the result is the same whatever the facts turn
// out to be: 0 * x is 0 even if x is missing.
type Missing []Fact

// Lacks returns the outcome of reading one missing fact.
func Lacks(key string, description phrase.Text) error { return Missing{{key, description}} }

// Keys lists the facts' keys.
func (m Missing) Keys() []string {
	keys := make([]string, len(m))
	for i, fact := range m {
		keys[i] = fact.Key
	}
	return keys
}

func (m Missing) Error() string { return "missing: " + strings.Join(m.Keys(), ", ") }

// Failure is a formula that has no value for these facts, as with a division by zero.
type Failure struct {
	Message phrase.Text
	// Where names the rule that failed. It is empty until the host fills it in.
	Where phrase.Text
}

// Fail returns a Failure.
func Fail(message phrase.Text) error { return &Failure{Message: message} }

func (f *Failure) Error() string { return f.Text().In(phrase.English) }

// Text says where the formula failed, and why.
func (f *Failure) Text() phrase.Text {
	if f.Where == (phrase.Text{}) {
		return f.Message
	}
	return f.Where.Plus(": ", f.Message)
}

// MissingOf returns the facts that an outcome waits for; nil if it is not Missing.
func MissingOf(err error) Missing {
	if err == nil {
		return nil
	}
	missing, _ := errors.AsType[Missing](err)
	return missing
}

// Fatal reports whether an error ends the whole run: it is neither Missing nor a Failure.
func Fatal(err error) bool {
	if err == nil || MissingOf(err) != nil {
		return false
	}
	_, isFailure := errors.AsType[*Failure](err)
	return !isFailure
}

// Join merges the errors of two operands. A fatal error wins over any other. Missing facts are
// gathered, so that all are named at once, and they win over a Failure, which may go away when the
// facts arrive. Of two Failures, the first is kept.
func Join(a, b error) error {
	switch {
	case b == nil || Fatal(a):
		return a
	case a == nil || Fatal(b):
		return b
	}

	more := MissingOf(b)
	if more == nil {
		return a
	}
	all := slices.Clip(MissingOf(a)) // so that append never writes into the array of a
	for _, fact := range more {
		if !slices.ContainsFunc(all, func(f Fact) bool { return f.Key == fact.Key }) {
			all = append(all, fact)
		}
	}
	return all
}

// Fault is a mistake in a formula's text.
type Fault struct {
	// Offset counts characters from the start of the formula.
	Offset  int
	Message phrase.Text
}

// Faults are all the mistakes found in a formula.
type Faults []Fault

func (f Faults) Error() string { return f.Text().In(phrase.English) }

// Text writes each fault with its place.
func (f Faults) Text() phrase.Text {
	parts := make([]phrase.Text, len(f))
	for i, fault := range f {
		parts[i] = phrase.Compose("formula.at_character",
			phrase.Args{"Place": strconv.Itoa(fault.Offset + 1)},
			phrase.Parts{"Fault": fault.Message},
		)
	}
	return phrase.Join(parts, "; ")
}
