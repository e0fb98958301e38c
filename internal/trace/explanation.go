package trace

import (
	"slices"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

const (
	// exactBits bounds the fractions that are written out in full.
	exactBits = 1 << 14
	// listedItems bounds the items of a list that are written out.
	listedItems = 2000
)

// Writer turns the steps that lines rest on into an Explanation. The zero value is ready.
type Writer struct {
	Explanation payoutv1.Explanation
	// Notices are those of the steps written, each once.
	Notices []Notice
	// Size is roughly the bytes written.
	Size int

	places  map[*Step]int32
	noticed map[Notice]bool
}

// Line adds a line with the steps that it rests on.
func (w *Writer) Line(id string, last *Step) {
	if w.places == nil {
		w.places = map[*Step]int32{}
	}
	w.Explanation.Lines = append(w.Explanation.Lines, &payoutv1.ExplainedLine{Line: id, Step: w.step(last)})
}

// Shown returns a step as it stands beside a line.
func (w *Writer) Shown(s *Step) *payoutv1.ShownValue {
	return &payoutv1.ShownValue{Name: s.Name, Title: s.Title.Proto(), Value: w.value(s.Value)}
}

// Notice adds a notice unless it is there.
func (w *Writer) Notice(n Notice) {
	if w.noticed == nil {
		w.noticed = map[Notice]bool{}
	}
	if !w.noticed[n] {
		w.noticed[n], w.Notices = true, append(w.Notices, n)
	}
}

// MaxSize bounds an explanation, in bytes. Past it a Writer adds no more steps.
const MaxSize = 48 << 20

func (w *Writer) step(s *Step) int32 {
	if place, done := w.places[s]; done || w.Size > MaxSize {
		return place
	}
	out := &payoutv1.Step{
		Kind: s.Kind, Name: s.Name, Clause: s.Clause, Title: s.Title.Proto(), Subject: s.Subject,
		Formula: s.Formula, Note: s.Note.Proto(), Inputs: w.inputs(s), About: s.About, Entries: s.Entries,
	}
	if missing := formula.MissingOf(s.Err); missing != nil {
		out.Missing = missing.Keys()
	} else if s.Err != nil {
		out.Note = phrase.Format("step.no_value", phrase.Args{"Reason": s.Err.Error()}).Proto()
	} else {
		out.Value = w.value(s.Value)
	}
	if s.Calculation != nil {
		if text := s.Calculation.String(); text != s.Formula && (s.Err != nil || text != formula.Show(s.Value)) {
			out.Calculation = text
		}
	}
	for _, d := range s.Details {
		out.Details = append(out.Details, &payoutv1.Detail{Name: d.Name, Value: w.value(d.Value)})
	}
	for _, n := range s.Notices {
		w.Notice(n)
	}
	w.Size += len(s.Name) + len(s.Subject) + len(s.Title.En) + len(s.Title.Ru) + len(s.Note.En) + len(s.Note.Ru) +
		len(s.Formula) + len(out.GetCalculation()) + 40*(len(out.GetMissing())+len(s.Entries))
	w.places[s] = int32(len(w.Explanation.GetSteps()))
	w.Explanation.Steps = append(w.Explanation.Steps, out)
	return w.places[s]
}

func (w *Writer) inputs(s *Step) []int32 {
	const fewInputs = 32
	var places []int32
	var seen map[int32]bool
	if len(s.Inputs) > fewInputs {
		seen = map[int32]bool{}
	}
	for _, input := range s.Inputs {
		place := w.step(input)
		if seen[place] || seen == nil && slices.Contains(places, place) {
			continue
		}
		if places = append(places, place); seen != nil {
			seen[place] = true
		}
	}
	return places
}

// Money is an amount, which shows both its decimals.
type Money struct{ exact.Number }

func (m Money) String() string { return m.Fixed(2) }

func (w *Writer) value(v formula.Value) *payoutv1.Value {
	out := &payoutv1.Value{Type: payoutv1.ValueType_VALUE_TYPE_TEXT}
	switch v := v.(type) {
	case Money:
		out.Type, out.Text = payoutv1.ValueType_VALUE_TYPE_NUMBER, v.String()
	case exact.Number:
		text, full := v.Approximate(wire.ReadingPlaces)
		if out.Type, out.Text = payoutv1.ValueType_VALUE_TYPE_NUMBER, text; !full && v.BitLen() <= exactBits {
			out.Exact = v.String()
		}
	case formula.Bool:
		out.Type, out.Text = payoutv1.ValueType_VALUE_TYPE_BOOLEAN, v.String()
	case civil.Date:
		out.Type, out.Text = payoutv1.ValueType_VALUE_TYPE_DATE, v.String()
	case formula.List:
		out.Type, out.Text = payoutv1.ValueType_VALUE_TYPE_LIST, formula.Int(len(v)).String()
		for _, item := range v[:min(len(v), listedItems)] {
			label := Label(item)
			out.Items, w.Size = append(out.Items, label), w.Size+len(label)
		}
	default:
		out.Text = Label(v)
	}
	w.Size += len(out.GetText()) + len(out.GetExact())
	return out
}
