// Package resolutions says which of a company's resolutions counts for a component. The engine and the ledger
// both ask it, so a statement and the awards cannot disagree.
//
// A record is either a decision of the general meeting, which approves or refuses, or the board's recommendation of
// an amount. The two sorts never compete: a component has at most one of each in force.
package resolutions

import (
	"cmp"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Subject is what a resolution is about: one component of one period.
type Subject struct {
	Period, Component string
	Title             phrase.Text
	// NeedsResolution says that a resolution on the whole period covers it.
	NeedsResolution bool
	// ApprovedAfter is the day after which a resolution must be dated to approve it, by Clause. It is
	// zero if any day will do.
	ApprovedAfter civil.Date
	Clause        string
	// InAdvance says that a resolution dated before the period is to be expected, and is no slip.
	InAdvance bool
}

// Find returns the subject that is a period's component. For one that the list lacks, such as a component that
// the policy has lost, it returns a subject that any resolution on it or on the whole period decides.
func Find(subjects []Subject, period, component string) Subject {
	for _, s := range subjects {
		if s.Component == component {
			return s
		}
	}
	return Subject{Period: period, Component: component, NeedsResolution: true}
}

// Approves reports whether a record is the general meeting's approval.
func Approves(r *payoutv1.Resolution) bool {
	return r.GetDecision() == payoutv1.Decision_DECISION_APPROVE
}

// Recommends reports whether a record is the board's recommendation.
func Recommends(r *payoutv1.Resolution) bool {
	return r.GetDecision() == payoutv1.Decision_DECISION_RECOMMEND
}

// Standing returns the general meeting's decision that is in force, or nil. It is the latest that names the
// component, or else the latest on the whole period.
func (s Subject) Standing(records []*payoutv1.Resolution) *payoutv1.Resolution {
	return foremost(records, s.IsDecidedBy)
}

// Recommendation returns the board's latest recommendation, or nil.
func (s Subject) Recommendation(records []*payoutv1.Resolution) *payoutv1.Resolution {
	return foremost(records, func(r *payoutv1.Resolution) bool { return Recommends(r) && s.isCoveredBy(r) })
}

// IsDecidedBy reports whether a record is a decision that would stand if it were the only one.
func (s Subject) IsDecidedBy(r *payoutv1.Resolution) bool {
	return s.isCoveredBy(r) && !Recommends(r) && !s.IsEarly(r)
}

// IsEarly reports whether a record approves the subject sooner than the policy allows, and so has no
// effect on it. A refusal or a recommendation is good on any day, since it makes nothing payable.
func (s Subject) IsEarly(r *payoutv1.Resolution) bool {
	return s.ApprovedAfter != 0 && Approves(r) && s.isCoveredBy(r) && r.GetDate() <= s.ApprovedAfter.String()
}

// MayPrecedePeriod reports whether a record covers some of the subjects, and all those are decided in advance.
func MayPrecedePeriod(subjects []Subject, r *payoutv1.Resolution) bool {
	covered := lists.Filter(subjects, func(s Subject) bool { return s.isCoveredBy(r) })
	return len(covered) > 0 && lists.All(covered, func(s Subject) bool { return s.InAdvance })
}

func (s Subject) isCoveredBy(r *payoutv1.Resolution) bool {
	if r.GetPeriod() != s.Period {
		return false
	}
	return r.GetComponent() == s.Component || r.GetComponent() == "" && s.NeedsResolution
}

// foremost returns the record that takes precedence among those that count, or nil. One that names a
// component wins over one that names none, whatever their dates. Otherwise the later wins.
func foremost(records []*payoutv1.Resolution, counts func(*payoutv1.Resolution) bool) *payoutv1.Resolution {
	var found *payoutv1.Resolution
	for _, r := range records {
		order := cmp.Or(
			cmp.Compare(r.GetComponent(), found.GetComponent()), // any name sorts after the empty one
			cmp.Compare(r.GetDate(), found.GetDate()),
		)
		if order > 0 && counts(r) {
			found = r
		}
	}
	return found
}
