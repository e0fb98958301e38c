// Package review checks a company's attendance records against each other. What cannot be true is a fault, which
// fails the write; what is only unlikely is a warning.
//
// Start reading at [Verify], which lists the checks. They look at a company's records as the write leaves them,
// and then work out which field of the request to report each fault at. references.go and offices.go find the
// faults, and warnings.go, dates.go and pay_warnings.go the warnings. [Warnings] gives the same warnings to a
// reader of the roster.
package review

import (
	"context"
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/roster"
	"github.com/tantieme/tantieme/internal/store"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/attendance/internal/tables"
)

// companyReview is the review of one company that a write touches.
type companyReview struct {
	id    string
	batch *records.Batch
	today civil.Date
	// termEdits are the request's terms, by body.
	termEdits map[string][]records.Edit[*attendancev1.Term]
	// rejectedTerms are those of the request that are faulty by themselves, of any company.
	rejectedTerms []*attendancev1.Term
	// markFields holds, by meeting, the place in the request of its first attendance mark.
	markFields map[string]string
	// personFields holds, by person, the place in the request of their first term, status or mark.
	personFields map[string]string

	// The records as the write leaves them.
	stored      *attendancev1.Roster
	records     *attendancev1.Records
	roster      *roster.Roster
	knownPeople map[string]bool

	reported map[fault.Violation]bool
}

// Verify reviews all the records of each company that a write touches. It runs once the write's rows are in place.
func Verify(ctx context.Context, tx *store.Tx, batch *records.Batch) error {
	reviews, err := findTouched(ctx, tx, batch)
	if err != nil {
		return err
	}
	for _, id := range slices.Sorted(maps.Keys(reviews)) {
		c := reviews[id]
		delete(reviews, id) // so that a holding's rosters are not all in memory at once
		c.today = Today(tx.Time)
		if err := c.read(ctx, tx.Querier); err != nil {
			return err
		}
		c.checkReferences()
		c.checkBoards()
		c.checkTerms()
		c.checkParticipants()
		c.warnOfMeetings()
		c.warnOfRoles()
		c.warnOfPeople()
	}
	return nil
}

func (c *companyReview) read(ctx context.Context, q store.Querier) (err error) {
	c.stored, err = tables.ReadRoster(ctx, q, c.id)
	if err != nil {
		return err
	}
	c.records = c.stored.GetRecords()
	c.knownPeople = map[string]bool{}
	for _, person := range c.records.GetPeople() {
		c.knownPeople[person.GetId()] = true
	}
	c.roster, err = roster.New(c.records)
	return err
}

// fail reports a fault, once however many records show it.
func (c *companyReview) fail(field string, description phrase.Text) {
	violation := fault.Violation{Field: field, Description: description}
	if c.reported[violation] {
		return
	}
	c.reported[violation] = true
	c.batch.Faults = append(c.batch.Faults, violation)
}
