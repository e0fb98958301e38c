package ledger

import (
	"slices"

	"google.golang.org/protobuf/proto"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// A resolution is a record, which can be edited or removed. An approval is the entry that posts one on a
// component, and keeps a copy of it. Post compares the two to find what is new and what is withdrawn.

// CutsOrRefuses reports whether a resolution refuses or cuts what it decides on.
func CutsOrRefuses(r *payoutv1.Resolution) bool {
	return r.GetDecision() == payoutv1.Decision_DECISION_REFUSE || r.GetAmount() != ""
}

// sameResolution reports whether two resolutions are equal, or both nil.
func sameResolution(a, b *payoutv1.Resolution) bool {
	if a == nil || b == nil {
		return a == b
	}
	return proto.Equal(a, b)
}

func containsResolution(list []*payoutv1.Resolution, resolution *payoutv1.Resolution) bool {
	return slices.ContainsFunc(list, func(r *payoutv1.Resolution) bool { return sameResolution(r, resolution) })
}

// Approved reports whether a resolution on a component has been posted and not withdrawn. That
// includes one that refuses the component.
func (l *Ledger) Approved(period, component string) bool {
	return l.PostedResolution(period, component) != nil
}

// PostedResolution returns the resolution of a component's latest approval, or nil.
func (l *Ledger) PostedResolution(period, component string) *payoutv1.Resolution {
	return l.resolutionOf(l.period(period).lastApproval(component))
}

// approvedComponents lists, in no order, a period's components that are Approved.
func (l *Ledger) approvedComponents(period string) []string {
	var components []string
	for component := range l.period(period).approvals {
		if l.Approved(period, component) {
			components = append(components, component)
		}
	}
	return components
}

// approvalOf returns the last approval that posted a resolution on a component, or nil.
func (l *Ledger) approvalOf(period, component string, resolution *payoutv1.Resolution) *payoutv1.Entry {
	for _, approval := range slices.Backward(l.period(period).approvals[component]) {
		if sameResolution(l.resolutionOf(approval), resolution) {
			return approval
		}
	}
	return nil
}

// resolutionOf returns an approval's resolution, with the corrected date if the approval has been
// redated. It is nil for a withdrawal, and for an entry of another kind.
func (l *Ledger) resolutionOf(approval *payoutv1.Entry) *payoutv1.Resolution {
	resolution := approval.GetResolution()
	correctedDate := l.correctedDates[approval.GetSequence()]
	if resolution == nil || correctedDate == 0 {
		return resolution
	}
	corrected := proto.CloneOf(resolution)
	corrected.Date = correctedDate.String()
	return corrected
}
