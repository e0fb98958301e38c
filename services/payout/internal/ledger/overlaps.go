package ledger

import (
	"slices"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// awardedElsewhere returns the one of some overlapping periods that already pays for a line. A fee for a
// meeting or a claim can be told apart; pay for a whole period cannot.
func (l *Ledger) awardedElsewhere(key lineKey, overlaps []string) (period string, found bool) {
	for _, period := range overlaps {
		for _, other := range l.linesIn(Scope{Person: key.person, Period: period}) {
			if other.granted.Sign() > 0 && other.item() == key.item() {
				return period, true
			}
		}
	}
	return "", false
}

// doubledLines lists a period's awards that one of some overlapping periods has too.
func (l *Ledger) doubledLines(period string, overlaps []string) []*line {
	if len(overlaps) == 0 {
		return nil
	}
	return slices.DeleteFunc(l.linesIn(Scope{Period: period}), func(ln *line) bool {
		_, doubled := l.awardedElsewhere(ln.lineKey, overlaps)
		return !doubled || ln.granted.IsZero()
	})
}

// PaysTwice reports whether a period has an award that another, which overlaps it, has too.
func (l *Ledger) PaysTwice(period, other string) bool {
	return len(l.doubledLines(period, []string{other})) > 0
}

// PaysTwiceFrom is PaysTwice for one component.
func (l *Ledger) PaysTwiceFrom(period, component, other string) bool {
	return slices.ContainsFunc(l.doubledLines(period, []string{other}), func(ln *line) bool { return ln.component == component })
}

// Close takes back all the awards of a period that the company's policy no longer has. What was paid
// is set off in the periods that overlap it, and the rest is recoverable.
func (l *Ledger) Close(period string, overlaps []string, on civil.Date) {
	first := l.next()
	for _, component := range l.period(period).awardedComponents() {
		if l.Approved(period, component) {
			l.post(approval, keyOf(l.period(period).lastApproval(component)), on, zero, &payoutv1.Entry{PolicyChanged: true})
		}
	}
	l.clear(l.linesIn(Scope{Period: period}), on, overlaps)
	l.reconcilePosting(period, first)
}
