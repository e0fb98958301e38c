package payout_test

import (
	"fmt"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"google.golang.org/grpc/codes"

	rt "github.com/tantieme/tantieme/internal/records/recordstest"
	"github.com/tantieme/tantieme/internal/service"
	"github.com/tantieme/tantieme/pkg/exact"
)

const perMeetingPolicy = `id: sitting
title: A fee for each meeting
currency: RUB
periods: {year: {every: year}}
components:
  fee: {clause: "1", title: Fee, resolution: none, for: {person: members(board), meeting: 'attended(person, board)'}, amount: 100_000}
payment:
  hold: {clause: "2", status: sued, cancelled_by: convicted}
`

// newEnvWithHeldFee returns an environment in which solo's fee for the meeting "m" of 1 March 2023 is held.
func newEnvWithHeldFee(t *testing.T) *testEnv {
	env := newEnv(t)
	env.uploadPolicy(perMeetingPolicy, "")
	env.addSmallBoard("a")
	rt.Call(t, env.Payout.PutCompany, `company {id:"a" name:"A" policy:"sitting"}`)
	env.putStatus("a", "solo", "sued", "2023-03-02", "")
	rt.Call(t, env.Ledger.HoldPay, soloInA+`date:"2023-04-03"`)
	return env
}

// removeMeeting and putMeeting are parts of a BatchWrite request to the attendance service.
const removeMeeting = `delete {meetings {company:"a" id:"m"} attendance {company:"a" meeting:"m" person:"solo"}} `

func putMeeting(id, date string) string {
	const format = `put {meetings {company:"a" id:%q body:"board" date:%q form:MEETING_FORM_IN_PERSON chair:"solo"}}`
	return fmt.Sprintf(format, id, date)
}

func TestCancelledPayStaysCancelledUnderANewMeetingID(t *testing.T) {
	for name, writes := range map[string][]string{
		"in one write":          {removeMeeting + putMeeting("minutes", "2023-03-01")},
		"removed first":         {removeMeeting, putMeeting("minutes", "2023-03-01")},
		"added first":           {putMeeting("minutes", "2023-03-01"), removeMeeting},
		"with a later date":     {removeMeeting + putMeeting("minutes", "2023-09-01")},
		"moved to another year": {putMeeting("m", "2024-03-01")},
	} {
		t.Run(name, func(t *testing.T) {
			env := newEnvWithHeldFee(t)
			env.putStatus("a", "solo", "convicted", "2023-06-01", "")
			for _, write := range writes {
				rt.Call(t, env.Attendance.BatchWrite, write)
				env.settle()
			}
			equal(t, "register", env.registerRows("a", "2025-01-15", "solo"), "")
			equal(t, "balance", env.balance("a", "solo"), "")
			env.wantRefusal("a", "NOTHING_TO_DO", ledgerCall(env, env.Ledger.ReleasePay, soloInA+`date:"2025-01-15"`))
			equal(t, "verify", env.discrepancies("a"), "")
		})
	}
}

func TestAHoldDoesNotSpreadToALaterMeeting(t *testing.T) {
	env := newEnvWithHeldFee(t)
	rt.Call(t, env.Attendance.BatchWrite, putMeeting("later", "2023-09-01"))
	equal(t, "with both", env.balance("a", "solo"), "awarded 200000.00, held 100000.00, outstanding 100000.00")
	rt.Call(t, env.Attendance.BatchWrite, removeMeeting)
	equal(t, "without the held one", env.balance("a", "solo"), "awarded 100000.00, outstanding 100000.00")
}

func TestAPersonWhomTheLedgerNamesIsNotRemoved(t *testing.T) {
	env := newEnv(t).withApprovedAward()
	env.payRegister("a", "2024-07-01")
	const termAndAttendance = `terms {company:"a" body:"board" person:%q role:"member" from:"2022-06-01"}
		attendance {company:"a" meeting:"m" person:%[1]q mode:MODE_IN_PERSON}`
	old := fmt.Sprintf(termAndAttendance, "solo")
	renamed := `people {id:"new" name:"Solo"} ` + fmt.Sprintf(termAndAttendance, "new")
	err := rt.Try(t, env.Attendance.BatchWrite, `delete {people {id:"solo"} `+old+`} put {`+renamed+`}`)
	wantError(t, err, codes.InvalidArgument, "person merge")

	// With the old record left in place, the change is accepted, but nothing is paid to the new id.
	rt.Call(t, env.Attendance.BatchWrite, `delete {`+old+`} put {`+renamed+`}`)
	wantError(t, rt.Try(t, env.Attendance.DeletePerson, `id:"solo"`), codes.FailedPrecondition, "grants or elections of a")
	env.approve("a", "2023", "2024-08-01", "")
	equal(t, "register", env.registerRows("a", "2024-08-02", "new"), "")
	contains(t, "its reason", warningTexts(env.register("a", "2024-08-02").GetNotices()),
		"tantieme person merge solo new")
	env.wantRefusal("a", "NEEDS_APPROVAL", env.paymentCall(`company:"a" person:"new" date:"2024-08-02"`))

	rt.Call(t, env.Attendance.MergePeople, `from:"solo" into:"new"`)
	equal(t, "merged", env.balance("a", "new"), "awarded 133340.00, paid 116006.00, withheld 17334.00")
	equal(t, "verify", env.discrepancies("a"), "")
}

