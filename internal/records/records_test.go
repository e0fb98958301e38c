package records_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/fault/faulttest"
	"github.com/tantieme/tantieme/internal/records"
	rt "github.com/tantieme/tantieme/internal/records/recordstest"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/store/storetest"
	"github.com/tantieme/tantieme/internal/wire"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
)

// A body has a field of most types: string, enum, optional number and map. The RPCs for single
// records are tested with each service.
var bodies = records.Define(records.Spec[*attendancev1.Body]{
	Name: "bodies",
	Key:  []string{"company", "id"},
	Check: func(b *attendancev1.Body, f *check.Fields) {
		f.ID("company", b.GetCompany())
		f.ID("id", b.GetId())
		f.Required("name", b.GetName())
	},
	Scope: func(b *attendancev1.Body) records.Scope {
		return records.Scope{Subject: b.GetCompany(), Company: b.GetCompany(), Topic: wire.RosterTopic(b.GetCompany())}
	},
})

// testBook is a Book that has only bodies, and takes requests in protobuf's text format.
type testBook struct {
	*records.Book
	t *testing.T
}

func open(t *testing.T) testBook {
	t.Helper()
	const table = `CREATE TABLE bodies (
		company TEXT, id TEXT, name TEXT, kind TEXT, seats TEXT, attributes TEXT, etag TEXT, PRIMARY KEY (company, id)
	);`
	migrations := fstest.MapFS{"migrations/0001_bodies.sql": {Data: []byte(table)}}
	db, err := store.Open(t.Context(), "test", migrations, store.Options{Location: storetest.Location(t)})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = db.Close() })
	return testBook{&records.Book{DB: db, Kinds: []*records.Kind{bodies.Kind}}, t}
}

func (book testBook) try(request string) (*commonv1.WriteReport, error) {
	return book.BatchWrite(book.t.Context(), rt.Parse[*attendancev1.BatchWriteRequest](book.t, request))
}

func (book testBook) write(request string) *commonv1.WriteReport {
	book.t.Helper()
	report, err := book.try(request)
	if err != nil {
		book.t.Fatal(err)
	}
	return report
}

// expectStored requires the records of the company "c", and the length of the log.
func (book testBook) expectStored(want string, changes int64) {
	book.t.Helper()
	found, err := bodies.Under(book.t.Context(), book.DB.Querier, "c")
	if last, _ := book.DB.LastSequence(book.t.Context()); err != nil || last != changes {
		book.t.Fatalf("got %d changes (%v); want %d", last, err, changes)
	}
	rt.Equal(book.t, &attendancev1.Records{Bodies: found}, strings.ReplaceAll(want, `company:"c"`, ""))
}

func body(id, rest string) string { return `bodies {company:"c" id:"` + id + `" ` + rest + `} ` }

func TestEveryFieldIsStored(t *testing.T) {
	book := open(t)
	all := body("a", `name:"Совет 'А'?" kind:BODY_KIND_AUDIT_COMMISSION seats:0 attributes {key:"x" value:"\"1\""}`) +
		body("b", `name:"B"`)
	book.write("put {" + all + "}")
	book.expectStored(all, 1)
}

func TestReportAndDryRun(t *testing.T) {
	book := open(t)
	before := body("a", `name:"A"`) + body("b", `name:"B" seats:5`) + body("c", `name:"C"`)
	after := body("a", `name:"A"`) + body("b", `name:"B" seats:7`) + body("d", `name:"D"`)
	book.write("put {" + before + "}")
	request := `request_id:"r" delete {` + body("a", "") + body("c", "") + "} put {" + after + "}"
	const report = `tables {table:"bodies" added:1 changed:1 unchanged:1 removed:1}
		changes {field:"delete.bodies[1]" record:"bodies/c/c" action:ACTION_REMOVED}
		changes {field:"put.bodies[1]" record:"bodies/c/b" action:ACTION_CHANGED fields {name:"seats" before:"5" after:"7"}}
		changes {field:"put.bodies[2]" record:"bodies/c/d" action:ACTION_ADDED}`
	rt.Equal(t, book.write(request+" validate_only:true"), report)
	book.expectStored(before, 1)
	for range 2 {
		rt.Equal(t, book.write(request), report)
	}
	book.expectStored(after, 2)
}

func TestRefusalsStoreNothing(t *testing.T) {
	book := open(t)
	a := body("a", `name:"A"`)
	book.write("put {" + a + a + "}")
	faulty := body("b", `name:"B"`) + body("b", `name:"Other"`) + body("c", "")
	_, err := book.try(`delete {bodies {id:"a"}} put {` + faulty + "}")
	faulttest.Invalid(t, err, "delete.bodies[0].company", "put.bodies[1]", "put.bodies[2].name")
	for _, stale := range []string{
		"put {" + body("b", `name:"B"`) + body("a", `name:"X" etag:"9"`) + "}",
		"put {" + body("never", `name:"X" etag:"1"`) + "}",
		"delete {" + body("a", "") + "} put {" + body("a", `name:"X" etag:"9"`) + "}",
	} {
		_, err = book.try(stale)
		faulttest.Refused(t, err, codes.Aborted, fault.EtagMismatch)
	}
	book.expectStored(a, 1)
}

func TestLargeBatchMakesOneSmallEvent(t *testing.T) {
	book := open(t)
	var all strings.Builder
	for i := range 1050 {
		all.WriteString(body(fmt.Sprintf("%04d", i), `name:"N"`))
	}
	report := book.write("put {" + all.String() + "}")
	if len(report.GetChanges()) != 1000 || report.GetTables()[0].GetAdded() != 1050 {
		t.Errorf("got %d changes and %v", len(report.GetChanges()), report.GetTables())
	}
	rt.Equal(t, book.write("put {"+all.String()+"}"), `tables {table:"bodies" unchanged:1050}`)
	book.expectStored(all.String(), 1)
	changes, err := book.DB.Changes(t.Context(), 0, 1)
	if err != nil {
		t.Fatal(err)
	}
	var event commonv1.RecordsChanged
	err = changes[0].GetEvent().UnmarshalTo(&event)
	if err != nil || event.GetCount() != 1050 || len(event.GetRecords()) != 20 {
		t.Errorf("got %v (%v)", &event, err)
	}
}

func TestWrittenSeesOnlyRealChanges(t *testing.T) {
	book := open(t)
	var topics []wire.Topic
	book.Written = func(_ context.Context, _ *store.Tx, events []store.Event) error {
		for _, event := range events {
			topics = append(topics, event.Topics...)
		}
		return nil
	}
	for range 2 {
		book.write(`put {` + body("a", `name:"A"`) + body("b", `name:"B"`) + `bodies {company:"d" id:"a" name:"A"}}`)
	}
	if want := []wire.Topic{"roster/c", "roster/d"}; !slices.Equal(topics, want) {
		t.Errorf("got %v; want %v", topics, want)
	}
}
