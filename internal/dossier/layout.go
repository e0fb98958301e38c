package dossier

import (
	"fmt"
	"slices"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/phrase"
)

// findLayout finds how the sheet holds its table, and reports whether the rows can be read.
func (r *reader) findLayout() bool {
	h := bestHeader(r.table, r.source)
	r.header = h
	r.recordHeaders = []*header{h}
	switch {
	case r.table == attendance && !h.has("mode"):
		r.findGrid()
	case r.table == figures:
		r.findFigureColumns()
	case (r.table == people || r.table == bodies) && !h.has("id"): // the name is then the id
		h.setPosition("id", h.position("name"))
	case r.table.service == marketDataService:
		h.fixed["ticker"] = sheet.Cell{Text: r.dossier.reading.Ticker}
		h.fixed["venue"] = sheet.Cell{Text: r.dossier.reading.Venue}
	}
	r.findAttributes()

	if r.source.values == nil {
		numbers, dates := r.numberAndDatePositions()
		r.source.values = sheet.NewValues(r.source, r.dossier.reading.style(), r.header.headerRow, numbers, dates)
	}
	return r.checkColumns() && r.readHeading()
}

// numberAndDatePositions lists the cells that may show what an ambiguous number or date in the sheet means.
func (r *reader) numberAndDatePositions() (numbers, dates []int) {
	for _, h := range r.recordHeaders {
		for i, c := range r.table.columns {
			switch {
			case c.kind == numberCell, c.kind == countCell, c.kind == parameterCell:
				numbers = append(numbers, h.positions[i])
			case c.kind == dateCell, c.kind == periodCell, c.name == "meeting":
				dates = append(dates, h.positions[i])
			}
		}
		for _, a := range h.attributes {
			kinds := attributeKinds(r.directory.declarations(r.table, "", a.name))
			switch {
			case slices.Contains(kinds, numberCell):
				numbers = append(numbers, a.position)
			case slices.Contains(kinds, dateCell):
				dates = append(dates, a.position)
			}
		}
	}
	return numbers, dates
}

// checkColumns reports whether each required column is there, and none twice. It warns of unknown ones.
func (r *reader) checkColumns() bool {
	h := r.header
	var unknown []string
	for _, position := range h.unknown {
		unknown = append(unknown, h.titleAt(position))
	}
	for _, position := range h.repeated {
		r.found.fail(h.faultOld(h.titleAt(position), "appears twice in the header"))
	}
	missing := r.recordHeaders[0].missing()
	for _, name := range missing {
		r.found.fail(h.faultOld(string(name), "is missing%s", h.adviceOnMissing(name, unknown)))
	}
	unused := r.unusedTitles()
	for _, title := range unknown {
		suggestion := phrase.SuggestOld(title, unused)
		r.found.warn(h.faultOld(title, "is not a column of %s, and is ignored%s", r.table.name, suggestion))
	}
	return len(h.repeated) == 0 && len(missing) == 0
}

func (h *header) adviceOnMissing(name protoreflect.Name, unknownTitles []string) string {
	if title := phrase.Nearest(string(name), unknownTitles); title != "" {
		return fmt.Sprintf("; is it the one called %q?", title)
	}
	if _, hasFlag := h.fixed[name]; hasFlag {
		return fmt.Sprintf("; add it, or pass --%s", name)
	}
	return ""
}

// unusedTitles lists what an unknown title may be a misspelling of: an attribute, or a column that the
// sheet lacks.
func (r *reader) unusedTitles() []string {
	var titles []string
	for _, a := range r.directory.attributesOf(r.table, "") {
		titles = append(titles, a.GetName())
	}
	for _, c := range r.table.columns {
		if !r.header.has(c.name) {
			titles = append(titles, string(c.name))
			titles = append(titles, r.table.spellings(c.name)...)
		}
	}
	return titles
}
