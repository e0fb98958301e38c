package ledger

import (
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Periods of different policies may overlap, as when a fiscal year has been moved. This file finds the
// awards that two such periods both have.

// awardedElsewhere returns the first of some overlapping periods that already pays a line's person for
// the same item. Fees for different meetings or claims can be told apart. Pay for a whole period has no
// item, so any such pay counts as the same.
func (l *Ledger) awardedElsewhere(key lineKey, overlaps []string) (period string, found bool) {
	for _, period := range overlaps {
		for _, other := range l.linesIn(Scope{Person: key.person, Period: period}) {
			if other.awarded.Sign() > 0 && other.item() == key.item() {
				return period, true
			}
		}
	}
	return "", false
}

// duplicateLines lists a period's awarded lines that one of some overlapping periods pays for too.
func (l *Ledger) duplicateLines(period string, overlaps []string) []*line {
	if len(overlaps) == 0 {
		return nil
	}
	return lists.Filter(l.linesIn(Scope{Period: period}), func(ln *line) bool {
		_, duplicate := l.awardedElsewhere(ln.lineKey, overlaps)
		return duplicate && !ln.awarded.IsZero()
	})
}

// hasDuplicates reports whether a plan's period has an award that a period which overlaps it has too.
func (l *Ledger) hasDuplicates(plan Plan) bool {
	return len(l.duplicateLines(plan.period(), plan.Overlaps)) > 0
}

// PaysTwice reports whether a period has an award that another, which overlaps it, has too.
func (l *Ledger) PaysTwice(period, other string) bool {
	return len(l.duplicateLines(period, []string{other})) > 0
}

// ComponentPaysTwice is PaysTwice for one component of the period.
func (l *Ledger) ComponentPaysTwice(period, component, other string) bool {
	duplicates := l.duplicateLines(period, []string{other})
	return slices.ContainsFunc(duplicates, func(ln *line) bool { return ln.component == component })
}

// Close takes back all the awards of a period that the company's policy no longer has. What was paid
// is set off in the periods that overlap it, and the rest is recoverable.
func (l *Ledger) Close(period string, overlaps []string, on civil.Date) {
	firstNew := l.nextSequence()
	for _, component := range l.period(period).awardedComponents() {
		if l.Approved(period, component) {
			l.addWithdrawal(period, component, on, &payoutv1.Entry{PolicyChanged: true})
		}
	}
	l.correctToZero(l.linesIn(Scope{Period: period}), on, overlaps)
	l.reconcileAfterPosting(period, firstNew)
}
