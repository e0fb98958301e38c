package records

import (
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
)

// changesInReport bounds the records that a report lists.
const changesInReport = 1000

// Batch is the records of one write. The zero value is empty.
type Batch struct {
	Faults   fault.List
	Warnings []*commonv1.Warning

	edits    map[*Kind][]*edit
	byKey    map[entry]*edit
	rejected map[entry]bool
}

type entry struct {
	kind *Kind
	key  string
}

type edit struct {
	field    string
	key      []string
	etag     string
	old, new Record
	action   commonv1.Action
	also     []Scope
}

func (e *edit) record() Record {
	if e.new != nil {
		return e.new
	}
	return e.old
}

// Put checks a record and adds it to the batch, which takes it over. Field is its place in the request.
func (b *Batch) Put(kind *Kind, field string, record Record) {
	fields := check.Fields{Prefix: field + "."}
	kind.check(record, &fields)
	e := &edit{field: field, key: kind.keyOf(record), etag: record.GetEtag(), new: record}
	if len(fields.Faults) > 0 {
		if b.rejected == nil {
			b.rejected = map[entry]bool{}
		}
		b.Faults, b.rejected[entry{kind, identity(e.key)}] = append(b.Faults, fields.Faults...), true
		return
	}
	switch first := b.byKey[entry{kind, identity(e.key)}]; {
	case first == nil:
		b.add(kind, e)
	case first.new == nil: // removed and put again
		first.field, first.new = field, record
	case len(kind.differences(&edit{old: first.new, new: record})) > 0:
		b.Faults.Add(field, "differs from %s, which has the same %s", first.field, strings.ReplaceAll(kind.keyList, `"`, ""))
	}
}

func (b *Batch) remove(kind *Kind, field string, record Record) {
	if key := kind.keyOf(record); b.byKey[entry{kind, identity(key)}] == nil {
		b.add(kind, &edit{field: field, key: key, etag: record.GetEtag()})
	}
}

func (b *Batch) add(kind *Kind, e *edit) {
	if b.edits == nil {
		b.edits, b.byKey = map[*Kind][]*edit{}, map[entry]*edit{}
	}
	b.edits[kind], b.byKey[entry{kind, identity(e.key)}] = append(b.edits[kind], e), e
}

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
			edits = append(edits, Edit[M]{e.field, as[M](e.record()), as[M](e.old), e.action != commonv1.Action_ACTION_UNSPECIFIED, e.new == nil})
		}
	}
	return edits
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
	return b.rejected[entry{kind, identity(key)}]
}

// Affects adds a scope to the change of a record that the batch writes or removes.
func (b *Batch) Affects(kind *Kind, record Record, scope Scope) {
	if e := b.byKey[entry{kind, identity(kind.keyOf(record))}]; e != nil {
		e.also = append(e.also, scope)
	}
}

func (b *Batch) report(kinds []*Kind) *commonv1.WriteReport {
	report := &commonv1.WriteReport{Warnings: b.Warnings[:min(len(b.Warnings), changesInReport)]}
	for _, kind := range kinds {
		if len(b.edits[kind]) == 0 {
			continue
		}
		count := &commonv1.TableCount{Table: kind.name}
		report.Tables = append(report.Tables, count)
		for _, e := range b.edits[kind] {
			switch e.action {
			case commonv1.Action_ACTION_ADDED:
				count.Added++
			case commonv1.Action_ACTION_CHANGED:
				count.Changed++
			case commonv1.Action_ACTION_REMOVED:
				count.Removed++
			case commonv1.Action_ACTION_UNSPECIFIED:
				count.Unchanged++
				continue
			}
			if len(report.GetChanges()) < changesInReport {
				change := &commonv1.RecordChange{Field: e.field, Record: kind.path(e.key), Action: e.action}
				if e.action == commonv1.Action_ACTION_CHANGED {
					change.Fields = kind.differences(e)
				}
				report.Changes = append(report.Changes, change)
			}
		}
	}
	return report
}
