package dossier

import (
	"slices"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
	"github.com/tantieme/tantieme/internal/phrase"
)

// findLayout finds how the sheet holds its table, and reports whether the rows can be read.
func (r *reader) findLayout() bool {
	h := bestHeader(r.table, r.source)
	h.language = r.source.language
	r.header = h
	r.recordHeaders = []*header{h}
	switch {
	case r.table == attendance && !h.has("mode"):
		r.findGrid()
	case r.table == figures:
		if !r.findFigureColumns() {
			return false
		}
	case r.table.mayBeKeyedByName() && !r.hasIDs():
		h.setPosition("id", h.position("name"))
	case r.table == meetings && !r.hasIDs():
		if position, ok := h.side[minutesColumn]; ok {
			h.setPosition("id", position)
		}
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

// hasIDs reports whether the sheet has a column of ids that is filled in, if only in one row.
func (r *reader) hasIDs() bool {
	h := r.header
	if !h.has("id") {
		return false
	}
	for row := range h.recordRows(r.source, r.newFooter()) {
		if h.cell(row, "id").Text != "" {
			return true
		}
	}
	return false
}

// numberAndDatePositions lists the cells that may show what an ambiguous number or date in the sheet means.
func (r *reader) numberAndDatePositions() (numbers, dates []int) {
	for _, h := range r.recordHeaders {
		for i, c := range r.table.columns {
			switch {
			case c.kind == numberCell, c.kind == countCell, c.kind == parameterCell, c.kind == choiceCell:
				numbers = append(numbers, h.positions[i])
			case c.kind == dateCell, c.kind == periodCell, c.name == "meeting":
				dates = append(dates, h.positions[i])
			}
		}
		if position, ok := h.side[dateColumn]; ok {
			dates = append(dates, position)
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
		r.found.failFirst(h.fault(h.titleAt(position), h.whyRepeated(position)))
	}
	for _, position := range h.synonyms {
		name, _, _ := h.table.parseTitle(h.titleAt(position))
		cause := phrase.Format("read.second_title", phrase.Args{"Column": h.titleAt(h.positionOf(name))})
		r.found.warn(h.fault(h.titleAt(position), cause))
	}
	missing := r.recordHeaders[0].missing()
	for _, name := range missing {
		r.found.failFirst(h.fault(h.table.titleIn(h.language, name), h.whyMissing(name, unknown)))
	}
	unused := r.unusedTitles()
	for _, title := range unknown {
		cause := phrase.Format("read.unknown_column", phrase.Args{"Table": r.dossier.tableTitle(r.table)})
		r.found.warn(h.fault(title, cause.Plus("", phrase.Suggest(title, unused))))
	}
	return len(h.repeated) == 0 && len(missing) == 0
}

// whyRepeated words the fault of a title that names a column no less well than an earlier one does.
func (h *header) whyRepeated(position int) phrase.Text {
	title := h.titleAt(position)
	name, _, _ := h.table.parseTitle(title)
	if name == "" || notation.Key(h.titleAt(h.positionOf(name))) == notation.Key(title) {
		return phrase.New("read.column_twice")
	}
	return phrase.Format("read.same_column", phrase.Args{
		"Other": h.titleAt(h.positionOf(name)),
		"Usual": h.table.titleIn(h.language, name),
	})
}

// positionOf is position for any name that a title may stand for, which includes a figure's line code.
func (h *header) positionOf(name protoreflect.Name) int {
	if h.table.index(name) < 0 {
		return h.codePosition
	}
	return h.position(name)
}

// checkSynonyms refuses a value that differs from the one in the column that is read, as an early end of office
// may from the planned one.
func (r *reader) checkSynonyms(row sheet.Row) {
	h := r.header
	for _, position := range h.synonyms {
		name, _, unit := h.table.parseTitle(h.titleAt(position))
		cell := row.At(position)
		if h.table.index(name) < 0 || isBlank(cell) {
			continue
		}
		c := h.table.column(name)
		otherScale := (c.kind == numberCell || c.kind == parameterCell) && unit.Power != h.units[h.position(name)].Power
		if otherScale || r.contradicts(c, cell, h.cell(row, name)) {
			cause := phrase.Format("read.columns_disagree", phrase.Args{"Column": h.title(string(name))})
			r.found.fail(Fault{File: h.file, Row: row.Number, Column: h.titleAt(position), Cause: cause})
		}
	}
}

// contradicts reports whether a cell that is not read has a value of its column, and the one that is read has another
// or none. Text that is no value of the column is a remark.
func (r *reader) contradicts(c column, other, read sheet.Cell) bool {
	switch {
	case other.Text == read.Text:
		return false
	case c.kind == dateCell, c.kind == numberCell, c.kind == parameterCell:
		return true
	case isBlank(read):
		return c.isValue(other) || r.knows(c, other.Text)
	case c.kind == countCell:
		return notation.IsNumber(other.Text)
	}
	for _, meaning := range []func(string) string{c.words.Meaning, vocabulary.YesNo.Meaning} {
		if meaning(other.Text) != "" && meaning(read.Text) != "" {
			return meaning(other.Text) != meaning(read.Text)
		}
	}
	return false
}

// whyMissing words the fault of a required column, which one of the unknown titles may be a misspelling of.
func (h *header) whyMissing(name protoreflect.Name, unknownTitles []string) phrase.Text {
	for _, usual := range []string{h.table.titleIn(h.language, name), string(name)} {
		if title := phrase.Nearest(usual, unknownTitles); title != "" {
			return phrase.Format("read.misspelt_column", phrase.Args{"Title": title})
		}
	}
	if _, hasFlag := h.fixed[name]; hasFlag {
		return phrase.Format("read.missing_column_or_flag", phrase.Args{"Flag": string(name)})
	}
	return phrase.New("read.missing_column")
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
