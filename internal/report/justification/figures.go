package justification

import (
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/report/wording"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// The kinds of step.
const (
	factStep      = payoutv1.StepKind_STEP_KIND_FACT
	parameterStep = payoutv1.StepKind_STEP_KIND_PARAMETER
	conditionStep = payoutv1.StepKind_STEP_KIND_CONDITION
	indicatorStep = payoutv1.StepKind_STEP_KIND_INDICATOR
	scorecardStep = payoutv1.StepKind_STEP_KIND_SCORECARD
	ceilingStep   = payoutv1.StepKind_STEP_KIND_CEILING
	lineStep      = payoutv1.StepKind_STEP_KIND_LINE
	ruleStep      = payoutv1.StepKind_STEP_KIND_RULE
)

// mostKeyFigures is what the first page has room for.
const mostKeyFigures = 6

// Figure is a number that the amounts of the whole company rest on.
type Figure struct{ Title, Subject, Clause, Value string }

// keyFigures picks the company's own numbers that lie nearest to the lines.
func (d *Document) keyFigures() (figures []Figure) {
	seen := map[int32]bool{}
	level := each(d.Statement.GetLines(), d.StepOf)
	for depth := 0; depth < 3 && len(level) > 0; depth++ {
		var next []int32
		for _, place := range level {
			for _, input := range d.Step(place).GetInputs() {
				if !seen[input] && !Idle(d.Step(input)) {
					seen[input], next = true, append(next, input)
				}
			}
		}
		for _, place := range next {
			if step := d.Step(place); d.key(step, depth) {
				n, _ := number(step.GetValue())
				figures = append(figures, Figure{d.Words.Title(step), d.Words.Subject(step), d.Words.Clause(step.GetClause()), d.Words.Rounded(n)})
			}
		}
		level = next
	}
	// A rule that only passes a fact on would show it twice.
	figures = each(groupBy(figures, func(f Figure) string { return f.Value }), func(same []Figure) Figure { return same[0] })
	return figures[:min(len(figures), mostKeyFigures)]
}

func (d *Document) key(step *payoutv1.Step, depth int) bool {
	n, isNumber := number(step.GetValue())
	switch kind := step.GetKind(); {
	case !isNumber || !named(step):
		return false
	case kind == factStep && wording.Source(step) == "figures":
		return true
	case (kind == ruleStep || kind == scorecardStep) && step.GetSubject() == "":
		return true
	default: // a sum of money that lines start from, rather than a rate or a count
		return depth < 2 && n.Cmp(exact.Int(1000)) >= 0 && (kind == parameterStep && depth == 0 || kind == ruleStep &&
			!slices.ContainsFunc(d.people, func(own []*payoutv1.Line) bool { return strings.Contains(step.GetSubject(), d.Words.Person(own[0])) }) &&
			!slices.ContainsFunc(d.Statement.GetLines(), func(line *payoutv1.Line) bool { return line.GetBodyName() == step.GetSubject() }))
	}
}

// Scorecard is a weighted sum of indicators.
type Scorecard struct {
	Title, Subject, Clause string
	Indicators             []Indicator
	// Weight and Sum add the indicators up; Value is what the policy makes of the sum.
	Weight, Sum, Value *exact.Number
}

// Indicator is a row of a scorecard. A number that is missing is nil.
type Indicator struct {
	Title, Clause, Note                   string
	Weight, Plan, Actual, Score, Weighted *exact.Number
	// Dropped says that it has no plan, and takes no part in the sum.
	Dropped bool
}

func optional(value *payoutv1.Value) *exact.Number {
	if n, ok := number(value); ok {
		return &n
	}
	return nil
}

func (d *Document) scorecards() (cards []Scorecard) {
	for _, place := range d.places(func(step *payoutv1.Step) bool { return step.GetKind() == scorecardStep }) {
		step := d.Step(place)
		card := Scorecard{Title: d.Words.Title(step), Subject: d.Words.Subject(step), Clause: d.Words.Clause(step.GetClause()), Value: optional(step.GetValue())}
		var weight, total exact.Number
		for _, input := range each(step.GetInputs(), d.Step) {
			if input.GetKind() != indicatorStep {
				continue
			}
			row := Indicator{
				Title: d.Words.Title(input), Clause: d.Words.Clause(input.GetClause()), Note: d.Words.Note(input), Score: optional(input.GetValue()),
				Weight: optional(wording.Detail(input, "weight")), Plan: optional(wording.Detail(input, "plan")), Actual: optional(wording.Detail(input, "actual")),
			}
			if row.Dropped = row.Weight == nil && input.GetValue() != nil; row.Weight != nil {
				weight = weight.Add(*row.Weight)
			}
			if row.Weight != nil && row.Score != nil {
				row.Weighted = new(row.Weight.Mul(*row.Score))
				total = total.Add(*row.Weighted)
			}
			card.Indicators = append(card.Indicators, row)
		}
		if card.Weight = &weight; !slices.ContainsFunc(card.Indicators, func(row Indicator) bool { return row.Weighted == nil && !row.Dropped }) {
			card.Sum = &total
		}
		cards = append(cards, card)
	}
	return cards
}
