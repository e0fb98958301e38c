package attendance_test

import (
	"fmt"
	"slices"
	"testing"

	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/fault/faulttest"
	rt "github.com/tantieme/tantieme/internal/records/recordstest"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
)

func TestInconsistentWrites(t *testing.T) {
	c, log := start(t, board+body("risk", "COMMITTEE"))
	for _, w := range []struct {
		name, request string
		fields        []string
	}{
		{
			"unknown people",
			put(term("x", "member", firstDay, "") + meeting("m4", "2023-10-01", "y") + mark("m1", "z", "BALLOT") +
				`statuses {company:"acme" person:"x" status:"ceo" from:"2023-01-01"}`),
			[]string{"put.terms[0].person", "put.meetings[0].chair", "put.attendance[0].person", "put.statuses[0].person"},
		},
		{"an unknown meeting", put(mark("m9", "a", "BALLOT")), []string{"put.attendance[0].meeting"}},
		{
			"another company's meeting",
			put(`attendance {company:"beta" meeting:"m1" person:"a" mode:MODE_BALLOT}`),
			[]string{"put.attendance[0].meeting"},
		},
		{"a second board", put(body("alpha", "BOARD")), []string{"put.bodies[0].kind"}},
		{
			"a second board beside a renamed one",
			put(body("alpha", "BOARD") + body("board", "BOARD")),
			[]string{"put.bodies[0].kind"},
		},
		{"a later term that overlaps", put(term("c", "member", "2023-06-29", "")), []string{"put.terms[0].from"}},
		{"an earlier term that overlaps", put(term("b", "member", firstDay, "2023-07-01")), []string{"put.terms[0].to"}},
		{"a day before office", put(mark("m2", "d", "BALLOT")), []string{"put.attendance[0].person"}},
		{"presiding after office", put(meeting("m3", "2023-09-01", "c")), []string{"put.meetings[0].chair"}},
		{"a meeting moved out of a term", put(meeting("m2", "2023-07-01", "c")), []string{"put.meetings[0].date"}},
		{
			"a meeting moved to another body",
			put(`meetings {company:"acme" id:"m2" body:"risk" date:"2023-06-30" form:MEETING_FORM_ABSENTEE}`),
			[]string{"put.meetings[0].body"},
		},
		{
			"a term cut short",
			put(term("d", "member", "2023-07-01", "2023-08-31") + mark("m3", "d", "IN_PERSON")),
			[]string{"put.terms[0].to"},
		},
		{
			"a chair's term turned into a role",
			put(term("a", "member", firstDay, "2023-06-30")),
			[]string{"put.terms[0].to"},
		},
		{
			"a start corrected to after a meeting",
			remove(term("d", "member", "2023-07-01", "")) + put(term("d", "member", "2023-10-01", "")),
			[]string{"put.terms[0].from"},
		},
		{"a term removed", remove(term("c", "member", firstDay, "")), []string{"delete.terms[0]"}},
		{"a meeting removed from under its marks", remove(meeting("m3", "", "")), []string{"delete.meetings[0]"}},
		{
			"a person removed from under a term and marks",
			remove(person("d")),
			[]string{"delete.people[0]", "delete.people[0]"},
		},

		// A faulty record is reported once, not again through those that refer to it.
		{
			"a faulty person",
			put(`people {id:"x"}` + term("x", "member", firstDay, "") + mark("m1", "x", "BALLOT")),
			[]string{"put.people[0].name"},
		},
		{
			"a faulty body",
			put(`bodies {company:"acme" id:"hr" name:"HR"} ` +
				`terms {company:"acme" body:"hr" person:"a" role:"member" from:"2023-01-01"}`),
			[]string{"put.bodies[0].kind"},
		},
		{
			"a faulty term",
			put(term("c", "member", "01.07.2023", "") + mark("m3", "c", "BALLOT") + mark("m1", "d", "BALLOT")),
			[]string{"put.terms[0].from", "put.attendance[1].person"},
		},
		{
			"a faulty correction",
			put(term("d", "member", "2023-07-01", "soon") + term("d", "member", "2024-07-01", "")),
			[]string{"put.terms[0].to"},
		},
		{
			"a term on an unknown body",
			put(`terms {company:"acme" body:"bord" person:"c" role:"member" from:"2023-07-01"}` +
				mark("m3", "c", "BALLOT")),
			[]string{"put.terms[0].body"},
		},
		{
			"a faulty meeting",
			put(meeting("m4", "2023-02-30", "") + mark("m4", "a", "BALLOT")),
			[]string{"put.meetings[0].date"},
		},
		{
			"a meeting of an unknown body",
			put(`meetings {company:"acme" id:"m4" body:"hr" date:"2023-01-01" form:MEETING_FORM_ABSENTEE chair:"a"}` +
				mark("m4", "a", "BALLOT")),
			[]string{"put.meetings[0].body"},
		},
	} {
		t.Run(w.name, func(t *testing.T) { faulttest.Invalid(t, rt.Try(t, c.BatchWrite, w.request), w.fields...) })
	}
	log.Expect(t)
}

