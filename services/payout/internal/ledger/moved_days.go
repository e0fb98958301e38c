package ledger

import (
	"maps"
	"slices"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// A period that runs between a company's dates gains and loses days when those change. This file has what
// package posted needs to know of the ledger, to follow such a change or refuse it.

// PostedComponents lists, sorted, the components for which a revision has been posted in a period.
func (l *Ledger) PostedComponents(period string) []string {
	return slices.Sorted(maps.Keys(l.period(period).lastPosted))
}

// Committed reports whether a period has an approval that stands, or anything that is paid, waived or held.
// Unlike ActedOn, it is false again once all of that has been undone.
func (l *Ledger) Committed(period string) bool {
	isCommitted := func(ln *line) bool { return !ln.settled().IsZero() || ln.outstanding().Cmp(ln.unsettled()) != 0 }
	return len(l.approvedComponents(period)) > 0 || slices.ContainsFunc(l.period(period).lines, isCommitted)
}

// AwaitsReduction reports whether a statement has yet to lower a line of a component to less than was paid on it.
func (l *Ledger) AwaitsReduction(s *payoutv1.Statement, component string) bool {
	return slices.ContainsFunc(l.targets(s, componentKey{s.GetPeriod(), component}), func(t target) bool {
		return l.difference(t).Sign() < 0 && t.amount.Cmp(l.lineByKey[t.key].settled()) < 0
	})
}
