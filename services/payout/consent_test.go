package payout_test

import (
	"testing"

	rt "github.com/tantieme/tantieme/internal/records/recordstest"
)

func TestAfterAWaiverEachAmountNeedsANoticeAndConsent(t *testing.T) {
	env := newEnv(t)
	env.loadSample(murmansk)
	const director = `company:"chp" person:"tsvetkov" `
	rt.Call(t, env.Ledger.WaivePay, director+`period:"2016" component:"meeting_fee" date:"2016-09-21" amount:"3600"`)
	env.payRegister(chp, "2016-09-22")

	equal(t, "register", env.registerRows(chp, "2016-12-29", "tsvetkov"),
		"meeting_fee 2016-12-27 720.00 0.00 94.00 626.00 awaiting_notice")
	equal(t, "the notice is late", env.deadlines(chp, "2016-12-29", "tsvetkov"), "notice meeting_fee 2016-12-27 2")
	env.wantRefusal(chp, "NEEDS_NOTICE", env.paymentCall(director+`date:"2016-12-29"`))
	env.wantRefusal(chp, "NEEDS_NOTICE", ledgerCall(env, env.Ledger.RecordConsent, director+`date:"2016-12-29"`))

	notice := rt.Call(t, env.Ledger.RecordNotice, director+`date:"2016-12-29"`)
	equal(t, "notice", summarise(notice.GetEntries()), "notice 720.00")
	equal(t, "waiting", env.deadlines(chp, "2016-12-29", "tsvetkov"), "payment meeting_fee 0 consent")
	env.wantRefusal(chp, "NEEDS_CONSENT", env.paymentCall(director+`date:"2016-12-29"`))

	rt.Call(t, env.Ledger.RecordConsent, director+`date:"2016-12-30"`)
	equal(t, "seven days, then the holidays", env.deadlines(chp, "2016-12-30", "tsvetkov"),
		"payment meeting_fee 2017-01-09 0")
	env.wantRefusal(chp, "NEEDS_CONSENT", env.paymentCall(director+`date:"2016-12-29"`))
	payment := rt.Call(t, env.Ledger.RecordPayment, director+`date:"2017-01-09"`)
	equal(t, "paid", summarise(payment.GetEntries()), "payment 626.00, tax 94.00")
	contains(t, "the next fee", env.registerRows(chp, "2017-03-21", "tsvetkov"), "awaiting_notice")
}

func TestAfterAWaiverLaterPaymentsNeedConsent(t *testing.T) {
	env := newEnv(t)
	env.loadSample(aeroflot)
	env.approve(airline, "2018/19", "2019-07-04", "")
	const director = `company:"airline" person:"nikitin" `
	rt.Call(t, env.Ledger.WaivePay, director+`period:"2018/19" component:"committee_premium" date:"2019-07-05"`)
	env.payRegister(airline, "2019-07-10")
	equal(t, "only his expenses are paid", env.balance(airline, "nikitin"),
		"awarded 5723750.40, paid 23750.40, waived 900000.00, outstanding 4800000.00")
	equal(t, "not overdue meanwhile", env.deadlines(airline, "2019-09-02", "nikitin"),
		"payment base 2019-08-05 0 consent")
	rt.Call(t, env.Ledger.RecordConsent, director+`date:"2019-07-11"`)
	equal(t, "once he consents", env.registerRows(airline, "2019-07-11", "nikitin"),
		"base 2019-08-05 4800000.00 0.00 624000.00 4176000.00 ready")

	rt.Call(t, env.Ledger.WaivePay, director+`period:"2018/19" date:"2019-07-12" amount:"800000"`)
	env.wantRefusal(airline, "NEEDS_CONSENT", env.paymentCall(director+`date:"2019-07-15"`))
}
