package payout_test

import (
	"testing"

	"google.golang.org/grpc/codes"

	rt "github.com/tantieme/tantieme/internal/records/recordstest"
)

// A conviction counts up to the day of the resolution, so a second resolution brings a later conviction into the statement.
func TestAnApprovalDoesNotSilentlyChangeItsRevision(t *testing.T) {
	env := newEnv(t).withApprovedAward()
	env.payRegister("a", "2024-07-01")
	env.putStatus("a", "solo", "convicted", "2024-09-01", "")
	env.publishProfit("a", "20000000")
	equal(t, "the revision", env.calculate("a", "2023").GetTotal(), "266680.00")
	env.wantRefusal("a", "UNSEEN_CHANGES", env.approvalCall("a", "2023", "2024-11-15"))
	dryRun := env.approve("a", "2023", "2024-11-15", "validate_only:true")
	equal(t, "a dry run", summarise(dryRun), "correction -133340.00 -17334.00")
	accepted := env.approve("a", "2023", "2024-11-15", "accept_changes:true")
	equal(t, "accepted", summarise(accepted), "correction -133340.00 -17334.00")
	err := rt.Try(t, env.Ledger.RecordRecovery, soloInA+`date:"2024-06-30"`)
	wantError(t, err, codes.InvalidArgument, "before the payment")
}

// The final award deducts the interim one, so it must wait until a correction of the interim one is approved.
func TestACorrectionIsApprovedBeforeWhatRestsOnIt(t *testing.T) {
	env := newEnv(t)
	env.loadSample(aeroflot)
	env.approve(airline, "lti2019-interim", "2020-07-27", "")
	rt.Call(t, env.KPI.PublishFinancials, `company:"airline" year:2019
		figures {metric:"passengers" period:"2019" actual:"55000000"}`)
	rt.Call(t, env.KPI.PublishFinancials, `company:"airline" year:2020
		figures {metric:"passengers" period:"2020" actual:"70000000"}
		figures {metric:"transit_passengers" period:"2020" actual:"6500000"}
		figures {metric:"revenue" period:"2020" actual:"800000000000"}
		figures {metric:"ask" period:"2020" actual:"200000000000"}`)
	env.wantRefusal(airline, "UNSEEN_CHANGES", env.approvalCall(airline, "lti2019-final", "2021-06-01"))
	env.approve(airline, "lti2019-interim", "2021-06-01", "")
	equal(t, "after the correction", env.approvalCall(airline, "lti2019-final", "2021-06-01")(), nil)
}
