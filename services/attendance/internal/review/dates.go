package review

import (
	"slices"
	"time"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/roster"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/attendance/internal/tables"
)

// A mistyped year takes a meeting out of its period, and so changes everybody's share of the meetings there.

const (
	// latestZone is how far ahead of UTC a clock can be.
	latestZone = 14 * time.Hour
	// farMonths is how far from all the others a meeting must be to seem mistyped. A body may meet once a year.
	farMonths = 24
)

// Today returns the latest day that has begun anywhere, since the server does not know where a body meets.
func Today(now time.Time) civil.Date { return civil.Of(now.UTC().Add(latestZone)) }

// warnOfDate warns of a doubtful date: at its field if the request has the meeting, or else at its attendance.
func (c *companyReview) warnOfDate(m *roster.Meeting) {
	warning := dateWarning(m, c.today)
	if warning == nil {
		return
	}
	warning.Field = c.markFields[m.GetId()]
	if field := tables.Meetings.Edit(c.batch, c.id, m.GetId()).Field; field != "" {
		warning.Field = field + ".date"
	}
	if warning.GetField() != "" {
		c.batch.Warnings = append(c.batch.Warnings, warning)
	}
}

// dateWarning returns nil for a meeting whose date is likely. Otherwise the warning covers the days on which
// the meeting may really have been held, so that it reaches the statement that lacks it.
func dateWarning(m *roster.Meeting, today civil.Date) *commonv1.Warning {
	var problem phrase.Text
	switch {
	case m.Date > today && m.HasParticipants():
		problem = phrase.New("attendance.future_meeting")
	case isBeforeMembers(m):
		problem = phrase.New("attendance.before_members")
	case isFarFromOthers(m):
		problem = phrase.New("attendance.far_meeting")
	default:
		return nil
	}

	days := possibleDays(m)
	warning := &commonv1.Warning{
		Date:     days.From.String(),
		LastDate: days.To.String(),
		Message:  aboutMeeting(m, problem),
	}
	for _, office := range m.HeldBy.Offices {
		if office.Held(days) {
			warning.People = append(warning.People, office.Person.ID)
		}
	}
	return warning
}

// isBeforeMembers is false for a body that has no terms at all, since they may be yet to be entered.
func isBeforeMembers(m *roster.Meeting) bool {
	soFar := civil.Window{From: civil.Earliest, To: m.Date}
	offices := m.HeldBy.Offices
	return len(offices) > 0 && !slices.ContainsFunc(offices, func(o *roster.Office) bool { return o.Held(soFar) })
}

// isFarFromOthers reports whether a meeting stands alone in a body whose other meetings do not.
func isFarFromOthers(m *roster.Meeting) bool {
	hasNeighbours := func(m *roster.Meeting) bool {
		near := civil.Window{From: m.Date.AddMonths(-farMonths), To: m.Date.AddMonths(farMonths)}
		return len(m.HeldBy.MeetingsIn(near)) > 1
	}
	return !hasNeighbours(m) && slices.ContainsFunc(m.HeldBy.Meetings, hasNeighbours)
}

// possibleDays spans the body's meetings, from the time when all who took part in this one had joined it.
func possibleDays(m *roster.Meeting) civil.Window {
	all := m.HeldBy.Meetings
	days := civil.Window{From: all[0].Date, To: all[len(all)-1].Date}
	joined := civil.Earliest
	for _, office := range m.HeldBy.Offices {
		if m.Attended(office.Person) {
			joined = max(joined, office.Terms[0].From)
		}
	}
	if m.HasParticipants() {
		days.From = min(joined, m.Date)
	}
	return days
}
