package payout_test

import (
	"testing"

	rt "github.com/tantieme/tantieme/internal/records/recordstest"
)

func TestHolds(t *testing.T) {
	env := newEnv(t).withApprovedAward()
	hold := ledgerCall(env, env.Ledger.HoldPay, soloInA+`date:"2024-07-01" reference:"case 1"`)
	env.wantRefusal("a", "NOT_ALLOWED", hold)
	env.putStatus("a", "solo", "sued", "2024-06-28", "")
	contains(t, "warning", warningTexts(env.register("a", "2024-07-01").GetNotices()), "may be held")
	equal(t, "holding", hold(), nil)
	equal(t, "held", env.balance("a", "solo"), "awarded 133340.00, held 133340.00")
	equal(t, "register", env.registerRows("a", "2024-09-02", "solo"), "")
	env.wantRefusal("a", "AMOUNT_HELD", env.paymentCall(soloInA+`date:"2024-09-02" amount:"1"`))
	env.wantRefusal("a", "AMOUNT_HELD", env.paymentCall(soloInA+`date:"2024-06-21"`))

	env.publishProfit("a", "20000000")
	env.approve("a", "2023", "2024-08-01", "")
	equal(t, "a correction is held too", env.balance("a", "solo"), "awarded 266680.00, held 266680.00")
	release := rt.Call(t, env.Ledger.ReleasePay, soloInA+`date:"2024-09-02"`)
	equal(t, "release", summarise(release.GetEntries()), "release -266680.00")
	env.wantRefusal("a", "AMOUNT_HELD", env.paymentCall(soloInA+`date:"2024-09-01"`))
	rt.Call(t, env.Ledger.RecordPayment, soloInA+`date:"2024-09-02" amount:"100000"`)

	rt.Call(t, env.Ledger.HoldPay, soloInA+`date:"2024-09-03"`)
	env.putStatus("a", "solo", "convicted", "2024-11-05", "")
	equal(t, "convicted", env.balance("a", "solo"), "awarded 100000.00, paid 87000.00, withheld 13000.00")
	env.wantRefusal("a", "NOTHING_TO_DO", ledgerCall(env, env.Ledger.ReleasePay, soloInA+`date:"2024-12-02"`))
	rt.Call(t, env.Attendance.DeleteStatus, soloInA+`status:"convicted" from:"2024-11-05"`)
	equal(t, "recorded by mistake", env.balance("a", "solo"),
		"awarded 266680.00, paid 87000.00, withheld 13000.00, held 166680.00")
	equal(t, "verify", env.discrepancies("a"), "")
}

func TestOnlyWhatThePolicyNamesCanBeHeld(t *testing.T) {
	env := newEnv(t)
	env.loadSample(uec)
	env.approve(motor, "2023", "2024-06-20", "")
	env.putStatus(motor, "belova", "sued", "2024-01-01", "")
	env.putStatus(motor, "karpova", "sued", "2024-01-01", "")
	env.wantRefusal(motor, "NOT_ALLOWED",
		ledgerCall(env, env.Ledger.HoldPay, `company:"motor" person:"karpova" date:"2024-07-01"`))
	rt.Call(t, env.Ledger.HoldPay, `company:"motor" person:"belova" date:"2024-07-01"`)
	equal(t, "all but expenses", env.balance(motor, "belova"),
		"awarded 656685.03, held 612884.53, outstanding 43800.50")
}
