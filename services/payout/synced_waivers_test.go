package payout_test

import (
	"strings"
	"testing"

	rt "github.com/tantieme/tantieme/internal/records/recordstest"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
)

func TestAWaiverIsRemovedAndPutBack(t *testing.T) {
	waiver := waived("fee", "2024-06-21", "300")
	env := newSyncEnv(t, approved("fee", "2024-06-20"), waiver)
	env.pay()
	env.sync(waiver, "")
	equal(t, "the register", env.registerRows("a", later, "solo"), "fee 2024-07-20 300.00 0.00 0.00 300.00 ready")
	env.sync("", waiver)
	env.want("put back", "awarded 1000, paid 700, waived 300")

	env.sync(waiver, "")
	env.pay()
	env.wantRefusedSync("", waiver, "put.waivers[0].amount", "a waiver of 300.00 is more than the 0.00")
	env.wantRefusal("a", ledger.ExceedsOwed, ledgerCall(env.testEnv, env.Payout.BatchWrite, batchOf("", waiver)))
	env.want("paid in full", "awarded 1000, paid 1000")
}

func TestAWaiversDateIsCorrectedBackAndForth(t *testing.T) {
	env := newSyncEnv(t, approved("fee", "2024-06-20"), waived("fee", "2024-06-21", "300"))
	env.pay()
	env.sync(waived("fee", "2024-06-21", "300"), "")
	env.sync("", waived("fee", "2024-06-22", "300"))
	env.sync(waived("fee", "2024-06-22", "300"), waived("fee", "2024-06-21", "300"))
	// The ledger is built anew for each call, and must come out the same each time.
	for range 10 {
		env.sync("", waived("bonus", "2024-06-21", ""))
		env.sync(waived("bonus", "2024-06-21", ""), "")
	}
	env.want("on its first date", "awarded 1000, paid 700, waived 300")

	env.sync(waived("fee", "2024-06-21", "300"), waived("fee", "2024-06-25", "100"))
	env.want("with another amount too", "awarded 1000, paid 700, waived 100, outstanding 200")
}

func TestAWaiverThatHasShrunkCanHaveItsDateCorrected(t *testing.T) {
	env := newSyncEnv(t, approved("fee", "2024-06-20"), waived("fee", "2024-06-21", "300"))
	env.pay()
	env.sync("", rateOf("800")+approved("fee", "2024-09-02"))
	env.sync(waived("fee", "2024-06-21", "300"), waived("fee", "2024-06-22", "300"))
	env.want("corrected", "awarded 800, paid 700, waived 100")
}

func TestAWaiverKeepsWhatItWasCarriedToUnderACorrectedDate(t *testing.T) {
	env := newSyncEnv(t, approved("", "2024-06-20"), waived("fee", "2024-06-21", ""))
	env.uploadPolicy(strings.NewReplacer("value: 1000", "value: 600", "amount: 500", "amount: 900").Replace(plainPolicy), "")
	env.approve("a", "2023", "2024-09-02", "")
	env.want("after 400 has moved to the bonus", "awarded 1500, waived 1000, outstanding 500")
	env.sync(waived("fee", "2024-06-21", ""), waived("fee", "2024-06-22", ""))
	env.want("corrected", "awarded 1500, waived 1000, outstanding 500")
}

func TestAWaiversComponentIsCorrected(t *testing.T) {
	env := newSyncEnv(t, approved("", "2024-06-20"), waived("fee", "2024-06-21", "300"))
	env.sync(waived("fee", "2024-06-21", "300"), waived("bonus", "2024-06-21", "300"))
	equal(t, "the register", env.registerRows("a", later, "solo"),
		"fee 2024-07-20 1000.00 0.00 0.00 1000.00 ready\nbonus  500.00 300.00 0.00 200.00 ready")

	env.pay()
	env.wantRefusedSync(waived("bonus", "2024-06-21", "300"), waived("fee", "2024-06-21", "300"),
		"put.waivers[0].amount", "what has been paid cannot be waived")
	env.sync(waived("bonus", "2024-06-21", "300"), waived("", "2024-06-21", "300"))
	env.want("on the whole period", "awarded 1500, paid 1200, waived 300")
}

func TestAWaiverIsNotMovedToANewNameBeforeItsMoney(t *testing.T) {
	old := waived("fee", "2024-06-21", "300")
	env := newSyncEnv(t, approved("", "2024-06-20"), old)
	env.renameFee()
	env.wantRefusedSync(old, waived("retainer", "2024-06-21", "300"),
		"put.waivers[0].component", "approve the new policy for 2023 first")

	env.approve("a", "2023", "2024-06-25", "")
	env.pay()
	env.sync(old, waived("retainer", "2024-06-21", "300"))
	env.want("renamed", "awarded 1500, paid 1200, waived 300")
}

func TestAWaiverComesWithTheResolutionThatMakesRoomForIt(t *testing.T) {
	cut := resolved("fee", "2024-06-20", `decision:DECISION_APPROVE amount:"100"`)
	env := newSyncEnv(t, cut)
	env.sync("", approved("fee", "2024-06-20")+waived("fee", "2024-06-21", "300"))
	env.want("together", "awarded 1000, waived 300, outstanding 700")
}

func TestAWaiverThatRepeatsOneOfTheLedgersIsWarnedOf(t *testing.T) {
	env := newSyncEnv(t, approved("fee", "2024-06-20"))
	rt.Call(t, env.Ledger.WaivePay, soloInA+`period:"2023" date:"2024-06-21" amount:"300"`)
	equal(t, "the same record", env.sync("", waived("", "2024-06-21", "300")), "")
	equal(t, "another amount", env.sync("", waived("", "2024-06-23", "100")), "")
	contains(t, "another day", env.sync("", waived("", "2024-06-22", "300")),
		"put.waivers[0]: 'tantieme ledger waive' recorded a waiver of the same amount on 2024-06-21")
}

func TestAWaiverInAdvanceIsReKeyedAndRemoved(t *testing.T) {
	env := newSyncEnv(t, waived("fee", "2024-01-10", ""), waived("bonus", "2024-01-10", ""))
	env.sync(waived("fee", "2024-01-10", "")+waived("bonus", "2024-01-10", ""), waived("bonus", "2024-01-11", ""))
	env.approve("a", "2023", "2024-06-20", "")
	env.want("approved", "awarded 1500, waived 500, outstanding 1000")
}
