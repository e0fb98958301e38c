package ledger

import (
	"slices"

	"github.com/tantieme/tantieme/pkg/civil"
)

// Reconcile posts what follows from the awards, the payments, the waiver records and the statuses. Each
// step works out what every line should have and posts the difference, so doing it twice posts nothing more.
//
// The order is that of precedence: money that was paid comes first, then waivers take from what is
// unpaid, then holds take what is left. It is the last step of every operation that can change those.
//
// Forfeitures are adjusted twice: first because one may leave units to be set off, and again because a
// waiver that came before it may have changed. What is left of the units vests.
func (l *Ledger) Reconcile() {
	on := l.reconciliationDate()
	l.adjustForfeitures()
	l.setOffOverpayments(on)
	l.adjustWaivers(on)
	l.adjustForfeitures()
	l.adjustHolds(on)
	l.adjustVesting()
}

// reconcileAfterPosting is Reconcile for a period whose awards have changed, in the entries from the
// sequence firstNew on. It has the same steps, and around the waivers and holds it deals with money that has
// moved between lines: they are kept off money that has moved onto their lines, and are
// carried after money that has left them. See carry.go.
func (l *Ledger) reconcileAfterPosting(period string, firstNew int64) {
	on := l.reconciliationDate()
	policyChanged := l.period(period).lastPolicyChange >= firstNew

	l.adjustForfeitures()
	l.setOffOverpayments(on)

	if policyChanged {
		l.capWaivers(period, firstNew, on)
	}
	l.adjustWaivers(on)
	carried := l.carryLostCoverage(l.isOfRecordedWaiver, on)
	if carried {
		l.adjustWaivers(on)
	}
	l.adjustForfeitures()

	if policyChanged {
		l.capHolds(period, firstNew, on)
	}
	l.adjustHolds(on)
	carried = l.carryLostCoverage((*lostCoverage).isOfHold, on)
	if carried {
		l.adjustHolds(on)
	}
	l.adjustVesting()
}

// reconciliationDate returns the date of the last new entry, or today if there is none. A rescheduling does not
// count: it is always dated today, and changes no amount for a waiver or a hold to follow. Nor do vesting and
// forfeiture, which are dated by their schedule.
func (l *Ledger) reconciliationDate() civil.Date {
	for _, e := range slices.Backward(l.NewEntries()) {
		if kind := e.GetKind(); kind != kindRescheduling && kind != kindVesting && kind != kindForfeiture {
			return dateOf(e.GetDate())
		}
	}
	return l.Today
}
