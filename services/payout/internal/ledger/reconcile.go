package ledger

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Reconcile posts what follows from the awards, the payments, the waiver records and the statuses:
// set-offs first, then waivers, then holds. Doing it twice posts nothing more.
func (l *Ledger) Reconcile() {
	// What follows from an entry takes its day.
	on := l.Today
	if fresh := l.Fresh(); len(fresh) > 0 {
		on = dateOf(fresh[len(fresh)-1].GetDate())
	}
	accounts := map[account][]*line{}
	for _, ln := range l.lines {
		accounts[ln.account] = append(accounts[ln.account], ln)
	}
	for _, ln := range l.lines {
		l.setOff(ln, accounts[ln.account], on)
	}
	l.applyWaivers(on)
	for _, ln := range l.lines {
		l.applyHold(ln, on)
	}
}

// setOff moves an overpayment to a line's fellows, or takes it back after its reversal. Without it,
// a ceiling that is shared out anew could be paid twice over.
func (l *Ledger) setOff(ln *line, fellows []*line, on civil.Date) {
	move := func(from, to *line, amount exact.Number) {
		if amount.Sign() > 0 {
			l.post(setOff, from.lineKey, on, amount.Neg(), &payoutv1.Entry{Reference: to.id})
			l.post(setOff, to.lineKey, on, amount, &payoutv1.Entry{Reference: from.id})
		}
	}
	if ln.unsettled().Sign() >= 0 && ln.settled().Sign() >= 0 {
		return
	}
	for _, fellow := range fellows {
		move(ln, fellow, exact.Min(ln.unsettled().Neg(), fellow.unsettled()))
		move(fellow, ln, exact.Min(ln.settled().Neg(), fellow.settled()))
	}
}

// referenceOf names a waiver's record.
func referenceOf(w *payoutv1.Waiver) string {
	return strings.Join([]string{"waivers", w.GetCompany(), w.GetPeriod(), w.GetPerson(), w.GetComponent(), w.GetDate()}, "/")
}

func (l *Ledger) linesWaivedBy(w *payoutv1.Waiver) []*line {
	return slices.DeleteFunc(l.linesIn(Scope{w.GetPerson(), w.GetPeriod(), w.GetComponent()}), func(ln *line) bool {
		return w.GetComponent() == "" && ln.terms.GetReimbursement()
	})
}

// applyWaivers spreads each record over what is unsettled. When an award falls, the waiver shrinks
// before anything becomes recoverable: the company never claims back what the person was owed.
func (l *Ledger) applyWaivers(on civil.Date) {
	room, wanted := map[*line]*exact.Number{}, map[*line]map[string]waived{}
	for _, ln := range l.lines {
		room[ln], wanted[ln] = new(ln.unsettled().Sub(ln.cancelled)), map[string]waived{}
	}
	for _, w := range slices.SortedStableFunc(slices.Values(l.Waivers), func(a, b *payoutv1.Waiver) int {
		return cmp.Or(cmp.Compare(a.GetDate(), b.GetDate()), cmp.Compare(b.GetComponent(), a.GetComponent()))
	}) {
		reference, lines := referenceOf(w), l.linesWaivedBy(w)
		left, err := exact.Parse(w.GetAmount())
		if err != nil { // it waives all
			for _, ln := range lines {
				left = left.Add(ln.granted)
			}
		}
		give := func(ln *line, limit exact.Number) {
			part := take(room[ln], exact.Min(left, limit))
			left, wanted[ln][reference] = left.Sub(part), waived{wanted[ln][reference].amount.Add(part), dateOf(w.GetDate())}
		}
		// It stays where it lies, so that a change elsewhere makes no entries here.
		for _, ln := range lines {
			give(ln, ln.waivers[reference].amount)
		}
		for _, ln := range lines {
			give(ln, left)
		}
	}
	for _, ln := range l.lines {
		l.postWaivers(ln, wanted[ln], on)
	}
}

func (l *Ledger) postWaivers(ln *line, wanted map[string]waived, on civil.Date) {
	references := slices.AppendSeq(slices.Collect(maps.Keys(wanted)), maps.Keys(ln.waivers))
	slices.Sort(references)
	for _, reference := range slices.Compact(references) {
		posted, date := ln.waivers[reference].amount, on
		difference := wanted[reference].amount.Sub(posted)
		if difference.IsZero() {
			continue
		}
		if posted.IsZero() {
			date = wanted[reference].date
		}
		l.post(waiver, ln.lineKey, date, difference, &payoutv1.Entry{Reference: reference, Clause: ln.terms.GetWaiverClause()})
		if clause := ln.terms.GetWriteOffClause(); clause != "" {
			l.post(writeOff, ln.lineKey, date, difference, &payoutv1.Entry{Reference: reference, Clause: clause})
		}
	}
}

// applyHold keeps all that is left of a held line held, or cancelled if the person has the status
// that cancels it.
func (l *Ledger) applyHold(ln *line, date civil.Date) {
	if ln.heldSince == 0 {
		return
	}
	terms := ln.terms.GetHold()
	held, cancelled := exact.Max(ln.unsettled().Sub(ln.waived), zero), zero
	since := l.People.first(ln.person, terms.GetCancelledBy(), civil.Window{From: ln.heldSince, To: civil.Latest})
	if since != 0 || l.People == nil && ln.cancelled.Sign() > 0 {
		if held, cancelled = zero, held; ln.cancelled.IsZero() {
			date = since
		}
	}
	if difference := held.Sub(ln.held); !difference.IsZero() {
		l.post(hold, ln.lineKey, date, difference, &payoutv1.Entry{Clause: terms.GetClause()})
	}
	if difference := ln.cancelled.Sub(cancelled); !difference.IsZero() {
		l.post(cancellation, ln.lineKey, date, difference, &payoutv1.Entry{Clause: terms.GetClause(), Reference: terms.GetCancelledBy()})
	}
}
