package policy_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/policy"
)

const valid = `id: valid
currency: RUB
periods:
  year: {every: year}
figures:
  profit: {}
parameters:
  fee: {value: 1_000}
rules:
  seen:
    per: person
    formula: size(attended(person, board))
  rate:
    scale:
      of: actual("profit")
      bands:
        - {up_to: 0, value: 0}
        - {over: 0, under: 100, value: 1%}
        - {from: 100, value: 2%}
  kpi:
    scorecard:
      indicators:
        a: {weight: 40%, actual: 1, plan: 1, score: actual / plan}
        b: {weight: 60%, actual: 1, plan: 1, score: 1}
components:
  pay:
    for: {person: members(board)}
    unless:
      - when: has_status(person, "ceo")
    amount: >-
      fee * seen
      * rate * kpi
    ceilings:
      - amount: 10 * fee
`

// validWith returns the valid policy with one piece of its text replaced.
func validWith(old, replacement string) string { return strings.Replace(valid, old, replacement, 1) }

func faultsOf(source string) policy.Faults {
	_, err := policy.Parse("p.yaml", []byte(source))
	faults, _ := errors.AsType[policy.Faults](err)
	return faults
}

func TestOneMistakeGivesOneFaultAtItsPlace(t *testing.T) {
	if faults := faultsOf(valid); faults != nil {
		t.Fatal(faults)
	}
	for _, c := range []struct{ old, new, want string }{
		{"    amount: >-", "    ammount: >-", `30:5: pay has no key "ammount"; did you mean "amount"?`},
		{"* rate * kpi", "* rates * kpi", `32:9: there is no "rates" here; did you mean "rate"?`},
		{"fee * seen", "fee * board", "31:11: * works on numbers, but board is a body"},
		{
			"10 * fee",
			"10 * seen",
			`34:22: seen is worked out for each person, and there is no person here; add "per: person"`,
		},
		{`"ceo"`, `"seo"`, `29:34: there is no status "seo"; did you mean "ceo"?`},
		{
			`actual("profit")`,
			`actual("profits")`,
			`15:18: there is no declared figure "profits"; did you mean "profit"?`,
		},
		{`has_status(person, "ceo")`, "seen", "29:15: the formula must be a yes-or-no value, but seen is a number"},
		{"size(attended(person, board))", "seen + 1", "10:3: seen depends on itself: seen → seen"},
		{
			"size(attended(person, board))",
			`total("pay")`,
			`10:3: seen depends on itself: seen → total("pay") → accrued("pay") → seen`,
		},
		{"10 * fee", `total("pay")`, "accrued(...) gives a component's amounts before its ceilings"},
		{"weight: 60%", "weight: 55%", "22:7: the weights add up to 95%, not 100%"},
		{"weight: 60%", "weight: fee / 2000", "22:7: the weights add up to 90%, not 100%"},
		{"from: 100", "from: 101", "19:11: the scale has a gap between 100 and 101"},
		{"from: 100", "over: 100", "19:11: the scale has a gap: no band takes 100 itself"},
		{"under: 100", "up_to: 100", "19:11: this band (100 <= x) overlaps the one on line 18"},
		{"{up_to: 0,", "{from: -5, up_to: 0,", "17:11: the scale has a gap: no band takes the numbers below -5"},
		{"when: has_status", "when: ! has_status", "29:15: YAML drops a leading !"},
		{"when: has_status", "when: !has_status", "29:15: YAML drops a leading !"},
		{"amount: 10 * fee", "amount: fee > 0 ? 1 : 2", `34:7: a text or a formula with ": " in it goes in quotes`},
		{"1_000}", "1 000}", `8:16: "1 000" is not a number`},
		{"1_000}", "1,5}", `8:18: fee has no key "5"; inside { }, a value with a comma goes in quotes`},
		{"{value: 1_000}", "{value: 1_000, type: numbr}", `8:29: there is no type "numbr"; did you mean "number"?`},
		{"  rate:", "  seen: {formula: 1}\n  rate:", `13:3: "seen" is here twice; the first is on line 10`},
		{"{person: members(board)}", "{who: members(board)}", `27:10: "for" must say who is paid`},
		{
			"{person: members(board)}",
			"{person: committees}",
			"27:19: person must be a person or a list of them, but this is a list of body",
		},
		{"per: person", "per: [person, year]", "11:19: there is no kind of record \"year\""},
		{"10 * fee", "size(attended(person, board))", `34:31: there is no "person" here; add "per: person"`},
		{"10 * fee", "profit", `34:17: there is no "profit" here; a figure is read as actual("profit")`},
		{`"ceo"`, "ceo", `29:34: there is no "ceo" here; a role, a status or a mode goes in quotes`},
		{
			"{every: year}",
			"{list: {a: 2023-03-01..2024-03-01, b: 2024-03-01..2025-03-01}}",
			"4:44: a and b share a day",
		},
		{"    ceilings:", "   ceilings:", "33:4: this line's indentation matches no line above it"},
		{"currency: RUB\n", "currency: RUB\nround_to: 0.001\n", "3:11: the step is a multiple of 0.01"},
		{"currency: RUB\n", "", `1:1: the policy needs "currency"`},
		{"every: year", "every: yaer", `4:17: there is no length of period "yaer"; did you mean "year"?`},
		{"    per: person", "\tper: person", "11:1: indent with spaces, not tabs"},
		{"      - amount: 10 * fee", "      - {amount: 1, per: body}", "34:26: the lines of pay have no body"},
	} {
		faults := faultsOf(validWith(c.old, c.new))
		// A faulty variable of a rule is a fault again where the rule is used.
		tooMany := len(faults) > 1 && !strings.Contains(c.new, "[person, year]")
		if len(faults) == 0 || !strings.Contains(faults[0].String(), c.want) || tooMany {
			t.Errorf("%s\n got %v\nwant %s", c.new, faults, c.want)
		}
	}
}

