package tables

import (
	"context"
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/store"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
)

// ReadCompany returns a company's records and the people that they name, in key order, without
// the company and etag fields.
func ReadCompany(ctx context.Context, q store.Querier, company string) (r *attendancev1.Records, err error) {
	r = &attendancev1.Records{}
	if r.Bodies, err = Bodies.Under(ctx, q, company); err != nil {
		return nil, err
	}
	if r.Terms, err = Terms.Under(ctx, q, company); err != nil {
		return nil, err
	}
	if r.Statuses, err = Statuses.Under(ctx, q, company); err != nil {
		return nil, err
	}
	if r.Meetings, err = Meetings.Under(ctx, q, company); err != nil {
		return nil, err
	}
	if r.Attendance, err = Attendance.Under(ctx, q, company); err != nil {
		return nil, err
	}
	r.People, err = People.Among(ctx, q, named(r))
	return r, err
}

// named returns the ids of the people that records name, in order.
func named(r *attendancev1.Records) []string {
	ids := map[string]bool{}
	for _, term := range r.GetTerms() {
		ids[term.GetPerson()] = true
	}
	for _, status := range r.GetStatuses() {
		ids[status.GetPerson()] = true
	}
	for _, meeting := range r.GetMeetings() {
		ids[meeting.GetChair()] = true
	}
	for _, mark := range r.GetAttendance() {
		ids[mark.GetPerson()] = true
	}
	delete(ids, "")
	return slices.Sorted(maps.Keys(ids))
}

// CompaniesNaming returns the companies whose records or ledger name a person, in order. Meetings need no
// search, because whoever presides has a term.
func CompaniesNaming(ctx context.Context, q store.Querier, person string) ([]string, error) {
	return store.Column[string](ctx, q, `SELECT "company" FROM terms WHERE "person" = ?
		UNION SELECT "company" FROM statuses WHERE "person" = ?
		UNION SELECT "company" FROM attendance WHERE "person" = ?
		UNION SELECT "company" FROM payees WHERE "person" = ? ORDER BY 1`, person, person, person, person)
}
