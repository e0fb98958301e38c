// Package trace records the steps of a calculation as it runs, so that an amount and its explanation
// cannot disagree.
//
// Start with [Step] and [Trace], in trace.go. While the engine works out a step, every step that it uses
// becomes one of its inputs, so the steps form a graph with the facts at the bottom. A [Writer]
// (explanation.go) then flattens that graph into the API's Explanation, and [Narrow] cuts an Explanation
// down to some of its lines.
//
// This package has nothing to do with OpenTelemetry's traces, which are in package telemetry.
package trace

import (
	"fmt"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Step is one rule applied or one fact read.
type Step struct {
	Kind payoutv1.StepKind
	// Name is the rule's name in the policy, or the fact's key.
	Name    string
	Clause  string
	Title   phrase.Text
	Subject Subject
	Note    phrase.Text

	// Formula is the text in the policy, and Calculation is that text with values in place of names.
	Formula     string
	Calculation fmt.Stringer
	// Value is the outcome. It means nothing if Err is set, as it is when a fact is missing.
	Value formula.Value
	Err   error
	// Inputs are the steps that it used, in the order of use. One may be there more than once.
	Inputs []*Step

	Details []Detail
	// About and Entries are a fact's subject and records as separate fields, for reports to lay out.
	About   *payoutv1.About
	Entries []*payoutv1.FactEntry
	// Notices go on the statement if one of its lines depends on the step.
	Notices []Notice
	// Shown steps are printed beside the lines that use them.
	Shown bool

	// lastUsedBy is the step that most recently took this one as an input.
	lastUsedBy *Step
}

// Detail is a further value that a step shows, such as an amount before rounding.
type Detail struct {
	Name  string
	Value formula.Value
}

// Notice is something that a statement's reader should know.
type Notice struct {
	Kind   payoutv1.NoticeKind
	Clause string
	Text   phrase.Text
	// Component is set on a notice that belongs in that component's draft resolution.
	Component string
}

// Proto returns the notice for the API.
func (n Notice) Proto() *payoutv1.Notice {
	return &payoutv1.Notice{Kind: n.Kind, Clause: n.Clause, Text: n.Text.Proto(), Component: n.Component}
}

// Detail adds a detail to the step.
func (s *Step) Detail(name string, v formula.Value) {
	s.Details = append(s.Details, Detail{Name: name, Value: v})
}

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
	// A loop uses the same steps over and over. This check is cheap and drops most of the repeats; the
	// Writer drops the rest.
	if t.current != nil && s.lastUsedBy != t.current {
		s.lastUsedBy = t.current
		t.current.Inputs = append(t.current.Inputs, s)
	}
	return s.Value, s.Err
}

// Clause returns the clause of the current step, if there is one.
func (t *Trace) Clause() string {
	if t.current == nil {
		return ""
	}
	return t.current.Clause
}

// Within runs work with a step as the current one.
func (t *Trace) Within(s *Step, work func()) {
	outer := t.current
	t.current = s
	work()
	t.current = outer
}
