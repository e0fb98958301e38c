package dossier

import (
	"cmp"
	"regexp"
	"slices"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
	"github.com/tantieme/tantieme/internal/phrase"
)

// bestHeader takes for the header the first of the top rows that is a complete one, with the rows under it that
// carry it on. Failing that it tries neighbouring rows together, and failing that takes what names the most
// columns. The rows above it are the sheet's heading.
func bestHeader(t *table, s *source) *header {
	var best *header
	namesColumn := make([]bool, len(s.top))
	for i, row := range s.top {
		h := matchHeader(t, s.File(), row)
		if h.isComplete() {
			return s.extended(h, i)
		}
		namesColumn[i] = h.columnsFound() > 0
		if best == nil || h.columnsFound() > best.columnsFound() {
			best = h
		}
	}

	for last := range s.top {
		for first := last - 1; first >= 0 && first > last-maxHeaderRows; first-- {
			if !slices.Contains(namesColumn[first:last+1], true) {
				continue
			}
			switch h := s.stackedHeader(t, first, last); {
			case h == nil:
			case h.isComplete():
				return s.extended(h, first)
			case h.headerRow == best.headerRow && h.columnsFound() == best.columnsFound() && best.rows != nil:
				// A further row that names no further column is the sheet's heading.
			case h.columnsFound() >= best.columnsFound() && t != attendance: // its rows may be those of a grid
				best = h
			}
		}
	}
	return best
}

// isComplete reports whether the header has the columns that its table needs.
func (h *header) isComplete() bool { return len(h.missing()) == 0 || h.hasPeriodsAcross() }

func (h *header) columnsFound() int {
	found := 0
	for _, position := range h.positions {
		if position >= 0 {
			found++
		}
	}
	if h.codePosition >= 0 {
		found++
	}
	return found
}

// titleRank says which of two titles for one column names it: the one of the lower rank.
type titleRank int

const (
	// mainTitle is the column's own name, or a language's usual title for it.
	mainTitle titleRank = iota
	synonymTitle
	// minutesTitle heads the numbers of the minutes, which identify meetings that have no other code.
	minutesTitle
	// fallbackTitle is one such as "№", which people also add for their own use.
	fallbackTitle
)

// titleMatch is a title, and the column that it stands for, if any.
type titleMatch struct {
	position int
	name     protoreflect.Name
	rank     titleRank
}

// matchHeader finds the table's columns among a row's titles.
func matchHeader(t *table, file string, row sheet.Row) *header {
	h := newHeader(t, file, row)
	var matches []titleMatch
	for position, title := range row.Cells {
		if title.Text != "" {
			matches = append(matches, h.readTitle(position))
		}
	}
	slices.SortStableFunc(matches, func(a, b titleMatch) int { return cmp.Compare(a.rank, b.rank) })

	named := map[protoreflect.Name]titleRank{}
	for _, m := range matches {
		earlier, isNamed := named[m.name]
		switch {
		case m.name == "", isNamed && m.rank >= minutesTitle:
			h.unknown = append(h.unknown, m.position)
		case isNamed && earlier == m.rank:
			h.repeated = append(h.repeated, m.position)
		case isNamed:
			h.synonyms = append(h.synonyms, m.position)
		case t.index(m.name) < 0: // the one name that the word lists have and the schema lacks
			named[m.name] = m.rank
			h.codePosition = m.position
		default:
			named[m.name] = m.rank
			h.setPosition(m.name, m.position)
		}
	}
	h.findRangeColumn()
	h.findSideColumns()
	return h
}

// readTitle also notes the title's unit.
func (h *header) readTitle(position int) titleMatch {
	t := h.table
	title := h.titleAt(position)
	name, bare, unit := t.parseTitle(title)
	if unit.Given {
		h.units[position] = unit
	}
	m := titleMatch{position: position, name: name, rank: synonymTitle}
	switch {
	case t.mayIgnore(title):
		m.rank = fallbackTitle
	case name == "":
	case isMinutesTitle(title):
		m.rank = minutesTitle
	case matchName(t.mainTitles(name), bare) != "":
		m.rank = mainTitle
	}
	return m
}

// parseTitle returns the column that a title stands for, or "", and the title without its unit.
func (t *table) parseTitle(title string) (name protoreflect.Name, bare string, unit notation.Unit) {
	if name := t.columnTitled(title); name != "" {
		return name, title, notation.Unit{}
	}
	bare, unit = notation.CutUnit(title)
	name = t.columnTitled(bare)
	if name == "" && t == figures && t.columnTitled(trimFootnoteMark(title)) == "metric" {
		name = "metric"
	}
	return name, bare, unit
}

// footnoteMark matches the mark that the statutory forms put after some titles, and captures the letter before it.
var footnoteMark = regexp.MustCompile(`(\pL\.?) ?(?:[1-9]\)?|<\d>|[¹²³⁴⁵⁶⁷⁸⁹*]+)$`)

func trimFootnoteMark(title string) string { return footnoteMark.ReplaceAllString(title, "$1") }

func (t *table) mainTitles(column protoreflect.Name) []string {
	var titles []string
	for _, language := range phrase.Languages() {
		titles = append(titles, t.titleIn(language, column))
	}
	return titles
}

func isMinutesTitle(title string) bool { return vocabulary.OtherColumns.Meaning(title) == "minutes" }

// sideColumn is a column that tells which meeting a row is about, and is not stored.
type sideColumn int

const (
	minutesColumn sideColumn = iota + 1
	bodyColumn
	dateColumn
	yearColumn
)

// findSideColumns takes the side columns out of the unknown titles.
func (h *header) findSideColumns() {
	if h.table != meetings && h.table != attendance {
		return
	}
	take := func(position int) bool {
		column := h.table.sideColumnTitled(h.titleAt(position))
		if _, taken := h.side[column]; taken || column == 0 {
			return false
		}
		h.side[column] = position
		return true
	}
	h.unknown = slices.DeleteFunc(h.unknown, take)
	h.synonyms = slices.DeleteFunc(h.synonyms, take)

	identifier := h.table.columns[1].name
	if position, ok := h.side[minutesColumn]; ok && !h.has(identifier) {
		h.setPosition(identifier, position)
	}
}

// sideColumnTitled returns 0 for any other title.
func (t *table) sideColumnTitled(title string) sideColumn {
	switch {
	case isMinutesTitle(title), t == meetings && t.columnTitled(title) == "id" && !t.mayIgnore(title):
		return minutesColumn
	case t == meetings:
		return 0
	case meetings.columnTitled(title) == "body":
		return bodyColumn
	case meetings.columnTitled(title) == "date":
		return dateColumn
	case vocabulary.Columns.Meaning(title) == "period":
		return yearColumn
	}
	return 0
}

// sideCell returns an empty cell if the sheet has no such column, or the row has a dash in it.
func (h *header) sideCell(row sheet.Row, column sideColumn) sheet.Cell {
	position, ok := h.side[column]
	if !ok || isBlank(row.At(position)) {
		return sheet.Cell{}
	}
	return row.At(position)
}
