package review

import (
	"context"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	"github.com/tantieme/tantieme/services/attendance/internal/tables"
)

// touchedCompanies gathers the companies that a write touches.
type touchedCompanies struct {
	batch         *records.Batch
	rejectedTerms []*attendancev1.Term
	reviews       map[string]*companyReview
}

// findTouched starts a review for each company that a write touches. Along the way it tells the companies that
// name a changed person, or one who has died, that their rosters have changed.
func findTouched(ctx context.Context, tx *store.Tx, batch *records.Batch) (map[string]*companyReview, error) {
	t := &touchedCompanies{
		batch:         batch,
		rejectedTerms: tables.Terms.Rejects(batch),
		reviews:       map[string]*companyReview{},
	}
	if err := t.addPeople(ctx, tx.Querier); err != nil {
		return nil, err
	}
	for _, edit := range tables.Bodies.Edits(batch) {
		t.touch(edit.Record.GetCompany())
	}
	for _, edit := range tables.Terms.Edits(batch) {
		c := t.touch(edit.Record.GetCompany())
		body := edit.Record.GetBody()
		c.termEdits[body] = append(c.termEdits[body], edit)
		c.notePerson(edit.Record.GetPerson(), edit.Field)
	}
	if err := t.addStatuses(ctx, tx); err != nil {
		return nil, err
	}
	for _, edit := range tables.Meetings.Edits(batch) {
		t.touch(edit.Record.GetCompany())
	}
	for _, edit := range tables.Attendance.Edits(batch) {
		c := t.touch(edit.Record.GetCompany())
		c.notePerson(edit.Record.GetPerson(), edit.Field)
		if c.markFields[edit.Record.GetMeeting()] == "" {
			c.markFields[edit.Record.GetMeeting()] = edit.Field
		}
	}
	return t.reviews, nil
}

// touch returns a company's review, which it starts if there is none yet.
func (t *touchedCompanies) touch(company string) *companyReview {
	if t.reviews[company] == nil {
		t.reviews[company] = &companyReview{
			id:            company,
			batch:         t.batch,
			termEdits:     map[string][]records.Edit[*attendancev1.Term]{},
			rejectedTerms: t.rejectedTerms,
			markFields:    map[string]string{},
			personFields:  map[string]string{},
			reported:      map[fault.Violation]bool{},
		}
	}
	return t.reviews[company]
}

// addPeople makes the change of a person a change of each roster that names them. Only a removal can make those
// rosters inconsistent, so only then are they reviewed.
func (t *touchedCompanies) addPeople(ctx context.Context, q store.Querier) error {
	for _, edit := range tables.People.Edits(t.batch) {
		if !edit.Changed || edit.Old == nil { // only this write's own records can name a new person
			continue
		}
		naming, err := tables.CompaniesNaming(ctx, q, edit.Record.GetId())
		if err != nil {
			return err
		}
		for _, company := range naming {
			t.batch.Affects(tables.People.Kind, edit.Record, tables.RosterScope(company))
			if edit.Removed {
				t.touch(company)
			}
		}
	}
	return nil
}

// addStatuses touches the company of each status and, for a death, the person's other companies too.
func (t *touchedCompanies) addStatuses(ctx context.Context, tx *store.Tx) error {
	for _, edit := range tables.Statuses.Edits(t.batch) {
		person := edit.Record.GetPerson()
		t.touch(edit.Record.GetCompany()).notePerson(person, edit.Field)
		others, err := announceDeath(ctx, tx, edit)
		if err != nil {
			return err
		}
		for _, company := range others {
			t.touch(company).notePerson(person, edit.Field)
		}
	}
	return nil
}

func (c *companyReview) notePerson(person, field string) {
	if c.personFields[person] == "" {
		c.personFields[person] = field
	}
}

// announceDeath emits an event for the person's other companies if an edit adds, changes or removes a death.
// It returns those of them that the caller may view.
func announceDeath(
	ctx context.Context, tx *store.Tx, edit records.Edit[*attendancev1.Status],
) (visible []string, err error) {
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
