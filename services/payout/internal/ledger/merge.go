package ledger

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// CurrentID returns the id under which the ledger now keeps a person.
func (l *Ledger) CurrentID(person string) string { return cmp.Or(l.currentIDs[person], person) }

// FollowMerges moves the entries of each id that the roster says was given up to the person's present id.
func (l *Ledger) FollowMerges() {
	if l.People == nil {
		return
	}
	before := l.next()
	for _, former := range l.People.formerIDs {
		if lines := l.linesIn(Scope{Person: former.GetId()}); len(lines) > 0 {
			key := lineKey{account: account{purse: purse{former.GetPerson(), lines[0].currency}}}
			l.post(merge, key, l.Today, zero, &payoutv1.Entry{Reference: former.GetId()})
		}
	}
	// Payout's own records may name a former id for a moment longer, though no entry does.
	for _, former := range l.People.formerIDs {
		l.currentIDs[former.GetId()] = former.GetPerson()
		delete(l.currentIDs, former.GetPerson())
	}
	if l.next() > before {
		l.Reconcile()
	}
}

func (l *Ledger) applyMerge(from, into string) {
	for former, current := range l.currentIDs {
		if current == from {
			l.currentIDs[former] = into
		}
	}
	l.currentIDs[from] = into
	delete(l.currentIDs, into)
	l.renameWaivers(l.referenceRenamer(from, into))
	for _, ln := range l.linesIn(Scope{Person: from}) {
		l.moveLine(ln, into)
	}
	for old, amount := range maps.Clone(l.outstanding) {
		if old.person == from {
			current := purse{into, old.currency}
			l.outstanding[current] = l.outstanding[current].Add(amount)
			delete(l.outstanding, old)
		}
	}
	l.taxes.merge(from, into)
}

// referenceRenamer maps the references of a person's waivers to those under another id.
func (l *Ledger) referenceRenamer(from, into string) func(string) string {
	return func(reference string) string {
		for period := range l.periods {
			if rest, found := strings.CutPrefix(reference, l.referencePrefix(period, from)); found {
				return l.referencePrefix(period, into) + rest
			}
		}
		return reference
	}
}

func (l *Ledger) moveLine(ln *line, person string) {
	delete(l.byKey, ln.lineKey)
	ln.lineKey = ln.withPerson(person)
	twin := l.byKey[ln.lineKey]
	if twin == nil {
		l.byKey[ln.lineKey] = ln
		return
	}
	twin.absorb(ln)
	l.replaceLine(ln, twin)
}

// absorb adds to a line all that happened on the same line of the person's other record.
func (ln *line) absorb(other *line) {
	ln.doubled = ln.granted.Sign() > 0 && other.granted.Sign() > 0
	if ln.granted.IsZero() {
		ln.terms = other.terms
	}
	ln.granted = ln.granted.Add(other.granted)
	ln.cancelled = ln.cancelled.Add(other.cancelled)
	ln.waived = ln.waived.Add(other.waived)
	ln.held = ln.held.Add(other.held)
	ln.paid = ln.paid.Add(other.paid)
	ln.withheld = ln.withheld.Add(other.withheld)
	ln.awards = append(ln.awards, other.awards...)
	slices.SortFunc(ln.awards, func(a, b *payoutv1.Entry) int { return cmp.Compare(a.GetSequence(), b.GetSequence()) })
	ln.tranches = append(ln.tranches, other.tranches...)
	slices.SortFunc(ln.tranches, func(a, b *tranche) int { return cmp.Compare(a.entry, b.entry) })
	for reference, w := range other.waivers {
		ln.waivers[reference] = waived{w.amount.Add(ln.waivers[reference].amount), w.date}
	}
	maps.Copy(ln.covers, other.covers)
	ln.hold = cmp.Or(ln.hold, other.hold)
	if ln.hold != nil {
		ln.hold.level = ln.held.Add(ln.cancelled)
	}
	ln.pastHolds = append(ln.pastHolds, other.pastHolds...)
	ln.payments = append(ln.payments, other.payments...)
	ln.taxed = append(ln.taxed, other.taxed...)
	for to, amount := range other.setOffTo {
		ln.setOffTo[to] = ln.setOffTo[to].Add(amount)
	}
}

func (l *Ledger) replaceLine(old, current *line) {
	isOld := func(ln *line) bool { return ln == old }
	l.lines = slices.DeleteFunc(l.lines, isOld)
	p := l.period(old.period)
	p.lines = slices.DeleteFunc(p.lines, isOld)
	for sequence, ln := range l.lineOf {
		if ln == old {
			l.lineOf[sequence] = current
		}
	}
	for _, ln := range l.lines {
		if amount, found := ln.setOffTo[old]; found {
			ln.setOffTo[current] = ln.setOffTo[current].Add(amount)
			delete(ln.setOffTo, old)
		}
	}
	for _, d := range l.displaced {
		if d.from == old {
			d.from = current
		}
	}
}
