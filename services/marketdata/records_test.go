package marketdata_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/fault/faulttest"
	rt "github.com/tantieme/tantieme/internal/records/recordstest"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	"github.com/tantieme/tantieme/services/marketdata"
)

// traded is three trading days and an idle one. The shares double on 3 March.
//
//	day  volume  close            vwap            shares
//	1    400     (1000+4200)/400  (900+3900)/400  1000
//	3    100     8                700/100         2000
//	6    500     9                10              2000
const traded = `put {
	shares {ticker:"AAA" from:"2023-01-01" count:"1000"}
	shares {ticker:"AAA" from:"2023-03-03" count:"2000"}
	quotes {ticker:"AAA" venue:"micex" date:"2023-03-01" close:"10" vwap:"9" volume:"100" turnover:"900"}
	quotes {ticker:"AAA" venue:"rts" date:"2023-03-01" close:"14" vwap:"13" volume:"300" turnover:"3900"}
	quotes {ticker:"AAA" venue:"micex" date:"2023-03-02" close:"99" volume:"0.00"}
	quotes {ticker:"AAA" venue:"micex" date:"2023-03-03" close:"8" volume:"100" turnover:"700"}
	quotes {ticker:"AAA" venue:"micex" date:"2023-03-06" close:"9" vwap:"10" volume:"500" turnover:"5000"}
	quotes {ticker:"BBB" venue:"micex" date:"2023-03-01" close:"5" volume:"7"}
}`

func start(t testing.TB, batch string) (marketdatav1.MarketDataServiceClient, *rt.Log) {
	t.Helper()
	c := marketdatav1.NewMarketDataServiceClient(rt.Serve(t, marketdata.Open))
	rt.Call(t, c.BatchWrite, batch)
	log := &rt.Log{List: c.ListChanges}
	log.Next(t)
	return c, log
}

func TestLifecycles(t *testing.T) {
	c, log := start(t, "")
	rt.Lifecycle(t, log, c.GetQuote, c.ListQuotes, c.PutQuote, c.DeleteQuote, rt.Sample{
		Key:       `ticker:"AAA" venue:"rts" date:"2023-03-01"`,
		NextKey:   `ticker:"AAA" venue:"micex" date:"2023-03-02"`,
		Fields:    `close:"10.5" volume:"1" vwap:"10"`,
		Corrected: `close:"11" volume:"1"`,
		Topic:     "ticker/AAA",
	})
	rt.Lifecycle(t, log, c.GetShareCount, c.ListShareCounts, c.PutShareCount, c.DeleteShareCount, rt.Sample{
		Key:       `ticker:"AAA" from:"2023-01-01"`,
		NextKey:   `ticker:"AAA" from:"2023-02-01"`,
		Fields:    `count:"10"`,
		Corrected: `count:"20"`,
		Filter:    `ticker:"AAA"`,
		Topic:     "ticker/AAA",
	})
	rt.Lifecycle(t, log, c.GetIndexValue, c.ListIndexValues, c.PutIndexValue, c.DeleteIndexValue, rt.Sample{
		Key:       `venue:"rts" date:"2023-01-09"`,
		NextKey:   `venue:"rts" date:"2023-01-10"`,
		Fields:    `value:"10"`,
		Corrected: `value:"10" turnover:"0"`,
		Filter:    `venue:"rts"`,
		Topic:     "index/rts",
	})
	rt.Lifecycle(t, log, c.GetRate, c.ListRates, c.PutRate, c.DeleteRate, rt.Sample{
		Key:       `name:"tariff_rate" from:"2023-01-01"`,
		NextKey:   `name:"tariff_rate" from:"2023-07-01"`,
		Fields:    `value:"10"`,
		Corrected: `value:"-1"`,
		Topic:     "rate/tariff_rate",
	})
}

