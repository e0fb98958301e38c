package payout_test

import (
	"fmt"
	"strings"
	"testing"

	rt "github.com/tantieme/tantieme/internal/records/recordstest"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// payingByFormula registers the company "a", whose share is AAA and whose one director gets a formula's value as "fee".
func payingByFormula(t *testing.T, amount string) *testEnv {
	t.Helper()
	env := newEnv(t)
	env.addSmallBoard("a")
	env.uploadPolicy(`id: own
currency: EUR
periods: {year: {every: year}}
figures: {staff: {frequency: month}}
components:
  fee: {clause: "5", for: {person: members(board)}, amount: '`+amount+`'}
`, "")
	rt.Call(t, env.Payout.PutCompany, `company {id:"a" name:"A" policy:"own" ticker:"AAA"}`)
	return env
}

func noticeTexts(s *payoutv1.Statement) string {
	var texts []string
	for _, notice := range s.GetNotices() {
		texts = append(texts, notice.GetText().GetEn())
	}
	return strings.Join(texts, "\n")
}

func TestAStatementFollowsAnAverageThatIsNearlyTheOneItNeeds(t *testing.T) {
	env := payingByFormula(t, `mean_capitalisation("AAA", period)`)
	rt.Call(t, env.MarketData.BatchWrite, `put {
		shares {ticker:"AAA" from:"2020-01-01" count:"10"}
		quotes {ticker:"AAA" venue:"main" date:"2023-06-01" close:"7" vwap:"7" volume:"1"}
	}`)
	env.calculate("a", "2023")
	const warning = "published for 2023-01-03..2023-12-29 is not used: the calculation needs the chronological average " +
		"for 2023-01-01..2023-12-31"
	expect := func(revision int32, amount string, warned bool) {
		t.Helper()
		s := env.settledStatement("a", "2023")
		equal(t, "revision", s.GetRevision(), revision)
		equal(t, "fee", amountOf(s, "solo", "fee"), amount)
		equal(t, "warned", strings.Contains(noticeTexts(s), warning), warned)
	}
	const near = `ticker:"AAA" method:AVERAGE_METHOD_CHRONOLOGICAL from:"2023-01-03" to:"2023-12-29"`
	expect(1, "70.00", false)
	rt.Call(t, env.MarketData.PublishAverage, near+` value:"90"`)
	expect(2, "70.00", true)
	rt.Call(t, env.MarketData.WithdrawAverage, near)
	expect(3, "70.00", false)

	rt.Call(t, env.MarketData.PublishAverage, near+` value:"90"`)
	expect(4, "70.00", true)
	rt.Call(t, env.MarketData.PublishAverage,
		`ticker:"AAA" method:AVERAGE_METHOD_CHRONOLOGICAL from:"2023-01-01" to:"2023-12-31" value:"80"`)
	expect(5, "80.00", false)
}

func TestNoTradingDataIsMissingAndNoTradingIsZero(t *testing.T) {
	const (
		lastYear  = `quotes {ticker:"AAA" venue:"east" date:"2022-06-01" close:"7" volume:"3" turnover:"21"}`
		east      = `quotes {ticker:"AAA" venue:"east" date:"2023-06-01" close:"7" volume:"3" turnover:"21"}`
		noVolume  = `quotes {ticker:"AAA" venue:"east" date:"2023-06-01" volume:"0"}`
		eastIndex = `indices {venue:"east" date:"2023-06-01" value:"1" turnover:"500"}`
		noQuotes  = "quotes/AAA/2023-01-01..2023-12-31"
		noIndex   = "indices/east/2023-01-01..2023-12-31"
	)
	for _, x := range []struct{ formula, records, want string }{
		{`volume("AAA", period)`, lastYear, noQuotes},
		{`turnover("AAA", period, "west")`, lastYear, noQuotes},
		{`volume("AAA", period)`, east, "3.00"},
		{`volume("AAA", period, "west") + turnover("AAA", period, "west")`, east, "0.00"},
		{`volume("AAA", period)`, noVolume, "0.00"},
		{`index_turnover("east", period)`, lastYear, noIndex},
		{`index_turnover("east", period)`, east, noIndex},
		{`index_turnover("east", period) + index_turnover("west", period)`, east + eastIndex, "500.00"},
	} {
		t.Run(x.formula, func(t *testing.T) {
			env := payingByFormula(t, x.formula)
			rt.Call(t, env.MarketData.BatchWrite, "put {"+x.records+"}")
			line := env.calculate("a", "2023").GetLines()[0]
			equal(t, "amount or missing fact", line.GetAmount()+strings.Join(line.GetMissing(), " "), x.want)
		})
	}
}

func TestAMonthlyMeanNamesItsMissingMonths(t *testing.T) {
	env := payingByFormula(t, `monthly_mean("staff") + managed_sum("staff")`)
	rt.Call(t, env.Payout.PutCompany, `company {id:"b" name:"B" policy:"own"}`)
	rt.Call(t, env.KPI.BatchWrite, `put {perimeter {company:"a" managed:"b" from:"2020-01-01"}}`)
	publishUpTo := func(company string, lastMonth int) {
		request := fmt.Sprintf(`company:%q year:2023`, company)
		for month := 1; month <= lastMonth; month++ {
			request += fmt.Sprintf(` figures {metric:"staff" period:"2023-%02d" actual:"10"}`, month)
		}
		rt.Call(t, env.KPI.PublishFinancials, request)
	}
	publishUpTo("a", 10)
	publishUpTo("b", 11)
	s := env.calculate("a", "2023")
	equal(t, "fee", amountOf(s, "solo", "fee"), "20.00")
	contains(t, "its own", noticeTexts(s), "staff of a is not recorded for 2023-11, 2023-12, so")
	contains(t, "the managed company's", noticeTexts(s), "staff of b is not recorded for 2023-12, so")
	equal(t, "clause", s.GetNotices()[0].GetClause(), "5")

	whatIf := rt.Call(t, env.Payout.EvaluateStatement,
		`company:"a" period:"2023" figures {managed:"b" metric:"staff" period:"2023-12" actual:"10"}`)
	equal(t, "a month that a what-if supplies is missing", strings.Contains(noticeTexts(whatIf.GetStatement()), "staff of b"), false)

	publishUpTo("a", 12)
	publishUpTo("b", 12)
	equal(t, "whole years lack months", strings.Contains(noticeTexts(env.calculate("a", "2023")), "not recorded"), false)
}
