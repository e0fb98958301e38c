package dossier

import (
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
	"github.com/tantieme/tantieme/internal/phrase"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
)

// grid is attendance with people down and meetings across. Each meeting's column has a header of its own.
type grid struct {
	// above has, for each column, the texts over it, nearest first. They may name the body.
	above map[*header][]string
	// dates has the date that stands above or below each column's title, if any does.
	dates map[*header]sheet.Cell
	// notMeeting has the columns whose titles name no meeting.
	notMeeting map[*header]bool
	// started says that the first person's row has been met.
	started bool
}

// meetingTest reports whether a cell may head a meeting's column.
type meetingTest func(sheet.Cell) bool

// meetingTests returns two tests. The strict one takes a code, a date, or a text that ends in a date. The loose one
// also takes the number of the minutes, and a code that is written in another way.
func (r *reader) meetingTests() (strict, loose meetingTest) {
	involved := distinct(r.companiesInvolved())
	codes := map[string]bool{}
	for _, company := range involved {
		for id, m := range r.fullIndex(r.ctx, meetings, company).records {
			codes[strings.ToLower(id)] = true
			codes[strings.ToLower(codeOf(m.(*attendancev1.Meeting)))] = true
		}
	}
	strict = func(cell sheet.Cell) bool { return codes[strings.ToLower(cell.Text)] || hasDate(cell.Text) }
	loose = func(cell sheet.Cell) bool {
		return strict(cell) || cell.Text != "" && slices.ContainsFunc(involved, func(company string) bool {
			called := r.fullIndex(r.ctx, meetings, company).meetingsCalled(cell.Text, false)
			return len(called) > 0 || len(r.numberedInBody(company, cell.Text)) > 0
		})
	}
	return strict, loose
}

// findGrid takes for the header the top row that names the most meetings. If none names any, the sheet
// is no grid, and nothing changes.
func (r *reader) findGrid() {
	strict, isTitle := r.meetingTests()
	best := gridHeaderRow(r.source.top, strict, isTitle)
	if best < 0 {
		return
	}
	row := r.source.top[best]
	// An ordinary list that lacks the column mode has meetings in its rows too.
	if r.header.has("meeting") && r.header.has("person") && r.header.headerRow < row.Number {
		return
	}

	h := matchHeader(attendance, r.source.File(), row)
	if !h.has("person") {
		h.setPosition("person", personPosition(r.source.top[:best], row, isTitle))
	}
	h.language = r.source.language
	h.unknown = nil
	h.repeated = nil
	h.synonyms = nil
	clear(h.side)
	r.header = h
	r.recordHeaders = []*header{h}

	g := &grid{above: map[*header][]string{}, dates: map[*header]sheet.Cell{}, notMeeting: map[*header]bool{}}
	var headers []*header
	for position, title := range row.Cells {
		isMeeting := isTitle(title)
		ignored := title.Text == "" || !isMeeting && vocabulary.IgnoredColumns.Meaning(title.Text) != ""
		if ignored || position == h.position("person") || position == h.position("company") {
			continue
		}
		one := h.across(position, "meeting", "mode", title)
		headers = append(headers, one)
		g.above[one] = r.source.textsAbove(best, position)
		g.dates[one] = r.source.dateNear(best, position)
		g.notMeeting[one] = !isMeeting
	}
	if len(headers) > 0 {
		r.recordHeaders = headers
		r.grid = g
	}
}

// dateNear returns the date that stands right above or below a meeting's number, or an empty cell.
func (s *source) dateNear(header, position int) sheet.Cell {
	for _, i := range []int{header + 1, header - 1} {
		if i >= 0 && i < len(s.top) && notation.IsDate(s.top[i].At(position).Text) {
			return s.top[i].At(position)
		}
	}
	return sheet.Cell{}
}

