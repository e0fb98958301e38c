package engine_test

import (
	"cmp"
	"context"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/policy"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// elect records some of ann's elections of the name "part", each written as "DATE VALUE [PERIOD]".
func (c *company) elect(elections ...string) *company {
	for _, text := range elections {
		parts := append(strings.Fields(text), "")
		c.own.Elections = append(c.own.Elections, &payoutv1.Election{
			Person: "ann", Name: "part", Date: parts[0], Value: parts[1], Period: parts[2],
		})
	}
	return c
}

func partElection(deadline string) string {
	return "elections: {part: {type: number, range: {up_to: 100%}, default: 10%, deadline: '" + deadline + "'}}"
}

const beforePeriod = "add_days(period.from, -1)"

// checkNotice requires a statement to have just one notice, with some words. With no words it must have none.
func checkNotice(t *testing.T, s *payoutv1.Statement, words string) {
	t.Helper()
	if words == "" && len(s.GetNotices()) == 0 || words != "" && len(s.GetNotices()) == 1 && hasNotice(s, words) {
		return
	}
	t.Errorf("got the notices %v, want %q", s.GetNotices(), words)
}

func TestTheLatestElectionInTimeCounts(t *testing.T) {
	for name, c := range map[string]struct{ deadline, elections, want, notice string }{
		"on the last day":      {elections: "2022-12-31 50%", want: "50.00"},
		"stands for years":     {elections: "2020-03-01 0.5", want: "50.00"},
		"changed":              {elections: "2022-06-01 30%, 2020-03-01 50%", want: "30.00"},
		"a day late":           {elections: "2023-01-01 50%", want: "10.00", notice: "2022-12-31 for 2023; it counts from 2024"},
		"late change":          {elections: "2020-03-01 50%, 2023-05-01 0", want: "50.00", notice: "it counts from 2024"},
		"late but the same":    {elections: "2020-03-01 50%, 2023-05-01 0.5", want: "50.00"},
		"late and replaced":    {elections: "2023-02-01 50%, 2023-11-01 10%", want: "10.00", notice: "a later one replaces it"},
		"for later years":      {elections: "2024-01-01 50%", want: "10.00"},
		"for this period":      {elections: "2022-12-01 70% 2023, 2022-12-01 50%", want: "70.00"},
		"for an earlier one":   {elections: "2020-03-01 50%, 2021-12-01 70% 2022", want: "50.00"},
		"for the next one":     {elections: "2023-12-01 70% 2024", want: "10.00"},
		"late for its period":  {elections: "2024-03-01 70% 2023", want: "10.00", notice: "it has no effect"},
		"for a lost period":    {elections: "2022-12-01 70% 2023/24", want: "10.00", notice: "not a period of this policy"},
		"misses two deadlines": {deadline: "add_months(period.from, -6)", elections: "2023-09-01 50%", want: "10.00", notice: "from 2025"},
		"after a late deadline": {
			deadline: "add_days(period.to, 30)", elections: "2024-01-31 50%", want: "10.00", notice: "from 2024",
		},
		"long after it":       {deadline: "add_days(period.to, 30)", elections: "2025-01-31 50%", want: "10.00"},
		"a person's deadline": {deadline: "add_days(period.from, 30 * n)", elections: "2023-01-31 50%", want: "50.00"},
		"unknown deadline":    {deadline: "add_days(period.from, x)", elections: "2022-01-01 50%", want: "?"},
		"unknown next deadline": {
			deadline: `{"a": 2022-12-31}[period.year == 2023 ? "a" : "b"]`, elections: "2023-02-01 50%", want: "10.00",
			notice: "from the first period whose deadline it meets",
		},
	} {
		t.Run(name, func(t *testing.T) {
			p := parse(t, "a: {ALL, amount: 100 * part}", partElection(cmp.Or(c.deadline, beforePeriod)))
			result, err := newCompany("ann", "bob").elect(strings.Split(c.elections, ", ")...).calculate(p)
			if err != nil {
				t.Fatal(err)
			}
			if got, want := lines(result.Statement), "a/ann="+c.want+" a/bob=10.00"; got != want {
				t.Errorf("got %s, want %s", got, want)
			}
			checkNotice(t, result.Statement, c.notice)
		})
	}
}

func TestAnElectionWithNoDefaultIsAMissingFact(t *testing.T) {
	p := parse(t, "a: {ALL, amount: 100 * part}", "elections: {part: {type: number, deadline: period.from}}")
	result, err := newCompany("ann").elect("2023-02-01 1").calculate(p)
	if err != nil {
		t.Fatal(err)
	}
	s := result.Statement
	if lines(s) != "a/ann=?" || s.GetMissing()[0].GetKey() != "elections/acme/ann/part/2023" {
		t.Errorf("got %s, missing %v", lines(s), s.GetMissing())
	}
	checkNotice(t, s, "it counts from 2024")
}

func TestALateElectionThatOnlyTheTermsReadIsWarnedOf(t *testing.T) {
	p := parse(t, "a: {ALL, amount: 1, resolution: none, payable_from: part}",
		"elections: {part: {type: date, default: 2023-12-31, deadline: period.from}}")
	result, err := newCompany("ann").elect("2022-02-01 2028-01-01", "2023-02-01 2030-01-01").calculate(p)
	if err != nil {
		t.Fatal(err)
	}
	if got := result.Payment.Terms["a/ann"].GetPayableFrom(); got != "2028-01-01" {
		t.Errorf("payable from %s", got)
	}
	checkNotice(t, result.Statement, "(2030-01-01) missed the deadline")
}

func TestElectionsThatThePolicyCannotUse(t *testing.T) {
	reading := parse(t, "a: {ALL, amount: 100 * part}", partElection(beforePeriod))
	_, err := newCompany("ann").elect("2022-01-01 50").calculate(reading)
	if err == nil || !strings.Contains(err.Error(), "the election of 2022-01-01 does not fit") {
		t.Errorf("a value outside the range: %v", err)
	}

	undeclared := parse(t, "a: {ALL, amount: 1}", "")
	for _, c := range []struct {
		policy               *policy.Policy
		member, date, notice string
	}{
		{undeclared, "ann", "2022-01-01", "which this policy does not declare"},
		{undeclared, "ann", "2024-01-01", ""},
		{reading, "anne", "2022-01-01", "ann, who has no term in the company"},
	} {
		result, err := newCompany(c.member).elect(c.date + " 50%").calculate(c.policy)
		if err != nil {
			t.Fatal(err)
		}
		checkNotice(t, result.Statement, c.notice)
	}
}

func TestAnElectionForAYearCountsInItsQuarters(t *testing.T) {
	p, err := policy.Parse("p.yaml", []byte(`id: p
currency: RUB
periods: {quarter: {every: quarter}, year: {every: year}, month: {every: month}}
components:
  a: {periods: quarter, for: {person: members(board)}, amount: 100 * part}
`+partElection(beforePeriod)))
	if err != nil {
		t.Fatal(err)
	}
	company := newCompany("ann").elect("2023-02-01 50% 2023", "2023-02-02 70% 2023-10")
	for period, want := range map[string][2]string{
		"2023-Q1": {"a/ann=10.00", "it counts from 2023-Q2"},
		"2023-Q2": {"a/ann=50.00", ""},
		"2023-Q4": {"a/ann=50.00", "is for 2023-10 only"},
		"2024-Q1": {"a/ann=10.00", ""},
	} {
		result, err := engine.Calculate(context.Background(), p, company, "acme", period)
		if err != nil {
			t.Fatal(err)
		}
		if got := lines(result.Statement); got != want[0] {
			t.Errorf("%s: got %s, want %s", period, got, want[0])
		}
		checkNotice(t, result.Statement, want[1])
	}
}

func TestAnElectionMayNameAPeriodThatAwaitsItsMeeting(t *testing.T) {
	p, err := policy.Parse("p.yaml", []byte(`id: p
currency: RUB
dates: {agm: {}}
periods: {year: {between: agm}}
components:
  a: {for: {person: members(board)}, amount: 100 * part}
`+partElection(beforePeriod)))
	if err != nil {
		t.Fatal(err)
	}
	company := newCompany("ann").elect("2022-12-01 50% 2023/24", "2023-12-01 70% 2027/28")
	company.own.Dates = []*payoutv1.CompanyDate{{Name: "agm", Date: "2023-06-01"}, {Name: "agm", Date: "2024-06-01"}}
	result, err := engine.Calculate(context.Background(), p, company, "acme", "2023/24")
	if err != nil {
		t.Fatal(err)
	}
	if got := lines(result.Statement); got != "a/ann=50.00" {
		t.Errorf("got %s", got)
	}
	checkNotice(t, result.Statement, "")
}
