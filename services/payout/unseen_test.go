package payout_test

import (
	"fmt"
	"testing"

	"google.golang.org/grpc/codes"

	rt "github.com/tantieme/tantieme/internal/records/recordstest"
)

func (w *world) approving(company, period, date string) func() error {
	return func() error {
		return rt.Try(w.t, w.Ledger.ApproveStatement, fmt.Sprintf(`company:%q period:%q revision:%d date:%q`, company, period, w.calculate(company, period).GetRevision(), date))
	}
}

// A conviction counts up to the day of the resolution, so a second resolution takes in a later one.
func TestAnApprovalDoesNotSilentlyChangeItsRevision(t *testing.T) {
	w := newWorld(t).approvedSmall()
	w.payRegister("a", "2024-07-01")
	w.status("a", "solo", "convicted", "2024-09-01", "")
	w.publishSmall("a", "20000000")
	equal(t, "the revision", w.calculate("a", "2023").GetTotal(), "266680.00")
	w.refuses("a", "UNSEEN_CHANGES", w.approving("a", "2023", "2024-11-15"))
	equal(t, "a dry run", brief(w.approve("a", "2023", "2024-11-15", "validate_only:true")), "correction -133340.00 -17334.00")
	equal(t, "accepted", brief(w.approve("a", "2023", "2024-11-15", "accept_changes:true")), "correction -133340.00 -17334.00")
	refused(t, rt.Try(t, w.Ledger.RecordRecovery, solo+`date:"2024-06-30"`), codes.InvalidArgument, "before the payment")
}

// The final award deducts the interim one, so it would overpay while that is lower than what was paid.
func TestACorrectionIsApprovedBeforeWhatRestsOnIt(t *testing.T) {
	const airline = "airline"
	w := newWorld(t)
	w.load("aeroflot-2019")
	w.approve(airline, "lti2019-interim", "2020-07-27", "")
	rt.Call(t, w.KPI.PublishFinancials, `company:"airline" year:2019 figures {metric:"passengers" period:"2019" actual:"55000000"}`)
	rt.Call(t, w.KPI.PublishFinancials, `company:"airline" year:2020
		figures {metric:"passengers" period:"2020" actual:"70000000"} figures {metric:"transit_passengers" period:"2020" actual:"6500000"}
		figures {metric:"revenue" period:"2020" actual:"800000000000"} figures {metric:"ask" period:"2020" actual:"200000000000"}`)
	w.refuses(airline, "UNSEEN_CHANGES", w.approving(airline, "lti2019-final", "2021-06-01"))
	w.approve(airline, "lti2019-interim", "2021-06-01", "")
	equal(t, "after the correction", w.approving(airline, "lti2019-final", "2021-06-01")(), nil)
}
