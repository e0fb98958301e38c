package marketdata_test

import (
	"fmt"
	"slices"
	"testing"

	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/fault/faulttest"
	rt "github.com/tantieme/tantieme/internal/records/recordstest"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
)

const published = "AveragePublished ticker/AAA"

func expectAverage(t *testing.T, a *marketdatav1.Average, revision int32, value, source string) {
	t.Helper()
	same := a.GetRevision() == revision && a.GetValue().GetExact() == value && a.GetSource() == source
	hasTime := a.GetPublishTime() != nil
	if !same || hasTime != (revision > 0) {
		t.Fatalf("got %v; want revision %d, %s from %q", a, revision, value, source)
	}
}

func TestPublishedAverageStandsUntilPublishedAgain(t *testing.T) {
	c, log := start(t, traded)
	for range 2 {
		expectAverage(t, rt.Call(t, c.PublishAverage, weighted+week), 1, "15800", "quotes")
	}
	var event marketdatav1.AveragePublished
	if err := log.Expect(t, published)[0].GetEvent().UnmarshalTo(&event); err != nil {
		t.Fatal(err)
	}
	rt.Equal(t, &event, weighted+week+"revision:1")

	// A close 1 higher on half of the volume, at 2000 shares, adds 1000.
	rt.Call(t, c.PutQuote, `quote {ticker:"AAA" venue:"micex" date:"2023-03-06" close:"10" volume:"500"}`)
	expectAverage(t, rt.Call(t, c.GetAverage, weighted+week), 1, "15800", "quotes")
	expectAverage(t, rt.Call(t, c.GetAverage, weighted+week+"ignore_published:true"), 0, "16800", "")
	expectAverage(t, rt.Call(t, c.PublishAverage, weighted+week), 2, "16800", "quotes")
	log.Expect(t, "RecordsChanged ticker/AAA", published)

	const fromBroker = weighted + week + `source:"broker" `
	expectAverage(t, rt.Call(t, c.PublishAverage, fromBroker+`value:"17000.50"`), 3, "17000.5", "broker")
	expectAverage(t, rt.Call(t, c.PublishAverage, fromBroker+`value:"17000.5"`), 3, "17000.5", "broker")
	log.Expect(t, published)
}

func TestRevisionNumbersContinueAfterWithdrawal(t *testing.T) {
	c, log := start(t, traded)
	first := weighted + week + `value:"1" request_id:"first"`
	rt.Call(t, c.PublishAverage, first)
	for range 2 {
		rt.Call(t, c.WithdrawAverage, weighted+week+`request_id:"withdraw"`)
	}
	faulttest.Refused(t, rt.Try(t, c.WithdrawAverage, weighted+week), codes.NotFound, fault.RecordNotFound)
	expectAverage(t, rt.Call(t, c.PublishAverage, first), 1, "1", "") // a late retry
	expectAverage(t, rt.Call(t, c.GetAverage, weighted+week), 0, "15800", "")
	rt.Equal(t, rt.Call(t, c.ListAverages, ""), "")
	expectAverage(t, rt.Call(t, c.PublishAverage, weighted+week+`value:"1"`), 2, "1", "")
	log.Expect(t, published, "RecordsChanged ticker/AAA", published)
}

func TestAveragesArePaged(t *testing.T) {
	c, _ := start(t, "")
	const otherTicker = `ticker:"BBB" method:AVERAGE_METHOD_CHRONOLOGICAL`
	for i, name := range []string{weighted, weighted, chronological, otherTicker} {
		rt.Call(t, c.PublishAverage, fmt.Sprintf(`%s value:"%d"`, name+week, i+1))
	}
	for filter, want := range map[string][]string{``: {"3", "2", "4"}, `ticker:"BBB"`: {"4"}} {
		var got []string
		token := ""
		for {
			page := rt.Call(t, c.ListAverages, fmt.Sprintf("%s page_size:1 page_token:%q", filter, token))
			got = append(got, page.GetAverages()[0].GetValue().GetExact())
			token = page.GetNextPageToken()
			if token == "" {
				break
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %v; want %v", filter, got, want)
		}
	}
}

func TestBadPublications(t *testing.T) {
	c, log := start(t, "")
	for request, field := range map[string]string{
		`value:"0"`:                 "value",
		`source:"broker"`:           "value",
		`value:"1" venues:"rts"`:    "venues",
		`value:"1" source:"quotes"`: "source",
	} {
		faulttest.Invalid(t, rt.Try(t, c.PublishAverage, weighted+week+request), field)
	}
	faulttest.Refused(t, rt.Try(t, c.PublishAverage, weighted+week), codes.FailedPrecondition, fault.MissingFacts)
	faulttest.Invalid(t, rt.Try(t, c.WithdrawAverage, weighted), "from", "to")
	log.Expect(t)
}

func TestAPublishedAverageThatIsNearTheWindowIsNamed(t *testing.T) {
	const (
		june = ` from:"2023-06-01" to:"2023-06-30" `
		year = ` from:"2022-06-30" to:"2023-06-30" `
	)
	for _, x := range []struct {
		name, needed, published string
		near                    bool
	}{
		{"a day off", weighted + june, weighted + ` from:"2023-06-02" to:"2023-06-30" `, true},
		{"a day longer at each end", weighted + june, weighted + ` from:"2023-05-31" to:"2023-07-01" `, true},
		{"the other method", weighted + june, chronological + june, true},
		{"a year by the meetings' days", weighted + year, weighted + ` from:"2022-06-05" to:"2023-06-05" `, true},
		{"the month before", weighted + june, weighted + ` from:"2023-05-01" to:"2023-05-31" `, false},
		{"a year a quarter later", weighted + year, weighted + ` from:"2022-09-30" to:"2023-09-30" `, false},
		{"a month of the year", weighted + year, weighted + june, false},
		{"another share", weighted + june, `ticker:"BBB" method:AVERAGE_METHOD_VOLUME_WEIGHTED` + june, false},
	} {
		t.Run(x.name, func(t *testing.T) {
			c, _ := start(t, "")
			rt.Call(t, c.PublishAverage, x.published+`value:"1"`)
			average := rt.Call(t, c.GetAverage, x.needed)
			if average.GetValue() != nil || (len(average.GetWarnings()) == 1) != x.near {
				t.Errorf("got %v; want no value, and a warning: %t", average, x.near)
			}
			if warnings := rt.Call(t, c.GetAverage, x.needed+"ignore_published:true").GetWarnings(); len(warnings) > 0 {
				t.Errorf("got %v where published averages are ignored", warnings)
			}
		})
	}
}
