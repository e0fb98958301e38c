package justification

import (
	"cmp"
	"slices"

	"github.com/tantieme/tantieme/internal/report/wording"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Grid is who took part in the meetings of one body that the amounts rest on. Some may lie outside
// the statement's period.
type Grid struct {
	Body     string
	Meetings []*payoutv1.FactEntry
	// Outside says of each meeting whether it lies outside the period.
	Outside []bool
	Rows    []GridRow
}

// GridRow is one person's part in a grid's meetings.
type GridRow struct {
	Name  string
	Marks []Mark
	// Within counts the meetings of the period, and All those of the grid.
	Within, All Tally
}

// Tally counts the meetings that a person attended, of those that they attended or missed.
type Tally struct{ Attended, Held int }

func (t *Tally) count(entry *payoutv1.FactEntry) {
	if t.Held++; entry.GetWord() != wording.Absent {
		t.Attended++
	}
}

// Mark is a person's part in one meeting. It has no Entry if they were not in office, or if Unread.
type Mark struct {
	Entry *payoutv1.FactEntry
	// Unread says that no amount depends on it, so that the explanation does not have it.
	Unread bool
}

func (d *Document) attendance() (grids []Grid) {
	facts := where(d.Explanation.GetSteps(), func(step *payoutv1.Step) bool { return step.GetAbout().GetBody() != "" })
	for _, body := range groupBy(facts, func(step *payoutv1.Step) string { return step.GetAbout().GetBody() }) {
		people := groupBy(where(body, personal), func(step *payoutv1.Step) string { return step.GetAbout().GetPerson() })
		order := d.Words.Alphabetical()
		slices.SortStableFunc(people, func(a, b []*payoutv1.Step) int {
			return order(a[0].GetAbout().GetPersonName(), b[0].GetAbout().GetPersonName())
		})
		grid := Grid{Body: cmp.Or(body[0].GetAbout().GetBodyName(), body[0].GetAbout().GetBody()), Meetings: meetingsOf(body)}
		grid.Outside = each(grid.Meetings, d.outsidePeriod)
		grid.Rows = where(each(people, grid.row), func(row GridRow) bool { return row.All.Held > 0 })
		if len(grid.Rows) > 0 {
			grids = append(grids, grid)
		}
	}
	return grids
}

func personal(step *payoutv1.Step) bool { return step.GetAbout().GetPerson() != "" }

func (d *Document) outsidePeriod(meeting *payoutv1.FactEntry) bool {
	return meeting.GetDate() < d.Statement.GetFrom() || meeting.GetDate() > d.Statement.GetTo()
}

// meetingsOf lists a body's meetings by date. One known only from attendance has no form.
func meetingsOf(facts []*payoutv1.Step) (meetings []*payoutv1.FactEntry) {
	byID := map[string]*payoutv1.FactEntry{}
	for _, fact := range facts {
		for _, entry := range fact.GetEntries() {
			if byID[entry.GetMeeting()] == nil {
				byID[entry.GetMeeting()] = &payoutv1.FactEntry{Meeting: entry.GetMeeting(), Date: entry.GetDate()}
				meetings = append(meetings, byID[entry.GetMeeting()])
			}
			if !personal(fact) {
				byID[entry.GetMeeting()].Word = entry.GetWord()
			}
		}
	}
	slices.SortFunc(meetings, func(a, b *payoutv1.FactEntry) int {
		return cmp.Or(cmp.Compare(a.GetDate(), b.GetDate()), cmp.Compare(a.GetMeeting(), b.GetMeeting()))
	})
	return meetings
}

func (g Grid) row(facts []*payoutv1.Step) GridRow {
	row := GridRow{Name: cmp.Or(facts[0].GetAbout().GetPersonName(), facts[0].GetAbout().GetPerson())}
	entries := map[string]*payoutv1.FactEntry{}
	for _, fact := range facts {
		for _, entry := range fact.GetEntries() {
			entries[entry.GetMeeting()] = entry
		}
	}
	for i, meeting := range g.Meetings {
		entry := entries[meeting.GetMeeting()]
		row.Marks = append(row.Marks, Mark{entry, !slices.ContainsFunc(facts, func(fact *payoutv1.Step) bool {
			return fact.GetAbout().GetFrom() <= meeting.GetDate() && meeting.GetDate() <= fact.GetAbout().GetTo()
		})})
		if entry != nil {
			if row.All.count(entry); !g.Outside[i] {
				row.Within.count(entry)
			}
		}
	}
	return row
}
