package ledger

import (
	"cmp"
	"slices"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/engine"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// updateTerms gives the period's unpaid lines the payment terms that the policy and the facts now set,
// by rescheduling entries. Paid lines get only those of termsOfPaid. Terms need no new resolution.
//
// While the revision is blocked, a change that would let more be paid, or sooner, is left out.
// updateTerms reports whether there was such a change.
func (p *posting) updateTerms() (leftOut bool) {
	stated := p.targetsByKey(p.plan.Statement)

	// An award above its ceiling is suspended. While a new policy waits, the ceilings are those of the
	// accepted one, so that only what the facts have lowered is suspended.
	ceilings := stated
	accepted := p.plan.ResultUnder[p.plan.Accepted]
	if p.review.blocked && accepted != nil {
		ceilings = p.targetsByKey(accepted.Statement)
	}

	for _, ln := range p.ledger.linesIn(Scope{Period: p.plan.period()}) {
		// Delivered units keep their terms, because a leaving that is entered late forfeits them too.
		isPaid := ln.isMoney() && ln.unsettled().Sign() <= 0
		wanted := make([]*payoutv1.PaymentTerms, len(ln.tranches))
		for i, t := range ln.tranches {
			current := p.currentTerms(p.plan.Payment, ln, t, stated[ln.lineKey].statementLine)
			if isPaid {
				current = termsOfPaid(t.terms, current)
			}
			terms := proto.CloneOf(cmp.Or(current, t.terms))
			if p.review.blocked {
				strict := stricterTerms(t.terms, terms)
				p.arrangeAsAccepted(strict, ln, t, ceilings[ln.lineKey].statementLine)
				if !proto.Equal(strict, terms) {
					leftOut = true
				}
				terms = strict
			}
			if ceilings[ln.lineKey].amount.Cmp(ln.awarded) != 0 {
				keepPayeeAmounts(terms, ln.terms)
			}
			if !isPaid {
				terms.AwaitsApproval = p.mustAwaitApproval(ln, ceilings)
			}
			terms.Vesting = p.currentVesting(ln, ceilings)
			if p.review.blocked && current != nil && !proto.Equal(terms.GetVesting(), current.GetVesting()) {
				leftOut = true
			}
			wanted[i] = terms
		}
		p.reschedule(ln, wanted)
	}
	return leftOut
}

// termsOfPaid returns the terms of a tranche that has been paid. Its days and tax are past changing, but the VAT
// on it may still be put right, and a rate on the wrong day is warned of. current may be nil.
func termsOfPaid(old, current *payoutv1.PaymentTerms) *payoutv1.PaymentTerms {
	if current == nil || old == nil {
		return nil
	}
	terms := proto.CloneOf(old)
	copyArrangements(terms, current)
	return terms
}

// copyArrangements copies the terms that say who is paid, in which currency and with what VAT.
func copyArrangements(to, from *payoutv1.PaymentTerms) {
	to.Conversion = from.GetConversion()
	to.Payees = from.GetPayees()
	to.Vat = from.GetVat()
}

// arrangeAsAccepted keeps a policy that waits for an approver from sending money elsewhere, or more of it. The
// arrangements follow the facts under the accepted policy meanwhile, or else stay as they are.
func (p *posting) arrangeAsAccepted(terms *payoutv1.PaymentTerms, ln *line, t *tranche, statementLine string) {
	copyArrangements(terms, t.terms)
	accepted := p.plan.ResultUnder[p.plan.Accepted]
	if accepted == nil || accepted.Payment == nil {
		return
	}
	if current := p.currentTerms(accepted.Payment, ln, t, statementLine); current != nil {
		copyArrangements(terms, current)
	}
}

// targetsByKey returns a statement's targets in every component that the period has an award in,
// whether or not the statement still has that component.
func (p *posting) targetsByKey(s *payoutv1.Statement) map[lineKey]target {
	byKey := map[lineKey]target{}
	for _, component := range p.period.awardedComponents() {
		for _, t := range p.ledger.targets(s, componentKey{p.plan.period(), component}) {
			byKey[t.key] = t
		}
	}
	return byKey
}

// currentTerms returns the terms that a calculation gives a tranche, or nil if it gives none.
//
// Where a resolution is needed, the days count from the first one that approved the tranche and is still
// on record. A later resolution takes over only if it sets a due day, or puts a mistyped date right.
func (p *posting) currentTerms(payment *engine.Payment, ln *line, t *tranche, statementLine string) *payoutv1.PaymentTerms {
	if !componentOf(p.plan.Statement, ln.component).GetNeedsResolution() {
		return payment.Terms[statementLine]
	}

	var terms *payoutv1.PaymentTerms
	var chosen *payoutv1.Entry
	owedSince := cmp.Or(t.approval, t.entry)
	for _, approval := range p.period.approvals[ln.component] {
		resolution := p.ledger.resolutionOf(approval)
		if approval.GetSequence() < owedSince || !p.plan.isOnRecord(resolution) {
			continue
		}
		candidate := payment.TermsUnder[engine.KeyOf(resolution)][statementLine]
		if candidate == nil {
			continue
		}
		if chosen == nil || resolution.GetDue() != "" || p.repeatsMisdated(chosen, approval) {
			chosen = approval
			terms = candidate
		}
	}
	return terms
}

// repeatsMisdated reports whether an approval gives the same amount as an earlier one that was dated
// before the period began. It is then that approval again, with the right date.
func (p *posting) repeatsMisdated(earlier, later *payoutv1.Entry) bool {
	misdated := p.ledger.resolutionOf(earlier).GetDate() < p.plan.Statement.GetFrom()
	return misdated && !p.plan.subject(earlier.GetComponent()).InAdvance && earlier.GetAmount() == later.GetAmount()
}

// mustAwaitApproval reports whether a line must not be paid until the period is approved again.
//
// An approved award stays payable whatever the facts now say, unless a merge of two people has made it
// too high, or its grant is now dated after the resolution. Any other award waits if it is too high, or if its
// component has come to need a resolution.
func (p *posting) mustAwaitApproval(ln *line, ceilings map[lineKey]target) bool {
	ceiling, determined := ceilings[ln.lineKey]
	tooHigh := determined && ceiling.amount.Cmp(ln.awarded) < 0
	if p.isFullyApproved(ln) && !ceiling.afterResolution {
		return ln.mergedAwards && tooHigh
	}
	return tooHigh || componentOf(p.plan.Statement, ln.component).GetNeedsResolution()
}

// isFullyApproved reports whether a resolution stands behind all of a line's award.
func (p *posting) isFullyApproved(ln *line) bool {
	approval := p.period.lastApproval(ln.component)
	if approval.GetResolution() == nil || p.plan.subject(ln.component).IsEarly(p.ledger.resolutionOf(approval)) {
		return false
	}
	addedSince := func(t *tranche) bool { return t.approval == 0 && t.entry > approval.GetSequence() }
	return !slices.ContainsFunc(ln.tranches, addedSince)
}

// stricterTerms returns the current terms without what would let more be paid, or sooner, than the old ones.
func stricterTerms(old, current *payoutv1.PaymentTerms) *payoutv1.PaymentTerms {
	terms := proto.CloneOf(current)
	terms.PayableFrom = max(old.GetPayableFrom(), current.GetPayableFrom())
	if current.GetTaxTable() == "" && old.GetTaxTable() != "" {
		terms.TaxTable = old.GetTaxTable()
		terms.SeparateTax = old.GetSeparateTax()
		terms.NoTaxTable = false
	}
	terms.Reimbursement = old.GetReimbursement()
	terms.Consent = cmp.Or(old.GetConsent(), current.GetConsent())
	terms.Hold = cmp.Or(old.GetHold(), current.GetHold())
	return terms
}

// reschedule gives each of a line's tranches the terms that are wanted for it. If those are all the same,
// the first entry is about the whole line, and so leaves the other tranches nothing to change.
func (p *posting) reschedule(ln *line, wanted []*payoutv1.PaymentTerms) {
	perTranche := slices.ContainsFunc(wanted, func(terms *payoutv1.PaymentTerms) bool {
		return !proto.Equal(terms, wanted[0])
	})
	for i, t := range ln.tranches {
		if proto.Equal(t.terms, wanted[i]) {
			continue
		}
		e := &payoutv1.Entry{Terms: wanted[i], Clause: wanted[i].GetDueClause()}
		if perTranche {
			e.Corrects = t.entry
		}
		if !p.review.blocked {
			e.Policy = p.acceptedPolicy.ID
			e.PolicyVersion = p.acceptedPolicy.Version
		}
		p.ledger.addEntry(kindRescheduling, ln.lineKey, p.ledger.Today, zero, e)
	}
}

// AwaitsApproval reports whether a component has an unpaid line that cannot be paid until it is approved.
func (l *Ledger) AwaitsApproval(period, component string) bool {
	return slices.ContainsFunc(l.linesIn(Scope{Period: period, Component: component}), func(ln *line) bool {
		return ln.terms.GetAwaitsApproval() && ln.unsettled().Sign() > 0
	})
}
