package dossier

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/phrase"
)

// attributePrefix makes a column an attribute whether or not a policy declares it.
const attributePrefix = "attr."

// header says what the cells of a sheet's rows are.
type header struct {
	table  *table
	file   string
	row    int
	titles []string
	// cells has the cell of each of the table's columns, or -1.
	cells      []int
	attributes []attributeColumn
	// untitled lists the cells with no title, which should have no value either.
	untitled []int
}

type attributeColumn struct {
	name string
	cell int
}

// readHeader matches a row's titles to a table's columns and to the attributes that are declared
// for it. It returns nil if the rows below cannot be read.
func readHeader(t *table, file string, row sheet.Row, declared []string, found *findings) *header {
	h := &header{table: t, file: file, row: row.Number, titles: slices.Clone(row.Cells), cells: slices.Repeat([]int{-1}, len(t.columns))}
	if cause := otherDialect(h.titles); cause != "" {
		found.fail(h.fault("", "%s", cause))
		return nil
	}
	sound, seen := true, map[protoreflect.Name]bool{}
	var unknown []string
	for cell, title := range h.titles {
		name := fold(title)
		attribute, prefixed := strings.CutPrefix(string(name), attributePrefix)
		switch i := t.index(name); {
		case title == "":
			h.untitled = append(h.untitled, cell)
			continue
		case i >= 0:
			h.cells[i] = cell
		case t.attributes() != nil && (prefixed || slices.Contains(declared, attribute)):
			h.attributes = append(h.attributes, attributeColumn{attribute, cell})
			name = protoreflect.Name(attributePrefix + attribute)
		default:
			unknown = append(unknown, title)
			continue
		}
		if seen[name] {
			sound = false
			found.fail(h.fault(title, "appears twice in the header"))
		}
		seen[name] = true
	}
	known := map[string]bool{}
	for i, c := range t.columns {
		if h.cells[i] >= 0 {
			continue
		}
		if known[string(c.name)] = true; c.use&optional == 0 {
			sound = false
			found.fail(h.fault(string(c.name), "is missing%s", slipFor(string(c.name), unknown)))
		}
	}
	for _, title := range unknown {
		found.warn(h.fault(title, "is not a column of %s, and is ignored%s",
			t.name, phrase.Suggest(title, slices.AppendSeq(slices.Clone(declared), maps.Keys(known)))))
	}
	if !sound {
		return nil
	}
	return h
}

// otherDialect names the cause when a header shows that the file is not plain CSV. Read as if it
// were, the file could pass for a table with strange columns and no rows.
func otherDialect(titles []string) string {
	switch {
	case len(titles) == 1 && strings.ContainsAny(titles[0], ";\t"):
		return "has semicolons or tabs between its cells; separate them with commas"
	case strings.Contains(strings.Join(titles, ""), "\r"):
		return "ends with a bare carriage return; end lines with LF or CRLF"
	}
	return ""
}

func slipFor(name string, titles []string) string {
	if title := phrase.Nearest(name, titles); title != "" {
		return fmt.Sprintf("; is it the one called %q?", title)
	}
	return ""
}

func (h *header) fault(column, format string, args ...any) Fault {
	return Fault{File: h.file, Row: h.row, Column: column, Cause: fmt.Sprintf(format, args...)}
}

// title returns what the sheet calls a record's field, such as "date" or "attributes.grade".
func (h *header) title(field string) string {
	if i := h.table.index(protoreflect.Name(field)); i >= 0 && h.cells[i] >= 0 {
		return h.titles[h.cells[i]]
	}
	for _, a := range h.attributes {
		if field == "attributes."+a.name {
			return h.titles[a.cell]
		}
	}
	return field
}
