package records

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/types/known/emptypb"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/store"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Get answers a Get RPC, whose request has the key's fields.
func (t Table[M]) Get(ctx context.Context, book *Book, request proto.Message) (record M, err error) {
	wanted, err := t.keyRecord(request)
	if err != nil {
		return record, err
	}
	record, ok, err := t.Find(ctx, book.DB.Querier, t.keyOf(wanted)...)
	if err == nil && !ok {
		return record, t.notFound(wanted)
	}
	return record, err
}

// Put answers a Put RPC, whose request's first field is the record.
func (t Table[M]) Put(ctx context.Context, book *Book, request store.Request) (M, error) {
	return store.Once(ctx, book.DB, request, func(tx *store.Tx) (stored M, err error) {
		m := request.ProtoReflect()
		field := m.Descriptor().Fields().ByNumber(1)
		if !m.Has(field) {
			return stored, fault.Invalid(string(field.Name()), phrase.New("field.required"))
		}
		record, _ := proto.Clone(m.Get(field).Message().Interface()).(M)
		var batch Batch
		batch.Put(t.Kind, string(field.Name()), record)
		if err := book.Apply(ctx, tx, &batch); err != nil {
			return stored, err
		}
		return t.Edits(&batch)[0].Record, nil
	})
}

// Delete answers a Delete RPC, whose request has the key's fields and an etag.
func (t Table[M]) Delete(ctx context.Context, book *Book, request store.Request) (*emptypb.Empty, error) {
	wanted, err := t.keyRecord(request)
	if err != nil {
		return nil, err
	}
	return store.Once(ctx, book.DB, request, func(tx *store.Tx) (*emptypb.Empty, error) {
		var batch Batch
		batch.Delete(t.Kind, "", wanted)
		err := book.Apply(ctx, tx, &batch)
		if err == nil && len(t.Edits(&batch)) == 0 {
			err = t.notFound(wanted)
		}
		return &emptypb.Empty{}, err
	})
}

func (k *Kind) notFound(record Record) error {
	return fault.NotFound(phrase.Format("request.no_record", phrase.Args{"Record": k.path(k.keyOf(record))}))
}

// keyRecord builds a record that has only the key and etag of a request, and checks the key.
func (k *Kind) keyRecord(request proto.Message) (Record, error) {
	record := k.newRecord()
	m := request.ProtoReflect()
	for _, f := range append(slices.Clone(k.key), k.etag) {
		given := m.Descriptor().Fields().ByName(f.Name())
		if given != nil {
			record.ProtoReflect().Set(f, m.Get(given))
		}
	}
	return record, k.checkKey("", record).Err()
}

// checkKey returns the faults in the key of a record whose other fields do not matter.
func (k *Kind) checkKey(prefix string, record Record) fault.List {
	fields := check.Fields{Prefix: prefix}
	k.check(record, &fields)
	outsideKey := func(v fault.Violation) bool {
		return !slices.ContainsFunc(k.key, func(f protoreflect.FieldDescriptor) bool {
			return prefix+string(f.Name()) == v.Field
		})
	}
	return slices.DeleteFunc(fields.Faults, outsideKey)
}

// ListRequest asks for a page.
type ListRequest interface {
	proto.Message
	GetPageSize() int32
	GetPageToken() string
}

// List answers a List RPC. The request's fields "from" and "to" bound the column "date"; any other
// that is set must equal the column of its name, and "company" is required.
func (t Table[M]) List(ctx context.Context, book *Book, request ListRequest) (page []M, token string, err error) {
	var fields check.Fields
	size := fields.PageSize(request.GetPageSize())
	after := fields.PageToken(request.GetPageToken(), len(t.key))
	filters, filterArgs := parseFilters(request.ProtoReflect(), &fields)
	if err := fields.Err(); err != nil {
		return nil, "", err
	}

	afterToken := fmt.Sprintf("(%s) > %s", t.keyList, placeholders(1, len(t.key)))
	where := strings.Join(append([]string{afterToken}, filters...), " AND ")
	rest := fmt.Sprintf("WHERE %s ORDER BY %s LIMIT %d", where, t.keyList, size+1)
	args := store.Arguments(slices.Concat(after, filterArgs))
	rows, err := t.Query(ctx, book.DB.Querier, rest, args...)
	page, token = check.Page(rows, size, func(r M) []string { return t.keyOf(r) })
	return page, token, err
}

// parseFilters turns the fields that a List request sets into SQL conditions, with one argument each.
func parseFilters(request protoreflect.Message, fields *check.Fields) (conditions, args []string) {
	var dates civil.Window
	descriptors := request.Descriptor().Fields()
	for i := range descriptors.Len() {
		f := descriptors.Get(i)
		name := string(f.Name())
		value := request.Get(f).String()
		if name == "company" {
			fields.Required(name, value)
		}
		if !request.Has(f) || strings.HasPrefix(name, "page_") {
			continue
		}
		switch name {
		case "from":
			dates.From = fields.Date(name, value)
			conditions = append(conditions, `"date" >= ?`)
		case "to":
			dates.To = fields.Date(name, value)
			conditions = append(conditions, `"date" <= ?`)
		default:
			fields.ID(name, value)
			conditions = append(conditions, `"`+name+`" = ?`)
		}
		args = append(args, value)
	}
	if dates.To != 0 && dates.To < dates.From {
		fields.Fail("to", phrase.Format("field.before_start", phrase.Args{"To": dates.To.String(), "From": dates.From.String()}))
	}
	return conditions, args
}

// BatchRequest is a service's BatchWriteRequest, with the fields "put" and "delete".
type BatchRequest interface {
	store.Request
	GetValidateOnly() bool
}

// BatchWrite answers the RPC of that name.
func (b *Book) BatchWrite(ctx context.Context, request BatchRequest) (*commonv1.WriteReport, error) {
	return store.Once(ctx, b.DB, request, func(tx *store.Tx) (*commonv1.WriteReport, error) {
		var batch Batch
		b.eachRecord(request, "delete", batch.Delete)
		b.eachRecord(request, "put", batch.Put)
		var err error
		if request.GetValidateOnly() {
			err = cmp.Or(b.dryRun(ctx, tx, &batch), store.ErrRollback)
		} else {
			err = b.Apply(ctx, tx, &batch)
		}
		return batch.report(b.Kinds), err
	})
}

// eachRecord visits the records in the request's field "put" or "delete", with the place of each.
func (b *Book) eachRecord(request proto.Message, name protoreflect.Name, visit func(*Kind, string, Record)) {
	m := request.ProtoReflect()
	records := m.Get(m.Descriptor().Fields().ByName(name)).Message()
	for _, kind := range b.Kinds {
		field := records.Descriptor().Fields().ByName(protoreflect.Name(kind.name))
		list := records.Get(field).List()
		for i := range list.Len() {
			record, _ := list.Get(i).Message().Interface().(Record)
			place := string(name) + "." + kind.name + "[" + strconv.Itoa(i) + "]"
			visit(kind, place, record)
		}
	}
}
