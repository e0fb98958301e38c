package ledger

import (
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// A hold stops the payment of a line while its person has a status that the policy names, such as being
// sued. It ends with a release. If the person gets the policy's cancelling status, such as being convicted,
// the held money is cancelled instead.

// holdPrefix starts the reference by which a carry entry names a hold. The sequence of the hold's first
// entry follows it.
const holdPrefix = "holds/"

// activeHold is a hold on one line.
type activeHold struct {
	coverage
	// entry is the sequence of the entry that began the hold, on this line or on one that its money has left.
	entry int64
	// terms are those of that day, so that a later policy does not bring cancelled pay back.
	terms *payoutv1.HoldTerms
}

func (h *activeHold) reference() string { return holdPrefix + strconv.FormatInt(h.entry, 10) }

// pastHold is a hold that was released.
type pastHold struct {
	// entry and release are the sequences of the entries that began and ended it.
	entry, release int64
	// amount is what was released.
	amount exact.Number
	// wholeLine says that it covered all of the line.
	wholeLine bool
}

// daysHeld returns the days from a hold to the eve of its release.
func (l *Ledger) daysHeld(h pastHold) civil.Window {
	return civil.Window{From: l.dateOfEntry(h.entry), To: l.dateOfEntry(h.release).AddDays(-1)}
}

// Hold holds those of a person's outstanding lines that the policy lets be held.
func (l *Ledger) Hold(a Action) error {
	owed := lists.Filter(l.linesIn(a.Scope), func(ln *line) bool { return ln.outstanding().Sign() > 0 })
	if len(owed) == 0 {
		return fault.Precondition(NothingToDo, phrase.Compose("holding.nothing_owed", nil, phrase.Parts{
			"Scope": a.ScopeText(),
		}))
	}
	holdable := lists.Filter(owed, func(ln *line) bool { return ln.terms.GetHold() != nil })
	if len(holdable) == 0 {
		return fault.Precondition(NotAllowed, phrase.Compose("holding.not_allowed", nil, phrase.Parts{
			"Scope": a.ScopeText(),
		}))
	}

	for _, ln := range holdable {
		terms := ln.terms.GetHold()
		if !l.People.hasStatus(a.Person, terms.GetStatus(), a.Date) {
			return errLacksHoldStatus(terms.GetClause(), terms.GetStatus(), a.Person, a.Date)
		}
		e := &payoutv1.Entry{Clause: terms.GetClause(), Reference: a.Reference, CoversAll: true}
		l.addEntry(kindHold, ln.lineKey, a.Date, ln.outstanding(), e)
	}
	l.Reconcile()
	return nil
}

func errLacksHoldStatus(clause, status, person string, on civil.Date) error {
	return fault.Precondition(NotAllowed, phrase.Format("holding.lacks_status", phrase.Args{
		"Clause": clause,
		"Status": status,
		"Person": person,
		"Date":   on.String(),
	}))
}

// Release ends the holds on a person's lines. What was cancelled stays so. If the holds were released
// already, but on a later day, it corrects that day.
func (l *Ledger) Release(a Action) error {
	lines := lists.Filter(l.heldLines(a.Scope), func(ln *line) bool {
		return ln.cancelled.Sign() <= 0 && l.cancelledSince(ln) == 0
	})
	if len(lines) == 0 {
		return l.backdateRelease(a)
	}

	for _, ln := range lines {
		heldSince := l.dateOfEntry(ln.hold.entry)
		if a.Date < heldSince {
			return fault.Invalid("date", phrase.Format("holding.release_too_early", phrase.Args{
				"Date":  a.Date.String(),
				"Held":  heldSince.String(),
				"Entry": strconv.FormatInt(ln.hold.entry, 10),
			}))
		}
		e := &payoutv1.Entry{Clause: ln.holdClause(), Reference: a.Reference}
		l.addEntry(kindRelease, ln.lineKey, a.Date, ln.held.Neg(), e)
	}
	l.Reconcile()
	return nil
}

// heldLines lists the held lines in a scope. Where a hold has been carried from a line that is now at zero,
// that line and those that have its money go together: naming either selects both.
func (l *Ledger) heldLines(scope Scope) []*line {
	held := lists.Filter(l.linesIn(Scope{Person: scope.Person}), func(ln *line) bool { return ln.hold != nil })
	inScope := lists.Filter(held, func(ln *line) bool { return scope.contains(ln.lineKey) })
	return lists.Filter(held, func(ln *line) bool {
		return slices.ContainsFunc(inScope, func(named *line) bool {
			sameHold := named.hold.entry == ln.hold.entry
			eitherAtZero := named.awarded.IsZero() || ln.awarded.IsZero()
			return named == ln || (sameHold && eitherAtZero)
		})
	})
}

// backdateRelease moves each line's last release to an earlier day, if the line was held on that day.
func (l *Ledger) backdateRelease(a Action) error {
	before := l.nextSequence()
	for _, ln := range l.linesIn(a.Scope) {
		if len(ln.pastHolds) == 0 || ln.hold != nil {
			continue
		}
		last := ln.pastHolds[len(ln.pastHolds)-1]
		if l.daysHeld(last).Contains(a.Date) {
			l.addRedating(l.entryAt(last.release), a)
		}
	}
	if l.nextSequence() == before {
		return fault.Precondition(NothingToDo, phrase.Compose("holding.nothing_held", nil, phrase.Parts{
			"Scope": a.ScopeText(),
		}))
	}
	return nil
}

// adjustHolds is the last step of Reconcile. It keeps all that is left of each held line held, or
// cancelled if the person has the status that cancels it.
func (l *Ledger) adjustHolds(on civil.Date) {
	for _, ln := range l.lines {
		if ln.hold != nil {
			l.adjustHold(ln, on)
		}
	}
}

func (l *Ledger) adjustHold(ln *line, date civil.Date) {
	remaining := ln.unsettled().Sub(ln.waived)
	covered := atLeastZero(exact.Min(remaining, ln.hold.maxAmount(ln)))

	cancelledSince := l.cancelledSince(ln)
	staysCancelled := l.People == nil && ln.cancelled.Sign() > 0 // with no roster, the status cannot be checked
	var wantHeld, wantCancelled exact.Number
	if cancelledSince != 0 || staysCancelled {
		wantCancelled = covered
		if ln.cancelled.IsZero() {
			date = cancelledSince
		}
	} else {
		wantHeld = covered
	}

	// What shrinks is posted first, so that the two never add up to more than the line has.
	if wantCancelled.Cmp(ln.cancelled) < 0 {
		l.postCancelled(ln, wantCancelled, date)
		l.postHeld(ln, wantHeld, date)
	} else {
		l.postHeld(ln, wantHeld, date)
		l.postCancelled(ln, wantCancelled, date)
	}
}

// postHeld brings what is held of a line to an amount.
func (l *Ledger) postHeld(ln *line, amount exact.Number, date civil.Date) {
	difference := amount.Sub(ln.held)
	if difference.IsZero() {
		return
	}
	l.addEntry(kindHold, ln.lineKey, date, difference, &payoutv1.Entry{Clause: ln.hold.terms.GetClause()})
}

// postCancelled brings what is cancelled of a line to an amount. The entry takes from the award, so
// it is negative when more is cancelled.
func (l *Ledger) postCancelled(ln *line, amount exact.Number, date civil.Date) {
	difference := ln.cancelled.Sub(amount)
	if difference.IsZero() {
		return
	}
	e := &payoutv1.Entry{Clause: ln.hold.terms.GetClause(), Reference: ln.hold.terms.GetCancelledBy()}
	l.addEntry(kindCancellation, ln.lineKey, date, difference, e)
}

// cancelledSince returns the first day of a line's hold on which its person has the status that cancels
// it, or no date.
func (l *Ledger) cancelledSince(ln *line) civil.Date {
	sinceHold := civil.Window{From: l.dateOfEntry(ln.hold.entry), To: civil.Latest}
	return l.People.firstDayWithStatus(ln.person, ln.hold.terms.GetCancelledBy(), sinceHold)
}

// heldOn returns how much of a line's award is held or cancelled on a day. A hold that has not been released
// counts on every day, even before it began, so that a backdated payment cannot get past it.
func (l *Ledger) heldOn(ln *line, day civil.Date) exact.Number {
	if ln.hold != nil && ln.hold.excludesNothing() {
		return ln.awarded
	}
	held := ln.heldOrCancelled()
	for _, past := range ln.pastHolds {
		if !l.daysHeld(past).Contains(day) {
			continue
		}
		if past.wholeLine {
			return ln.awarded
		}
		held = exact.Max(held, past.amount)
	}
	return held
}

// keptByHold returns how much of a line's held or cancelled amount the hold keeps after the last reduction
// of the award. adjustWaivers needs that, because it runs before adjustHolds has posted the change.
func (ln *line) keptByHold(amount exact.Number) exact.Number {
	if ln.hold == nil {
		return amount
	}
	return exact.Min(amount, ln.hold.peak)
}

// holdClause returns the clause of the line's present hold, or else the one that its terms allow holds by.
func (ln *line) holdClause() string {
	if ln.hold != nil {
		return ln.hold.terms.GetClause()
	}
	return ln.terms.GetHold().GetClause()
}

func (l *Ledger) applyHold(ln *line, e *payoutv1.Entry, amount exact.Number) {
	switch {
	case ln.hold == nil:
		ln.hold = &activeHold{entry: e.GetSequence(), terms: ln.terms.GetHold()}
	case e.GetCoversAll():
		ln.hold.setExcluded(zero)
	}
	ln.held = ln.held.Add(amount)
	l.recordTakenByHold(ln)
}

func (l *Ledger) applyCancellation(ln *line, amount exact.Number) {
	ln.cancelled = ln.cancelled.Sub(amount)
	l.recordTakenByHold(ln)
}

func (l *Ledger) recordTakenByHold(ln *line) {
	if ln.hold != nil {
		l.recordTaken(ln, ln.hold.reference(), &ln.hold.coverage, ln.heldOrCancelled())
	}
}

func (l *Ledger) applyRelease(ln *line, e *payoutv1.Entry, amount exact.Number) error {
	ln.held = ln.held.Add(amount)
	if ln.hold == nil {
		return phrase.NewError("audit.not_held")
	}
	ln.pastHolds = append(ln.pastHolds, pastHold{
		entry:     ln.hold.entry,
		release:   e.GetSequence(),
		amount:    amount.Neg(),
		wholeLine: ln.hold.excludesNothing(),
	})
	ln.hold = nil

	// Money that the hold had lost is free too, wherever it appears.
	l.lostCoverage = slices.DeleteFunc(l.lostCoverage, func(lost *lostCoverage) bool {
		return lost.isOfHold() && lost.from == ln
	})
	return nil
}
