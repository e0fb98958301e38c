package trace

import (
	"slices"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// MaxSize bounds an explanation, in bytes. Past it a Writer adds no more steps, so its caller has to
// check Size and discard what was written.
const MaxSize = 48 << 20

// Writer turns lines and the steps that they depend on into an Explanation. There, each step appears
// once, after its inputs, and refers to them by their indexes. The zero value is ready.
type Writer struct {
	Explanation payoutv1.Explanation
	// Notices are those of the steps written, each once.
	Notices []Notice
	// Size is roughly the bytes written.
	Size int

	// indexes has the position in Explanation.Steps of each step that has been written.
	indexes map[*Step]int32
	// partIndexes has the same for Explanation.SubjectParts.
	partIndexes map[Part]int32
	seenNotices map[Notice]bool
}

// Line adds a line, given the step that has its amount.
func (w *Writer) Line(id string, amount *Step) {
	if w.indexes == nil {
		w.indexes = map[*Step]int32{}
		w.partIndexes = map[Part]int32{}
	}
	line := &payoutv1.ExplainedLine{Line: id, Step: w.writeStep(amount)}
	w.Explanation.Lines = append(w.Explanation.Lines, line)
}

// Shown returns a step in the short form that is printed beside a line.
func (w *Writer) Shown(s *Step) *payoutv1.ShownValue {
	return &payoutv1.ShownValue{Name: s.Name, Title: s.Title.Proto(), Value: w.value(s.Value)}
}

// Notice adds a notice unless it is there.
func (w *Writer) Notice(n Notice) {
	if w.seenNotices[n] {
		return
	}
	if w.seenNotices == nil {
		w.seenNotices = map[Notice]bool{}
	}
	w.seenNotices[n] = true
	w.Notices = append(w.Notices, n)
}

// writeStep adds a step after its inputs, unless it is there already, and returns its index.
func (w *Writer) writeStep(s *Step) int32 {
	if index, written := w.indexes[s]; written || w.Size > MaxSize {
		return index
	}

	inputs := w.writeInputs(s)
	out := &payoutv1.Step{
		Kind:         s.Kind,
		Name:         s.Name,
		Clause:       s.Clause,
		Title:        s.Title.Proto(),
		Subject:      s.Subject.String(),
		SubjectParts: w.writeSubject(s.Subject),
		Formula:      s.Formula,
		Calculation:  calculationText(s),
		Note:         s.Note.Proto(),
		Inputs:       inputs,
		About:        s.About,
		Entries:      s.Entries,
	}
	missing := formula.MissingOf(s.Err)
	switch {
	case missing != nil:
		out.Missing = missing.Keys()
	case s.Err != nil:
		out.Note = phrase.Compose("step.no_value", nil, phrase.Parts{"Reason": phrase.Of(s.Err)}).Proto()
	default:
		out.Value = w.value(s.Value)
	}
	for _, detail := range s.Details {
		out.Details = append(out.Details, &payoutv1.Detail{Name: detail.Name, Value: w.value(detail.Value)})
	}
	for _, notice := range s.Notices {
		w.Notice(notice)
	}
	w.Size += sizeWithoutValues(s, out)

	index := int32(len(w.Explanation.GetSteps()))
	w.indexes[s] = index
	w.Explanation.Steps = append(w.Explanation.Steps, out)
	return index
}

// writeInputs adds a step's inputs, and returns their indexes without repeats.
func (w *Writer) writeInputs(s *Step) []int32 {
	// Most steps have few inputs, and for those a search of the slice is quicker than a map.
	const fewInputs = 32
	var seen map[int32]bool
	if len(s.Inputs) > fewInputs {
		seen = map[int32]bool{}
	}

	var indexes []int32
	for _, input := range s.Inputs {
		index := w.writeStep(input)
		var repeated bool
		if seen == nil {
			repeated = slices.Contains(indexes, index)
		} else {
			repeated = seen[index]
			seen[index] = true
		}
		if !repeated {
			indexes = append(indexes, index)
		}
	}
	return indexes
}

// calculationText returns a step's calculation, or nothing if that would repeat its formula or its value.
func calculationText(s *Step) string {
	if s.Calculation == nil {
		return ""
	}
	text := s.Calculation.String()
	if text == s.Formula || s.Err == nil && text == formula.Show(s.Value) {
		return ""
	}
	return text
}

// value returns a value for the API, and counts it in Size.
func (w *Writer) value(v formula.Value) *payoutv1.Value {
	out := valueProto(v)
	w.Size += len(out.GetText()) + len(out.GetExact())
	for _, item := range out.GetItems() {
		w.Size += len(item)
	}
	return out
}

// sizeWithoutValues estimates the bytes of a written step, apart from those that Writer.value counts.
func sizeWithoutValues(s *Step, out *payoutv1.Step) int {
	const bytesPerEntry = 40
	size := len(s.Name) + len(out.GetSubject()) + len(s.Formula) + len(out.GetCalculation())
	size += len(s.Title.En) + len(s.Title.Ru) + len(s.Note.En) + len(s.Note.Ru)
	return size + bytesPerEntry*(len(out.GetMissing())+len(s.Entries))
}
