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

const meetingDay, payDay = "2024-06-20", "2024-07-01"

func pick[T any](c *client, from []T) T { return from[c.random.IntN(len(from))] }

// quoter corrects the closing prices that the airline's programme averages.
func (w *work) quoter() func(*client, string) {
	quotes := rig.Must(w.twin.MarketData.ListQuotes(w.t.Context(), &marketdatav1.ListQuotesRequest{Ticker: ticker, From: "2018-07-01", To: "2018-09-30"})).GetQuotes()
	return func(c *client, id string) {
		quote := proto.CloneOf(pick(c, quotes))
		quote.Etag, quote.Vwap, quote.Turnover, quote.Close = "", "", "", fmt.Sprintf("%d.%02d", 100+c.random.IntN(10), c.random.IntN(100))
		w.write(c, func(ctx context.Context, to rpc.Clients) (proto.Message, error) {
			return to.MarketData.PutQuote(ctx, &marketdatav1.PutQuoteRequest{Quote: quote, RequestId: id})
		})
	}
}

// secretary restates a company's profit, which mostly rises, and corrects its attendance and expenses.
func (w *work) secretary(company *rig.Company) func(*client, string) {
	var marks []*attendancev1.Attendance
	for _, mark := range company.Roster.GetAttendance() {
		if mark.GetPerson() != company.Roster.GetPeople()[0].GetId() && len(marks) < 60 { // the board's, but for its chair
			marks = append(marks, mark)
		}
	}
	return func(c *client, id string) {
		switch turn := int(c.turns.Load()); c.random.IntN(3) {
		case 0:
			request := rig.Publication(company.ID, strconv.Itoa(200_000_000+turn*100_000+c.random.IntN(1_000_000)))
			request.RequestId = id
			w.write(c, func(ctx context.Context, to rpc.Clients) (proto.Message, error) {
				return to.KPI.PublishFinancials(ctx, request)
			})
		case 1:
			mark := proto.CloneOf(pick(c, marks))
			mark.Mode = pick(c, []attendancev1.Mode{attendancev1.Mode_MODE_IN_PERSON, attendancev1.Mode_MODE_REMOTE, attendancev1.Mode_MODE_ABSENT})
			w.write(c, func(ctx context.Context, to rpc.Clients) (proto.Message, error) {
				return to.Attendance.PutAttendance(ctx, &attendancev1.PutAttendanceRequest{Attendance: mark, RequestId: id})
			})
		default:
			person := pick(c, company.Roster.GetPeople()[:4]).GetId()
			expense := &payoutv1.Expense{
				Company: company.ID, Id: "fare-" + person, Person: person, Date: "2023-04-17", Submitted: "2023-04-21", Documented: true,
				Purpose: payoutv1.ExpensePurpose_EXPENSE_PURPOSE_MEETING, Kind: payoutv1.ExpenseKind_EXPENSE_KIND_RAIL, Amount: strconv.Itoa(5000 + turn),
			}
			w.write(c, func(ctx context.Context, to rpc.Clients) (proto.Message, error) {
				return to.Payout.PutExpense(ctx, &payoutv1.PutExpenseRequest{Expense: expense, RequestId: id})
			})
		}
	}
}

// payer approves the latest revision, pays one director or pays the whole register. Two of them race
// for each company's money.
func (w *work) payer(company *rig.Company) func(*client, string) {
	return func(c *client, id string) {
		switch kind := c.random.IntN(6); {
		case kind == 0 || c.turns.Load() == 0:
			if c.turns.Load()%2 == 0 { // the other approvals race with the facts
				w.calm.Lock()
				defer w.calm.Unlock()
			}
			latest, err := w.send(func(ctx context.Context, to rpc.Clients) (proto.Message, error) {
				return to.Payout.CalculateStatement(ctx, &payoutv1.CalculateStatementRequest{Company: company.ID, Period: rig.Period})
			})
			if err != nil {
				w.t.Errorf("%s: %v", c.name, err)
				return
			}
			w.post(c, company.ID, func(ctx context.Context, to rpc.Clients) (proto.Message, error) {
				return to.Ledger.ApproveStatement(ctx, &payoutv1.ApproveStatementRequest{
					Company: company.ID, Period: rig.Period, Revision: latest.(*payoutv1.Statement).GetRevision(), Date: meetingDay, RequestId: id,
				})
			})
		case kind == 1:
			w.post(c, company.ID, func(ctx context.Context, to rpc.Clients) (proto.Message, error) {
				return to.Ledger.PayRegister(ctx, &payoutv1.PayRegisterRequest{Company: company.ID, Date: payDay, Reference: id, RequestId: id})
			})
		default:
			person := pick(c, company.Roster.GetPeople()[:4]).GetId()
			w.post(c, company.ID, func(ctx context.Context, to rpc.Clients) (proto.Message, error) {
				return to.Ledger.RecordPayment(ctx, &payoutv1.RecordPaymentRequest{Company: company.ID, Person: person, Date: payDay, Reference: id, RequestId: id})
			})
		}
	}
}

// post sends a call to the ledger, which may refuse it: the revision is stale, or the rival has paid.
func (w *work) post(c *client, company string, call call) {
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
