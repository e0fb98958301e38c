package dossier

import (
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/phrase"
)

// record is a row as its service's message, and where it came from.
type record struct {
	*header
	// row is the row's number, or 0 for a record that came from the server.
	row     int
	message proto.Message
	// minutes is the number of a meeting's minutes, by which attendance may name it too. It is not stored.
	minutes string
	// hasFullID says that a meeting's row has an id such as "1 (audit, 2023)", as in an export, and not just its number.
	hasFullID bool
	// rest is a row of another sheet that gave some of its values.
	rest *record
}

// fault places a cause at a field of the record, or with no field at its row.
func (r record) fault(field string, cause phrase.Text) Fault {
	r = r.sourceOf(field)
	return Fault{File: r.file, Row: r.row, Column: r.title(field), Cause: cause}
}

// place says where a field of the record is, or with no field where its row is.
func (r record) place(field string) phrase.Text { return r.fault(field, phrase.Text{}).place() }

func (r record) text(c column) string { return c.textIn(r.message) }

func (r record) set(c column, text string) {
	r.message.ProtoReflect().Set(c.field, protoreflect.ValueOfString(text))
}

// company returns "" for a record that is shared by all.
func (r record) company() string {
	if !r.table.hasCompany() {
		return ""
	}
	return r.text(r.table.columns[0])
}

// references returns the columns in which the record has an id of another table.
func (r record) references(to *table) []column {
	var columns []column
	for _, c := range r.table.columns {
		if c.refersTo() == to.name && r.text(c) != "" {
			columns = append(columns, c)
		}
	}
	return columns
}

func (c column) textIn(message proto.Message) string {
	return message.ProtoReflect().Get(c.field).String()
}
