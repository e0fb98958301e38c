// Package measure says what an amount is counted in, and how it is written.
//
// An amount is money or a count of something that a policy declares, such as shares. Amounts of different
// units are never added, so every sum is kept by [Unit].
package measure

import (
	"cmp"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Unit is a currency's ISO 4217 code, in capitals, or the name of a policy's own unit, in small letters.
// The API has a field for each of the two, so that no client takes a count for money.
type Unit string

// Measured is a message that has those two fields.
type Measured interface {
	GetCurrency() string
	GetUnit() string
}

// Of returns a message's unit. It is empty if the message names none.
func Of(m Measured) Unit { return Unit(cmp.Or(m.GetUnit(), m.GetCurrency())) }

// In returns the unit of a statement's line or component, which names it only if it is not the
// statement's currency.
func In(s *payoutv1.Statement, part Measured) Unit { return cmp.Or(Of(part), Unit(s.GetCurrency())) }

// IsMoney reports whether the unit is a currency.
func (u Unit) IsMoney() bool { return u != "" && u[0] >= 'A' && u[0] <= 'Z' }

// Currency is the value of the API's field "currency": empty for a count.
func (u Unit) Currency() string {
	if u.IsMoney() {
		return string(u)
	}
	return ""
}

// Counted is the value of the API's field "unit": empty for money.
func (u Unit) Counted() string {
	if u.IsMoney() {
		return ""
	}
	return string(u)
}

// Step returns a currency's smallest amount, such as 0.01. For a count it is 1.
func (u Unit) Step() exact.Number { return exact.Pow10(-u.Decimals()) }

// Format writes an amount with the unit's decimals. An amount that has more, such as a fraction of a
// share, is written in full, so that nothing is lost in storing it.
func (u Unit) Format(amount exact.Number) string {
	places, ends := amount.Places()
	if !ends {
		places = MostDecimals
	}
	return amount.Fixed(max(places, u.Decimals()))
}
