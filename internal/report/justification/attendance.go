package justification

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report/wording"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Grid shows who took part in one body's meetings. It has the meetings on which the amounts depend,
// and some of those may lie outside the statement's period.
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
	// InPeriod counts the meetings of the period, and All those of the grid.
	InPeriod, All Tally
}

// Tally counts the meetings that a person attended, out of those held while they were in office.
type Tally struct{ Attended, Held int }

// In writes a tally as "5 of 6", or as a dash if no meeting was held.
func (t Tally) In(l wording.Locale) string {
	if t.Held == 0 {
		return "–"
	}
	return l.Format("grid.tally", phrase.Args{"Attended": strconv.Itoa(t.Attended), "Count": strconv.Itoa(t.Held)})
}

func (t *Tally) count(entry *payoutv1.FactEntry) {
	t.Held++
	if entry.GetWord() != wording.Absent {
		t.Attended++
	}
}

// Mark is a person's part in one meeting. It has no Entry if they were not in office, or if Unread.
type Mark struct {
	Entry *payoutv1.FactEntry
	// Unread says that no amount depends on it, so the explanation does not say whether they attended.
	Unread bool
}

func (d *Document) attendance() []Grid {
	facts := lists.Filter(d.Explanation.GetSteps(), isAboutMeetings)
	bodyOf := func(fact *payoutv1.Step) string { return fact.GetAbout().GetBody() }
	var grids []Grid
	for _, bodyFacts := range lists.GroupBy(facts, bodyOf) {
		if grid := d.grid(bodyFacts); len(grid.Rows) > 0 {
			grids = append(grids, grid)
		}
	}
	return grids
}

// grid makes the grid of one body from the facts of its meetings and of attendance at them.
func (d *Document) grid(facts []*payoutv1.Step) Grid {
	about := facts[0].GetAbout()
	meetings := meetingsOf(facts)
	grid := Grid{
		Body:     cmp.Or(about.GetBodyName(), about.GetBody()),
		Meetings: meetings,
		Outside:  lists.Map(meetings, d.isOutsidePeriod),
	}

	personOf := func(fact *payoutv1.Step) string { return fact.GetAbout().GetPerson() }
	people := lists.GroupBy(lists.Filter(facts, isAttendance), personOf)
	compareNames := d.Words.Alphabetical()
	slices.SortStableFunc(people, func(a, b []*payoutv1.Step) int {
		return compareNames(a[0].GetAbout().GetPersonName(), b[0].GetAbout().GetPersonName())
	})
	for _, personFacts := range people {
		if row := grid.row(personFacts); row.All.Held > 0 {
			grid.Rows = append(grid.Rows, row)
		}
	}
	return grid
}

// isAttendance tells one person's attendance from a body's list of meetings.
func isAttendance(fact *payoutv1.Step) bool { return fact.GetAbout().GetPerson() != "" }

func (d *Document) isOutsidePeriod(meeting *payoutv1.FactEntry) bool {
	return meeting.GetDate() < d.Statement.GetFrom() || meeting.GetDate() > d.Statement.GetTo()
}

// meetingsOf lists a body's meetings by date. A meeting's Word is its form, such as "absentee", and is
// empty if the meeting is known only from someone's attendance.
func meetingsOf(facts []*payoutv1.Step) []*payoutv1.FactEntry {
	var meetings []*payoutv1.FactEntry
	byID := map[string]*payoutv1.FactEntry{}
	for _, fact := range facts {
		for _, entry := range fact.GetEntries() {
			meeting, seen := byID[entry.GetMeeting()]
			if !seen {
				meeting = &payoutv1.FactEntry{Meeting: entry.GetMeeting(), Date: entry.GetDate()}
				byID[entry.GetMeeting()] = meeting
				meetings = append(meetings, meeting)
			}
			if !isAttendance(fact) {
				meeting.Word = entry.GetWord()
			}
		}
	}
	slices.SortFunc(meetings, func(a, b *payoutv1.FactEntry) int {
		return cmp.Or(cmp.Compare(a.GetDate(), b.GetDate()), cmp.Compare(a.GetMeeting(), b.GetMeeting()))
	})
	return meetings
}

// row makes a person's row from the facts of their attendance.
func (g Grid) row(facts []*payoutv1.Step) GridRow {
	entries := map[string]*payoutv1.FactEntry{}
	for _, fact := range facts {
		for _, entry := range fact.GetEntries() {
			entries[entry.GetMeeting()] = entry
		}
	}

	about := facts[0].GetAbout()
	row := GridRow{Name: cmp.Or(about.GetPersonName(), about.GetPerson())}
	for i, meeting := range g.Meetings {
		entry := entries[meeting.GetMeeting()]
		row.Marks = append(row.Marks, Mark{Entry: entry, Unread: !coverDate(facts, meeting.GetDate())})
		if entry == nil {
			continue
		}
		row.All.count(entry)
		if !g.Outside[i] {
			row.InPeriod.count(entry)
		}
	}
	return row
}

// coverDate reports whether a date is within the days for which one of the facts was read.
func coverDate(facts []*payoutv1.Step, date string) bool {
	return slices.ContainsFunc(facts, func(fact *payoutv1.Step) bool {
		return fact.GetAbout().GetFrom() <= date && date <= fact.GetAbout().GetTo()
	})
}
