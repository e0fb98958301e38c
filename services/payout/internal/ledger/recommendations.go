package ledger

import (
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/resolutions"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// The board's recommendation is never posted. It is a fact that lowers a statement's amounts, so a change of
// it after an approval waits for the next one. This file keeps it from being lost with its component's name.

// orphanedRecommendation returns a recommendation on a component that the statement no longer has, or nil.
// It stops counting once it is recorded again, or an approver has accepted a policy without that component.
func (l *Ledger) orphanedRecommendation(plan Plan) *payoutv1.Resolution {
	for _, r := range plan.Resolutions {
		component := r.GetComponent()
		if !resolutions.Recommends(r) || componentOf(plan.Statement, component) != nil {
			continue
		}
		if plan.subject(component).Recommendation(plan.Resolutions) != r || plan.isRecordedAgain(r) {
			continue
		}
		accepted := plan.ResultUnder[plan.Accepted]
		acceptedPolicyHasIt := accepted != nil && componentOf(accepted.Statement, component) != nil
		if acceptedPolicyHasIt || !l.period(plan.period()).acceptedOtherThan(plan.policyWhenRecorded(r)) {
			return r
		}
	}
	return nil
}

// isRecordedAgain reports whether one of the statement's components has since been given a recommendation with
// the day and the amount of a lost one.
func (p Plan) isRecordedAgain(lost *payoutv1.Resolution) bool {
	return slices.ContainsFunc(p.Statement.GetComponents(), func(c *payoutv1.ComponentTotal) bool {
		r := p.subject(c.GetComponent()).Recommendation(p.Resolutions)
		isAlike := r.GetDate() == lost.GetDate() && r.GetAmount() == lost.GetAmount()
		return isAlike && p.policyWhenRecorded(r) != p.policyWhenRecorded(lost)
	})
}

// replacesRecommendation reports whether the approver has dealt with an orphaned recommendation: by accepting the
// changes, by naming an amount, or by refusing all that is decided.
func replacesRecommendation(plan Plan, decided []*payoutv1.ComponentTotal) bool {
	if plan.Request != nil && plan.Request.AcceptChanges {
		return true
	}
	if plan.Request != nil && plan.Request.AsItStands {
		return false
	}
	standing := lists.Map(decided, func(c *payoutv1.ComponentTotal) *payoutv1.Resolution {
		return plan.standingResolution(c.GetComponent())
	})
	namesAmount := slices.ContainsFunc(standing, func(r *payoutv1.Resolution) bool { return r.GetAmount() != "" })
	return namesAmount || len(standing) > 0 && !slices.ContainsFunc(standing, resolutions.Approves)
}
