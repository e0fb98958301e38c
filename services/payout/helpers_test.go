package payout_test

import (
	"slices"
	"strings"
	"testing"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/fault"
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

// smallCompany registers a uec-2016 company whose one director attended its one meeting of 2023.
// With its revenue on plan he earns 2% of the profit × 0.6667.
func (w *world) smallCompany(id, parent string) {
	w.smallBoard(id)
	must(w.Payout.PutCompany(w.ctx, &payoutv1.PutCompanyRequest{Company: &payoutv1.Company{Id: id, Name: id, Policy: uec, Parent: parent}}))
}

func (w *world) smallBoard(id string) {
	must(w.Attendance.BatchWrite(w.ctx, &attendancev1.BatchWriteRequest{Put: &attendancev1.Records{
		People:     []*attendancev1.Person{{Id: "solo", Name: "Solo"}},
		Bodies:     []*attendancev1.Body{{Company: id, Id: "board", Name: "Board", Kind: attendancev1.BodyKind_BODY_KIND_BOARD, Seats: new(int32(1))}},
		Terms:      []*attendancev1.Term{{Company: id, Body: "board", Person: "solo", Role: "member", From: "2022-06-01"}},
		Meetings:   []*attendancev1.Meeting{{Company: id, Id: "m", Body: "board", Date: "2023-03-01", Form: attendancev1.MeetingForm_MEETING_FORM_IN_PERSON}},
		Attendance: []*attendancev1.Attendance{{Company: id, Meeting: "m", Person: "solo", Mode: attendancev1.Mode_MODE_IN_PERSON}},
	}}))
}

// publishSmall publishes a small company's 2023.
func (w *world) publishSmall(company, profit string) {
	must(w.KPI.PublishFinancials(w.ctx, &kpiv1.PublishFinancialsRequest{Company: company, Year: 2023, Figures: []*kpiv1.Figure{
		{Metric: "net_profit", Period: "2023", Actual: profit}, {Metric: "revenue", Period: "2023", Actual: "500", Plan: "500"},
	}}))
}

func (w *world) restate(company string, year int32, metric, actual string) {
	period := exact.Int(int64(year)).String()
	must(w.KPI.PublishFinancials(w.ctx, &kpiv1.PublishFinancialsRequest{
		Company: company, Year: year, Figures: []*kpiv1.Figure{{Metric: metric, Period: period, Actual: actual}},
	}))
}

func (w *world) mark(company, meeting, person string, mode attendancev1.Mode) {
	must(w.Attendance.PutAttendance(w.ctx, &attendancev1.PutAttendanceRequest{
		Attendance: &attendancev1.Attendance{Company: company, Meeting: meeting, Person: person, Mode: mode},
	}))
}

func (w *world) settle() int32 {
	return must(w.Payout.Settle(w.ctx, &payoutv1.SettleRequest{})).GetFailed()
}

func (w *world) calculate(company, period string) *payoutv1.Statement {
	return must(w.Payout.CalculateStatement(w.ctx, &payoutv1.CalculateStatementRequest{Company: company, Period: period}))
}

func (w *world) statement(company, period string) *payoutv1.Statement {
	return must(w.Payout.GetStatement(w.ctx, &payoutv1.GetStatementRequest{Company: company, Period: period}))
}

// settled returns a statement once all changes are reflected.
func (w *world) settled(company, period string) *payoutv1.Statement {
	w.t.Helper()
	equal(w.t, "failed statements", w.settle(), 0)
	s := w.statement(company, period)
	equal(w.t, "stale after Settle", s.GetStale(), false)
	return s
}

func (w *world) watch(r *payoutv1.WatchStatementsRequest) grpc.ServerStreamingClient[payoutv1.WatchStatementsResponse] {
	stream := must(w.Payout.WatchStatements(w.ctx, r))
	must(stream.Header())
	return stream
}

// amountOf sums a person's lines of a component.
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

func totalOf(s *payoutv1.Statement, component string) string {
	return s.GetComponents()[slices.IndexFunc(s.GetComponents(), func(c *payoutv1.ComponentTotal) bool { return c.GetComponent() == component })].GetTotal()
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

func refused(t testing.TB, err error, code codes.Code, words string) {
	t.Helper()
	if s := fault.Status(err); s.Code() != code || !strings.Contains(s.Message(), words) {
		t.Errorf("got %v, want %v with %q", err, code, words)
	}
}
