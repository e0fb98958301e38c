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
	Changed, Removed bool
}

// Edits returns a batch's valid records of this kind, for Verify.
func (t Table[M]) Edits(b *Batch) []Edit[M] {
	var edits []Edit[M]
	for _, e := range b.edits[t.Kind] {
		if e.record() != nil {
			edits = append(edits, typed[M](e))
		}
	}
	return edits
}

// Edit returns what a batch does to the record with a key: the zero Edit if nothing.
func (t Table[M]) Edit(b *Batch, key ...string) Edit[M] {
	if e := b.byKey[entry{t.Kind, identity(key)}]; e != nil && e.record() != nil {
		return typed[M](e)
	}
	return Edit[M]{}
}

func typed[M Record](e *edit) Edit[M] {
	return Edit[M]{e.field, as[M](e.record()), as[M](e.old), e.action != commonv1.Action_ACTION_UNSPECIFIED, e.new == nil}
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
	e := b.byKey[entry{kind, identity(kind.keyOf(record))}]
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
	return b.rejected[entry{kind, identity(key)}] != nil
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

// Affects adds a scope to the change of a record that the batch writes or removes.
func (b *Batch) Affects(kind *Kind, record Record, scope Scope) {
	if e := b.byKey[entry{kind, identity(kind.keyOf(record))}]; e != nil {
		e.also = append(e.also, scope)
	}
}
