package payout_test

import (
	"testing"

	rt "github.com/tantieme/tantieme/internal/records/recordstest"
)

func TestWaivers(t *testing.T) {
	env := newEnv(t).withApprovedAward()
	const year = soloInA + `period:"2023" `
	waive := func(moreFields string) func() error {
		return ledgerCall(env, env.Ledger.WaivePay, year+moreFields)
	}
	env.wantRefusal("a", "EXCEEDS_OWED", waive(`date:"2024-06-25" amount:"133340.01"`))
	env.wantRefusal("a", "EXCEEDS_OWED",
		ledgerCall(env, env.Payout.PutWaiver, `waiver {`+year+`date:"2024-06-25" amount:"133340.01"}`))
	equal(t, "records", len(rt.Call(t, env.Payout.ListWaivers, `company:"a"`).GetWaivers()), 0)

	part := rt.Call(t, env.Ledger.WaivePay, year+`date:"2024-06-25" amount:"33340"`).GetEntries()
	equal(t, "a part", summarise(part)+" "+part[1].GetClause(), "waiver 33340.00, write_off 33340.00 6.6")
	equal(t, "register", env.registerRows("a", "2024-07-01", "solo"),
		"board 2024-08-19 133340.00 33340.00 13000.00 87000.00 ready")
	equal(t, "before the waiver", env.registerRows("a", "2024-06-24", "solo"),
		"board 2024-08-19 133340.00 0.00 17334.00 116006.00 ready")
	contains(t, "its warning", warningTexts(env.register("a", "2024-06-24").GetNotices()), "cannot be paid")
	env.wantRefusal("a", "EXCEEDS_OWED", env.paymentCall(soloInA+`date:"2024-06-24"`))
	env.wantRefusal("a", "NOT_ALLOWED", waive(`date:"2024-06-25" amount:"1"`))

	rt.Call(t, env.Ledger.WaivePay, year+`date:"2024-06-26"`)
	equal(t, "the rest", env.registerRows("a", "2024-07-01", "solo"),
		"board 2024-08-19 133340.00 133340.00 0.00 0.00 ready")
	env.wantRefusal("a", "EXCEEDS_OWED", waive(`date:"2024-06-27"`))
	equal(t, "paying nothing", summarise(env.payRegister("a", "2024-07-01")), "payment 0.00")
	equal(t, "closed", env.registerRows("a", "2024-07-01", "solo"), "")

	rt.Call(t, env.Payout.DeleteWaiver, year+`date:"2024-06-26"`)
	equal(t, "taken back", env.balance("a", "solo"), "awarded 133340.00, waived 33340.00, outstanding 100000.00")
	env.payRegister("a", "2024-07-02")

	// The award falls to 120,006.00. He got less than that, so nothing is claimed back.
	env.publishProfit("a", "9000000")
	for _, e := range env.approve("a", "2023", "2024-12-02", "") {
		equal(t, "the day of "+e.GetKind().String(), e.GetDate(), "2024-12-02")
	}
	equal(t, "after a correction", env.balance("a", "solo"),
		"awarded 120006.00, paid 87000.00, withheld 13000.00, waived 20006.00")
	equal(t, "verify", env.discrepancies("a"), "")
}

func TestAWaiverInAdvanceTakesRemunerationButNotExpenses(t *testing.T) {
	env := newEnv(t)
	env.loadSample(uec)
	rt.Call(t, env.Payout.PutWaiver, `waiver {company:"motor" person:"belova" period:"2023" date:"2023-01-10"}`)
	env.approve(motor, "2023", "2024-06-20", "")
	equal(t, "balance", env.balance(motor, "belova"), "awarded 656685.03, waived 612884.53, outstanding 43800.50")
}
