package review

import (
	"cmp"
	"slices"

	"github.com/tantieme/tantieme/internal/phrase"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	"github.com/tantieme/tantieme/services/attendance/internal/tables"
)

// The names of the tables whose records refer to others.
var (
	inTerms      = phrase.ID("attendance.in_terms")
	inStatuses   = phrase.ID("attendance.in_statuses")
	inMeetings   = phrase.ID("attendance.in_meetings")
	inAttendance = phrase.ID("attendance.in_attendance")
)

// checkReferences requires every person, body and meeting that a record names to be on record.
func (c *companyReview) checkReferences() {
	for _, t := range c.records.GetTerms() {
		edit := tables.Terms.Edit(c.batch, c.id, t.GetBody(), t.GetPerson(), t.GetRole(), t.GetFrom())
		c.requireBody(t.GetBody(), inTerms, edit.Blame("body"))
		c.requirePerson(t.GetPerson(), inTerms, edit.Blame("person"))
	}
	for _, s := range c.records.GetStatuses() {
		edit := tables.Statuses.Edit(c.batch, c.id, s.GetPerson(), s.GetStatus(), s.GetFrom())
		c.requirePerson(s.GetPerson(), inStatuses, edit.Blame("person"))
	}
	meetings := map[string]bool{} // the roster leaves out those of an unknown body
	for _, m := range c.records.GetMeetings() {
		meetings[m.GetId()] = true
		edit := tables.Meetings.Edit(c.batch, c.id, m.GetId())
		c.requireBody(m.GetBody(), inMeetings, edit.Blame("body"))
		if m.GetChair() != "" {
			c.requirePerson(m.GetChair(), inMeetings, edit.Blame("chair"))
		}
	}
	for _, a := range c.records.GetAttendance() {
		edit := tables.Attendance.Edit(c.batch, c.id, a.GetMeeting(), a.GetPerson())
		id := a.GetMeeting()
		if !meetings[id] && !c.batch.Rejected(tables.Meetings.Kind, c.id, id) {
			c.failMeeting(id, edit.Blame("meeting"))
		}
		c.requirePerson(a.GetPerson(), inAttendance, edit.Blame("person"))
	}
}

// knowsPerson reports whether a person is on record, or in the request with a fault that is reported already.
func (c *companyReview) knowsPerson(id string) bool {
	return c.knownPeople[id] || c.batch.Rejected(tables.People.Kind, id)
}

// A broken reference is reported at its own field if the request writes it. Otherwise that field is empty, and
// the fault lies in the removal of what it names.

func (c *companyReview) failMeeting(id, field string) {
	if field != "" {
		c.fail(field, phrase.Format("attendance.no_meeting", phrase.Args{"Company": c.id, "ID": id}))
		return
	}
	removal := tables.Meetings.Edit(c.batch, c.id, id).Field
	c.fail(removal, phrase.Format("attendance.meeting_in_use", phrase.Args{"Company": c.id, "ID": id}))
}

func (c *companyReview) requirePerson(id string, table phrase.ID, field string) {
	for _, former := range c.stored.GetFormerIds() {
		if former.GetId() == id {
			c.fail(field, phrase.Format("person.former_id", phrase.Args{
				"Former":  id,
				"ID":      former.GetPerson(),
				"Company": c.id,
			}))
			return
		}
	}
	switch {
	case c.knowsPerson(id):
	case field != "":
		c.fail(field, phrase.Format("person.unknown", phrase.Args{"ID": id}))
	default:
		removal := tables.People.Edit(c.batch, id).Field
		c.fail(removal, phrase.Compose("person.in_use",
			phrase.Args{"ID": id, "Company": c.id}, phrase.Parts{"Table": phrase.New(table)}))
	}
}

func (c *companyReview) requireBody(id string, table phrase.ID, field string) {
	if c.roster.Body(id) != nil || c.batch.Rejected(tables.Bodies.Kind, c.id, id) {
		return
	}
	if field == "" {
		removal := tables.Bodies.Edit(c.batch, c.id, id).Field
		c.fail(removal, phrase.Compose("attendance.body_in_use",
			phrase.Args{"ID": id, "Company": c.id}, phrase.Parts{"Table": phrase.New(table)}))
		return
	}
	var known []string
	for _, body := range c.roster.Bodies {
		known = append(known, body.GetId())
	}
	noBody := phrase.Format("attendance.no_body", phrase.Args{"Company": c.id, "ID": id})
	c.fail(field, noBody.Plus("", phrase.Suggest(id, known)))
}

// checkBoards allows one board. The one that was there before the write is not at fault.
func (c *companyReview) checkBoards() {
	var stored, written []string
	blame := func(id string) string { return tables.Bodies.Edit(c.batch, c.id, id).Blame("kind") }
	for _, body := range c.roster.Bodies {
		isBoard := body.GetKind() == attendancev1.BodyKind_BODY_KIND_BOARD
		if !isBoard || c.batch.Rejected(tables.Bodies.Kind, c.id, body.GetId()) {
			continue
		}
		edit := tables.Bodies.Edit(c.batch, c.id, body.GetId())
		if edit.Changed && edit.Old.GetKind() != body.GetKind() {
			written = append(written, body.GetId())
		} else {
			stored = append(stored, body.GetId())
		}
	}
	// Put the new boards in the order of the request. Shorter fields go first, so that "[9]" comes before "[10]".
	slices.SortFunc(written, func(a, b string) int {
		return cmp.Or(cmp.Compare(len(blame(a)), len(blame(b))), cmp.Compare(blame(a), blame(b)))
	})
	boards := slices.Concat(stored, written)
	for i := 1; i < len(boards); i++ {
		c.fail(blame(boards[i]), phrase.Format("attendance.second_board", phrase.Args{"Company": c.id, "ID": boards[0]}))
	}
}
