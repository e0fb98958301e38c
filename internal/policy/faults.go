package policy

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
)

// Position is a place in a policy file. Both numbers count from 1.
type Position struct{ Line, Column int }

// Compare orders positions as they come in the file.
func (p Position) Compare(other Position) int {
	return cmp.Or(cmp.Compare(p.Line, other.Line), cmp.Compare(p.Column, other.Column))
}

// Fault is a mistake in a policy file.
type Fault struct {
	File string
	Position
	Message phrase.Text
}

func (f Fault) String() string { return f.Text().In(phrase.English) }

// Text writes the place, in the form that editors follow, and the message.
func (f Fault) Text() phrase.Text {
	return phrase.Verbatim(fmt.Sprintf("%s:%d:%d", f.File, f.Line, f.Column)).Plus(": ", f.Message)
}

// Faults are all the mistakes in a policy file, in the file's order.
type Faults []Fault

func (f Faults) Error() string { return f.Text().In(phrase.English) }

// Text writes each fault on a line of its own.
func (f Faults) Text() phrase.Text { return phrase.Join(lists.Map(f, Fault.Text), "\n") }

// sorted puts the faults in the file's order, and drops one that repeats the one before it.
func (f Faults) sorted() Faults {
	slices.SortStableFunc(f, func(a, b Fault) int { return a.Compare(b.Position) })
	return slices.Compact(f)
}
