package review

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/roster"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/attendance/internal/tables"
)

// Warnings returns what is unlikely in a roster, by body and date, and then in its people.
func Warnings(stored *attendancev1.Roster, r *roster.Roster) []*commonv1.Warning {
	var warnings []*commonv1.Warning
	for _, body := range r.Bodies {
		for _, meeting := range body.Meetings {
			warnings = append(warnings, unlikely(meeting)...)
		}
	}
	return slices.Concat(warnings, afterDeaths(stored, r), namesakes(stored))
}

// warn adds the warnings of the meetings that the request bears on.
func (c *company) warn() {
	for _, body := range c.roster.Bodies {
		for _, meeting := range body.Meetings {
			for _, warning := range unlikely(meeting) {
				if warning.Field = c.bearingOn(meeting, len(warning.GetPeople()) > 0); warning.GetField() != "" {
					c.batch.Warnings = append(c.batch.Warnings, warning)
				}
			}
		}
	}
}

// bearingOn returns the place in the request of the record nearest to a meeting, or "". A warning
// of a repeat is as much about the day's other meetings.
func (c *company) bearingOn(m *roster.Meeting, repeat bool) string {
	if field := cmp.Or(tables.Meetings.Edit(c.batch, c.id, m.GetId()).Field, c.marks[m.GetId()]); field != "" {
		return field
	}
	for _, other := range m.Of.MeetingsIn(civil.Day(m.Date)) {
		if field := tables.Meetings.Edit(c.batch, c.id, other.GetId()).Field; repeat && field != "" {
			return field
		}
	}
	for _, edit := range c.terms[m.GetBody()] {
		if covers(edit.Record, m.Date) || covers(edit.Old, m.Date) {
			return edit.Field
		}
	}
	return tables.Bodies.Edit(c.batch, c.id, m.GetBody()).Field
}

func unlikely(m *roster.Meeting) []*commonv1.Warning {
	var members, present int
	var chairs []string
	day, chair := civil.Day(m.Date), []string{roster.Chair}
	for _, office := range m.Of.Offices {
		if !office.Held(day) {
			continue
		}
		if members++; m.Attended(office.Person) {
			present++
		}
		if office.HasRole(chair, day) {
			chairs = append(chairs, office.Person.ID)
		}
	}
	var warnings []*commonv1.Warning
	add := func(problem phrase.Text) {
		about := phrase.Format("attendance.meeting", phrase.Args{
			"Meeting": m.GetId(),
			"Body":    m.Of.GetName(),
			"Date":    m.GetDate(),
		})
		warnings = append(warnings, &commonv1.Warning{Date: m.GetDate(), Message: about.Plus(": ", problem).Proto()})
	}
	// On the day of an election both the old and the new members are in office, but not all sit.
	seats := int(m.Of.GetSeats())
	if sitting := min(members, cmp.Or(seats, members)); present == 0 || 2*present < sitting {
		add(phrase.Format("attendance.no_quorum", phrase.Args{
			"Present": strconv.Itoa(present),
			"Count":   strconv.Itoa(sitting),
		}))
	}
	if len(chairs) > 1 {
		add(phrase.Format("attendance.several_chairs", phrase.Args{"Chairs": strings.Join(chairs, ", ")}))
	}
	if seats > 0 && members > seats {
		add(phrase.Format("attendance.too_many_members", phrase.Args{
			"Members": strconv.Itoa(members),
			"Seats":   strconv.Itoa(seats),
		}))
	}
	if warning := repeated(m); warning != nil {
		warnings = append(warnings, warning)
	}
	return warnings
}
