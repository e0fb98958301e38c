package facts

import (
	"github.com/tantieme/tantieme/internal/roster"
	"github.com/tantieme/tantieme/internal/trace"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// The functions here say how each kind of record stands in a step's subject.

func subject(parts ...trace.Part) trace.Subject { return parts }

func companyPart(id string) trace.Part {
	return trace.Part{Kind: payoutv1.SubjectKind_SUBJECT_KIND_COMPANY, ID: id, Text: id}
}

func componentPart(name string) trace.Part {
	return trace.Part{Kind: payoutv1.SubjectKind_SUBJECT_KIND_COMPONENT, ID: name, Text: name}
}

func personPart(p *roster.Person) trace.Part {
	return trace.Part{Kind: payoutv1.SubjectKind_SUBJECT_KIND_PERSON, ID: p.ID, Text: p.Name}
}

func bodyPart(b *roster.Body) trace.Part {
	return trace.Part{Kind: payoutv1.SubjectKind_SUBJECT_KIND_BODY, ID: b.GetId(), Text: b.GetName()}
}

// SubjectPart makes a person a trace.Record.
func (p Person) SubjectPart() trace.Part { return personPart(p.Person) }

// SubjectPart makes a body a trace.Record.
func (b Body) SubjectPart() trace.Part { return bodyPart(b.Body) }

func (c company) SubjectPart() trace.Part { return companyPart(c.String()) }

func (m meeting) SubjectPart() trace.Part {
	return trace.Part{Kind: payoutv1.SubjectKind_SUBJECT_KIND_MEETING, ID: m.GetId(), Text: m.Label(), Date: m.GetDate()}
}

func (t term) SubjectPart() trace.Part {
	return trace.Part{
		Kind: payoutv1.SubjectKind_SUBJECT_KIND_TERM,
		ID:   t.office.Person.ID,
		Text: t.Label(),
		Date: t.window().String(),
	}
}

func (e expense) SubjectPart() trace.Part {
	kind := e.reader.vocabulary.kindOf(e.Expense)
	return trace.Part{
		Kind:      payoutv1.SubjectKind_SUBJECT_KIND_EXPENSE,
		ID:        e.GetId(),
		Text:      e.GetId(),
		Date:      e.GetDate(),
		Word:      kind.Name,
		WordTitle: kind.Title,
	}
}
