package payout_test

import (
	"strings"
	"testing"

	"google.golang.org/grpc/codes"

	rt "github.com/tantieme/tantieme/internal/records/recordstest"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

const customPolicy = `id: own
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

func TestACustomPolicySaysHowItIsPaid(t *testing.T) {
	env := newEnv(t)
	env.addSmallBoard("a")
	rt.Call(t, env.Attendance.PutTerm,
		`term {company:"a" body:"board" person:"solo" role:"member" from:"2022-06-01" to:"2023-12-31"}`)
	env.uploadPolicy(customPolicy, "")
	env.putCompany("a", "own")
	equal(t, "from the period's first day", env.registerRows("a", "2022-12-30", "solo"),
		"allowance  200.00 0.00 0.00 200.00 ready")
	err := rt.Try(t, env.Ledger.GetRegister, `company:"a" date:"2022-12-31"`)
	wantError(t, err, codes.FailedPrecondition, `no tax table "flat"`)

	rt.Call(t, env.Ledger.PutTaxTable, `tax_table {id:"flat" places:2
		schedules {from_year:2000 resident {above:"0" percent:"25"} non_resident {above:"0" percent:"30"}}}`)
	rt.Call(t, env.MarketData.PutCalendar, `calendar {id:"de" year:2023 days_off:"2023-01-03"}`)
	// Two working days after Saturday 31 December; a quarter of 1,000.10 is 250.025.
	contains(t, "at its end", env.registerRows("a", "2022-12-31", "solo"),
		"fee 2023-01-04 1000.10 0.00 250.03 750.07 ready")
	equal(t, "proposal", env.deadlines("a", "2024-01-10", ""), "proposal fee_proposal 2024-01-31 0")
	rt.Equal(t, env.balances("a").GetDeferrals()[1],
		`period:"2023" component:"fee" person:"solo" amount:"500.00" currency:"EUR" until:"2033" state:DEFERRAL_STATE_DEFERRED`)

	env.putStatus("a", "solo", "sued", "2024-01-01", "")
	rt.Call(t, env.Ledger.HoldPay, soloInA+`date:"2024-01-10"`)
	equal(t, "balance", env.balance("a", "solo"), "awarded 2400.20, held 2000.20, outstanding 400.00")
	equal(t, "verify", env.discrepancies("a"), "")
}

func TestAPolicyWithNoTaxTableOrCalendar(t *testing.T) {
	env := newEnv(t)
	env.addSmallBoard("a")
	env.putCompany("a", "us-cash-retainer")
	// A quarter of 42,500, due on a Saturday.
	contains(t, "register", env.registerRows("a", "2023-01-10", "solo"),
		" 2022-12-31 10625.00 0.00 0.00 10625.00 ready")
	contains(t, "warning", warningTexts(env.register("a", "2023-01-10").GetNotices()), "names no tax table")
}

func TestFaultsInAPolicysPaymentAreNamed(t *testing.T) {
	env := newEnv(t)
	for _, c := range []struct{ text, replacement, want string }{
		{"  calendar: de\n", "", "working days need a calendar"},
		{"tax_table", "tax_tabel", `did you mean "tax_table"`},
		{"status: sued", "status: sue", `"sued"`},
		{"into: fee", "into: fees", `"fee"`},
		{"amount: 500", "amount: 500, total: 1", "keep one"},
		{"tax_exempt: true", "tax_exempt: 1", "line 17"},
		{"{months: 1}", "{after: filed}", `needs "months"`},
	} {
		source := strings.Replace(customPolicy, c.text, c.replacement, 1)
		_, err := env.Payout.CreatePolicyVersion(env.ctx, &payoutv1.CreatePolicyVersionRequest{Source: source})
		wantError(t, err, codes.InvalidArgument, c.want)
	}
}
