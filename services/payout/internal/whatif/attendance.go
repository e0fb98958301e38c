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

// fullAttendance returns the roster as a budget sees the period: the bodies stay manned, they meet
// as they did before, and nobody is absent.
func (s *scenario) fullAttendance(ctx context.Context, q *attendancev1.GetRosterRequest) (*attendancev1.Roster, error) {
	period, err := s.Policy.Period(s.Period)
	if err != nil {
		return nil, err
	}
	recorded, err := s.Peers.Attendance.GetRoster(ctx, q)
	if err != nil {
		return nil, err
	}
	records := recorded.GetRecords()
	for _, assume := range []func(*attendancev1.Records, *roster.Body, civil.Window){s.keepMembers, s.keepMeeting, attendAll} {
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

// keepMembers re-elects the last members of a body whose terms all run out. One that had nobody
// for the year before the period is taken to be dissolved.
func (s *scenario) keepMembers(records *attendancev1.Records, body *roster.Body, w civil.Window) {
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
			records.Terms = append(records.Terms, &attendancev1.Term{Body: body.GetId(), Person: office.Person.ID, Role: role, From: last.AddDays(1).String()})
		}
	}
	s.assumed = append(s.assumed, phrase.Format("whatif.reelected", phrase.Args{
		"Body": body.GetName(),
		"Date": last.String(),
	}))
}

// keepMeeting gives a body with no meeting in the period those of its last twelve months, moved by
// whole years; and one that never met, a meeting every three months.
func (s *scenario) keepMeeting(records *attendancev1.Records, body *roster.Body, w civil.Window) {
	if len(body.MeetingsIn(w)) > 0 {
		return
	}
	count := 0
	add := func(like *attendancev1.Meeting, day civil.Date) {
		if w.Contains(day) && slices.ContainsFunc(body.Offices, func(o *roster.Office) bool { return o.Held(civil.Day(day)) }) {
			count++
			meeting := proto.CloneOf(like)
			meeting.Id, meeting.Date, meeting.Chair = fmt.Sprintf("forecast:%s:%d", body.GetId(), count), day.String(), ""
			records.Meetings = append(records.Meetings, meeting)
		}
	}
	basis := phrase.New("whatif.quarterly_meetings")
	if past := body.MeetingsIn(civil.Window{From: civil.Earliest, To: w.From}); len(past) > 0 {
		last := past[len(past)-1].Date
		basis = phrase.Format("whatif.meetings_as_before", phrase.Args{"Date": last.String()})
		for _, m := range body.MeetingsIn(civil.Window{From: last.AddMonths(-12) + 1, To: last}) {
			for year := w.From.Year(); year <= w.To.Year(); year++ {
				add(m.Meeting, m.Date.AddMonths(12*(year-m.Date.Year())))
			}
		}
	} else {
		for months := 0; w.From.AddMonths(months) <= w.To; months += 3 {
			add(&attendancev1.Meeting{Body: body.GetId(), Form: attendancev1.MeetingForm_MEETING_FORM_IN_PERSON}, min(w.From.AddMonths(months+3)-1, w.To))
		}
	}
	if count > 0 {
		s.assumed = append(s.assumed, phrase.Format("whatif.meetings_assumed", phrase.Args{
			"Body":  body.GetName(),
			"Count": strconv.Itoa(count),
		}).Plus(", ", basis))
	}
}

// attendAll marks everyone in office, and has the chair preside where nobody did.
func attendAll(records *attendancev1.Records, body *roster.Body, w civil.Window) {
	for _, m := range body.MeetingsIn(w) {
		mode := attendancev1.Mode_MODE_IN_PERSON
		if m.GetForm() == attendancev1.MeetingForm_MEETING_FORM_ABSENTEE {
			mode = attendancev1.Mode_MODE_BALLOT
		}
		for _, office := range body.Offices {
			if office.Held(civil.Day(m.Date)) && !m.Attended(office.Person) {
				records.Attendance = append(records.Attendance, &attendancev1.Attendance{Meeting: m.GetId(), Person: office.Person.ID, Mode: mode})
			}
			if m.GetChair() == "" && office.HasRole([]string{roster.Chair}, civil.Day(m.Date)) {
				m.Chair = office.Person.ID
			}
		}
	}
}
