package report

import (
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/phrase"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func words(en string) *commonv1.Text { return &commonv1.Text{En: en} }

func statement() *payoutv1.Statement {
	return &payoutv1.Statement{
		Company: "acme", CompanyName: "Acme", Period: "2023", From: "2023-01-01", To: "2023-12-31", Revision: 2,
		Policy: "rules", PolicyTitle: words("Rules"), Currency: "RUB", Total: "3500.75",
		Components: []*payoutv1.ComponentTotal{
			{Component: "fee", Title: words("Fees"), Clause: "4.1", Total: "1500.75"},
			{
				Component: "bonus", Title: words("Bonus"), Total: "2000.00",
				Decision: payoutv1.Decision_DECISION_APPROVE, ResolutionDate: "2024-06-25",
			},
			{Component: "expenses", Title: words("Expenses"), Total: "0.00"},
		},
		Lines: []*payoutv1.Line{
			{Id: "1", Component: "fee", Person: "a", PersonName: "Анна", Item: "m1", Amount: "1000.50"},
			{Id: "2", Component: "fee", Person: "a", PersonName: "Анна", Item: "m2", Amount: "500.25"},
			{
				Id: "3", Component: "fee", Person: "a", PersonName: "Анна", Item: "m3",
				Amount: "0.00", Reason: words("Barred"), ReasonClause: "2",
			},
			{
				Id: "4", Component: "bonus", Person: "a", PersonName: "Анна", Body: "c", BodyName: "Audit",
				Amount: "1200.00", Reason: words("Capped"),
			},
			{
				Id: "5", Component: "bonus", Person: "b", Body: "c", BodyName: "Audit",
				Amount: "800.00", Reason: words("Capped"),
			},
		},
		Notices: []*payoutv1.Notice{
			{Kind: payoutv1.NoticeKind_NOTICE_KIND_WARNING, Clause: "4.5", Text: words("A term is open.")},
		},
	}
}

func expect(t *testing.T, got *strings.Builder, err error, want string) {
	t.Helper()
	want = strings.TrimPrefix(want, "\n")
	if err != nil || got.String() != want {
		t.Errorf("error %v; got\n%s\nwant\n%s", err, got, want)
	}
}

func TestTable(t *testing.T) {
	var out strings.Builder
	expect(t, &out, Table(&out, []*payoutv1.Statement{statement()}, phrase.English), `
Acme
Remuneration for 2023: 1 January 2023 to 31 December 2023, revision 2
Rules (rules)

Fees (clause 4.1)
  Анна      1,500.75  3 items; 1 of them: Barred (clause 2)
  Subtotal  1,500.75

Bonus: approved on 25 June 2024
  Audit
    b         800.00
    Анна    1,200.00
  Subtotal  2,000.00  Capped

Expenses: none

By person
  b           800.00
  Анна      2,700.75

Total, RUB  3,500.75

warning (clause 4.5): A term is open.
`)
}

func TestAPendingLineLeavesItsPersonsTotalPending(t *testing.T) {
	s := statement()
	s.Lines[0].Amount = ""
	var out strings.Builder
	err := Table(&out, []*payoutv1.Statement{s}, phrase.English)
	if err != nil || !strings.Contains(out.String(), "By person\n  b           800.00\n  Анна       pending\n") {
		t.Errorf("error %v; got\n%s", err, &out)
	}
}

func TestNumbersInBothLanguages(t *testing.T) {
	for decimal, want := range map[string][2]string{
		"0.00":                    {"0.00", "0,00"},
		"999.99":                  {"999.99", "999,99"},
		"1000.00":                 {"1,000.00", "1_000,00"},
		"-123456.70":              {"-123,456.70", "-123_456,70"},
		"12345678901234567890.12": {"12,345,678,901,234,567,890.12", "12_345_678_901_234_567_890,12"},
	} {
		english := localeOf(phrase.English).Amount(decimal)
		russian := strings.ReplaceAll(localeOf(phrase.Russian).Amount(decimal), "\u00a0", "_")
		if got := [2]string{english, russian}; got != want {
			t.Errorf("%s: got %q, want %q", decimal, got, want)
		}
	}
	if got := localeOf(phrase.English).Number("2023"); got != "2023" {
		t.Errorf("a year is written %s", got)
	}
}

func TestCSVEscapesFormulas(t *testing.T) {
	s := &payoutv1.Statement{Company: "@acme", Period: "2018/19", Currency: "RUB", Lines: []*payoutv1.Line{
		{Component: "fee", Person: "-a", PersonName: `=SUM(1,"2")`, Body: "+b", Item: " =1", Amount: "-5.00"},
		{Component: "fee", Person: "a-b"},
	}}
	var out strings.Builder
	expect(t, &out, CSV(&out, []*payoutv1.Statement{s}, phrase.Russian), `
company,period,person,component,body,amount,currency,item,person_name,reason,values,unit,vat,payees
'@acme,2018/19,'-a,fee,'+b,-5.00,RUB,' =1,"'=SUM(1,""2"")",,,,,
'@acme,2018/19,a-b,fee,,,RUB,,,,,,,
`)
}

func TestWhyNotFinal(t *testing.T) {
	var out strings.Builder
	expect(t, &out, WhyNotFinal(&out, []*payoutv1.Statement{
		{Company: "a", Stale: true, Missing: []*commonv1.MissingFact{{Key: "k", Description: words("the profit")}}},
		{Company: "b", Stale: true, Failure: "division by zero"},
		{Company: "c"},
	}, phrase.English), `
a: warning: facts have changed since this revision; a recalculation is due
a: missing: the profit [k]
b: warning: this revision is out of date, and recalculating it failed: division by zero
`)
}
