package justification

import (
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/report/wording"
)

const (
	// meetingsAcross is how many meetings fit across a page.
	meetingsAcross = 16
	// maxMeetings is the most that are drawn one by one. A larger grid shows only the counts.
	maxMeetings = 8 * meetingsAcross
)

// AttendanceTable is as many of a grid's meetings as fit across a page.
type AttendanceTable struct {
	Days []Day
	Rows []AttendanceRow
	// Last marks the grid's last table, which also has each person's counts.
	Last bool
	// BeyondPeriod says that the grid has meetings outside the period, and so has two counts.
	BeyondPeriod bool
}

// Day is the heading of a meeting's column.
type Day struct {
	Day, Year, Meeting string
	Absentee, Outside  bool
}

// AttendanceRow is one person, with a symbol for each of the table's meetings.
type AttendanceRow struct {
	GridRow
	Marks []Symbol
}

// Symbol is a cell of a grid, or an entry of the legend. Class names its sort, and is its CSS class on the page.
type Symbol struct{ Sign, Class, Meaning string }

// The classes of symbol that a sign alone does not tell apart.
const (
	PresidedClass = "presided"
	OutsideClass  = "beyond"
)

// signs has a sign for each mode of attendance. They can be told apart in black and white.
var signs = map[string]string{
	"in_person":       "●",
	"remote":          "○",
	"written_opinion": "□",
	"ballot":          "■",
	wording.Absent:    "×",
}

func markOf(l wording.Locale, m Mark) Symbol {
	switch mode := m.Entry.GetWord(); {
	case m.Unread:
		return Symbol{Sign: "·", Class: "unread", Meaning: l.Say("grid.unread")}
	case m.Entry == nil:
		return Symbol{Sign: "–", Class: "out", Meaning: l.Say("grid.not_in_office")}
	case m.Entry.GetPresided():
		return Symbol{Sign: signs[mode], Class: PresidedClass, Meaning: l.Word(mode) + ", " + l.Word("presided")}
	default:
		return modeMark(l, mode)
	}
}

func modeMark(l wording.Locale, mode string) Symbol {
	return Symbol{Sign: signs[mode], Class: mode, Meaning: l.Word(mode)}
}

// AttendanceTables splits a grid into tables of about equal width.
func AttendanceTables(l wording.Locale, grid Grid) []AttendanceTable {
	meetings := len(grid.Meetings)
	if meetings > maxMeetings {
		meetings = 0
	}
	count := max(1, (meetings+meetingsAcross-1)/meetingsAcross)

	tables := make([]AttendanceTable, count)
	for i := range tables {
		from, to := i*meetings/count, (i+1)*meetings/count
		last := i == count-1
		tables[i] = AttendanceTable{
			Days:         days(l, grid, from, to),
			Rows:         attendanceRows(l, grid, from, to, last),
			Last:         last,
			BeyondPeriod: slices.Contains(grid.Outside, true),
		}
	}
	return tables
}

// days makes the headings for grid.Meetings[from:to].
func days(l wording.Locale, grid Grid, from, to int) []Day {
	var headings []Day
	for i, meeting := range grid.Meetings[from:to] {
		headings = append(headings, Day{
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
func attendanceRows(l wording.Locale, grid Grid, from, to int, last bool) []AttendanceRow {
	hasEntry := func(m Mark) bool { return m.Entry != nil }
	var rows []AttendanceRow
	for _, person := range grid.Rows {
		marks := person.Marks[from:to]
		if last || slices.ContainsFunc(marks, hasEntry) {
			rows = append(rows, AttendanceRow{
				GridRow: person,
				Marks:   lists.Map(marks, func(m Mark) Symbol { return markOf(l, m) }),
			})
		}
	}
	return rows
}

// Legend explains the marks that the grids use.
func Legend(l wording.Locale, grids []Grid) []Symbol {
	used := usedSignsAndClasses(l, grids)
	var marks []Symbol
	for _, mode := range []string{"in_person", "remote", "written_opinion", "ballot", wording.Absent} {
		if used[signs[mode]] {
			marks = append(marks, modeMark(l, mode))
		}
	}
	others := []Symbol{
		{Sign: signs["in_person"], Class: PresidedClass, Meaning: l.Word("presided")},
		markOf(l, Mark{}),
		markOf(l, Mark{Unread: true}),
		{Sign: "\u00a0", Class: OutsideClass, Meaning: l.Say("grid.outside_period")},
		{Sign: "*", Class: "absentee", Meaning: l.Say("grid.absentee")},
	}
	return append(marks, lists.Filter(others, func(m Symbol) bool { return used[m.Class] })...)
}

func usedSignsAndClasses(l wording.Locale, grids []Grid) map[string]bool {
	used := map[string]bool{}
	for _, grid := range grids {
		for _, table := range AttendanceTables(l, grid) {
			for _, row := range table.Rows {
				for _, m := range row.Marks {
					used[m.Sign] = true
					used[m.Class] = true
				}
			}
			if table.BeyondPeriod && len(table.Days) > 0 {
				used[OutsideClass] = true
			}
			if slices.ContainsFunc(table.Days, func(d Day) bool { return d.Absentee }) {
				used["absentee"] = true
			}
		}
	}
	return used
}
