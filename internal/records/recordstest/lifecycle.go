package recordstest

import (
	"fmt"
	"strings"
	"testing"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/types/known/emptypb"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/fault/faulttest"
	"github.com/tantieme/tantieme/internal/records"
)

// Sample describes two records of a kind that is empty so far. Its parts are in text format.
type Sample struct {
	// Key and NextKey are the keys of the records, in order.
	Key, NextKey string
	// Fields and Corrected are two versions of the other fields, in their stored form.
	Fields, Corrected string
	// Filter is what a List request needs in order to select both.
	Filter string
	// Topic is that of a change to either; empty for none.
	Topic string
}

// Page is the response of a List RPC, whose first field holds the records.
type Page interface {
	proto.Message
	GetNextPageToken() string
}

// Lifecycle takes a kind of record through its four RPCs: with etags, retries, paging and the
// change log.
func Lifecycle[M records.Record, Get, List, Put, Delete proto.Message, P Page](
	t *testing.T, log *Log,
	get Method[Get, M], list Method[List, P], put Method[Put, M], remove Method[Delete, *emptypb.Empty],
	s Sample,
) {
	t.Helper()
	field := string(Parse[Put](t, "").ProtoReflect().Descriptor().Fields().ByNumber(1).Name())
	write := func(parts ...string) string { return field + "{" + strings.Join(parts, " ") + "}" }
	etag := func(record M) string { return fmt.Sprintf(" etag:%q", record.GetEtag()) }
	id := func(step string) string { return fmt.Sprintf(` request_id:"%s-%s"`, field, step) }
	event := strings.TrimSpace("RecordsChanged " + s.Topic)
	log.Next(t)

	faulttest.Invalid(t, Try(t, put, ""), field)
	faulttest.Refused(t, Try(t, get, ""), codes.InvalidArgument, fault.InvalidField)
	faulttest.Refused(t, Try(t, remove, ""), codes.InvalidArgument, fault.InvalidField)
	faulttest.Invalid(t, Try(t, list, s.Filter+` page_size:-1 page_token:"x"`), "page_size", "page_token")
	faulttest.Refused(t, Try(t, get, s.Key), codes.NotFound, fault.RecordNotFound)
	faulttest.Refused(t, Try(t, remove, s.Key), codes.NotFound, fault.RecordNotFound)
	log.Expect(t)

	added := Call(t, put, write(s.Key, s.Fields)+id("add"))
	original := s.Key + " " + s.Fields + etag(added)
	Equal(t, added, original)
	Equal(t, Call(t, put, write(s.Key, s.Fields)), original)
	log.Expect(t, event)

	corrected := Call(t, put, write(s.Key, s.Corrected, etag(added)))
	current := s.Key + " " + s.Corrected + etag(corrected)
	log.Expect(t, event)

	// Neither a late retry nor a writer with a stale copy undoes the correction.
	Equal(t, Call(t, put, write(s.Key, s.Fields)+id("add")), original)
	sameIDOtherContent := write(s.Key, s.Corrected) + id("add")
	faulttest.Refused(t, Try(t, put, sameIDOtherContent), codes.InvalidArgument, fault.RequestIDReused)
	faulttest.Refused(t, Try(t, put, write(original)), codes.Aborted, fault.EtagMismatch)
	faulttest.Refused(t, Try(t, remove, s.Key+etag(added)), codes.Aborted, fault.EtagMismatch)
	Equal(t, Call(t, get, s.Key), current)
	log.Expect(t)

	next := Call(t, put, write(s.NextKey, s.Fields))
	expectTwoPages(t, list, s.Filter, corrected, next)
	log.Next(t)

	for range 2 {
		Call(t, remove, s.Key+etag(corrected)+id("remove"))
	}
	log.Expect(t, event)
	faulttest.Refused(t, Try(t, get, s.Key), codes.NotFound, fault.RecordNotFound)
	Call(t, remove, s.NextKey)
}

// expectTwoPages requires a list with one record a page to give first and then second.
func expectTwoPages[List proto.Message, P Page](
	t *testing.T, list Method[List, P], filter string, first, second proto.Message,
) {
	t.Helper()
	token := ""
	for i, want := range []proto.Message{first, second} {
		page := Call(t, list, fmt.Sprintf("%s page_size:1 page_token:%q", filter, token))
		token = page.GetNextPageToken()
		found := recordsOf(page)
		isLast := i == 1
		if found.Len() != 1 || !proto.Equal(found.Get(0).Message().Interface(), want) || (token == "") != isLast {
			t.Fatalf("page %d is %v; want just %v, and a token on the first page alone", i+1, page, want)
		}
	}
}

func recordsOf(page Page) protoreflect.List {
	m := page.ProtoReflect()
	return m.Get(m.Descriptor().Fields().ByNumber(1)).List()
}
