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

func stands(t *testing.T, a *marketdatav1.Average, revision int32, value, source string) {
	t.Helper()
	if a.GetRevision() != revision || a.GetValue().GetExact() != value || a.GetSource() != source || (a.GetPublishTime() != nil) != (revision > 0) {
		t.Fatalf("got %v; want revision %d, %s from %q", a, revision, value, source)
	}
}

func TestPublishedAverageStandsUntilPublishedAgain(t *testing.T) {
	c, log := start(t, traded)
	for range 2 {
		stands(t, rt.Call(t, c.PublishAverage, weighted+week), 1, "15800", "quotes")
	}
	var event marketdatav1.AveragePublished
	if err := log.Expect(t, published)[0].GetEvent().UnmarshalTo(&event); err != nil {
		t.Fatal(err)
	}
	rt.Equal(t, &event, weighted+week+"revision:1")

	// A close 1 higher on half of the volume, at 2000 shares, adds 1000.
	rt.Call(t, c.PutQuote, `quote {ticker:"AAA" venue:"micex" date:"2023-03-06" close:"10" volume:"500"}`)
	stands(t, rt.Call(t, c.GetAverage, weighted+week), 1, "15800", "quotes")
	stands(t, rt.Call(t, c.GetAverage, weighted+week+"ignore_published:true"), 0, "16800", "")
	stands(t, rt.Call(t, c.PublishAverage, weighted+week), 2, "16800", "quotes")
	log.Expect(t, "RecordsChanged ticker/AAA", published)

	stands(t, rt.Call(t, c.PublishAverage, weighted+week+`value:"17000.50" source:"broker"`), 3, "17000.5", "broker")
	stands(t, rt.Call(t, c.PublishAverage, weighted+week+`value:"17000.5" source:"broker"`), 3, "17000.5", "broker")
	log.Expect(t, published)
}

func TestRevisionsGoOnAfterWithdrawal(t *testing.T) {
	c, log := start(t, traded)
	first := weighted + week + `value:"1" request_id:"first"`
	rt.Call(t, c.PublishAverage, first)
	for range 2 {
		rt.Call(t, c.WithdrawAverage, weighted+week+`request_id:"withdraw"`)
	}
	faulttest.Refused(t, rt.Try(t, c.WithdrawAverage, weighted+week), codes.NotFound, fault.RecordNotFound)
	stands(t, rt.Call(t, c.PublishAverage, first), 1, "1", "") // a late retry
	stands(t, rt.Call(t, c.GetAverage, weighted+week), 0, "15800", "")
	rt.Equal(t, rt.Call(t, c.ListAverages, ""), "")
	stands(t, rt.Call(t, c.PublishAverage, weighted+week+`value:"1"`), 2, "1", "")
	log.Expect(t, published, "RecordsChanged ticker/AAA", published)
}

func TestAveragesArePaged(t *testing.T) {
	c, _ := start(t, "")
	for i, name := range []string{weighted, weighted, chronological, `ticker:"BBB" method:AVERAGE_METHOD_CHRONOLOGICAL`} {
		rt.Call(t, c.PublishAverage, fmt.Sprintf(`%s value:"%d"`, name+week, i+1))
	}
	for filter, want := range map[string][]string{``: {"3", "2", "4"}, `ticker:"BBB"`: {"4"}} {
		var got []string
		for token, more := "", true; more; more = token != "" {
			page := rt.Call(t, c.ListAverages, fmt.Sprintf("%s page_size:1 page_token:%q", filter, token))
			got, token = append(got, page.GetAverages()[0].GetValue().GetExact()), page.GetNextPageToken()
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %v; want %v", filter, got, want)
		}
	}
}

func TestBadPublications(t *testing.T) {
	c, log := start(t, "")
	for request, field := range map[string]string{
		`value:"0"`: "value", `source:"broker"`: "value", `value:"1" venues:"rts"`: "venues", `value:"1" source:"quotes"`: "source",
	} {
		faulttest.Invalid(t, rt.Try(t, c.PublishAverage, weighted+week+request), field)
	}
	faulttest.Refused(t, rt.Try(t, c.PublishAverage, weighted+week), codes.FailedPrecondition, fault.MissingFacts)
	faulttest.Invalid(t, rt.Try(t, c.WithdrawAverage, weighted), "from", "to")
	log.Expect(t)
}
