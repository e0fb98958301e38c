package engine_test

import (
	"strings"
	"testing"

	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

const eachQuarter = `on: 'quarters(period).map(q, q.to)'`

// grantOf returns a component of 18 shares that needs no resolution.
func grantOf(vesting string) string {
	return "rsu: {ALL, unit: share, amount: 18, resolution: none, vesting: {" + vesting + "}}"
}

// annServing returns a company whose only director, the made-up Ann, has terms written as FROM..TO.
func annServing(terms ...string) *company {
	c := newCompany()
	for _, term := range terms {
		from, to, _ := strings.Cut(term, "..")
		c.roster.Terms = append(c.roster.Terms, &attendancev1.Term{Body: "board", Person: "ann", Role: "member", From: from, To: to})
	}
	return c
}

// scheduleOf writes the first line's parts as DATE=COUNT, with a minus for those that are forfeited.
func scheduleOf(t *testing.T, c *company, component string) string {
	t.Helper()
	result, err := c.calculate(parse(t, component, someUnits))
	if err != nil {
		t.Fatal(component, err)
	}
	var parts []string
	for _, part := range result.Statement.GetLines()[0].GetVesting() {
		sign := "="
		if part.GetForfeited() {
			sign = "=-"
		}
		parts = append(parts, part.GetDate()+sign+part.GetAmount())
	}
	return strings.Join(parts, " ")
}

func TestTheDaysOfASchedule(t *testing.T) {
	for vesting, want := range map[string]string{
		// 4.5, 9, 13.5 and 18 have vested in all, which round down to 4, 9, 13 and 18.
		eachQuarter: "2023-03-31=4 2023-06-30=5 2023-09-30=4 2023-12-31=5",
		`on: 'min(add_years(period.from, 1), 2023-11-15)'`:        "2023-11-15=18",
		`on: '[2025-01-01, 2024-01-01]', parts: '[2 / 3, 1 / 3]'`: "2024-01-01=6 2025-01-01=12",
		`on: '[2024-01-01, forever]'`:                             "2024-01-01=9 =9",
		`on: '[2023-02-01, 2023-09-01]', granted: 2023-05-20`:     "2023-05-20=9 2023-09-01=9",
		`on: 2024-01-01, early: {on: 2023-07-01}`:                 "2023-07-01=18",
		`on: 2024-01-01, early: {on: 2023-07-01, part: 1 / 3}`:    "2023-07-01=6 2024-01-01=12",
		`on: 2024-01-01, early: {on: forever, part: 1 / 0}`:       "2024-01-01=18",
		`on: 2024-01-01, forfeit: 2023-12-31`:                     "2023-12-31=-18",
		`on: 'add_days(period.to, x)'`:                            "",
		eachQuarter + `, early: {on: 2023-07-01, part: 25%}`:      "2023-03-31=4 2023-06-30=5 2023-09-30=4 2023-12-31=5",
	} {
		if got := scheduleOf(t, newCompany("ann"), grantOf(vesting)); got != want {
			t.Errorf("%s\n got %s\nwant %s", vesting, got, want)
		}
	}
}

func TestLeavingTheBoardForfeitsWhatHasNotVested(t *testing.T) {
	const all = "2023-03-31=4 2023-06-30=5 2023-09-30=4 2023-12-31=5"
	for _, c := range []struct{ name, terms, more, want string }{
		{"leaves on a vesting day", "2020-01-01..2023-06-30", "", "2023-03-31=4 2023-06-30=5 2023-06-30=-9"},
		{"leaves on its eve", "2020-01-01..2023-06-29", "", "2023-03-31=4 2023-06-29=-14"},
		{"is re-elected on the same day", "2020-01-01..2023-05-20 2023-05-20..", "", all},
		{"is re-elected from the next day", "2020-01-01..2023-05-20 2023-05-21..2024-05-20", "", all},
		{"comes back after a break", "2020-01-01..2023-05-20 2023-08-01..", "", "2023-03-31=4 2023-05-20=-14"},
		{"had a break before the grant", "2020-01-01..2021-05-20 2022-08-01..", "", all},
		{"keeps all by the policy", "2020-01-01..2023-05-20", ", forfeit: forever", all},
		{
			"keeps a half by the policy", "2020-01-01..2023-05-20",
			", early: {on: 'leaving_day(person, board)', part: 50%}", "2023-03-31=4 2023-05-20=5 2023-05-20=-9",
		},
		{"has left before the event", "2020-01-01..2023-05-20", ", early: {on: 2023-05-21}", "2023-03-31=4 2023-05-20=-14"},
	} {
		got := scheduleOf(t, annServing(strings.Fields(c.terms)...), grantOf(eachQuarter+c.more))
		if got != c.want {
			t.Errorf("Ann %s\n got %s\nwant %s", c.name, got, c.want)
		}
	}
}

func TestADeathEndsTheServiceHoweverTheTermIsRecorded(t *testing.T) {
	const onDeath = `on: 2024-01-01, early: {on: 'status_day(person, "deceased")'}`
	for _, term := range []string{"2020-01-01..", "2020-01-01..2023-08-09", "2020-01-01..2023-08-10"} {
		c := annServing(term)
		c.roster.Statuses = []*attendancev1.Status{{Person: "ann", Status: "deceased", From: "2023-08-10"}}
		if got := scheduleOf(t, c, grantOf(onDeath)); got != "2023-08-10=18" {
			t.Errorf("with the term %s and vesting on death: %s", term, got)
		}
		if got := scheduleOf(t, c, grantOf("on: 2024-01-01")); got != "2023-08-10=-18" {
			t.Errorf("with the term %s and no such clause: %s", term, got)
		}
	}
}

func TestAScheduleRunsFromTheFirstApprovalSinceThePersonJoined(t *testing.T) {
	const component = "rsu: {ALL, unit: share, amount: 18, vesting: {on: 'add_years(resolution.date, 1)'}}"
	for term, want := range map[string]string{"2020-01-01..": "2024-05-20=18", "2023-08-01..": "2024-09-01=18"} {
		c := annServing(term)
		if got := scheduleOf(t, c, component); got != "" {
			t.Errorf("before any resolution: %s", got)
		}
		for _, date := range []string{"2023-05-20", "2023-09-01", "2023-11-01"} {
			approval := &payoutv1.Resolution{Period: "2023", Date: date, Decision: payoutv1.Decision_DECISION_APPROVE}
			c.own.Resolutions = append(c.own.Resolutions, approval)
		}
		if got := scheduleOf(t, c, component); got != want {
			t.Errorf("with the term %s: got %s, want %s", term, got, want)
		}
	}
}

func TestAScheduleThatLacksAFactLeavesTheCountAndHoldsUpTheGrant(t *testing.T) {
	result := calculated(t, grantOf("on: 'add_days(period.to, x)'"), someUnits)
	if got := lines(result.Statement); got != "rsu/ann=18" {
		t.Errorf("the lines are %s", got)
	}
	if len(result.Payment.Terms) != 0 || len(result.Payment.Awaited) != 1 || !hasNotice(result.Statement, "has no vesting schedule") {
		t.Errorf("the terms are %v and the notices %v", result.Payment, result.Statement.GetNotices())
	}
}

func TestAScheduleThatCannotBeFollowedFails(t *testing.T) {
	for vesting, want := range map[string]string{
		`on: '[2024-01-01, 2025-01-01]', parts: '[50%, 40%]'`: "they add up to 0.9",
		`on: '[2024-01-01, 2025-01-01]', parts: '[50, 50]'`:   "from 0 to 100%, not 50",
		`on: '[2024-01-01, 2025-01-01]', parts: '[1]'`:        "the days number 2 and the parts 1",
		`on: 'take([2024-01-01], 0)'`:                         "days, not 0",
		`on: 2024-01-01, granted: forever`:                    "cannot be forever",
		`on: 2024-01-01, early: {on: 2023-07-01, part: 2}`:    "from 0 to 100%, not 2",
	} {
		_, err := newCompany("ann").calculate(parse(t, grantOf(vesting), someUnits))
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "rsu.vesting") {
			t.Errorf("%s: got %v, want %q", vesting, err, want)
		}
	}
}
