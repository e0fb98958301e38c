package office

import (
	"slices"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/fault"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// The steps here change names and ids. Of these, only a raise in rewritePolicy changes what anybody has
// earned, so the model's sums stay as they are.

// renameMeeting changes a meeting's id: in one write, or in two with a recalculation between them.
func (o *office) renameMeeting(y *year) {
	if len(y.meetings) == 0 {
		return
	}
	n := o.random.IntN(len(y.meetings))
	old := y.meetings[n]
	renamed := proto.CloneOf(old)
	renamed.Id = o.newID("m")
	y.meetings[n] = renamed
	way := o.random.IntN(3)
	o.note("%s becomes %s, in way %d", old.GetId(), renamed.GetId(), way)
	switch way {
	case 0:
		o.writeMeetings(old, renamed)
	case 1:
		o.writeMeetings(old, nil)
		o.settle()
		o.writeMeetings(nil, renamed)
	default:
		o.writeMeetings(nil, renamed)
		o.settle()
		o.writeMeetings(old, nil)
	}
}

func (o *office) renameClaim(y *year) {
	if len(y.claims) == 0 {
		return
	}
	claim := y.claims[o.random.IntN(len(y.claims))]
	old := proto.CloneOf(claim)
	claim.Id = o.newID("c")
	o.note("%s becomes %s", old.GetId(), claim.GetId())
	o.check(o.Payout.BatchWrite(o.ctx, &payoutv1.BatchWriteRequest{
		Delete: &payoutv1.Records{Expenses: []*payoutv1.Expense{old}},
		Put:    &payoutv1.Records{Expenses: []*payoutv1.Expense{claim}},
	}))
}

func (o *office) upload(r *regulation) {
	o.check(o.Payout.CreatePolicyVersion(o.ctx, &payoutv1.CreatePolicyVersionRequest{Source: r.source()}))
}

// rewritePolicy uploads a version of the policy with one random change.
func (o *office) rewritePolicy(r *regulation) {
	a := o.random.IntN(len(r.annual))
	b := o.random.IntN(len(r.annual))
	frozen := slices.ContainsFunc(o.years, func(y *year) bool { return y.frozen && y.regulation == r })
	switch way := o.random.IntN(9); {
	case way == 0:
		r.fees = o.newID("fees")
	case way == 1:
		r.expenses = o.newID(expensesPrefix)
	case way == 2:
		r.taxTable = map[string]string{"ru_ndfl": secondTable, secondTable: "ru_ndfl"}[r.taxTable]
	case way == 3 && !frozen: // a raise
		r.annual[a].shares++
	case way == 4 && r.annual[a].shares > 1: // a split
		part := 1 + o.random.Int64N(r.annual[a].shares-1)
		r.annual[a].shares -= part
		r.annual = append(r.annual, component{o.newID("part"), part})
	case way == 5 && a != b: // a merger
		r.annual[a].shares += r.annual[b].shares
		r.annual = slices.Delete(r.annual, b, b+1)
	case way == 6 && a != b: // a swap of names
		r.annual[a].name, r.annual[b].name = r.annual[b].name, r.annual[a].name
	case way == 7:
		for i := range r.annual {
			r.annual[i].name = o.newID("part")
		}
	default:
		r.annual[a].name = o.newID("part")
	}
	o.note("the policy is now %+v", *r)
	o.upload(r)
}

// moveYearStart requires that a version is refused if its periods would overlap those in the ledger.
func (o *office) moveYearStart(r *regulation) {
	paid := slices.ContainsFunc(o.years, func(y *year) bool { return y.regulation == r && y.pay[0].settled > 0 })
	if !paid {
		return
	}
	moved := *r
	moved.yearStarts = "07-01"
	o.note("%s tries years from July", r.id)
	_, err := o.Payout.CreatePolicyVersion(o.ctx, &payoutv1.CreatePolicyVersionRequest{Source: moved.source()})
	if fault.ReasonOf(err) != "PERIODS_IN_USE" {
		o.t.Fatalf("years from July: got %v, want a refusal", err)
	}
}

// adoptNewPolicy puts the last year under a regulation of its own, with other names for the same pay.
func (o *office) adoptNewPolicy() {
	y := o.years[len(o.years)-1]
	adopted := *y.regulation
	adopted.id = o.newID("own")
	adopted.annual = []component{{o.newID("whole"), y.regulation.shares()}}
	y.regulation = &adopted
	o.note("%s adopts %+v", y.id, adopted)
	o.upload(&adopted)
	adoption := &payoutv1.Adoption{Company: company, From: y.id + "-01-01", Policy: adopted.id}
	o.check(o.Payout.PutAdoption(o.ctx, &payoutv1.PutAdoptionRequest{Adoption: adoption}))
}

func (o *office) changeID(i int) {
	o.merge(i, o.newID(o.people[i].id[:1]))
}

// enterTwice gives a person a second record with a term of its own, and then merges the two.
func (o *office) enterTwice(i int) {
	duplicate := &attendancev1.Person{Id: o.newID(o.people[i].id[:1]), Name: o.people[i].name}
	o.note("%s is entered again as %s", o.people[i].id, duplicate.GetId())
	o.check(o.Attendance.BatchWrite(o.ctx, &attendancev1.BatchWriteRequest{Put: &attendancev1.Records{
		People: []*attendancev1.Person{duplicate},
		Terms: []*attendancev1.Term{
			{Company: company, Body: "board", Person: duplicate.GetId(), Role: "member", From: "2023-01-01"},
		},
	}}))
	o.settle()
	o.merge(i, duplicate.GetId())
}

func (o *office) merge(i int, id string) {
	old := o.people[i].id
	o.note("%s becomes %s", old, id)
	o.check(o.Attendance.MergePeople(o.ctx, &attendancev1.MergePeopleRequest{From: old, Into: id}))
	o.people[i].id = id
	for _, y := range o.years {
		for _, m := range y.meetings {
			if m.GetChair() == old {
				m.Chair = id
			}
		}
		for _, claim := range y.claims {
			if claim.GetPerson() == old {
				claim.Person = id
			}
		}
	}
}
