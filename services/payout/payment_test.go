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

func TestRetriesAndRacesPayOnce(t *testing.T) {
	env := newEnv(t).withApprovedAward()
	env.wantRefusal("a", "EXCEEDS_OWED", env.paymentCall(soloInA+`date:"2024-07-01" amount:"133340.01"`))
	env.wantRefusal("a", "EXCEEDS_OWED", env.paymentCall(soloInA+`date:"2024-06-19"`))

	const part = soloInA + `date:"2024-07-01" request_id:"p1" amount:`
	first := rt.Call(t, env.Ledger.RecordPayment, part+`"50"`)
	equal(t, "50 kopecks round up", summarise(first.GetEntries()), "payment 43.00, tax 7.00")
	retry := rt.Call(t, env.Ledger.RecordPayment, part+`"50"`)
	equal(t, "a retry's answer", proto.Equal(retry, first), true)
	equal(t, "the id with other content", fault.ReasonOf(env.paymentCall(part+`"60"`)()), fault.RequestIDReused)

	var paid atomic.Int32
	var group sync.WaitGroup
	for i := range 8 {
		group.Go(func() {
			_, err := env.Ledger.RecordPayment(env.ctx, &payoutv1.RecordPaymentRequest{
				Company: "a", Person: "solo", Date: "2024-07-02", RequestId: fmt.Sprint("race", i),
			})
			if err == nil {
				paid.Add(1)
			} else {
				wantError(t, err, codes.FailedPrecondition, "nothing can be paid")
			}
		})
	}
	group.Wait()
	equal(t, "payments that won", paid.Load(), 1)
	// 13% of 133,340 is 17,334.20.
	equal(t, "balance", env.balance("a", "solo"), "awarded 133340.00, paid 116006.00, withheld 17334.00")
}

func TestARegisterThatHasChangedIsNotPaid(t *testing.T) {
	env := newEnv(t).withApprovedAward()
	old := env.register("a", "2024-07-01").GetEtag()
	rt.Call(t, env.Ledger.WaivePay, soloInA+`period:"2023" date:"2024-06-25" amount:"33340"`)
	const request = `company:"a" date:"2024-07-01" etag:%q`
	wantError(t, rt.Try(t, env.Ledger.PayRegister, fmt.Sprintf(request, old)), codes.Aborted, "has changed")
	paid := rt.Call(t, env.Ledger.PayRegister, fmt.Sprintf(request, env.register("a", "2024-07-01").GetEtag()))
	equal(t, "entries", summarise(paid.GetEntries()), "payment 87000.00, tax 13000.00")
	env.wantRefusal("a", "NOTHING_TO_DO", ledgerCall(env, env.Ledger.PayRegister, `company:"a" date:"2024-07-01"`))
}

func TestAPaymentAndItsReversalNetToZero(t *testing.T) {
	env := newEnv(t).withApprovedAward()
	rt.Call(t, env.Ledger.WaivePay, soloInA+`period:"2023" date:"2024-06-25" amount:"340"`)
	reports := func() []proto.Message {
		return []proto.Message{
			env.register("a", "2025-02-03"),
			env.balances("a"),
			rt.Call(t, env.Ledger.GetDeadlines, `company:"a" date:"2025-02-03"`),
		}
	}
	before := reports()
	payment := env.payRegister("a", "2024-12-27")[0].GetPayment()
	reverse := fmt.Sprintf(`company:"a" date:"2025-01-10" payment:%d`, payment)
	reversal := rt.Call(t, env.Ledger.ReversePayment, reverse)
	equal(t, "entries", summarise(reversal.GetEntries()), "reversal -115710.00, tax -17290.00")
	for i, after := range reports() {
		if !proto.Equal(after, before[i]) {
			t.Errorf("got %v, want %v", after, before[i])
		}
	}
	env.wantRefusal("a", "NOTHING_TO_DO", ledgerCall(env, env.Ledger.ReversePayment, reverse))
	err := rt.Try(t, env.Ledger.ReversePayment, `company:"a" date:"2025-01-10" payment:1`)
	wantError(t, err, codes.NotFound, "no payment 1")
}

func TestARecoveredPaymentIsReversedAfterItsRecovery(t *testing.T) {
	env := newEnv(t).withApprovedAward()
	payment := env.payRegister("a", "2024-07-01")[0].GetPayment()
	env.publishProfit("a", "5000000")
	env.approve("a", "2023", "2025-03-03", "")
	env.wantRefusal("a", "EXCEEDS_OWED",
		ledgerCall(env, env.Ledger.RecordRecovery, soloInA+`date:"2025-04-01" amount:"66670.01"`))
	recovery := rt.Call(t, env.Ledger.RecordRecovery, soloInA+`date:"2025-04-01" amount:"10000"`).GetEntries()
	equal(t, "recovery", summarise(recovery), "recovery -8700.00, tax -1300.00")
	equal(t, "the tax's year", recovery[1].GetTaxBase().GetDate(), "2024-07-01")

	reverse := func(number int64) func() error {
		return ledgerCall(env, env.Ledger.ReversePayment, fmt.Sprintf(`company:"a" date:"2025-04-02" payment:%d`, number))
	}
	env.wantRefusal("a", "NOT_ALLOWED", reverse(payment))
	equal(t, "reversing the recovery", reverse(recovery[0].GetPayment())(), nil)
	equal(t, "reversing the payment", reverse(payment)(), nil)
	equal(t, "balance", env.balance("a", "solo"), "awarded 66670.00, outstanding 66670.00")
}

