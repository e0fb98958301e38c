package ledger

import (
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/measure"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// A line stays its person's whoever is paid it, so its payees matter only when money moves. This file divides
// what is payable among the recipients that recipients.go finds short of their parts.

// recipientPart is one recipient's part of a payable.
type recipientPart struct {
	// payee is nil for the person.
	payee        *payoutv1.PayeeTerms
	owed, waived exact.Number
}

func owedOf(part recipientPart) exact.Number { return part.owed }

// dividedPayables is payables, with the parts of each.
func (l *Ledger) dividedPayables(scope Scope, on civil.Date) []payable {
	var divided []payable
	toPay := map[*line][]exact.Number{}
	for _, p := range l.payables(scope, on) {
		divided = append(divided, p.divided(toPay)...)
	}
	return divided
}

// divided returns a payable with its parts, or two if some of them await heirs. toPay has what the line's earlier
// payables have left to be paid to each of its recipients.
func (p payable) divided(toPay map[*line][]exact.Number) []payable {
	ln := p.line
	if len(ln.terms.GetPayees()) == 0 || p.owed().IsZero() {
		p.parts = []recipientPart{{owed: p.owed(), waived: p.waived}}
		return []payable{p}
	}

	all := ln.recipients(ln.settled(), p.status == awaitingHeirs)
	if toPay[ln] == nil {
		toPay[ln] = all.toPay(ln.unsettled().Sub(ln.waived))
	}
	owed := allocate(p.owed(), toPay[ln], ln.unit)
	if p.owed().Cmp(exact.Sum(toPay[ln]...)) > 0 { // a waiver is dated later, so this can be shown but not paid
		owed = all.partsOf(p.owed())
	}
	waived := all.partsOf(p.waived)
	for i, r := range all.list {
		toPay[ln][i] = toPay[ln][i].Sub(owed[i])
		if owed[i].Sign() > 0 || waived[i].Sign() > 0 {
			p.parts = append(p.parts, recipientPart{payee: r.payee, owed: owed[i], waived: waived[i]})
		}
	}
	return p.byStatus()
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
			parts = append(parts, recipientPart{payee: p.parts[i].payee, owed: owed})
		}
	}
	return p.withParts(parts)
}

// allocate divides an amount by weights, into parts that add up to it even if it is finer than its unit.
func allocate(amount exact.Number, weights []exact.Number, unit measure.Unit) []exact.Number {
	places, _ := amount.Places()
	return exact.Allocate(amount, weights, max(places, unit.Decimals()))
}
