package dossier

import (
	"fmt"
	"slices"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
	"github.com/tantieme/tantieme/internal/phrase"
)

// attributePrefix makes a column an attribute whether or not a policy declares it.
const attributePrefix = "attr."

// lay finds how the sheet holds its table, and reports whether the rows can be read.
func (r *reader) lay() bool {
	h := bestHeader(r.table, r.source)
	r.header, r.headers = h, []*header{h}
	switch {
	case r.table == marks && h.at("mode") < 0 && r.layGrid():
	case r.table == figures:
		r.layFigures()
	case (r.table == people || r.table == bodies) && h.at("id") < 0:
		h.cells[r.table.index("id")] = h.at("name")
	case r.table.service == marketData:
		h.fixed["ticker"], h.fixed["venue"] = sheet.Cell{Text: r.dossier.reading.Ticker}, sheet.Cell{Text: r.dossier.reading.Venue}
	}
	r.findAttributes()
	r.survey()
	return r.checkColumns() && r.readHeading()
}

func (r *reader) findAttributes() {
	h := r.header
	h.unknown = slices.DeleteFunc(h.unknown, func(cell int) bool {
		title := h.titles[cell].Text
		name, prefixed := strings.CutPrefix(strings.ToLower(title), attributePrefix)
		if !prefixed {
			bare, _ := notation.CutUnit(title)
			if name = r.directory.attributeNamed(r.table, title); name != "" {
				delete(h.units, cell)
			} else {
				name = r.directory.attributeNamed(r.table, bare)
			}
		}
		if name == "" || r.table.attributes() == nil {
			return r.table.isAside(title)
		}
		if slices.ContainsFunc(h.attributes, func(a attributeColumn) bool { return a.name == name }) {
			h.twice = append(h.twice, cell)
		}
		h.attributes = append(h.attributes, attributeColumn{name, cell})
		return true
	})
}

// survey sets up the reading of values, which looks to the columns of numbers and dates when in doubt.
func (r *reader) survey() {
	var numbers, dates []int
	for _, h := range r.headers {
		for i, c := range r.table.columns {
			if c.cell == numberCell || c.cell == countCell || c.cell == settingCell {
				numbers = append(numbers, h.cells[i])
			}
			if c.cell == dateCell || c.cell == periodCell || c.name == "meeting" {
				dates = append(dates, h.cells[i])
			}
		}
		for _, a := range h.attributes {
			types := cellTypes(r.directory.attributes(r.table, "", a.name))
			if slices.Contains(types, numberCell) {
				numbers = append(numbers, a.cell)
			} else if slices.Contains(types, dateCell) {
				dates = append(dates, a.cell)
			}
		}
	}
	if r.source.values == nil {
		r.source.values = sheet.NewValues(r.source, r.dossier.reading.style(), r.header.row, numbers, dates)
	}
}

func (r *reader) checkColumns() bool {
	h, missing := r.header, r.headers[0].missing()
	var unknown []string
	for _, cell := range h.unknown {
		unknown = append(unknown, h.titles[cell].Text)
	}
	for _, cell := range h.twice {
		r.found.fail(h.fault(h.titles[cell].Text, "appears twice in the header"))
	}
	for _, name := range missing {
		hint := ""
		if title := phrase.Nearest(string(name), unknown); title != "" {
			hint = fmt.Sprintf("; is it the one called %q?", title)
		} else if _, flag := h.fixed[name]; flag {
			hint = fmt.Sprintf("; add it, or pass --%s", name)
		}
		r.found.fail(h.fault(string(name), "is missing%s", hint))
	}
	known := r.directory.attributeNames(r.table)
	for i, c := range r.table.columns {
		if h.cells[i] < 0 {
			known = append(append(known, string(c.name)), r.table.spellings(c.name)...)
		}
	}
	for _, title := range unknown {
		r.found.warn(h.fault(title, "is not a column of %s, and is ignored%s", r.table.name, phrase.Suggest(title, known)))
	}
	return len(h.twice)+len(missing) == 0
}

func (t *table) spellings(column protoreflect.Name) []string {
	return slices.Concat(vocabulary.ColumnsOf(string(t.name)).Spellings(string(column)), vocabulary.Columns.Spellings(string(column)))
}

// across returns the header of one column of a grid, whose title is the value of a key.
func (h *header) across(cell int, key, value protoreflect.Name, title sheet.Cell) *header {
	one := *h
	one.cells, one.label, one.fixed = slices.Clone(h.cells), h.titles[cell].Text, map[protoreflect.Name]sheet.Cell{key: title}
	one.cells[h.table.index(key)], one.cells[h.table.index(value)] = -1, cell
	return &one
}
