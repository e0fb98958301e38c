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
	if !y.frozen {
		o.setShare(y, 10_010*(1+o.random.Int64N(30)))
		o.note("a share of %s is now %d", y.id, y.share)
	}
}

func (o *office) randomDay(y *year) string {
	return fmt.Sprintf("%s-%02d-%02d", y.id, 1+o.random.IntN(12), 1+o.random.IntN(28))
}

func (o *office) personIndex(id string) int {
	return slices.IndexFunc(o.people, func(p *person) bool { return p.id == id })
}

// writeMeetings removes one meeting and adds another in one write. Either may be nil.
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

// addMeeting records a meeting that only its chair attends.
func (o *office) addMeeting(i int, y *year) {
	if y.frozen {
		return
	}
	m := &attendancev1.Meeting{
		Company: company,
		Id:      o.newID("m"),
		Body:    "board",
		Date:    o.randomDay(y),
		Form:    attendancev1.MeetingForm_MEETING_FORM_IN_PERSON,
		Chair:   o.people[i].id,
	}
	o.note("%s attends %s on %s", m.GetChair(), m.GetId(), m.GetDate())
	o.writeMeetings(nil, m)
	y.meetings = append(y.meetings, m)
	y.pay[i].accrue(meetingFee)
}

func (o *office) removeMeeting(y *year) {
	if y.frozen || len(y.meetings) == 0 {
		return
	}
	n := o.random.IntN(len(y.meetings))
	m := y.meetings[n]
	o.note("%s is removed", m.GetId())
	o.writeMeetings(m, nil)
	y.meetings = slices.Delete(y.meetings, n, n+1)
	y.pay[o.personIndex(m.GetChair())].accrue(-meetingFee)
}

func (o *office) randomClaimAmount() int64 {
	return 1_000 * (1 + o.random.Int64N(50))
}

func (o *office) addClaim(i int, y *year) {
	day := o.randomDay(y)
	amount := o.randomClaimAmount()
	claim := &payoutv1.Expense{
		Company:    company,
		Id:         o.newID("c"),
		Person:     o.people[i].id,
		Date:       day,
		Submitted:  day,
		Amount:     fmt.Sprint(amount),
		Documented: true,
		Purpose:    payoutv1.ExpensePurpose_EXPENSE_PURPOSE_MEETING,
		Kind:       payoutv1.ExpenseKind_EXPENSE_KIND_AIR,
	}
	o.note("%s claims %d as %s on %s", claim.GetPerson(), amount, claim.GetId(), day)
	o.check(o.Payout.PutExpense(o.ctx, &payoutv1.PutExpenseRequest{Expense: claim}))
	y.claims = append(y.claims, claim)
	y.expenses[i].accrue(amount)
}

func (o *office) correctClaim(y *year) {
	if len(y.claims) == 0 {
		return
	}
	claim := y.claims[o.random.IntN(len(y.claims))]
	amount := o.randomClaimAmount()
	o.note("%s is corrected to %d", claim.GetId(), amount)
	y.expenses[o.personIndex(claim.GetPerson())].accrue(amount - o.roubles(claim.GetAmount()))
	claim.Amount = fmt.Sprint(amount)
	o.check(o.Payout.PutExpense(o.ctx, &payoutv1.PutExpenseRequest{Expense: proto.CloneOf(claim)}))
}
