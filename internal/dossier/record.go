package dossier

import (
	"fmt"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"
)

// record is a row as its service's message, and where it came from.
type record struct {
	*header
	number  int
	message proto.Message
}

// fault places a cause at a field of the record, or with no field at its row.
func (r record) fault(field, format string, args ...any) Fault {
	return Fault{File: r.file, Row: r.number, Column: r.title(field), Cause: fmt.Sprintf(format, args...)}
}

func (r record) text(c column) string { return r.message.ProtoReflect().Get(c.field).String() }

// company returns "" for a record that is shared by all.
func (r record) company() string {
	if !r.table.owned() {
		return ""
	}
	return r.text(r.table.columns[0])
}

// references returns the columns whose values are ids in another table.
func (r record) references(to *table) []column {
	var columns []column
	for _, c := range r.table.columns {
		if len(c.needs) > 0 && c.needs[0] == to.name && r.text(c) != "" {
			columns = append(columns, c)
		}
	}
	return columns
}

func (r record) set(c column, text string) {
	r.message.ProtoReflect().Set(c.field, protoreflect.ValueOfString(text))
}
