package payout_test

import (
	"fmt"
	"sync"
	"sync/atomic"
	"testing"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/fault"
	rt "github.com/tantieme/tantieme/internal/records/recordstest"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

const solo = `company:"a" person:"solo" `

func (w *world) paying(request string) func() error {
	return func() error { return rt.Try(w.t, w.Ledger.RecordPayment, request) }
}

func TestRetriesAndRacesPayOnce(t *testing.T) {
	w := newWorld(t).approvedSmall()
	w.refuses("a", "EXCEEDS_OWED", w.paying(solo+`date:"2024-07-01" amount:"133340.01"`))
	w.refuses("a", "EXCEEDS_OWED", w.paying(solo+`date:"2024-06-19"`))

	const part = solo + `date:"2024-07-01" request_id:"p1" amount:`
	first := rt.Call(t, w.Ledger.RecordPayment, part+`"50"`)
	equal(t, "50 kopecks round up", brief(first.GetEntries()), "payment 43.00, tax 7.00")
	equal(t, "a retry's answer", proto.Equal(rt.Call(t, w.Ledger.RecordPayment, part+`"50"`), first), true)
	equal(t, "the id with other content", fault.ReasonOf(w.paying(part+`"60"`)()), fault.RequestIDReused)

	var paid atomic.Int32
	var group sync.WaitGroup
	for i := range 8 {
		group.Go(func() {
			_, err := w.Ledger.RecordPayment(w.ctx, &payoutv1.RecordPaymentRequest{Company: "a", Person: "solo", Date: "2024-07-02", RequestId: fmt.Sprint("race", i)})
			if err == nil {
				paid.Add(1)
			} else {
				refused(t, err, codes.FailedPrecondition, "nothing can be paid")
			}
		})
	}
	group.Wait()
	equal(t, "payments that won", paid.Load(), 1)
	// 13% of 133,340 is 17,334.20.
	equal(t, "balance", w.balance("a", "solo"), "awarded 133340.00, paid 116006.00, withheld 17334.00")
}

func TestARegisterThatHasChangedIsNotPaid(t *testing.T) {
	w := newWorld(t).approvedSmall()
	old := w.register("a", "2024-07-01").GetEtag()
	rt.Call(t, w.Ledger.WaivePay, solo+`period:"2023" date:"2024-06-25" amount:"33340"`)
	const request = `company:"a" date:"2024-07-01" etag:%q`
	refused(t, rt.Try(t, w.Ledger.PayRegister, fmt.Sprintf(request, old)), codes.Aborted, "has changed")
	paid := rt.Call(t, w.Ledger.PayRegister, fmt.Sprintf(request, w.register("a", "2024-07-01").GetEtag()))
	equal(t, "entries", brief(paid.GetEntries()), "payment 87000.00, tax 13000.00")
	w.refuses("a", "NOTHING_TO_DO", func() error { return rt.Try(t, w.Ledger.PayRegister, `company:"a" date:"2024-07-01"`) })
}

func TestAPaymentAndItsReversalNetToZero(t *testing.T) {
	w := newWorld(t).approvedSmall()
	rt.Call(t, w.Ledger.WaivePay, solo+`period:"2023" date:"2024-06-25" amount:"340"`)
	reports := func() []proto.Message {
		return []proto.Message{w.register("a", "2025-02-03"), w.balances("a"), rt.Call(t, w.Ledger.GetDeadlines, `company:"a" date:"2025-02-03"`)}
	}
	before := reports()
	reverse := fmt.Sprintf(`company:"a" date:"2025-01-10" payment:%d`, w.payRegister("a", "2024-12-27")[0].GetPayment())
	equal(t, "entries", brief(rt.Call(t, w.Ledger.ReversePayment, reverse).GetEntries()), "reversal -115710.00, tax -17290.00")
	for i, after := range reports() {
		if !proto.Equal(after, before[i]) {
			t.Errorf("got %v, want %v", after, before[i])
		}
	}
	w.refuses("a", "NOTHING_TO_DO", func() error { return rt.Try(t, w.Ledger.ReversePayment, reverse) })
	refused(t, rt.Try(t, w.Ledger.ReversePayment, `company:"a" date:"2025-01-10" payment:1`), codes.NotFound, "no payment 1")
}

func TestARecoveredPaymentIsReversedAfterItsRecovery(t *testing.T) {
	w := newWorld(t).approvedSmall()
	payment := w.payRegister("a", "2024-07-01")[0].GetPayment()
	w.publishSmall("a", "5000000")
	w.approve("a", "2023", "2025-03-03", "")
	w.refuses("a", "EXCEEDS_OWED", func() error { return rt.Try(t, w.Ledger.RecordRecovery, solo+`date:"2025-04-01" amount:"66670.01"`) })
	recovery := rt.Call(t, w.Ledger.RecordRecovery, solo+`date:"2025-04-01" amount:"10000"`).GetEntries()
	equal(t, "recovery", brief(recovery), "recovery -8700.00, tax -1300.00")
	equal(t, "the tax's year", recovery[1].GetTaxBase().GetDate(), "2024-07-01")

	reverse := func(number int64) func() error {
		return func() error {
			return rt.Try(t, w.Ledger.ReversePayment, fmt.Sprintf(`company:"a" date:"2025-04-02" payment:%d`, number))
		}
	}
	w.refuses("a", "NOT_ALLOWED", reverse(payment))
	equal(t, "reversing the recovery", reverse(recovery[0].GetPayment())(), nil)
	equal(t, "reversing the payment", reverse(payment)(), nil)
	equal(t, "balance", w.balance("a", "solo"), "awarded 66670.00, outstanding 66670.00")
}

func TestTaxGoesByTheYearOfPayment(t *testing.T) {
	w := newWorld(t).approvedSmall()
	pay := func(date string) string {
		return brief(rt.Call(t, w.Ledger.RecordPayment, solo+`amount:"20000" date:"`+date+`"`).GetEntries())
	}
	rt.Call(t, w.Payout.PutIncome, `income {`+solo+`date:"2024-11-30" amount:"4990000"}`)
	equal(t, "before the other income", pay("2024-07-01"), "payment 17400.00, tax 2600.00")
	equal(t, "above 5 million with it", pay("2024-12-28"), "payment 17000.00, tax 3000.00")
	equal(t, "in the new year", pay("2025-01-09"), "payment 17400.00, tax 2600.00")
	rt.Call(t, w.Payout.PutIncome, `income {`+solo+`date:"2025-01-31" amount:"2370000"}`)
	equal(t, "half at 13% and half at 15%", pay("2025-02-03"), "payment 17200.00, tax 2800.00")
	w.status("a", "solo", "non_resident", "2025-03-01", "2025-12-31")
	// The year is now 30% of 60,000, of which 5,400 is withheld. Half of the payment is the most that can go.
	equal(t, "as a non-resident", pay("2025-03-03"), "payment 10000.00, tax 10000.00")

	rt.Call(t, w.Ledger.PutTaxTable, `tax_table {id:"ru_ndfl" schedules {from_year:2026 resident {above:"0" percent:"10"} non_resident {above:"0" percent:"20"}}}`)
	equal(t, "under a user's table", pay("2026-01-12"), "payment 18000.00, tax 2000.00")
	w.refuses("a", "NO_TAX_RATES", w.paying(solo+`date:"2025-12-01"`))
	rt.Call(t, w.Ledger.DeleteTaxTable, `id:"ru_ndfl"`)
	years := w.balances("a").GetTaxYears()
	rt.Equal(t, years[0], `person:"solo" year:2024 table:"ru_ndfl" income:"40000.00" other_income:"4990000.00" due:"5600.00" withheld:"5600.00"`)
	rt.Equal(t, years[2], `person:"solo" year:2026 table:"ru_ndfl" income:"20000.00" other_income:"0.00" due:"2600.00" withheld:"2000.00"`)
	refused(t, rt.Try(t, w.Ledger.PutTaxTable, `tax_table {id:"x"}`), codes.InvalidArgument, "tax_table.schedules")
}

func TestTravelToMeetingsIsExemptAndThePolicySaysWhatElse(t *testing.T) {
	w := newWorld(t)
	w.load(uec)
	// Three working days after Friday 21 April, and after Monday 20 March. 13% of 7,420.30 is 964.64.
	equal(t, "a meeting", w.rows(motor, "2023-05-02", "belova"),
		"expenses 2023-04-26 32000.00 0.00 0.00 32000.00 ready\nexpenses 2023-04-26 11800.50 0.00 0.00 11800.50 ready")
	equal(t, "a trip", w.rows(motor, "2023-05-02", "ilyin"), "expenses 2023-03-23 7420.30 0.00 965.00 6455.30 ready")
	rt.Call(t, w.Payout.PutParameter, `parameter {company:"motor" name:"trips_tax_exempt" value:"true"}`)
	equal(t, "an exempt trip", w.rows(motor, "2023-05-02", "ilyin"), "expenses 2023-03-23 7420.30 0.00 0.00 7420.30 ready")
}

func TestHeirsArePaidByName(t *testing.T) {
	w := newWorld(t).approvedSmall()
	w.refuses("a", "NOT_ALLOWED", w.paying(solo+`date:"2024-07-01" heir:"Widow"`))
	w.status("a", "solo", "deceased", "2024-06-30", "")
	equal(t, "register", w.rows("a", "2025-01-15", "solo"), "board  133340.00 0.00 0.00 133340.00 awaiting_heirs")
	equal(t, "deadline", w.deadlines("a", "2025-01-15", "solo"), "payment board 0 heirs")
	w.refuses("a", "NEEDS_HEIR", w.paying(solo+`date:"2025-01-15"`))
	w.refuses("a", "NOTHING_TO_DO", func() error { return rt.Try(t, w.Ledger.PayRegister, `company:"a" date:"2025-01-15"`) })
	widow := rt.Call(t, w.Ledger.RecordPayment, solo+`date:"2025-01-15" heir:"Widow" amount:"100000"`).GetEntries()
	equal(t, "the widow", brief(widow)+" "+widow[0].GetHeir(), "payment 100000.00 Widow")
	equal(t, "the son", brief(rt.Call(t, w.Ledger.RecordPayment, solo+`date:"2025-01-16" heir:"Son"`).GetEntries()), "payment 33340.00")
}

func TestAFeeFollowsItsMeeting(t *testing.T) {
	w := newWorld(t)
	w.load(murmansk)
	w.payRegister(chp, "2016-06-01")
	equal(t, "before the meeting", w.rows(chp, "2016-09-19", "tsvetkov"), "")
	equal(t, "on its day", w.rows(chp, "2016-09-20", "tsvetkov"), "meeting_fee 2016-09-27 3600.00 0.00 468.00 3132.00 ready")
	rt.Call(t, w.Attendance.PutMeeting, `meeting {company:"chp" id:"b-5" body:"board" date:"2016-10-28" form:MEETING_FORM_IN_PERSON chair:"titova"}`)
	equal(t, "moved, and due after a holiday", w.rows(chp, "2016-10-28", "tsvetkov"), "meeting_fee 2016-11-07 3600.00 0.00 468.00 3132.00 ready")

	// He was paid for a meeting that he missed, so his next fee of 720 is taken as paid.
	w.payRegister(chp, "2016-10-31")
	w.mark(chp, "b-5", "tsvetkov", absent)
	equal(t, "set off", w.rows(chp, "2016-12-31", "tsvetkov"), "")
	for _, b := range w.balances(chp).GetComponents() {
		if b.GetPerson() == "tsvetkov" && b.GetPeriod() == "2016" {
			// 13% of 720 is 93.60, so 374 of the 468 come back.
			equal(t, "recoverable", b.GetRecoverable()+" "+b.GetRecoverableTax(), "2880.00 374.00")
		}
	}
	equal(t, "verify", w.discrepancies(chp), "")
}

func TestTheYearlyExpenseCapHoldsAcrossKindsAndConcurrentClaims(t *testing.T) {
	w := newWorld(t)
	w.load(aeroflot)
	w.run()
	settle := func() {
		// A claim that overtakes the approval, or another clerk's payment, is refused with no effect.
		s := w.calculate(airline, "2018/19")
		_, approval := w.Ledger.ApproveStatement(w.ctx, &payoutv1.ApproveStatementRequest{Company: airline, Period: "2018/19", Revision: s.GetRevision(), Date: "2019-07-04"})
		_, payment := w.Ledger.RecordPayment(w.ctx, &payoutv1.RecordPaymentRequest{Company: airline, Person: "nikitin", Component: "expenses", Date: "2019-07-10"})
		for _, err := range []error{approval, payment} {
			if err != nil {
				refused(t, err, codes.FailedPrecondition, "")
			}
		}
	}
	claim := func(i int) {
		// Each is handed in before the last, and so pushes paid claims over the cap.
		must(w.Payout.PutExpense(w.ctx, &payoutv1.PutExpenseRequest{Expense: &payoutv1.Expense{
			Company: airline, Id: fmt.Sprint("c", i), Person: "nikitin", Date: "2018-10-01", Submitted: fmt.Sprint("2018-11-", 25-i),
			Purpose: payoutv1.ExpensePurpose(1 + i%2), Kind: payoutv1.ExpenseKind(1 + i%10), Amount: "50000", Documented: true,
		}}))
		settle()
	}
	claim(0)
	var group sync.WaitGroup
	for i := range 10 {
		group.Go(func() { claim(i + 1) })
	}
	group.Wait()
	claim(11)

	var out, most exact.Number
	for _, e := range w.entries(airline) {
		if e.GetPayment() != 0 {
			out = out.Add(exact.MustParse(e.GetAmount()))
			most = exact.Max(most, out)
		}
	}
	equal(t, "paid with its tax", out.Fixed(2), "180000.00")
	equal(t, "the most ever paid", most.Fixed(2), "180000.00")
	equal(t, "verify", w.discrepancies(airline), "")
}
