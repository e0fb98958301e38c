package review

import (
	"cmp"
	"slices"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/roster"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/attendance/internal/tables"
)

// termEdit is what a batch does to one term.
type termEdit = records.Edit[*attendancev1.Term]

// hasFaultyTerm reports whether a term that may belong to an office has a fault of its own. The checks of that
// office are then skipped, since what they found might only follow from that fault.
func (c *companyReview) hasFaultyTerm(o *roster.Office) bool {
	mayBe := func(given, id string) bool { return given == "" || given == id }
	for _, t := range c.rejectedTerms {
		if mayBe(t.GetCompany(), c.id) && mayBe(t.GetBody(), o.Body.GetId()) && mayBe(t.GetPerson(), o.Person.ID) {
			return true
		}
	}
	// A term on an unknown body may have been meant for this one.
	return slices.ContainsFunc(c.records.GetTerms(), func(t *attendancev1.Term) bool {
		return t.GetPerson() == o.Person.ID && c.roster.Body(t.GetBody()) == nil
	})
}

// checkTerms lets a person's member terms on a body share only the day of a re-election.
func (c *companyReview) checkTerms() {
	for _, body := range c.roster.Bodies {
		for _, o := range body.Offices {
			c.checkOverlaps(o)
		}
	}
}

func (c *companyReview) checkOverlaps(o *roster.Office) {
	var lastEnding roster.Span // of the terms so far
	for _, term := range o.Rows {
		if term.Name != roster.Member {
			continue
		}
		if term.From < lastEnding.To && !c.hasFaultyTerm(o) {
			c.failOverlap(o, lastEnding, term)
		}
		if term.To > lastEnding.To {
			lastEnding = term
		}
	}
}

// failOverlap reports two overlapping terms: at the start of the later if it is new, else at the end of the earlier.
func (c *companyReview) failOverlap(o *roster.Office, earlier, later roster.Span) {
	editOf := func(term roster.Span) termEdit {
		return tables.Terms.Edit(c.batch, c.id, o.Body.GetId(), o.Person.ID, term.Name, term.From.String())
	}
	field := editOf(earlier).Blame("to")
	laterEdit := editOf(later)
	if laterEdit.Changed && laterEdit.Old == nil {
		field = laterEdit.Blame("from")
	}
	c.fail(field, phrase.Format("attendance.terms_overlap", phrase.Args{
		"Person":  o.Person.ID,
		"Body":    o.Body.GetId(),
		"Company": c.id,
		"Earlier": earlier.String(),
		"Later":   later.String(),
	}))
}

// checkParticipants requires everyone who took part in a meeting to have been in office that day.
func (c *companyReview) checkParticipants() {
	for _, m := range c.records.GetMeetings() {
		meeting := c.roster.Meeting(m.GetId())
		if m.GetChair() == "" || !c.outOfOffice(meeting, m.GetChair()) {
			continue
		}
		field := ""
		edit := tables.Meetings.Edit(c.batch, c.id, m.GetId())
		if edit.Old.GetChair() != m.GetChair() {
			field = edit.Blame("chair")
		}
		c.failParticipant(field, meeting, m.GetChair())
	}

	for _, mark := range c.records.GetAttendance() {
		meeting := c.roster.Meeting(mark.GetMeeting())
		if mark.GetMode() == attendancev1.Mode_MODE_ABSENT || !c.outOfOffice(meeting, mark.GetPerson()) {
			continue
		}
		key := []string{c.id, mark.GetMeeting(), mark.GetPerson()}
		if !c.batch.Rejected(tables.Attendance.Kind, key...) {
			field := tables.Attendance.Edit(c.batch, key...).Blame("person")
			c.failParticipant(field, meeting, mark.GetPerson())
		}
	}
}

// outOfOffice reports whether a person was not in office on the day of a meeting. It is false when another fault,
// in the meeting, the person or their terms, leaves the question open.
func (c *companyReview) outOfOffice(m *roster.Meeting, person string) bool {
	if m == nil || !c.knowsPerson(person) {
		return false
	}
	office := m.HeldBy.Office(c.roster.Person(person))
	if office.Held(civil.Day(m.Date)) {
		return false
	}
	return !c.hasFaultyTerm(office) && !c.batch.Rejected(tables.Meetings.Kind, c.id, m.GetId())
}

// failParticipant reports a participant who was out of office. It does so at the field that records the
// participation or, if that is empty, at the request's change to the meeting or to the person's terms.
func (c *companyReview) failParticipant(field string, m *roster.Meeting, person string) {
	field = cmp.Or(field, c.blameMeeting(m), c.blameTerm(m, person))
	text := phrase.Format("attendance.out_of_office", phrase.Args{
		"Person":  person,
		"Meeting": m.GetId(),
		"Date":    m.GetDate(),
		"Body":    m.GetBody(),
		"Company": c.id,
	})
	isRemoval := func(edit termEdit) bool { return edit.Removed && edit.Field == field }
	if slices.ContainsFunc(c.termEdits[m.GetBody()], isRemoval) {
		text = phrase.Compose("attendance.term_needed", nil, phrase.Parts{"Cause": text})
	}
	c.fail(field, text)
}

// blameMeeting returns the field by which the request moves a meeting to another body or day, or "".
func (c *companyReview) blameMeeting(m *roster.Meeting) string {
	edit := tables.Meetings.Edit(c.batch, c.id, m.GetId())
	switch {
	case edit.Old.GetBody() != m.GetBody():
		return edit.Blame("body")
	case edit.Old.GetDate() != m.GetDate():
		return edit.Blame("date")
	}
	return ""
}

// blameTerm returns the field of a changed term that may have left a person out of office at a meeting, or "".
// It prefers the term that used to cover the day. Another can be the cause too: a new member term turns a
// chair's row from a term into a role.
func (c *companyReview) blameTerm(m *roster.Meeting, person string) (field string) {
	edits := c.termEdits[m.GetBody()]
	for _, edit := range edits {
		if edit.Record.GetPerson() != person || !edit.Changed {
			continue
		}
		if covers(edit.Old, m.Date) {
			return cmp.Or(blameLaterStart(edits, edit, m), edit.Blame("to"))
		}
		field = cmp.Or(field, edit.Blame("to"))
	}
	return field
}

// blameLaterStart returns the start of the new term that replaces a removed one and begins after a meeting,
// or "". The start is part of a term's key, so that is how a request corrects it.
func blameLaterStart(edits []termEdit, removal termEdit, m *roster.Meeting) string {
	if !removal.Removed {
		return ""
	}
	for _, edit := range edits {
		added := edit.Record
		isSameOffice := added.GetPerson() == removal.Old.GetPerson() && added.GetRole() == removal.Old.GetRole()
		if edit.Old == nil && isSameOffice && added.GetFrom() > m.GetDate() && added.GetTo() == removal.Old.GetTo() {
			return edit.Blame("from")
		}
	}
	return ""
}

// covers reports whether a term, which may be nil, holds on a day.
func covers(t *attendancev1.Term, day civil.Date) bool {
	w, err := civil.ParseWindow(t.GetFrom(), t.GetTo())
	return err == nil && w.Contains(day)
}
