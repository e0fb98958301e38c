package justification

import (
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/report/wording"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// sum adds up amounts of one unit. The sum is empty if one of them is pending.
func sum(unit measure.Unit, amounts []string) string {
	total, _ := unit.Sum(amounts...) // New has checked the lines' amounts
	return total
}

// sumLines adds up lines of one unit.
func sumLines(unit measure.Unit, lines []*payoutv1.Line) string {
	return sum(unit, lists.Map(lines, (*payoutv1.Line).GetAmount))
}

// UnitOf returns the unit of one of the statement's lines or components.
func (d *Document) UnitOf(part measure.Measured) wording.Unit {
	return wording.UnitIn(d.Statement, part)
}

// linesIn returns those of some lines that are in a unit.
func (d *Document) linesIn(unit measure.Unit, lines []*payoutv1.Line) []*payoutv1.Line {
	return lists.Filter(lines, func(line *payoutv1.Line) bool { return measure.In(d.Statement, line) == unit })
}

// plainAmount writes an amount where no heading names its unit. It needs none if the statement has only
// its own currency.
func (d *Document) plainAmount(amount string, unit wording.Unit) string {
	if len(d.Statement.GetTotals()) == 0 {
		return d.Words.Amount(amount)
	}
	return d.Words.Quantity(amount, unit)
}

// LinesOf returns the lines that belong to a component.
func LinesOf(component string, lines []*payoutv1.Line) []*payoutv1.Line {
	return lists.Filter(lines, func(line *payoutv1.Line) bool { return line.GetComponent() == component })
}

// HasUnknownRecipients reports whether a component's recipients wait for a missing fact. Anyone might
// turn out to be among them, so no person's total is known.
func HasUnknownRecipients(lines []*payoutv1.Line) bool {
	return slices.ContainsFunc(lines, func(line *payoutv1.Line) bool { return line.GetPerson() == "" })
}

func hasReason(line *payoutv1.Line) bool { return line.GetReason() != nil }

func isUnpaid(line *payoutv1.Line) bool { return measure.IsZero(line.GetAmount()) }

func isReduced(line *payoutv1.Line) bool { return hasReason(line) && !isUnpaid(line) }
