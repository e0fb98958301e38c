package payout_test

import (
	"testing"

	"google.golang.org/grpc/codes"

	rt "github.com/tantieme/tantieme/internal/records/recordstest"
)

func newChoicesEnv(t *testing.T) *testEnv {
	env := newEnv(t)
	env.uploadPolicy(`id: choices
currency: RUB
periods: {year: {every: year}}
dates: {agm: {}}
elections: {part: {type: number, range: {up_to: 100%}, default: 0, deadline: period.from}}
grants: {special: {}}
components:
  fee: {for: {person: members(board)}, amount: '100 * (1 - part) + size(dates("agm"))'}
  special: {for: {grant: grants, person: grant.person}, amount: grant.amount}
`, "")
	env.putCompany("a", "choices")
	return env
}

func TestLifecyclesOfElectionsAndGrants(t *testing.T) {
	c := newChoicesEnv(t).Payout
	log := &rt.Log{List: c.ListChanges}
	rt.Lifecycle(t, log, c.GetElection, c.ListElections, c.PutElection, c.DeleteElection, rt.Sample{
		Key:       `company:"a" person:"ann" name:"part" date:"2022-12-01"`,
		NextKey:   `company:"a" person:"ann" name:"part" date:"2022-12-01" period:"2023"`,
		Fields:    `value:"50%"`,
		Corrected: `value:"0.25"`,
		Filter:    `company:"a" person:"ann" name:"part"`,
		Topic:     "company/a",
	})
	rt.Lifecycle(t, log, c.GetGrant, c.ListGrants, c.PutGrant, c.DeleteGrant, rt.Sample{
		Key:       `company:"a" id:"1"`,
		NextKey:   `company:"a" id:"2"`,
		Fields:    `person:"ann" kind:"special" date:"2023-03-01" amount:"10"`,
		Corrected: `person:"ann" kind:"special" date:"2023-03-01" amount:"0.125"`,
		Filter:    `company:"a" from:"2023-03-01" to:"2023-03-01"`,
		Topic:     "company/a",
	})
}

func TestADateRevisesStatementsAndKeepsItsCompany(t *testing.T) {
	env := newChoicesEnv(t)
	env.addSmallBoard("a")
	before := env.calculate("a", "2023")
	person := before.GetLines()[0].GetPerson()
	equal(t, "before", amountOf(before, person, "fee"), "100.00")

	const date = `company:"a" name:"agm" date:"2023-06-20"`
	rt.Call(t, env.Payout.PutCompanyDate, "company_date {"+date+"}")
	equal(t, "with the date", amountOf(env.settledStatement("a", "2023"), person, "fee"), "101.00")
	equal(t, "got", rt.Call(t, env.Payout.GetCompanyDate, date).GetDate(), "2023-06-20")
	equal(t, "listed", len(rt.Call(t, env.Payout.ListCompanyDates, `company:"a" name:"agm" to:"2023-06-20"`).GetDates()), 1)

	wantError(t, rt.Try(t, env.Payout.DeleteCompany, `id:"a"`), codes.FailedPrecondition, "a record of the kind date")
	wantError(t, rt.Try(t, env.Payout.PutCompany, `company {id:"a" name:"A" policy:"uec-2016"}`),
		codes.InvalidArgument, `declares nothing under "dates"`)

	rt.Call(t, env.Payout.DeleteCompanyDate, date)
	equal(t, "without it", amountOf(env.settledStatement("a", "2023"), person, "fee"), "100.00")
}

func TestAPersonWithAnElectionOrAGrantCannotBeRemoved(t *testing.T) {
	env := newChoicesEnv(t)
	rt.Call(t, env.Attendance.BatchWrite, `put {people {id:"eve" name:"Made-up Eve"} people {id:"max" name:"Made-up Max"}}`)
	rt.Call(t, env.Payout.BatchWrite, `put {
		elections {company:"a" person:"eve" name:"part" date:"2022-12-01" value:"1"}
		grants {company:"a" id:"1" person:"max" kind:"special" date:"2023-03-01" amount:"10"}
	}`)
	env.settle()
	for _, id := range []string{"eve", "max"} {
		err := rt.Try(t, env.Attendance.DeletePerson, `id:"`+id+`"`)
		wantError(t, err, codes.FailedPrecondition, "grants or elections of a name them")
	}
}
