package engine_test

import (
	"testing"

	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
)

func TestPayByTermCountsTheDayOfReElectionOnce(t *testing.T) {
	c := newCompany()
	c.roster.Terms = []*attendancev1.Term{
		{Body: "board", Person: "ann", Role: "member", From: "2022-06-01", To: "2023-02-01"},
		{Body: "board", Person: "ann", Role: "member", From: "2023-02-01"},
	}
	for amount, want := range map[string][2]string{
		"days_in_office(term)":             {"31.00", "334.00"},
		"days_in_office(term, 2023-02-01)": {"0.00", "1.00"},
		"days_in_office(term, year(2022))": {"214.00", "0.00"},
	} {
		result, err := c.calculate(parse(t,
			"a: {for: {person: members(board), term: 'terms(person, board)'}, amount: '"+amount+"'}", ""))
		if err != nil {
			t.Fatal(err)
		}
		if got := lines(result.Statement); got != "a/ann//2022-06-01="+want[0]+" a/ann//2023-02-01="+want[1] {
			t.Errorf("%s: got %s, want %s", amount, got, want)
		}
	}
}
