package api

import (
	"cmp"
	"context"
	"fmt"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/roster"
	"github.com/tantieme/tantieme/internal/store"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/attendance/internal/review"
	"github.com/tantieme/tantieme/services/attendance/internal/tables"
)

func (s *server) GetRoster(ctx context.Context, r *attendancev1.GetRosterRequest) (*attendancev1.Roster, error) {
	var f check.Fields
	if f.ID("company", r.GetCompany()); f.Err() != nil {
		return nil, f.Err()
	}
	stored, indexed, err := s.read(ctx, r.GetCompany())
	if err != nil {
		return nil, err
	}
	stored.Warnings = review.Warnings(stored, indexed)
	return stored, nil
}

func (s *server) ListOfficeHolders(ctx context.Context, r *attendancev1.ListOfficeHoldersRequest) (*attendancev1.ListOfficeHoldersResponse, error) {
	offices, window, err := s.offices(ctx, &check.Fields{}, r)
	response := &attendancev1.ListOfficeHoldersResponse{}
	for _, o := range offices {
		holder := &attendancev1.OfficeHolder{Body: o.Body.GetId(), Person: o.Person.ID, Name: o.Person.Name, Days: int32(o.Days(window))}
		for _, row := range o.Rows {
			if !row.Overlaps(window) {
				continue
			}
			term := &attendancev1.Term{Company: r.GetCompany(), Body: o.Body.GetId(), Person: o.Person.ID, Role: row.Name, From: row.From.String()}
			if !row.Open() {
				term.To = row.To.String()
			}
			holder.Terms = append(holder.Terms, term)
		}
		response.Holders = append(response.Holders, holder)
	}
	return response, err
}

func (s *server) TallyParticipation(ctx context.Context, r *attendancev1.TallyParticipationRequest) (*attendancev1.TallyParticipationResponse, error) {
	var f check.Fields
	for i, status := range r.GetBarredStatuses() {
		f.Name(fmt.Sprintf("barred_statuses[%d]", i), status)
	}
	offices, window, err := s.offices(ctx, &f, r)
	response := &attendancev1.TallyParticipationResponse{}
	for _, office := range offices {
		counted := tally(office, window, r.GetBarredStatuses())
		if !r.GetListMeetings() {
			counted.Meetings = nil
		}
		response.Tallies = append(response.Tallies, counted)
	}
	return response, err
}

func tally(o *roster.Office, window civil.Window, barring []string) *attendancev1.Tally {
	t := &attendancev1.Tally{Body: o.Body.GetId(), Person: o.Person.ID}
	count := func(n *int32, counts bool) {
		if counts {
			*n++
		}
	}
	for _, m := range o.Body.MeetingsIn(window) {
		day := civil.Day(m.Date)
		part := &attendancev1.Participation{
			Meeting: m.GetId(), Date: m.GetDate(), Mode: cmp.Or(m.Marks[o.Person.ID], attendancev1.Mode_MODE_ABSENT),
			InOffice: o.Held(day), Attended: m.Attended(o.Person), Presided: m.Presided(o.Person),
			Barred: o.Person.HasStatus(barring, day), Roles: o.RolesOn(m.Date),
		}
		t.Held, t.Meetings = t.GetHeld()+1, append(t.Meetings, part)
		count(&t.HeldInOffice, part.GetInOffice())
		count(&t.Attended, part.GetAttended())
		count(&t.Presided, part.GetPresided())
		count(&t.Paid, part.GetAttended() && !part.GetBarred())
	}
	return t
}

// officeFilter is a request that selects offices.
type officeFilter interface {
	GetCompany() string
	GetFrom() string
	GetTo() string
	GetBody() string
	GetPerson() string
}

// offices checks a filter and returns the offices held in its window, by body and person.
func (s *server) offices(ctx context.Context, f *check.Fields, r officeFilter) ([]*roster.Office, civil.Window, error) {
	f.ID("company", r.GetCompany())
	f.OptionalID("body", r.GetBody())
	f.OptionalID("person", r.GetPerson())
	window := f.Window(r.GetFrom(), r.GetTo())
	if err := f.Err(); err != nil {
		return nil, window, err
	}
	_, indexed, err := s.read(ctx, r.GetCompany())
	if err != nil {
		return nil, window, err
	}
	picks := func(filter, id string) bool { return filter == "" || filter == id }
	var offices []*roster.Office
	for _, body := range indexed.Bodies {
		for _, o := range body.Offices {
			if picks(r.GetBody(), body.GetId()) && picks(r.GetPerson(), o.Person.ID) && o.Held(window) {
				offices = append(offices, o)
			}
		}
	}
	return offices, window, nil
}

func (s *server) read(ctx context.Context, company string) (stored *attendancev1.Roster, indexed *roster.Roster, err error) {
	if err := s.db.View(ctx, func(q store.Querier) (err error) {
		stored, err = tables.ReadRoster(ctx, q, company)
		return err
	}); err != nil {
		return nil, nil, err
	}
	indexed, err = roster.New(stored.GetRecords())
	return stored, indexed, err
}