func TestRecordsInUseAreNotDeleted(t *testing.T) {
	c, log := start(t, board)
	for _, err := range []error{
		rt.Try(t, c.DeletePerson, `id:"a"`),
		rt.Try(t, c.DeleteBody, acme+`id:"board"`),
		rt.Try(t, c.DeleteMeeting, acme+`id:"m1"`),
		rt.Try(t, c.DeleteTerm, acme+`body:"board" person:"d" role:"member" from:"2023-07-01"`),
	} {
		faulttest.Refused(t, err, codes.FailedPrecondition, fault.InconsistentRecords)
	}
	log.Expect(t)
}

func TestOneBatchMakesARelatedChange(t *testing.T) {
	c, log := start(t, board)
	oldTerm := term("c", "member", firstDay, "")
	newTerm := term("c", "member", "2023-02-01", "2023-06-30")
	rt.Call(t, c.BatchWrite, remove(oldTerm)+put(newTerm))
	log.Expect(t, changed)
	rt.Call(t, c.BatchWrite, remove(board+term("c", "member", "2023-02-01", "")))
	log.Expect(t, "RecordsChanged", changed)
	rt.Equal(t, rt.Call(t, c.GetRoster, acme), acme+"records {}")
}

func formatWarnings(warnings []*commonv1.Warning) []string {
	var lines []string
	for _, w := range warnings {
		lines = append(lines, fmt.Sprintf("%s|%s|%s", w.GetField(), w.GetDate(), w.GetMessage().GetEn()))
	}
	return lines
}

func TestWarnings(t *testing.T) {
	c, _ := start(t, board)
	for request, want := range map[string][]string{
		put(board): nil,
		remove(mark("m1", "b", "REMOTE")): {
			"delete.attendance[0]|2023-03-01|Meeting m1 (Board, 2023-03-01): no quorum, 1 of 3 members took part",
		},
		put(meeting("m0", "2022-01-01", "")): {
			"put.meetings[0].date|2022-01-01|Meeting m0 (Board, 2022-01-01): " +
				"the date is before anybody's term on that body began; check the date and the terms",
			"put.meetings[0]|2022-01-01|Meeting m0 (Board, 2022-01-01): no quorum, 0 of 0 members took part",
		},
		put(term("b", "chair", "2023-09-01", "")): {
			"put.terms[0]|2023-09-01|Meeting m3 (Board, 2023-09-01): more than one chair that day (a, b)",
		},
		// Two of four is a quorum.
		put(term("d", "member", "2023-06-30", "2023-06-30")): {
			"put.terms[0]|2023-06-30|Meeting m2 (Board, 2023-06-30): more members that day (4) than seats (3)",
		},
	} {
		report := rt.Call(t, c.BatchWrite, request+"validate_only:true")
		if got := formatWarnings(report.GetWarnings()); !slices.Equal(got, want) {
			t.Errorf("got %q; want %q", got, want)
		}
	}

	// A warning stays in the roster, but is not repeated to the writer of another meeting.
	rt.Call(t, c.BatchWrite, put(mark("m1", "b", "ABSENT")))
	if got := rt.Call(t, c.BatchWrite, put(mark("m3", "b", "REMOTE"))).GetWarnings(); len(got) > 0 {
		t.Errorf("got %v", got)
	}
	roster := rt.Call(t, c.GetRoster, acme)
	roster.Records = nil
	rt.Equal(t, roster, acme+`warnings {date:"2023-03-01" message {
		en:"Meeting m1 (Board, 2023-03-01): no quorum, 1 of 3 members took part"
		ru:"Заседание m1 (Board, 01.03.2023): нет кворума, участвовали 1 из 3"}}`)
}
