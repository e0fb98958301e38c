package office

import (
	"fmt"
	"slices"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/rig"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// The steps here approve, pay and hold back.

// tolerate fails the office unless a call has succeeded, or was refused for one of some reasons.
func (o *office) tolerate(err error, reasons ...fault.Reason) {
	o.t.Helper()
	if !slices.Contains(reasons, fault.ReasonOf(err)) {
		rig.Check(o.t, err)
	}
}

func (o *office) approved(y *year) {
	for i := range o.people {
		y.pay[i].approved = y.share * y.regulation.shares()
		y.pay[i].mostArisen = y.pay[i].arisen
		y.costs[i].mostArisen = y.costs[i].arisen
	}
}

func (o *office) approve(y *year) {
	o.note("%s is approved", y.id)
	o.settle()
	s := done[*payoutv1.Statement](o)(o.Payout.CalculateStatement(o.ctx, &payoutv1.CalculateStatementRequest{Company: company, Period: y.id}))
	_, err := o.Ledger.ApproveStatement(o.ctx, &payoutv1.ApproveStatementRequest{Company: company, Period: y.id, Revision: s.GetRevision(), Date: o.today.String()})
	o.tolerate(err, "NOTHING_TO_DO")
	o.approved(y)
}

// recordResolutions approves a year as a dossier would.
func (o *office) recordResolutions(y *year) {
	o.note("resolutions on %s are recorded", y.id)
	records := &payoutv1.Records{}
	for _, c := range y.regulation.annual {
		records.Resolutions = append(records.Resolutions,
			&payoutv1.Resolution{Company: company, Period: y.id, Component: c.name, Date: o.today.String(), Decision: payoutv1.Decision_DECISION_APPROVE})
	}
	o.check(o.Payout.BatchWrite(o.ctx, &payoutv1.BatchWriteRequest{Put: records}))
	o.approved(y)
}

// moved enters in the model the money that a posting has moved, and requires that a payment stays
// within what was approved.
func (o *office) moved(posting *payoutv1.Posting) {
	transfers := map[int64]*transfer{}
	for _, e := range posting.GetEntries() {
		if e.GetPayment() == 0 {
			continue
		}
		if transfers[e.GetPayment()] == nil {
			transfers[e.GetPayment()] = &transfer{number: e.GetPayment(), parts: map[*pot]int64{}}
			if e.GetKind() == payoutv1.EntryKind_ENTRY_KIND_PAYMENT {
				o.payouts = append(o.payouts, transfers[e.GetPayment()])
			}
		}
		p, y := o.potOf(e.GetPerson(), e.GetPeriod(), e.GetComponent())
		amount, t := o.roubles(e.GetAmount()), transfers[e.GetPayment()]
		p.settled += amount
		t.parts[p] += amount
		t.years = append(t.years, y)
		if amount > 0 && p.settled > p.limit() {
			o.t.Fatalf("entry %d brings what is paid to %d, but only %d is approved: %+v", e.GetSequence(), p.settled, p.limit(), *p)
		}
	}
}

func (o *office) payRegister() {
	o.note("the register is paid")
	posting, err := o.Ledger.PayRegister(o.ctx, &payoutv1.PayRegisterRequest{Company: company, Date: o.today.String()})
	o.tolerate(err, "NOTHING_TO_DO")
	o.moved(posting)
}

func (o *office) payPart(i int) {
	amount := 10_000 * (1 + o.random.Int64N(70))
	o.note("%s is paid %d", o.people[i].id, amount)
	posting, err := o.Ledger.RecordPayment(o.ctx, &payoutv1.RecordPaymentRequest{Company: company, Person: o.people[i].id, Date: o.today.String(), Amount: fmt.Sprint(amount)})
	o.tolerate(err, "EXCEEDS_OWED", "AMOUNT_HELD", "NEEDS_APPROVAL")
	o.moved(posting)
}

func (o *office) recover(i int) {
	o.note("%s returns what was overpaid", o.people[i].id)
	posting, err := o.Ledger.RecordRecovery(o.ctx, &payoutv1.RecordRecoveryRequest{Company: company, Person: o.people[i].id, Date: o.today.String()})
	o.tolerate(err, "NOTHING_TO_DO")
	o.moved(posting)
}

func (o *office) reverse() {
	if len(o.payouts) == 0 {
		return
	}
	n := o.random.IntN(len(o.payouts))
	t := o.payouts[n]
	if slices.ContainsFunc(t.years, func(y *year) bool { return y.fixed }) {
		return
	}
	o.note("payment %d is reversed", t.number)
	_, err := o.Ledger.ReversePayment(o.ctx, &payoutv1.ReversePaymentRequest{Company: company, Payment: t.number, Date: o.today.String()})
	o.tolerate(err, "NOT_ALLOWED") // a part of it has been recovered
	if err != nil {
		return
	}
	for p, amount := range t.parts {
		p.settled -= amount
	}
	o.payouts = slices.Delete(o.payouts, n, n+1)
}

func (o *office) redate() {
	if len(o.payouts) == 0 {
		return
	}
	t := o.payouts[o.random.IntN(len(o.payouts))]
	o.note("payment %d is dated today", t.number)
	_, err := o.Ledger.CorrectDate(o.ctx, &payoutv1.CorrectDateRequest{Company: company, Entry: t.number, Date: o.today.String()})
	o.tolerate(err, "NOT_ALLOWED")
}

// waive gives up an amount of a year's pay, or all of it.
func (o *office) waive(i int, y *year) {
	if y.fixed {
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

// anyComponent picks one of a year's components of remuneration.
func (o *office) anyComponent(y *year) string {
	n := o.random.IntN(len(y.regulation.annual) + 1)
	if n == len(y.regulation.annual) {
		return y.regulation.fees
	}
	return y.regulation.annual[n].name
}

// taken adds up a posting's entries of one kind. Which component holds a person's unpaid money is the
// ledger's choice, so the model learns the sum here, and from then on requires that it stays.
func (o *office) taken(posting *payoutv1.Posting, kind payoutv1.EntryKind, p *pot) (sum int64) {
	for _, e := range posting.GetEntries() {
		if e.GetKind() == kind && o.roubles(e.GetAmount()) > 0 {
			sum += o.roubles(e.GetAmount())
		}
	}
	if sum > p.unpaid() {
		o.t.Fatalf("%v takes %d, but only %d is unpaid", kind, sum, p.unpaid())
	}
	return sum
}

func (o *office) waiveComponent(i int, y *year) {
	p := &y.pay[i]
	if p.held+p.cancelled+p.waived > 0 {
		return
	}
	o.approve(y)
	request := &payoutv1.WaivePayRequest{Company: company, Person: o.people[i].id, Period: y.id, Component: o.anyComponent(y), Date: o.today.String()}
	o.note("%s waives %s of %s", request.GetPerson(), request.GetComponent(), y.id)
	posting, err := o.Ledger.WaivePay(o.ctx, request)
	o.tolerate(err, "EXCEEDS_OWED")
	p.waivedByName += o.taken(posting, payoutv1.EntryKind_ENTRY_KIND_WAIVER, p)
	y.fixed = y.fixed || err == nil
}

func (o *office) hold(i int, y *year) {
	o.approve(y)
	p := &y.pay[i]
	request := &payoutv1.HoldPayRequest{Company: company, Person: o.people[i].id, Period: y.id, Date: o.today.String()}
	if o.random.IntN(2) == 0 {
		request.Component = o.anyComponent(y)
	}
	o.note("%q of %s is held from %s", request.GetComponent(), y.id, request.GetPerson())
	posting, err := o.Ledger.HoldPay(o.ctx, request)
	o.tolerate(err, "NOTHING_TO_DO", "NOT_ALLOWED")
	held := o.taken(posting, payoutv1.EntryKind_ENTRY_KIND_HOLD, p)
	if request.GetComponent() == "" && held != p.unpaid() {
		o.t.Fatalf("%d is held, but %d is unpaid", held, p.unpaid())
	}
	p.held += held
	y.fixed = y.fixed || err == nil
	o.cancel(i)
}

func (o *office) release(i int, y *year) {
	if y.pay[i].held == 0 {
		return
	}
	o.note("%s is released to %s", y.id, o.people[i].id)
	o.check(o.Ledger.ReleasePay(o.ctx, &payoutv1.ReleasePayRequest{Company: company, Person: o.people[i].id, Period: y.id, Date: o.today.String()}))
	y.pay[i].held = 0
}

func (o *office) convict(i int) {
	o.note("%s is convicted", o.people[i].id)
	status := &attendancev1.Status{Company: company, Person: o.people[i].id, Status: "convicted", From: o.today.String()}
	o.check(o.Attendance.PutStatus(o.ctx, &attendancev1.PutStatusRequest{Status: status}))
	o.people[i].convicted = true
	o.cancel(i)
}

// cancel cancels what is held from a person who has been convicted.
func (o *office) cancel(i int) {
	for _, y := range o.years {
		if p := &y.pay[i]; o.people[i].convicted {
			p.cancelled += p.held
			p.held = 0
		}
	}
}
