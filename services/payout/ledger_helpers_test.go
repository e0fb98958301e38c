package payout_test

import (
	"fmt"
	"slices"
	"strings"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/fault"
	rt "github.com/tantieme/tantieme/internal/records/recordstest"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// soloInA begins a request about the director of the small company "a".
const soloInA = `company:"a" person:"solo" `

// withApprovedAward adds the small company "a", which owes its director 133,340.00 from 20 June 2024.
func (env *testEnv) withApprovedAward() *testEnv {
	env.addSmallCompany("a", "")
	env.publishProfit("a", "10000000")
	env.approve("a", "2023", "2024-06-20", "")
	return env
}

// approve approves the latest revision. moreFields is the rest of the request, in text format.
func (env *testEnv) approve(company, period, date, moreFields string) []*payoutv1.Entry {
	env.t.Helper()
	return rt.Call(env.t, env.Ledger.ApproveStatement, env.approvalRequest(company, period, date)+moreFields).GetEntries()
}

// approvalRequest calculates a statement, and returns the request that approves its latest revision.
func (env *testEnv) approvalRequest(company, period, date string) string {
	revision := env.calculate(company, period).GetRevision()
	return fmt.Sprintf(`company:%q period:%q revision:%d date:%q `, company, period, revision, date)
}

func (env *testEnv) payRegister(company, date string) []*payoutv1.Entry {
	return must(env.Ledger.PayRegister(env.ctx, &payoutv1.PayRegisterRequest{Company: company, Date: date})).GetEntries()
}

func (env *testEnv) register(company, date string) *payoutv1.Register {
	return must(env.Ledger.GetRegister(env.ctx, &payoutv1.GetRegisterRequest{Company: company, Date: date}))
}

// registerRows returns a person's rows of a register, one a line: component, due date, gross, waived, tax, net, status.
func (env *testEnv) registerRows(company, date, person string) string {
	var rows []string
	for _, r := range env.register(company, date).GetRows() {
		if r.GetPerson() == person {
			cells := []string{
				r.GetComponent(), r.GetDue(), r.GetGross(), r.GetWaived(), r.GetTax(), r.GetNet(), wire.Word(r.GetStatus()),
			}
			rows = append(rows, strings.Join(cells, " "))
		}
	}
	return strings.Join(rows, "\n")
}

func (env *testEnv) balances(company string) *payoutv1.GetBalancesResponse {
	return must(env.Ledger.GetBalances(env.ctx, &payoutv1.GetBalancesRequest{Company: company}))
}

// balance returns those of a person's totals that are not zero, such as "awarded 100.00, outstanding 100.00".
func (env *testEnv) balance(company, person string) string {
	var parts []string
	for _, b := range env.balances(company).GetPeople() {
		if b.GetPerson() != person {
			continue
		}
		for _, total := range []struct{ name, amount string }{
			{"awarded", b.GetAwarded()},
			{"paid", b.GetPaid()},
			{"withheld", b.GetWithheld()},
			{"waived", b.GetWaived()},
			{"held", b.GetHeld()},
			{"outstanding", b.GetOutstanding()},
			{"recoverable", b.GetRecoverable()},
			{"tax", b.GetRecoverableTax()},
		} {
			if total.amount != "0.00" {
				parts = append(parts, total.name+" "+total.amount)
			}
		}
	}
	return strings.Join(parts, ", ")
}

func (env *testEnv) entries(company string) []*payoutv1.Entry {
	request := &payoutv1.ListEntriesRequest{Company: company, PageSize: 5000}
	return must(env.Ledger.ListEntries(env.ctx, request)).GetEntries()
}

// summarise returns each entry's kind, amount and tax, such as "payment 43.00, tax 7.00". It leaves out approvals.
func summarise(entries []*payoutv1.Entry) string {
	var parts []string
	for _, e := range entries {
		if e.GetKind() != payoutv1.EntryKind_ENTRY_KIND_APPROVAL {
			parts = append(parts, strings.TrimSpace(wire.Word(e.GetKind())+" "+e.GetAmount()+" "+e.GetTax()))
		}
	}
	return strings.Join(parts, ", ")
}

// deadlines returns a person's deadlines as of a date, one a line: kind, component, due date, days overdue and
// what it waits for. The person "" gives the deadlines of proposals.
func (env *testEnv) deadlines(company, date, person string) string {
	response := must(env.Ledger.GetDeadlines(env.ctx, &payoutv1.GetDeadlinesRequest{Company: company, Date: date}))
	var lines []string
	for _, d := range response.GetDeadlines() {
		if d.GetPerson() == person {
			daysOverdue := fmt.Sprint(d.GetDaysOverdue())
			words := []string{wire.Word(d.GetKind()), d.GetComponent(), d.GetDue(), daysOverdue, d.GetWaitsFor()}
			words = slices.DeleteFunc(words, func(word string) bool { return word == "" })
			lines = append(lines, strings.Join(words, " "))
		}
	}
	return strings.Join(lines, "\n")
}

// wantRefusal requires a call to fail with FAILED_PRECONDITION and a reason, and to add no entry to the ledger.
func (env *testEnv) wantRefusal(company string, reason fault.Reason, call func() error) {
	env.t.Helper()
	before := len(env.entries(company))
	if err := call(); fault.Status(err).Code() != codes.FailedPrecondition || fault.ReasonOf(err) != reason {
		env.t.Errorf("got %v (%s), want %s", err, fault.ReasonOf(err), reason)
	}
	equal(env.t, "entries after a refusal", len(env.entries(company)), before)
}

// discrepancies returns what Verify finds wrong, one finding a line.
func (env *testEnv) discrepancies(company string) string {
	var lines []string
	for _, d := range must(env.Ledger.Verify(env.ctx, &payoutv1.VerifyRequest{Company: company})).GetDiscrepancies() {
		lines = append(lines, d.GetSubject()+": "+d.GetDescription())
	}
	return strings.Join(lines, "\n")
}

// warningTexts returns the notices in English, one a line.
func warningTexts(notices []*payoutv1.Notice) string {
	var lines []string
	for _, n := range notices {
		lines = append(lines, n.GetText().GetEn())
	}
	return strings.Join(lines, "\n")
}

// ledgerCall returns a function that calls a method with a request in text format. It is for wantRefusal.
func ledgerCall[In, Out proto.Message](env *testEnv, method rt.Method[In, Out], request string) func() error {
	return func() error { return rt.Try(env.t, method, request) }
}

// paymentCall is ledgerCall for RecordPayment.
func (env *testEnv) paymentCall(request string) func() error {
	return ledgerCall(env, env.Ledger.RecordPayment, request)
}

// approvalCall returns a function that calculates a statement and tries to approve its latest revision.
func (env *testEnv) approvalCall(company, period, date string) func() error {
	return func() error {
		return rt.Try(env.t, env.Ledger.ApproveStatement, env.approvalRequest(company, period, date))
	}
}
