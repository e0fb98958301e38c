package faults

import (
	"context"
	"fmt"
	"strconv"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/rig"
	"github.com/tantieme/tantieme/internal/rpc"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

const (
	meetingDay = "2024-06-20"
	payDay     = "2024-07-01"
)

func pick[T any](c *client, from []T) T { return from[c.random.IntN(len(from))] }

// quoter corrects the closing prices that the airline's programme averages.
func (w *workload) quoter() func(*client, string) {
	request := &marketdatav1.ListQuotesRequest{Ticker: ticker, From: "2018-07-01", To: "2018-09-30"}
	quotes := rig.Must(w.reference.MarketData.ListQuotes(w.t.Context(), request)).GetQuotes()
	return func(c *client, id string) {
		quote := proto.CloneOf(pick(c, quotes))
		quote.Etag = ""
		quote.Vwap = ""
		quote.Turnover = ""
		quote.Close = fmt.Sprintf("%d.%02d", 100+c.random.IntN(10), c.random.IntN(100))
		w.write(c, func(ctx context.Context, to rpc.Clients) (proto.Message, error) {
			return to.MarketData.PutQuote(ctx, &marketdatav1.PutQuoteRequest{Quote: quote, RequestId: id})
		})
	}
}

// secretary restates a company's profit, which mostly rises, and corrects its attendance and expenses.
func (w *workload) secretary(company *rig.Company) func(*client, string) {
	// The first 60 records of attendance, not counting the chair's, are those of the board's meetings.
	chair := company.Roster.GetPeople()[0].GetId()
	var records []*attendancev1.Attendance
	for _, record := range company.Roster.GetAttendance() {
		if record.GetPerson() != chair && len(records) < 60 {
			records = append(records, record)
		}
	}
	return func(c *client, id string) {
		switch c.random.IntN(3) {
		case 0:
			w.restateProfit(c, id, company)
		case 1:
			w.correctAttendance(c, id, records)
		default:
			w.correctExpense(c, id, company)
		}
	}
}

func (w *workload) restateProfit(c *client, id string, company *rig.Company) {
	profit := 200_000_000 + int(c.turns.Load())*100_000 + c.random.IntN(1_000_000)
	request := rig.Publication(company.ID, strconv.Itoa(profit))
	request.RequestId = id
	w.write(c, func(ctx context.Context, to rpc.Clients) (proto.Message, error) {
		return to.KPI.PublishFinancials(ctx, request)
	})
}

func (w *workload) correctAttendance(c *client, id string, records []*attendancev1.Attendance) {
	record := proto.CloneOf(pick(c, records))
	record.Mode = pick(c, []attendancev1.Mode{
		attendancev1.Mode_MODE_IN_PERSON, attendancev1.Mode_MODE_REMOTE, attendancev1.Mode_MODE_ABSENT,
	})
	w.write(c, func(ctx context.Context, to rpc.Clients) (proto.Message, error) {
		return to.Attendance.PutAttendance(ctx, &attendancev1.PutAttendanceRequest{Attendance: record, RequestId: id})
	})
}

func (w *workload) correctExpense(c *client, id string, company *rig.Company) {
	person := pickDirector(c, company)
	expense := &payoutv1.Expense{
		Company:    company.ID,
		Id:         "fare-" + person,
		Person:     person,
		Date:       "2023-04-17",
		Submitted:  "2023-04-21",
		Documented: true,
		Purpose:    payoutv1.ExpensePurpose_EXPENSE_PURPOSE_MEETING,
		Kind:       payoutv1.ExpenseKind_EXPENSE_KIND_RAIL,
		Amount:     strconv.Itoa(5000 + int(c.turns.Load())),
	}
	w.write(c, func(ctx context.Context, to rpc.Clients) (proto.Message, error) {
		return to.Payout.PutExpense(ctx, &payoutv1.PutExpenseRequest{Expense: expense, RequestId: id})
	})
}

// pickDirector returns the id of one of a company's first four directors.
func pickDirector(c *client, company *rig.Company) string {
	return pick(c, company.Roster.GetPeople()[:4]).GetId()
}

// payer approves the latest revision, pays one director or pays the whole register. Two of them race
// for each company's money.
func (w *workload) payer(company *rig.Company) func(*client, string) {
	return func(c *client, id string) {
		switch kind := c.random.IntN(6); {
		case kind == 0 || c.turns.Load() == 0:
			w.approveLatest(c, id, company)
		case kind == 1:
			w.post(c, company.ID, func(ctx context.Context, to rpc.Clients) (proto.Message, error) {
				return to.Ledger.PayRegister(ctx, &payoutv1.PayRegisterRequest{
					Company: company.ID, Date: payDay, Reference: id, RequestId: id,
				})
			})
		default:
			person := pickDirector(c, company)
			w.post(c, company.ID, func(ctx context.Context, to rpc.Clients) (proto.Message, error) {
				return to.Ledger.RecordPayment(ctx, &payoutv1.RecordPaymentRequest{
					Company: company.ID, Person: person, Date: payDay, Reference: id, RequestId: id,
				})
			})
		}
	}
}

// approveLatest pauses the writes of facts on an even turn, so that some approvals succeed.
// On an odd turn it races with them.
func (w *workload) approveLatest(c *client, id string, company *rig.Company) {
	if c.turns.Load()%2 == 0 {
		w.pauseWrites.Lock()
		defer w.pauseWrites.Unlock()
	}
	latest, err := w.send(func(ctx context.Context, to rpc.Clients) (proto.Message, error) {
		return to.Payout.CalculateStatement(ctx, &payoutv1.CalculateStatementRequest{Company: company.ID, Period: rig.Period})
	})
	if err != nil {
		w.t.Errorf("%s: %v", c.name, err)
		return
	}
	revision := latest.(*payoutv1.Statement).GetRevision()
	w.post(c, company.ID, func(ctx context.Context, to rpc.Clients) (proto.Message, error) {
		return to.Ledger.ApproveStatement(ctx, &payoutv1.ApproveStatementRequest{
			Company: company.ID, Period: rig.Period, Revision: revision, Date: meetingDay, RequestId: id,
		})
	})
}

// post sends a call to the ledger, which may refuse it: the revision is stale, or the other payer has paid.
func (w *workload) post(c *client, company string, call call) {
	answer, err := w.send(call)
	if err != nil {
		if status.Code(err) != codes.FailedPrecondition {
			w.t.Errorf("%s: %v", c.name, err)
		}
		return
	}
	c.answered = append(c.answered, answered{call, answer})
	entries := answer.(interface{ GetEntries() []*payoutv1.Entry }).GetEntries()
	if _, paid := answer.(*payoutv1.Posting); !paid {
		w.approvals.Add(1)
	} else if len(entries) > 0 {
		w.payments.Add(1)
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	w.posted[company] = append(w.posted[company], entries...)
}
