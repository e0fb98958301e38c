package dossier

import (
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
)

// grid is attendance with people down and meetings across. Each meeting's column has a header of its own.
type grid struct {
	// above has, for each column, the texts over it, nearest first. They may name the body.
	above map[*header][]string
	// notMeeting has the columns whose titles name no meeting.
	notMeeting map[*header]bool
	// started says that the first person's row has been met.
	started bool
}

// meetingIDs is a set of ids in small letters.
type meetingIDs map[string]bool

// isTitle reports whether a cell may head a meeting's column: it is an id or a date, or ends in a date.
func (ids meetingIDs) isTitle(cell sheet.Cell) bool {
	if ids[strings.ToLower(cell.Text)] || notation.IsDate(cell.Text) {
		return true
	}
	_, _, endsInDate := notation.CutDate(cell.Text)
	return endsInDate
}

// findGrid takes for the header the top row that names the most meetings. If none names any, the sheet
// is no grid, and nothing changes.
func (r *reader) findGrid() {
	ids := r.knownMeetings()
	best := rowWithMostMeetings(r.source.top, ids)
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
		h.setPosition("person", personPosition(r.source.top[:best], row, ids))
	}
	h.unknown = nil
	h.repeated = nil
	r.header = h
	r.recordHeaders = []*header{h}

	g := &grid{above: map[*header][]string{}, notMeeting: map[*header]bool{}}
	var headers []*header
	for position, title := range row.Cells {
		isMeeting := ids.isTitle(title)
		ignored := title.Text == "" || !isMeeting && vocabulary.IgnoredColumns.Meaning(title.Text) != ""
		if ignored || position == h.position("person") || position == h.position("company") {
			continue
		}
		one := h.across(position, "meeting", "mode", title)
		headers = append(headers, one)
		g.above[one] = r.source.textsAbove(best, position)
		g.notMeeting[one] = !isMeeting
	}
	if len(headers) > 0 {
		r.recordHeaders = headers
		r.grid = g
	}
}

// knownMeetings returns the meetings of the dossier's companies, both its own and the server's.
func (r *reader) knownMeetings() meetingIDs {
	ids := meetingIDs{}
	for _, company := range r.companiesInvolved() {
		for id := range r.fullIndex(r.ctx, meetings, company).records {
			ids[strings.ToLower(id)] = true
		}
	}
	return ids
}

// rowWithMostMeetings returns the index of the first row with the most different meetings after its first
// cell, or -1 if no row has any.
func rowWithMostMeetings(rows []sheet.Row, ids meetingIDs) int {
	best := -1
	most := 0
	for i, row := range rows {
		titles := map[string]bool{}
		for _, cell := range row.Cells[1:] {
			if ids.isTitle(cell) {
				titles[cell.Text] = true
			}
		}
		if len(titles) > most {
			best = i
			most = len(titles)
		}
	}
	return best
}

// personPosition finds the column of people in a grid whose header has no title for it. The title may be in
// a row above. Failing that, it is the column before the first meeting.
func personPosition(above []sheet.Row, header sheet.Row, ids meetingIDs) int {
	for _, row := range slices.Backward(above) {
		if position := matchHeader(attendance, "", row).position("person"); position >= 0 {
			return position
		}
	}
	return max(slices.IndexFunc(header.Cells[1:], ids.isTitle), 0)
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
		r.found.fail(rec.faultOld("mode", "is merged with the cell to its left; give each meeting its own mark"))
		return false
	case cell.Text == "":
		return false
	case r.grid.notMeeting[h] && !isMark(cell.Text):
		r.found.warn(h.faultOld(h.label, "is no meeting's id or date, and is ignored"))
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
