package ledger

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/roster"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// A person's id may be changed, or two records of one person joined. The stored entries keep the former id.
// A merge entry moves the lines, balances and tax that they add up to over to the present one.

// CurrentID returns the id under which the ledger now keeps a person.
func (l *Ledger) CurrentID(person string) string { return cmp.Or(l.currentIDs[person], person) }

// FollowMerges adds a merge entry for each former id in the roster that still has lines.
func (l *Ledger) FollowMerges() error {
	if l.People == nil {
		return nil
	}
	if l.isAheadOfRoster() {
		return fault.New(codes.Unavailable, fault.InconsistentRecords,
			phrase.Format("person.ids_moving", phrase.Args{"Company": l.Company}))
	}
	before := l.nextSequence()
	for _, former := range l.People.formerIDs {
		lines := l.linesIn(Scope{Person: former.GetId()})
		if len(lines) == 0 && !l.isNewHolder(former) {
			continue
		}
		var key lineKey
		key.person = former.GetPerson()
		if len(lines) > 0 {
			key.unit = lines[0].unit
		}
		l.addEntry(kindMerge, key, l.Today, zero, &payoutv1.Entry{Reference: former.GetId()})
	}

	// A former id with no entries is mapped too, since a waiver or an income may have it for a moment longer.
	for _, former := range l.People.formerIDs {
		l.currentIDs[former.GetId()] = former.GetPerson()
		delete(l.currentIDs, former.GetPerson())
	}
	if l.nextSequence() > before {
		l.Reconcile()
	}
	return nil
}

// isAheadOfRoster reports whether an id has passed to another person since the roster was read. Following
// that roster would give the new holder's lines to the old one.
func (l *Ledger) isAheadOfRoster() bool {
	for id := range l.currentIDs {
		isIt := func(former *attendancev1.FormerId) bool { return former.GetId() == id }
		if roster.IsInterim(id) && !slices.ContainsFunc(l.People.formerIDs, isIt) {
			return true
		}
	}
	return false
}

// isNewHolder reports whether a person has taken an id that the entries still show as somebody's former one.
// That needs an entry even if they have no lines yet.
func (l *Ledger) isNewHolder(former *attendancev1.FormerId) bool {
	isFollowed := l.currentIDs[former.GetId()] != ""
	return roster.IsInterim(former.GetId()) && !isFollowed && l.currentIDs[former.GetPerson()] != ""
}

// moveDeductions names the new id in what was deducted, since the old one may pass to another person.
func (l *Ledger) moveDeductions(from, into string) {
	for _, p := range l.periods {
		for i, d := range p.deductions {
			if l.CurrentID(d.GetPerson()) == from {
				p.deductions[i] = proto.CloneOf(d) // the entry's own must not change
				p.deductions[i].Person = into
			}
		}
	}
}

// applyMerge moves all that the ledger has under the id from to the id into.
func (l *Ledger) applyMerge(from, into string) {
	l.moveDeductions(from, into)
	noteMerge(l.currentIDs, from, into)

	l.renameWaivers(func(reference string) string { return l.referenceAfterMerge(reference, from, into) })
	for _, ln := range l.linesIn(Scope{Person: from}) {
		l.moveLine(ln, into)
	}
	for oldKey, amount := range maps.Clone(l.outstanding) {
		if oldKey.person == from {
			newKey := personUnit{into, oldKey.unit}
			l.outstanding[newKey] = l.outstanding[newKey].Add(amount)
			delete(l.outstanding, oldKey)
		}
	}
	l.taxBook.merge(from, into)
}

// noteMerge updates a map of former ids to present ones.
func noteMerge(currentIDs map[string]string, from, into string) {
	for former, current := range currentIDs {
		if current == from {
			currentIDs[former] = into
		}
	}
	currentIDs[from] = into
	delete(currentIDs, into)
}

// IDsSince returns a function that gives the present id of a person in a posted revision. CurrentID will not do
// for an old revision, whose ids may since have passed to other people.
func (l *Ledger) IDsSince(period string, revision int32) func(person string) string {
	idsThen := map[string]string{}
	var laterMerges []*payoutv1.Entry
	isPosted := false
	for _, e := range l.entries {
		switch {
		case e.GetKind() != kindMerge:
			isPosted = isPosted || e.GetPeriod() == period && e.GetRevision() == revision
		case isPosted:
			laterMerges = append(laterMerges, e)
		default:
			noteMerge(idsThen, e.GetReference(), e.GetPerson())
		}
	}
	return func(person string) string {
		id := cmp.Or(idsThen[person], person)
		for _, merge := range laterMerges {
			if merge.GetReference() == id {
				id = merge.GetPerson()
			}
		}
		return id
	}
}

