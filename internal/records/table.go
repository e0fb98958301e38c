package records

import (
	"slices"
	"strings"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/check"
)

// Record is a message with an etag.
type Record interface {
	proto.Message
	GetEtag() string
}

// Spec describes a kind of record.
type Spec[M Record] struct {
	// Name is the SQL table, and the field of the service's Records message.
	Name string
	// Key lists the string fields of the primary key, in its order.
	Key []string
	// InputOnly lists fields that Check folds into others, and that are not stored.
	InputOnly []string
	// Check validates one record by itself and rewrites it in its stored form.
	Check func(M, *check.Fields)
	// Complete fills in a record from the stored one, which is nil if there is none. It is for a field that
	// older clients do not send, and must not erase. Optional.
	Complete func(record, stored M)
	// Scope says what a change to the record is about. It must not depend on fields outside the key.
	Scope func(M) Scope
}

// Table is a kind of record.
type Table[M Record] struct{ *Kind }

// Kind is a Table without its Go type, so that tables can be listed together.
type Kind struct {
	name    string
	message protoreflect.MessageType
	key     []protoreflect.FieldDescriptor
	columns []protoreflect.FieldDescriptor // the key first, the etag last
	etag    protoreflect.FieldDescriptor
	keyList string // the key's columns in SQL: "company", "id"
	allList string // all columns in SQL: t."company", t."id", ...
	check   func(Record, *check.Fields)
	scope   func(Record) Scope
	// complete is nil if the kind has no Spec.Complete.
	complete func(record, stored Record)
}

// Define makes a table. It panics on a key that the message does not have.
func Define[M Record](spec Spec[M]) Table[M] {
	var zero M
	fields := zero.ProtoReflect().Descriptor().Fields()
	k := &Kind{
		name:    spec.Name,
		message: zero.ProtoReflect().Type(),
		etag:    fields.ByName("etag"),
		check:   func(r Record, f *check.Fields) { spec.Check(as[M](r), f) },
		scope:   func(r Record) Scope { return spec.Scope(as[M](r)) },
	}
	if spec.Complete != nil {
		k.complete = func(record, stored Record) { spec.Complete(as[M](record), as[M](stored)) }
	}
	for _, name := range spec.Key {
		k.key = append(k.key, fields.ByName(protoreflect.Name(name)))
	}

	k.columns = slices.Clone(k.key)
	for i := range fields.Len() {
		field := fields.Get(i)
		inputOnly := slices.Contains(spec.InputOnly, string(field.Name()))
		if field != k.etag && !slices.Contains(k.key, field) && !inputOnly {
			k.columns = append(k.columns, field)
		}
	}
	k.columns = append(k.columns, k.etag)

	k.keyList = columnList("", k.key)
	k.allList = columnList("t.", k.columns)
	return Table[M]{k}
}

// as returns a record as its own type, and a nil M for a nil record.
func as[M Record](r Record) M {
	m, _ := r.(M)
	return m
}

func columnList(prefix string, fields []protoreflect.FieldDescriptor) string {
	names := make([]string, len(fields))
	for i, f := range fields {
		names[i] = prefix + `"` + string(f.Name()) + `"`
	}
	return strings.Join(names, ", ")
}

// keyCondition returns the SQL condition that picks one record: "company" = ? AND "id" = ?.
func (k *Kind) keyCondition() string { return strings.ReplaceAll(k.keyList, ",", " = ? AND") + " = ?" }

func (k *Kind) keyOf(r Record) []string {
	m := r.ProtoReflect()
	key := make([]string, len(k.key))
	for i, f := range k.key {
		key[i] = m.Get(f).String()
	}
	return key
}

// joinKey turns a key into one string, for use in a map.
func joinKey(key []string) string { return strings.Join(key, "\x00") }

// valueColumns returns the columns other than the key and the etag.
func (k *Kind) valueColumns() []protoreflect.FieldDescriptor {
	return k.columns[len(k.key) : len(k.columns)-1]
}

// path names a record for people, as "terms/acme/board/p01/member/2023-06-30".
func (k *Kind) path(key []string) string { return k.name + "/" + strings.Join(key, "/") }

func (k *Kind) newRecord() Record {
	r, _ := k.message.New().Interface().(Record)
	return r
}
