// Package review checks a company's attendance records against each other. What cannot be true is
// a fault, laid at the field of the request that causes it; what is only unlikely is a warning.
package review

import (
	"context"
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/roster"
	"github.com/tantieme/tantieme/internal/store"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	"github.com/tantieme/tantieme/services/attendance/internal/tables"
)

// company is one company's share of a write.
type company struct {
	id    string
	batch *records.Batch
	// terms are the request's terms, by body.
	terms map[string][]records.Edit[*attendancev1.Term]
	// rejectedTerms are those of the request that are faulty by themselves, of any company.
	rejectedTerms []*attendancev1.Term
	// marks holds the place in the request of a mark of each meeting.
	marks map[string]string
	// personal holds the place in the request of a term, status or mark of each person.
	personal map[string]string

	// The records as the write leaves them.
	stored  *attendancev1.Roster
	records *attendancev1.Records
	roster  *roster.Roster
	people  map[string]bool

	reported map[fault.Violation]bool
}

// Verify reviews, whole, each company that a write touches.
func Verify(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
	companies, err := touched(ctx, tx, batch)
	if err != nil {
		return err
	}
	for _, id := range slices.Sorted(maps.Keys(companies)) {
		c := companies[id]
		delete(companies, id) // so that a holding's rosters are not all in memory at once
		if err := c.read(ctx, tx.Querier); err != nil {
			return err
		}
		c.checkReferences()
		c.checkBoards()
		c.checkTerms()
		c.checkParticipants()
		c.warn()
		c.warnOfPeople()
	}
	return nil
}

// touched finds the companies of a write, and gives each changed person's change their topics.
func touched(ctx context.Context, tx *store.Tx, batch *records.Batch) (map[string]*company, error) {
	companies, rejectedTerms := map[string]*company{}, tables.Terms.Rejects(batch)
	touch := func(id string) *company {
		if companies[id] == nil {
			companies[id] = &company{
				id: id, batch: batch, rejectedTerms: rejectedTerms,
				terms: map[string][]records.Edit[*attendancev1.Term]{}, marks: map[string]string{}, personal: map[string]string{},
				reported: map[fault.Violation]bool{},
			}
		}
		return companies[id]
	}
	for _, edit := range tables.People.Edits(batch) {
		if !edit.Changed || edit.Old == nil { // only this write's own records can name a new person
			continue
		}
		naming, err := tables.CompaniesNaming(ctx, tx.Querier, edit.Record.GetId())
		if err != nil {
			return nil, err
		}
		for _, id := range naming {
			batch.Affects(tables.People.Kind, edit.Record, tables.RosterScope(id))
			if edit.Removed {
				touch(id)
			}
		}
	}
	for _, edit := range tables.Bodies.Edits(batch) {
		touch(edit.Record.GetCompany())
	}
	for _, edit := range tables.Terms.Edits(batch) {
		c, body := touch(edit.Record.GetCompany()), edit.Record.GetBody()
		c.terms[body] = append(c.terms[body], edit)
		c.notePerson(edit.Record.GetPerson(), edit.Field)
	}
	for _, edit := range tables.Statuses.Edits(batch) {
		touch(edit.Record.GetCompany()).notePerson(edit.Record.GetPerson(), edit.Field)
		others, err := spreadDeath(ctx, tx, edit)
		if err != nil {
			return nil, err
		}
		for _, id := range others {
			touch(id).notePerson(edit.Record.GetPerson(), edit.Field)
		}
	}
	for _, edit := range tables.Meetings.Edits(batch) {
		touch(edit.Record.GetCompany())
	}
	for _, edit := range tables.Attendance.Edits(batch) {
		c := touch(edit.Record.GetCompany())
		c.notePerson(edit.Record.GetPerson(), edit.Field)
		if c.marks[edit.Record.GetMeeting()] == "" {
			c.marks[edit.Record.GetMeeting()] = edit.Field
		}
	}
	return companies, nil
}

func (c *company) notePerson(person, field string) {
	if c.personal[person] == "" {
		c.personal[person] = field
	}
}

// spreadDeath announces a changed death to the person's other companies, and returns those of them that
// the caller may see.
func spreadDeath(ctx context.Context, tx *store.Tx, edit records.Edit[*attendancev1.Status]) (visible []string, err error) {
	death := edit.Record
	if !edit.Changed || death.GetStatus() != tables.Deceased {
		return nil, nil
	}
	naming, err := tables.CompaniesNaming(ctx, tx.Querier, death.GetPerson())
	if err != nil {
		return nil, err
	}
	for _, id := range naming {
		if id == death.GetCompany() {
			continue
		}
		if err := tables.AnnouncePerson(ctx, tx, id, death.GetPerson()); err != nil {
			return nil, err
		}
		if caller.Of(ctx).Is(caller.Viewer, id) {
			visible = append(visible, id)
		}
	}
	return visible, nil
}

func (c *company) read(ctx context.Context, q store.Querier) (err error) {
	c.stored, err = tables.ReadRoster(ctx, q, c.id)
	if err != nil {
		return err
	}
	c.records = c.stored.GetRecords()
	c.people = map[string]bool{}
	for _, person := range c.records.GetPeople() {
		c.people[person.GetId()] = true
	}
	c.roster, err = roster.New(c.records)
	return err
}

// fail reports a fault, once however many records show it.
func (c *company) fail(field, description string) {
	if v := (fault.Violation{Field: field, Description: description}); !c.reported[v] {
		c.reported[v], c.batch.Faults = true, append(c.batch.Faults, v)
	}
}
