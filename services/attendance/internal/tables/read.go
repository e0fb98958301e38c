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
	r.Bodies, err = Bodies.Under(ctx, q, company)
	if err != nil {
		return nil, err
	}
	r.Terms, err = Terms.Under(ctx, q, company)
	if err != nil {
		return nil, err
	}
	r.Statuses, err = Statuses.Under(ctx, q, company)
	if err != nil {
		return nil, err
	}
	r.Meetings, err = Meetings.Under(ctx, q, company)
	if err != nil {
		return nil, err
	}
	r.Attendance, err = Attendance.Under(ctx, q, company)
	if err != nil {
		return nil, err
	}
	r.People, err = People.Among(ctx, q, namedPeople(r))
	return r, err
}

// namedPeople returns the ids of the people that records name, in order.
func namedPeople(r *attendancev1.Records) []string {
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

// ReadRoster returns all that is kept about a company, without its warnings.
func ReadRoster(ctx context.Context, q store.Querier, company string) (r *attendancev1.Roster, err error) {
	r = &attendancev1.Roster{Company: company}
	r.Records, err = ReadCompany(ctx, q, company)
	if err != nil {
		return nil, err
	}
	r.Payees, err = payeesOf(ctx, q, company)
	if err != nil {
		return nil, err
	}
	r.FormerIds, err = FormerIDs(ctx, q, company)
	if err != nil {
		return nil, err
	}
	r.Deaths, err = deathsElsewhere(ctx, q, r)
	return r, err
}

// deathsElsewhere returns the deaths of a roster's people that only other companies have recorded. It does not
// say which company that was.
func deathsElsewhere(
	ctx context.Context, q store.Querier, r *attendancev1.Roster,
) (deaths []*attendancev1.Status, err error) {
	var people []string
	for _, person := range slices.Concat(r.GetRecords().GetPeople(), r.GetPayees()) {
		people = append(people, person.GetId())
	}
	for _, status := range r.GetRecords().GetStatuses() {
		if status.GetStatus() == Deceased {
			people = slices.DeleteFunc(people, func(id string) bool { return id == status.GetPerson() })
		}
	}
	slices.Sort(people)
	for chunk := range slices.Chunk(slices.Compact(people), peoplePerQuery) {
		query := `SELECT "person", MIN("from") FROM statuses WHERE "status" = '` + Deceased + `' AND ` +
			personAmong(len(chunk)) + ` GROUP BY "person" ORDER BY 1`
		err := q.Each(ctx, func(row store.Scanner) error {
			death := &attendancev1.Status{Status: Deceased}
			deaths = append(deaths, death)
			return row.Scan(&death.Person, &death.From)
		}, query, store.Arguments(chunk)...)
		if err != nil {
			return nil, err
		}
	}
	return deaths, nil
}
