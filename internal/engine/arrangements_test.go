package engine_test

import (
	"strings"
	"testing"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func TestPayeesAndVATAreOnTheLineAndInItsTerms(t *testing.T) {
	result := calculated(t, `a:
    ALL
    resolution: none
    amount: 1000
    vat: 19%
    payees:
      - {name: '"Charity"', share: 1 / 3, tax: person}
      - {name: '"Employer"', share: 50%, tax: none, vat: 20%}
      - {name: 'x > 0 ? "a" : "b"', share: 0, tax: none}`, "")

	line := result.Statement.GetLines()[0]
	var parts []string
	for _, part := range line.GetPayees() {
		parts = append(parts, part.GetName()+"="+part.GetAmount())
	}
	// The VAT is 19% of the 500 that is Ann's own income, and 20% of the employer's 500.
	if got := strings.Join(parts, " "); got != "Charity=333.33 Employer=500.00" || line.GetVat() != "195.00" {
		t.Errorf("the payees get %s, and the VAT is %s", got, line.GetVat())
	}
	terms := result.Payment.Terms["a/ann"]
	if len(terms.GetPayees()) != 2 || terms.GetPayees()[0].GetShare() != "1/3" || terms.GetVat().GetRate() != "0.19" {
		t.Errorf("the terms are %v", terms)
	}
}

func TestAPayeesAmountReadsTheFinalLineAndIsAtMostThat(t *testing.T) {
	for amount, want := range map[string]string{
		"30":                "30.00",
		"line_amount - 500": "400.00",
		"line_amount / 7":   "128.57",
		"950":               "900.00",
	} {
		result := calculated(t, `a: {ALL, resolution: none, amount: 1000, ceilings: [{amount: 900}],
      payees: [{name: '"A"', amount: `+amount+`, tax: none}]}`, "")
		part, terms := result.Statement.GetLines()[0].GetPayees()[0], result.Payment.Terms["a/ann"].GetPayees()[0]
		if part.GetAmount() != want || terms.GetAmount() != want || terms.GetShare() != "" {
			t.Errorf("%s: the part is %v and the terms are %v, want %s", amount, part, terms, want)
		}
	}
}

func TestAFactThatOnlyAnArrangementLacksHoldsUpThePaymentAlone(t *testing.T) {
	for _, key := range []string{"vat: x", `payees: [{name: '"E"', share: x, tax: none}]`} {
		result := calculated(t, "a: {ALL, resolution: none, amount: 5, "+key+"}", "")
		if result.Statement.GetTotal() != "5.00" || !hasNotice(result.Statement, "cannot be paid until") {
			t.Errorf("%s: the statement is %v", key, result.Statement)
		}
		if len(result.Payment.Terms) != 0 || len(result.Payment.Awaited) != 1 {
			t.Errorf("%s: the payment is %v", key, result.Payment)
		}
	}
}

func TestAnImpossibleArrangementFails(t *testing.T) {
	for key, want := range map[string]string{
		`payees: [{name: '"A"', amount: -1, tax: none}]`:                                      "cannot be negative",
		`payees: [{name: '"A"', amount: 3, tax: none}, {name: '"B"', share: 50%, tax: none}]`: "5.5, which is more than the line",
		"vat: 19": "from 0 to 100%, not 19",
		`payees: [{name: '" "', share: 1, tax: none}]`:                                         "name is empty",
		`payees: [{name: '"A"', share: 60%, tax: none}, {name: '"B"', share: 50%, tax: none}]`: "add up to 1.1",
	} {
		_, err := newCompany("ann").calculate(parse(t, "a: {ALL, amount: 5, "+key+"}", ""))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", key, err, want)
		}
	}
}

func TestASecondCurrencyIsConvertedOnTheDayThatThePolicyNames(t *testing.T) {
	for key, want := range map[string]struct{ date, notice string }{
		"":                     {"", "of the day of payment"},
		", rate_on: period.to": {"2023-12-31", "of 2023-12-31"},
	} {
		result := calculated(t, "a: {ALL, resolution: none, unit: USD, amount: 5"+key+"}", someUnits)
		terms := result.Payment.Terms["a/ann"].GetConversion()
		if terms.GetDate() != want.date || terms.GetCurrency() != "RUB" || terms.GetMaxAgeDays() != 7 {
			t.Errorf("%q: the conversion is %v", key, terms)
		}
		if !hasNotice(result.Statement, want.notice) {
			t.Errorf("%q: the notices are %v", key, result.Statement.GetNotices())
		}
	}
}

func TestTravelToAMeetingIsTaxedOnlyWhereThePolicyRulesTheExemptionOut(t *testing.T) {
	for key, want := range map[string]string{
		"reimbursement: true":                        "",
		`tax_exempt: expense.purpose == "trip"`:      "",
		"tax_exempt: false":                          "ru_ndfl",
		`tax_exempt: {only: expense.kind == "rail"}`: "ru_ndfl",
		`tax_exempt: {only: expense.kind == "air"}`:  "",
	} {
		c := newCompany("ann")
		c.own.Expenses = []*payoutv1.Expense{{
			Id: "e", Person: "ann", Date: "2023-02-01", Submitted: "2023-02-01", Amount: "100",
			Purpose: payoutv1.ExpensePurpose_EXPENSE_PURPOSE_MEETING, Kind: payoutv1.ExpenseKind_EXPENSE_KIND_AIR,
		}}
		component := "a: {for: {expense: expenses, person: expense.person}, resolution: none, amount: 1, " + key + "}"
		result, err := c.calculate(parse(t, component, "payment: {tax_table: ru_ndfl}"))
		if err != nil {
			t.Fatal(err)
		}
		terms := result.Payment.Terms["a/ann//e"]
		if terms == nil || terms.GetTaxTable() != want {
			t.Errorf("%s: the terms are %v, want the tax table %q", key, terms, want)
		}
	}
}
