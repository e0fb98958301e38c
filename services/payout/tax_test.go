package payout_test

import (
	"testing"

	"google.golang.org/grpc/codes"

	rt "github.com/tantieme/tantieme/internal/records/recordstest"
)

func TestTaxGoesByTheYearOfPayment(t *testing.T) {
	env := newEnv(t).withApprovedAward()
	pay := func(date string) string {
		return summarise(rt.Call(t, env.Ledger.RecordPayment, soloInA+`amount:"20000" date:"`+date+`"`).GetEntries())
	}
	rt.Call(t, env.Payout.PutIncome, `income {`+soloInA+`date:"2024-11-30" amount:"4990000"}`)
	equal(t, "before the other income", pay("2024-07-01"), "payment 17400.00, tax 2600.00")
	equal(t, "above 5 million with it", pay("2024-12-28"), "payment 17000.00, tax 3000.00")
	equal(t, "in the new year", pay("2025-01-09"), "payment 17400.00, tax 2600.00")
	rt.Call(t, env.Payout.PutIncome, `income {`+soloInA+`date:"2025-01-31" amount:"2370000"}`)
	equal(t, "half at 13% and half at 15%", pay("2025-02-03"), "payment 17200.00, tax 2800.00")
	env.putStatus("a", "solo", "non_resident", "2025-03-01", "2025-12-31")
	// The year is now 30% of 60,000, of which 5,400 is withheld. At most half of a payment can be withheld.
	equal(t, "as a non-resident", pay("2025-03-03"), "payment 10000.00, tax 10000.00")

	rt.Call(t, env.Ledger.PutTaxTable, `tax_table {id:"ru_ndfl"
		schedules {from_year:2026 resident {above:"0" percent:"10"} non_resident {above:"0" percent:"20"}}}`)
	equal(t, "under a user's table", pay("2026-01-12"), "payment 18000.00, tax 2000.00")
	env.wantRefusal("a", "NO_TAX_RATES", env.paymentCall(soloInA+`date:"2025-12-01"`))
	rt.Call(t, env.Ledger.DeleteTaxTable, `id:"ru_ndfl"`)
	years := env.balances("a").GetTaxYears()
	rt.Equal(t, years[0],
		`person:"solo" year:2024 table:"ru_ndfl" income:"40000.00" other_income:"4990000.00" due:"5600.00" withheld:"5600.00"
		currency:"RUB"`)
	rt.Equal(t, years[2],
		`person:"solo" year:2026 table:"ru_ndfl" income:"20000.00" other_income:"0.00" due:"2600.00" withheld:"2000.00"
		currency:"RUB"`)
	wantError(t, rt.Try(t, env.Ledger.PutTaxTable, `tax_table {id:"x"}`), codes.InvalidArgument, "tax_table.schedules")
}

func TestTravelToMeetingsIsExemptAndThePolicySaysWhatElse(t *testing.T) {
	env := newEnv(t)
	env.loadSample(uec)
	// Three working days after Friday 21 April, and after Monday 20 March. 13% of 7,420.30 is 964.64.
	equal(t, "a meeting", env.registerRows(motor, "2023-05-02", "belova"),
		"expenses 2023-04-26 32000.00 0.00 0.00 32000.00 ready\n"+
			"expenses 2023-04-26 11800.50 0.00 0.00 11800.50 ready")
	equal(t, "a trip", env.registerRows(motor, "2023-05-02", "ilyin"),
		"expenses 2023-03-23 7420.30 0.00 965.00 6455.30 ready")
	rt.Call(t, env.Payout.PutParameter, `parameter {company:"motor" name:"trips_tax_exempt" value:"true"}`)
	equal(t, "an exempt trip", env.registerRows(motor, "2023-05-02", "ilyin"),
		"expenses 2023-03-23 7420.30 0.00 0.00 7420.30 ready")
}
