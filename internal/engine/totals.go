package engine

import (
	"slices"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/policy"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// writeTotals sets the statement's totals. If a line is pending, so is the statement, which then lists
// the missing facts.
func (c *calculation) writeTotals(statement *payoutv1.Statement, lines []*line) {
	missing := missingFrom(lines)
	if missing == nil {
		statement.Total = c.sumIn(c.policy.Money, lines)
	} else {
		statement.State = payoutv1.StatementState_STATEMENT_STATE_PENDING
	}
	for _, fact := range missing {
		statement.Missing = append(statement.Missing, &commonv1.MissingFact{
			Key:         fact.Key,
			Description: fact.Description.Proto(),
		})
	}

	var units []*policy.Unit
	for _, component := range c.policy.ComponentsOf(c.period) {
		if !slices.Contains(units, component.Unit) {
			units = append(units, component.Unit)
		}
	}
	if slices.Equal(units, []*policy.Unit{c.policy.Money}) {
		return
	}
	for _, unit := range units {
		statement.Totals = append(statement.Totals, &payoutv1.Total{
			Currency:  unit.Code.Currency(),
			Unit:      unit.Code.Counted(),
			UnitTitle: titleOfCount(unit),
			Amount:    c.sumIn(unit, lines),
		})
	}
}

// sumIn returns the total of the lines that are in a unit, or nothing if one of them is pending.
func (c *calculation) sumIn(unit *policy.Unit, lines []*line) string {
	var sum exact.Number
	for _, l := range lists.Filter(lines, func(l *line) bool { return l.component.Unit == unit }) {
		amount, err := l.amount()
		if err != nil {
			return ""
		}
		sum = sum.Add(amount)
	}
	return c.scaleOf(unit).money(sum).String()
}

// missingFrom lists, once each, the facts that some lines wait for.
func missingFrom(lines []*line) (missing formula.Missing) {
	seen := map[string]bool{}
	for _, l := range lines {
		for _, fact := range formula.MissingOf(l.step.Err) {
			if !seen[fact.Key] {
				seen[fact.Key] = true
				missing = append(missing, fact)
			}
		}
	}
	return missing
}

// otherCurrency returns a unit's code if it is money, but not the policy's own.
func (c *calculation) otherCurrency(unit *policy.Unit) string {
	if unit == c.policy.Money {
		return ""
	}
	return unit.Code.Currency()
}

// titleOfCount returns the title of a unit that is not money, or nil.
func titleOfCount(unit *policy.Unit) *commonv1.Text {
	if unit.Code.IsMoney() {
		return nil
	}
	return unit.Title.Proto()
}
