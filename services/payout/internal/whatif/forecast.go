package whatif

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/roster"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// forecastRoster returns the roster as a forecast assumes it for the period: the bodies keep their
// members, they meet as they did before, and nobody is absent.
func (s *scenario) forecastRoster(ctx context.Context, q *attendancev1.GetRosterRequest) (*attendancev1.Roster, error) {
	period, err := s.policy.Period(s.Period)
	if err != nil {
		return nil, err
	}
	recorded, err := s.Peers.Attendance.GetRoster(ctx, q)
	if err != nil {
		return nil, err
	}
	records := recorded.GetRecords()
	assumeInTurn := []func(*attendancev1.Records, *roster.Body, civil.Window){
		s.assumeReelection,
		s.assumeMeetings,
		assumeFullAttendance,
	}
	for _, assume := range assumeInTurn {
		index, err := roster.New(records) // each assumption builds on the one before
		if err != nil {
			return nil, err
		}
		for _, body := range index.Bodies {
			assume(records, body, period.Window)
		}
	}
	return &attendancev1.Roster{Company: recorded.GetCompany(), Records: records}, nil
}

// assumeReelection re-elects the last members of a body whose terms all end before the period does. A
// body that had no members in the year before the period is taken to be dissolved.
func (s *scenario) assumeReelection(records *attendancev1.Records, body *roster.Body, w civil.Window) {
	var last civil.Date
	for _, office := range body.Offices {
		if extent, ok := office.Extent(civil.Always()); ok {
			last = max(last, extent.To)
		}
	}
	if last >= w.To || last < w.From.AddMonths(-12) {
		return
	}
	for _, office := range body.Offices {
		if !office.Held(civil.Day(last)) {
			continue
		}
		for _, role := range append(office.RolesOn(last), roster.Member) {
			records.Terms = append(records.Terms, &attendancev1.Term{
				Body:   body.GetId(),
				Person: office.Person.ID,
				Role:   role,
				From:   last.AddDays(1).String(),
			})
		}
	}
	s.assumptions = append(s.assumptions, phrase.Format("whatif.reelected", phrase.Args{
		"Body": body.GetName(),
		"Date": last.String(),
	}))
}

// assumeMeetings makes up meetings for a body that has none in the period. It leaves out the days on
// which the body has no members.
func (s *scenario) assumeMeetings(records *attendancev1.Records, body *roster.Body, w civil.Window) {
	if len(body.MeetingsIn(w)) > 0 {
		return
	}
	planned, basis := planMeetings(body, w)
	count := 0
	for _, p := range planned {
		if !w.Contains(p.day) || !hasMembersOn(body, p.day) {
			continue
		}
		count++
		meeting := proto.CloneOf(p.template)
		meeting.Id = fmt.Sprintf("forecast:%s:%d", body.GetId(), count)
		meeting.Date = p.day.String()
		meeting.Chair = ""
		records.Meetings = append(records.Meetings, meeting)
	}
	if count > 0 {
		text := phrase.Format("whatif.meetings_assumed", phrase.Args{"Body": body.GetName(), "Count": strconv.Itoa(count)})
		s.assumptions = append(s.assumptions, text.Plus(", ", basis))
	}
}

func hasMembersOn(body *roster.Body, day civil.Date) bool {
	return slices.ContainsFunc(body.Offices, func(office *roster.Office) bool { return office.Held(civil.Day(day)) })
}

// plannedMeeting is a day on which a forecast may put a copy of template.
type plannedMeeting struct {
	template *attendancev1.Meeting
	day      civil.Date
}

// planMeetings repeats the body's last twelve months of meetings in each year of the period. A body that
// has never met gets a meeting at the end of every three months. basis tells the reader which it was.
func planMeetings(body *roster.Body, w civil.Window) (planned []plannedMeeting, basis phrase.Text) {
	past := body.MeetingsIn(civil.Window{From: civil.Earliest, To: w.From})
	if len(past) == 0 {
		inPerson := &attendancev1.Meeting{Body: body.GetId(), Form: attendancev1.MeetingForm_MEETING_FORM_IN_PERSON}
		for months := 0; w.From.AddMonths(months) <= w.To; months += 3 {
			quarterEnd := w.From.AddMonths(months+3) - 1
			planned = append(planned, plannedMeeting{template: inPerson, day: min(quarterEnd, w.To)})
		}
		return planned, phrase.New("whatif.quarterly_meetings")
	}

	last := past[len(past)-1].Date
	lastTwelveMonths := civil.Window{From: last.AddMonths(-12) + 1, To: last}
	for _, m := range body.MeetingsIn(lastTwelveMonths) {
		for year := w.From.Year(); year <= w.To.Year(); year++ {
			anniversary := m.Date.AddMonths(12 * (year - m.Date.Year()))
			planned = append(planned, plannedMeeting{template: m.Meeting, day: anniversary})
		}
	}
	return planned, phrase.Format("whatif.meetings_as_before", phrase.Args{"Date": last.String()})
}

// assumeFullAttendance has everyone in office attend every meeting, and the chair preside where nobody did.
func assumeFullAttendance(records *attendancev1.Records, body *roster.Body, w civil.Window) {
	for _, m := range body.MeetingsIn(w) {
		mode := attendancev1.Mode_MODE_IN_PERSON
		if m.GetForm() == attendancev1.MeetingForm_MEETING_FORM_ABSENTEE {
			mode = attendancev1.Mode_MODE_BALLOT
		}
		for _, office := range body.Offices {
			if office.Held(civil.Day(m.Date)) && !m.Attended(office.Person) {
				records.Attendance = append(records.Attendance, &attendancev1.Attendance{
					Meeting: m.GetId(),
					Person:  office.Person.ID,
					Mode:    mode,
				})
			}
			if m.GetChair() == "" && office.HasRole([]string{roster.Chair}, civil.Day(m.Date)) {
				m.Chair = office.Person.ID
			}
		}
	}
}
