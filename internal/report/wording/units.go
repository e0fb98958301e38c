package wording

import (
	"cmp"

	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Unit is what an amount is in, with the title that a policy gives to a unit of its own.
type Unit struct {
	measure.Unit
	// Title is nil for money, and for a count whose title is not known.
	Title *commonv1.Text
}

// Titled is a message that has a unit's title beside its name.
type Titled interface {
	measure.Measured
	GetUnitTitle() *commonv1.Text
}

// UnitOf returns the unit of a message that names it in full, such as a Total.
func UnitOf(m Titled) Unit { return Unit{Unit: measure.Of(m), Title: m.GetUnitTitle()} }

// UnitIn returns the unit of a statement's line or component.
func UnitIn(s *payoutv1.Statement, part measure.Measured) Unit {
	unit := measure.In(s, part)
	return Unit{Unit: unit, Title: measure.TitleIn(s, unit)}
}

// UnitName names a unit for a heading or a column: a currency by its code, and a count by its title.
func (l Locale) UnitName(unit Unit) string { return cmp.Or(l.Text(unit.Title), string(unit.Unit)) }

// Quantity writes an amount with its unit, for a sentence. Money is written as Money writes it.
func (l Locale) Quantity(amount string, unit Unit) string {
	if unit.IsMoney() || amount == "" {
		return l.Money(amount, unit.Currency())
	}
	return l.Format("format.count", phrase.Args{"Amount": l.Amount(amount), "Unit": l.UnitName(unit)})
}

// CodedQuantity is Quantity for the terminal, where a currency's code follows the amount in every language.
func (l Locale) CodedQuantity(amount string, unit Unit) string {
	if unit.IsMoney() && amount != "" {
		return l.Amount(amount) + " " + unit.Currency()
	}
	return l.Quantity(amount, unit)
}
