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
	Name: "bodies", Key: []string{"company", "id"},
	Check: func(b *attendancev1.Body, f *check.Fields) {
		f.ID("company", b.GetCompany())
		f.ID("id", b.GetId())
		f.Required("name", b.GetName())
	},
	Scope: func(b *attendancev1.Body) records.Scope {
		return records.Scope{Subject: b.GetCompany(), Company: b.GetCompany(), Topic: wire.RosterTopic(b.GetCompany())}
	},
})

type shelf struct {
	*records.Book
	t *testing.T
}

func open(t *testing.T) shelf {
	t.Helper()
	db, err := store.Open(t.Context(), "test", fstest.MapFS{"migrations/0001_bodies.sql": {Data: []byte(
		`CREATE TABLE bodies (company TEXT, id TEXT, name TEXT, kind TEXT, seats TEXT, attributes TEXT, etag TEXT, PRIMARY KEY (company, id));`,
	)}}, store.Options{Location: storetest.Location(t)})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = db.Close() })
	return shelf{&records.Book{DB: db, Kinds: []*records.Kind{bodies.Kind}}, t}
}

func (s shelf) try(request string) (*commonv1.WriteReport, error) {
	return s.BatchWrite(s.t.Context(), rt.Parse[*attendancev1.BatchWriteRequest](s.t, request))
}

func (s shelf) write(request string) *commonv1.WriteReport {
	s.t.Helper()
	report, err := s.try(request)
	if err != nil {
		s.t.Fatal(err)
	}
	return report
}

// holds requires the records of the company "c", and the length of the log.
func (s shelf) holds(want string, changes int64) {
	s.t.Helper()
	found, err := bodies.Under(s.t.Context(), s.DB.Querier, "c")
	if last, _ := s.DB.LastSequence(s.t.Context()); err != nil || last != changes {
		s.t.Fatalf("got %d changes (%v); want %d", last, err, changes)
	}
	rt.Equal(s.t, &attendancev1.Records{Bodies: found}, strings.ReplaceAll(want, `company:"c"`, ""))
}

func body(id, rest string) string { return `bodies {company:"c" id:"` + id + `" ` + rest + `} ` }

func TestEveryFieldIsStored(t *testing.T) {
	s := open(t)
	all := body("a", `name:"Совет 'А'?" kind:BODY_KIND_AUDIT_COMMISSION seats:0 attributes {key:"x" value:"\"1\""}`) + body("b", `name:"B"`)
	s.write("put {" + all + "}")
	s.holds(all, 1)
}

func TestReportAndDryRun(t *testing.T) {
	s := open(t)
	before := body("a", `name:"A"`) + body("b", `name:"B" seats:5`) + body("c", `name:"C"`)
	after := body("a", `name:"A"`) + body("b", `name:"B" seats:7`) + body("d", `name:"D"`)
	s.write("put {" + before + "}")
	request := `request_id:"r" delete {` + body("a", "") + body("c", "") + "} put {" + after + "}"
	const report = `tables {table:"bodies" added:1 changed:1 unchanged:1 removed:1}
		changes {field:"delete.bodies[1]" record:"bodies/c/c" action:ACTION_REMOVED}
		changes {field:"put.bodies[1]" record:"bodies/c/b" action:ACTION_CHANGED fields {name:"seats" before:"5" after:"7"}}
		changes {field:"put.bodies[2]" record:"bodies/c/d" action:ACTION_ADDED}`
	rt.Equal(t, s.write(request+" validate_only:true"), report)
	s.holds(before, 1)
	for range 2 {
		rt.Equal(t, s.write(request), report)
	}
	s.holds(after, 2)
}

func TestRefusalsStoreNothing(t *testing.T) {
	s := open(t)
	a := body("a", `name:"A"`)
	s.write("put {" + a + a + "}")
	_, err := s.try(`delete {bodies {id:"a"}} put {` + body("b", `name:"B"`) + body("b", `name:"Other"`) + body("c", "") + "}")
	faulttest.Invalid(t, err, "delete.bodies[0].company", "put.bodies[1]", "put.bodies[2].name")
	for _, stale := range []string{
		"put {" + body("b", `name:"B"`) + body("a", `name:"X" etag:"9"`) + "}",
		"put {" + body("never", `name:"X" etag:"1"`) + "}",
		"delete {" + body("a", "") + "} put {" + body("a", `name:"X" etag:"9"`) + "}",
	} {
		_, err = s.try(stale)
		faulttest.Refused(t, err, codes.Aborted, fault.EtagMismatch)
	}
	s.holds(a, 1)
}

func TestLargeBatchMakesOneSmallEvent(t *testing.T) {
	s := open(t)
	var all strings.Builder
	for i := range 1050 {
		all.WriteString(body(fmt.Sprintf("%04d", i), `name:"N"`))
	}
	if report := s.write("put {" + all.String() + "}"); len(report.GetChanges()) != 1000 || report.GetTables()[0].GetAdded() != 1050 {
		t.Errorf("got %d changes and %v", len(report.GetChanges()), report.GetTables())
	}
	rt.Equal(t, s.write("put {"+all.String()+"}"), `tables {table:"bodies" unchanged:1050}`)
	s.holds(all.String(), 1)
	changes, err := s.DB.Changes(t.Context(), 0, 1)
	var event commonv1.RecordsChanged
	if err != nil || changes[0].GetEvent().UnmarshalTo(&event) != nil || event.GetCount() != 1050 || len(event.GetRecords()) != 20 {
		t.Errorf("got %v (%v)", &event, err)
	}
}

func TestWrittenSeesOnlyRealChanges(t *testing.T) {
	s := open(t)
	var topics []wire.Topic
	s.Written = func(_ context.Context, _ *store.Tx, events []store.Event) error {
		for _, event := range events {
			topics = append(topics, event.Topics...)
		}
		return nil
	}
	for range 2 {
		s.write(`put {` + body("a", `name:"A"`) + body("b", `name:"B"`) + `bodies {company:"d" id:"a" name:"A"}}`)
	}
	if want := []wire.Topic{"roster/c", "roster/d"}; !slices.Equal(topics, want) {
		t.Errorf("got %v; want %v", topics, want)
	}
}
