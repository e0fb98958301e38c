package attendance_test

import (
	"fmt"
	"testing"

	"github.com/tantieme/tantieme/internal/fault/faulttest"
	rt "github.com/tantieme/tantieme/internal/records/recordstest"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	"github.com/tantieme/tantieme/services/attendance"
)

const (
	acme     = `company:"acme" `
	changed  = "RecordsChanged roster/acme"
	firstDay = "2023-01-01"
)

func person(id string) string { return fmt.Sprintf(`people {id:%q name:"Person %s"} `, id, id) }

func body(id, kind string) string {
	return fmt.Sprintf(`bodies {%s id:%q name:"Body" kind:BODY_KIND_%s} `, acme, id, kind)
}

func term(person, role, from, to string) string {
	return fmt.Sprintf(`terms {%s body:"board" person:%q role:%q from:%q to:%q} `, acme, person, role, from, to)
}

func meeting(id, date, chair string) string {
	return fmt.Sprintf(`meetings {%s id:%q body:"board" date:%q form:MEETING_FORM_IN_PERSON chair:%q} `,
		acme, id, date, chair)
}

func mark(meeting, person, mode string) string {
	return fmt.Sprintf(`attendance {%s meeting:%q person:%q mode:MODE_%s} `, acme, meeting, person, mode)
}

// board has three seats. a chairs it by a role alone; b is re-elected on 30 June and is a civil
// servant from July; c leaves on 30 June, and d joins the next day.
var board = person("a") + person("b") + person("c") + person("d") +
	`bodies {company:"acme" id:"board" name:"Board" kind:BODY_KIND_BOARD seats:3} ` +
	term("a", "chair", firstDay, "") +
	term("b", "member", firstDay, "2023-06-30") + term("b", "member", "2023-06-30", "") +
	term("c", "member", firstDay, "2023-06-30") + term("d", "member", "2023-07-01", "") +
	`statuses {company:"acme" person:"b" status:"civil_servant" from:"2023-07-01"} ` +
	meeting("m1", "2023-03-01", "a") + meeting("m2", "2023-06-30", "c") + meeting("m3", "2023-09-01", "a") +
	mark("m1", "b", "REMOTE") + mark("m1", "d", "ABSENT") + mark("m2", "b", "IN_PERSON") +
	mark("m3", "b", "WRITTEN_OPINION") + mark("m3", "d", "IN_PERSON")

func put(records string) string    { return "put {" + records + "} " }
func remove(records string) string { return "delete {" + records + "} " }

// start serves the service with some records, and returns its change log from after their write.
func start(t testing.TB, records string) (attendancev1.AttendanceServiceClient, *rt.Log) {
	t.Helper()
	c := attendancev1.NewAttendanceServiceClient(rt.Serve(t, attendance.Open))
	rt.Call(t, c.BatchWrite, put(records))
	log := &rt.Log{List: c.ListChanges}
	log.Next(t)
	return c, log
}

