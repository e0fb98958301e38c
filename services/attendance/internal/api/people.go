package api

import (
	"context"
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	"github.com/tantieme/tantieme/services/attendance/internal/tables"
)

// canView reports whether the caller may read a person, given the companies whose records name that person.
// A viewer of any of those may. While there are none, every editor may, since one of them has just added the person.
func canView(who *caller.Identity, naming []string) bool {
	if who.Is(caller.Viewer, caller.Everywhere) {
		return true
	}
	if len(naming) == 0 {
		return who.IsSomewhere(caller.Editor)
	}
	return slices.ContainsFunc(naming, func(company string) bool { return who.Is(caller.Viewer, company) })
}

func (s *server) GetPerson(ctx context.Context, r *attendancev1.GetPersonRequest) (*attendancev1.Person, error) {
	person, err := tables.People.Get(ctx, s.book, r)
	if err != nil {
		return nil, err
	}
	naming, err := tables.CompaniesNaming(ctx, s.db.Querier, person.GetId())
	if err == nil && !canView(caller.Of(ctx), naming) {
		return nil, noSuchPerson(person.GetId())
	}
	return person, err
}

func noSuchPerson(id string) error {
	return fault.NotFound(phrase.Format("request.no_record", phrase.Args{"Record": "people/" + id}))
}

func (s *server) ListPeople(
	ctx context.Context, r *attendancev1.ListPeopleRequest,
) (*attendancev1.ListPeopleResponse, error) {
	if caller.Of(ctx).Is(caller.Viewer, caller.Everywhere) {
		page, token, err := tables.People.List(ctx, s.book, r)
		return &attendancev1.ListPeopleResponse{People: page, NextPageToken: token}, err
	}
	key := func(p *attendancev1.Person) []string { return []string{p.GetId()} }
	fetch := func(size int32, token string) ([]*attendancev1.Person, string, error) {
		return s.visiblePeople(ctx, &attendancev1.ListPeopleRequest{PageSize: size, PageToken: token})
	}
	page, token, err := check.VisiblePage(r, key, fetch)
	return &attendancev1.ListPeopleResponse{People: page, NextPageToken: token}, err
}

// visiblePeople returns those of a page of all people whom the caller may read, and that page's token.
func (s *server) visiblePeople(
	ctx context.Context, r *attendancev1.ListPeopleRequest,
) ([]*attendancev1.Person, string, error) {
	people, token, err := tables.People.List(ctx, s.book, r)
	if err != nil {
		return nil, "", err
	}
	ids := make([]string, len(people))
	for i, person := range people {
		ids[i] = person.GetId()
	}
	naming, err := tables.CompaniesNamingEach(ctx, s.db.Querier, ids)
	if err != nil {
		return nil, "", err
	}
	who := caller.Of(ctx)
	hidden := func(p *attendancev1.Person) bool { return !canView(who, naming[p.GetId()]) }
	return slices.DeleteFunc(people, hidden), token, nil
}

// permit keeps one company's editor from changing another company's person, and from learning who that is by
// giving them a term. An editor who sends the person exactly as stored knows them already, and may name them.
func permit(ctx context.Context, q store.Querier, batch *records.Batch) error {
	who := caller.Of(ctx)
	if who.Is(caller.Editor, caller.Everywhere) {
		return nil
	}
	fields := peopleToCheck(batch)
	people := slices.Sorted(maps.Keys(fields))
	naming, err := tables.CompaniesNamingEach(ctx, q, people)
	if err != nil {
		return err
	}

	notEditorOf := func(company string) bool { return !who.Is(caller.Editor, company) }
	for _, id := range people {
		mayChange := who.IsSomewhere(caller.Editor) && !slices.ContainsFunc(naming[id], notEditorOf)
		if tables.People.Edit(batch, id).Changed && !mayChange {
			return who.Refuse(fields[id],
				phrase.Format("access.foreign_change", phrase.Args{"Caller": who.Name, "Person": id}))
		}
		if !canView(who, naming[id]) {
			return who.Refuse(fields[id],
				phrase.Format("access.foreign_name", phrase.Args{"Caller": who.Name, "Person": id}))
		}
	}
	return nil
}

// peopleToCheck returns the people whom a batch changes or names, each with a place in the request. It leaves
// out those whom the batch sends exactly as they are stored.
func peopleToCheck(batch *records.Batch) map[string]string {
	fields := map[string]string{}
	addPeople(fields, tables.Terms.Edits(batch))
	addPeople(fields, tables.Statuses.Edits(batch))
	addPeople(fields, tables.Attendance.Edits(batch))
	for _, edit := range tables.Meetings.Edits(batch) {
		if !edit.Removed && edit.Record.GetChair() != "" {
			fields[edit.Record.GetChair()] = edit.Field
		}
	}
	for _, edit := range tables.People.Edits(batch) {
		if edit.Changed {
			fields[edit.Record.GetId()] = edit.Field
		} else {
			delete(fields, edit.Record.GetId())
		}
	}
	return fields
}

// personRecord is a record that names a person.
type personRecord interface {
	records.Record
	GetPerson() string
}

func addPeople[M personRecord](fields map[string]string, edits []records.Edit[M]) {
	for _, edit := range edits {
		if !edit.Removed {
			fields[edit.Record.GetPerson()] = edit.Field
		}
	}
}
