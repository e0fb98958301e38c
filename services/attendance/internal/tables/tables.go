// Package tables stores people, bodies, terms, statuses, meetings and attendance marks. Start reading at
// tables.go, which describes each kind of record, and then at [ReadRoster]. payees.go keeps whom payout's
// ledgers name and the ids that people have given up; reassign.go moves records to another id.
package tables

import (
	"embed"
	"maps"
	"strconv"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/wire"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
)

// Migrations holds the schema.
//
//go:embed migrations
var Migrations embed.FS

// Kinds lists the service's tables.
func Kinds() []*records.Kind {
	return []*records.Kind{People.Kind, Bodies.Kind, Terms.Kind, Statuses.Kind, Meetings.Kind, Attendance.Kind}
}

// RosterScope is the scope of a change to a company's roster.
func RosterScope(company string) records.Scope {
	return records.Scope{Subject: company, Company: company, Topic: wire.RosterTopic(company)}
}

func ofCompany[M interface{ GetCompany() string }](record M) records.Scope {
	return RosterScope(record.GetCompany())
}

// People belong to no company. A change to one gets the scopes of the companies that name them
// when the write is verified.
var People = records.Define(records.Spec[*attendancev1.Person]{
	Name: "people",
	Key:  []string{"id"},
	Check: func(p *attendancev1.Person, f *check.Fields) {
		f.ID("id", p.GetId())
		f.Required("name", p.GetName())
		f.Text("name", p.GetName())
		f.Attributes(p.GetAttributes())
	},
	Scope: func(*attendancev1.Person) records.Scope { return records.Scope{} },
})

// Bodies holds boards, committees and audit commissions.
var Bodies = records.Define(records.Spec[*attendancev1.Body]{
	Name: "bodies",
	Key:  []string{"company", "id"},
	Check: func(b *attendancev1.Body, f *check.Fields) {
		f.ID("company", b.GetCompany())
		f.ID("id", b.GetId())
		f.Required("name", b.GetName())
		f.Text("name", b.GetName())
		f.Enum("kind", b.GetKind())
		if b.Seats != nil && b.GetSeats() < 1 {
			f.Fail("seats", phrase.Format("field.not_positive", phrase.Args{"Value": strconv.Itoa(int(b.GetSeats()))}))
		}
		f.Attributes(b.GetAttributes())
	},
	Scope: ofCompany[*attendancev1.Body],
})

// Terms holds terms of office, and the roles held during them.
var Terms = records.Define(records.Spec[*attendancev1.Term]{
	Name: "terms",
	Key:  []string{"company", "body", "person", "role", "from"},
	Check: func(t *attendancev1.Term, f *check.Fields) {
		f.ID("company", t.GetCompany())
		f.ID("body", t.GetBody())
		f.ID("person", t.GetPerson())
		f.Name("role", t.GetRole())
		f.Span(t.GetFrom(), t.GetTo())
		f.Attributes(maps.Clone(t.GetAttributes())) // it drops the empty ones, which Complete has yet to see
	},
	Complete: func(t, stored *attendancev1.Term) {
		if len(t.GetAttributes()) == 0 {
			t.Attributes = maps.Clone(stored.GetAttributes())
		}
		maps.DeleteFunc(t.GetAttributes(), func(_, value string) bool { return value == "" })
	},
	Scope: ofCompany[*attendancev1.Term],
})

// Deceased is the status of a person who has died.
const Deceased = "deceased"

// Statuses holds what affects a person's pay or tax for a time, such as being a civil servant.
var Statuses = records.Define(records.Spec[*attendancev1.Status]{
	Name: "statuses",
	Key:  []string{"company", "person", "status", "from"},
	Check: func(s *attendancev1.Status, f *check.Fields) {
		f.ID("company", s.GetCompany())
		f.ID("person", s.GetPerson())
		f.Name("status", s.GetStatus())
		f.Span(s.GetFrom(), s.GetTo())
	},
	Scope: ofCompany[*attendancev1.Status],
})

// Meetings holds the meetings of every body.
var Meetings = records.Define(records.Spec[*attendancev1.Meeting]{
	Name: "meetings",
	Key:  []string{"company", "id"},
	Check: func(m *attendancev1.Meeting, f *check.Fields) {
		f.ID("company", m.GetCompany())
		f.ID("id", m.GetId())
		f.ID("body", m.GetBody())
		f.Date("date", m.GetDate())
		f.Enum("form", m.GetForm())
		f.OptionalID("chair", m.GetChair())
		f.Attributes(m.GetAttributes())
	},
	Scope: ofCompany[*attendancev1.Meeting],
})

// Attendance holds a mark for each meeting and person.
var Attendance = records.Define(records.Spec[*attendancev1.Attendance]{
	Name: "attendance",
	Key:  []string{"company", "meeting", "person"},
	Check: func(a *attendancev1.Attendance, f *check.Fields) {
		f.ID("company", a.GetCompany())
		f.ID("meeting", a.GetMeeting())
		f.ID("person", a.GetPerson())
		f.Enum("mode", a.GetMode())
	},
	Scope: ofCompany[*attendancev1.Attendance],
})
