package payout_test

import (
	"testing"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	rt "github.com/tantieme/tantieme/internal/records/recordstest"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func TestAStaleOrPendingRevisionCannotBeApproved(t *testing.T) {
	w := newWorld(t)
	w.smallCompany("a", "")
	w.calculate("a", "2023")
	try := func(revision string) func() error {
		return func() error {
			return rt.Try(t, w.Ledger.ApproveStatement, `company:"a" period:"2023" date:"2024-06-20" revision:`+revision)
		}
	}
	w.refuses("a", "PENDING_REVISION", try("1"))
	w.publishSmall("a", "10000000")
	w.calculate("a", "2023")
	w.refuses("a", "STALE_REVISION", try("1"))

	// Payout has not even heard of this change yet.
	w.publishSmall("a", "20000000")
	w.refuses("a", "STALE_REVISION", try("2"))

	// Nor of this one, which lands while the approval is being worked out.
	w.setTap(func(method string, _ any) error {
		if method == "GetRoster" {
			w.setTap(nil)
			w.publishSmall("a", "30000000")
		}
		return nil
	})
	w.refuses("a", "STALE_REVISION", try("3"))
	equal(t, "resolutions", len(rt.Call(t, w.Payout.ListResolutions, `company:"a"`).GetResolutions()), 0)
	refused(t, try("9")(), codes.NotFound, "no revision 9")
	refused(t, try("0")(), codes.InvalidArgument, "revision")
}

func TestAResolutionReducesAndRefuses(t *testing.T) {
	w := newWorld(t)
	w.load(uec)
	seen := w.calculate(motor, "2023")
	// Half of the board's 1,418,949.00.
	const request = `company:"motor" period:"2023" revision:1 date:"2024-06-20" due:"2024-07-06" request_id:"r"
		components {component:"board" decision:DECISION_APPROVE amount:"709474.50"} components {component:"audit" decision:DECISION_REFUSE}`
	before := len(w.entries(motor))
	dry := rt.Call(t, w.Ledger.ApproveStatement, request+` validate_only:true`)
	equal(t, "entries after a dry run", len(w.entries(motor)), before)
	equal(t, "revision after a dry run", w.settled(motor, "2023").GetRevision(), 1)

	first := rt.Call(t, w.Ledger.ApproveStatement, request)
	equal(t, "dry run", brief(dry.GetEntries()), brief(first.GetEntries()))
	equal(t, "posted revision", first.GetRevision(), 2)
	equal(t, "latest revision", w.settled(motor, "2023").GetRevision(), 2)
	equal(t, "a retry's answer", proto.Equal(rt.Call(t, w.Ledger.ApproveStatement, request), first), true)
	equal(t, "the named revision", proto.Equal(rt.Call(t, w.Payout.GetStatement, `company:"motor" period:"2023" revision:1`), seen), true)

	// The meeting's day is a Saturday. 13% of 76,356 is 9,926.28.
	equal(t, "demina", w.rows(motor, "2024-07-01", "demina"), "board 2024-07-08 76356.00 0.00 9926.00 66430.00 ready")
	equal(t, "zaitseva", w.rows(motor, "2024-07-01", "zaitseva"), "")
	equal(t, "before the meeting", w.rows(motor, "2024-06-19", "demina"), "")
	w.refuses(motor, "NOTHING_TO_DO", func() error {
		return rt.Try(t, w.Ledger.ApproveStatement, `company:"motor" period:"2023" revision:2 date:"2024-06-21"`)
	})

	// Approving a correction as it stands keeps the cut and the refusal.
	w.mark(motor, "b-1", "demina", absent)
	w.approve(motor, "2023", "2024-09-02", "")
	s := w.settled(motor, "2023")
	equal(t, "board and audit", totalOf(s, "board")+" "+totalOf(s, "audit"), "709474.50 0.00")
	equal(t, "verify", w.discrepancies(motor), "")
}

func TestWrongApprovalsNameTheirField(t *testing.T) {
	w := newWorld(t).approvedSmall()
	for more, words := range map[string]string{
		`date:"2024-07-01" components {component:"bord" decision:DECISION_APPROVE}`:             `components[0].component: the statement has no component "bord"; did you mean "board"?`,
		`date:"2024-07-01" components {component:"board" decision:DECISION_REFUSE amount:"1"}`:  "components[0].amount",
		`date:"2024-07-01" components {component:"board" decision:DECISION_APPROVE amount:"x"}`: "components[0].amount",
		`date:"2024-07-01" only_listed:true`:                                                    "only_listed",
		`date:"2024-06-19" decision:DECISION_REFUSE`:                                            "date: 2024-06-19 is before the resolution",
	} {
		refused(t, rt.Try(t, w.Ledger.ApproveStatement, `company:"a" period:"2023" revision:2 `+more), codes.InvalidArgument, words)
	}
}

func TestARecordedResolutionIsPostedOnceItsAmountsAreKnown(t *testing.T) {
	w := newWorld(t)
	w.smallCompany("a", "")
	const first, second = `company:"a" period:"2023" date:"2024-06-20"`, `company:"a" period:"2023" date:"2024-12-02"`
	rt.Call(t, w.Payout.PutResolution, `resolution {`+first+` decision:DECISION_APPROVE}`)
	register := w.register("a", "2024-07-01")
	equal(t, "rows while pending", len(register.GetRows()), 0)
	contains(t, "missing", register.GetMissing()[0].GetKey(), "net_profit")
	equal(t, "missing before the meeting", len(w.register("a", "2024-06-01").GetMissing()), 0)

	w.publishSmall("a", "10000000")
	w.settle()
	equal(t, "entries", brief(w.entries("a")), "award 133340.00")

	w.publishSmall("a", "20000000")
	equal(t, "after a restatement", w.balance("a", "solo"), "awarded 133340.00, outstanding 133340.00")
	contains(t, "warning", warningsOf(w.balances("a").GetNotices()), "changes board since the resolution")

	rt.Call(t, w.Payout.PutResolution, `resolution {`+second+` decision:DECISION_APPROVE}`)
	equal(t, "each part has its own day", w.rows("a", "2024-12-02", "solo"),
		"board 2024-08-19 133340.00 0.00 17334.00 116006.00 ready\nboard 2025-01-31 133340.00 0.00 17334.00 116006.00 ready")

	rt.Call(t, w.Payout.DeleteResolution, second)
	equal(t, "without the second", w.balance("a", "solo"), "awarded 133340.00, outstanding 133340.00")
	rt.Call(t, w.Payout.DeleteResolution, first)
	equal(t, "without either", w.balance("a", "solo"), "")
	equal(t, "verify", w.discrepancies("a"), "")
	_, err := w.Payout.DeleteCompany(w.ctx, &payoutv1.DeleteCompanyRequest{Id: "a"})
	refused(t, err, codes.FailedPrecondition, "has a ledger")
}

func TestAParentsCutReachesItsSubsidiary(t *testing.T) {
	w := newWorld(t)
	w.smallCompany("head", "")
	w.smallCompany("child", "head")
	w.publishSmall("head", "10000000")
	w.publishSmall("child", "10000000")
	w.settle()
	w.approve("head", "2023", "2024-06-20", `components {component:"board" decision:DECISION_APPROVE amount:"100000"}`)
	w.refuses("child", "STALE_REVISION", func() error {
		return rt.Try(t, w.Ledger.ApproveStatement, `company:"child" period:"2023" revision:1 date:"2024-06-21"`)
	})
	equal(t, "the child's award", brief(w.approve("child", "2023", "2024-06-21", "")), "award 100000.00")
}

func TestDeferredPartsShowUntilPaidOrLapsed(t *testing.T) {
	w := newWorld(t)
	w.load(aeroflot)
	// The sample's board was not in office in the year that shares out the final pool.
	rt.Call(t, w.Payout.PutParameter, `parameter {company:"airline" name:"final_weights_year" value:"2018-07-01..2019-06-30"}`)
	w.calculate(airline, "lti2016-4")
	w.calculate(airline, "lti2019-interim")
	state := func(period, person string) string {
		for _, d := range w.balances(airline).GetDeferrals() {
			if d.GetPeriod() == period && d.GetPerson() == person {
				return d.GetAmount() + " " + d.GetUntil() + " " + d.GetState().String()
			}
		}
		return "none"
	}
	// Twice the third that is paid, and half of the two thirds.
	equal(t, "2016", state("lti2016-4", ""), "25774222.22 lti2016-final DEFERRAL_STATE_DEFERRED")
	equal(t, "2019", state("lti2019-interim", "lebedev"), "2841438.07 lti2019-final DEFERRAL_STATE_DEFERRED")
	equal(t, "in the balance", w.balance(airline, "lebedev"), "")

	rt.Call(t, w.Payout.PutParameter, `parameter {company:"airline" name:"target_capitalisation" value:"120000000000"}`)
	contains(t, "2016 with its target missed", state("lti2016-4", ""), "LAPSED")

	rt.Call(t, w.KPI.PublishFinancials, `company:"airline" year:2020
		figures {metric:"passengers" period:"2020" actual:"70000000"} figures {metric:"transit_passengers" period:"2020" actual:"6300000"}
		figures {metric:"revenue" period:"2020" actual:"800000000000"} figures {metric:"ask" period:"2020" actual:"190000000000"}`)
	w.approve(airline, "lti2019-final", "2021-06-25", "")
	contains(t, "2019 once approved", state("lti2019-interim", "lebedev"), "STATE_DEFERRED")
	w.payRegister(airline, "2021-07-01")
	contains(t, "2019 once paid", state("lti2019-interim", "lebedev"), "PAID")
}
