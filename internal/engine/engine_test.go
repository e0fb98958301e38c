package engine_test

import (
	"cmp"
	"slices"
	"strings"
	"testing"

	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/policy"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// parse makes a policy of some components and further text, which comes after its rules. In the
// components, ALL is short for a line for each member of the board. The figure x is never recorded, and
// the rule n is 1 for ann, 2 for bob and x for cat.
func parse(t testing.TB, components, rest string) *policy.Policy {
	t.Helper()
	p, err := policy.Parse("p.yaml", []byte(`id: p
currency: RUB
periods: {year: {every: year}}
figures: {x: {}}
parameters:
  switch: {clause: "9", value: false, reading: One way or the other.}
  dated: {values: {2020-01-01: 1, 2023-07-01: 2, 2024-01-01: 3}}
  unset: {type: number}
components:
  `+strings.ReplaceAll(components, "ALL", "for: {person: members(board)}")+`
rules:
  x: {formula: actual("x")}
  n: {per: person, formula: 'or_else({"ann": 1, "bob": 2}[person.id], x)'}
`+rest))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// lines writes a statement as "id=amount id=amount", with ? for the amount of a pending line.
func lines(s *payoutv1.Statement) string {
	var parts []string
	for _, line := range s.GetLines() {
		parts = append(parts, line.GetId()+"="+cmp.Or(line.GetAmount(), "?"))
	}
	return strings.Join(parts, " ")
}

func TestOnlyAmountsThatDependOnAMissingFactArePending(t *testing.T) {
	for component, want := range map[string]string{
		"a: {ALL, amount: n}": "a/ann=1.00 a/bob=2.00 a/cat=?",
		"a: {ALL, amount: x, unless: [{when: x > 0}, {when: n == 1}]}":              "a/ann=0.00 a/bob=? a/cat=?",
		"a: {ALL, amount: n - 1, unless: [{when: x > 0}]}":                          "a/ann=0.00 a/bob=? a/cat=?",
		"a: {ALL, amount: n - 1, ceilings: [{amount: 100}]}":                        "a/ann=0.00 a/bob=? a/cat=?",
		"a: {ALL, amount: n, ceilings: [{amount: 1.5, per: person}]}":               "a/ann=1.00 a/bob=1.50 a/cat=?",
		"a: {ALL, amount: n, ceilings: [{amount: x}, {amount: -5}]}":                "a/ann=0.00 a/bob=0.00 a/cat=0.00",
		"a: {ALL, amount: 1, ceilings: [{amount: 9, when: x > 0}]}":                 "a/ann=? a/bob=? a/cat=?",
		"a: {ALL, amount: n, ceilings: [{amount: 2.5, cut: in_order}]}":             "a/ann=1.00 a/bob=1.50 a/cat=0.00",
		"a: {ALL, amount: n, ceilings: [{amount: 9, cut: in_order}]}":               "a/ann=1.00 a/bob=2.00 a/cat=?",
		"a: {ALL, share: {total: 100, by: n - 1}}":                                  "a/ann=0.00 a/bob=? a/cat=?",
		"a: {ALL, share: {total: 0, by: n}}":                                        "a/ann=0.00 a/bob=0.00 a/cat=0.00",
		"a: {ALL, share: {total: x, by: 0}}":                                        "a/ann=0.00 a/bob=0.00 a/cat=0.00",
		"a: {ALL, amount: size(members(committee(\"adit\")))}":                      "a/ann=? a/bob=? a/cat=?",
		"a: {ALL, amount: size(members(committee(\"board\")))}":                     "a/ann=3.00 a/bob=3.00 a/cat=3.00",
		"a: {ALL, amount: size(periods(\"year\"))}":                                 "a/ann=1.00 a/bob=1.00 a/cat=1.00",
		"a: {ALL, amount: unset}":                                                   "a/ann=? a/bob=? a/cat=?",
		"a: {for: {person: 'members(board).filter(p, n(p) > 1)'}, amount: 1}":       "a=?",
		"a: {for: {person: members(board) + members(board)}, amount: 0.005}":        "a/ann=0.01 a/bob=0.01 a/cat=0.01",
		"a: {ALL, share: {total: 1, by: 1}}":                                        "a/ann=0.34 a/bob=0.33 a/cat=0.33",
		"a: {ALL, amount: 5, ceilings: [{amount: 1.009}, {amount: 7}]}":             "a/ann=0.34 a/bob=0.33 a/cat=0.33",
		"a: {for: {person: first(members(board)), q: quarters(period)}, amount: 1}": "a/ann//2023-01-01..2023-03-31=1.00",

		"a: {ALL, amount: n}\n  b: {ALL, amount: 'total(\"a\", person) * 2'}": "a/ann=1.00 a/bob=2.00 a/cat=? " +
			"b/ann=2.00 b/bob=4.00 b/cat=?",
	} {
		result, err := newCompany("cat", "ann", "bob").calculate(parse(t, component, ""))
		if err != nil {
			t.Fatal(component, err)
		}
		s := result.Statement
		if got := lines(s); !strings.HasPrefix(got, want) {
			t.Errorf("%s\n got %s\nwant %s", component, got, want)
		}
		pending := strings.Contains(want, "?")
		if pending != (s.GetTotal() == "") || pending != (len(s.GetMissing()) == 1) {
			t.Errorf("%s: total %q, missing %v", component, s.GetTotal(), s.GetMissing())
		}
	}
}

func TestResolutions(t *testing.T) {
	const (
		approve = payoutv1.Decision_DECISION_APPROVE
		refuse  = payoutv1.Decision_DECISION_REFUSE
	)
	p := parse(t, "a: {ALL, amount: 10 * n}\n  b: {ALL, amount: 1, resolution: none}", "")
	row := func(date, component string, decision payoutv1.Decision, amount string) *payoutv1.Resolution {
		return &payoutv1.Resolution{Period: "2023", Date: date, Component: component, Decision: decision, Amount: amount}
	}
	type rows = []*payoutv1.Resolution
	for _, c := range []struct {
		rows rows
		want string
	}{
		{rows{row("2024-06-01", "", refuse, "")}, "a/ann=0.00 a/bob=0.00 b/ann=1.00 b/bob=1.00"},
		{rows{row("2024-06-01", "b", refuse, "")}, "a/ann=10.00 a/bob=20.00 b/ann=0.00 b/bob=0.00"},
		{rows{row("2024-06-01", "a", approve, "999")}, "a/ann=10.00 a/bob=20.00"},
		{rows{row("2024-09-01", "", refuse, ""), row("2024-06-01", "a", approve, "10")}, "a/ann=3.33 a/bob=6.67"},
		{rows{row("2024-09-01", "a", approve, "3"), row("2024-06-01", "a", refuse, "")}, "a/ann=1.00 a/bob=2.00"},
	} {
		source := newCompany("ann", "bob")
		source.own.Resolutions = c.rows
		result, err := source.calculate(p)
		if err != nil {
			t.Fatal(err)
		}
		if got := lines(result.Statement); !strings.HasPrefix(got, c.want) {
			t.Errorf("%v\n got %s\nwant %s", c.rows, got, c.want)
		}
	}
}

func TestACompanysOwnParameterWinsFromItsDay(t *testing.T) {
	p := parse(t, "a: {ALL, amount: '100 * during(2023-01-15, dated) + dated'}", "")
	for from, want := range map[string]string{"2024-01-01": "102.00", "2023-03-01": "107.00", "": "707.00"} {
		source := newCompany("ann")
		source.own.Parameters = []*payoutv1.Parameter{{Name: "dated", From: from, Value: "7"}}
		result, err := source.calculate(p)
		if err != nil || result.Statement.GetTotal() != want {
			t.Errorf("from %q: %v, %v; want %s", from, result, err, want)
		}
	}
}

func TestASwitchIsMentionedOnlyWhereItDecides(t *testing.T) {
	for amount, want := range map[string]int{"choose(switch, 1, n)": 0, "choose(switch, 2, n)": 1} {
		result, err := newCompany("ann").calculate(parse(t, "a: {ALL, amount: '"+amount+"'}", ""))
		if err != nil {
			t.Fatal(err)
		}
		notices := result.Statement.GetNotices()
		if len(notices) != want || want == 1 && notices[0].GetKind() != payoutv1.NoticeKind_NOTICE_KIND_READING {
			t.Errorf("%s: %v", amount, notices)
		}
	}
}

func TestARuleWithNoValueIsNamed(t *testing.T) {
	for rule, want := range map[string]string{
		"formula: 1 / (n - 1)":                      `rule "r" (clause 4.2) for ann: division by zero: n - 1 is 0`,
		"formula: 0 - n":                            `rule "a" for ann: r is -1; pay cannot be negative`,
		"formula: 'during(period, r)'":              "r depends on itself for 2023",
		`formula: 'during(year(2023), total("a"))'`: "a depends on itself for 2023",
		`formula: 'during(period.to, total("a"))'`:  "2023-12-31 is not a period of a",
		`formula: parent_total("a")`:                "acme has no parent",
	} {
		p := parse(t, "a: {ALL, amount: r}", `  r: {per: person, clause: "4.2", `+rule+"}")
		_, err := newCompany("ann").calculate(p)
		ruleFailed := fault.Status(err).Code() == codes.FailedPrecondition && fault.ReasonOf(err) == fault.RuleFailed
		if !ruleFailed || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\n got %v\nwant %s", rule, err, want)
		}
	}
}

// overBudget has rules that would each take too much time or memory in a different way.
var overBudget = map[string]string{
	"endless recursion": "r: {formula: 'during(add_days(period, 1), r)'}",
	"branching recursion": "r: {formula: 'f(1)'}\n" +
		"  f: {per: {k: number}, formula: 'k > 1_000_000_000 ? 1 : during(period, f(2 * k) + f(2 * k + 1))'}",
	"squaring": "r: {formula: 'f(40)'}\n" +
		"  f: {per: {k: number}, formula: 'k == 0 ? 7 / 3 : during(period, f(k - 1) * f(k - 1))'}",
	"doubling a list": "r: {formula: 'size(f(40))'}\n" +
		"  f: {per: {k: number}, type: list of number, formula: 'k == 0 ? [1] : during(period, f(k - 1) + f(k - 1))'}",
	"nested loops":   "r: {formula: 'days(period).sum(a, days(period).sum(b, days(period).sum(c, 1)))'}",
	"many questions": `r: {formula: 'range(1900, 9999).sum(y, or_else(actual("x", y), 0))'}`,
	"many missing facts": "r: {formula: 'range(1, 90000).sum(d, " +
		`{"a": 1}[first(members(board)).id] + during(add_days(period.to, d), x))'}`,
	"large rule arguments": "r: {formula: '[range(1, 90000)].sum(l, l.sum(i, f(l)))'}\n" +
		"  f: {per: {l: list of number}, formula: '1'}",
	"many windows of facts": "r: {formula: 'range(1, 99000).sum(d, size(members(board, add_days(period.to, d))))'}",
}

func TestAPolicyOverBudgetIsRefused(t *testing.T) {
	for name, rules := range overBudget {
		_, err := newCompany("ann").calculate(parse(t, "a: {ALL, amount: r}", "  "+rules))
		if fault.ReasonOf(err) != engine.OverBudget {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func BenchmarkRefusal(b *testing.B) {
	for name, rules := range overBudget {
		p := parse(b, "a: {ALL, amount: r}", "  "+rules)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := newCompany("ann").calculate(p); fault.ReasonOf(err) != engine.OverBudget {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestALineIsExplainedDownToItsFacts(t *testing.T) {
	p := parse(t, `a: {ALL, clause: "3", amount: 10 * n / 3, ceilings: [{clause: "4", amount: 2 * dated}]}`, "")
	result, err := newCompany("ann", "bob").calculate(p)
	if err != nil {
		t.Fatal(err)
	}
	steps := result.Explanation.GetSteps()
	var seen []string
	var walk func(int32)
	walk = func(i int32) {
		s := steps[i]
		fields := []string{s.GetName(), s.GetClause(), s.GetFormula(), s.GetCalculation(), s.GetValue().GetText()}
		seen = append(seen, strings.Join(fields, "|"))
		for _, input := range s.GetInputs() {
			if input >= i {
				t.Fatalf("step %d uses the later %d", i, input)
			}
			walk(input)
		}
	}
	walk(result.Explanation.GetLines()[1].GetStep())
	for _, want := range []string{
		"a|3|ceiling * amount / sum_of_amounts|4.00 * 6.67 / 10.00|2.67",
		"a.ceilings[1]|4|2 * dated|2 * 2|4.00",
		"dated/2023-07-01||||2",
		"a|3|10 * n / 3|10 * 2 / 3|6.67",
		"members/acme/board/2023-01-01..2023-12-31||||2",
	} {
		if !slices.Contains(seen, want) {
			t.Errorf("no step %s in\n%s", want, strings.Join(seen, "\n"))
		}
	}
	if bob := result.Statement.GetLines()[1]; bob.GetReasonClause() != "4" {
		t.Errorf("reason of %v", bob)
	}
}

func TestEveryAmountIsAMultipleOfTheRoundingUnit(t *testing.T) {
	for component, want := range map[string]string{
		"a: {ALL, amount: 1.025}":                         "a/ann=1.05 a/bob=1.05 a/cat=1.05",
		"a: {ALL, share: {total: 0.98, by: 1}}":           "a/ann=0.35 a/bob=0.35 a/cat=0.30",
		"a: {ALL, amount: 5, ceilings: [{amount: 0.99}]}": "a/ann=0.35 a/bob=0.30 a/cat=0.30",
	} {
		result, err := newCompany("cat", "ann", "bob").calculate(parse(t, component, "round_to: 0.05\n"))
		if err != nil {
			t.Fatal(component, err)
		}
		if got := lines(result.Statement); got != want {
			t.Errorf("%s\n got %s\nwant %s", component, got, want)
		}
	}
}
