package records

import (
	"cmp"
	"strings"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
)

// Batch is the records of one write. The zero value is empty.
type Batch struct {
	// Faults make the whole write fail. Warnings only go into its report.
	Faults   fault.List
	Warnings []*commonv1.Warning

	edits    map[*Kind][]*edit // in the order in which they were added
	byKey    map[recordID]*edit
	rejected map[recordID]Record // the records that had a fault, and so have no edit
}

// recordID identifies a record among those of all kinds.
type recordID struct {
	kind *Kind
	key  string
}

func (k *Kind) id(key []string) recordID { return recordID{k, joinKey(key)} }

// edit is what a batch does to one record.
type edit struct {
	field string // the record's place in the request
	key   []string
	etag  string // the etag that the caller expects to be stored; empty to write regardless
	new   Record // nil for a removal

	// Book.plan fills these in.
	old    Record          // nil if nothing is stored under the key
	action commonv1.Action // ACTION_UNSPECIFIED if the edit changes nothing

	extraScopes []Scope // see Batch.Affects
}

// record returns the new record, or the old one for a removal. It is nil for the removal of a record that
// is not stored.
func (e *edit) record() Record {
	if e.new != nil {
		return e.new
	}
	return e.old
}

// Put checks a record and adds it to the batch, which keeps it and may change it. Field is its place in
// the request. A record may be put twice only with the same content.
func (b *Batch) Put(kind *Kind, field string, record Record) {
	fields := check.Fields{Prefix: field + "."}
	kind.check(record, &fields)
	e := &edit{field: field, key: kind.keyOf(record), etag: record.GetEtag(), new: record}
	if len(fields.Faults) > 0 {
		b.Faults = append(b.Faults, fields.Faults...)
		b.reject(kind, e)
		return
	}

	earlier := b.byKey[kind.id(e.key)]
	switch {
	case earlier == nil:
		b.add(kind, e)
	case earlier.new == nil: // removed and put again
		earlier.field = field
		earlier.new = record
		earlier.etag = cmp.Or(earlier.etag, e.etag)
	case len(kind.differences(earlier.new, record)) > 0:
		keyNames := strings.ReplaceAll(kind.keyList, `"`, "")
		b.Faults.Add(field, phrase.Format("request.repeated_key", phrase.Args{"Other": earlier.field, "Key": keyNames}))
		b.reject(kind, e)
	}
}

func (b *Batch) reject(kind *Kind, e *edit) {
	if b.rejected == nil {
		b.rejected = map[recordID]Record{}
	}
	b.rejected[kind.id(e.key)] = e.new
}

// Delete adds the removal of a record to the batch. Only its key and its etag are read.
func (b *Batch) Delete(kind *Kind, field string, record Record) {
	faults := kind.checkKey(field+".", record)
	if len(faults) > 0 {
		b.Faults = append(b.Faults, faults...)
		return
	}
	key := kind.keyOf(record)
	if b.byKey[kind.id(key)] == nil {
		b.add(kind, &edit{field: field, key: key, etag: record.GetEtag()})
	}
}

func (b *Batch) add(kind *Kind, e *edit) {
	if b.edits == nil {
		b.edits = map[*Kind][]*edit{}
		b.byKey = map[recordID]*edit{}
	}
	b.edits[kind] = append(b.edits[kind], e)
	b.byKey[kind.id(e.key)] = e
}
