package ledger

import (
	"cmp"
	"maps"
	"slices"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// withdrawRemovedResolutions undoes each approval whose resolution has been removed from the records.
// The component's awards go back to those of the resolution before it, or else to zero.
func (l *Ledger) withdrawRemovedResolutions(plan Plan) {
	approvals := l.period(plan.period()).approvals
	for _, component := range slices.Sorted(maps.Keys(approvals)) {
		l.withdrawIfRemoved(plan, component)
	}
}

func (l *Ledger) withdrawIfRemoved(plan Plan, component string) {
	stated := componentOf(plan.Statement, component)
	if stated != nil && !stated.GetNeedsResolution() {
		return // it now follows every revision, whatever was resolved
	}
	posted := l.PostedResolution(plan.period(), component)
	standing := plan.standingResolution(component)
	if plan.isRequested(component) || sameResolution(posted, standing) {
		return
	}

	// A new policy or a corrected date has made the posted resolution too early. Its awards wait for an approver.
	if plan.subject(component).IsEarly(posted) && plan.isOnRecord(posted) {
		return
	}

	// The resolution that now stands may be an earlier one, which was posted in its time.
	earlier := l.approvalOf(plan.period(), component, standing)
	if stated != nil && standing != nil && earlier != nil && l.canRestore(earlier) {
		l.restoreApproval(earlier)
		return
	}

	wasRemoved := posted != nil && !plan.isOnRecord(posted)
	if !wasRemoved {
		return
	}
	// A resolution that was edited, or replaced by a new one, is not withdrawn: the later steps of Post
	// enter only the difference that the new one makes.
	isReplaced := standing != nil && earlier == nil && plan.resolutionCovers(standing, component)
	if isReplaced {
		return
	}
	l.addWithdrawal(plan.period(), component, l.Today, &payoutv1.Entry{Clause: stated.GetClause()})
	l.correctToZero(l.linesIn(Scope{Period: plan.period(), Component: component}), l.Today, nil)
}

// addWithdrawal ends a component's approval, by an approval entry that has no resolution.
func (l *Ledger) addWithdrawal(period, component string, date civil.Date, e *payoutv1.Entry) {
	key := keyOf(l.period(period).lastApproval(component))
	l.addEntry(kindApproval, key, date, zero, e)
}

// canRestore reports whether no change of policy has been posted since an approval's revision. After
// one, the money that it approved may be on other lines, and restoring its own would award it twice.
func (l *Ledger) canRestore(approval *payoutv1.Entry) bool {
	change := l.period(approval.GetPeriod()).lastPolicyChange
	return change < approval.GetSequence() || l.entryAt(change).GetRevision() == approval.GetRevision()
}

// lapsedResolution returns the resolution that stands on a component again, if its approval was withdrawn and
// could not be restored. The statement then shows pay as approved that the ledger does not have.
func (l *Ledger) lapsedResolution(plan Plan, c *payoutv1.ComponentTotal) *payoutv1.Resolution {
	component := c.GetComponent()
	standing := plan.standingResolution(component)
	if standing == nil || !c.GetNeedsResolution() || plan.isRequested(component) || l.Approved(plan.period(), component) {
		return nil
	}
	if l.approvalOf(plan.period(), component, standing) == nil || !l.wouldChange(plan.Statement, component) {
		return nil
	}
	return standing
}

// restoreApproval posts an earlier approval again, and brings its component's lines back to the amounts
// and terms that it left. Those are what its resolution approved; the present revision's are not.
func (l *Ledger) restoreApproval(earlier *payoutv1.Entry) {
	wasApproved := l.postedUpTo(earlier)
	var targets []target
	for _, ln := range l.linesIn(Scope{Period: earlier.GetPeriod(), Component: earlier.GetComponent()}) {
		targets = append(targets, target{key: ln.lineKey, amount: ln.sumOfAwards(wasApproved)})
	}

	approval := entryOfSameRevision(earlier)
	approval.Resolution = l.resolutionOf(earlier)
	approval.Deductions = earlier.GetDeductions()
	l.addEntry(kindApproval, keyOf(earlier), l.Today, totalOf(targets), approval)

	for _, t := range targets {
		e := entryOfSameRevision(earlier)
		for _, award := range l.lineByKey[t.key].awards {
			if wasApproved(award) {
				e.Terms = cmp.Or(award.GetTerms(), e.GetTerms())
			}
		}
		l.postDifference(t, l.Today, e)
	}
}

// postedUpTo returns a test for the awards and corrections that were posted before an approval or with it.
// Those posted with it follow it, name its revision, and come before the component's next approval.
func (l *Ledger) postedUpTo(approval *payoutv1.Entry) func(*payoutv1.Entry) bool {
	end := l.nextSequence()
	for _, other := range l.period(approval.GetPeriod()).approvals[approval.GetComponent()] {
		if other.GetSequence() > approval.GetSequence() {
			end = min(end, other.GetSequence())
		}
	}
	return func(e *payoutv1.Entry) bool {
		if e.GetSequence() < approval.GetSequence() {
			return true
		}
		return e.GetSequence() < end && e.GetRevision() == approval.GetRevision()
	}
}

// entryOfSameRevision starts an entry with the revision, clause and policy of an approval.
func entryOfSameRevision(approval *payoutv1.Entry) *payoutv1.Entry {
	return &payoutv1.Entry{
		Revision:      approval.GetRevision(),
		Clause:        approval.GetClause(),
		Policy:        approval.GetPolicy(),
		PolicyVersion: approval.GetPolicyVersion(),
	}
}
