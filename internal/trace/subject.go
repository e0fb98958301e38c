package trace

import (
	"strings"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Subject says whom or what a step is for, such as a person and a body.
type Subject []Part

// Part is one thing in a subject. It has its kind because a company, a person and a claim may have the
// same id. The fields are those of payoutv1.SubjectPart.
type Part struct {
	Kind                 payoutv1.SubjectKind
	ID, Text, Date, Word string
	WordTitle            phrase.Text
}

// Record is a value that stands for a record, such as a person.
type Record interface{ SubjectPart() Part }

// PartOf returns a value as a part of a subject.
func PartOf(v formula.Value) Part {
	if record, ok := v.(Record); ok {
		return record.SubjectPart()
	}
	return Plain(Label(v))
}

// Plain returns the part for a number, a day, a period or a word.
func Plain(text string) Part {
	return Part{Kind: payoutv1.SubjectKind_SUBJECT_KIND_VALUE, Text: text}
}

// Code returns the part for a ticker or another code that is never translated.
func Code(text string) Part {
	return Part{Kind: payoutv1.SubjectKind_SUBJECT_KIND_CODE, Text: text}
}

func (s Subject) String() string {
	if len(s) == 1 {
		return s[0].Text
	}
	texts := make([]string, len(s))
	for i, part := range s {
		texts[i] = part.Text
	}
	return strings.Join(texts, ", ")
}

// writeSubject adds those of a subject's parts that the explanation lacks, and returns the indexes of all.
func (w *Writer) writeSubject(s Subject) []int32 {
	if len(s) == 0 {
		return nil
	}
	indexes := make([]int32, len(s))
	for i, part := range s {
		index, written := w.partIndexes[part]
		if !written {
			index = int32(len(w.Explanation.GetSubjectParts()))
			w.partIndexes[part] = index
			w.Explanation.SubjectParts = append(w.Explanation.SubjectParts, &payoutv1.SubjectPart{
				Kind:      part.Kind,
				Id:        part.ID,
				Text:      part.Text,
				Date:      part.Date,
				Word:      part.Word,
				WordTitle: part.WordTitle.Proto(),
			})
			w.Size += len(part.ID) + len(part.Text)
		}
		indexes[i] = index
	}
	return indexes
}
