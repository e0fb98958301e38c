package civil_test

import (
	"testing"

	"github.com/tantieme/tantieme/pkg/civil"
)

func TestBounds(t *testing.T) {
	if got := civil.Always().String(); got != "0001-01-01.." || civil.Latest.String() != "9999-12-31" {
		t.Errorf("always is %s, up to %s", got, civil.Latest)
	}
}

func TestAddMonthsStopsAtTheMonthsEnd(t *testing.T) {
	for _, c := range []struct {
		from   string
		months int
		want   string
	}{
		{"2024-01-31", 1, "2024-02-29"},
		{"2023-08-31", 6, "2024-02-29"},
		{"2023-06-30", 1, "2023-07-30"},
		{"2023-03-31", -1, "2023-02-28"},
	} {
		if got := civil.MustParse(c.from).AddMonths(c.months).String(); got != c.want {
			t.Errorf("%s + %d months = %s, want %s", c.from, c.months, got, c.want)
		}
	}
}

func TestParsePeriod(t *testing.T) {
	for text, days := range map[string]int{"2024": 366, "2023-02": 28, "2023-06-30": 1, "2023-13": 0, "23": 0, "2023-02-29": 0, "": 0} {
		w, err := civil.ParsePeriod(text)
		if (err != nil) != (days == 0) || err == nil && w.Days() != days {
			t.Errorf("ParsePeriod(%q) = %v, %v; want %d days", text, w, err, days)
		}
	}
}