func TestBadRecordsStoreNothing(t *testing.T) {
	c, log := start(t, "")
	err := rt.Try(t, c.BatchWrite, `put {
		quotes {ticker:"AAA" venue:"micex" date:"2023-03-01" close:"10" volume:"1"}
		quotes {ticker:"AAA" venue:"micex" date:"01.03.2023" close:"0" volume:"1"}
		quotes {ticker:"AAA" date:"2023-03-02" close:"1,5" volume:"-1"}
		quotes {ticker:"AAA" venue:"micex" date:"2023-03-03" volume:"1"}
		shares {ticker:"AAA" from:"2023-01-01" count:"0"}
		indices {venue:"rts" date:"2023-01-09"}
		rates {name:"Tariff" from:"2023-01-01" value:"1"}
	}`)
	faulttest.Invalid(t, err,
		"put.quotes[1].date", "put.quotes[1].close",
		"put.quotes[2].venue", "put.quotes[2].close", "put.quotes[2].volume",
		"put.quotes[3].close", "put.shares[0].count", "put.indices[0].value", "put.rates[0].name")
	rt.Equal(t, rt.Call(t, c.ListQuotes, ""), "")
	log.Expect(t)
}

func TestQuotesAreFiltered(t *testing.T) {
	c, _ := start(t, traded)
	for filter, want := range map[string]int{
		``:                                  6,
		`ticker:"AAA"`:                      5,
		`venue:"rts"`:                       1,
		`from:"2023-03-02" to:"2023-03-03"`: 2,
		`ticker:"AAA" to:"2023-03-01"`:      2,
	} {
		if got := len(rt.Call(t, c.ListQuotes, filter).GetQuotes()); got != want {
			t.Errorf("%s: got %d quotes; want %d", filter, got, want)
		}
	}
	faulttest.Invalid(t, rt.Try(t, c.ListQuotes, `from:"2023-03-02" to:"2023-03-01"`), "to")
}

func TestLongGapIsAWarning(t *testing.T) {
	c, _ := start(t, traded)
	quote := func(date string) string {
		return `validate_only:true put {quotes {ticker:"AAA" venue:"micex" close:"1" volume:"1" date:"` + date + `"}}`
	}
	if warnings := rt.Call(t, c.BatchWrite, quote("2023-03-21")).GetWarnings(); len(warnings) != 0 {
		t.Errorf("14 idle days: got %v", warnings)
	}
	warnings := rt.Call(t, c.BatchWrite, quote("2023-03-22")).GetWarnings()
	if len(warnings) != 1 || warnings[0].GetField() != "put.quotes[0]" || warnings[0].GetDate() != "2023-03-07" {
		t.Errorf("15 idle days: got %v", warnings)
	}
	const bridge = `quotes {ticker:"AAA" venue:"rts" date:"2023-03-15" close:"1" volume:"1"}`
	rt.Call(t, c.BatchWrite, `put {`+bridge+`quotes {ticker:"AAA" venue:"rts" date:"2023-03-22" close:"1" volume:"1"}}`)
	warnings = rt.Call(t, c.BatchWrite, `delete {`+bridge+`}`).GetWarnings()
	if len(warnings) != 1 || warnings[0].GetField() != "delete.quotes[0]" || warnings[0].GetDate() != "2023-03-07" {
		t.Errorf("a removal: got %v", warnings)
	}
	rt.Call(t, c.DeleteQuote, `ticker:"AAA" venue:"rts" date:"2023-03-22"`)
	warnings = rt.Call(t, c.GetAverage, weighted+` from:"2023-03-01" to:"2023-03-31"`).GetWarnings()
	const want = "AAA has no trading day from 2023-03-07 to 2023-03-31 (25 days); quotes may be missing"
	if len(warnings) != 1 || warnings[0].GetMessage().GetEn() != want {
		t.Errorf("the rest of the month: got %v", warnings)
	}
}

func TestALongBatchFindsTheOneRecordThatIsStored(t *testing.T) {
	rate := func(year int) string { return fmt.Sprintf(`rates {name:"tariff" from:"%d-01-01" value:"1"} `, year) }
	var all strings.Builder
	for year := 2099; year >= 2000; year-- {
		all.WriteString(rate(year))
	}
	for _, stored := range []int{2000, 2050, 2099} {
		c, _ := start(t, "put {"+rate(stored)+"}")
		report := rt.Call(t, c.BatchWrite, "put {"+all.String()+"}")
		rt.Equal(t, report.GetTables()[0], `table:"rates" added:99 unchanged:1`)
	}
}
