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
func Warnings(stored *attendancev1.Roster, r *roster.Roster, today civil.Date) []*commonv1.Warning {
	var warnings []*commonv1.Warning
	for _, body := range r.Bodies {
		for _, meeting := range body.Meetings {
			if warning := dateWarning(meeting, today); warning != nil {
				warnings = append(warnings, warning)
			}
			warnings = append(warnings, meetingWarnings(meeting)...)
		}
		for _, office := range body.Offices {
			for _, role := range office.Rows {
				warnings = append(warnings, roleWarnings(office, role)...)
			}
		}
	}
	return slices.Concat(warnings, deathWarnings(stored, r), namesakeWarnings(stored))
}

// warnOfMeetings adds the warnings about the meetings that the request has to do with.
func (c *companyReview) warnOfMeetings() {
	for _, body := range c.roster.Bodies {
		for _, meeting := range body.Meetings {
			c.warnOfDate(meeting)
			for _, warning := range meetingWarnings(meeting) {
				isRepeat := len(warning.GetPeople()) > 0 // no other warning of a meeting names people
				warning.Field = c.nearestField(meeting, isRepeat)
				if warning.GetField() != "" {
					c.batch.Warnings = append(c.batch.Warnings, warning)
				}
			}
		}
	}
}

// nearestField returns the place in the request of the record that has most to do with a meeting, or "" if none
// has anything to do with it. For a warning of a repeat, the body's other meetings that day count too.
func (c *companyReview) nearestField(m *roster.Meeting, isRepeat bool) string {
	own := cmp.Or(tables.Meetings.Edit(c.batch, c.id, m.GetId()).Field, c.markFields[m.GetId()])
	if own != "" {
		return own
	}
	if isRepeat {
		for _, other := range m.HeldBy.MeetingsIn(civil.Day(m.Date)) {
			field := tables.Meetings.Edit(c.batch, c.id, other.GetId()).Field
			if field != "" {
				return field
			}
		}
	}
	for _, edit := range c.termEdits[m.GetBody()] {
		if covers(edit.Record, m.Date) || covers(edit.Old, m.Date) {
			return edit.Field
		}
	}
	return tables.Bodies.Edit(c.batch, c.id, m.GetBody()).Field
}

// meetingWarnings warns of a meeting that has no quorum, several chairs in office or more members than seats, or
// that repeats another.
func meetingWarnings(m *roster.Meeting) []*commonv1.Warning {
	var members, present int
	var chairs []string
	day := civil.Day(m.Date)
	chair := []string{roster.Chair}
	for _, office := range m.HeldBy.Offices {
		if !office.Held(day) {
			continue
		}
		members++
		if m.Attended(office.Person) {
			present++
		}
		if office.HasRole(chair, day) {
			chairs = append(chairs, office.Person.ID)
		}
	}

	var warnings []*commonv1.Warning
	add := func(problem phrase.Text) {
		warnings = append(warnings, &commonv1.Warning{Date: m.GetDate(), Message: aboutMeeting(m, problem)})
	}
	// On the day of an election both the old and the new members are in office, but not all sit.
	seats := int(m.HeldBy.GetSeats())
	sitting := min(members, cmp.Or(seats, members))
	if present == 0 || 2*present < sitting {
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
	if warning := repeatWarning(m); warning != nil {
		warnings = append(warnings, warning)
	}
	return warnings
}

func aboutMeeting(m *roster.Meeting, problem phrase.Text) *commonv1.Text {
	about := phrase.Format("attendance.meeting", phrase.Args{
		"Meeting": m.GetId(),
		"Body":    m.HeldBy.GetName(),
		"Date":    m.GetDate(),
	})
	return about.Plus(": ", problem).Proto()
}
