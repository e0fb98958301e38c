package ledger

import (
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// review says what Post may post of a revision. It follows two rules:
//
//   - A resolution approves only the amounts that its meeting can have seen.
//   - A change of policy alters money that has been approved or paid only when an approver accepts it.
//
// In an ordinary correction, where only facts have changed, decided is the only field that is set.
type review struct {
	// decided are the components that have a new resolution to post.
	decided []*payoutv1.ComponentTotal
	// blocked says that no amount is posted until an approver accepts the revision.
	blocked bool
	// acceptsPolicy says that an approver is accepting the revision's policy now.
	acceptsPolicy bool
	// policyChanged says that the amounts differ because of the policy, and not only because of the facts.
	policyChanged bool
	// waits says what is kept out of the ledger, and why. The later steps of Post add to it.
	waits []phrase.Text
}

// reviewPlan adds no entries. It returns an error if an approver's request is not enough to accept a new policy.
func (l *Ledger) reviewPlan(plan Plan) (*review, error) {
	r := &review{
		policyChanged: plan.differsFromAcceptedPolicy() || len(l.RemovedComponents(plan.Statement)) > 0,
	}
	for _, c := range plan.Statement.GetComponents() {
		if lapsed := l.lapsedResolution(plan, c); lapsed != nil {
			r.addApprovalWait(plan, phrase.Compose("ledger.not_restored", phrase.Args{
				"Date": lapsed.GetDate(),
			}, phrase.Parts{"Component": ComponentsText(plan.Statement, c.GetComponent())}))
		}
		if !l.hasResolutionToPost(plan, c) {
			continue
		}
		if why, unseen := l.unseenChanges(plan, c.GetComponent()); unseen {
			r.addApprovalWait(plan, why.Plus(" ", phrase.Verbatim("("+string(UnseenChanges)+")")))
			continue
		}
		r.decided = append(r.decided, c)
	}

	// An approver accepts a policy by a request, or by recording a resolution while that policy governs.
	recordedUnderThisPolicy := func(c *payoutv1.ComponentTotal) bool {
		return plan.policyWhenRecorded(plan.standingResolution(c.GetComponent())) == plan.policy()
	}
	byApprover := plan.Request != nil || slices.ContainsFunc(r.decided, recordedUnderThisPolicy)

	if !l.needsAcceptance(plan) {
		isNewPolicy := plan.Accepted != plan.policy() && (plan.hasAcceptedPolicy() || plan.SwitchedByEditor)
		r.acceptsPolicy = byApprover && isNewPolicy
		return r, nil
	}

	why, refused := l.refusesAcceptance(plan, r.decided)
	if refused && plan.Request != nil {
		return nil, fault.Precondition(UnseenChanges, why)
	}
	if byApprover && !refused {
		r.acceptsPolicy = true
		return r, nil
	}
	r.blocked = true
	r.decided = nil
	if byApprover {
		r.addApprovalWait(plan, why)
	}
	return r, nil
}

// addWait records why something is kept out of the ledger, unless that reason is recorded already.
func (r *review) addWait(why phrase.Text) {
	if !slices.Contains(r.waits, why) {
		r.waits = append(r.waits, why)
	}
}

// addApprovalWait is addWait for a reason that an approval of the revision would remove.
func (r *review) addApprovalWait(plan Plan, why phrase.Text) {
	lead := phrase.Format("ledger.awaits_approval", phrase.Args{
		"Revision": strconv.Itoa(int(plan.Revision)),
		"Period":   plan.period(),
	})
	r.addWait(lead.Plus(": ", why))
}

// hasResolutionToPost reports whether a component has a resolution that was never posted or is being
// decided now, and has all the facts that posting it needs.
func (l *Ledger) hasResolutionToPost(plan Plan, c *payoutv1.ComponentTotal) bool {
	component := c.GetComponent()
	resolution := plan.standingResolution(component)
	if !c.GetNeedsResolution() || resolution == nil || !isDetermined(c) {
		return false
	}
	targets := l.targets(plan.Statement, componentKey{plan.period(), component})
	if slices.ContainsFunc(targets, plan.lacksTerms) {
		return false
	}
	if plan.isRequested(component) {
		return true
	}
	// A statement with no lines means that the terms of office have not been recorded yet. Posting the
	// resolution now would approve a total of zero.
	if len(plan.Statement.GetLines()) == 0 {
		return false
	}
	return l.approvalOf(plan.period(), component, resolution) == nil
}

// unseenChanges says why a component's amounts cannot be those that its resolution meant. This concerns a
// resolution that was imported or written as a record, and so names no revision. An approver's request does
// name one, and package ledgerapi has checked it.
func (l *Ledger) unseenChanges(plan Plan, component string) (why phrase.Text, unseen bool) {
	if plan.isRequested(component) {
		return phrase.Text{}, false
	}
	resolution := plan.standingResolution(component)
	if !plan.resolutionCovers(resolution, component) {
		return phrase.Compose("ledger.resolution_of_other_policy", phrase.Args{
			"Date": resolution.GetDate(),
		}, phrase.Parts{"Component": ComponentsText(plan.Statement, component)}), true
	}
	if !l.wouldChange(plan.Statement, component) {
		return phrase.Text{}, false
	}

	// A policy may read the resolution, so that recording it changes the very amounts that it approves.
	canCompare := isDetermined(componentOf(plan.WithoutNewResolutions, component))
	if canCompare && !sameComponent(plan.WithoutNewResolutions, plan.Statement, component) {
		return phrase.Compose("ledger.resolution_changes_amount", phrase.Args{
			"Date": resolution.GetDate(),
		}, phrase.Parts{"Component": ComponentsText(plan.Statement, component)}), true
	}
	if measure.IsZero(componentOf(plan.Statement, component).GetTotal()) {
		return phrase.Text{}, false
	}
	return l.RestsOnUnapproved(plan)
}

// RestsOnUnapproved reports whether the statement reads a total of another period that has changed since
// it was approved, and says which.
func (l *Ledger) RestsOnUnapproved(plan Plan) (why phrase.Text, found bool) {
	for _, other := range plan.RestsOn {
		statement := plan.OtherStatements[other.Period]
		if statement != nil && slices.Contains(l.Unapproved(statement), other.Component) {
			return phrase.Compose("ledger.rests_on_changed", phrase.Args{
				"Period": other.Period,
			}, phrase.Parts{"Component": ComponentsText(statement, other.Component)}), true
		}
	}
	return phrase.Text{}, false
}

// needsAcceptance reports whether a revision may post no amount until an approver accepts its policy.
func (l *Ledger) needsAcceptance(plan Plan) bool {
	if plan.SwitchedByEditor && plan.Accepted != plan.policy() {
		return true
	}
	if l.orphanedCut(plan) != nil || l.orphanedRecommendation(plan) != nil || l.hasDuplicates(plan) {
		return true
	}
	removed := l.RemovedComponents(plan.Statement)
	if len(removed) == 0 && !plan.differsFromAcceptedPolicy() {
		return false // the policy makes no difference
	}

	// It does make one. That needs an approver if money has been paid, or an approved amount would change.
	if l.period(plan.period()).hasPayment() || len(l.unacceptedNeighbours(plan)) > 0 {
		return true
	}
	return slices.ContainsFunc(l.approvedComponents(plan.period()), func(component string) bool {
		return slices.Contains(removed, component) || l.wouldChange(plan.Statement, component)
	})
}

// unacceptedNeighbours lists the periods over the same days that were paid or approved under another
// policy than now governs them. The new one may have moved their pay to the plan's period.
func (l *Ledger) unacceptedNeighbours(plan Plan) []Neighbour {
	return lists.Filter(plan.Neighbours, func(n Neighbour) bool {
		statement := plan.OtherStatements[n.Period]
		return statement != nil && n.Accepted != PolicyOf(statement) && l.WaitsForApprover(n.Period)
	})
}

// orphanedCut returns a standing resolution that cuts or refuses a component which the statement no longer
// has, or nil. The same pay may now be proposed in full under another name.
func (l *Ledger) orphanedCut(plan Plan) *payoutv1.Resolution {
	period := l.period(plan.period())
	for _, r := range plan.Resolutions {
		component := r.GetComponent()
		if r.GetPeriod() != plan.period() || component == "" || plan.standingResolution(component) != r {
			continue
		}
		if !CutsOrRefuses(r) || componentOf(plan.Statement, component) != nil {
			continue
		}

		// It stops counting when its approval is withdrawn, or if it had none, when another policy is accepted.
		neverPosted := len(period.approvals[component]) == 0
		if l.Approved(plan.period(), component) || (neverPosted && !period.acceptedOtherThan(plan.policyWhenRecorded(r))) {
			return r
		}
	}
	return nil
}

// refusesAcceptance says why deciding some components is not enough to accept a new policy.
func (l *Ledger) refusesAcceptance(plan Plan, decided []*payoutv1.ComponentTotal) (why phrase.Text, refused bool) {
	// Posting only the components that rise would pay money that the others have yet to lose.
	if undecided := l.undecidedReductions(plan, decided); len(undecided) > 0 {
		return phrase.Compose("ledger.policy_lowers_components", nil,
			phrase.Parts{"Components": ComponentsText(plan.Statement, undecided...)}), true
	}

	// For the same reason, of two periods over the same days the one that falls must be accepted first.
	for _, neighbour := range l.unacceptedNeighbours(plan) {
		if l.mayMoveTo(plan.OtherStatements[neighbour.Period], plan.Statement) {
			return phrase.Format("ledger.policy_lowers_period", phrase.Args{"Period": neighbour.Period}), true
		}
	}

	if cut := l.orphanedCut(plan); cut != nil && !replacesOrphanedCut(plan, decided) {
		return phrase.Format("ledger.limit_on_lost_component", phrase.Args{
			"Date":      cut.GetDate(),
			"Component": cut.GetComponent(),
		}), true
	}
	if lost := l.orphanedRecommendation(plan); lost != nil && !replacesRecommendation(plan, decided) {
		return phrase.Format("decision.would_lose_recommendation", phrase.Args{
			"Date":      lost.GetDate(),
			"Component": lost.GetComponent(),
		}), true
	}
	return phrase.Text{}, false
}

// undecidedReductions lists the approved components that the revision lowers and that have no new resolution.
func (l *Ledger) undecidedReductions(plan Plan, decided []*payoutv1.ComponentTotal) []string {
	var components []string
	for _, c := range plan.Statement.GetComponents() {
		if !c.GetNeedsResolution() || slices.Contains(decided, c) {
			continue
		}
		name := c.GetComponent()
		if l.Approved(plan.period(), name) && l.wouldLower(plan.Statement, name) {
			components = append(components, name)
		}
	}
	return components
}

// replacesOrphanedCut reports whether the approver has dealt with an orphaned cut. A request must accept the
// changes or state a decision of its own. Without a request, a new resolution must cut or refuse again.
func replacesOrphanedCut(plan Plan, decided []*payoutv1.ComponentTotal) bool {
	if plan.Request != nil {
		return plan.Request.AcceptChanges || !plan.Request.AsItStands
	}
	return slices.ContainsFunc(decided, func(c *payoutv1.ComponentTotal) bool {
		return CutsOrRefuses(plan.standingResolution(c.GetComponent()))
	})
}
