package payout_test

import (
	"testing"

	"google.golang.org/grpc/codes"

	rt "github.com/tantieme/tantieme/internal/records/recordstest"
)

func TestWaivers(t *testing.T) {
	w := newWorld(t).approvedSmall()
	const year = solo + `period:"2023" `
	waiving := func(more string) func() error { return func() error { return rt.Try(t, w.Ledger.WaivePay, year+more) } }
	w.refuses("a", "EXCEEDS_OWED", waiving(`date:"2024-06-25" amount:"133340.01"`))
	w.refuses("a", "EXCEEDS_OWED", func() error {
		return rt.Try(t, w.Payout.PutWaiver, `waiver {`+year+`date:"2024-06-25" amount:"133340.01"}`)
	})
	equal(t, "records", len(rt.Call(t, w.Payout.ListWaivers, `company:"a"`).GetWaivers()), 0)

	part := rt.Call(t, w.Ledger.WaivePay, year+`date:"2024-06-25" amount:"33340"`).GetEntries()
	equal(t, "a part", brief(part)+" "+part[1].GetClause(), "waiver 33340.00, write_off 33340.00 6.6")
	equal(t, "register", w.rows("a", "2024-07-01", "solo"), "board 2024-08-19 133340.00 33340.00 13000.00 87000.00 ready")
	equal(t, "before the waiver", w.rows("a", "2024-06-24", "solo"), "board 2024-08-19 133340.00 0.00 17334.00 116006.00 ready")
	contains(t, "its warning", warningsOf(w.register("a", "2024-06-24").GetNotices()), "cannot be paid")
	w.refuses("a", "EXCEEDS_OWED", w.paying(solo+`date:"2024-06-24"`))
	w.refuses("a", "NOT_ALLOWED", waiving(`date:"2024-06-25" amount:"1"`))

	rt.Call(t, w.Ledger.WaivePay, year+`date:"2024-06-26"`)
	equal(t, "the rest", w.rows("a", "2024-07-01", "solo"), "board 2024-08-19 133340.00 133340.00 0.00 0.00 ready")
	w.refuses("a", "EXCEEDS_OWED", waiving(`date:"2024-06-27"`))
	equal(t, "paying nothing", brief(w.payRegister("a", "2024-07-01")), "payment 0.00")
	equal(t, "closed", w.rows("a", "2024-07-01", "solo"), "")

	rt.Call(t, w.Payout.DeleteWaiver, year+`date:"2024-06-26"`)
	equal(t, "taken back", w.balance("a", "solo"), "awarded 133340.00, waived 33340.00, outstanding 100000.00")
	w.payRegister("a", "2024-07-02")

	// The award falls to 120,006.00. He got less than that, so nothing is claimed back.
	w.publishSmall("a", "9000000")
	for _, e := range w.approve("a", "2023", "2024-12-02", "") {
		equal(t, "the day of "+e.GetKind().String(), e.GetDate(), "2024-12-02")
	}
	equal(t, "after a correction", w.balance("a", "solo"), "awarded 120006.00, paid 87000.00, withheld 13000.00, waived 20006.00")
	equal(t, "verify", w.discrepancies("a"), "")
}

func TestAWaiverInAdvanceTakesRemunerationButNotExpenses(t *testing.T) {
	w := newWorld(t)
	w.load(uec)
	rt.Call(t, w.Payout.PutWaiver, `waiver {company:"motor" person:"belova" period:"2023" date:"2023-01-10"}`)
	w.approve(motor, "2023", "2024-06-20", "")
	equal(t, "balance", w.balance(motor, "belova"), "awarded 656685.03, waived 612884.53, outstanding 43800.50")
}

