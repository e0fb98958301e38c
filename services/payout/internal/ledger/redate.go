package ledger

import (
	"cmp"
	"slices"
	"strings"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

const redateHint = "'tantieme ledger redate' corrects the date of an entry"

// Entry returns the entry with a sequence, or NOT_FOUND.
func (l *Ledger) Entry(sequence int64) (*payoutv1.Entry, error) {
	if sequence < 1 || sequence >= l.next() {
		return nil, fault.NotFound("%s's ledger has no entry %d", l.Company, sequence)
	}
	return l.entries[sequence-1], nil
}

// dateOfEntry returns an entry's date as it has been corrected.
func (l *Ledger) dateOfEntry(sequence int64) civil.Date {
	if sequence < 1 || sequence >= l.next() {
		return 0 // only in a damaged ledger, which verify still reads
	}
	return cmp.Or(l.redated[sequence], dateOf(l.entries[sequence-1].GetDate()))
}

// resolutionOf returns an approval's resolution with its date as it has been corrected, or nil.
func (l *Ledger) resolutionOf(approval *payoutv1.Entry) *payoutv1.Resolution {
	resolution := approval.GetResolution()
	if date := l.redated[approval.GetSequence()]; date != 0 && resolution != nil {
		resolution = proto.CloneOf(resolution)
		resolution.Date = date.String()
	}
	return resolution
}

func (l *Ledger) postRedating(e *payoutv1.Entry, a Act) {
	key := keyOf(e)
	if ln := l.lineOf[e.GetSequence()]; ln != nil {
		key = ln.lineKey
	}
	l.post(redating, key, a.Date, zero, &payoutv1.Entry{Corrects: e.GetSequence(), Reference: a.Reference})
}

// Redate corrects the date of a payment, a recovery, a hold, a release, a notice or a consent.
func (l *Ledger) Redate(e *payoutv1.Entry, a Act) error {
	if l.dateOfEntry(e.GetSequence()) == a.Date {
		return fault.Precondition(NothingToDo, "entry %d is dated %s already", e.GetSequence(), a.Date)
	}
	switch e.GetKind() {
	case payment, recovery:
		return l.redateTransfer(e.GetPayment(), a)
	case hold, release:
		return l.redateHold(e, a)
	case notice, consent, reversal:
		for _, other := range l.recordedWith(e) {
			l.postRedating(other, a)
		}
		return nil
	}
	return fault.Invalid("entry", "entry %d is of the kind %s, whose date follows from others; name an approval, a waiver, a hold, "+
		"a release, a notice, a consent, a payment, a recovery or a reversal", e.GetSequence(), wire.Word(e.GetKind()))
}

// recordedWith lists the entries that one call made of an entry's kind.
func (l *Ledger) recordedWith(e *payoutv1.Entry) []*payoutv1.Entry {
	return slices.DeleteFunc(slices.Clone(l.entries), func(other *payoutv1.Entry) bool {
		sameAct := other.GetKind() == e.GetKind() && other.GetPerson() == e.GetPerson() && other.GetDate() == e.GetDate()
		return !sameAct || !proto.Equal(other.GetCreateTime(), e.GetCreateTime())
	})
}

// RedateApproval corrects the date of all the approvals that a period got at one meeting, and returns
// their resolutions as they were. The amounts stay; the next posting gives them their new terms.
func (l *Ledger) RedateApproval(e *payoutv1.Entry, a Act, onRecord []*payoutv1.Resolution) (moved []*payoutv1.Resolution, err error) {
	wrong := l.resolutionOf(e)
	if wrong == nil {
		return nil, fault.Invalid("entry", "entry %d withdraws a resolution, and has no date of its own", e.GetSequence())
	}
	if wrong.GetDate() == a.Date.String() {
		return nil, fault.Precondition(NothingToDo, "entry %d is dated %s already", e.GetSequence(), a.Date)
	}
	for _, other := range slices.Clone(l.entries) {
		resolution := l.resolutionOf(other)
		if resolution.GetPeriod() != wrong.GetPeriod() || resolution.GetDate() != wrong.GetDate() {
			continue
		}
		if err := l.checkOrder(other, a.Date, onRecord); err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(moved, func(r *payoutv1.Resolution) bool { return sameResolution(r, resolution) }) {
			moved = append(moved, resolution)
		}
		l.postRedating(other, a)
	}
	return moved, nil
}

// checkOrder refuses a date that would put a resolution past another, and so change which one stands.
func (l *Ledger) checkOrder(approval *payoutv1.Entry, date civil.Date, onRecord []*payoutv1.Resolution) error {
	was := dateOf(l.resolutionOf(approval).GetDate())
	passed := civil.Window{From: min(was, date), To: max(was, date)}
	for _, ln := range l.linesIn(Scope{Period: approval.GetPeriod(), Component: approval.GetComponent()}) {
		first := len(ln.tranches) > 0 && ln.tranches[0].approval == approval.GetSequence()
		if paid := l.firstPaid(ln); first && paid != 0 && paid < date {
			return fault.Invalid("date", "%s is after a payment under that resolution, of %s; correct that date first", date, paid)
		}
	}
	for _, r := range onRecord {
		applies := r.GetPeriod() == approval.GetPeriod() && r.GetComponent() == approval.GetResolution().GetComponent()
		if other := dateOf(r.GetDate()); applies && other != was && passed.Contains(other) {
			return fault.Precondition(NotAllowed, "%s would put the resolution on %s of %s past that of %s; correct or remove that one first",
				date, approval.GetComponent(), approval.GetPeriod(), other)
		}
	}
	return nil
}

// RedateWaiver corrects the date of the waiver behind an entry, and returns its record as it was and as it is now.
func (l *Ledger) RedateWaiver(e *payoutv1.Entry, a Act) (old, moved *payoutv1.Waiver, err error) {
	reference := l.waiverOf[e.GetSequence()]
	i := slices.IndexFunc(l.Waivers, func(w *payoutv1.Waiver) bool { return l.referenceOf(w) == reference })
	if i < 0 {
		return nil, nil, fault.Precondition(NothingToDo, "the waiver of entry %d has been removed", e.GetSequence())
	}
	old = l.Waivers[i]
	moved = proto.CloneOf(old)
	moved.Date = a.Date.String()
	moved.Etag = ""
	if slices.ContainsFunc(l.Waivers, func(w *payoutv1.Waiver) bool { return l.referenceOf(w) == l.referenceOf(moved) }) {
		return nil, nil, fault.Precondition(NotAllowed, "there is such a waiver of %s already", a.Date)
	}
	l.Waivers[i] = moved
	l.postRedating(e, a)
	l.Reconcile()
	return old, moved, nil
}

// applyRedating folds a corrected date in. A waiver's reference ends with its date, and so changes with it.
func (l *Ledger) applyRedating(corrected int64, date civil.Date) {
	l.redated[corrected] = date
	old, isWaiver := l.waiverOf[corrected]
	if !isWaiver {
		return
	}
	current := old[:strings.LastIndex(old, "/")+1] + date.String()
	l.renameWaivers(func(reference string) string {
		if reference == old {
			return current
		}
		return reference
	})
	for _, ln := range l.lines {
		if w, found := ln.waivers[current]; found {
			ln.waivers[current] = waived{w.amount, date}
		}
	}
}

func (l *Ledger) redateHold(e *payoutv1.Entry, a Act) error {
	before := l.next()
	for _, other := range l.recordedWith(e) {
		ln := l.lineOf[other.GetSequence()]
		bounds := func(h pastHold) bool { return h.entry == other.GetSequence() || h.release == other.GetSequence() }
		if !slices.ContainsFunc(ln.pastHolds, bounds) && (ln.hold == nil || ln.hold.entry != other.GetSequence()) {
			continue
		}
		status := ln.terms.GetHold().GetStatus()
		if e.GetKind() == hold && status != "" && !l.People.has(ln.person, status, a.Date) {
			return fault.Precondition(NotAllowed, "clause %s allows a hold only while a person has the status %q, which %s has not on %s",
				ln.holdClause(), status, ln.person, a.Date)
		}
		l.postRedating(other, a)
	}
	if l.next() == before {
		return fault.Invalid("entry", "entry %d only changes the amount of a hold; name the entry that began it", e.GetSequence())
	}
	for _, ln := range l.linesIn(Scope{Person: l.lineOf[e.GetSequence()].person}) {
		for _, h := range ln.pastHolds {
			if held, released := l.dateOfEntry(h.entry), l.dateOfEntry(h.release); released < held {
				return fault.Invalid("date", "the release, %s, would be before the hold, %s", released, held)
			}
		}
	}
	l.Reconcile()
	return nil
}

// redateTransfer keeps the amounts, since that money has moved. The income and its tax go to the new
// day, and what that year then lacks or has too much of is made up by its next payment.
func (l *Ledger) redateTransfer(number int64, a Act) error {
	if l.reversed[number] {
		return fault.Precondition(NothingToDo, "payment %d is reversed", number)
	}
	transfers, taxes := l.transferEntries(number)
	for _, e := range transfers {
		if err := l.checkTransferDay(e, a.Date); err != nil {
			return err
		}
	}
	first := l.next()
	for _, e := range transfers {
		l.postRedating(e, a)
	}
	if transfers[0].GetKind() == recovery {
		return nil // its tax leaves the year in which it was withheld, whenever the money comes back
	}
	if l.partlyRecovered(taxes) {
		return fault.Precondition(NotAllowed, "a part of payment %d has been recovered; reverse the recovery first", number)
	}
	for _, t := range taxes {
		moved := t.levy
		moved.date = a.Date
		for _, v := range []levy{t.negated(), moved} {
			e := &payoutv1.Entry{Payment: number, TaxBase: v.proto(), Reference: a.Reference, Corrects: first}
			l.post(withholding, t.line.lineKey, a.Date, v.tax, e)
		}
	}
	return nil
}

func (l *Ledger) checkTransferDay(e *payoutv1.Entry, day civil.Date) error {
	ln := l.lineOf[e.GetSequence()]
	if e.GetKind() == recovery {
		if paid := l.firstPaid(ln); day < paid {
			return fault.Invalid("date", "%s is before the payment, %s", day, paid)
		}
		return nil
	}
	if len(ln.tranches) > 0 && day < dateOf(ln.tranches[0].terms.GetPayableFrom()) {
		return fault.Invalid("date", "%s is before %s of %s became payable, %s", day, ln.component, ln.period, ln.tranches[0].terms.GetPayableFrom())
	}
	return nil
}
