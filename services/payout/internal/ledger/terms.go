package ledger

import (
	"cmp"
	"slices"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/engine"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// followTerms gives the period's unpaid lines the terms that the policy and the facts now set. While
// the revision waits for an approver, only what makes payment harder follows; it reports whether
// anything else was kept back.
func (p *posting) followTerms() (keptBack bool) {
	stated := p.targetsByKey(p.plan.Statement)
	// While a new policy waits, the accepted one still says what the facts have taken away.
	ceilings := stated
	if accepted := p.plan.Under[p.plan.Accepted]; p.blocked && accepted != nil {
		ceilings = p.targetsByKey(accepted.Statement)
	}
	for _, ln := range p.linesIn(Scope{Period: p.plan.period()}) {
		if ln.unsettled().Sign() <= 0 {
			continue
		}
		wanted := make([]*payoutv1.PaymentTerms, len(ln.tranches))
		for i, t := range ln.tranches {
			terms := proto.CloneOf(cmp.Or(p.termsOf(ln, t, stated[ln.lineKey].line), t.terms))
			if p.blocked {
				loose := terms
				terms = stricter(t.terms, loose)
				keptBack = keptBack || !proto.Equal(terms, loose)
			}
			terms.AwaitsApproval = p.awaitsApproval(ln, ceilings)
			wanted[i] = terms
		}
		p.reschedule(ln, wanted)
	}
	return keptBack
}

// targetsByKey has what a statement says of each line, whether or not it still has the line's component.
func (p *posting) targetsByKey(s *payoutv1.Statement) map[lineKey]target {
	byKey := map[lineKey]target{}
	for _, component := range p.period(p.plan.period()).awardedComponents() {
		for _, t := range p.targets(s, componentKey{p.plan.period(), component}) {
			byKey[t.key] = t
		}
	}
	return byKey
}

// termsOf returns a tranche's terms as they now are, or nil if the statement gives none. Its days count
// from its own resolution, unless a later one sets a day or replaces it.
func (p *posting) termsOf(ln *line, t *tranche, lineID string) (terms *payoutv1.PaymentTerms) {
	if !componentOf(p.plan.Statement, ln.component).GetNeedsResolution() {
		return p.plan.Payment.Terms[lineID]
	}
	var chosen *payoutv1.Entry
	for _, e := range p.period(ln.period).approvals[ln.component] {
		resolution := p.resolutionOf(e)
		if e.GetSequence() < cmp.Or(t.approval, t.entry) || !p.plan.onRecord(resolution) {
			continue
		}
		under := p.plan.Payment.TermsUnder[engine.KeyOf(resolution)][lineID]
		if under != nil && (chosen == nil || resolution.GetDue() != "" || p.repeatsMisdated(chosen, e)) {
			chosen, terms = e, under
		}
	}
	return terms
}

// repeatsMisdated reports whether an approval gives the same amount as one dated before the period began.
func (p *posting) repeatsMisdated(earlier, later *payoutv1.Entry) bool {
	return p.resolutionOf(earlier).GetDate() < p.plan.Statement.GetFrom() && earlier.GetAmount() == later.GetAmount()
}

// awaitsApproval reports whether a line's award has lost the ground that it was posted on.
func (p *posting) awaitsApproval(ln *line, ceilings map[lineKey]target) bool {
	ceiling, determined := ceilings[ln.lineKey]
	tooHigh := determined && ceiling.amount.Cmp(ln.granted) < 0
	if p.isResolved(ln) {
		return ln.doubled && tooHigh
	}
	return tooHigh || componentOf(p.plan.Statement, ln.component).GetNeedsResolution()
}

// isResolved reports whether a resolution stands behind all of a line's award.
func (l *Ledger) isResolved(ln *line) bool {
	last := l.period(ln.period).lastApproval(ln.component)
	return last.GetResolution() != nil && !slices.ContainsFunc(ln.tranches, func(t *tranche) bool {
		return t.approval == 0 && t.entry > last.GetSequence()
	})
}

// AwaitsApproval reports whether a component has a line that cannot be paid until it is approved.
func (l *Ledger) AwaitsApproval(period, component string) bool {
	return slices.ContainsFunc(l.linesIn(Scope{Period: period, Component: component}), func(ln *line) bool {
		return ln.terms.GetAwaitsApproval() && ln.unsettled().Sign() > 0
	})
}

// stricter returns new terms without what would let more be paid, or sooner, than the old ones.
func stricter(old, current *payoutv1.PaymentTerms) *payoutv1.PaymentTerms {
	terms := proto.CloneOf(current)
	terms.PayableFrom = max(old.GetPayableFrom(), current.GetPayableFrom())
	if current.GetTaxTable() == "" && old.GetTaxTable() != "" {
		terms.TaxTable = old.GetTaxTable()
		terms.NoTaxTable = false
	}
	terms.Reimbursement = old.GetReimbursement()
	terms.Consent = cmp.Or(old.GetConsent(), current.GetConsent())
	terms.Hold = cmp.Or(old.GetHold(), current.GetHold())
	return terms
}

// reschedule gives each of a line's tranches its terms, in one entry if they are all the same.
func (p *posting) reschedule(ln *line, wanted []*payoutv1.PaymentTerms) {
	alike := !slices.ContainsFunc(wanted, func(terms *payoutv1.PaymentTerms) bool { return !proto.Equal(terms, wanted[0]) })
	for i, t := range ln.tranches {
		if proto.Equal(t.terms, wanted[i]) {
			continue
		}
		e := &payoutv1.Entry{Terms: wanted[i], Clause: wanted[i].GetDueClause()}
		if !alike {
			e.Corrects = t.entry
		}
		if !p.blocked {
			e.Policy, e.PolicyVersion = p.policy.ID, p.policy.Version
		}
		p.post(rescheduling, ln.lineKey, p.Today, zero, e)
	}
}
