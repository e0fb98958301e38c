// Package roster indexes a company's attendance records: who held which office when, and who took
// part in what. The attendance service and the policy engine both count with it, so they agree.
// Start reading at [New], and then at [Office] for days in office and [Meeting] for attendance.
package roster

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// The roles that every company has.
const (
	Member      = "member"
	Chair       = "chair"
	DeputyChair = "deputy_chair"
)

// Roles lists the roles that need no declaration in a policy.
func Roles() []string { return []string{Member, Chair, DeputyChair} }

// Statuses lists the statuses that need no declaration in a policy.
func Statuses() []string {
	return []string{
		"civil_servant", "ceo", "executive", "parent_ceo", "convicted",
		"sued", "skipped_inspections", "non_resident", "deceased",
	}
}

// Roster is a company's records, indexed. The order of the records does not matter.
type Roster struct {
	// People and Bodies are in the order of their ids.
	People []*Person
	Bodies []*Body

	people   map[string]*Person
	bodies   map[string]*Body
	meetings map[string]*Meeting
}

// Person is someone whom the records name.
type Person struct {
	ID, Name   string
	Attributes map[string]string
	// Statuses are in the order of their first days.
	Statuses []Span
}

// Body is a board, a committee or an audit commission.
type Body struct {
	*attendancev1.Body
	// Meetings are in the order of their dates, then ids.
	Meetings []*Meeting
	// Offices are in the order of the people's ids.
	Offices []*Office

	offices map[string]*Office
}

// Span is a role or a status and the days on which it holds.
type Span struct {
	Name string
	civil.Window
	// Attributes are those of a role's record. A status has none.
	Attributes map[string]string
}

// New indexes records. It skips those that refer to a body or a meeting that is not there; a person
// who is not there gets their id for a name.
func New(records *attendancev1.Records) (*Roster, error) {
	r := &Roster{people: map[string]*Person{}, bodies: map[string]*Body{}, meetings: map[string]*Meeting{}}
	for _, p := range records.GetPeople() {
		r.people[p.GetId()] = &Person{ID: p.GetId(), Name: p.GetName(), Attributes: p.GetAttributes()}
	}
	for _, b := range records.GetBodies() {
		r.bodies[b.GetId()] = &Body{Body: b, offices: map[string]*Office{}}
	}
	if err := r.addStatuses(records); err != nil {
		return nil, err
	}
	if err := r.addTerms(records); err != nil {
		return nil, err
	}
	if err := r.addMeetings(records); err != nil {
		return nil, err
	}
	r.arrange()
	return r, nil
}

// arrange fills the exported lists in their documented order, and derives each office's terms.
func (r *Roster) arrange() {
	r.People = sortedValues(r.people)
	r.Bodies = sortedValues(r.bodies)
	for _, p := range r.People {
		slices.SortFunc(p.Statuses, compareSpans)
	}
	for _, b := range r.Bodies {
		slices.SortFunc(b.Meetings, func(x, y *Meeting) int {
			return cmp.Or(cmp.Compare(x.Date, y.Date), cmp.Compare(x.GetId(), y.GetId()))
		})
		b.Offices = sortedValues(b.offices)
		for _, office := range b.Offices {
			office.deriveTerms()
		}
	}
}

func (r *Roster) addStatuses(records *attendancev1.Records) error {
	for _, s := range records.GetStatuses() {
		w, err := civil.ParseWindow(s.GetFrom(), s.GetTo())
		if err != nil {
			return fmt.Errorf("a status of %s: %w", s.GetPerson(), err)
		}
		person := r.Person(s.GetPerson())
		person.Statuses = append(person.Statuses, Span{Name: s.GetStatus(), Window: w})
	}
	return nil
}

func (r *Roster) addTerms(records *attendancev1.Records) error {
	for _, t := range records.GetTerms() {
		w, err := civil.ParseWindow(t.GetFrom(), t.GetTo())
		if err != nil {
			return fmt.Errorf("a term of %s: %w", t.GetPerson(), err)
		}
		body := r.bodies[t.GetBody()]
		if body == nil {
			continue
		}
		if body.offices[t.GetPerson()] == nil {
			body.offices[t.GetPerson()] = &Office{Person: r.Person(t.GetPerson()), Body: body}
		}
		office := body.offices[t.GetPerson()]
		office.Rows = append(office.Rows, Span{Name: t.GetRole(), Window: w, Attributes: t.GetAttributes()})
	}
	return nil
}

func (r *Roster) addMeetings(records *attendancev1.Records) error {
	for _, m := range records.GetMeetings() {
		date, err := civil.Parse(m.GetDate())
		if err != nil {
			return fmt.Errorf("meeting %s: %w", m.GetId(), err)
		}
		if body := r.bodies[m.GetBody()]; body != nil {
			meeting := &Meeting{Meeting: m, HeldBy: body, Date: date, Marks: map[string]attendancev1.Mode{}}
			r.meetings[m.GetId()] = meeting
			body.Meetings = append(body.Meetings, meeting)
		}
	}
	for _, a := range records.GetAttendance() {
		if meeting := r.meetings[a.GetMeeting()]; meeting != nil {
			meeting.Marks[a.GetPerson()] = a.GetMode()
		}
	}
	return nil
}

// Person returns the person with an id, who need not be on record.
func (r *Roster) Person(id string) *Person {
	if r.people[id] == nil {
		r.people[id] = &Person{ID: id, Name: id}
	}
	return r.people[id]
}

// Body returns the body with an id, or nil.
func (r *Roster) Body(id string) *Body { return r.bodies[id] }

// Meeting returns the meeting with an id, or nil.
func (r *Roster) Meeting(id string) *Meeting { return r.meetings[id] }

// HasStatus reports whether the person has one of the statuses on some day of a window.
func (p *Person) HasStatus(statuses []string, w civil.Window) bool {
	return anyOverlaps(p.Statuses, statuses, w)
}

// DaysWithStatus counts the days of a window on which the person has one of the statuses.
func (p *Person) DaysWithStatus(statuses []string, w civil.Window) int {
	return countDays(withNames(p.Statuses, statuses), w)
}

// sortedValues returns a map's values in the order of their keys.
func sortedValues[V *Person | *Body | *Office](m map[string]V) []V {
	values := make([]V, 0, len(m))
	for _, key := range slices.Sorted(maps.Keys(m)) {
		values = append(values, m[key])
	}
	return values
}
