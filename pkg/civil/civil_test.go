package civil_test

import (
	"fmt"
	"testing"
	"time"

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
	for text, days := range map[string]int{
		"2024": 366, "2023-02": 28, "2023-06-30": 1,
		"2023-13": 0, "23": 0, "2023-02-29": 0, "": 0, // 0 means that it is refused
	} {
		w, err := civil.ParsePeriod(text)
		valid := days > 0
		if (err == nil) != valid || (valid && w.Days() != days) {
			t.Errorf("ParsePeriod(%q) = %v, %v; want %d days", text, w, err, days)
		}
	}
}

func TestParseAgreesWithTheStandardLibrary(t *testing.T) {
	texts := []string{"", "2023-1-01", "2023/01/01", "2023-01-011", "+023-01-01", "2023-0a-01", "2023-01- 1", "20２3-01"}
	for _, year := range []int{1899, 1900, 2000, 2023, 2024, 9999} {
		for i := range 15 * 100 {
			texts = append(texts, fmt.Sprintf("%d-%02d-%02d", year, i/100, i%100))
		}
	}
	for _, text := range texts {
		want, refusal := time.Parse(time.DateOnly, text)
		valid := refusal == nil && want.Year() >= 1900
		got, err := civil.Parse(text)
		if (err == nil) != valid || (valid && got != civil.Of(want)) {
			t.Errorf("Parse(%q) = %v, %v", text, got, err)
		}
	}
}
