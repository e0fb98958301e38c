package page

import (
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/report/justification"
	"github.com/tantieme/tantieme/internal/report/wording"
)

const (
	// meetingsAcross is how many meetings fit across a page.
	meetingsAcross = 16
	// maxMeetings is the most that are drawn one by one. A larger grid shows only the counts.
	maxMeetings = 8 * meetingsAcross
)

// attendanceTable is as many of a grid's meetings as fit across a page.
type attendanceTable struct {
	Days []day
	Rows []attendanceRow
	// Last marks the grid's last table, which also has each person's counts.
	Last bool
	// BeyondPeriod says that the grid has meetings outside the period, and so has two counts.
	BeyondPeriod bool
}

// day is the heading of a meeting's column.
type day struct {
	Day, Year, Meeting string
	Absentee, Outside  bool
}

type attendanceRow struct {
	justification.GridRow
	Marks []mark
}

// mark is a cell of a grid, or an entry of the legend. Class is its CSS class.
type mark struct{ Sign, Class, Meaning string }

// signs has a sign for each mode of attendance. They can be told apart in black and white.
var signs = map[string]string{
	"in_person":       "●",
	"remote":          "○",
	"written_opinion": "□",
	"ballot":          "■",
	wording.Absent:    "×",
}

func markOf(l wording.Locale, m justification.Mark) mark {
	switch mode := m.Entry.GetWord(); {
	case m.Unread:
		return mark{Sign: "·", Class: "unread", Meaning: l.Say("grid.unread")}
	case m.Entry == nil:
		return mark{Sign: "–", Class: "out", Meaning: l.Say("grid.not_in_office")}
	case m.Entry.GetPresided():
		return mark{Sign: signs[mode], Class: "presided", Meaning: l.Word(mode) + ", " + l.Word("presided")}
	default:
		return modeMark(l, mode)
	}
}

func modeMark(l wording.Locale, mode string) mark {
	return mark{Sign: signs[mode], Class: mode, Meaning: l.Word(mode)}
}

// attendanceTables splits a grid into tables of about equal width.
func attendanceTables(l wording.Locale, grid justification.Grid) []attendanceTable {
	meetings := len(grid.Meetings)
	if meetings > maxMeetings {
		meetings = 0
	}
	count := max(1, (meetings+meetingsAcross-1)/meetingsAcross)

	tables := make([]attendanceTable, count)
	for i := range tables {
		from, to := i*meetings/count, (i+1)*meetings/count
		last := i == count-1
		tables[i] = attendanceTable{
			Days:         days(l, grid, from, to),
			Rows:         attendanceRows(l, grid, from, to, last),
			Last:         last,
			BeyondPeriod: slices.Contains(grid.Outside, true),
		}
	}
	return tables
}

// days makes the headings for grid.Meetings[from:to].
func days(l wording.Locale, grid justification.Grid, from, to int) []day {
	var headings []day
	for i, meeting := range grid.Meetings[from:to] {
		headings = append(headings, day{
			Day:      l.FormatDate(meeting.GetDate(), l.Say("date.day_and_month")),
			Year:     l.FormatDate(meeting.GetDate(), "2006"),
			Meeting:  meeting.GetMeeting(),
			Absentee: meeting.GetWord() == "absentee",
			Outside:  grid.Outside[from+i],
		})
	}
	return headings
}

// attendanceRows makes the rows for grid.Meetings[from:to]. It leaves out a person who has no entry
// for any of them, unless this is the last table, where everyone's counts are.
func attendanceRows(l wording.Locale, grid justification.Grid, from, to int, last bool) []attendanceRow {
	hasEntry := func(m justification.Mark) bool { return m.Entry != nil }
	var rows []attendanceRow
	for _, person := range grid.Rows {
		marks := person.Marks[from:to]
		if last || slices.ContainsFunc(marks, hasEntry) {
			rows = append(rows, attendanceRow{
				GridRow: person,
				Marks:   lists.Map(marks, func(m justification.Mark) mark { return markOf(l, m) }),
			})
		}
	}
	return rows
}

// legend explains the marks that the grids use.
func legend(l wording.Locale, grids []justification.Grid) []mark {
	used := usedSignsAndClasses(l, grids)
	var marks []mark
	for _, mode := range []string{"in_person", "remote", "written_opinion", "ballot", wording.Absent} {
		if used[signs[mode]] {
			marks = append(marks, modeMark(l, mode))
		}
	}
	others := []mark{
		{Sign: signs["in_person"], Class: "presided", Meaning: l.Word("presided")},
		markOf(l, justification.Mark{}),
		markOf(l, justification.Mark{Unread: true}),
		{Sign: "\u00a0", Class: "beyond", Meaning: l.Say("grid.outside_period")},
		{Sign: "*", Class: "absentee", Meaning: l.Say("grid.absentee")},
	}
	return append(marks, lists.Filter(others, func(m mark) bool { return used[m.Class] })...)
}

func usedSignsAndClasses(l wording.Locale, grids []justification.Grid) map[string]bool {
	used := map[string]bool{}
	for _, grid := range grids {
		for _, table := range attendanceTables(l, grid) {
			for _, row := range table.Rows {
				for _, m := range row.Marks {
					used[m.Sign] = true
					used[m.Class] = true
				}
			}
			if table.BeyondPeriod && len(table.Days) > 0 {
				used["beyond"] = true
			}
			if slices.ContainsFunc(table.Days, func(d day) bool { return d.Absentee }) {
				used["absentee"] = true
			}
		}
	}
	return used
}
