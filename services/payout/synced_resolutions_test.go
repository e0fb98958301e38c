package payout_test

import (
	"strings"
	"testing"

	rt "github.com/tantieme/tantieme/internal/records/recordstest"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func TestAResolutionIsRemovedAndPutBack(t *testing.T) {
	all := approved("", "2024-06-20")
	env := newSyncEnv(t, all, waived("fee", "2024-06-21", "300"))
	env.sync(all, "")
	env.want("removed", "")
	env.sync("", all)
	env.want("put back", "awarded 1500, waived 300, outstanding 1200")

	env.pay()
	env.sync(all, "")
	env.want("removed after payment", "paid 1200, outstanding -1200, recoverable 1200")
	env.sync("", all)
	env.want("put back after payment", "awarded 1500, paid 1200, waived 300")
}

func TestARemovedRefusalOrCutGivesWayToTheResolutionOnThePeriod(t *testing.T) {
	limits := refused("bonus", "2024-06-20") + resolved("fee", "2024-06-20", `decision:DECISION_APPROVE amount:"600"`)
	env := newSyncEnv(t, approved("", "2024-06-20"), limits)
	env.pay()
	env.want("limited", "awarded 600, paid 600")
	env.sync(limits, "")
	env.want("removed", "awarded 1500, paid 600, outstanding 900")
	env.sync("", limits)
	env.want("put back", "awarded 600, paid 600")
}

func TestAResolutionsCorrectedDateMovesItsDueDayAndNoAmount(t *testing.T) {
	env := newSyncEnv(t, approved("fee", "2024-06-20"))
	env.sync("", rateOf("2000"))
	env.sync(approved("fee", "2024-06-20"), approved("fee", "2024-06-10"))
	equal(t, "the register", env.registerRows("a", later, "solo"), "fee 2024-07-10 1000.00 0.00 0.00 1000.00 ready")
	contains(t, "the register", env.warnings(), "changes fee")

	env.pay()
	env.sync(approved("fee", "2024-06-10"), approved("fee", "2024-06-20"))
	env.want("corrected back after payment", "awarded 1000, paid 1000")

	// The first payment cannot rest on a meeting of September, so that is another meeting.
	env.sync(approved("fee", "2024-06-20"), approved("fee", "2024-09-02"))
	env.want("moved past the payment", "awarded 2000, paid 1000, outstanding 1000")
}

func TestTheEarlierOfTwoResolutionsKeepsItsAwardsUnderACorrectedDate(t *testing.T) {
	env := newSyncEnv(t, approved("fee", "2024-06-20"))
	env.sync("", rateOf("1200")+approved("fee", "2024-09-02"))
	env.sync(approved("fee", "2024-06-20"), approved("fee", "2024-06-10"))
	equal(t, "the register", env.registerRows("a", later, "solo"),
		"fee 2024-07-10 1000.00 0.00 0.00 1000.00 ready\nfee 2024-10-02 200.00 0.00 0.00 200.00 ready")
	env.sync(approved("fee", "2024-09-02"), "")
	env.want("without the later one", "awarded 1000, outstanding 1000")
}

func TestWhatWasPaidIsSetOffWhenAResolutionsComponentIsCorrected(t *testing.T) {
	env := newSyncEnv(t, approved("bonus", "2024-06-20"))
	env.pay()
	env.sync(approved("bonus", "2024-06-20"), approved("fee", "2024-06-20"))
	env.want("corrected", "awarded 1000, paid 500, outstanding 500")
	env.sync("", approved("bonus", "2024-06-20"))
	env.want("both", "awarded 1500, paid 500, outstanding 1000")
}

func TestAWaiverStaysWithItsComponentWhenAResolutionsIsCorrected(t *testing.T) {
	env := newSyncEnv(t, approved("fee", "2024-06-20"), waived("fee", "2024-06-21", ""))
	env.sync(approved("fee", "2024-06-20"), approved("bonus", "2024-06-20"))
	env.want("corrected", "awarded 500, outstanding 500")
	env.sync("", approved("fee", "2024-06-20"))
	env.want("both", "awarded 1500, waived 1000, outstanding 500")
}

func TestAWaiverFollowsAComponentThatIsRenamedWhileItsResolutionIsAway(t *testing.T) {
	env := newSyncEnv(t, approved("fee", "2024-06-20"), waived("fee", "2024-06-21", ""))
	env.sync(approved("fee", "2024-06-20"), "")
	env.renameFee()
	env.sync("", approved("retainer", "2024-06-20"))
	env.want("renamed", "awarded 1000, waived 1000")
}

func TestAResolutionThatCannotBePostedAgainIsWarnedOf(t *testing.T) {
	env := newSyncEnv(t, approved("fee", "2024-06-20"))
	env.uploadPolicy(strings.Replace(plainPolicy, "value: 1000", "value: 1200", 1), "")
	env.sync("", approved("fee", "2024-09-02"))
	env.want("under the new policy", "awarded 1200, outstanding 1200")

	env.sync(approved("fee", "2024-09-02"), "")
	env.want("removed", "")
	contains(t, "the register", env.warnings(), "the resolution of 2024-06-20 was")
	env.approve("a", "2023", "2024-09-03", `only_listed:true components {component:"fee" decision:DECISION_APPROVE}`)
	env.want("approved", "awarded 1200, outstanding 1200")
	equal(t, "still warned of", strings.Contains(env.warnings(), "2024-06-20"), false)
}

func TestAResolutionThatAnApprovalOverridesIsWarnedOf(t *testing.T) {
	env := newSyncEnv(t)
	env.approve("a", "2023", "2024-06-20", "")
	equal(t, "the same decision", env.sync("", approved("", "2024-06-20")), "")

	warnings := env.sync("", refused("", "2024-06-20"))
	contains(t, "a refusal", warnings, "put.resolutions[0]: it does not apply to fee")
	contains(t, "a refusal", warnings, "put.resolutions[0]: it does not apply to bonus")
	env.want("overridden", "awarded 1500, outstanding 1500")
	equal(t, "a later one on the component", env.sync(refused("", "2024-06-20"), refused("fee", "2024-06-21")), "")
	env.want("refused", "awarded 500, outstanding 500")
}

func TestASyncDoesNotUndoACorrectedDate(t *testing.T) {
	env := newSyncEnv(t, approved("fee", "2024-06-20"), waived("fee", "2024-06-21", "300"))
	env.redate(payoutv1.EntryKind_ENTRY_KIND_APPROVAL, "2024-06-10")
	env.redate(payoutv1.EntryKind_ENTRY_KIND_WAIVER, "2024-06-11")
	env.wantRefusedSync(approved("fee", "2024-06-10"), approved("fee", "2024-06-20"),
		"put.resolutions[0].date", "was corrected to 2024-06-10")
	env.wantRefusedSync(waived("fee", "2024-06-11", "300"), waived("fee", "2024-06-21", "300"),
		"put.waivers[0].date", "was corrected to 2024-06-11")

	env.sync(waived("fee", "2024-06-11", "300"), "")
	env.sync("", waived("fee", "2024-06-21", "300"))
	env.want("entered anew", "awarded 1000, waived 300, outstanding 700")
}

func TestAWaiversAdjustmentHasTheDayOfAResolutionThatSetsADueDay(t *testing.T) {
	env := newSyncEnv(t, approved("fee", "2024-06-20"))
	rt.Call(t, env.Ledger.WaivePay, soloInA+`period:"2023" date:"2024-06-21"`)
	env.sync("", rateOf("800"))

	dates := map[payoutv1.EntryKind]string{}
	only := `only_listed:true components {component:"fee" decision:DECISION_APPROVE} `
	for _, e := range env.approve("a", "2023", "2024-09-02", only+`due:"2024-09-20"`) {
		dates[e.GetKind()] = e.GetDate()
	}
	equal(t, "rescheduled", dates[payoutv1.EntryKind_ENTRY_KIND_RESCHEDULING] != "", true)
	equal(t, "the adjustment's date", dates[payoutv1.EntryKind_ENTRY_KIND_WAIVER], "2024-09-02")
}