func TestHolds(t *testing.T) {
	w := newWorld(t).approvedSmall()
	holding := func() error { return rt.Try(t, w.Ledger.HoldPay, solo+`date:"2024-07-01" reference:"case 1"`) }
	w.refuses("a", "NOT_ALLOWED", holding)
	w.status("a", "solo", "sued", "2024-06-28", "")
	contains(t, "warning", warningsOf(w.register("a", "2024-07-01").GetNotices()), "may be held")
	equal(t, "holding", holding(), nil)
	equal(t, "held", w.balance("a", "solo"), "awarded 133340.00, held 133340.00")
	equal(t, "register", w.rows("a", "2024-09-02", "solo"), "")
	w.refuses("a", "AMOUNT_HELD", w.paying(solo+`date:"2024-09-02" amount:"1"`))
	w.refuses("a", "AMOUNT_HELD", w.paying(solo+`date:"2024-06-21"`))

	w.publishSmall("a", "20000000")
	w.approve("a", "2023", "2024-08-01", "")
	equal(t, "a correction is held too", w.balance("a", "solo"), "awarded 266680.00, held 266680.00")
	equal(t, "release", brief(rt.Call(t, w.Ledger.ReleasePay, solo+`date:"2024-09-02"`).GetEntries()), "release -266680.00")
	w.refuses("a", "AMOUNT_HELD", w.paying(solo+`date:"2024-09-01"`))
	rt.Call(t, w.Ledger.RecordPayment, solo+`date:"2024-09-02" amount:"100000"`)

	rt.Call(t, w.Ledger.HoldPay, solo+`date:"2024-09-03"`)
	w.status("a", "solo", "convicted", "2024-11-05", "")
	equal(t, "convicted", w.balance("a", "solo"), "awarded 100000.00, paid 87000.00, withheld 13000.00")
	w.refuses("a", "NOTHING_TO_DO", func() error { return rt.Try(t, w.Ledger.ReleasePay, solo+`date:"2024-12-02"`) })
	rt.Call(t, w.Attendance.DeleteStatus, solo+`status:"convicted" from:"2024-11-05"`)
	equal(t, "recorded by mistake", w.balance("a", "solo"), "awarded 266680.00, paid 87000.00, withheld 13000.00, held 166680.00")
	equal(t, "verify", w.discrepancies("a"), "")
}

func TestOnlyWhatThePolicyNamesCanBeHeld(t *testing.T) {
	w := newWorld(t)
	w.load(uec)
	w.approve(motor, "2023", "2024-06-20", "")
	w.status(motor, "belova", "sued", "2024-01-01", "")
	w.status(motor, "karpova", "sued", "2024-01-01", "")
	w.refuses(motor, "NOT_ALLOWED", func() error { return rt.Try(t, w.Ledger.HoldPay, `company:"motor" person:"karpova" date:"2024-07-01"`) })
	rt.Call(t, w.Ledger.HoldPay, `company:"motor" person:"belova" date:"2024-07-01"`)
	equal(t, "all but expenses", w.balance(motor, "belova"), "awarded 656685.03, held 612884.53, outstanding 43800.50")
}

func TestAfterAWaiverEachAmountNeedsANoticeAndConsent(t *testing.T) {
	w := newWorld(t)
	w.load(murmansk)
	const his = `company:"chp" person:"tsvetkov" `
	rt.Call(t, w.Ledger.WaivePay, his+`period:"2016" component:"meeting_fee" date:"2016-09-21" amount:"3600"`)
	w.payRegister(chp, "2016-09-22")

	equal(t, "register", w.rows(chp, "2016-12-29", "tsvetkov"), "meeting_fee 2016-12-27 720.00 0.00 94.00 626.00 awaiting_notice")
	equal(t, "the notice is late", w.deadlines(chp, "2016-12-29", "tsvetkov"), "notice meeting_fee 2016-12-27 2")
	w.refuses(chp, "NEEDS_NOTICE", w.paying(his+`date:"2016-12-29"`))
	w.refuses(chp, "NEEDS_NOTICE", func() error { return rt.Try(t, w.Ledger.RecordConsent, his+`date:"2016-12-29"`) })

	equal(t, "notice", brief(rt.Call(t, w.Ledger.RecordNotice, his+`date:"2016-12-29"`).GetEntries()), "notice 720.00")
	equal(t, "waiting", w.deadlines(chp, "2016-12-29", "tsvetkov"), "payment meeting_fee 0 consent")
	w.refuses(chp, "NEEDS_CONSENT", w.paying(his+`date:"2016-12-29"`))

	rt.Call(t, w.Ledger.RecordConsent, his+`date:"2016-12-30"`)
	equal(t, "seven days, then the holidays", w.deadlines(chp, "2016-12-30", "tsvetkov"), "payment meeting_fee 2017-01-09 0")
	w.refuses(chp, "NEEDS_CONSENT", w.paying(his+`date:"2016-12-29"`))
	equal(t, "paid", brief(rt.Call(t, w.Ledger.RecordPayment, his+`date:"2017-01-09"`).GetEntries()), "payment 626.00, tax 94.00")
	contains(t, "the next fee", w.rows(chp, "2017-03-21", "tsvetkov"), "awaiting_notice")
}

