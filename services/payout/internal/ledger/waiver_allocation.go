package ledger

import (
	"cmp"
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/measure"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// adjustWaivers is the second step of Reconcile. It allocates every waiver on record afresh over what is
// unpaid, and posts the differences from what the waivers had.
//
// So when an award falls, its waiver shrinks before anything becomes recoverable. If 400 of 1,000 was waived
// and 600 was paid, and the award falls to 700, a waiver entry of -300 leaves 100 waived, and the person keeps
// the 600. A waiver whose record is removed goes back to zero.
func (l *Ledger) adjustWaivers(on civil.Date) {
	allocation := allocateWaivers(l.waiversToAllocate())
	for _, ln := range l.lines {
		wanted := allocation.parts[ln]
		if len(wanted) > 0 || len(ln.waivers) > 0 {
			l.postWaived(ln, wanted, on)
		}
	}
}

// waiverToAllocate is a waiver on record while it is being allocated over its lines.
type waiverToAllocate struct {
	reference string
	date      civil.Date
	lines     []*line
	// remaining is what has not been allocated yet.
	remaining exact.Number
}

// waiversToAllocate lists the waivers in the order in which they take: by date, and on one day those of a
// component before that of the whole period.
func (l *Ledger) waiversToAllocate() []*waiverToAllocate {
	records := slices.Clone(l.Waivers)
	slices.SortStableFunc(records, func(a, b *payoutv1.Waiver) int {
		return cmp.Or(cmp.Compare(a.GetDate(), b.GetDate()), cmp.Compare(b.GetComponent(), a.GetComponent()))
	})

	var waivers []*waiverToAllocate
	for _, record := range records {
		lines := l.linesUnderWaiver(record)
		amount, named := amountOfWaiver(record)
		if !named {
			for _, ln := range lines {
				amount = amount.Add(ln.awarded)
			}
		}
		if named && len(lines) > 0 && lines[0].isCount() {
			amount = measure.FloorTo(amount, lines[0].step()) // one given in advance could not be checked
		}
		waivers = append(waivers, &waiverToAllocate{
			reference: l.waiverReference(record),
			date:      dateOf(record.GetDate()),
			lines:     lines,
			remaining: amount,
		})
	}
	return waivers
}

// waiverAllocation is what each waiver should take of each line.
type waiverAllocation struct {
	// parts is by line, and then by the waiver's reference.
	parts map[*line]map[string]waivedPart
	// available is what is left of each line for waivers to take.
	available map[*line]exact.Number
}

// allocateWaivers makes three passes, each of which gives the waivers more if they have any remaining.
func allocateWaivers(waivers []*waiverToAllocate) waiverAllocation {
	a := waiverAllocation{
		parts:     map[*line]map[string]waivedPart{},
		available: map[*line]exact.Number{},
	}
	for _, w := range waivers {
		for _, ln := range w.lines {
			a.parts[ln] = map[string]waivedPart{}
			a.available[ln] = ln.waivable()
		}
	}

	// First each waiver keeps what it has, so that a change on one line makes no entries on the others.
	for _, w := range waivers {
		for _, ln := range w.lines {
			a.allocate(w, ln, ln.committedToWaiver(w.reference))
		}
	}
	// Then it takes money that is not held.
	for _, w := range waivers {
		for _, ln := range w.lines {
			a.allocate(w, ln, a.available[ln].Sub(ln.keptByHold(ln.held)))
		}
	}
	// Held money comes last. Taking it sooner would leave other money payable in its place.
	for _, w := range waivers {
		for _, ln := range w.lines {
			a.allocate(w, ln, w.remaining)
		}
	}
	return a
}

// waivable returns the most that waivers may take of a line. That includes forfeited units, for a waiver that
// came before the forfeiture, unless the line has been cancelled or has units to be returned.
func (ln *line) waivable() exact.Number {
	undelivered := ln.unsettled().Add(ln.forfeited)
	switch {
	case ln.forfeitureDay() != 0 && ln.settled().Cmp(ln.everVesting()) > 0:
		return zero
	case ln.forfeitureDay() != 0 && ln.cancelled.Sign() > 0:
		return exact.Min(undelivered, ln.waived)
	}
	return undelivered.Sub(ln.keptByHold(ln.cancelled))
}

// leftAfterForfeiture limits what a waiver may take of a line, if it came after the line's forfeiture.
func (a waiverAllocation) leftAfterForfeiture(w *waiverToAllocate, ln *line, limit exact.Number) exact.Number {
	day := ln.forfeitureDay()
	if day == 0 || w.date <= day {
		return limit
	}
	left := ln.everVesting().Sub(ln.settled())
	for _, part := range a.parts[ln] {
		if part.date > day {
			left = left.Sub(part.amount)
		}
	}
	return exact.Min(limit, left)
}

// allocate gives a waiver as much more of a line as it can take, up to a limit.
func (a waiverAllocation) allocate(w *waiverToAllocate, ln *line, limit exact.Number) {
	soFar := a.parts[ln][w.reference].amount
	stillCovered := ln.waiverCoverage[w.reference].maxAmount(ln).Sub(soFar)
	available := a.available[ln]
	amount := take(&available, smallest(w.remaining, a.leftAfterForfeiture(w, ln, limit), stillCovered))

	a.available[ln] = available
	w.remaining = w.remaining.Sub(amount)
	a.parts[ln][w.reference] = waivedPart{amount: soFar.Add(amount), date: w.date}
}

// postWaived brings what each waiver has of a line to what is wanted. Where the policy says so, a
// write-off entry follows each waiver entry.
func (l *Ledger) postWaived(ln *line, wanted map[string]waivedPart, on civil.Date) {
	references := slices.Collect(maps.Keys(wanted))
	references = slices.AppendSeq(references, maps.Keys(ln.waivers))
	slices.Sort(references)

	for _, reference := range slices.Compact(references) {
		posted := ln.waivers[reference].amount
		difference := wanted[reference].amount.Sub(posted)
		if difference.IsZero() {
			continue
		}
		// A waiver's first entry on a line has the waiver's own date. A later change has reconciliationDate.
		date := on
		if posted.IsZero() {
			date = wanted[reference].date
		}

		waiver := &payoutv1.Entry{Reference: reference, Clause: ln.terms.GetWaiverClause()}
		l.addEntry(kindWaiver, ln.lineKey, date, difference, waiver)
		if ln.terms.GetWriteOffClause() != "" {
			writeOff := &payoutv1.Entry{Reference: reference, Clause: ln.terms.GetWriteOffClause()}
			l.addEntry(kindWriteOff, ln.lineKey, date, difference, writeOff)
		}
	}
}
