package payout_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/fault"
	rt "github.com/tantieme/tantieme/internal/records/recordstest"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// The samples' policies and companies. Their READMEs work out the amounts that tests expect.
const (
	uec, motor        = "uec-2016", "motor"
	aeroflot, airline = "aeroflot-2019", "airline"
	murmansk, chp     = "murmansk-chp-2015", "chp"
)

const (
	absent = attendancev1.Mode_MODE_ABSENT
	remote = attendancev1.Mode_MODE_REMOTE
)

// addSmallCompany registers a uec-2016 company with the board of addSmallBoard.
// With its revenue on plan, the director earns 2% of the profit × 0.6667.
func (env *testEnv) addSmallCompany(id, parent string) {
	env.addSmallBoard(id)
	company := &payoutv1.Company{Id: id, Name: id, Policy: uec, Parent: parent}
	must(env.Payout.PutCompany(env.ctx, &payoutv1.PutCompanyRequest{Company: company}))
}

// addSmallBoard records a board whose one director, "solo", attended its one meeting of 2023, "m".
func (env *testEnv) addSmallBoard(id string) {
	records := &attendancev1.Records{
		People: []*attendancev1.Person{{Id: "solo", Name: "Solo"}},
		Bodies: []*attendancev1.Body{
			{Company: id, Id: "board", Name: "Board", Kind: attendancev1.BodyKind_BODY_KIND_BOARD, Seats: new(int32(1))},
		},
		Terms: []*attendancev1.Term{
			{Company: id, Body: "board", Person: "solo", Role: "member", From: "2022-06-01"},
		},
		Meetings: []*attendancev1.Meeting{
			{Company: id, Id: "m", Body: "board", Date: "2023-03-01", Form: attendancev1.MeetingForm_MEETING_FORM_IN_PERSON},
		},
		Attendance: []*attendancev1.Attendance{
			{Company: id, Meeting: "m", Person: "solo", Mode: attendancev1.Mode_MODE_IN_PERSON},
		},
	}
	must(env.Attendance.BatchWrite(env.ctx, &attendancev1.BatchWriteRequest{Put: records}))
}

// publishProfit publishes a company's financials of 2023: the net profit, and a revenue that is on plan.
func (env *testEnv) publishProfit(company, profit string) {
	figures := []*kpiv1.Figure{
		{Metric: "net_profit", Period: "2023", Actual: profit},
		{Metric: "revenue", Period: "2023", Actual: "500", Plan: "500"},
	}
	must(env.KPI.PublishFinancials(env.ctx, &kpiv1.PublishFinancialsRequest{Company: company, Year: 2023, Figures: figures}))
}

// restate publishes a year's financials with a new actual value for one metric.
func (env *testEnv) restate(company string, year int32, metric, actual string) {
	period := exact.Int(int64(year)).String()
	must(env.KPI.PublishFinancials(env.ctx, &kpiv1.PublishFinancialsRequest{
		Company: company, Year: year, Figures: []*kpiv1.Figure{{Metric: metric, Period: period, Actual: actual}},
	}))
}

func (env *testEnv) putAttendance(company, meeting, person string, mode attendancev1.Mode) {
	must(env.Attendance.PutAttendance(env.ctx, &attendancev1.PutAttendanceRequest{
		Attendance: &attendancev1.Attendance{Company: company, Meeting: meeting, Person: person, Mode: mode},
	}))
}

func (env *testEnv) putStatus(company, person, status, from, to string) {
	env.t.Helper()
	request := fmt.Sprintf(`status {company:%q person:%q status:%q from:%q to:%q}`, company, person, status, from, to)
	rt.Call(env.t, env.Attendance.PutStatus, request)
}

func (env *testEnv) putCompany(id, policy string) {
	company := &payoutv1.Company{Id: id, Name: id, Policy: policy}
	must(env.Payout.PutCompany(env.ctx, &payoutv1.PutCompanyRequest{Company: company}))
}

func (env *testEnv) uploadPolicy(source, effectiveFrom string) *payoutv1.Policy {
	request := &payoutv1.CreatePolicyVersionRequest{Source: source, EffectiveFrom: effectiveFrom}
	return must(env.Payout.CreatePolicyVersion(env.ctx, request))
}

// settle recalculates every stale statement, and returns the number that failed.
func (env *testEnv) settle() int32 {
	return must(env.Payout.Settle(env.ctx, &payoutv1.SettleRequest{})).GetFailed()
}

func (env *testEnv) calculate(company, period string) *payoutv1.Statement {
	return must(env.Payout.CalculateStatement(env.ctx, &payoutv1.CalculateStatementRequest{Company: company, Period: period}))
}

func (env *testEnv) statement(company, period string) *payoutv1.Statement {
	return must(env.Payout.GetStatement(env.ctx, &payoutv1.GetStatementRequest{Company: company, Period: period}))
}

// settledStatement recalculates every stale statement, none of which may fail, and returns one statement.
func (env *testEnv) settledStatement(company, period string) *payoutv1.Statement {
	env.t.Helper()
	equal(env.t, "failed statements", env.settle(), 0)
	s := env.statement(company, period)
	equal(env.t, "stale after Settle", s.GetStale(), false)
	return s
}

// watch opens a stream of revisions, and waits until the server has accepted it.
func (env *testEnv) watch(r *payoutv1.WatchStatementsRequest) grpc.ServerStreamingClient[payoutv1.WatchStatementsResponse] {
	stream := must(env.Payout.WatchStatements(env.ctx, r))
	must(stream.Header())
	return stream
}

// amountOf sums a person's lines of a component. It returns "pending" if one of them is pending.
func amountOf(s *payoutv1.Statement, person, component string) string {
	var sum exact.Number
	for _, line := range s.GetLines() {
		if line.GetPerson() == person && line.GetComponent() == component {
			if line.GetAmount() == "" {
				return "pending"
			}
			sum = sum.Add(exact.MustParse(line.GetAmount()))
		}
	}
	return sum.Fixed(2)
}

// totalOf returns a component's total.
func totalOf(s *payoutv1.Statement, component string) string {
	totals := s.GetComponents()
	i := slices.IndexFunc(totals, func(c *payoutv1.ComponentTotal) bool { return c.GetComponent() == component })
	return totals[i].GetTotal()
}

func equal[T comparable](t testing.TB, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func contains(t testing.TB, what, got, want string) {
	t.Helper()
	if !strings.Contains(got, want) {
		t.Errorf("%s: got %q, want it to have %q", what, got, want)
	}
}

// wantError requires an error to have a gRPC code, and some words in its message.
func wantError(t testing.TB, err error, code codes.Code, words string) {
	t.Helper()
	if s := fault.Status(err); s.Code() != code || !strings.Contains(s.Message(), words) {
		t.Errorf("got %v, want %v with %q", err, code, words)
	}
}
