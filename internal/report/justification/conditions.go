package justification

import (
	"strings"

	"github.com/tantieme/tantieme/internal/lists"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Condition is a condition that a step checked. It has a Calculation only if there is something in it
// for a reader to check.
type Condition struct {
	Title, Calculation string
	Pending            bool
}

// addConditions puts a step's conditions in its row.
func (l *layout) addConditions(row *Row, step *payoutv1.Step) {
	for _, input := range lists.Map(step.GetInputs(), l.Step) {
		if IsUnmetCondition(input) {
			row.Unmet = append(row.Unmet, l.condition(input))
		} else if input.GetKind() == conditionStep {
			row.Applied = append(row.Applied, l.condition(input))
			if row.Note == l.Words.Title(input) {
				row.Note = ""
			}
		}
	}
	l.shortenRepeatedUnmet(row)
}

// shortenRepeatedUnmet prints a list of unmet conditions in full only in the first row that has it.
// A later row refers to that one, and keeps only the conditions that have arithmetic to check.
func (l *layout) shortenRepeatedUnmet(row *Row) {
	titles := lists.Map(row.Unmet, func(c Condition) string { return c.Title })
	key := strings.Join(titles, "\n")
	firstRow, seen := l.firstUnmetRow[key]
	if !seen {
		l.firstUnmetRow[key] = row.Number
		return
	}
	withArithmetic := lists.Filter(row.Unmet, func(c Condition) bool { return c.Calculation != "" })
	if dropped := len(row.Unmet) - len(withArithmetic); dropped > 1 {
		row.Unmet = withArithmetic
		row.UnmetAsIn = firstRow
	}
}

func (l *layout) condition(step *payoutv1.Step) Condition {
	condition := Condition{
		Title:   l.Words.WithClause(l.Words.Title(step), step.GetClause()),
		Pending: step.GetValue() == nil,
	}
	comparison := l.Words.Comparison(step, l.Explanation)
	hasArithmetic := strings.ContainsAny(comparison, "×/+−")
	isInequalityThatHeld := !IsUnmetCondition(step) && strings.ContainsAny(comparison, "<>≤≥")
	if !condition.Pending && (hasArithmetic || isInequalityThatHeld) {
		condition.Calculation = comparison
	}
	return condition
}
