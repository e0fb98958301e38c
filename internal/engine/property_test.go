package engine_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/policy"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

const seeds = 200

func randomAmount(r *rand.Rand, below int64) exact.Number {
	return exact.Int(r.Int64N(below * 100)).Mul(exact.MustParse("0.01"))
}

// randomYear makes a company whose people attend most meetings, so that their pay reaches the ceilings.
func randomYear(r *rand.Rand) (c *company, profit, salary exact.Number) {
	profit = randomAmount(r, 300_000_000)
	salary = randomAmount(r, 500_000)

	c = newCompany()
	c.roster.Bodies = nil
	for i, kind := range []attendancev1.BodyKind{
		attendancev1.BodyKind_BODY_KIND_BOARD,
		attendancev1.BodyKind_BODY_KIND_COMMITTEE,
		attendancev1.BodyKind_BODY_KIND_COMMITTEE,
		attendancev1.BodyKind_BODY_KIND_AUDIT_COMMISSION,
	} {
		addRandomBody(r, c.roster, fmt.Sprint("b", i), kind)
	}
	for i := range r.IntN(6) {
		c.own.Expenses = append(c.own.Expenses, randomExpense(r, fmt.Sprint("e", i)))
	}
	c.roster.Statuses = []*attendancev1.Status{
		{Person: personID(r.IntN(40)), Status: "civil_servant", From: "2023-05-01"},
	}
	c.figures = []*kpiv1.Figure{
		{Metric: "net_profit", Period: "2023", Actual: profit.String()},
		{Metric: "revenue", Period: "2023", Actual: "9", Plan: "9"},
		{Metric: "chief_accountant_salary", Period: "2023-12", Actual: salary.String()},
	}
	return c, profit, salary
}

func personID(n int) string { return fmt.Sprint("p", n) }

// addRandomBody adds a body with its members, of whom the first is the chair, and its meetings.
func addRandomBody(r *rand.Rand, roster *attendancev1.Records, body string, kind attendancev1.BodyKind) {
	seats := 1 + r.IntN(11)
	roster.Bodies = append(roster.Bodies, &attendancev1.Body{Id: body, Kind: kind, Seats: new(int32(seats))})

	members := r.Perm(15)[:seats+r.IntN(2)]
	for i, n := range members {
		term := &attendancev1.Term{Body: body, Person: personID(n), Role: "member", From: "2022-06-01"}
		if i == 0 {
			term.Role = "chair"
		}
		roster.Terms = append(roster.Terms, term)
	}

	for m := range r.IntN(8) {
		meeting := fmt.Sprint(body, "-", m)
		roster.Meetings = append(roster.Meetings, &attendancev1.Meeting{
			Id:    meeting,
			Body:  body,
			Date:  civil.Year(2023).From.AddDays(r.IntN(365)).String(),
			Form:  attendancev1.MeetingForm_MEETING_FORM_IN_PERSON,
			Chair: personID(members[0]),
		})
		for _, n := range members {
			if r.IntN(20) > 0 {
				roster.Attendance = append(roster.Attendance, &attendancev1.Attendance{
					Meeting: meeting,
					Person:  personID(n),
					Mode:    attendancev1.Mode_MODE_IN_PERSON,
				})
			}
		}
	}
}

func randomExpense(r *rand.Rand, id string) *payoutv1.Expense {
	day := civil.Year(2023).From.AddDays(r.IntN(3)).String()
	return &payoutv1.Expense{
		Id:         id,
		Person:     personID(r.IntN(3)),
		Date:       day,
		Submitted:  day,
		Kind:       payoutv1.ExpenseKind_EXPENSE_KIND_AIR,
		Purpose:    payoutv1.ExpensePurpose_EXPENSE_PURPOSE_MEETING,
		Amount:     randomAmount(r, 9000).String(),
		Documented: true,
	}
}

