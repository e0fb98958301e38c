package payout_test

import (
	"strings"
	"testing"

	rt "github.com/tantieme/tantieme/internal/records/recordstest"
)

func TestAPaidClaimIsReKeyedRemovedAndPutBack(t *testing.T) {
	env := newSyncEnv(t, claimed("e1", "2023-04-03", "70"))
	env.pay()
	env.sync(claimed("e1", "2023-04-03", "70"), claimed("e2", "2023-04-04", "70"))
	env.want("under another id", "awarded 70, paid 70")
	env.sync(claimed("e2", "2023-04-04", "70"), "")
	env.want("removed", "paid 70, outstanding -70, recoverable 70")
	env.sync("", claimed("e1", "2023-04-03", "70"))
	env.want("put back", "awarded 70, paid 70")
	equal(t, "the register", env.registerRows("a", later, "solo"), "")
}

func TestClaimsAreRenumberedAcrossPeriods(t *testing.T) {
	env := newSyncEnv(t, claimed("1", "2023-04-03", "70"), claimed("2", "2024-02-05", "40"))
	env.pay()
	env.sync("", claimed("1", "2023-01-09", "25")+claimed("2", "2023-04-03", "70")+claimed("3", "2024-02-05", "40"))
	env.want("renumbered", "awarded 135, paid 110, outstanding 25")
	env.pay()
	env.want("paid", "awarded 135, paid 135")
}

func TestAPaidClaimDoesNotChangeItsIDAndItsPeriodAtOnce(t *testing.T) {
	env := newSyncEnv(t, claimed("e0", "2023-04-03", "70"))
	env.sync(claimed("e0", "2023-04-03", "70"), claimed("e1", "2024-04-03", "70"))
	env.want("before payment", "awarded 70, outstanding 70")

	env.pay()
	env.wantRefusedSync(claimed("e1", "2024-04-03", "70"), claimed("e2", "2023-04-03", "70"),
		"put.expenses[0].id", "keep the id e1")
	env.sync("", claimed("e1", "2023-04-03", "70"))
	env.sync(claimed("e1", "2023-04-03", "70"), claimed("e2", "2023-04-03", "70"))
	env.want("in two steps", "awarded 70, paid 70")
	equal(t, "the register", env.registerRows("a", later, "solo"), "")
}

func TestARemovedParameterWaitsForApproval(t *testing.T) {
	env := newSyncEnv(t, rateOf("1200"), approved("fee", "2024-06-20"))
	env.pay()
	env.sync(rateOf("1200"), "")
	env.want("removed", "awarded 1200, paid 1200")
	contains(t, "the register", env.warnings(), "changes fee")
	env.sync("", rateOf("1200"))
	equal(t, "warned of once it is back", strings.Contains(env.warnings(), "changes fee"), false)
}

func TestARemovedMilestoneOpensItsDeadlineAgain(t *testing.T) {
	const milestone = `milestones {company:"a" period:"2023" name:"bonus_proposal" date:"2024-01-09"}`
	env := newSyncEnv(t, milestone)
	equal(t, "deadlines", env.deadlines("a", "2024-01-12", ""), "")
	env.sync(milestone, "")
	equal(t, "deadlines", env.deadlines("a", "2024-01-12", ""), "proposal bonus_proposal 2024-01-10 2")
}

func TestARemovedIncomeLeavesWhatWasWithheld(t *testing.T) {
	env := newSyncEnv(t)
	env.uploadPolicy(plainPolicy+"  tax_table: ru_ndfl\n", "")
	// Income above 5,000,000 is taxed at 15% in 2024, and the rest at 13%.
	salary := func(date string) string { return `incomes {` + soloInA + `date:"` + date + `" amount:"5000000"}` }
	env.sync("", salary("2024-02-01")+approved("fee", "2024-06-20"))
	env.pay()
	env.sync(salary("2024-02-01"), salary("2024-03-01"))
	equal(t, "due with a corrected date", env.balances("a").GetTaxYears()[0].GetDue(), "150.00")

	env.sync(salary("2024-03-01"), "")
	env.want("removed", "awarded 1000, paid 850, withheld 150")
	env.sync("", approved("bonus", "2024-06-20"))
	env.pay()
	env.want("after the year's next payment", "awarded 1500, paid 1305, withheld 195")
}

func TestAnAdoptionIsRemovedAndPutBackAfterPayment(t *testing.T) {
	env := newSyncEnv(t)
	env.uploadPolicy(strings.NewReplacer("id: plain", "id: next", "  fee:", "  retainer:").Replace(plainPolicy), "")
	env.sync("", adoptedNext("2023-01-01")+approved("", "2024-06-20"))
	env.pay()

	env.sync(adoptedNext("2023-01-01"), adoptedNext("2024-01-01"))
	env.want("from a later day", "awarded 1500, paid 1500")
	contains(t, "the register", env.warnings(), "its policy has changed")
	env.sync(adoptedNext("2024-01-01"), adoptedNext("2023-01-01"))
	equal(t, "warned of once it is back", strings.Contains(env.warnings(), "waits for"), false)

	env.sync(adoptedNext("2023-01-01"), "")
	env.approve("a", "2023", "2024-09-02", "")
	env.want("removed and approved", "awarded 1500, paid 1500")
	equal(t, "the register", env.registerRows("a", later, "solo"), "")
}

func TestAnAdoptionIsNotRemovedFromUnderItsPeriods(t *testing.T) {
	env := newSyncEnv(t)
	env.uploadPolicy(strings.NewReplacer("id: plain", "id: next", "every: year", "every: quarter").Replace(plainPolicy), "")
	env.sync("", adoptedNext("2024-01-01")+claimed("e1", "2024-02-05", "70"))
	rt.Call(t, env.Ledger.RecordPayment, soloInA+`date:"2024-07-01"`)
	env.wantRefusedSync(adoptedNext("2024-01-01"), "", "delete.adoptions[0]", "2024-Q1, which has entries")
}
