package api

import (
	"context"
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	"github.com/tantieme/tantieme/services/attendance/internal/tables"
)

// sees says who may read a person, who belongs to the companies whose records name them. Until any
// does, every editor may, since one of them has just added the person.
func sees(who *caller.Identity, naming []string) bool {
	return who.Is(caller.Viewer, caller.Everywhere) || len(naming) == 0 && who.IsSomewhere(caller.Editor) ||
		slices.ContainsFunc(naming, func(company string) bool { return who.Is(caller.Viewer, company) })
}

func (s *server) GetPerson(ctx context.Context, r *attendancev1.GetPersonRequest) (*attendancev1.Person, error) {
	person, err := tables.People.Get(ctx, s.book, r)
	if err != nil {
		return nil, err
	}
	naming, err := tables.CompaniesNaming(ctx, s.db.Querier, person.GetId())
	if err == nil && !sees(caller.Of(ctx), naming) {
		return nil, fault.NotFound("there is no people/%s", person.GetId())
	}
	return person, err
}

func (s *server) ListPeople(ctx context.Context, r *attendancev1.ListPeopleRequest) (*attendancev1.ListPeopleResponse, error) {
	who := caller.Of(ctx)
	if who.Is(caller.Viewer, caller.Everywhere) {
		page, token, err := tables.People.List(ctx, s.book, r)
		return &attendancev1.ListPeopleResponse{People: page, NextPageToken: token}, err
	}
	key := func(p *attendancev1.Person) []string { return []string{p.GetId()} }
	page, token, err := check.VisiblePage(r, key, func(size int32, token string) ([]*attendancev1.Person, string, error) {
		people, next, err := tables.People.List(ctx, s.book, &attendancev1.ListPeopleRequest{PageSize: size, PageToken: token})
		if err != nil {
			return nil, "", err
		}
		ids := make([]string, len(people))
		for i, person := range people {
			ids[i] = person.GetId()
		}
		naming, err := tables.Naming(ctx, s.db.Querier, ids)
		return slices.DeleteFunc(people, func(p *attendancev1.Person) bool { return !sees(who, naming[p.GetId()]) }), next, err
	})
	return &attendancev1.ListPeopleResponse{People: page, NextPageToken: token}, err
}

// permit keeps one company's editor from changing another's person, and from learning who it is by
// giving them a term. Sending the person exactly as stored shows that there is nothing to learn.
func permit(ctx context.Context, q store.Querier, batch *records.Batch) error {
	who := caller.Of(ctx)
	if who.Is(caller.Editor, caller.Everywhere) {
		return nil
	}
	fields := map[string]string{} // by person, a place in the request
	mentions(fields, tables.Terms.Edits(batch))
	mentions(fields, tables.Statuses.Edits(batch))
	mentions(fields, tables.Attendance.Edits(batch))
	for _, edit := range tables.Meetings.Edits(batch) {
		if !edit.Removed && edit.Record.GetChair() != "" {
			fields[edit.Record.GetChair()] = edit.Field
		}
	}
	for _, edit := range tables.People.Edits(batch) {
		if fields[edit.Record.GetId()] = edit.Field; !edit.Changed {
			delete(fields, edit.Record.GetId())
		}
	}
	people := slices.Sorted(maps.Keys(fields))
	naming, err := tables.Naming(ctx, q, people)
	if err != nil {
		return err
	}
	for _, id := range people {
		foreign := slices.ContainsFunc(naming[id], func(company string) bool { return !who.Is(caller.Editor, company) })
		if changed := tables.People.Edit(batch, id).Changed; changed && (foreign || !who.IsSomewhere(caller.Editor)) {
			return who.Refuse(fields[id], "cannot change %q, who is in another company's records; if this is someone else, use another id", id)
		} else if !sees(who, naming[id]) {
			return who.Refuse(fields[id], "cannot name %q, who is in another company's records, unless the same batch has the person as stored", id)
		}
	}
	return nil
}

func mentions[M interface {
	records.Record
	GetPerson() string
}](fields map[string]string, edits []records.Edit[M]) {
	for _, edit := range edits {
		if !edit.Removed {
			fields[edit.Record.GetPerson()] = edit.Field
		}
	}
}