func TestLifecycles(t *testing.T) {
	c, log := start(t, "")
	rt.Lifecycle(t, log, c.GetPerson, c.ListPeople, c.PutPerson, c.DeletePerson, rt.Sample{
		Key:       `id:"P2"`,
		NextKey:   `id:"p1"`,
		Fields:    `name:"Иванов"`,
		Corrected: `name:"Иванов" attributes {key:"tax_id" value:"1"}`,
	})
	rt.Lifecycle(t, log, c.GetBody, c.ListBodies, c.PutBody, c.DeleteBody, rt.Sample{
		Key:       acme + `id:"hr"`,
		NextKey:   acme + `id:"risk"`,
		Fields:    `name:"C" kind:BODY_KIND_COMMITTEE seats:3`,
		Corrected: `name:"C" kind:BODY_KIND_COMMITTEE`,
		Filter:    acme,
		Topic:     "roster/acme",
	})
	rt.Call(t, c.BatchWrite, put(board+person("e")))
	rt.Lifecycle(t, log, c.GetTerm, c.ListTerms, c.PutTerm, c.DeleteTerm, rt.Sample{
		Key:       acme + `body:"board" person:"e" role:"deputy_chair" from:"2024-01-01"`,
		NextKey:   acme + `body:"board" person:"e" role:"member" from:"2024-01-01"`,
		Corrected: `to:"2024-12-31"`,
		Filter:    acme + `body:"board" person:"e"`,
		Topic:     "roster/acme",
	})
	rt.Lifecycle(t, log, c.GetStatus, c.ListStatuses, c.PutStatus, c.DeleteStatus, rt.Sample{
		Key:       acme + `person:"e" status:"ceo" from:"2024-01-01"`,
		NextKey:   acme + `person:"e" status:"sued" from:"2020-01-01"`,
		Corrected: `to:"2024-12-31"`,
		Filter:    acme + `person:"e"`,
		Topic:     "roster/acme",
	})
	rt.Lifecycle(t, log, c.GetMeeting, c.ListMeetings, c.PutMeeting, c.DeleteMeeting, rt.Sample{
		Key:       acme + `id:"k1"`,
		NextKey:   acme + `id:"k2"`,
		Fields:    `body:"board" date:"2024-01-01" form:MEETING_FORM_ABSENTEE`,
		Corrected: `body:"board" date:"2024-01-02" form:MEETING_FORM_IN_PERSON chair:"a"`,
		Filter:    acme + `body:"board" from:"2024-01-01" to:"2024-01-02"`,
		Topic:     "roster/acme",
	})
	rt.Lifecycle(t, log, c.GetAttendance, c.ListAttendance, c.PutAttendance, c.DeleteAttendance, rt.Sample{
		Key:       acme + `meeting:"m1" person:"a"`,
		NextKey:   acme + `meeting:"m2" person:"a"`,
		Fields:    `mode:MODE_BALLOT`,
		Corrected: `mode:MODE_ABSENT`,
		Filter:    acme + `person:"a"`,
		Topic:     "roster/acme",
	})
}

func TestEmptyRecordsNameTheirFields(t *testing.T) {
	c, _ := start(t, "")
	faulttest.Invalid(t, rt.Try(t, c.PutPerson, `person {}`), "person.id", "person.name")
	faulttest.Invalid(t, rt.Try(t, c.PutBody, `body {seats:0}`),
		"body.company", "body.id", "body.name", "body.kind", "body.seats")
	faulttest.Invalid(t, rt.Try(t, c.PutTerm, `term {}`),
		"term.company", "term.body", "term.person", "term.role", "term.from")
	faulttest.Invalid(t, rt.Try(t, c.PutStatus, `status {}`),
		"status.company", "status.person", "status.status", "status.from")
	faulttest.Invalid(t, rt.Try(t, c.PutMeeting, `meeting {}`),
		"meeting.company", "meeting.id", "meeting.body", "meeting.date", "meeting.form")
	faulttest.Invalid(t, rt.Try(t, c.PutAttendance, `attendance {}`),
		"attendance.company", "attendance.meeting", "attendance.person", "attendance.mode")
}

func TestPersonChangesEachRosterThatNamesThem(t *testing.T) {
	c, log := start(t, board+`
		statuses {company:"beta" person:"a" status:"ceo" from:"2023-01-01"}
		bodies {company:"gamma" id:"b" name:"B" kind:BODY_KIND_BOARD}
		meetings {company:"gamma" id:"m" body:"b" date:"2023-01-01" form:MEETING_FORM_ABSENTEE}
		attendance {company:"gamma" meeting:"m" person:"a" mode:MODE_ABSENT}`)
	rt.Call(t, c.PutPerson, `person {id:"a" name:"Renamed"}`)
	changes := log.Expect(t, "RecordsChanged", changed, "RecordsChanged roster/beta", "RecordsChanged roster/gamma")
	if changes[2].GetCompany() != "beta" {
		t.Errorf("got %v", changes[2])
	}
	rt.Call(t, c.BatchWrite, put(`people {id:"a" name:"Renamed"} people {id:"b" name:"Renamed"}`))
	log.Expect(t, "RecordsChanged", changed)
}
