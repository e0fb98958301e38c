package review

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/tantieme/tantieme/internal/phrase"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	"github.com/tantieme/tantieme/services/attendance/internal/tables"
)

// checkReferences requires every person, body and meeting that a record names to be on record.
func (c *company) checkReferences() {
	for _, t := range c.records.GetTerms() {
		edit := tables.Terms.Edit(c.batch, c.id, t.GetBody(), t.GetPerson(), t.GetRole(), t.GetFrom())
		c.needBody(t.GetBody(), "terms", edit.Blame("body"))
		c.needPerson(t.GetPerson(), "terms", edit.Blame("person"))
	}
	for _, s := range c.records.GetStatuses() {
		c.needPerson(s.GetPerson(), "statuses", tables.Statuses.Edit(c.batch, c.id, s.GetPerson(), s.GetStatus(), s.GetFrom()).Blame("person"))
	}
	meetings := map[string]bool{} // the roster leaves out those of an unknown body
	for _, m := range c.records.GetMeetings() {
		meetings[m.GetId()] = true
		edit := tables.Meetings.Edit(c.batch, c.id, m.GetId())
		c.needBody(m.GetBody(), "meetings", edit.Blame("body"))
		if m.GetChair() != "" {
			c.needPerson(m.GetChair(), "meetings", edit.Blame("chair"))
		}
	}
	for _, a := range c.records.GetAttendance() {
		edit := tables.Attendance.Edit(c.batch, c.id, a.GetMeeting(), a.GetPerson())
		if id := a.GetMeeting(); !meetings[id] && !c.batch.Rejected(tables.Meetings.Kind, c.id, id) {
			c.unknown(edit.Blame("meeting"), tables.Meetings.Edit(c.batch, c.id, id).Field, "attendance",
				fmt.Sprintf("meeting %q", id), fmt.Sprintf("%s has no meeting %q", c.id, id))
		}
		c.needPerson(a.GetPerson(), "attendance", edit.Blame("person"))
	}
}

func (c *company) knowsPerson(id string) bool {
	return c.people[id] || c.batch.Rejected(tables.People.Kind, id)
}

func (c *company) needPerson(id, table, field string) {
	for _, former := range c.stored.GetFormerIds() {
		if former.GetId() == id {
			c.fail(field, fmt.Sprintf("the id %q has become %q in %s; use that", id, former.GetPerson(), c.id))
			return
		}
	}
	if !c.knowsPerson(id) {
		c.unknown(field, tables.People.Edit(c.batch, id).Field, table, fmt.Sprintf("person %q", id), fmt.Sprintf("there is no person %q", id))
	}
}

func (c *company) needBody(id, table, field string) {
	if c.roster.Body(id) != nil || c.batch.Rejected(tables.Bodies.Kind, c.id, id) {
		return
	}
	var known []string
	for _, body := range c.roster.Bodies {
		known = append(known, body.GetId())
	}
	c.unknown(field, tables.Bodies.Edit(c.batch, c.id, id).Field, table,
		fmt.Sprintf("body %q", id), fmt.Sprintf("%s has no body %q%s", c.id, id, phrase.Suggest(id, known)))
}

// unknown reports a reference that leads nowhere: at its own field if the request writes it, and
// otherwise at the removal of what it names.
func (c *company) unknown(field, removal, table, what, absence string) {
	if field != "" {
		c.fail(field, absence)
	} else {
		c.fail(removal, fmt.Sprintf("%s is still named in the %s of %s; remove those records first or in the same batch", what, table, c.id))
	}
}

// checkBoards allows one board. The one that was there before the write is not at fault.
func (c *company) checkBoards() {
	var stored, written []string
	blame := func(id string) string { return tables.Bodies.Edit(c.batch, c.id, id).Blame("kind") }
	for _, body := range c.roster.Bodies {
		edit := tables.Bodies.Edit(c.batch, c.id, body.GetId())
		switch {
		case body.GetKind() != attendancev1.BodyKind_BODY_KIND_BOARD || c.batch.Rejected(tables.Bodies.Kind, c.id, body.GetId()):
		case edit.Changed && edit.Old.GetKind() != body.GetKind():
			written = append(written, body.GetId())
		default:
			stored = append(stored, body.GetId())
		}
	}
	// In the order of the request, in which "[9]" comes before "[10]".
	slices.SortFunc(written, func(a, b string) int {
		return cmp.Or(cmp.Compare(len(blame(a)), len(blame(b))), cmp.Compare(blame(a), blame(b)))
	})
	boards := slices.Concat(stored, written)
	for i := 1; i < len(boards); i++ {
		c.fail(blame(boards[i]), fmt.Sprintf("%s already has a board, %q; a company has only one", c.id, boards[0]))
	}
}
