package payout_test

import (
	"strings"
	"testing"

	"google.golang.org/grpc/codes"

	rt "github.com/tantieme/tantieme/internal/records/recordstest"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

const ownPolicy = `id: own
currency: EUR
periods: {year: {every: year}}
components:
  fee:
    resolution: none
    for: {person: members(board)}
    amount: 1000.10
    due: {on: period.to, working_days: 2}
    deferred: {amount: 500, into: fee, until: "add_years(period.to, 10)"}
    proposal: {months: 1}
  allowance:
    resolution: none
    for: {person: members(board)}
    amount: 200
    reimbursement: true
    tax_exempt: true
    payable_from: period.from
payment:
  calendar: de
  tax_table: flat
  hold: {clause: "7", status: sued}
`

func (w *world) govern(company, policy string) {
	must(w.Payout.PutCompany(w.ctx, &payoutv1.PutCompanyRequest{Company: &payoutv1.Company{Id: company, Name: company, Policy: policy}}))
}

func TestAPolicyOfOnesOwnSaysHowItIsPaid(t *testing.T) {
	w := newWorld(t)
	w.smallBoard("a")
	rt.Call(t, w.Attendance.PutTerm, `term {company:"a" body:"board" person:"solo" role:"member" from:"2022-06-01" to:"2023-12-31"}`)
	must(w.Payout.CreatePolicyVersion(w.ctx, &payoutv1.CreatePolicyVersionRequest{Source: ownPolicy}))
	w.govern("a", "own")
	equal(t, "from the period's first day", w.rows("a", "2022-12-30", "solo"), "allowance  200.00 0.00 0.00 200.00 ready")
	refused(t, rt.Try(t, w.Ledger.GetRegister, `company:"a" date:"2022-12-31"`), codes.FailedPrecondition, `no tax table "flat"`)

	rt.Call(t, w.Ledger.PutTaxTable, `tax_table {id:"flat" places:2 schedules {from_year:2000 resident {above:"0" percent:"25"} non_resident {above:"0" percent:"30"}}}`)
	rt.Call(t, w.MarketData.PutCalendar, `calendar {id:"de" year:2023 days_off:"2023-01-03"}`)
	// Two working days after Saturday 31 December; a quarter of 1,000.10 is 250.025.
	contains(t, "at its end", w.rows("a", "2022-12-31", "solo"), "fee 2023-01-04 1000.10 0.00 250.03 750.07 ready")
	equal(t, "proposal", w.deadlines("a", "2024-01-10", ""), "proposal fee_proposal 2024-01-31 0")
	rt.Equal(t, w.balances("a").GetDeferrals()[1], `period:"2023" component:"fee" person:"solo" amount:"500.00" currency:"EUR" until:"2033" state:DEFERRAL_STATE_DEFERRED`)

	w.status("a", "solo", "sued", "2024-01-01", "")
	rt.Call(t, w.Ledger.HoldPay, solo+`date:"2024-01-10"`)
	equal(t, "balance", w.balance("a", "solo"), "awarded 2400.20, held 2000.20, outstanding 400.00")
	equal(t, "verify", w.discrepancies("a"), "")
}

func TestAPolicyWithNoTaxTableOrCalendar(t *testing.T) {
	w := newWorld(t)
	w.smallBoard("a")
	w.govern("a", "us-cash-retainer")
	// A quarter of 42,500, due on a Saturday.
	contains(t, "register", w.rows("a", "2023-01-10", "solo"), " 2022-12-31 10625.00 0.00 0.00 10625.00 ready")
	contains(t, "warning", warningsOf(w.register("a", "2023-01-10").GetNotices()), "names no tax table")
}

func TestFaultsInAPolicysPaymentAreNamed(t *testing.T) {
	w := newWorld(t)
	for _, c := range [][3]string{
		{"  calendar: de\n", "", "working days need a calendar"},
		{"tax_table", "tax_tabel", `did you mean "tax_table"`},
		{"status: sued", "status: sue", `"sued"`},
		{"into: fee", "into: fees", `"fee"`},
		{"amount: 500", "amount: 500, total: 1", "keep one"},
		{"tax_exempt: true", "tax_exempt: 1", "line 17"},
		{"{months: 1}", "{after: filed}", `needs "months"`},
	} {
		_, err := w.Payout.CreatePolicyVersion(w.ctx, &payoutv1.CreatePolicyVersionRequest{Source: strings.Replace(ownPolicy, c[0], c[1], 1)})
		refused(t, err, codes.InvalidArgument, c[2])
	}
}