func TestNoTotalExceedsItsCeiling(t *testing.T) {
	p, _ := policy.Shipped("uec-2016")
	percent := exact.MustParse("0.01")
	threshold := exact.Int(100_000_000)
	reached := map[string]int{}
	for seed := range uint64(seeds) {
		r := rand.New(rand.NewPCG(seed, 1))
		c, profit, salary := randomYear(r)
		ceiling := profit.Add(exact.Min(profit, threshold)).Mul(percent) // clause 2.3
		if seed%3 == 0 {
			parent := randomAmount(r, 3_000_000)
			ceiling = exact.Min(ceiling, parent)
			c.own.Companies[0].Parent = "head"
			c.parent = &payoutv1.Statement{
				Components: []*payoutv1.ComponentTotal{{Component: "board", Total: parent.Fixed(2)}},
			}
		}
		result, err := c.calculate(p)
		if err != nil {
			t.Fatal(seed, err)
		}
		s := result.Statement
		for component, limit := range map[string]exact.Number{
			"board":     ceiling,
			"committee": sum(s, ofComponent("board")).Mul(exact.MustParse("0.2")),
			"audit":     salary,
		} {
			total := sum(s, ofComponent(component))
			if total.Cmp(limit) > 0 {
				t.Errorf("seed %d: %s comes to %s, above %s", seed, component, total, limit)
			}
			if total.Sign() > 0 && total.Cmp(limit.Floor(2)) == 0 {
				reached[component]++
			}
		}
		if all := sum(s, func(*payoutv1.Line) bool { return true }); all.Fixed(2) != s.GetTotal() {
			t.Errorf("seed %d: lines %s, total %s", seed, all, s.GetTotal())
		}
	}
	if len(reached) != 3 {
		t.Errorf("the seeds reach the ceilings of only %v", reached)
	}
}

func TestAnAllocationAddsUpAndJointCeilingsHold(t *testing.T) {
	p := parse(t, `shared: {ALL, share: {total: x, by: 'size(attended(person, board)) + 1 / 7'}}
  a: {ALL, amount: 'x / 9 * size(attended(person, board))', ceilings: [{amount: 2 * x}]}
  b: {for: {body: committees, person: members(body)}, amount: x / 7, ceilings: [{amount: x / 2, per: body}]}`,
		"ceilings: [{components: [a, b], per: person, amount: x / 3}]")
	for seed := range uint64(seeds) {
		c, x, _ := randomYear(rand.New(rand.NewPCG(seed, 2)))
		c.figures = []*kpiv1.Figure{{Metric: "x", Period: "2023", Actual: x.String()}}
		result, err := c.calculate(p)
		if err != nil {
			t.Fatal(seed, err)
		}
		s := result.Statement
		if total := sum(s, ofComponent("shared")); total.Cmp(x) != 0 {
			t.Errorf("seed %d: %s allocated of %s", seed, total, x)
		}
		for _, line := range s.GetLines() {
			person := sum(s, func(l *payoutv1.Line) bool {
				return l.GetComponent() != "shared" && l.GetPerson() == line.GetPerson()
			})
			body := sum(s, func(l *payoutv1.Line) bool { return l.GetBody() != "" && l.GetBody() == line.GetBody() })
			personOver := person.Mul(exact.Int(3)).Cmp(x) > 0
			bodyOver := body.Mul(exact.Int(2)).Cmp(x) > 0
			componentOver := sum(s, ofComponent("a")).Cmp(x.Add(x)) > 0
			if personOver || bodyOver || componentOver {
				t.Fatalf("seed %d: with x = %s, %s has %s and the body %s", seed, x, line.GetPerson(), person, body)
			}
		}
	}
}

func shuffle[T proto.Message](r *rand.Rand, rows []T) {
	r.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
}

func TestTheOrderOfRowsChangesNothing(t *testing.T) {
	p, _ := policy.Shipped("uec-2016")
	for seed := range uint64(seeds / 4) {
		r := rand.New(rand.NewPCG(seed, 3))
		c, _, _ := randomYear(r)
		before, err := c.calculate(p)
		if err != nil {
			t.Fatal(seed, err)
		}
		shuffle(r, c.roster.GetBodies())
		shuffle(r, c.roster.GetTerms())
		shuffle(r, c.roster.GetMeetings())
		shuffle(r, c.roster.GetAttendance())
		shuffle(r, c.own.GetExpenses())
		shuffle(r, c.figures)
		after, err := c.calculate(p)
		if err != nil {
			t.Fatal(seed, err)
		}
		if !proto.Equal(before.Statement, after.Statement) || !proto.Equal(before.Explanation, after.Explanation) {
			t.Fatalf("seed %d:\n%s\n%s", seed, lines(before.Statement), lines(after.Statement))
		}
	}
}
