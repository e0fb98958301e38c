package ledger

import (
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/measure"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// A line stays its person's whoever is paid it, so its payees matter only when money moves. This file divides
// that money. It counts what each recipient has had under the same shares, so that instalments add up to the
// shares of the whole, and a transfer that was reversed is owed again to its own recipient. Names play no
// part in that, since a wrong name is a usual reason for a reversal.

// recipientPart is one recipient's part of a payable.
type recipientPart struct {
	// payee is nil for the person.
	payee *payoutv1.PayeeTerms
	// index is the place of their share among the payable's.
	index        int
	owed, waived exact.Number
}

func owedOf(part recipientPart) exact.Number { return part.owed }

// dividedPayables is payables, with the parts of each.
func (l *Ledger) dividedPayables(scope Scope, on civil.Date) []payable {
	var divided []payable
	had := map[*line][]exact.Number{}
	for _, p := range l.payables(scope, on) {
		divided = append(divided, p.divided(had)...)
	}
	return divided
}

// divided returns a payable with its parts, or two if some of them await heirs. had counts the parts of the
// line's earlier payables.
func (p payable) divided(had map[*line][]exact.Number) []payable {
	payees := p.line.terms.GetPayees()
	if p.status == awaitingHeirs { // what the person gave away of their own income is now their estate's
		payees = lists.Filter(payees, (*payoutv1.PayeeTerms).GetOwnIncome)
	}
	if len(payees) == 0 || p.owed().IsZero() {
		p.parts = []recipientPart{{owed: p.owed(), waived: p.waived}}
		return []payable{p}
	}

	p.shares = sharesOf(payees)
	if had[p.line] == nil {
		had[p.line] = paidByShare(p.line.taxed, p.shares)
	}
	p.parts = p.partsFor(payees, had[p.line])
	return p.byStatus()
}

// sharesOf returns the person's share and then each payee's.
func sharesOf(payees []*payoutv1.PayeeTerms) []string {
	shares := lists.Map(payees, func(payee *payoutv1.PayeeTerms) exact.Number { return numberOf(payee.GetShare()) })
	rest := exact.Int(1).Sub(exact.Sum(shares...))
	return lists.Map(slices.Insert(shares, 0, rest), exact.Number.String)
}

// partsFor returns a payable's parts, and adds them to what each recipient has had.
func (p payable) partsFor(payees []*payoutv1.PayeeTerms, had []exact.Number) []recipientPart {
	var parts []recipientPart
	owed := towardsShares(had, p.shares, p.owed(), p.line.unit)
	waived := allocate(p.waived, lists.Map(p.shares, numberOf), p.line.unit)
	for i, payee := range slices.Concat([]*payoutv1.PayeeTerms{nil}, payees) {
		had[i] = had[i].Add(owed[i])
		if owed[i].Sign() > 0 || waived[i].Sign() > 0 {
			parts = append(parts, recipientPart{payee: payee, index: i, owed: owed[i], waived: waived[i]})
		}
	}
	return parts
}

// byStatus takes the payees' parts out of a payable that awaits heirs. They are the payees' own, and are ready.
func (p payable) byStatus() []payable {
	if p.status != awaitingHeirs {
		return []payable{p}
	}
	var payables []payable
	for _, parts := range lists.GroupBy(p.parts, func(part recipientPart) bool { return part.payee == nil }) {
		some := p.withParts(parts)
		if parts[0].payee != nil {
			some = some.asReady()
		}
		payables = append(payables, some)
	}
	return payables
}

func (p payable) withParts(parts []recipientPart) payable {
	p.parts = parts
	p.waived = exact.Sum(lists.Map(parts, func(part recipientPart) exact.Number { return part.waived })...)
	p.gross = exact.Sum(lists.Map(parts, owedOf)...).Add(p.waived)
	return p
}

// reducedTo returns an instalment of a payable, of which each recipient gets in proportion to what they are owed.
func (p payable) reducedTo(amount exact.Number) payable {
	if amount.Cmp(p.owed()) == 0 {
		return p
	}
	var parts []recipientPart
	for i, owed := range allocate(amount, lists.Map(p.parts, owedOf), p.line.unit) {
		if owed.Sign() > 0 {
			parts = append(parts, recipientPart{payee: p.parts[i].payee, index: p.parts[i].index, owed: owed})
		}
	}
	return p.withParts(parts)
}

// paidByShare adds up the money that was paid under some shares, for each of them.
func paidByShare(list []taxedIncome, shares []string) []exact.Number {
	sums := make([]exact.Number, len(shares))
	for _, paid := range list {
		route := paid.payment.GetRemittance()
		if slices.Equal(route.GetShares(), shares) {
			sums[route.GetShareIndex()] = sums[route.GetShareIndex()].Add(paid.income)
		}
	}
	return sums
}

// towardsShares divides an amount so as to bring what each has had nearest to their share of the new total.
// A negative amount is taken back. The parts are never negative.
func towardsShares(had []exact.Number, shares []string, amount exact.Number, unit measure.Unit) []exact.Number {
	gaps := allocate(exact.Sum(had...).Add(amount), lists.Map(shares, numberOf), unit)
	for i := range gaps {
		gaps[i] = gaps[i].Sub(had[i])
		if amount.Sign() < 0 {
			gaps[i] = gaps[i].Neg()
		}
	}
	return allocate(amount.Abs(), gaps, unit)
}

// allocate divides an amount by weights, into parts that add up to it even if it is finer than its unit.
func allocate(amount exact.Number, weights []exact.Number, unit measure.Unit) []exact.Number {
	places, _ := amount.Places()
	return exact.Allocate(amount, weights, max(places, unit.Decimals()))
}

// takeLatest returns up to an amount of a line's money, the latest first. What was split among recipients is
// taken from all of them, so that each keeps their share.
func takeLatest(list []taxedIncome, amount exact.Number) []taxedIncome {
	var parts []taxedIncome
	// toTake has what is still to be taken under each set of shares, by share.
	toTake := map[string][]exact.Number{}
	for _, paid := range latestFirst(list) {
		remaining := &amount
		if route := paid.payment.GetRemittance(); len(route.GetShares()) > 0 {
			key := strings.Join(route.GetShares(), " ")
			if toTake[key] == nil {
				had := paidByShare(list, route.GetShares())
				taken := take(&amount, exact.Sum(had...))
				toTake[key] = towardsShares(had, route.GetShares(), taken.Neg(), measure.Of(paid.payment))
			}
			remaining = &toTake[key][route.GetShareIndex()]
		}
		if income := take(remaining, paid.income); income.Sign() > 0 {
			parts = append(parts, paid.part(income))
		}
	}
	return parts
}