func TestPayArisesWhenItsPeriodBegins(t *testing.T) {
	env := newEnv(t)
	var now atomic.Pointer[time.Time]
	now.Store(new(time.Date(2023, 12, 31, 12, 0, 0, 0, time.UTC)))
	env.now = func() time.Time { return *now.Load() }
	env.start(service.Payout, env.location)
	yearlyPolicy := strings.Replace(perMeetingPolicy, ", meeting: 'attended(person, board)'", "", 1)
	env.uploadPolicy(yearlyPolicy, "")
	env.addSmallBoard("a")
	rt.Call(t, env.Payout.PutCompany, `company {id:"a" name:"A" policy:"sitting"}`)
	env.settle()
	equal(t, "2022 and 2023", summarise(env.entries("a")), "award 100000.00, award 100000.00")

	env.calculate("a", "2024")
	equal(t, "after a look at 2024", len(env.entries("a")), 2)
	now.Store(new(time.Date(2025, 1, 1, 0, 0, 1, 0, time.UTC)))
	env.settle()
	equal(t, "once 2024 and 2025 have begun", len(env.entries("a")), 4)
}

// The final award is the programme's whole amount less the interim award. So the two must add up to
// what the final award is when no interim award has been made.
func TestAeroflotsTwoAwardsComeToTheWholeInAnyOrder(t *testing.T) {
	const interim, final = "lti2019-interim", "lti2019-final"
	for _, order := range [][]string{{interim, final}, {final, interim}} {
		env := newEnv(t)
		env.loadSample(aeroflot)
		publishPassengers := func(in2019, in2020 string) {
			env.restate(airline, 2019, "passengers", in2019)
			env.restate(airline, 2020, "passengers", in2020)
		}
		rt.Call(t, env.KPI.PublishFinancials, `company:"airline" year:2020
			figures {metric:"transit_passengers" period:"2020" actual:"6300000"}
			figures {metric:"revenue" period:"2020" actual:"800000000000"}
			figures {metric:"ask" period:"2020" actual:"190000000000"}`)
		publishPassengers("50000000", "80000000")
		whole := amountOf(env.calculate(airline, final), "lebedev", "lti")
		for _, period := range order {
			env.approve(airline, period, "2021-06-25", "")
			env.payRegisterIfAny(airline, "2021-07-01")
		}
		equal(t, fmt.Sprint(order), env.grossPaid(airline, "lebedev", "lti"), whole)

		// Passengers move from one year to the other, and back: the whole amount does not change.
		for i, years := range [][2]string{{"65000000", "65000000"}, {"50000000", "80000000"}} {
			before := amountOf(env.calculate(airline, interim), "lebedev", "lti")
			publishPassengers(years[0], years[1])
			after := amountOf(env.calculate(airline, interim), "lebedev", "lti")
			equal(t, "the interim award has changed", after != before, true)
			day := fmt.Sprintf("2021-%02d-01", 8+i)
			env.approve(airline, interim, day, "")
			env.payRegisterIfAny(airline, day)
			if i > 0 { // a rise needs its own approval
				env.approve(airline, final, day, "")
				env.payRegisterIfAny(airline, day)
			}
			equal(t, fmt.Sprint(order, years), env.grossPaid(airline, "lebedev", "lti"), whole)
			equal(t, "verify", env.discrepancies(airline), "")
		}
	}
}

// grossPaid returns what a person has been paid under a component in all periods, with the tax withheld.
func (env *testEnv) grossPaid(company, person, component string) string {
	var sum exact.Number
	for _, b := range env.balances(company).GetComponents() {
		if b.GetPerson() == person && b.GetComponent() == component {
			sum = exact.Sum(sum, exact.MustParse(b.GetPaid()), exact.MustParse(b.GetWithheld()))
		}
	}
	return sum.Fixed(2)
}

// payRegisterIfAny pays a day's register unless it is empty.
func (env *testEnv) payRegisterIfAny(company, date string) {
	if len(env.register(company, date).GetRows()) > 0 {
		env.payRegister(company, date)
	}
}
