// Package trace records the steps of a calculation as it runs, so that an amount and its
// explanation cannot disagree.
package trace

import (
	"fmt"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Step is one rule applied or one fact read. It has a Value or an Err.
type Step struct {
	Kind                  payoutv1.StepKind
	Name, Clause, Subject string
	Title, Note           phrase.Text
	Formula               string
	Calculation           fmt.Stringer
	Value                 formula.Value
	Err                   error
	Details               []Detail
	// About and Entries are a fact's subject and records in parts, for reports to lay out.
	About   *payoutv1.About
	Entries []*payoutv1.FactEntry
	// Notices go on the statement if one of its lines rests on the step.
	Notices []Notice
	Inputs  []*Step
	// Shown steps are printed beside the lines that use them.
	Shown bool

	lastUser *Step
}

// Detail is a named part of a step.
type Detail struct {
	Name  string
	Value formula.Value
}

// Notice is something that a statement's reader should know.
type Notice struct {
	Kind   payoutv1.NoticeKind
	Clause string
	Text   phrase.Text
}

// Proto returns the notice for the API.
func (n Notice) Proto() *payoutv1.Notice {
	return &payoutv1.Notice{Kind: n.Kind, Clause: n.Clause, Text: n.Text.Proto()}
}

// Labelled is a value that has a fuller name for readers than its String.
type Labelled interface{ Label() string }

// Label returns a value's name for readers.
func Label(v formula.Value) string {
	switch v := v.(type) {
	case Labelled:
		return v.Label()
	case formula.Text:
		return string(v)
	}
	return formula.Show(v)
}

// Detail adds a part to the step.
func (s *Step) Detail(name string, v formula.Value) { s.Details = append(s.Details, Detail{name, v}) }

// Remark adds to the step's note.
func (s *Step) Remark(text phrase.Text) {
	if s.Note != (phrase.Text{}) {
		text = s.Note.Plus("; ", text)
	}
	s.Note = text
}

// Trace knows which step is being worked out. The zero value is ready.
type Trace struct{ current *Step }

// Use makes a step an input of the current one, and returns its outcome.
func (t *Trace) Use(s *Step) (formula.Value, error) {
	// A loop uses the same steps over and over; Explain drops the repeats that this lets through.
	if t.current != nil && s.lastUser != t.current {
		s.lastUser, t.current.Inputs = t.current, append(t.current.Inputs, s)
	}
	return s.Value, s.Err
}

// Within runs work with a step as the current one.
func (t *Trace) Within(s *Step, work func()) {
	outer := t.current
	t.current = s
	work()
	t.current = outer
}