func TestAllFaultsComeAtOnceInTheFilesOrder(t *testing.T) {
	mistakes := strings.NewReplacer("10 * fee", "10 * fees", "60%", "1%", "RUB", "rub", "\n", "\r\n")
	var lines []int
	for _, f := range faultsOf(mistakes.Replace(valid)) {
		lines = append(lines, f.Line)
	}
	if fmt.Sprint(lines) != "[2 22 34]" {
		t.Errorf("faults on lines %v", lines)
	}
}

func TestARuleMayReferToItselfInAnotherPeriod(t *testing.T) {
	const again = "  again:\n    formula: period.year < 2020 || during(add_years(period, -1), again)\n"
	faults := faultsOf(validWith("  rate:\n", again+"  rate:\n"))
	if len(faults) != 1 || !strings.Contains(faults[0].Message.En, `unless it has a "type"`) {
		t.Errorf("without a type: %v", faults)
	}
	faults = faultsOf(validWith("  rate:\n", again+"    type: boolean\n  rate:\n"))
	if faults != nil {
		t.Errorf("with one: %v", faults)
	}
}

func TestFilesPastTheLimitsAreRefused(t *testing.T) {
	bomb := "a0: &a0 [x, x, x, x, x, x, x, x]\n"
	for i := range 20 {
		bomb += fmt.Sprintf("a%d: &a%[1]d [%s]\n", i+1, strings.Repeat(fmt.Sprintf("*a%d, ", i), 8))
	}
	chain := ""
	for i := range 300 {
		chain += fmt.Sprintf("  r%d: {formula: r%d}\n", i, i+1)
	}
	chain += "  r300: {formula: 1}\n"
	for _, c := range []struct{ source, want string }{
		{"", "the file is empty"},
		{"- a\n", "the policy must be a set of keys"},
		{"id: \xff\n", "not in UTF-8"},
		{valid + "---\n" + valid, "a file holds one policy"},
		{valid + strings.Repeat("#", policy.MaxSize), "larger than 512 KiB"},
		{bomb, "counting those that aliases repeat"},
		{"a: &a [*a]", "counting those that aliases repeat"},
		{validWith("rules:\n", "rules:\n"+chain), "more than 200 rules wait for one another"},
	} {
		if faults := faultsOf(c.source); !strings.Contains(faults.Error(), c.want) {
			t.Errorf("got %.300v\nwant %s", faults, c.want)
		}
	}
}

// Any text is either a policy or has faults that point into it.
func FuzzParse(f *testing.F) {
	f.Add(valid)
	for _, id := range []string{"us-cash-retainer", "german-supervisory-board"} {
		p, _ := policy.Shipped(id)
		f.Add(string(p.Source))
	}
	f.Fuzz(func(t *testing.T, source string) {
		p, err := policy.Parse("p.yaml", []byte(source))
		faults, _ := errors.AsType[policy.Faults](err)
		if (p == nil) == (len(faults) == 0) {
			t.Fatalf("policy %v, error %v", p, err)
		}
		for _, fault := range faults {
			if fault.Line < 1 || fault.Column < 1 || fault.Message.En == "" {
				t.Fatal(fault)
			}
		}
	})
}
