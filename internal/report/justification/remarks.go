package justification

import (
	"strings"

	"github.com/tantieme/tantieme/internal/lists"
)

// Remark is a paragraph under a step's title.
type Remark struct {
	Kind  RemarkKind
	Spans []Span
}

// RemarkKind says how a remark is set. On the page it is a list of CSS classes.
type RemarkKind string

// The kinds of remark.
const (
	// CalculationRemark is printed after an equals sign.
	CalculationRemark RemarkKind = "calculation"
	PlainRemark       RemarkKind = "plain"
	AppliedRemark     RemarkKind = "applied"
	MissingRemark     RemarkKind = "applied pending"
	InputsRemark      RemarkKind = "uses"
	NoteRemark        RemarkKind = "note"
	UnmetRemark       RemarkKind = "idle"
)

// Span is a piece of a remark: some text, or a reference to the step with a number.
type Span struct {
	Text   string
	Strong bool
	Step   int
}

// Remarks writes all that stands under a row's title.
func (d *Document) Remarks(row Row) []Remark {
	w := d.Words
	var remarks []Remark
	add := func(kind RemarkKind, label, text string) {
		if text != "" {
			remarks = append(remarks, Remark{kind, []Span{{Text: lists.JoinNonEmpty(": ", label, text)}}})
		}
	}

	add(CalculationRemark, "", row.Calculation)
	add(PlainRemark, w.Say("page.test"), row.Comparison)
	for _, condition := range row.Applied {
		label := ""
		if condition.Pending {
			label = w.Say("page.cannot_be_checked_yet")
		}
		add(AppliedRemark, label, lists.JoinNonEmpty(": ", condition.Title, condition.Calculation))
	}
	add(MissingRemark, w.Say("page.missing"), strings.Join(row.Missing, "; "))
	for _, term := range row.Terms {
		add(PlainRemark, "", term)
	}
	if len(row.Inputs) > 0 {
		remarks = append(remarks, d.inputsRemark(row.Inputs))
	}
	add(NoteRemark, "", strings.Join(row.Parts, "; "))
	add(NoteRemark, "", row.Note)
	if len(row.Unmet) > 0 || row.UnmetAsIn != 0 {
		remarks = append(remarks, d.unmetRemark(row))
	}
	return remarks
}

func (d *Document) inputsRemark(inputs []Input) Remark {
	var spans []Span
	before := d.Words.Say("page.inputs") + ": "
	for _, input := range inputs {
		spans = append(spans, Span{Text: before + input.Title})
		before = "; "
		if input.Value != "" {
			spans = append(spans, Span{Text: " "}, Span{Text: input.Value, Strong: true})
		}
		if input.Number != 0 {
			spans = append(spans, Span{Step: input.Number})
		}
	}
	return Remark{InputsRemark, spans}
}

func (d *Document) unmetRemark(row Row) Remark {
	w := d.Words
	conditions := lists.Map(row.Unmet, func(c Condition) string {
		return lists.JoinNonEmpty(", "+w.Say("page.false_because")+" ", c.Title, c.Calculation)
	})
	var reference []Span
	if row.UnmetAsIn != 0 {
		rest := w.Say("page.same_conditions")
		if len(row.Unmet) > 0 {
			rest = w.Say("page.other_conditions")
		}
		conditions = append(conditions, rest)
		reference = []Span{{Step: row.UnmetAsIn}}
	}
	text := w.Say("page.checked_does_not_apply") + ": " + strings.Join(conditions, "; ")
	return Remark{UnmetRemark, append([]Span{{Text: text}}, reference...)}
}