// gridHeaderRow returns the index of the row that names a grid's meetings, or -1.
func gridHeaderRow(rows []sheet.Row, strict, loose meetingTest) int {
	best := rowWithMostMeetings(rows, strict)
	if best < 0 {
		return rowWithMostMeetings(rows, loose)
	}
	// A bare number may be a mark or a total as well as a code, so it yields to "Minutes 1" in a row above.
	inWords := func(cell sheet.Cell) bool { return !notation.IsNumber(cell.Text) && loose(cell) }
	if above := rowWithMostMeetings(rows[:best], inWords); above >= 0 && !slices.ContainsFunc(rows[best].Cells, inWords) {
		return above
	}
	return best
}

// rowWithMostMeetings returns the index of the first row with the most different meetings after its first
// cell, or -1 if no row has any.
func rowWithMostMeetings(rows []sheet.Row, isTitle meetingTest) int {
	best := -1
	most := 0
	for i, row := range rows {
		titles := map[string]bool{}
		for _, cell := range row.Cells[1:] {
			if isTitle(cell) {
				titles[cell.Text] = true
			}
		}
		numbersColumns := row.Cells[0].Text != "" && isColumnNumbers(row)
		if len(titles) > most && !numbersColumns {
			best = i
			most = len(titles)
		}
	}
	return best
}

// personPosition finds the column of people in a grid whose header has no title for it. The title may be in
// a row above. Failing that, it is the column before the first meeting.
func personPosition(above []sheet.Row, header sheet.Row, isTitle meetingTest) int {
	for _, row := range slices.Backward(above) {
		if position := matchHeader(attendance, "", row).position("person"); position >= 0 {
			return position
		}
	}
	return max(slices.IndexFunc(header.Cells[1:], isTitle), 0)
}

// textsAbove returns what stands over a position in the rows above s.top[header], nearest first, and then
// the sheet's name.
func (s *source) textsAbove(header, position int) []string {
	var texts []string
	for _, row := range slices.Backward(s.top[:header]) {
		i := min(position, len(row.Cells)-1)
		for i > 0 && row.Cells[i].Text == "" { // a text over several columns stands in the first
			i--
		}
		texts = append(texts, row.Cells[i].Text)
	}
	return append(texts, s.Title())
}

// isPerson tells a person's row from a total and from further lines of the header.
func (g *grid) isPerson(h *header, row sheet.Row) bool {
	person := h.cell(row, "person")
	if isTotal(row) || vocabulary.Rows.Meaning(person.Text) != "" {
		return false
	}
	if !g.started && (person.Text == "" || person.Merged) {
		// Forms and dates with no name are more of the header. Marks with no name are read, and give a fault.
		return slices.ContainsFunc(row.Cells, func(c sheet.Cell) bool { return c.Text == "+" || c.Text == "-" })
	}
	isTitle := func(text string) bool { return attendance.columnTitled(text) == "person" }
	if !g.started && isTitle(person.Text) && !isTitle(h.titleAt(h.position("person"))) { // the numbers under the dates
		return false
	}
	g.started = true
	return true
}

// hasMark reports whether a grid's cell is to be read. A column that is no meeting's is ignored, unless it
// holds marks. Those are read and give a fault, since they would otherwise be lost.
func (r *reader) hasMark(h *header, row sheet.Row) bool {
	cell := h.cell(row, "mode")
	switch {
	case cell.Merged && cell.Text == "" && r.followsAnotherMeeting(h):
		rec := record{header: h, row: row.Number}
		r.found.fail(rec.fault("mode", phrase.New("read.merged_mark")))
		return false
	case cell.Text == "":
		return false
	case r.grid.notMeeting[h] && !isMark(cell.Text):
		r.found.warn(h.fault(h.label, phrase.New("read.not_meeting_column")))
		return false
	}
	return true
}

// followsAnotherMeeting reports whether the column to the left of a meeting's is a meeting's too.
func (r *reader) followsAnotherMeeting(h *header) bool {
	left := h.position("mode") - 1
	return slices.ContainsFunc(r.recordHeaders, func(other *header) bool { return other.position("mode") == left })
}

func isMark(text string) bool {
	return vocabulary.Marks.Meaning(text) != "" || attendance.column("mode").words.Meaning(text) != ""
}