func TestHeirsArePaidByName(t *testing.T) {
	env := newEnv(t).withApprovedAward()
	env.wantRefusal("a", "NOT_ALLOWED", env.paymentCall(soloInA+`date:"2024-07-01" heir:"Widow"`))
	env.putStatus("a", "solo", "deceased", "2024-06-30", "")
	equal(t, "register", env.registerRows("a", "2025-01-15", "solo"),
		"board  133340.00 0.00 0.00 133340.00 awaiting_heirs")
	equal(t, "deadline", env.deadlines("a", "2025-01-15", "solo"), "payment board 0 heirs")
	env.wantRefusal("a", "NEEDS_HEIR", env.paymentCall(soloInA+`date:"2025-01-15"`))
	env.wantRefusal("a", "NOTHING_TO_DO", ledgerCall(env, env.Ledger.PayRegister, `company:"a" date:"2025-01-15"`))
	widow := rt.Call(t, env.Ledger.RecordPayment, soloInA+`date:"2025-01-15" heir:"Widow" amount:"100000"`).GetEntries()
	equal(t, "the widow", summarise(widow)+" "+widow[0].GetHeir(), "payment 100000.00 Widow")
	son := rt.Call(t, env.Ledger.RecordPayment, soloInA+`date:"2025-01-16" heir:"Son"`).GetEntries()
	equal(t, "the son", summarise(son), "payment 33340.00")
}

func TestAFeeFollowsItsMeeting(t *testing.T) {
	env := newEnv(t)
	env.loadSample(murmansk)
	env.payRegister(chp, "2016-06-01")
	equal(t, "before the meeting", env.registerRows(chp, "2016-09-19", "tsvetkov"), "")
	equal(t, "on its day", env.registerRows(chp, "2016-09-20", "tsvetkov"),
		"meeting_fee 2016-09-27 3600.00 0.00 468.00 3132.00 ready")
	rt.Call(t, env.Attendance.PutMeeting,
		`meeting {company:"chp" id:"b-5" body:"board" date:"2016-10-28" form:MEETING_FORM_IN_PERSON chair:"titova"}`)
	equal(t, "moved, and due after a holiday", env.registerRows(chp, "2016-10-28", "tsvetkov"),
		"meeting_fee 2016-11-07 3600.00 0.00 468.00 3132.00 ready")

	// He was paid for a meeting that he missed, so his next fee of 720 is taken as paid.
	env.payRegister(chp, "2016-10-31")
	env.putAttendance(chp, "b-5", "tsvetkov", absent)
	equal(t, "set off", env.registerRows(chp, "2016-12-31", "tsvetkov"), "")
	for _, b := range env.balances(chp).GetComponents() {
		if b.GetPerson() == "tsvetkov" && b.GetPeriod() == "2016" {
			// 13% of 720 is 93.60, so 374 of the 468 come back.
			equal(t, "recoverable", b.GetRecoverable()+" "+b.GetRecoverableTax(), "2880.00 374.00")
		}
	}
	equal(t, "verify", env.discrepancies(chp), "")
}

func TestTheYearlyExpenseCapHoldsAcrossKindsAndConcurrentClaims(t *testing.T) {
	env := newEnv(t)
	env.loadSample(aeroflot)
	env.runInBackground()
	approveAndPay := func() {
		// Another goroutine's claim or payment may come first. The call is then refused, and has no effect.
		s := env.calculate(airline, "2018/19")
		_, approvalErr := env.Ledger.ApproveStatement(env.ctx, &payoutv1.ApproveStatementRequest{
			Company: airline, Period: "2018/19", Revision: s.GetRevision(), Date: "2019-07-04",
		})
		_, paymentErr := env.Ledger.RecordPayment(env.ctx, &payoutv1.RecordPaymentRequest{
			Company: airline, Person: "nikitin", Component: "expenses", Date: "2019-07-10",
		})
		for _, err := range []error{approvalErr, paymentErr} {
			if err != nil {
				wantError(t, err, codes.FailedPrecondition, "")
			}
		}
	}
	claim := func(i int) {
		// Each claim is submitted a day before the previous one, and so pushes claims that are already paid over the cap.
		expense := &payoutv1.Expense{
			Company:    airline,
			Id:         fmt.Sprint("c", i),
			Person:     "nikitin",
			Date:       "2018-10-01",
			Submitted:  fmt.Sprint("2018-11-", 25-i),
			Purpose:    payoutv1.ExpensePurpose(1 + i%2),
			Kind:       payoutv1.ExpenseKind(1 + i%10),
			Amount:     "50000",
			Documented: true,
		}
		must(env.Payout.PutExpense(env.ctx, &payoutv1.PutExpenseRequest{Expense: expense}))
		approveAndPay()
	}
	claim(0)
	var group sync.WaitGroup
	for i := range 10 {
		group.Go(func() { claim(i + 1) })
	}
	group.Wait()
	claim(11)

	var paid, peak exact.Number
	for _, e := range env.entries(airline) {
		if e.GetPayment() != 0 {
			paid = paid.Add(exact.MustParse(e.GetAmount()))
			peak = exact.Max(peak, paid)
		}
	}
	equal(t, "paid with its tax", paid.Fixed(2), "180000.00")
	equal(t, "the most ever paid", peak.Fixed(2), "180000.00")
	equal(t, "verify", env.discrepancies(airline), "")
}
