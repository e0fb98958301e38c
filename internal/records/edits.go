package records

import (
	"google.golang.org/protobuf/reflect/protoreflect"

	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
)

// Edit is a record that a batch writes or removes.
type Edit[M Record] struct {
	// Field is its place in the request.
	Field string
	// Record is the new record, or the old one when Removed.
	Record M
	// Old is the stored record; nil for a new one.
	Old M
	// Changed is false for a record that was already stored as sent.
	Changed bool
	// Removed is true when the batch deletes the record.
	Removed bool
}

// Edits returns a batch's valid records of this kind, for Verify.
func (t Table[M]) Edits(b *Batch) []Edit[M] {
	var edits []Edit[M]
	for _, e := range b.edits[t.Kind] {
		if e.record() != nil {
			edits = append(edits, typedEdit[M](e))
		}
	}
	return edits
}

// Edit returns what a batch does to the record with a key: the zero Edit if nothing.
func (t Table[M]) Edit(b *Batch, key ...string) Edit[M] {
	e := b.byKey[t.id(key)]
	if e == nil || e.record() == nil {
		return Edit[M]{}
	}
	return typedEdit[M](e)
}

func typedEdit[M Record](e *edit) Edit[M] {
	return Edit[M]{
		Field:   e.field,
		Record:  as[M](e.record()),
		Old:     as[M](e.old),
		Changed: e.action != commonv1.Action_ACTION_UNSPECIFIED,
		Removed: e.new == nil,
	}
}

// Blame returns the place in the request to name for a fault that lies in one of the record's
// fields: that field, the whole of a removal, or "" if the edit changes nothing.
func (e Edit[M]) Blame(name protoreflect.Name) string {
	switch {
	case !e.Changed:
		return ""
	case e.Removed:
		return e.Field
	}
	return e.Field + "." + string(name)
}

// Field returns the place in the request of one of a record's fields, or "" if the batch does not
// write that record. An empty name stands for the whole record.
func (b *Batch) Field(kind *Kind, record Record, name protoreflect.Name) string {
	e := b.byKey[kind.id(kind.keyOf(record))]
	switch {
	case e == nil || e.new == nil:
		return ""
	case name == "":
		return e.field
	}
	return e.field + "." + string(name)
}

// Rejected reports whether the request had a faulty record with this key. Records that refer to
// it need no fault of their own.
func (b *Batch) Rejected(kind *Kind, key ...string) bool {
	return b.rejected[kind.id(key)] != nil
}

// Rejects returns the request's faulty records of this kind, in no order.
func (t Table[M]) Rejects(b *Batch) []M {
	var rejects []M
	for at, record := range b.rejected {
		if at.kind == t.Kind {
			rejects = append(rejects, as[M](record))
		}
	}
	return rejects
}

// Affects adds a scope to the change of a record that the batch writes or removes. It is for a record that
// matters outside its own scope, as a person does to each company whose roster names them.
func (b *Batch) Affects(kind *Kind, record Record, scope Scope) {
	e := b.byKey[kind.id(kind.keyOf(record))]
	if e != nil {
		e.extraScopes = append(e.extraScopes, scope)
	}
}
