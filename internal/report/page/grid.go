package page

import (
	"slices"

	"github.com/tantieme/tantieme/internal/report/justification"
	"github.com/tantieme/tantieme/internal/report/wording"
)

const (
	// stripWidth is how many meetings fit across a page.
	stripWidth = 16
	// mostMeetings is the most that are drawn one by one. Past it a grid has only the counts.
	mostMeetings = 8 * stripWidth
)

// strip is as many of a grid's meetings as fit across a page. The last has the counts.
type strip struct {
	Days []day
	Rows []stripRow
	Last bool
	// Wider says that the grid goes beyond the period, and so has two counts.
	Wider bool
}

type day struct {
	Day, Year, Meeting string
	Absentee, Outside  bool
}

type stripRow struct {
	justification.GridRow
	Marks []mark
}

// mark is a cell of a grid. Its signs can be told apart in black and white.
type mark struct{ Sign, Class, Meaning string }

var signs = map[string]string{"in_person": "●", "remote": "○", "written_opinion": "□", "ballot": "■", wording.Absent: "×"}

func markOf(l wording.Locale, m justification.Mark) mark {
	switch word := m.Entry.GetWord(); {
	case m.Unread:
		return mark{"·", "unread", l.Say("grid.unread")}
	case m.Entry == nil:
		return mark{"–", "out", l.Say("grid.not_in_office")}
	case m.Entry.GetPresided():
		return mark{signs[word], "presided", l.Word(word) + ", " + l.Word("presided")}
	default:
		return mark{signs[word], word, l.Word(word)}
	}
}

func strips(l wording.Locale, g justification.Grid) (strips []strip) {
	meetings := len(g.Meetings)
	if meetings > mostMeetings {
		meetings = 0
	}
	count := max(1, (meetings+stripWidth-1)/stripWidth)
	for i := range count {
		from, to := i*meetings/count, (i+1)*meetings/count
		s := strip{Last: i == count-1, Wider: slices.Contains(g.Outside, true)}
		for j, m := range g.Meetings[from:to] {
			s.Days = append(s.Days, day{l.Day(m.GetDate(), l.Say("date.day_and_month")), l.Day(m.GetDate(), "2006"), m.GetMeeting(), m.GetWord() == "absentee", g.Outside[from+j]})
		}
		for _, row := range g.Rows {
			r := stripRow{GridRow: row}
			for _, m := range row.Marks[from:to] {
				r.Marks = append(r.Marks, markOf(l, m))
			}
			if s.Last || slices.ContainsFunc(row.Marks[from:to], func(m justification.Mark) bool { return m.Entry != nil }) {
				s.Rows = append(s.Rows, r)
			}
		}
		strips = append(strips, s)
	}
	return strips
}

// legend explains the marks that the grids use.
func legend(l wording.Locale, grids []justification.Grid) (marks []mark) {
	used := map[string]bool{}
	for _, g := range grids {
		for _, s := range strips(l, g) {
			for _, row := range s.Rows {
				for _, m := range row.Marks {
					used[m.Sign], used[m.Class] = true, true
				}
			}
			used["beyond"] = used["beyond"] || s.Wider && len(s.Days) > 0
			used["absentee"] = used["absentee"] || slices.ContainsFunc(s.Days, func(d day) bool { return d.Absentee })
		}
	}
	for _, word := range []string{"in_person", "remote", "written_opinion", "ballot", wording.Absent} {
		if used[signs[word]] {
			marks = append(marks, mark{signs[word], word, l.Word(word)})
		}
	}
	return append(marks, slices.DeleteFunc([]mark{
		{signs["in_person"], "presided", l.Word("presided")},
		markOf(l, justification.Mark{}),
		markOf(l, justification.Mark{Unread: true}),
		{"\u00a0", "beyond", l.Say("grid.outside_period")},
		{"*", "absentee", l.Say("grid.absentee")},
	}, func(m mark) bool { return !used[m.Class] })...)
}
