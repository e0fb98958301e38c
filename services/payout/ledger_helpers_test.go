package payout_test

import (
	"fmt"
	"slices"
	"strings"

	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/fault"
	rt "github.com/tantieme/tantieme/internal/records/recordstest"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// approvedSmall returns a world whose company "a" owes its director 133,340.00 from 20 June 2024.
func (w *world) approvedSmall() *world {
	w.smallCompany("a", "")
	w.publishSmall("a", "10000000")
	w.approve("a", "2023", "2024-06-20", "")
	return w
}

// approve approves the latest revision. More has further fields in text format.
func (w *world) approve(company, period, date, more string) []*payoutv1.Entry {
	w.t.Helper()
	return rt.Call(w.t, w.Ledger.ApproveStatement,
		fmt.Sprintf(`company:%q period:%q revision:%d date:%q %s`, company, period, w.calculate(company, period).GetRevision(), date, more)).GetEntries()
}

func (w *world) payRegister(company, date string) []*payoutv1.Entry {
	return must(w.Ledger.PayRegister(w.ctx, &payoutv1.PayRegisterRequest{Company: company, Date: date})).GetEntries()
}

func (w *world) register(company, date string) *payoutv1.Register {
	return must(w.Ledger.GetRegister(w.ctx, &payoutv1.GetRegisterRequest{Company: company, Date: date}))
}

// rows writes a person's rows of a register, one a line.
func (w *world) rows(company, date, person string) string {
	var rows []string
	for _, r := range w.register(company, date).GetRows() {
		if r.GetPerson() == person {
			rows = append(rows, strings.Join([]string{r.GetComponent(), r.GetDue(), r.GetGross(), r.GetWaived(), r.GetTax(), r.GetNet(), wire.Word(r.GetStatus())}, " "))
		}
	}
	return strings.Join(rows, "\n")
}

func (w *world) balances(company string) *payoutv1.GetBalancesResponse {
	return must(w.Ledger.GetBalances(w.ctx, &payoutv1.GetBalancesRequest{Company: company}))
}

// balance writes the sums of a person that are not zero.
func (w *world) balance(company, person string) string {
	var parts []string
	for _, b := range w.balances(company).GetPeople() {
		for _, sum := range [][2]string{
			{"awarded", b.GetAwarded()}, {"paid", b.GetPaid()}, {"withheld", b.GetWithheld()}, {"waived", b.GetWaived()}, {"held", b.GetHeld()},
			{"outstanding", b.GetOutstanding()}, {"recoverable", b.GetRecoverable()}, {"tax", b.GetRecoverableTax()},
		} {
			if b.GetPerson() == person && sum[1] != "0.00" {
				parts = append(parts, sum[0]+" "+sum[1])
			}
		}
	}
	return strings.Join(parts, ", ")
}

func (w *world) entries(company string) []*payoutv1.Entry {
	return must(w.Ledger.ListEntries(w.ctx, &payoutv1.ListEntriesRequest{Company: company, PageSize: 5000})).GetEntries()
}

// brief writes entries other than approvals as their kinds and amounts.
func brief(entries []*payoutv1.Entry) string {
	var parts []string
	for _, e := range entries {
		if e.GetKind() != payoutv1.EntryKind_ENTRY_KIND_APPROVAL {
			parts = append(parts, strings.TrimSpace(wire.Word(e.GetKind())+" "+e.GetAmount()+" "+e.GetTax()))
		}
	}
	return strings.Join(parts, ", ")
}

// deadlines writes a day's deadlines of one person, or the proposals for "".
func (w *world) deadlines(company, date, person string) string {
	var lines []string
	for _, d := range must(w.Ledger.GetDeadlines(w.ctx, &payoutv1.GetDeadlinesRequest{Company: company, Date: date})).GetDeadlines() {
		if d.GetPerson() == person {
			words := []string{wire.Word(d.GetKind()), d.GetComponent(), d.GetDue(), fmt.Sprint(d.GetDaysOverdue()), d.GetWaitsFor()}
			lines = append(lines, strings.Join(slices.DeleteFunc(words, func(word string) bool { return word == "" }), " "))
		}
	}
	return strings.Join(lines, "\n")
}

func (w *world) status(company, person, status, from, to string) {
	w.t.Helper()
	rt.Call(w.t, w.Attendance.PutStatus, fmt.Sprintf(`status {company:%q person:%q status:%q from:%q to:%q}`, company, person, status, from, to))
}

// refuses requires a call to get FAILED_PRECONDITION for a reason, and to leave the ledger alone.
func (w *world) refuses(company string, reason fault.Reason, call func() error) {
	w.t.Helper()
	before := len(w.entries(company))
	if err := call(); fault.Status(err).Code() != codes.FailedPrecondition || fault.ReasonOf(err) != reason {
		w.t.Errorf("got %v (%s), want %s", err, fault.ReasonOf(err), reason)
	}
	equal(w.t, "entries after a refusal", len(w.entries(company)), before)
}

func (w *world) discrepancies(company string) string {
	var lines []string
	for _, d := range must(w.Ledger.Verify(w.ctx, &payoutv1.VerifyRequest{Company: company})).GetDiscrepancies() {
		lines = append(lines, d.GetSubject()+": "+d.GetDescription())
	}
	return strings.Join(lines, "\n")
}

func warningsOf(notices []*payoutv1.Notice) string {
	var lines []string
	for _, n := range notices {
		lines = append(lines, n.GetText().GetEn())
	}
	return strings.Join(lines, "\n")
}
