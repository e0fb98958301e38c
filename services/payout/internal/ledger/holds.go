package ledger

import (
	"errors"
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/fault"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// holdPrefix starts the reference by which a carry names a hold: the sequence of its first entry.
const holdPrefix = "holds/"

// activeHold is a hold on one line.
type activeHold struct {
	cover
	// entry began the hold, on this line or on one that its money has left.
	entry int64
	// terms are those of that day, so that a later policy does not bring cancelled pay back.
	terms *payoutv1.HoldTerms
}

func (h *activeHold) reference() string { return holdPrefix + strconv.FormatInt(h.entry, 10) }

// pastHold is a hold that was released.
type pastHold struct {
	entry, release int64
	amount         exact.Number
	whole          bool
}

func (l *Ledger) daysOf(h pastHold) civil.Window {
	return civil.Window{From: l.dateOfEntry(h.entry), To: l.dateOfEntry(h.release).AddDays(-1)}
}

func (l *Ledger) applyHold(ln *line, e *payoutv1.Entry, amount exact.Number) {
	switch {
	case ln.hold == nil:
		ln.hold = &activeHold{entry: e.GetSequence(), terms: ln.terms.GetHold()}
	case e.GetCoversAll():
		ln.hold.setOutside(zero)
	}
	ln.held = ln.held.Add(amount)
	l.noteHeld(ln)
}

func (l *Ledger) noteHeld(ln *line) {
	if ln.hold != nil {
		l.noteCovered(ln, ln.hold.reference(), &ln.hold.cover, ln.held.Add(ln.cancelled))
	}
}

func (l *Ledger) applyRelease(ln *line, e *payoutv1.Entry, amount exact.Number) error {
	ln.held = ln.held.Add(amount)
	if ln.hold == nil {
		return errors.New("it releases a line that is not held")
	}
	ln.pastHolds = append(ln.pastHolds, pastHold{ln.hold.entry, e.GetSequence(), amount.Neg(), ln.hold.outside.IsZero()})
	ln.hold = nil
	l.displaced = slices.DeleteFunc(l.displaced, func(d *displacement) bool { return d.hold != nil && d.from == ln })
	return nil
}

// heldOn returns how much of a line's award cannot be paid on a day. A hold that lasts counts on any
// day, so that backdating gets nobody past it.
func (l *Ledger) heldOn(ln *line, day civil.Date) exact.Number {
	if ln.hold != nil && ln.hold.outside.IsZero() {
		return ln.granted
	}
	held := ln.held.Add(ln.cancelled)
	for _, past := range ln.pastHolds {
		switch {
		case !l.daysOf(past).Contains(day):
		case past.whole:
			return ln.granted
		default:
			held = exact.Max(held, past.amount)
		}
	}
	return held
}

// stillOf returns how much of what is held or cancelled on a line is left after the last fall in its award.
func (ln *line) stillOf(amount exact.Number) exact.Number {
	if ln.hold == nil {
		return amount
	}
	return exact.Min(amount, ln.hold.level)
}

// holdClause names the clause of the line's present or last hold.
func (ln *line) holdClause() string {
	if ln.hold != nil {
		return ln.hold.terms.GetClause()
	}
	return ln.terms.GetHold().GetClause()
}

// Hold suspends a person's outstanding lines, of those that the policy lets be held.
func (l *Ledger) Hold(a Act) error {
	lines := slices.DeleteFunc(l.linesIn(a.Scope), func(ln *line) bool { return ln.outstanding().Sign() <= 0 })
	if len(lines) == 0 {
		return fault.Precondition(NothingToDo, "nothing is outstanding to %s", a.Scope)
	}
	lines = slices.DeleteFunc(lines, func(ln *line) bool { return ln.terms.GetHold() == nil })
	if len(lines) == 0 {
		return fault.Precondition(NotAllowed, "the policy lets nothing be held of what is owed to %s", a.Scope)
	}
	for _, ln := range lines {
		terms := ln.terms.GetHold()
		if !l.People.has(a.Person, terms.GetStatus(), a.Date) {
			return fault.Precondition(NotAllowed, "clause %s allows a hold only while a person has the status %q, which %s has not on %s",
				terms.GetClause(), terms.GetStatus(), a.Person, a.Date)
		}
		l.post(hold, ln.lineKey, a.Date, ln.outstanding(), &payoutv1.Entry{Clause: terms.GetClause(), Reference: a.Reference, CoversAll: true})
	}
	l.Reconcile()
	return nil
}

// Release ends the holds on a person's lines. What was cancelled stays so. If they were released
// already, but on a later day, it corrects that day.
func (l *Ledger) Release(a Act) error {
	lines := slices.DeleteFunc(l.heldLines(a.Scope), func(ln *line) bool { return ln.cancelled.Sign() > 0 || l.cancelledSince(ln) != 0 })
	if len(lines) == 0 {
		return l.releaseSooner(a)
	}
	for _, ln := range lines {
		if since := l.dateOfEntry(ln.hold.entry); a.Date < since {
			return fault.Invalid("date", "%s is before the hold, %s, which is entry %d; %s", a.Date, since, ln.hold.entry, redateHint)
		}
		l.post(release, ln.lineKey, a.Date, ln.held.Neg(), &payoutv1.Entry{Clause: ln.holdClause(), Reference: a.Reference})
	}
	l.Reconcile()
	return nil
}

// heldLines lists the held lines in a scope. A line that its money has left goes with those that the money is on.
func (l *Ledger) heldLines(scope Scope) []*line {
	held := slices.DeleteFunc(l.linesIn(Scope{Person: scope.Person}), func(ln *line) bool { return ln.hold == nil })
	return slices.DeleteFunc(slices.Clone(held), func(ln *line) bool {
		return !slices.ContainsFunc(held, func(named *line) bool {
			vacated := named.hold.entry == ln.hold.entry && (named.granted.IsZero() || ln.granted.IsZero())
			return scope.has(named.lineKey) && (named == ln || vacated)
		})
	})
}

func (l *Ledger) releaseSooner(a Act) error {
	before := l.next()
	for _, ln := range l.linesIn(a.Scope) {
		if len(ln.pastHolds) == 0 || ln.hold != nil {
			continue
		}
		if last := ln.pastHolds[len(ln.pastHolds)-1]; l.daysOf(last).Contains(a.Date) {
			l.postRedating(l.entries[last.release-1], a)
		}
	}
	if l.next() == before {
		return fault.Precondition(NothingToDo, "nothing is held from %s, or what was held has been cancelled", a.Scope)
	}
	return nil
}

// cancelledSince returns the day from which a held line's person has the status that cancels it, or no date.
func (l *Ledger) cancelledSince(ln *line) civil.Date {
	since := civil.Window{From: l.dateOfEntry(ln.hold.entry), To: civil.Latest}
	return l.People.first(ln.person, ln.hold.terms.GetCancelledBy(), since)
}

// followHolds keeps all that is left of each held line held, or cancelled if the person has the
// status that cancels it.
func (l *Ledger) followHolds(on civil.Date) {
	for _, ln := range l.lines {
		if ln.hold != nil {
			l.followHold(ln, on)
		}
	}
}

func (l *Ledger) followHold(ln *line, date civil.Date) {
	terms := ln.hold.terms
	held := atLeastZero(exact.Min(ln.unsettled().Sub(ln.waived), ln.hold.reach(ln)))
	var cancelled exact.Number
	since := l.cancelledSince(ln)
	if since != 0 || l.People == nil && ln.cancelled.Sign() > 0 {
		cancelled = held
		held = zero
		if ln.cancelled.IsZero() {
			date = since
		}
	}
	postCancellation := func() {
		if difference := ln.cancelled.Sub(cancelled); !difference.IsZero() {
			l.post(cancellation, ln.lineKey, date, difference, &payoutv1.Entry{Clause: terms.GetClause(), Reference: terms.GetCancelledBy()})
		}
	}
	// What shrinks is posted first, so that the two never add up to more than the line has.
	if cancelled.Cmp(ln.cancelled) < 0 {
		postCancellation()
	}
	if difference := held.Sub(ln.held); !difference.IsZero() {
		l.post(hold, ln.lineKey, date, difference, &payoutv1.Entry{Clause: terms.GetClause()})
	}
	postCancellation()
}
