package ledger

import "github.com/tantieme/tantieme/pkg/civil"

// Reconcile posts what follows from the awards, the payments, the waiver records and the statuses:
// set-offs first, then waivers, then holds. Doing it twice posts nothing more.
func (l *Ledger) Reconcile() {
	on := l.lastDay()
	l.setOffOverpayments(on)
	l.followWaivers(on)
	l.followHolds(on)
}

// lastDay dates what follows from an entry with that entry's day.
func (l *Ledger) lastDay() civil.Date {
	fresh := l.Fresh()
	if len(fresh) == 0 {
		return l.Today
	}
	return dateOf(fresh[len(fresh)-1].GetDate())
}
