package policy_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/pkg/civil"
)

func TestPeriodIDs(t *testing.T) {
	for _, c := range []struct{ kind, id, want string }{
		{"{every: year}", "2023", "2023-01-01..2023-12-31"},
		{"{every: year, starts: 07-01}", "1999/00", "1999-07-01..2000-06-30"},
		{"{every: year, starts: 07-01}", "2018/20", "its periods are like 2023/24"},
		{"{every: half_year, prefix: FY}", "FY2023-H2", "2023-07-01..2023-12-31"},
		{"{every: quarter, starts: 10-01}", "2023/24-Q2", "2024-01-01..2024-03-31"},
		{"{every: quarter}", "2023-Q5", "has no period"},
		{"{every: month}", "2024-02", "2024-02-01..2024-02-29"},
		{"{list: {term-1: 2023-06-20..2024-06-24}}", "term-1", "2023-06-20..2024-06-24"},
	} {
		p, err := policy.Parse("p.yaml", []byte(validWith("{every: year}", c.kind)))
		if err != nil {
			t.Fatal(err)
		}
		if period, err := p.Period(c.id); !strings.Contains(fmt.Sprint(period.Window, err), c.want) {
			t.Errorf("%s of %s: %v, %v; want %s", c.id, c.kind, period.Window, err, c.want)
		}
	}
}

func TestAPublicationStartsOnlyThePeriodsThatReadIt(t *testing.T) {
	aeroflot, _ := policy.Shipped("aeroflot-2019")
	quarterly, _ := policy.Shipped("quarterly-revenue")
	june := civil.Month(2017, 6)
	unread := append(aeroflot.PeriodsOnAverage("SBER", false, june), aeroflot.PeriodsOnFinancials(2017)...)
	for want, got := range map[string][]string{
		"[lti2019-interim lti2019-final]":   aeroflot.PeriodsOnFinancials(2019),
		"[lti2016-2 lti2016-final]":         aeroflot.PeriodsOnAverage("QAN", false, june),
		"[]":                                unread,
		"[2023-Q1 2023-Q2 2023-Q3 2023-Q4]": quarterly.PeriodsOnFinancials(2022),
	} {
		if fmt.Sprint(got) != want {
			t.Errorf("got %v, want %s", got, want)
		}
	}
}

func TestACompanysValueMustFitItsParameter(t *testing.T) {
	p, _ := policy.Shipped("uec-2016")
	for _, c := range []struct{ name, value, want string }{
		{"chair_premium", "40%", "<nil>"},
		{"barred", "[ceo, executive]", "<nil>"},
		{"barred", "[]", "<nil>"},
		{"barred", "[seo]", `there is no status "seo"`},
		{"barred", "ceo, executive", "write a list in brackets"},
		{"chair_premium", "0,5", "must be a number"},
		{"infer_skipped_inspections", "1", "neither true nor false"},
		{"chair_premum", "1", `did you mean "chair_premium"?`},
	} {
		if got := fmt.Sprint(p.CheckParameter(c.name, c.value)); !strings.Contains(got, c.want) {
			t.Errorf("%s = %s: got %s, want %s", c.name, c.value, got, c.want)
		}
	}
}
