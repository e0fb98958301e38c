package ledger

import (
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// WayOut ends the message of a refusal that an approver may override.
const WayOut = "a dry run shows the entries, and accept_changes (--accept-changes) posts them"

// review is what a revision may post. A resolution covers only what it saw, and a change of policy
// reaches money that has been approved or paid only through an approver.
type review struct {
	// decided are the components that have a new resolution to post.
	decided []*payoutv1.ComponentTotal
	// blocked says that no amount is posted until an approver accepts the revision.
	blocked bool
	// accepts says that an approver is accepting its policy now.
	accepts bool
	// policyChanged says that the amounts differ by the policy, and not only by the facts.
	policyChanged bool
	// waits says what is kept out of the ledger, and why.
	waits []phrase.Text
}

func (l *Ledger) review(p Plan) (*review, error) {
	r := &review{policyChanged: p.policyMatters() || len(l.Gone(p.Statement)) > 0}
	byApprover := p.Request != nil
	for _, c := range p.Statement.GetComponents() {
		if !l.isDecided(p, c) {
			continue
		}
		if why, unseen := l.unseen(p, c.GetComponent()); unseen {
			r.wait(p, why.Plus(" ", phrase.Verbatim("("+string(UnseenChanges)+")")))
			continue
		}
		r.decided = append(r.decided, c)
		byApprover = byApprover || p.seenBy(p.standing(c.GetComponent())) == PolicyOf(p.Statement)
	}
	newPolicy := p.Accepted != PolicyOf(p.Statement) && (p.Accepted != PolicyVersion{} || p.SwitchedByEditor)
	if !l.NeedsApprover(p) {
		r.accepts = byApprover && newPolicy
		return r, nil
	}
	why, stopped := l.stopsAcceptance(p, r.decided)
	if stopped && p.Request != nil {
		return nil, fault.Precondition(UnseenChanges, "%s", why.En)
	}
	r.accepts = byApprover && !stopped
	r.blocked = !r.accepts
	if r.blocked {
		r.decided = nil
	}
	if byApprover && stopped {
		r.wait(p, why)
	}
	return r, nil
}

func (r *review) wait(p Plan, why phrase.Text) {
	lead := phrase.Format("ledger.awaits_approval", phrase.Args{
		"Revision": strconv.Itoa(int(p.Revision)),
		"Period":   p.period(),
	})
	if text := lead.Plus(": ", why); !slices.Contains(r.waits, text) {
		r.waits = append(r.waits, text)
	}
}

// isDecided reports whether a component has a resolution that was never posted, and all the facts for it.
func (l *Ledger) isDecided(p Plan, c *payoutv1.ComponentTotal) bool {
	name := c.GetComponent()
	standing := p.standing(name)
	if !c.GetNeedsResolution() || standing == nil || c.GetTotal() == "" {
		return false
	}
	if slices.ContainsFunc(l.targets(p.Statement, componentKey{p.period(), name}), p.lacksTerms) {
		return false
	}
	// With no line at all, the terms of office that the meeting saw are not here yet.
	return p.requested(name) || len(p.Statement.GetLines()) > 0 && l.approvalOf(p.period(), name, standing) == nil
}

func (p Plan) lacksTerms(t target) bool { return t.amount.Sign() > 0 && p.Payment.Terms[t.line] == nil }

// approvalOf returns the last approval that posted a resolution on a component, or nil.
func (l *Ledger) approvalOf(period, component string, resolution *payoutv1.Resolution) *payoutv1.Entry {
	for _, e := range slices.Backward(l.period(period).approvals[component]) {
		if sameResolution(l.resolutionOf(e), resolution) {
			return e
		}
	}
	return nil
}

// unseen says why a resolution that names no revision cannot have meant a component's amounts.
func (l *Ledger) unseen(p Plan, component string) (phrase.Text, bool) {
	if p.requested(component) {
		return phrase.Text{}, false
	}
	resolution := p.standing(component)
	if !p.covers(resolution, component) {
		return phrase.Format("ledger.resolution_of_other_policy", phrase.Args{
			"Date":      resolution.GetDate(),
			"Component": component,
		}), true
	}
	if !l.differs(p.Statement, component) {
		return phrase.Text{}, false
	}
	if componentOf(p.WithoutNew, component).GetTotal() != "" && !sameComponent(p.WithoutNew, p.Statement, component) {
		return phrase.Format("ledger.resolution_changes_amount", phrase.Args{
			"Date":      resolution.GetDate(),
			"Component": component,
		}), true
	}
	if componentOf(p.Statement, component).GetTotal() == "0.00" {
		return phrase.Text{}, false
	}
	return l.RestsOnUnapproved(p)
}

// RestsOnUnapproved says which award of another period the statement reads at an amount that is not approved.
func (l *Ledger) RestsOnUnapproved(p Plan) (phrase.Text, bool) {
	for _, other := range p.RestsOn {
		if s := p.Others[other.Period]; s != nil && slices.Contains(l.Unapproved(s), other.Component) {
			return phrase.Format("ledger.rests_on_changed", phrase.Args{
				"Component": other.Component,
				"Period":    other.Period,
			}), true
		}
	}
	return phrase.Text{}, false
}

// NeedsApprover reports whether a revision would post no amount until an approver accepts it.
func (l *Ledger) NeedsApprover(p Plan) bool {
	period := l.period(p.period())
	gone := l.Gone(p.Statement)
	switch {
	case p.SwitchedByEditor && p.Accepted != PolicyOf(p.Statement):
		return true
	case l.lostLimit(p) != nil || len(l.doubledLines(p.period(), p.Overlaps)) > 0:
		return true
	case len(gone) == 0 && !p.policyMatters():
		return false
	case period.hasPayment() || len(l.unacceptedNeighbours(p)) > 0:
		return true
	}
	for component := range period.approvals {
		if l.Approved(p.period(), component) && (slices.Contains(gone, component) || l.differs(p.Statement, component)) {
			return true
		}
	}
	return false
}

// unacceptedNeighbours lists the periods over the same days that were paid or approved under another
// policy. The new one may have moved their pay to this period.
func (l *Ledger) unacceptedNeighbours(p Plan) []Neighbour {
	return slices.DeleteFunc(slices.Clone(p.SameDays), func(n Neighbour) bool {
		s := p.Others[n.Period]
		return s == nil || n.Accepted == PolicyOf(s) || !l.WaitsForApprover(n.Period)
	})
}

// change returns what posting all of a statement's determined lines would add to its period.
func (l *Ledger) change(s *payoutv1.Statement) (sum exact.Number) {
	components := l.Gone(s)
	for _, c := range s.GetComponents() {
		components = append(components, c.GetComponent())
	}
	for _, component := range components {
		for _, t := range l.targets(s, componentKey{s.GetPeriod(), component}) {
			sum = sum.Add(l.difference(t))
		}
	}
	return sum
}

// lostLimit returns a cut or a refusal whose component the statement no longer has, or nil. The same
// pay may now be proposed in full under another name.
func (l *Ledger) lostLimit(p Plan) *payoutv1.Resolution {
	period := l.period(p.period())
	for _, r := range p.Resolutions {
		name := r.GetComponent()
		if r.GetPeriod() != p.period() || name == "" || componentOf(p.Statement, name) != nil || !Limits(r) || p.standing(name) != r {
			continue
		}
		accepted := slices.ContainsFunc(period.acceptances, func(e *payoutv1.Entry) bool { return e.GetPolicyVersion() != p.seenBy(r).Version })
		if l.Approved(p.period(), name) || len(period.approvals[name]) == 0 && !accepted {
			return r
		}
	}
	return nil
}

// stopsAcceptance says why some decisions are not enough to accept a new policy.
func (l *Ledger) stopsAcceptance(p Plan, decided []*payoutv1.ComponentTotal) (phrase.Text, bool) {
	// Posting only the components that rise would pay what the others have yet to lose.
	var left []string
	for _, c := range p.Statement.GetComponents() {
		name := c.GetComponent()
		if c.GetNeedsResolution() && !slices.Contains(decided, c) && l.wouldFall(p.Statement, name) {
			left = append(left, name)
		}
	}
	if len(left) > 0 {
		return phrase.Format("ledger.policy_lowers_components", phrase.Args{
			"Components": strings.Join(left, ", "),
		}), true
	}
	for _, n := range l.unacceptedNeighbours(p) {
		if l.change(p.Others[n.Period]).Sign() < 0 && l.change(p.Statement).Sign() > 0 {
			return phrase.Format("ledger.policy_lowers_period", phrase.Args{"Period": n.Period}), true
		}
	}
	lost := l.lostLimit(p)
	overridden := p.Request != nil && (p.Request.AcceptChanges || !p.Request.AsItStands)
	limitsAgain := slices.ContainsFunc(decided, func(c *payoutv1.ComponentTotal) bool { return Limits(p.standing(c.GetComponent())) })
	if lost != nil && !overridden && (p.Request != nil || !limitsAgain) {
		return phrase.Format("ledger.limit_on_lost_component", phrase.Args{
			"Date":      lost.GetDate(),
			"Component": lost.GetComponent(),
		}), true
	}
	return phrase.Text{}, false
}

func (l *Ledger) wouldFall(s *payoutv1.Statement, component string) bool {
	targets := l.targets(s, componentKey{s.GetPeriod(), component})
	return l.Approved(s.GetPeriod(), component) && slices.ContainsFunc(targets, func(t target) bool { return l.difference(t).Sign() < 0 })
}
