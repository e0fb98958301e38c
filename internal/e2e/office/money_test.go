package office

import (
	"fmt"
	"slices"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/rig"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// The steps here approve, pay, waive and hold.

// tolerate fails the test unless a call has succeeded, or was refused for one of the given reasons.
func (o *office) tolerate(err error, reasons ...fault.Reason) {
	o.t.Helper()
	if !slices.Contains(reasons, fault.ReasonOf(err)) {
		rig.Check(o.t, err)
	}
}

// markApproved enters the approval of a year in the model.
func (o *office) markApproved(y *year) {
	for i := range o.people {
		y.pay[i].approved = y.share * y.regulation.shares()
		y.pay[i].peakAccrued = y.pay[i].accrued
		y.expenses[i].peakAccrued = y.expenses[i].accrued
	}
}

func (o *office) approve(y *year) {
	o.note("%s is approved", y.id)
	o.settle()
	s, err := o.Payout.CalculateStatement(o.ctx, &payoutv1.CalculateStatementRequest{Company: company, Period: y.id})
	rig.Check(o.t, err)
	_, err = o.Ledger.ApproveStatement(o.ctx, &payoutv1.ApproveStatementRequest{
		Company: company, Period: y.id, Revision: s.GetRevision(), Date: o.today.String(),
	})
	o.tolerate(err, "NOTHING_TO_DO")
	o.markApproved(y)
}

// recordResolutions approves a year by writing resolutions as records, as the import of a dossier does.
func (o *office) recordResolutions(y *year) {
	o.note("resolutions on %s are recorded", y.id)
	records := &payoutv1.Records{}
	for _, c := range y.regulation.annual {
		records.Resolutions = append(records.Resolutions, &payoutv1.Resolution{
			Company:   company,
			Period:    y.id,
			Component: c.name,
			Date:      o.today.String(),
			Decision:  payoutv1.Decision_DECISION_APPROVE,
		})
	}
	o.check(o.Payout.BatchWrite(o.ctx, &payoutv1.BatchWriteRequest{Put: records}))
	o.markApproved(y)
}

// applyPosting enters a posting's payments or recoveries in the model, and requires that no payment exceeds
// what was approved.
func (o *office) applyPosting(posting *payoutv1.Posting) {
	byNumber := map[int64]*payment{}
	for _, e := range posting.GetEntries() {
		number := e.GetPayment()
		if number == 0 {
			continue
		}
		paid := byNumber[number]
		if paid == nil {
			paid = &payment{number: number, parts: map[*account]int64{}}
			byNumber[number] = paid
			if e.GetKind() == payoutv1.EntryKind_ENTRY_KIND_PAYMENT {
				o.payments = append(o.payments, paid)
			}
		}
		a, y := o.accountOf(e.GetPerson(), e.GetPeriod(), e.GetComponent())
		amount := o.roubles(e.GetAmount())
		a.settled += amount
		paid.parts[a] += amount
		paid.years = append(paid.years, y)
		if amount > 0 && a.settled > a.limit() {
			o.t.Fatalf("entry %d brings what is paid to %d, but only %d is approved: %+v",
				e.GetSequence(), a.settled, a.limit(), *a)
		}
	}
}

func (o *office) payRegister() {
	o.note("the register is paid")
	posting, err := o.Ledger.PayRegister(o.ctx, &payoutv1.PayRegisterRequest{Company: company, Date: o.today.String()})
	o.tolerate(err, "NOTHING_TO_DO")
	o.applyPosting(posting)
}

func (o *office) payPart(i int) {
	amount := 10_000 * (1 + o.random.Int64N(70))
	o.note("%s is paid %d", o.people[i].id, amount)
	posting, err := o.Ledger.RecordPayment(o.ctx, &payoutv1.RecordPaymentRequest{
		Company: company, Person: o.people[i].id, Date: o.today.String(), Amount: fmt.Sprint(amount),
	})
	o.tolerate(err, "EXCEEDS_OWED", "AMOUNT_HELD", "NEEDS_APPROVAL")
	o.applyPosting(posting)
}

func (o *office) recoverOverpayment(i int) {
	o.note("%s returns what was overpaid", o.people[i].id)
	posting, err := o.Ledger.RecordRecovery(o.ctx, &payoutv1.RecordRecoveryRequest{
		Company: company, Person: o.people[i].id, Date: o.today.String(),
	})
	o.tolerate(err, "NOTHING_TO_DO")
	o.applyPosting(posting)
}

func (o *office) reverse() {
	if len(o.payments) == 0 {
		return
	}
	n := o.random.IntN(len(o.payments))
	paid := o.payments[n]
	if slices.ContainsFunc(paid.years, func(y *year) bool { return y.frozen }) {
		return
	}
	o.note("payment %d is reversed", paid.number)
	_, err := o.Ledger.ReversePayment(o.ctx, &payoutv1.ReversePaymentRequest{
		Company: company, Payment: paid.number, Date: o.today.String(),
	})
	o.tolerate(err, "NOT_ALLOWED") // a part of it has been recovered
	if err != nil {
		return
	}
	for a, amount := range paid.parts {
		a.settled -= amount
	}
	o.payments = slices.Delete(o.payments, n, n+1)
}

func (o *office) correctDate() {
	if len(o.payments) == 0 {
		return
	}
	paid := o.payments[o.random.IntN(len(o.payments))]
	o.note("payment %d is dated today", paid.number)
	_, err := o.Ledger.CorrectDate(o.ctx, &payoutv1.CorrectDateRequest{
		Company: company, Entry: paid.number, Date: o.today.String(),
	})
	o.tolerate(err, "NOT_ALLOWED")
}

// waive gives up an amount of a year's pay, or all of it.
func (o *office) waive(i int, y *year) {
	if y.frozen {
		return
	}
	request := &payoutv1.WaivePayRequest{Company: company, Person: o.people[i].id, Period: y.id, Date: o.today.String()}
	amount := int64(everything)
	if o.random.IntN(3) > 0 {
		amount = 10_000 * (1 + o.random.Int64N(40))
		request.Amount = fmt.Sprint(amount)
	}
	o.note("%s waives %q of %s", request.GetPerson(), request.GetAmount(), y.id)
	_, err := o.Ledger.WaivePay(o.ctx, request)
	o.tolerate(err, "EXCEEDS_OWED")
	if err == nil {
		y.pay[i].waived += amount
	}
}

// randomComponent picks one of a year's components of remuneration.
func (o *office) randomComponent(y *year) string {
	n := o.random.IntN(len(y.regulation.annual) + 1)
	if n == len(y.regulation.annual) {
		return y.regulation.fees
	}
	return y.regulation.annual[n].name
}

// sumOfKind adds up a posting's positive entries of one kind, which must not exceed what is unpaid.
// The model cannot predict a waiver or a hold of one component, because the ledger chooses which components
// a payment settles. So it takes the sum from the posting, and from then on requires that it does not change.
func (o *office) sumOfKind(posting *payoutv1.Posting, kind payoutv1.EntryKind, a *account) (sum int64) {
	for _, e := range posting.GetEntries() {
		if e.GetKind() == kind && o.roubles(e.GetAmount()) > 0 {
			sum += o.roubles(e.GetAmount())
		}
	}
	if sum > a.unpaid() {
		o.t.Fatalf("%v takes %d, but only %d is unpaid", kind, sum, a.unpaid())
	}
	return sum
}

func (o *office) waiveComponent(i int, y *year) {
	a := &y.pay[i]
	if a.held+a.cancelled+a.waived > 0 {
		return
	}
	o.approve(y)
	request := &payoutv1.WaivePayRequest{
		Company: company, Person: o.people[i].id, Period: y.id, Component: o.randomComponent(y), Date: o.today.String(),
	}
	o.note("%s waives %s of %s", request.GetPerson(), request.GetComponent(), y.id)
	posting, err := o.Ledger.WaivePay(o.ctx, request)
	o.tolerate(err, "EXCEEDS_OWED")
	a.waivedComponents += o.sumOfKind(posting, payoutv1.EntryKind_ENTRY_KIND_WAIVER, a)
	y.frozen = y.frozen || err == nil
}

func (o *office) hold(i int, y *year) {
	o.approve(y)
	a := &y.pay[i]
	request := &payoutv1.HoldPayRequest{Company: company, Person: o.people[i].id, Period: y.id, Date: o.today.String()}
	if o.random.IntN(2) == 0 {
		request.Component = o.randomComponent(y)
	}
	o.note("%q of %s is held from %s", request.GetComponent(), y.id, request.GetPerson())
	posting, err := o.Ledger.HoldPay(o.ctx, request)
	o.tolerate(err, "NOTHING_TO_DO", "NOT_ALLOWED")
	held := o.sumOfKind(posting, payoutv1.EntryKind_ENTRY_KIND_HOLD, a)
	if request.GetComponent() == "" && held != a.unpaid() {
		o.t.Fatalf("%d is held, but %d is unpaid", held, a.unpaid())
	}
	a.held += held
	y.frozen = y.frozen || err == nil
	o.cancelHeld(i)
}

func (o *office) release(i int, y *year) {
	if y.pay[i].held == 0 {
		return
	}
	o.note("%s is released to %s", y.id, o.people[i].id)
	o.check(o.Ledger.ReleasePay(o.ctx, &payoutv1.ReleasePayRequest{
		Company: company, Person: o.people[i].id, Period: y.id, Date: o.today.String(),
	}))
	y.pay[i].held = 0
}

func (o *office) convict(i int) {
	o.note("%s is convicted", o.people[i].id)
	status := &attendancev1.Status{Company: company, Person: o.people[i].id, Status: "convicted", From: o.today.String()}
	o.check(o.Attendance.PutStatus(o.ctx, &attendancev1.PutStatusRequest{Status: status}))
	o.people[i].convicted = true
	o.cancelHeld(i)
}

// cancelHeld cancels what is held from a person who has been convicted.
func (o *office) cancelHeld(i int) {
	if !o.people[i].convicted {
		return
	}
	for _, y := range o.years {
		a := &y.pay[i]
		a.cancelled += a.held
		a.held = 0
	}
}
