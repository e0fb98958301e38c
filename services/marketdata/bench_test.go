package marketdata_test

import (
	"fmt"
	"strconv"
	"testing"

	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// BenchmarkWriteQuotes writes 100,000 new quotes a turn, as 20 batches of one ticker each.
func BenchmarkWriteQuotes(b *testing.B) {
	c, _ := start(b, "")
	first := civil.MustParse("2005-01-01")
	tickers := 0
	for b.Loop() {
		for range 20 {
			tickers++
			put := &marketdatav1.Records{}
			ticker := fmt.Sprintf("T%04d", tickers)
			for day := range 5000 {
				put.Quotes = append(put.Quotes, &marketdatav1.Quote{
					Ticker: ticker, Venue: "micex", Date: first.AddDays(day).String(),
					Close: "101.25", Vwap: "100.875", Volume: strconv.Itoa(1000 + day), Turnover: "123456789.5",
				})
			}
			if _, err := c.BatchWrite(b.Context(), &marketdatav1.BatchWriteRequest{Put: put}); err != nil {
				b.Fatal(err)
			}
		}
	}
}
