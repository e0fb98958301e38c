package engine_test

import (
	"testing"

	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
)

func TestAnOldRateIsMissingOrWarnedOf(t *testing.T) {
	for _, c := range []struct {
		declared, from, want string
		warned               bool
	}{
		{"", "2022-12-31", "a/ann=90.00", false},
		{"", "2022-12-30", "a/ann=90.00", true},
		{"rates: {usd: {}}", "2014-01-01", "a/ann=90.00", false},
		{"rates: {usd: {max_age: 7}}", "2023-12-24", "a/ann=90.00", false},
		{"rates: {usd: {max_age: 7}}", "2023-12-23", "a/ann=?", false},
	} {
		company := newCompany("ann")
		company.rate = &marketdatav1.Rate{Name: "usd", From: c.from, Value: "90"}
		result, err := company.calculate(parse(t, `a: {ALL, amount: 'rate("usd")'}`, c.declared))
		if err != nil {
			t.Fatal(err)
		}
		s := result.Statement
		if lines(s) != c.want || hasNotice(s, "dates from "+c.from) != c.warned {
			t.Errorf("%+v: got %s with %v", c, lines(s), s.GetNotices())
		}
	}
}
