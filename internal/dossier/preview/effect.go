package preview

import (
	"cmp"
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Outcome is what becomes of a statement.
type Outcome int

// The outcomes.
const (
	// Calculated is for a statement that will have amounts, pending or not.
	Calculated Outcome = iota
	// Fails is for one that can no longer be calculated.
	Fails
	// Gone is for one whose period will no longer exist.
	Gone
	// Unforeseen is for one of which nothing can be said.
	Unforeseen
)

// Effect is what a load would do to one stored statement.
type Effect struct {
	// Period is empty if the caller may not even list the company's statements.
	Company, Period string
	Outcome         Outcome
	// Before is as it is stored. After is set if the outcome is Calculated, and Reason otherwise.
	Before, After Total
	Reason        phrase.Text
	// Totals has the same for each currency or unit that the statement has, or will have.
	Totals []*payoutv1.TotalChange
	// Stale says that the stored statement is behind the server's facts, so a part of the change is not the load's.
	Stale bool
	// Paid says that money has been paid for the period, or that the caller may not know.
	Paid bool
	// PaidLines are the paid lines whose amounts change. For an Unforeseen outcome they are not known.
	PaidLines []PaidLine

	linesChange bool
}

// Total is a statement's total in its own currency.
type Total struct {
	State    payoutv1.StatementState
	Currency string
	// Amount is empty while a line is pending.
	Amount string
}

func totalOf(s *payoutv1.Statement) Total {
	return Total{State: s.GetState(), Currency: s.GetCurrency(), Amount: s.GetTotal()}
}

// PaidLine is a line of a statement on which money has been paid or units delivered, and whose amount changes.
type PaidLine struct {
	// Line is its id.
	Line               string
	Person, PersonName string
	Component          string
	// Title is the component's.
	Title phrase.Text
	// BodyName is empty for a line that has no body, or that the stored statement lacks.
	BodyName string
	Unit     measure.Unit
	// UnitTitle is nil for money, and for a unit that the stored statement lacks.
	UnitTitle *commonv1.Text
	// Paid includes the tax withheld, as the amounts do.
	Paid string
	// Before and After are empty for a pending line, and zero where there is no such line.
	Before, After string
}

// MayChange is false for a statement that is known to keep its total and all its lines.
func (e Effect) MayChange() bool {
	return e.Outcome != Calculated || e.ChangesTotals() || e.linesChange
}

// ChangesTotals reports whether the total in some currency or unit changes.
func (e Effect) ChangesTotals() bool {
	return slices.ContainsFunc(e.Totals, func(total *payoutv1.TotalChange) bool {
		return !measure.Equal(total.GetBefore(), total.GetAfter())
	})
}

// MayTouchPaid reports whether the load changes a line that has been paid, or whether that cannot be ruled out.
func (e Effect) MayTouchPaid() bool { return len(e.PaidLines) > 0 || e.Outcome == Unforeseen && e.Paid }

// Reductions returns the effects that are known to lower a paid line, each with only such lines.
func Reductions(effects []Effect) []Effect {
	var reductions []Effect
	for _, e := range effects {
		e.PaidLines = lists.Filter(e.PaidLines, PaidLine.falls)
		if len(e.PaidLines) > 0 {
			reductions = append(reductions, e)
		}
	}
	return reductions
}

// falls reports whether the line is lowered. One that was pending is compared with what was paid.
func (l PaidLine) falls() bool {
	before, beforeErr := exact.ParseFraction(cmp.Or(l.Before, l.Paid))
	after, afterErr := exact.ParseFraction(l.After)
	return beforeErr == nil && afterErr == nil && after.Cmp(before) < 0
}

func compareEffects(a, b Effect) int {
	return cmp.Or(cmp.Compare(a.Company, b.Company), cmp.Compare(a.Period, b.Period))
}