// withPresentIDs returns a copy of a posted revision whose lines name people as the ledger now does.
func (l *Ledger) withPresentIDs(posted *payoutv1.Statement) *payoutv1.Statement {
	presentID := l.IDsSince(posted.GetPeriod(), posted.GetRevision())
	statement := proto.CloneOf(posted)
	for _, line := range statement.GetLines() {
		line.Person = presentID(line.GetPerson())
	}
	return statement
}

// referenceAfterMerge returns a waiver's reference with its person's new id. Any other is returned as it is.
func (l *Ledger) referenceAfterMerge(reference, from, into string) string {
	for period := range l.periods {
		if rest, found := strings.CutPrefix(reference, l.waiverPrefix(period, from)); found {
			return l.waiverPrefix(period, into) + rest
		}
	}
	return reference
}

// moveLine gives a line to another id. If that id has the same line, the two become one.
func (l *Ledger) moveLine(ln *line, person string) {
	delete(l.lineByKey, ln.lineKey)
	ln.lineKey = ln.withPerson(person)

	existing := l.lineByKey[ln.lineKey]
	if existing == nil {
		l.lineByKey[ln.lineKey] = ln
		return
	}
	existing.add(ln)
	l.replaceLine(ln, existing)
}

// add adds to a line all that happened on the same line under the person's other id.
func (ln *line) add(other *line) {
	ln.mergedAwards = ln.awarded.Sign() > 0 && other.awarded.Sign() > 0
	if ln.awarded.IsZero() {
		ln.terms = other.terms
	}

	ln.awarded = ln.awarded.Add(other.awarded)
	ln.cancelled = ln.cancelled.Add(other.cancelled)
	ln.waived = ln.waived.Add(other.waived)
	ln.held = ln.held.Add(other.held)
	ln.paid = ln.paid.Add(other.paid)
	ln.withheld = ln.withheld.Add(other.withheld)
	ln.addUnits(other)

	bySequence := func(a, b *payoutv1.Entry) int { return cmp.Compare(a.GetSequence(), b.GetSequence()) }
	ln.awards = append(ln.awards, other.awards...)
	slices.SortFunc(ln.awards, bySequence)
	ln.termsEntries = append(ln.termsEntries, other.termsEntries...)
	slices.SortFunc(ln.termsEntries, bySequence)
	ln.tranches = append(ln.tranches, other.tranches...)
	slices.SortFunc(ln.tranches, func(a, b *tranche) int { return cmp.Compare(a.entry, b.entry) })

	for reference, part := range other.waivers {
		part.amount = part.amount.Add(ln.waivers[reference].amount)
		ln.waivers[reference] = part
	}
	maps.Copy(ln.waiverCoverage, other.waiverCoverage)
	ln.hold = cmp.Or(ln.hold, other.hold)
	if ln.hold != nil {
		ln.hold.peak = ln.heldOrCancelled()
	}
	ln.pastHolds = append(ln.pastHolds, other.pastHolds...)

	ln.payments = append(ln.payments, other.payments...)
	ln.taxed = append(ln.taxed, other.taxed...)
	for to, amount := range other.setOffTo {
		ln.setOffTo[to] = ln.setOffTo[to].Add(amount)
	}
}

// replaceLine drops a line that has been added to another, and points all that referred to it at that one.
func (l *Ledger) replaceLine(old, current *line) {
	isOld := func(ln *line) bool { return ln == old }
	l.lines = slices.DeleteFunc(l.lines, isOld)
	period := l.period(old.period)
	period.lines = slices.DeleteFunc(period.lines, isOld)

	for sequence, ln := range l.lineByEntry {
		if ln == old {
			l.lineByEntry[sequence] = current
		}
	}
	for _, ln := range l.lines {
		if amount, found := ln.setOffTo[old]; found {
			ln.setOffTo[current] = ln.setOffTo[current].Add(amount)
			delete(ln.setOffTo, old)
		}
	}
	for _, lost := range l.lostCoverage {
		if lost.from == old {
			lost.from = current
		}
	}
}
