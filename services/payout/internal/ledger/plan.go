package ledger

import (
	"cmp"
	"slices"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/resolutions"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Plan is the input of Post: an up-to-date revision, with all that the ledger needs to know in order
// to post it. Package recalc makes it, because the comparisons in it take further calculations.
//
// An ordinary correction, where only facts have changed, uses little more than the first group of fields.
type Plan struct {
	Statement *payoutv1.Statement
	Revision  int32
	// Payment has the lines' payment terms. A line above zero that has none waits for a fact.
	Payment *engine.Payment
	// Resolutions are the company's records, without etags. They include those that Request makes.
	Resolutions []*payoutv1.Resolution
	// Request is set while an approver is deciding this very revision. It is nil when the revision
	// comes from a recalculation.
	Request *Request
	// Future says that the period has not begun, so pay that needs no resolution is not owed yet.
	Future bool

	// These tell a change of policy from a change of facts.

	// Accepted is the policy that the period's awards were posted under; zero if it has none.
	Accepted PolicyVersion
	// SwitchedByEditor says that somebody who is no approver moved the company to the statement's
	// policy, and that no approver has accepted that since.
	SwitchedByEditor bool
	// RecordedUnder has the policy that governed the period when each of its resolutions was recorded.
	RecordedUnder map[engine.ResolutionKey]PolicyVersion
	// ResultUnder has what today's facts give under the accepted policy and under those that the resolutions
	// were recorded under. A result is nil if it cannot be calculated.
	ResultUnder map[PolicyVersion]*engine.Result
	// WithoutNewResolutions is the statement calculated without the resolutions that are yet to be posted, to show
	// whether recording them changes the amounts. It is nil if there is no need to compare.
	WithoutNewResolutions *payoutv1.Statement

	// These relate the period to other periods.

	// RestsOn lists the components of other periods whose totals the statement read.
	RestsOn []engine.PeriodComponent
	// Reliances are those of them that need a resolution, with each component that uses them and needs none.
	Reliances []Reliance
	// OtherStatements has up-to-date statements by period: of the periods that the statement read, if its own has a
	// resolution or relies on them, and of its neighbours that were posted under another policy than now governs them.
	OtherStatements map[string]*payoutv1.Statement
	// Deductions are the awards of other periods that the statement takes off its own.
	Deductions []engine.Deduction
	// Neighbours has the policy's other periods that share days with this one.
	Neighbours []Neighbour
	// Overlaps has the periods of other policies that already pay for some of its days.
	Overlaps []string
	// Ceded has, by component, the periods that have taken over some of the days for which it was last posted.
	// That happens when the company's date between two periods is recorded or corrected.
	Ceded map[string][]string
}

// Request is an approver's decision on the revision that they have seen.
type Request struct {
	// Components are those that it decides. They are posted even if their resolution reads as before.
	Components []string
	// AsItStands says that it approves the revision as it is, and names no decision of its own.
	AsItStands bool
	// AcceptChanges says to go on although the new policy has lost a component that was cut or refused.
	AcceptChanges bool
	// Date is the day of the decision.
	Date civil.Date
}

// Neighbour is a period of the same policy that shares days with another, as a quarter does with its year.
type Neighbour struct {
	Period string
	// Accepted is the policy that its awards were posted under; zero if it has none.
	Accepted PolicyVersion
}

// PolicyVersion names one text of a policy.
type PolicyVersion struct{ ID, Version string }

// PolicyOf returns the policy that a statement was calculated by.
func PolicyOf(s *payoutv1.Statement) PolicyVersion {
	return PolicyVersion{ID: s.GetPolicy(), Version: s.GetPolicyVersion()}
}

func (p Plan) period() string { return p.Statement.GetPeriod() }

// policy returns the policy that the revision was calculated by.
func (p Plan) policy() PolicyVersion { return PolicyOf(p.Statement) }

// hasAcceptedPolicy reports whether anything has been posted in the period under some policy.
func (p Plan) hasAcceptedPolicy() bool { return p.Accepted != PolicyVersion{} }

// isRequested reports whether an approver is deciding a component right now.
func (p Plan) isRequested(component string) bool {
	return p.Request != nil && slices.Contains(p.Request.Components, component)
}

// subject returns a component as its resolutions see it.
func (p Plan) subject(component string) resolutions.Subject {
	return resolutions.Find(p.Payment.Subjects, p.period(), component)
}

// standingResolution returns the general meeting's decision that is in force on a component, or nil.
func (p Plan) standingResolution(component string) *payoutv1.Resolution {
	return p.subject(component).Standing(p.Resolutions)
}

// isOnRecord reports whether the company still has a resolution, unedited.
func (p Plan) isOnRecord(resolution *payoutv1.Resolution) bool {
	return containsResolution(p.Resolutions, resolution)
}

// policyWhenRecorded returns the policy that governed the period when a resolution was recorded.
func (p Plan) policyWhenRecorded(r *payoutv1.Resolution) PolicyVersion {
	return cmp.Or(p.RecordedUnder[engine.KeyOf(r)], p.policy())
}

// resolutionCovers reports whether a resolution is good for a component as the policy now has it. It is if
// it was recorded under this policy, or under one that gives the component the same lines.
func (p Plan) resolutionCovers(r *payoutv1.Resolution, component string) bool {
	policy := p.policyWhenRecorded(r)
	if policy == p.policy() {
		return true
	}
	earlier := p.ResultUnder[policy]
	return earlier != nil && sameComponent(earlier.Statement, p.Statement, component)
}

// differsFromAcceptedPolicy reports whether the accepted policy would give other amounts or payment
// terms on the same facts. If it can no longer be calculated, it counts as different.
func (p Plan) differsFromAcceptedPolicy() bool {
	if !p.hasAcceptedPolicy() || p.Accepted == p.policy() {
		return false
	}
	accepted := p.ResultUnder[p.Accepted]
	if accepted == nil || len(accepted.Statement.GetComponents()) != len(p.Statement.GetComponents()) {
		return true
	}
	for _, c := range p.Statement.GetComponents() {
		if !sameComponent(accepted.Statement, p.Statement, c.GetComponent()) {
			return true
		}
	}
	return slices.ContainsFunc(p.Statement.GetLines(), func(ln *payoutv1.Line) bool {
		return !proto.Equal(accepted.Payment.Terms[ln.GetId()], p.Payment.Terms[ln.GetId()])
	})
}

// lacksTerms reports whether a target is above zero and cannot be posted, because a fact that its
// payment terms need is missing.
func (p Plan) lacksTerms(t target) bool {
	return t.amount.Sign() > 0 && !t.afterResolution && p.Payment.Terms[t.statementLine] == nil
}
