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
	f.ID("company", r.GetCompany())
	if err := f.Err(); err != nil {
		return nil, err
	}
	stored, indexed, err := s.readRoster(ctx, r.GetCompany())
	if err != nil {
		return nil, err
	}
	stored.Warnings = review.Warnings(stored, indexed, review.Today(s.db.Now()))
	return stored, nil
}

func (s *server) ListOfficeHolders(
	ctx context.Context, r *attendancev1.ListOfficeHoldersRequest,
) (*attendancev1.ListOfficeHoldersResponse, error) {
	offices, window, err := s.selectOffices(ctx, &check.Fields{}, r)
	if err != nil {
		return nil, err
	}
	response := &attendancev1.ListOfficeHoldersResponse{}
	for _, office := range offices {
		response.Holders = append(response.Holders, officeHolder(r.GetCompany(), office, window))
	}
	return response, nil
}

// officeHolder returns an office for the API, with those of its terms and roles that overlap a window.
func officeHolder(company string, o *roster.Office, window civil.Window) *attendancev1.OfficeHolder {
	holder := &attendancev1.OfficeHolder{
		Body:   o.Body.GetId(),
		Person: o.Person.ID,
		Name:   o.Person.Name,
		Days:   int32(o.Days(window)),
	}
	for _, row := range o.Rows {
		if !row.Overlaps(window) {
			continue
		}
		term := &attendancev1.Term{
			Company: company,
			Body:    o.Body.GetId(),
			Person:  o.Person.ID,
			Role:    row.Name,
			From:    row.From.String(),
		}
		if !row.Open() {
			term.To = row.To.String()
		}
		holder.Terms = append(holder.Terms, term)
	}
	return holder
}

func (s *server) TallyParticipation(
	ctx context.Context, r *attendancev1.TallyParticipationRequest,
) (*attendancev1.TallyParticipationResponse, error) {
	var f check.Fields
	for i, status := range r.GetBarredStatuses() {
		f.Name(fmt.Sprintf("barred_statuses[%d]", i), status)
	}
	offices, window, err := s.selectOffices(ctx, &f, r)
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

// tally counts how a person took part in their body's meetings within a window. A meeting is paid if they
// attended it and had none of the barred statuses that day.
func tally(o *roster.Office, window civil.Window, barredStatuses []string) *attendancev1.Tally {
	t := &attendancev1.Tally{Body: o.Body.GetId(), Person: o.Person.ID}
	for _, m := range o.Body.MeetingsIn(window) {
		day := civil.Day(m.Date)
		part := &attendancev1.Participation{
			Meeting:  m.GetId(),
			Date:     m.GetDate(),
			Mode:     cmp.Or(m.Marks[o.Person.ID], attendancev1.Mode_MODE_ABSENT),
			InOffice: o.Held(day),
			Attended: m.Attended(o.Person),
			Presided: m.Presided(o.Person),
			Barred:   o.Person.HasStatus(barredStatuses, day),
			Roles:    o.RolesOn(m.Date),
		}
		t.Meetings = append(t.Meetings, part)
		t.Held++
		if part.GetInOffice() {
			t.HeldInOffice++
		}
		if part.GetAttended() {
			t.Attended++
		}
		if part.GetPresided() {
			t.Presided++
		}
		if part.GetAttended() && !part.GetBarred() {
			t.Paid++
		}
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

// selectOffices checks a filter and returns the offices held in its window, by body and person.
func (s *server) selectOffices(
	ctx context.Context, f *check.Fields, r officeFilter,
) ([]*roster.Office, civil.Window, error) {
	f.ID("company", r.GetCompany())
	f.OptionalID("body", r.GetBody())
	f.OptionalID("person", r.GetPerson())
	window := f.Window(r.GetFrom(), r.GetTo())
	if err := f.Err(); err != nil {
		return nil, window, err
	}
	_, indexed, err := s.readRoster(ctx, r.GetCompany())
	if err != nil {
		return nil, window, err
	}
	matches := func(filter, id string) bool { return filter == "" || filter == id }
	var offices []*roster.Office
	for _, body := range indexed.Bodies {
		for _, o := range body.Offices {
			if matches(r.GetBody(), body.GetId()) && matches(r.GetPerson(), o.Person.ID) && o.Held(window) {
				offices = append(offices, o)
			}
		}
	}
	return offices, window, nil
}

// readRoster returns a company's records at one instant, both as they are stored and indexed.
func (s *server) readRoster(ctx context.Context, company string) (*attendancev1.Roster, *roster.Roster, error) {
	var stored *attendancev1.Roster
	err := s.db.View(ctx, func(q store.Querier) (err error) {
		stored, err = tables.ReadRoster(ctx, q, company)
		return err
	})
	if err != nil {
		return nil, nil, err
	}
	indexed, err := roster.New(stored.GetRecords())
	return stored, indexed, err
}
