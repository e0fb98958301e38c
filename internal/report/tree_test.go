package report

import (
	"strconv"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/phrase"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func number(text string) *payoutv1.Value {
	return &payoutv1.Value{Type: payoutv1.ValueType_VALUE_TYPE_NUMBER, Text: text}
}

// twoLines has a pool that the first line reaches through a share, and the second directly.
func twoLines() []*payoutv1.Step {
	third := number("0.3333333333")
	third.Exact = "1/3"
	return []*payoutv1.Step{
		{Name: "profit", Value: number("60000")},
		{
			Name: "pool", Clause: "2.3", Formula: "profit / 10", Calculation: "60000 / 10",
			Value: number("6000"), Inputs: []int32{0}, Note: words("net profit"),
		},
		{Name: "share", Subject: "a", Formula: "2000 / pool", Value: third, Inputs: []int32{1}},
		{Name: "first", Value: number("1200.00"), Inputs: []int32{2}},
		{Name: "second", Value: number("800.00"), Inputs: []int32{1, 0}},
	}
}

// tree returns what follows the heading, for lines 4 and 5 of the test statement.
func tree(s *payoutv1.Statement, steps []*payoutv1.Step, options TreeOptions, roots ...int32) (*strings.Builder, error) {
	explanation := &payoutv1.Explanation{Steps: steps}
	for i, root := range roots {
		explanation.Lines = append(explanation.Lines, &payoutv1.ExplainedLine{Line: strconv.Itoa(4 + i), Step: root})
	}
	var whole, body strings.Builder
	err := Tree(&whole, s, explanation, options)
	_, rest, _ := strings.Cut(whole.String(), "\n\n")
	body.WriteString(rest)
	return &body, err
}

func TestAStepIsWorkedOutOnce(t *testing.T) {
	got, err := tree(statement(), twoLines(), TreeOptions{}, 3, 4)
	expect(t, got, err, `
Анна · bonus · Audit: 1,200.00 RUB — Capped
first: 1200.00
└─ share · a: ≈0.3333333333
   │  2000 / pool
   └─ pool (clause 2.3): 6000  [1]
      │  profit / 10
      │  = 60,000 / 10
      │  note: net profit
      └─ profit: 60,000

b · bonus · Audit: 800.00 RUB — Capped
second: 800.00
├─ pool (clause 2.3): 6000  see [1]
└─ profit: 60,000
`)
}

func TestAStepCutOffIsShownAgainWhereThereIsRoom(t *testing.T) {
	got, err := tree(statement(), twoLines(), TreeOptions{Depth: 2}, 3, 4)
	first, second, _ := strings.Cut(got.String(), "\n\n")
	truncatedInFirst := strings.Contains(first, "6000 …\n") && !strings.Contains(first, "profit: 60,000")
	shownInSecond := strings.Contains(second, "│  └─ profit: 60,000")
	if err != nil || !truncatedInFirst || !shownInSecond {
		t.Errorf("error %v; got\n%s", err, got)
	}
}

func TestLongListsFold(t *testing.T) {
	sum := &payoutv1.Step{Name: "sum", Value: number("0")}
	var steps []*payoutv1.Step
	for i := range int32(20) {
		steps = append(steps, &payoutv1.Step{Name: "fee", Value: number("0")})
		sum.Inputs = append(sum.Inputs, i)
	}
	for unfold, want := range map[bool]int{false: 5, true: 20} {
		got, err := tree(statement(), append(steps, sum), TreeOptions{Unfold: unfold}, 20)
		folded := strings.Contains(got.String(), "and 15 more")
		if err != nil || strings.Count(got.String(), "fee: 0") != want || folded == unfold {
			t.Errorf("unfold %v: error %v; got\n%s", unfold, err, got)
		}
	}
}

func TestAMissingFactIsNamedInRussian(t *testing.T) {
	s := statement()
	s.Lines[3].Amount = ""
	s.Lines[3].Reason = nil
	s.Missing = []*commonv1.MissingFact{{Key: "k", Description: &commonv1.Text{En: "the profit", Ru: "прибыль за год"}}}
	got, err := tree(s, []*payoutv1.Step{
		{Name: "profit", Missing: []string{"k"}},
		{Name: "barred", Value: &payoutv1.Value{Type: payoutv1.ValueType_VALUE_TYPE_BOOLEAN, Text: "false"}},
		{Name: "bonus", Clause: "3", Missing: []string{"k"}, Inputs: []int32{0, 1}},
	}, TreeOptions{Language: phrase.Russian}, 2)
	expect(t, got, err, `
Анна · Bonus · Audit: нет данных
bonus (п. 3): нет данных
├─ profit: нет данных
│     не хватает: прибыль за год
└─ barred: нет
`)
}

func TestABrokenExplanationIsAnError(t *testing.T) {
	if _, err := tree(statement(), []*payoutv1.Step{{Inputs: []int32{0}}}, TreeOptions{}, 0); err == nil {
		t.Error("a step that is its own input was printed")
	}
	if _, err := tree(statement(), nil, TreeOptions{}, 0); err == nil {
		t.Error("a line with no step was printed")
	}
}

func TestEachPersonsStepsStayUnderTheirOwnLine(t *testing.T) {
	got, err := tree(statement(), []*payoutv1.Step{
		{Name: "weight", Subject: "a", Formula: "1 + 2", Value: number("3")},
		{Name: "weight", Subject: "b", Formula: "1 + 1", Value: number("2")},
		{Name: "weights", Value: number("5"), Inputs: []int32{0, 1}},
		{Name: "share", Subject: "a", Value: number("1200"), Inputs: []int32{0, 2}},
		{Name: "share", Subject: "b", Value: number("800"), Inputs: []int32{1, 2}},
	}, TreeOptions{}, 3, 4)
	expect(t, got, err, `
Анна · bonus · Audit: 1,200.00 RUB — Capped
share · a: 1200
├─ weight: 3  [1]
│     1 + 2
└─ weights: 5  [2]
   ├─ weight · a: 3  see [1]
   └─ weight · b: 2  see below

b · bonus · Audit: 800.00 RUB — Capped
share · b: 800
├─ weight: 2
│     1 + 1
└─ weights: 5  see [2]
`)
}
