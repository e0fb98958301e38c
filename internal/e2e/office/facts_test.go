package office

import (
	"fmt"
	"slices"

	"google.golang.org/protobuf/proto"

	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// The steps here change what people have earned.

func (o *office) setShare(y *year, share int64) {
	y.share = share
	parameter := &payoutv1.Parameter{Company: company, Name: "share", From: y.id + "-01-01", Value: fmt.Sprint(share)}
	o.check(o.Payout.PutParameter(o.ctx, &payoutv1.PutParameterRequest{Parameter: parameter}))
}

func (o *office) changeShare(y *year) {
	if !y.fixed {
		o.setShare(y, 10_010*(1+o.random.Int64N(30)))
		o.note("a share of %s is now %d", y.id, y.share)
	}
}

func (o *office) dayIn(y *year) string {
	return fmt.Sprintf("%s-%02d-%02d", y.id, 1+o.random.IntN(12), 1+o.random.IntN(28))
}

func (o *office) placeOf(id string) int {
	return slices.IndexFunc(o.people, func(p *person) bool { return p.id == id })
}

func (o *office) writeMeetings(removed, added *attendancev1.Meeting) {
	request := &attendancev1.BatchWriteRequest{Delete: &attendancev1.Records{}, Put: &attendancev1.Records{}}
	if removed != nil {
		request.Delete.Meetings = []*attendancev1.Meeting{removed}
	}
	if added != nil {
		request.Put.Meetings = []*attendancev1.Meeting{added}
	}
	o.check(o.Attendance.BatchWrite(o.ctx, request))
}

// addMeeting has one person take part, as its chair.
func (o *office) addMeeting(i int, y *year) {
	if y.fixed {
		return
	}
	m := &attendancev1.Meeting{
		Company: company, Id: o.newID("m"), Body: "board", Date: o.dayIn(y), Form: attendancev1.MeetingForm_MEETING_FORM_IN_PERSON, Chair: o.people[i].id,
	}
	o.note("%s attends %s on %s", m.GetChair(), m.GetId(), m.GetDate())
	o.writeMeetings(nil, m)
	y.meetings = append(y.meetings, m)
	y.pay[i].arise(meetingFee)
}

func (o *office) removeMeeting(y *year) {
	if y.fixed || len(y.meetings) == 0 {
		return
	}
	n := o.random.IntN(len(y.meetings))
	m := y.meetings[n]
	o.note("%s is removed", m.GetId())
	o.writeMeetings(m, nil)
	y.meetings = slices.Delete(y.meetings, n, n+1)
	y.pay[o.placeOf(m.GetChair())].arise(-meetingFee)
}

func (o *office) addClaim(i int, y *year) {
	day, amount := o.dayIn(y), 1_000*(1+o.random.Int64N(50))
	claim := &payoutv1.Expense{
		Company: company, Id: o.newID("c"), Person: o.people[i].id, Date: day, Submitted: day, Amount: fmt.Sprint(amount), Documented: true,
		Purpose: payoutv1.ExpensePurpose_EXPENSE_PURPOSE_MEETING, Kind: payoutv1.ExpenseKind_EXPENSE_KIND_AIR,
	}
	o.note("%s claims %d as %s on %s", claim.GetPerson(), amount, claim.GetId(), day)
	o.check(o.Payout.PutExpense(o.ctx, &payoutv1.PutExpenseRequest{Expense: claim}))
	y.claims = append(y.claims, claim)
	y.costs[i].arise(amount)
}

func (o *office) correctClaim(y *year) {
	if len(y.claims) == 0 {
		return
	}
	claim, amount := y.claims[o.random.IntN(len(y.claims))], 1_000*(1+o.random.Int64N(50))
	o.note("%s is corrected to %d", claim.GetId(), amount)
	y.costs[o.placeOf(claim.GetPerson())].arise(amount - o.roubles(claim.GetAmount()))
	claim.Amount = fmt.Sprint(amount)
	o.check(o.Payout.PutExpense(o.ctx, &payoutv1.PutExpenseRequest{Expense: proto.CloneOf(claim)}))
}
