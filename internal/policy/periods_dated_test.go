package policy_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

func parseWithPeriods(periods string) (*policy.Policy, error) {
	return policy.Parse("own.yaml", []byte(`
id: own
currency: RUB
dates: {agm: {title: Meeting}, listing: {}}
periods: {`+periods+`}
components:
  fee: {periods: [board], for: {person: members(board)}, amount: 1}
`))
}

// withMeetings returns a policy whose periods have some further keys, for a company that met on some days.
func withMeetings(t *testing.T, keys, days string) *policy.Policy {
	t.Helper()
	p, err := parseWithPeriods("board: {between: agm, " + keys + "}")
	if err != nil {
		t.Fatal(err)
	}
	dates := []*payoutv1.CompanyDate{{Name: "listing", Date: "2024-09-01"}}
	for day := range strings.FieldsSeq(days) {
		dates = append(dates, &payoutv1.CompanyDate{Name: "agm", Date: day})
	}
	return p.WithDates(dates)
}

func TestPeriodsRunBetweenACompanysDates(t *testing.T) {
	const two = "2025-05-15 2024-05-20"
	for _, c := range []struct{ keys, days, id, want string }{
		{"", two, "2024/25", "2024-05-20..2025-05-14 <nil> []"},
		{"", two, "2025/26", "2025-05-15..2026-05-14 <nil> [The date that ends 2025/26 (Meeting) is not recorded"},
		{"starts: next_day", two, "2024/25", "2024-05-21..2025-05-15"},
		{"starts: next_day", "2024-12-31", "2024/25", "2025-01-01..2025-12-31"},
		{"prefix: BY", two, "BY2024/25", "2024-05-20..2025-05-14"},
		{"from: 2025-01-01", two, "2024/25", "2025-01-01..2025-05-14"},
		{"from: 2025-05-15", two, "2024/25", "dates of agm give 2025/26"},
		{"", "2022-05-20 2024-05-20", "2022/23", `2022-05-20..2024-05-19 <nil> [No date of "Meeting" is recorded in 2023`},
		{"", two, "2024", `no period "2024"; the company's dates of agm give 2024/25, 2025/26`},
		{"", "", "2024/25", "has recorded no agm"},
	} {
		p := withMeetings(t, c.keys, c.days)
		period, err := p.Period(c.id)
		got := fmt.Sprintf("%v %v [%s]", period.Window, err, p.Doubt(period).In(phrase.English))
		if !strings.Contains(got, c.want) {
			t.Errorf("%s with %q on %s: got %s, want %s", c.id, c.keys, c.days, got, c.want)
		}
	}
}

func TestDatesThatAreTooCloseAreRefused(t *testing.T) {
	for _, c := range []struct {
		keys, days string
		refused    bool
	}{
		{"", "2024-01-10 2024-12-20", true},
		{"", "2024-12-28 2025-01-03", true},
		{"", "2024-12-28 2025-03-28", false},
		{"from: 2025-01-01", "2023-02-01 2023-06-01 2024-06-01", false},
	} {
		if err := withMeetings(t, c.keys, c.days).CheckDates(); (err != nil) != c.refused {
			t.Errorf("%s with %q: %v", c.days, c.keys, err)
		}
	}
}

func TestAYearThatHasRunOutIsWarnedOf(t *testing.T) {
	p := withMeetings(t, "", "2024-05-20")
	for day, want := range map[string]int{"2025-05-19": 0, "2025-05-20": 1} {
		if got := p.Lapses(civil.MustParse(day)); len(got) != want {
			t.Errorf("on %s: %v", day, got)
		}
	}
}

func TestAPolicyWithFixedPeriodsIsNotCopiedForACompany(t *testing.T) {
	p, err := parseWithPeriods("board: {every: year}")
	if err != nil {
		t.Fatal(err)
	}
	if p.WithDates([]*payoutv1.CompanyDate{{Name: "agm", Date: "2024-05-20"}}) != p {
		t.Error("it was copied")
	}
}

func TestFaultsInPeriodsBetweenDatesAreNamed(t *testing.T) {
	for periods, want := range map[string]string{
		"board: {between: egm}":                                                 `"egm" is not one of the policy's "dates"`,
		"board: {between: agm, every: year}":                                    "keep one",
		"board: {between: agm, starts: 07-01}":                                  "next_day",
		"board: {between: agm, from: soon}":                                     "soon",
		"board: {between: agm}, other: {between: listing}":                      `give one a "prefix"`,
		"board: {between: agm}, fiscal: {every: year, starts: 07-01}":           `give one a "prefix"`,
		"board: {between: agm}, old: {list: {2019/20: 2019-01-01..2019-12-31}}": `give one a "prefix"`,
	} {
		if _, err := parseWithPeriods(periods); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", periods, err, want)
		}
	}
}

func TestAnElectionMayNameABoardYearThatHasNoStatement(t *testing.T) {
	p, err := parseWithPeriods("board: {every: quarter}, board_year: {between: agm}")
	if err != nil {
		t.Fatal(err)
	}
	period, err := p.WithDates([]*payoutv1.CompanyDate{{Name: "agm", Date: "2024-05-20"}}).ElectionPeriod("2024/25")
	if err != nil || period.Window.String() != "2024-05-20..2025-05-19" {
		t.Errorf("got %v, %v", period.Window, err)
	}
}
