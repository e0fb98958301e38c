package attendance_test

import (
	"context"
	"slices"
	"strings"
	"testing"
	"time"

	rt "github.com/tantieme/tantieme/internal/records/recordstest"
	"github.com/tantieme/tantieme/internal/service"
	"github.com/tantieme/tantieme/internal/store"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	"github.com/tantieme/tantieme/services/attendance"
)

// startOn serves the board with the clock stopped at noon in UTC, when the next day has begun in Kamchatka.
func startOn(t *testing.T, year int, month time.Month, day int) attendancev1.AttendanceServiceClient {
	t.Helper()
	open := func(ctx context.Context, options store.Options) (service.Service, error) {
		options.Now = func() time.Time { return time.Date(year, month, day, 12, 0, 0, 0, time.UTC) }
		return attendance.Open(ctx, options)
	}
	c := attendancev1.NewAttendanceServiceClient(rt.Serve(t, open))
	rt.Call(t, c.BatchWrite, put(board))
	return c
}

func TestDoubtfulDates(t *testing.T) {
	c := startOn(t, 2024, time.March, 1)
	for _, w := range []struct{ name, records, want string }{
		{"attended ahead", meeting("m4", "2024-03-03", "") + mark("m4", "b", "BALLOT"), "is in the future"},
		{"presided ahead", meeting("m4", "2032-11-01", "a"), "is in the future"},
		{"held today in the east", meeting("m4", "2024-03-02", "a"), ""},
		{"planned", meeting("m4", "2024-12-01", "") + mark("m4", "b", "ABSENT"), ""},
		{"years away", meeting("m4", "2032-11-01", ""), "is years away"},
		{"before any member", meeting("m4", "2013-11-01", ""), "is before anybody's term"},
	} {
		report := rt.Call(t, c.BatchWrite, put(w.records)+"validate_only:true")
		got := ""
		for _, warning := range report.GetWarnings() {
			if warning.GetField() == "put.meetings[0].date" {
				got += warning.GetMessage().GetEn()
			}
		}
		if (got == "") != (w.want == "") || !strings.Contains(got, w.want) {
			t.Errorf("%s: got %q, want %q", w.name, got, w.want)
		}
	}
}

func TestAMistypedYearConcernsTheDaysThatMayLackTheMeeting(t *testing.T) {
	c := startOn(t, 2024, time.March, 1)
	rt.Call(t, c.BatchWrite, put(meeting("m3", "2032-09-01", "a")))

	warnings := rt.Call(t, c.GetRoster, acme).GetWarnings()
	if len(warnings) != 1 {
		t.Fatalf("got %v", warnings)
	}
	// d took part, and joined on 1 July, by when c had left.
	got := warnings[0]
	if got.GetDate() != "2023-07-01" || got.GetLastDate() != "2032-09-01" {
		t.Errorf("it covers %s..%s", got.GetDate(), got.GetLastDate())
	}
	if !slices.Equal(got.GetPeople(), []string{"a", "b", "d"}) {
		t.Errorf("it concerns %q", got.GetPeople())
	}
	if !strings.Contains(got.GetMessage().GetRu(), "(Board, 01.09.2032): дата в будущем") {
		t.Errorf("in Russian: %s", got.GetMessage().GetRu())
	}
}
