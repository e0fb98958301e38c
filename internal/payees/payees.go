// Package payees divides an amount of a line between its person and its other payees, and adds VAT.
// Statements and payments both use it, so that they agree to the kopeck.
package payees

import (
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/parse"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Parts is an amount as its recipients get it, before tax.
type Parts struct {
	Person exact.Number
	// Payees has a part for each payee, in their order.
	Payees []exact.Number
	// VAT is all that is added on top.
	VAT exact.Number
}

// Weights returns what the person and then each payee gets of a line's amount, before rounding. The person's
// is negative if the payees' exceed the amount.
func Weights(amount exact.Number, payees []*payoutv1.PayeeTerms) []exact.Number {
	weights := []exact.Number{amount}
	for _, payee := range payees {
		part := amount.Mul(parse.StoredNumber(payee.GetShare())).Add(parse.StoredNumber(payee.GetAmount()))
		weights[0] = weights[0].Sub(part)
		weights = append(weights, part)
	}
	return weights
}

// Split divides a line's amount among its recipients. The parts add up to it, and where rounding favours one
// of two equal ones, it is the person's.
func Split(amount exact.Number, unit measure.Unit, payees []*payoutv1.PayeeTerms, vat *payoutv1.VatTerms) Parts {
	amounts := exact.Allocate(amount, Weights(amount, payees), unit.Decimals())
	parts := Parts{Person: amounts[0], Payees: amounts[1:]}

	personsIncome := amount
	for i, payee := range payees {
		if payee.GetOwnIncome() {
			personsIncome = personsIncome.Sub(parts.Payees[i])
			parts.VAT = parts.VAT.Add(VAT(parts.Payees[i], unit, payee.GetVat()))
		}
	}
	parts.VAT = parts.VAT.Add(VAT(personsIncome, unit, vat))
	return parts
}

// VAT returns the VAT on an amount. Nil terms give none.
func VAT(amount exact.Number, unit measure.Unit, terms *payoutv1.VatTerms) exact.Number {
	return amount.Mul(parse.StoredNumber(terms.GetRate())).Round(unit.Decimals())
}
