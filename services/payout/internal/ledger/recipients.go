package ledger

import (
	"slices"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/payees"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Each recipient of a line should end up with their part of the whole of it, by its present terms. So what is unpaid
// goes to those who have had less, and what is overpaid comes from those who have had more. No more moves than the
// line's own sums allow, and a difference that this leaves between the recipients is warned of by misdirected.go.

// recipient is somebody who has a part of a line, or has some of its money.
type recipient struct {
	// payee is nil for the person. A former payee's has only their key and name.
	payee *payoutv1.PayeeTerms
	// weight is their part of the award, before rounding.
	weight exact.Number
	// had is what they have been paid, before tax, and money is as much of it as line.taxed keeps.
	had   exact.Number
	money []taxedIncome
}

// recipients has a line's person, then its payees, and then any former payees who still have its money.
type recipients struct {
	list []recipient
	unit measure.Unit
}

// recipients finds who has had how much of what has been paid on a line. For an estate, the part that the person
// gave away of their own income counts as theirs.
func (ln *line) recipients(paid exact.Number, estate bool) recipients {
	present := lists.Filter(ln.terms.GetPayees(), func(p *payoutv1.PayeeTerms) bool { return p.GetOwnIncome() || !estate })
	list := make([]recipient, 1+len(present))
	for i, weight := range payees.Weights(ln.awarded, present) {
		list[i].weight = weight
		if i > 0 {
			list[i].payee = present[i-1]
		}
	}

	list[0].had = atLeastZero(paid.Sub(totalIncome(ln.taxed)))
	for _, money := range ln.taxed {
		route := money.payment.GetRemittance()
		i := 0
		if route.GetPayee() != "" && (route.GetOwnIncome() || !estate) {
			i = ln.indexOfPayee(list, route)
		}
		if i < 0 {
			i = len(list)
			list = append(list, recipient{payee: &payoutv1.PayeeTerms{Key: route.GetPayeeKey()}})
		}
		if i > len(present) { // a former payee goes by the last name under which they were paid
			list[i].payee.Name = route.GetPayee()
		}
		list[i].had = list[i].had.Add(money.income)
		list[i].money = append(list[i].money, money)
	}
	return recipients{list, ln.unit}
}

// indexOfPayee returns which recipient got a remittance, or -1. A name outlasts a policy's payees being moved about,
// and a key outlasts a change of name, unless it has passed to a payee who was paid under another.
func (ln *line) indexOfPayee(list []recipient, route *payoutv1.Remittance) int {
	hasName := func(r recipient) bool { return r.payee.GetName() == route.GetPayee() }
	byKey := slices.IndexFunc(list, func(r recipient) bool { return r.payee != nil && r.payee.GetKey() == route.GetPayeeKey() })
	byName := slices.IndexFunc(list, hasName)
	switch {
	case byKey >= 0 && hasName(list[byKey]):
		return byKey
	case byKey < 0 || byName >= 0:
		return byName
	}
	passedOn := slices.ContainsFunc(ln.taxed, func(money taxedIncome) bool {
		other := money.payment.GetRemittance()
		return other.GetPayee() == list[byKey].payee.GetName() && other.GetPayeeKey() != route.GetPayeeKey()
	})
	if passedOn {
		return -1
	}
	return byKey
}

// partsOf divides an amount as the award is divided.
func (rs recipients) partsOf(amount exact.Number) []exact.Number {
	return allocate(amount, lists.Map(rs.list, func(r recipient) exact.Number { return r.weight }), rs.unit)
}

// shortfalls returns how far each is short of their part of what will have been paid once a sum has been added,
// which may be negative. So is the shortfall of one who has had more than that.
func (rs recipients) shortfalls(added exact.Number) []exact.Number {
	had := lists.Map(rs.list, func(r recipient) exact.Number { return r.had })
	gaps := rs.partsOf(exact.Sum(had...).Add(added))
	for i := range gaps {
		gaps[i] = gaps[i].Sub(had[i])
	}
	return gaps
}

// toPay divides all that is still to be paid. If that cannot make up for everybody, the payees come first, in their
// order. In proportion, a payment to one would change what the others are to get.
func (rs recipients) toPay(unpaid exact.Number) []exact.Number {
	amounts := rs.shortfalls(unpaid)
	for i := 1; i < len(amounts); i++ {
		amounts[i] = take(&unpaid, amounts[i])
	}
	amounts[0] = unpaid
	return amounts
}

// toReturn is toPay for all that is to come back. Former payees are the first to return it.
func (rs recipients) toReturn(overpaid exact.Number) []exact.Number {
	amounts := rs.shortfalls(overpaid.Neg())
	for i := range slices.Backward(amounts) {
		amounts[i] = take(&overpaid, amounts[i].Neg())
	}
	return amounts
}

// takeLatest returns up to an amount of the money that a line keeps, the latest first, from those who have had more
// than their parts. paid is all that the line has been paid, that amount included.
func (ln *line) takeLatest(amount, paid exact.Number) []taxedIncome {
	paid = exact.Max(paid, totalIncome(ln.taxed))
	amount = atLeastZero(exact.Min(amount, paid))
	all := ln.recipients(paid, false)
	var parts []taxedIncome
	for i, own := range allocate(amount, all.toReturn(exact.Max(amount, paid.Sub(ln.awarded))), ln.unit) {
		parts = append(parts, firstOf(latestFirst(all.list[i].money), own)...)
	}
	return latestFirst(parts)
}

// keepPayeeAmounts gives payees the amounts that they had in a line's old terms. It is for a line whose award is not
// what the statement now says, as the new amounts are parts of a sum that is not owed yet.
func keepPayeeAmounts(terms, old *payoutv1.PaymentTerms) {
	if len(terms.GetPayees()) == 0 {
		return
	}
	terms.Payees = lists.Map(terms.GetPayees(), proto.CloneOf) // they may be shared with the calculation
	for _, payee := range terms.GetPayees() {
		for _, before := range old.GetPayees() {
			same := payee.GetKey() == before.GetKey() && payee.GetName() == before.GetName()
			if same && payee.GetAmount() != "" && before.GetAmount() != "" {
				payee.Amount = before.GetAmount()
			}
		}
	}
}
