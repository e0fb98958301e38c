package dossier

import (
	"maps"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
)

// grid is attendance with people down and meetings across.
type grid struct {
	// above has, for each column, the text over it, nearest first. It may name the body.
	above map[*header][]string
	// strangers are the columns whose titles name no meeting.
	strangers map[*header]bool
	// started says that the first person's row has been met.
	started bool
}

// layGrid takes for the header the top row that names the most meetings, and reports whether any does.
func (r *reader) layGrid() bool {
	ids := map[string]bool{}
	for _, company := range append(r.directory.companiesNamed(r.dossier.named), r.directory.owner) {
		if r.directory.companies[company] != nil {
			for id := range r.index(r.ctx, scope{meetings, company, true}).records {
				ids[strings.ToLower(id)] = true
			}
		}
	}
	isMeeting := func(c sheet.Cell) bool {
		_, _, endsInDate := notation.CutDate(c.Text)
		return ids[strings.ToLower(c.Text)] || notation.IsDate(c.Text) || endsInDate
	}
	best, most := -1, 0
	for i, row := range r.source.top {
		named := map[string]bool{}
		for _, cell := range row.Cells[1:] {
			named[cell.Text] = isMeeting(cell)
		}
		if maps.DeleteFunc(named, func(_ string, is bool) bool { return !is }); len(named) > most {
			best, most = i, len(named)
		}
	}
	// A list of marks that lacks its modes has meetings in its rows too.
	if best < 0 || r.header.at("meeting") >= 0 && r.header.at("person") >= 0 && r.header.row < r.source.top[best].Number {
		return false
	}
	row := r.source.top[best]
	h := matchHeader(marks, r.source.File(), row)
	if h.at("person") < 0 { // a blank corner, or a title in the row above
		h.cells[marks.index("person")] = max(slices.IndexFunc(row.Cells[1:], isMeeting), 0)
		for _, upper := range r.source.top[:best] {
			if cell := matchHeader(marks, "", upper).at("person"); cell >= 0 {
				h.cells[marks.index("person")] = cell
			}
		}
	}
	r.header, r.headers, r.grid = h, nil, &grid{above: map[*header][]string{}, strangers: map[*header]bool{}}
	for cell, title := range row.Cells {
		aside := !isMeeting(title) && vocabulary.IgnoredColumns.Meaning(title.Text) != ""
		if title.Text == "" || aside || cell == h.at("person") || cell == h.at("company") {
			continue
		}
		one := h.across(cell, "meeting", "mode", title)
		r.headers = append(r.headers, one)
		r.grid.above[one], r.grid.strangers[one] = textsAbove(r.source, best, cell), !isMeeting(title)
	}
	h.unknown, h.twice = nil, nil
	if len(r.headers) == 0 {
		r.headers, r.grid = []*header{h}, nil
	}
	return true
}

// textsAbove returns what stands over a cell, then the titles, then the sheet's name.
func textsAbove(s *source, header, cell int) (above []string) {
	for _, row := range slices.Backward(s.top[:header]) {
		i := min(cell, len(row.Cells)-1)
		for i > 0 && row.Cells[i].Text == "" { // a name over several columns stands in the first
			i--
		}
		above = append(above, row.Cells[i].Text)
	}
	return append(above, s.Title())
}

// isPerson tells a person's row from a total and from further lines of the header.
func (g *grid) isPerson(h *header, row sheet.Row) bool {
	person := h.cell(row, "person")
	switch meaning := vocabulary.Rows.Meaning(person.Text); {
	case isTotal(row) || meaning != "":
		return false
	case !g.started && (person.Text == "" || person.Merged):
		// Marks with no name are a fault; forms and dates with no name are the header.
		return slices.ContainsFunc(row.Cells, func(c sheet.Cell) bool { return c.Text == "+" || c.Text == "-" })
	}
	g.started = true
	return true
}

// hasMark reports whether a grid's cell is to be read. A column that is no meeting's is ignored,
// unless it holds marks: they would be lost.
func (r *reader) hasMark(h *header, row sheet.Row) bool {
	cell := h.cell(row, "mode")
	switch {
	case cell.Merged && cell.Text == "" && h.at("mode")-1 != h.at("person") && slices.ContainsFunc(r.headers, func(o *header) bool { return o.at("mode") == h.at("mode")-1 }):
		r.found.fail(record{header: h, number: row.Number}.fault("mode", "is merged with the cell to its left; give each meeting its own mark"))
		return false
	case cell.Text == "":
		return false
	case r.grid.strangers[h] && vocabulary.Marks.Meaning(cell.Text) == "" && marks.column("mode").words.Meaning(cell.Text) == "":
		r.found.warn(h.fault(h.label, "is no meeting's id or date, and is ignored"))
		return false
	}
	return true
}
