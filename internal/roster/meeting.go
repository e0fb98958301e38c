package roster

import (
	"slices"
	"sort"

	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Meeting is a meeting with its attendance.
type Meeting struct {
	*attendancev1.Meeting
	// HeldBy is the body that met.
	HeldBy *Body
	Date   civil.Date
	// Marks are the recorded modes, by the person's id.
	Marks map[string]attendancev1.Mode
}

// MeetingsIn returns the body's meetings in a window. The caller must not change the slice.
func (b *Body) MeetingsIn(w civil.Window) []*Meeting {
	first := sort.Search(len(b.Meetings), func(i int) bool { return b.Meetings[i].Date >= w.From })
	end := sort.Search(len(b.Meetings), func(i int) bool { return b.Meetings[i].Date > w.To })
	return b.Meetings[first:max(first, end)]
}

// Presided reports whether the person presided.
func (m *Meeting) Presided(p *Person) bool { return m.GetChair() == p.ID }

// Attended reports whether the person took part: by any mode but absent, or by presiding.
func (m *Meeting) Attended(p *Person) bool { return m.Mode(p) != attendancev1.Mode_MODE_ABSENT }

// Mode returns how the person took part. One who presided and has no other mark took part in the
// meeting's own form.
func (m *Meeting) Mode(p *Person) attendancev1.Mode {
	mark, marked := m.Marks[p.ID]
	switch {
	case marked && mark != attendancev1.Mode_MODE_ABSENT:
		return mark
	case !m.Presided(p):
		return attendancev1.Mode_MODE_ABSENT
	case m.GetForm() == attendancev1.MeetingForm_MEETING_FORM_ABSENTEE:
		return attendancev1.Mode_MODE_BALLOT
	}
	return attendancev1.Mode_MODE_IN_PERSON
}

// HasParticipants reports whether anybody took part. A meeting that is only planned has none.
func (m *Meeting) HasParticipants() bool {
	for _, mark := range m.Marks {
		if mark != attendancev1.Mode_MODE_ABSENT {
			return true
		}
	}
	return m.GetChair() != ""
}

// FirstUnpresided looks for a window in which nobody presided at all, although the body met and had a chair.
// It returns the first such meeting, or nil if somebody presided or there was none.
func (b *Body) FirstUnpresided(w civil.Window) *Meeting {
	var first *Meeting
	for _, m := range b.MeetingsIn(w) {
		if m.GetChair() != "" {
			return nil
		}
		isChair := func(o *Office) bool { return o.HasRole([]string{Chair}, civil.Day(m.Date)) }
		if first == nil && m.HasParticipants() && slices.ContainsFunc(b.Offices, isChair) {
			first = m
		}
	}
	return first
}
