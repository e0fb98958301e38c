package review

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/tantieme/tantieme/internal/roster"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/attendance/internal/tables"
)

// doubtful reports whether a term that may belong to this office is itself at fault, so that
// nothing can be said about the office.
func (c *company) doubtful(o *roster.Office) bool {
	may := func(given, id string) bool { return given == "" || given == id }
	return slices.ContainsFunc(c.rejectedTerms, func(t *attendancev1.Term) bool {
		return may(t.GetCompany(), c.id) && may(t.GetBody(), o.Body.GetId()) && may(t.GetPerson(), o.Person.ID)
	}) || slices.ContainsFunc(c.records.GetTerms(), func(t *attendancev1.Term) bool {
		return t.GetPerson() == o.Person.ID && c.roster.Body(t.GetBody()) == nil
	})
}

// checkTerms lets a person's member terms on a body share only the day of a re-election.
func (c *company) checkTerms() {
	for _, body := range c.roster.Bodies {
		for _, o := range body.Offices {
			c.checkOverlaps(o)
		}
	}
}

func (c *company) checkOverlaps(o *roster.Office) {
	var longest roster.Spell // of the terms so far, the one that ends last
	for _, term := range o.Rows {
		if term.Name != roster.Member {
			continue
		}
		if term.From < longest.To && !c.doubtful(o) {
			later := tables.Terms.Edit(c.batch, c.id, o.Body.GetId(), o.Person.ID, term.Name, term.From.String())
			earlier := tables.Terms.Edit(c.batch, c.id, o.Body.GetId(), o.Person.ID, term.Name, longest.From.String())
			field := earlier.Blame("to")
			if later.Changed && later.Old == nil {
				field = later.Blame("from")
			}
			c.fail(field, fmt.Sprintf("the terms of %s on %s (%s) %s and %s overlap; two terms may share only the day on which one ends and the next begins",
				o.Person.ID, o.Body.GetId(), c.id, longest.Window, term.Window))
		}
		if term.To > longest.To {
			longest = term
		}
	}
}

// checkParticipants requires everyone who took part in a meeting to have been in office that day.
func (c *company) checkParticipants() {
	for _, m := range c.records.GetMeetings() {
		if meeting := c.roster.Meeting(m.GetId()); m.GetChair() != "" && c.outOfOffice(meeting, m.GetChair()) {
			field := ""
			if edit := tables.Meetings.Edit(c.batch, c.id, m.GetId()); edit.Old.GetChair() != m.GetChair() {
				field = edit.Blame("chair")
			}
			c.failParticipant(field, meeting, m.GetChair())
		}
	}
	for _, a := range c.records.GetAttendance() {
		meeting, key := c.roster.Meeting(a.GetMeeting()), []string{c.id, a.GetMeeting(), a.GetPerson()}
		if a.GetMode() != attendancev1.Mode_MODE_ABSENT && c.outOfOffice(meeting, a.GetPerson()) && !c.batch.Rejected(tables.Attendance.Kind, key...) {
			c.failParticipant(tables.Attendance.Edit(c.batch, key...).Blame("person"), meeting, a.GetPerson())
		}
	}
}

// outOfOffice is false where another fault leaves the question open.
func (c *company) outOfOffice(m *roster.Meeting, person string) bool {
	if m == nil || !c.knowsPerson(person) {
		return false
	}
	office := m.Of.Office(c.roster.Person(person))
	return !office.Held(civil.Day(m.Date)) && !c.doubtful(office) && !c.batch.Rejected(tables.Meetings.Kind, c.id, m.GetId())
}

// failParticipant reports at the field that records the participation, or if the request does not
// write that, at what moved the meeting or the office from under it.
func (c *company) failParticipant(field string, m *roster.Meeting, person string) {
	c.fail(cmp.Or(field, c.movedMeeting(m), c.movedOffice(m, person)), fmt.Sprintf(
		"%s takes part in meeting %q on %s, but is not in office on %s (%s) that day", person, m.GetId(), m.Date, m.GetBody(), c.id))
}

func (c *company) movedMeeting(m *roster.Meeting) string {
	switch edit := tables.Meetings.Edit(c.batch, c.id, m.GetId()); {
	case edit.Old.GetBody() != m.GetBody():
		return edit.Blame("body")
	case edit.Old.GetDate() != m.GetDate():
		return edit.Blame("date")
	}
	return ""
}

// movedOffice prefers the term that used to cover the day. Another can be the cause too: a new
// member term turns a chair's row from a term into a role.
func (c *company) movedOffice(m *roster.Meeting, person string) (field string) {
	for _, edit := range c.terms[m.GetBody()] {
		if edit.Record.GetPerson() != person || !edit.Changed {
			continue
		}
		if covers(edit.Old, m.Date) {
			return edit.Blame("to")
		}
		field = cmp.Or(field, edit.Blame("to"))
	}
	return field
}

// covers reports whether a term, which may be nil, holds on a day.
func covers(t *attendancev1.Term, day civil.Date) bool {
	w, err := civil.ParseWindow(t.GetFrom(), t.GetTo())
	return err == nil && w.Contains(day)
}
