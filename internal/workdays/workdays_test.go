package workdays_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/workdays"
	"github.com/tantieme/tantieme/pkg/civil"
)

func russia() *workdays.Calendar {
	return workdays.New(func(year int) (*workdays.Year, error) { return workdays.Shipped("ru", year), nil })
}

func TestDeadlines(t *testing.T) {
	for name, c := range map[string]struct {
		event   string
		term    workdays.Term
		want    string
		guessed []int
	}{
		"starts the next day":             {"2024-06-20", workdays.Term{Days: 60}, "2024-08-19", nil},
		"a Saturday moves to Monday":      {"2019-06-27", workdays.Term{Days: 30}, "2019-07-29", nil},
		"a working Saturday stays":        {"2024-04-20", workdays.Term{Days: 7}, "2024-04-27", nil},
		"past the May holidays":           {"2024-04-21", workdays.Term{Days: 7}, "2024-05-02", nil},
		"past the new year":               {"2016-12-24", workdays.Term{Days: 7}, "2017-01-09", nil},
		"a month ends on the same number": {"2017-06-13", workdays.Term{Months: 1}, "2017-07-13", nil},
		"or on the month's last day":      {"2016-01-31", workdays.Term{Months: 1}, "2016-02-29", nil},
		"not on a longer month's last":    {"2017-09-30", workdays.Term{Months: 1}, "2017-10-30", nil},
		"working days skip days off":      {"2023-04-27", workdays.Term{WorkingDays: 3}, "2023-05-03", nil},
		"working days from a Saturday":    {"2023-03-18", workdays.Term{WorkingDays: 3}, "2023-03-22", nil},
		"a year with no calendar":         {"2026-12-24", workdays.Term{Days: 7}, "2027-01-11", []int{2027}},
		"its statutory holiday":           {"2027-11-03", workdays.Term{Days: 1}, "2027-11-05", []int{2027}},
	} {
		got, err := russia().After(civil.MustParse(c.event), c.term)
		if err != nil || got.Day.String() != c.want || !slices.Equal(got.Guessed, c.guessed) {
			t.Errorf("%s: got %v, %v; want %s guessing %v", name, got, err, c.want, c.guessed)
		}
	}
	if _, err := russia().After(civil.Latest, workdays.Term{Days: 1}); !errors.Is(err, workdays.ErrTooLate) {
		t.Errorf("after the last date: got %v", err)
	}
	var none *workdays.Calendar
	if got, _ := none.After(civil.MustParse("2024-03-30"), workdays.Term{Days: 1}); got.Day.String() != "2024-03-31" {
		t.Errorf("with no calendar a Sunday moved to %s", got.Day)
	}
}

func TestShippedYearsHaveTheirOfficialNumberOfWorkingDays(t *testing.T) {
	// The decrees took 29 of the 248 days of 2020, and 7 of the 247 of 2021.
	unusual := map[int]int32{2020: 219, 2021: 240, 2024: 248}
	for year := 2013; year <= 2026; year++ {
		want, ok := unusual[year]
		if !ok {
			want = 247
		}
		if y := workdays.Shipped("ru", year); y.Guessed || y.Proto("ru").GetWorkingDayCount() != want {
			t.Errorf("%d: got %v, want %d working days", year, y.Proto("ru"), want)
		}
	}
}

func TestShippedYearsEqualThePublishedFiles(t *testing.T) {
	dir := os.Getenv("TANTIEME_TEST_CALENDARS")
	if dir == "" {
		t.Skip("TANTIEME_TEST_CALENDARS names no folder of xmlcalendar files")
	}
	for year := 2013; year <= 2026; year++ {
		file, err := os.ReadFile(filepath.Join(dir, fmt.Sprint(year, ".xml")))
		if err != nil {
			t.Fatal(err)
		}
		id, y, err := workdays.ParseXML(strings.NewReader(string(file)))
		if err != nil || !proto.Equal(y.Proto(id), workdays.Shipped("ru", year).Proto("ru")) {
			t.Errorf("%d differs: %v", year, err)
		}
	}
}

func TestParseXML(t *testing.T) {
	id, y, err := workdays.ParseXML(strings.NewReader(`<calendar year="2030"><days>
		<day d="01.01" t="1"/><day d="01.05" t="1"/><day d="03.07" t="2"/>
		<day d="04.27" t="2"/><day d="12.28" t="3"/></days></calendar>`))
	if err != nil {
		t.Fatal(err)
	}
	calendar := y.Proto(id)
	got := fmt.Sprint(id, calendar.GetDaysOff(), calendar.GetWorkingWeekends())
	if got != "ru[2030-01-01] [2030-04-27 2030-12-28]" {
		t.Errorf("got %s", got)
	}
	for file, want := range map[string]string{
		`year,day`:                                    "xmlcalendar format",
		"BEGIN:VCALENDAR\nSUMMARY:Rest & play\n":      `as in <calendar year="2027"`,
		"<calendar year=\"2030\">\n<days></calendar>": "line 2: the XML is broken",
		`<calendar/>`:                                 "names no year",
		`<calendar year="2030"/>`:                     "lists no days",
		`<calendar year="2030"><days><day d="02.29" t="1"/></days></calendar>`: "not a day of 2030",
		`<calendar year="2030"><days><day d="02.28" t="7"/></days></calendar>`: "1, 2 or 3",
	} {
		if _, _, err := workdays.ParseXML(strings.NewReader(file)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", file, err, want)
		}
	}
}
