package payout_test

import (
	"testing"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	rt "github.com/tantieme/tantieme/internal/records/recordstest"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func TestAStaleOrPendingRevisionCannotBeApproved(t *testing.T) {
	env := newEnv(t)
	env.addSmallCompany("a", "")
	env.calculate("a", "2023")
	approveRevision := func(revision string) func() error {
		request := `company:"a" period:"2023" date:"2024-06-20" revision:` + revision
		return ledgerCall(env, env.Ledger.ApproveStatement, request)
	}
	env.wantRefusal("a", "PENDING_REVISION", approveRevision("1"))
	env.publishProfit("a", "10000000")
	env.calculate("a", "2023")
	env.wantRefusal("a", "STALE_REVISION", approveRevision("1"))

	// Payout has not been notified of this change yet.
	env.publishProfit("a", "20000000")
	env.wantRefusal("a", "STALE_REVISION", approveRevision("2"))

	// This change is made while the approval is being worked out.
	env.setHook(func(method string, _ any) error {
		if method == "GetRoster" {
			env.setHook(nil)
			env.publishProfit("a", "30000000")
		}
		return nil
	})
	env.wantRefusal("a", "STALE_REVISION", approveRevision("3"))
	equal(t, "resolutions", len(rt.Call(t, env.Payout.ListResolutions, `company:"a"`).GetResolutions()), 0)
	wantError(t, approveRevision("9")(), codes.NotFound, "no revision 9")
	wantError(t, approveRevision("0")(), codes.InvalidArgument, "revision")
}

func TestAResolutionReducesAndRefuses(t *testing.T) {
	env := newEnv(t)
	env.loadSample(uec)
	proposed := env.calculate(motor, "2023")
	// Half of the board's 1,418,949.00.
	const request = `company:"motor" period:"2023" revision:1 date:"2024-06-20" due:"2024-07-06" request_id:"r"
		components {component:"board" decision:DECISION_APPROVE amount:"709474.50"}
		components {component:"audit" decision:DECISION_REFUSE}`
	before := len(env.entries(motor))
	dryRun := rt.Call(t, env.Ledger.ApproveStatement, request+` validate_only:true`)
	equal(t, "entries after a dry run", len(env.entries(motor)), before)
	equal(t, "revision after a dry run", env.settledStatement(motor, "2023").GetRevision(), 1)

	first := rt.Call(t, env.Ledger.ApproveStatement, request)
	equal(t, "dry run", summarise(dryRun.GetEntries()), summarise(first.GetEntries()))
	equal(t, "posted revision", first.GetRevision(), 2)
	equal(t, "latest revision", env.settledStatement(motor, "2023").GetRevision(), 2)
	retry := rt.Call(t, env.Ledger.ApproveStatement, request)
	equal(t, "a retry's answer", proto.Equal(retry, first), true)
	named := rt.Call(t, env.Payout.GetStatement, `company:"motor" period:"2023" revision:1`)
	equal(t, "the named revision", proto.Equal(named, proposed), true)

	// The meeting's day is a Saturday. 13% of 76,356 is 9,926.28.
	equal(t, "demina", env.registerRows(motor, "2024-07-01", "demina"),
		"board 2024-07-08 76356.00 0.00 9926.00 66430.00 ready")
	equal(t, "zaitseva", env.registerRows(motor, "2024-07-01", "zaitseva"), "")
	equal(t, "before the meeting", env.registerRows(motor, "2024-06-19", "demina"), "")
	env.wantRefusal(motor, "NOTHING_TO_DO",
		ledgerCall(env, env.Ledger.ApproveStatement, `company:"motor" period:"2023" revision:2 date:"2024-06-21"`))

	// Approving a correction as it stands keeps the cut and the refusal.
	env.putAttendance(motor, "b-1", "demina", absent)
	env.approve(motor, "2023", "2024-09-02", "")
	s := env.settledStatement(motor, "2023")
	equal(t, "board and audit", totalOf(s, "board")+" "+totalOf(s, "audit"), "709474.50 0.00")
	equal(t, "verify", env.discrepancies(motor), "")
}

func TestWrongApprovalsNameTheirField(t *testing.T) {
	env := newEnv(t).withApprovedAward()
	for _, c := range []struct{ fields, want string }{
		{
			`date:"2024-07-01" components {component:"bord" decision:DECISION_APPROVE}`,
			`components[0].component: the statement has no component "bord"; did you mean "board"?`,
		},
		{`date:"2024-07-01" components {component:"board" decision:DECISION_REFUSE amount:"1"}`, "components[0].amount"},
		{`date:"2024-07-01" components {component:"board" decision:DECISION_APPROVE amount:"x"}`, "components[0].amount"},
		{`date:"2024-07-01" only_listed:true`, "only_listed"},
		{`date:"2024-06-19" decision:DECISION_REFUSE`, "date: 2024-06-19 is before the resolution"},
	} {
		err := rt.Try(t, env.Ledger.ApproveStatement, `company:"a" period:"2023" revision:2 `+c.fields)
		wantError(t, err, codes.InvalidArgument, c.want)
	}
}

func TestARecordedResolutionIsPostedOnceItsAmountsAreKnown(t *testing.T) {
	env := newEnv(t)
	env.addSmallCompany("a", "")
	const first = `company:"a" period:"2023" date:"2024-06-20"`
	const second = `company:"a" period:"2023" date:"2024-12-02"`
	rt.Call(t, env.Payout.PutResolution, `resolution {`+first+` decision:DECISION_APPROVE}`)
	register := env.register("a", "2024-07-01")
	equal(t, "rows while pending", len(register.GetRows()), 0)
	contains(t, "missing", register.GetMissing()[0].GetKey(), "net_profit")
	equal(t, "missing before the meeting", len(env.register("a", "2024-06-01").GetMissing()), 0)

	env.publishProfit("a", "10000000")
	env.settle()
	equal(t, "entries", summarise(env.entries("a")), "award 133340.00")

	env.publishProfit("a", "20000000")
	equal(t, "after a restatement", env.balance("a", "solo"), "awarded 133340.00, outstanding 133340.00")
	contains(t, "warning", warningTexts(env.balances("a").GetNotices()), "changes board since the resolution")

	rt.Call(t, env.Payout.PutResolution, `resolution {`+second+` decision:DECISION_APPROVE}`)
	equal(t, "each part has its own day", env.registerRows("a", "2024-12-02", "solo"),
		"board 2024-08-19 133340.00 0.00 17334.00 116006.00 ready\n"+
			"board 2025-01-31 133340.00 0.00 17334.00 116006.00 ready")

	rt.Call(t, env.Payout.DeleteResolution, second)
	equal(t, "without the second", env.balance("a", "solo"), "awarded 133340.00, outstanding 133340.00")
	rt.Call(t, env.Payout.DeleteResolution, first)
	equal(t, "without either", env.balance("a", "solo"), "")
	equal(t, "verify", env.discrepancies("a"), "")
	_, err := env.Payout.DeleteCompany(env.ctx, &payoutv1.DeleteCompanyRequest{Id: "a"})
	wantError(t, err, codes.FailedPrecondition, "has a ledger")
}

func TestAParentsCutReachesItsSubsidiary(t *testing.T) {
	env := newEnv(t)
	env.addSmallCompany("head", "")
	env.addSmallCompany("child", "head")
	env.publishProfit("head", "10000000")
	env.publishProfit("child", "10000000")
	env.settle()
	env.approve("head", "2023", "2024-06-20", `components {component:"board" decision:DECISION_APPROVE amount:"100000"}`)
	env.wantRefusal("child", "STALE_REVISION",
		ledgerCall(env, env.Ledger.ApproveStatement, `company:"child" period:"2023" revision:1 date:"2024-06-21"`))
	equal(t, "the child's award", summarise(env.approve("child", "2023", "2024-06-21", "")), "award 100000.00")
}

func TestDeferredPartsShowUntilPaidOrLapsed(t *testing.T) {
	env := newEnv(t)
	env.loadSample(aeroflot)
	// The sample's board was not in office in the year that shares out the final pool.
	rt.Call(t, env.Payout.PutParameter,
		`parameter {company:"airline" name:"final_weights_year" value:"2018-07-01..2019-06-30"}`)
	env.calculate(airline, "lti2016-4")
	env.calculate(airline, "lti2019-interim")
	deferral := func(period, person string) string {
		for _, d := range env.balances(airline).GetDeferrals() {
			if d.GetPeriod() == period && d.GetPerson() == person {
				return d.GetAmount() + " " + d.GetUntil() + " " + d.GetState().String()
			}
		}
		return "none"
	}
	// Twice the third that is paid, and half of the two thirds.
	equal(t, "2016", deferral("lti2016-4", ""), "25774222.22 lti2016-final DEFERRAL_STATE_DEFERRED")
	equal(t, "2019", deferral("lti2019-interim", "lebedev"), "2841438.07 lti2019-final DEFERRAL_STATE_DEFERRED")
	equal(t, "in the balance", env.balance(airline, "lebedev"), "")

	rt.Call(t, env.Payout.PutParameter,
		`parameter {company:"airline" name:"target_capitalisation" value:"120000000000"}`)
	contains(t, "2016 with its target missed", deferral("lti2016-4", ""), "LAPSED")

	rt.Call(t, env.KPI.PublishFinancials, `company:"airline" year:2020
		figures {metric:"passengers" period:"2020" actual:"70000000"}
		figures {metric:"transit_passengers" period:"2020" actual:"6300000"}
		figures {metric:"revenue" period:"2020" actual:"800000000000"}
		figures {metric:"ask" period:"2020" actual:"190000000000"}`)
	env.approve(airline, "lti2019-final", "2021-06-25", "")
	contains(t, "2019 once approved", deferral("lti2019-interim", "lebedev"), "STATE_DEFERRED")
	env.payRegister(airline, "2021-07-01")
	contains(t, "2019 once paid", deferral("lti2019-interim", "lebedev"), "PAID")
}
