package marketdata_test

import (
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/fault/faulttest"
	rt "github.com/tantieme/tantieme/internal/records/recordstest"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
)

const (
	weighted      = `ticker:"AAA" method:AVERAGE_METHOD_VOLUME_WEIGHTED`
	chronological = `ticker:"AAA" method:AVERAGE_METHOD_CHRONOLOGICAL`
	week          = ` from:"2023-03-01" to:"2023-03-06" `
)

// outcome writes a number, or the keys of the facts that it waits for.
func outcome(t *testing.T, number string, missing []*commonv1.MissingFact) string {
	t.Helper()
	for _, fact := range missing {
		if fact.GetDescription().GetEn() == "" || fact.GetDescription().GetRu() == "" {
			t.Errorf("%s lacks a description", fact.GetKey())
		}
		number += " ?" + fact.GetKey()
	}
	return strings.TrimSpace(number)
}

func TestCapitalisation(t *testing.T) {
	c, _ := start(t, traded)
	rt.Equal(t, rt.Call(t, c.GetCapitalisation, `ticker:"AAA" date:"2023-03-01"`),
		`ticker:"AAA" date:"2023-03-01" shares:"1000"
		price {decimal:"13" exact:"13"} value {decimal:"13000" exact:"13000"}`)
	for request, want := range map[string]string{
		`ticker:"AAA" date:"2023-03-01" venues:"rts"`: "14000",
		`ticker:"AAA" date:"2023-03-03"`:              "16000",
		`ticker:"AAA" date:"2023-03-02"`:              "?quotes/AAA/2023-03-02",
		`ticker:"BBB" date:"2023-03-01"`:              "?shares/BBB/2023-03-01",
		`ticker:"CCC" date:"2023-03-01"`:              "?quotes/CCC/2023-03-01 ?shares/CCC/2023-03-01",
	} {
		day := rt.Call(t, c.GetCapitalisation, request)
		if got := outcome(t, day.GetValue().GetExact(), day.GetMissing()); got != want {
			t.Errorf("%s: got %s; want %s", request, got, want)
		}
	}
}

func TestComputedAverages(t *testing.T) {
	c, _ := start(t, traded)
	rt.Call(t, c.PutShareCount, `share_count {ticker:"BBB" from:"2023-01-01" count:"1"}`)
	for request, want := range map[string]string{
		weighted + week:                    "15800",    // (13000×400 + 16000×100 + 18000×500) / 1000
		weighted + week + `venues:"micex"`: "116000/7", // (10000×100 + 16000×100 + 18000×500) / 700
		chronological + week:               "46000/3",  // (12000 + 14000 + 20000) / 3

		weighted + ` from:"2023-04-01" to:"2023-04-30"`:           "?quotes/AAA/2023-04-01..2023-04-30",
		`ticker:"BBB" method:AVERAGE_METHOD_CHRONOLOGICAL` + week: "?quotes/BBB/micex/2023-03-01/vwap",
	} {
		average := rt.Call(t, c.GetAverage, request)
		got := outcome(t, average.GetValue().GetExact(), average.GetMissing())
		if got != want || average.GetRevision() != 0 || len(average.GetDays()) > 0 {
			t.Errorf("%s: got %v; want %s", request, average, want)
		}
	}
	listed := rt.Call(t, c.GetAverage, chronological+week+"list_days:true")
	if listed.GetTradingDays() != 3 || len(listed.GetDays()) != 3 {
		t.Fatalf("got %v; want 3 days", listed)
	}
	rt.Equal(t, listed.GetDays()[1], `date:"2023-03-03" volume:"100" shares:"2000"
		price {decimal:"7" exact:"7"} capitalisation {decimal:"14000" exact:"14000"}`)
}

func TestTradingSummary(t *testing.T) {
	c, _ := start(t, traded)
	rt.Equal(t, rt.Call(t, c.SummariseTrading, `ticker:"AAA"`+week),
		`trading_days:3 first_day:"2023-03-01" last_day:"2023-03-06" volume:"1000" turnover:"10500"`)
	for request, want := range map[string]string{
		`ticker:"AAA" venues:"rts"`:  "300 3900",
		`ticker:"AAA" venues:"nyse"`: "0 0 ?quotes/AAA/2023-03-01..2023-03-06",
		`ticker:"BBB"`:               "7  ?quotes/BBB/micex/2023-03-01/turnover",
	} {
		s := rt.Call(t, c.SummariseTrading, request+week)
		if got := outcome(t, s.GetVolume()+" "+s.GetTurnover(), s.GetMissing()); got != want {
			t.Errorf("%s: got %q; want %q", request, got, want)
		}
	}
}

func TestIndexSummary(t *testing.T) {
	c, _ := start(t, `put {
		indices {venue:"rts" date:"2023-02-28" value:"900"}
		indices {venue:"rts" date:"2023-03-01" value:"100" turnover:"5"}
		indices {venue:"rts" date:"2023-03-06" value:"101" turnover:"6.5"}
	}`)
	rt.Equal(t, rt.Call(t, c.SummariseIndex, `venue:"rts"`+week),
		`days:2 average {decimal:"100.5" exact:"100.5"} turnover:"11.5"`)
	for request, want := range map[string]string{
		`venue:"rts" from:"2023-02-01" to:"2023-03-01"`: "500  ?indices/rts/2023-02-28/turnover",
		`venue:"micex"` + week:                          "0 ?indices/micex/2023-03-01..2023-03-06",
	} {
		s := rt.Call(t, c.SummariseIndex, request)
		if got := outcome(t, s.GetAverage().GetExact()+" "+s.GetTurnover(), s.GetMissing()); got != want {
			t.Errorf("%s: got %q; want %q", request, got, want)
		}
	}
}

func TestRateInForce(t *testing.T) {
	c, _ := start(t, `put {rates {name:"r" from:"2023-01-01" value:"5"} rates {name:"r" from:"2023-07-01" value:"6"}}`)
	for date, want := range map[string]string{
		"2022-12-31": ``,
		"2023-06-30": `rate {name:"r" from:"2023-01-01" value:"5"}`,
		"2023-07-01": `rate {name:"r" from:"2023-07-01" value:"6"}`,
	} {
		rt.Equal(t, rt.Call(t, c.FindRate, `name:"r" date:"`+date+`"`), want)
	}
}

func TestBadRequests(t *testing.T) {
	c, _ := start(t, "")
	err := rt.Try(t, c.GetCapitalisation, `date:"today" venues:["rts", ""]`)
	faulttest.Invalid(t, err, "ticker", "date", "venues[1]")
	faulttest.Invalid(t, rt.Try(t, c.GetAverage, ""), "ticker", "method", "from", "to")
	faulttest.Invalid(t, rt.Try(t, c.SummariseTrading, `ticker:"AAA" from:"2023-03-02" to:"2023-03-01"`), "to")
	faulttest.Invalid(t, rt.Try(t, c.SummariseIndex, week), "venue")
	faulttest.Invalid(t, rt.Try(t, c.FindRate, ""), "name", "date")
}
