package attendance_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/fault/faulttest"
	rt "github.com/tantieme/tantieme/internal/records/recordstest"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
)

const year = acme + `from:"2023-01-01" to:"2023-12-31" `

func TestRoster(t *testing.T) {
	c, _ := start(t, person("e")+`statuses {company:"beta" person:"e" status:"ceo" from:"2023-01-01"}`)
	rt.Equal(t, rt.Call(t, c.GetRoster, acme), acme+"records {}")
	rt.Call(t, c.BatchWrite, put(board)+"validate_only:true")
	rt.Equal(t, rt.Call(t, c.GetRoster, acme), acme+"records {}")

	// It comes back in key order, whatever the order of writing.
	lastFirst := person("d") + mark("m3", "d", "ABSENT") + meeting("m3", "2023-09-01", "") + body("board", "BOARD")
	rt.Call(t, c.BatchWrite, put(lastFirst))
	rt.Call(t, c.BatchWrite, put(board))
	rt.Equal(t, rt.Call(t, c.GetRoster, acme), acme+"records {"+strings.ReplaceAll(board, acme, "")+"}")
}

func TestOfficeHolders(t *testing.T) {
	c, _ := start(t, board)
	holder := func(id string, days int, terms string) string {
		return fmt.Sprintf(`holders {body:"board" person:%q name:"Person %s" days:%d %s} `, id, id, days, terms)
	}
	reelected := term("b", "member", "2023-06-30", "")
	everyone := holder("a", 365, term("a", "chair", firstDay, "")) +
		holder("b", 365, term("b", "member", firstDay, "2023-06-30")+reelected) +
		holder("c", 181, term("c", "member", firstDay, "2023-06-30")) +
		holder("d", 184, term("d", "member", "2023-07-01", ""))
	rt.Equal(t, rt.Call(t, c.ListOfficeHolders, year), everyone)

	const earlyJuly = acme + `from:"2023-07-01" to:"2023-07-10" `
	rt.Equal(t, rt.Call(t, c.ListOfficeHolders, earlyJuly+`person:"b"`), holder("b", 10, reelected))
	rt.Equal(t, rt.Call(t, c.ListOfficeHolders, earlyJuly+`person:"c"`), "")
	rt.Equal(t, rt.Call(t, c.ListOfficeHolders, year+`body:"risk"`), "")
}

func TestTallies(t *testing.T) {
	c, _ := start(t, board)
	rt.Equal(t, rt.Call(t, c.TallyParticipation, year+`barred_statuses:["ceo", "civil_servant"]`), `
		tallies {body:"board" person:"a" held:3 held_in_office:3 attended:2 presided:2 paid:2}
		tallies {body:"board" person:"b" held:3 held_in_office:3 attended:3 paid:2}
		tallies {body:"board" person:"c" held:3 held_in_office:2 attended:1 presided:1 paid:1}
		tallies {body:"board" person:"d" held:3 held_in_office:1 attended:1 paid:1}`)

	const summer = acme + `from:"2023-07-01" to:"2023-09-01" `
	rt.Equal(t, rt.Call(t, c.TallyParticipation, summer+`barred_statuses:"civil_servant" list_meetings:true`), `
		tallies {body:"board" person:"a" held:1 held_in_office:1 attended:1 presided:1 paid:1
			meetings {meeting:"m3" date:"2023-09-01" mode:MODE_ABSENT in_office:true attended:true presided:true roles:"chair"}}
		tallies {body:"board" person:"b" held:1 held_in_office:1 attended:1
			meetings {meeting:"m3" date:"2023-09-01" mode:MODE_WRITTEN_OPINION in_office:true attended:true barred:true}}
		tallies {body:"board" person:"d" held:1 held_in_office:1 attended:1 paid:1
			meetings {meeting:"m3" date:"2023-09-01" mode:MODE_IN_PERSON in_office:true attended:true}}`)
}

func TestBadQuestions(t *testing.T) {
	c, _ := start(t, "")
	faulttest.Invalid(t, rt.Try(t, c.GetRoster, ""), "company")
	faulttest.Invalid(t, rt.Try(t, c.ListOfficeHolders, `person:" a"`), "company", "from", "to", "person")
	const backwards = acme + `from:"2023-02-01" to:"2023-01-01" `
	err := rt.Try(t, c.TallyParticipation, backwards+`barred_statuses:["ceo", "CEO"]`)
	faulttest.Invalid(t, err, "to", "barred_statuses[1]")
}

// BenchmarkGetRoster reads a company with 11 directors and 30 meetings that all of them attend.
func BenchmarkGetRoster(b *testing.B) {
	records := body("board", "BOARD")
	for p := range 11 {
		records += person(fmt.Sprint("p", p)) + term(fmt.Sprint("p", p), "member", firstDay, "")
		for m := range 30 {
			records += mark(fmt.Sprint("m", m), fmt.Sprint("p", p), "IN_PERSON")
		}
	}
	for m := range 30 {
		records += meeting(fmt.Sprint("m", m), fmt.Sprintf("2023-03-%02d", m+1), "p0")
	}
	c, _ := start(b, records)
	for b.Loop() {
		if _, err := c.GetRoster(b.Context(), &attendancev1.GetRosterRequest{Company: "acme"}); err != nil {
			b.Fatal(err)
		}
	}
}