func TestAfterAWaiverLaterPaymentsNeedConsent(t *testing.T) {
	w := newWorld(t)
	w.load(aeroflot)
	w.approve(airline, "2018/19", "2019-07-04", "")
	const his = `company:"airline" person:"nikitin" `
	rt.Call(t, w.Ledger.WaivePay, his+`period:"2018/19" component:"committee_premium" date:"2019-07-05"`)
	w.payRegister(airline, "2019-07-10")
	equal(t, "only his expenses are paid", w.balance(airline, "nikitin"), "awarded 5723750.40, paid 23750.40, waived 900000.00, outstanding 4800000.00")
	equal(t, "not overdue meanwhile", w.deadlines(airline, "2019-09-02", "nikitin"), "payment base 2019-08-05 0 consent")
	rt.Call(t, w.Ledger.RecordConsent, his+`date:"2019-07-11"`)
	equal(t, "once he consents", w.rows(airline, "2019-07-11", "nikitin"), "base 2019-08-05 4800000.00 0.00 624000.00 4176000.00 ready")

	rt.Call(t, w.Ledger.WaivePay, his+`period:"2018/19" date:"2019-07-12" amount:"800000"`)
	w.refuses(airline, "NEEDS_CONSENT", w.paying(his+`date:"2019-07-15"`))
}

func TestDeadlinesOfProposalsAndOfYearsWithNoCalendar(t *testing.T) {
	w := newWorld(t)
	w.smallCompany("a", "")
	equal(t, "during the year", w.deadlines("a", "2023-12-30", ""), "")
	equal(t, "after it", w.deadlines("a", "2024-01-17", ""), "proposal audit_proposal 2024-01-15 2\nproposal board_proposal 0 accounts_filed")
	milestone := func(more string) error {
		return rt.Try(t, w.Payout.PutMilestone, `milestone {company:"a" period:"2023" `+more+`}`)
	}
	refused(t, milestone(`name:"filed" date:"2024-03-29"`), codes.InvalidArgument, "accounts_filed")
	equal(t, "filing", milestone(`name:"accounts_filed" date:"2024-03-29"`), nil)
	equal(t, "proposing", milestone(`name:"audit_proposal" date:"2024-01-18"`), nil)
	equal(t, "15 days end on a Saturday", w.deadlines("a", "2024-04-01", ""), "proposal board_proposal 2024-04-15 0")

	w.publishSmall("a", "10000000")
	w.approve("a", "2023", "2027-03-04", "")
	const day = `company:"a" date:"2027-05-05" overdue_only:true`
	found := rt.Call(t, w.Ledger.GetDeadlines, day)
	equal(t, "guessed", w.deadlines("a", "2027-05-05", "solo"), "payment board 2027-05-03 2")
	equal(t, "overdue, and no proposal", len(found.GetDeadlines()), 1)
	contains(t, "warning", warningsOf(found.GetNotices()), "no year 2027")
	rt.Call(t, w.MarketData.PutCalendar, `calendar {id:"ru" year:2027 days_off:["2027-05-03", "2027-05-04"]}`)
	rt.Equal(t, rt.Call(t, w.Ledger.GetDeadlines, day), ``)
}
