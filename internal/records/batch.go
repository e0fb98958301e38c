package records

import (
	"cmp"
	"strings"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
)

// Batch is the records of one write. The zero value is empty.
type Batch struct {
	Faults   fault.List
	Warnings []*commonv1.Warning

	edits    map[*Kind][]*edit
	byKey    map[entry]*edit
	rejected map[entry]Record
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
		b.Faults = append(b.Faults, fields.Faults...)
		b.reject(kind, e)
		return
	}
	switch first := b.byKey[entry{kind, identity(e.key)}]; {
	case first == nil:
		b.add(kind, e)
	case first.new == nil: // removed and put again
		first.field, first.new, first.etag = field, record, cmp.Or(first.etag, e.etag)
	case len(kind.differences(&edit{old: first.new, new: record})) > 0:
		b.Faults.Add(field, "differs from %s, which has the same %s", first.field, strings.ReplaceAll(kind.keyList, `"`, ""))
		b.reject(kind, e)
	}
}

func (b *Batch) reject(kind *Kind, e *edit) {
	if b.rejected == nil {
		b.rejected = map[entry]Record{}
	}
	b.rejected[entry{kind, identity(e.key)}] = e.new
}

// Delete adds the removal of a record to the batch. Only its key and its etag are read.
func (b *Batch) Delete(kind *Kind, field string, record Record) {
	if faults := kind.checkKey(field+".", record); len(faults) > 0 {
		b.Faults = append(b.Faults, faults...)
	} else if key := kind.keyOf(record); b.byKey[entry{kind, identity(key)}] == nil {
		b.add(kind, &edit{field: field, key: key, etag: record.GetEtag()})
	}
}

func (b *Batch) add(kind *Kind, e *edit) {
	if b.edits == nil {
		b.edits, b.byKey = map[*Kind][]*edit{}, map[entry]*edit{}
	}
	b.edits[kind], b.byKey[entry{kind, identity(e.key)}] = append(b.edits[kind], e), e
}
