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

const perMeeting = `id: sitting
title: A fee for each meeting
currency: RUB
periods: {year: {every: year}}
components:
  fee: {clause: "1", title: Fee, resolution: none, for: {person: members(board), meeting: 'attended(person, board)'}, amount: 100_000}
payment:
  hold: {clause: "2", status: sued, cancelled_by: convicted}
`

// heldFee returns a world in which the fee for meeting m of 1 March 2023 is held from solo.
func heldFee(t *testing.T) *world {
	w := newWorld(t)
	w.upload(perMeeting, "")
	w.smallBoard("a")
	rt.Call(t, w.Payout.PutCompany, `company {id:"a" name:"A" policy:"sitting"}`)
	w.status("a", "solo", "sued", "2023-03-02", "")
	rt.Call(t, w.Ledger.HoldPay, solo+`date:"2023-04-03"`)
	return w
}

const removeMeeting = `delete {meetings {company:"a" id:"m"} attendance {company:"a" meeting:"m" person:"solo"}} `

func putMeeting(id, date string) string {
	return fmt.Sprintf(`put {meetings {company:"a" id:%q body:"board" date:%q form:MEETING_FORM_IN_PERSON chair:"solo"}}`, id, date)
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
			w := heldFee(t)
			w.status("a", "solo", "convicted", "2023-06-01", "")
			for _, write := range writes {
				rt.Call(t, w.Attendance.BatchWrite, write)
				w.settle()
			}
			equal(t, "register", w.rows("a", "2025-01-15", "solo"), "")
			equal(t, "balance", w.balance("a", "solo"), "")
			w.refuses("a", "NOTHING_TO_DO", func() error { return rt.Try(t, w.Ledger.ReleasePay, solo+`date:"2025-01-15"`) })
			equal(t, "verify", w.discrepancies("a"), "")
		})
	}
}

func TestAHoldDoesNotSpreadToALaterMeeting(t *testing.T) {
	w := heldFee(t)
	rt.Call(t, w.Attendance.BatchWrite, putMeeting("later", "2023-09-01"))
	equal(t, "with both", w.balance("a", "solo"), "awarded 200000.00, held 100000.00, outstanding 100000.00")
	rt.Call(t, w.Attendance.BatchWrite, removeMeeting)
	equal(t, "without the held one", w.balance("a", "solo"), "awarded 100000.00, outstanding 100000.00")
}

func TestAPersonWhomTheLedgerNamesIsNotRemoved(t *testing.T) {
	w := newWorld(t).approvedSmall()
	w.payRegister("a", "2024-07-01")
	const term = `terms {company:"a" body:"board" person:%q role:"member" from:"2022-06-01"} attendance {company:"a" meeting:"m" person:%[1]q mode:MODE_IN_PERSON}`
	old, renamed := fmt.Sprintf(term, "solo"), `people {id:"new" name:"Solo"} `+fmt.Sprintf(term, "new")
	refused(t, rt.Try(t, w.Attendance.BatchWrite, `delete {people {id:"solo"} `+old+`} put {`+renamed+`}`), codes.InvalidArgument, "person merge")

	// With the old record left in place, the change is taken, but nothing is paid to the new id.
	rt.Call(t, w.Attendance.BatchWrite, `delete {`+old+`} put {`+renamed+`}`)
	refused(t, rt.Try(t, w.Attendance.DeletePerson, `id:"solo"`), codes.FailedPrecondition, "the ledger or the claims of a")
	w.approve("a", "2023", "2024-08-01", "")
	equal(t, "register", w.rows("a", "2024-08-02", "new"), "")
	contains(t, "its reason", warningsOf(w.register("a", "2024-08-02").GetNotices()), "tantieme person merge solo new")
	w.refuses("a", "NEEDS_APPROVAL", w.paying(`company:"a" person:"new" date:"2024-08-02"`))

	rt.Call(t, w.Attendance.MergePeople, `from:"solo" into:"new"`)
	equal(t, "merged", w.balance("a", "new"), "awarded 133340.00, paid 116006.00, withheld 17334.00")
	equal(t, "verify", w.discrepancies("a"), "")
}

func TestPayArisesWhenItsPeriodBegins(t *testing.T) {
	w := newWorld(t)
	var now atomic.Pointer[time.Time]
	now.Store(new(time.Date(2023, 12, 31, 12, 0, 0, 0, time.UTC)))
	w.now = func() time.Time { return *now.Load() }
	w.start(service.Payout, w.location)
	w.upload(strings.Replace(perMeeting, ", meeting: 'attended(person, board)'", "", 1), "")
	w.smallBoard("a")
	rt.Call(t, w.Payout.PutCompany, `company {id:"a" name:"A" policy:"sitting"}`)
	w.settle()
	equal(t, "2022 and 2023", brief(w.entries("a")), "award 100000.00, award 100000.00")

	w.calculate("a", "2024")
	equal(t, "after a look at 2024", len(w.entries("a")), 2)
	now.Store(new(time.Date(2025, 1, 1, 0, 0, 1, 0, time.UTC)))
	w.settle()
	equal(t, "once 2024 and 2025 have begun", len(w.entries("a")), 4)
}

// The final award is the programme's whole less the interim one, so their sum is the final as it stood alone.
func TestAeroflotsTwoAwardsComeToTheWholeInAnyOrder(t *testing.T) {
	const interim, final = "lti2019-interim", "lti2019-final"
	for _, order := range [][]string{{interim, final}, {final, interim}} {
		w := newWorld(t)
		w.load(aeroflot)
		passengers := func(first, second string) {
			w.restate(airline, 2019, "passengers", first)
			w.restate(airline, 2020, "passengers", second)
		}
		rt.Call(t, w.KPI.PublishFinancials, `company:"airline" year:2020 figures {metric:"transit_passengers" period:"2020" actual:"6300000"}
			figures {metric:"revenue" period:"2020" actual:"800000000000"} figures {metric:"ask" period:"2020" actual:"190000000000"}`)
		passengers("50000000", "80000000")
		whole := amountOf(w.calculate(airline, final), "lebedev", "lti")
		paid := func() string {
			var sum exact.Number
			for _, b := range w.balances(airline).GetComponents() {
				if b.GetPerson() == "lebedev" && b.GetComponent() == "lti" {
					sum = exact.Sum(sum, exact.MustParse(b.GetPaid()), exact.MustParse(b.GetWithheld()))
				}
			}
			return sum.Fixed(2)
		}
		payAll := func(day string) {
			if len(w.register(airline, day).GetRows()) > 0 {
				w.payRegister(airline, day)
			}
		}
		for _, period := range order {
			w.approve(airline, period, "2021-06-25", "")
			payAll("2021-07-01")
		}
		equal(t, fmt.Sprint(order), paid(), whole)

		// Passengers move from one year to the other, and back: the whole stays.
		for i, years := range [][2]string{{"65000000", "65000000"}, {"50000000", "80000000"}} {
			before := amountOf(w.calculate(airline, interim), "lebedev", "lti")
			passengers(years[0], years[1])
			equal(t, "the interim award has changed", amountOf(w.calculate(airline, interim), "lebedev", "lti") != before, true)
			day := fmt.Sprintf("2021-%02d-01", 8+i)
			w.approve(airline, interim, day, "")
			payAll(day)
			if i > 0 { // a rise needs its own approval
				w.approve(airline, final, day, "")
				payAll(day)
			}
			equal(t, fmt.Sprint(order, years), paid(), whole)
			equal(t, "verify", w.discrepancies(airline), "")
		}
	}
}
