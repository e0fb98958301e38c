package ledger

import (
	"cmp"
	"maps"
	"slices"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// withdraw takes the awards of each resolution that is no longer on record back to those of the
// resolution before it, or to zero.
func (l *Ledger) withdraw(p Plan) {
	period := l.period(p.period())
	for _, name := range slices.Sorted(maps.Keys(period.approvals)) {
		c := componentOf(p.Statement, name)
		posted, standing := l.PostedResolution(p.period(), name), p.standing(name)
		if c != nil && !c.GetNeedsResolution() || p.requested(name) || sameResolution(posted, standing) {
			continue
		}
		earlier := l.approvalOf(p.period(), name, standing)
		switch {
		case c != nil && standing != nil && earlier.GetSequence() > 0 && l.canRestore(earlier):
			l.restore(earlier)
		case posted == nil || p.onRecord(posted):
		case standing == nil || earlier != nil || !p.covers(standing, name):
			key := keyOf(period.lastApproval(name))
			l.post(approval, key, l.Today, zero, &payoutv1.Entry{Clause: c.GetClause()})
			l.clear(l.linesIn(Scope{Period: key.period, Component: name}), l.Today, nil)
		}
	}
}

// canRestore is false once a change of policy has been posted since: the money may lie elsewhere now.
func (l *Ledger) canRestore(earlier *payoutv1.Entry) bool {
	change := l.period(earlier.GetPeriod()).policyChange
	return change < earlier.GetSequence() || l.entries[change-1].GetRevision() == earlier.GetRevision()
}

// restore brings a component's lines back to what an approval left. It approved the amounts of its own
// day, not today's.
func (l *Ledger) restore(earlier *payoutv1.Entry) {
	end := l.next()
	for _, e := range l.period(earlier.GetPeriod()).approvals[earlier.GetComponent()] {
		if e.GetSequence() > earlier.GetSequence() {
			end = min(end, e.GetSequence())
		}
	}
	approved := func(e *payoutv1.Entry) bool {
		return e.GetSequence() < earlier.GetSequence() || e.GetSequence() < end && e.GetRevision() == earlier.GetRevision()
	}
	var targets []target
	for _, ln := range l.linesIn(Scope{Period: earlier.GetPeriod(), Component: earlier.GetComponent()}) {
		targets = append(targets, target{key: ln.lineKey, amount: ln.sumOfAwards(approved)})
	}
	entry := func() *payoutv1.Entry {
		return &payoutv1.Entry{Revision: earlier.GetRevision(), Clause: earlier.GetClause(), Policy: earlier.GetPolicy(), PolicyVersion: earlier.GetPolicyVersion()}
	}
	again := entry()
	again.Resolution = l.resolutionOf(earlier)
	again.Deductions = earlier.GetDeductions()
	l.post(approval, keyOf(earlier), l.Today, totalOf(targets), again)
	for _, t := range targets {
		e := entry()
		for _, old := range l.byKey[t.key].awards {
			if approved(old) {
				e.Terms = cmp.Or(old.GetTerms(), e.GetTerms())
			}
		}
		l.correct(t, l.Today, e)
	}
}
