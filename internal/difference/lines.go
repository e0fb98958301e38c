// Package difference compares two statements: two revisions, a what-if and its baseline, or a statement
// before and after a change that is only foreseen.
//
// Only amounts of one unit are compared. So a line that changes its unit is two lines: one that goes to
// zero, and one that comes from it. Start with [Lines]. parts.go does the same for a line's payees,
// VAT and vesting, and totals.go for the totals.
package difference

import (
	"github.com/tantieme/tantieme/internal/measure"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Line is one line as two statements have it. In one that lacks it, its amount is zero.
type Line struct {
	Before, After *payoutv1.Line
	Unit          measure.Unit
	// UnitTitle is nil for money.
	UnitTitle *commonv1.Text
}

type lineKey struct {
	id   string
	unit measure.Unit
}

func keyOf(s *payoutv1.Statement, line *payoutv1.Line) lineKey {
	return lineKey{id: line.GetId(), unit: measure.In(s, line)}
}

// Lines pairs up the lines of two statements, changed or not: those of the later one in its order, and
// then those that are gone.
func Lines(before, after *payoutv1.Statement) []Line {
	unmatched := map[lineKey]*payoutv1.Line{}
	for _, line := range before.GetLines() {
		unmatched[keyOf(before, line)] = line
	}

	var lines []Line
	for _, line := range after.GetLines() {
		key := keyOf(after, line)
		was := unmatched[key]
		if was == nil {
			was = absent(line, key.unit)
		}
		delete(unmatched, key)
		lines = append(lines, Line{Before: was, After: line, Unit: key.unit, UnitTitle: measure.TitleIn(after, key.unit)})
	}
	for _, line := range before.GetLines() {
		key := keyOf(before, line)
		if unmatched[key] != nil {
			gone := absent(line, key.unit)
			lines = append(lines, Line{Before: line, After: gone, Unit: key.unit, UnitTitle: measure.TitleIn(before, key.unit)})
		}
	}
	return lines
}

// absent returns a line of zero that stands for one which a statement lacks.
func absent(like *payoutv1.Line, unit measure.Unit) *payoutv1.Line {
	return &payoutv1.Line{
		Id:         like.GetId(),
		Component:  like.GetComponent(),
		Person:     like.GetPerson(),
		PersonName: like.GetPersonName(),
		Body:       like.GetBody(),
		BodyName:   like.GetBodyName(),
		Item:       like.GetItem(),
		ForTerm:    like.GetForTerm(),
		Amount:     unit.Zero(),
		Currency:   unit.Currency(),
		Unit:       unit.Counted(),
	}
}

// Changed reports whether the amount or one of its parts differs.
func (l Line) Changed() bool {
	return !measure.Equal(l.Before.GetAmount(), l.After.GetAmount()) || len(l.Parts()) > 0
}

// Amount returns the later amount less the earlier. It is empty if either is pending.
func (l Line) Amount() string { return l.Unit.Difference(l.Before.GetAmount(), l.After.GetAmount()) }

// Proto describes the change for the API, without the facts behind it.
func (l Line) Proto() *payoutv1.LineDifference {
	return &payoutv1.LineDifference{
		Line:       l.After.GetId(),
		Component:  l.After.GetComponent(),
		Person:     l.After.GetPerson(),
		Before:     l.Before.GetAmount(),
		After:      l.After.GetAmount(),
		Difference: l.Amount(),
		Currency:   l.Unit.Currency(),
		Unit:       l.Unit.Counted(),
		UnitTitle:  l.UnitTitle,
		Parts:      l.Parts(),
	}
}
