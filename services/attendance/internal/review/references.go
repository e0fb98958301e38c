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
func (c *companyReview) checkReferences() {
	for _, t := range c.records.GetTerms() {
		edit := tables.Terms.Edit(c.batch, c.id, t.GetBody(), t.GetPerson(), t.GetRole(), t.GetFrom())
		c.requireBody(t.GetBody(), "terms", edit.Blame("body"))
		c.requirePerson(t.GetPerson(), "terms", edit.Blame("person"))
	}
	for _, s := range c.records.GetStatuses() {
		edit := tables.Statuses.Edit(c.batch, c.id, s.GetPerson(), s.GetStatus(), s.GetFrom())
		c.requirePerson(s.GetPerson(), "statuses", edit.Blame("person"))
	}
	meetings := map[string]bool{} // the roster leaves out those of an unknown body
	for _, m := range c.records.GetMeetings() {
		meetings[m.GetId()] = true
		edit := tables.Meetings.Edit(c.batch, c.id, m.GetId())
		c.requireBody(m.GetBody(), "meetings", edit.Blame("body"))
		if m.GetChair() != "" {
			c.requirePerson(m.GetChair(), "meetings", edit.Blame("chair"))
		}
	}
	for _, a := range c.records.GetAttendance() {
		edit := tables.Attendance.Edit(c.batch, c.id, a.GetMeeting(), a.GetPerson())
		id := a.GetMeeting()
		if !meetings[id] && !c.batch.Rejected(tables.Meetings.Kind, c.id, id) {
			c.failReference(brokenReference{
				table:        "attendance",
				field:        edit.Blame("meeting"),
				target:       fmt.Sprintf("meeting %q", id),
				removalField: tables.Meetings.Edit(c.batch, c.id, id).Field,
				notFound:     fmt.Sprintf("%s has no meeting %q", c.id, id),
			})
		}
		c.requirePerson(a.GetPerson(), "attendance", edit.Blame("person"))
	}
}

// knowsPerson reports whether a person is on record, or in the request with a fault that is reported already.
func (c *companyReview) knowsPerson(id string) bool {
	return c.knownPeople[id] || c.batch.Rejected(tables.People.Kind, id)
}

func (c *companyReview) requirePerson(id, table, field string) {
	for _, former := range c.stored.GetFormerIds() {
		if former.GetId() == id {
			c.fail(field, fmt.Sprintf("the id %q has become %q in %s; use that", id, former.GetPerson(), c.id))
			return
		}
	}
	if !c.knowsPerson(id) {
		c.failReference(brokenReference{
			table:        table,
			field:        field,
			target:       fmt.Sprintf("person %q", id),
			removalField: tables.People.Edit(c.batch, id).Field,
			notFound:     fmt.Sprintf("there is no person %q", id),
		})
	}
}

func (c *companyReview) requireBody(id, table, field string) {
	if c.roster.Body(id) != nil || c.batch.Rejected(tables.Bodies.Kind, c.id, id) {
		return
	}
	var known []string
	for _, body := range c.roster.Bodies {
		known = append(known, body.GetId())
	}
	c.failReference(brokenReference{
		table:        table,
		field:        field,
		target:       fmt.Sprintf("body %q", id),
		removalField: tables.Bodies.Edit(c.batch, c.id, id).Field,
		notFound:     fmt.Sprintf("%s has no body %q%s", c.id, id, phrase.SuggestOld(id, known)),
	})
}

// brokenReference is a record's reference to a person, body or meeting that is not on record.
type brokenReference struct {
	table        string // of the record that refers
	field        string // the reference's place in the request; empty if the request does not write it
	target       string // what it refers to, such as `body "audit"`
	removalField string // where the request removes the target, if it does
	notFound     string // the message for a reference that the request writes
}

// failReference reports a broken reference: at its own field if the request writes it, and otherwise at the
// removal of what it names.
func (c *companyReview) failReference(ref brokenReference) {
	if ref.field != "" {
		c.fail(ref.field, ref.notFound)
		return
	}
	c.fail(ref.removalField, fmt.Sprintf(
		"%s is still named in the %s of %s; remove those records first or in the same batch",
		ref.target, ref.table, c.id))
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
		c.fail(blame(boards[i]), fmt.Sprintf("%s already has a board, %q; a company has only one", c.id, boards[0]))
	}
}
