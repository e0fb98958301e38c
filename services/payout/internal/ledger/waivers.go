package ledger

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/fault"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

type waivedComponent struct{ reference, component string }

// referencePrefix starts the references of a person's waivers of a period.
func (l *Ledger) referencePrefix(period, person string) string {
	return strings.Join([]string{"waivers", l.Company, period, person, ""}, "/")
}

// referenceOf names a waiver's record.
func (l *Ledger) referenceOf(w *payoutv1.Waiver) string {
	return l.referencePrefix(w.GetPeriod(), l.CurrentID(w.GetPerson())) + w.GetComponent() + "/" + w.GetDate()
}

// namesComponent tells the reference of a component's waiver from that of a whole period's.
func (l *Ledger) namesComponent(ln *line, reference string) bool {
	return !strings.HasPrefix(reference, l.referencePrefix(ln.period, ln.person)+"/")
}

// waivedWithPeriod returns what the waivers of a whole period have taken of a line.
func (l *Ledger) waivedWithPeriod(ln *line) (sum exact.Number) {
	for reference, w := range ln.waivers {
		if !l.namesComponent(ln, reference) {
			sum = sum.Add(w.amount)
		}
	}
	return sum
}

// waivedAlike returns what has been taken of a line by the waivers that cover another line too.
func (l *Ledger) waivedAlike(ln, other *line) (sum exact.Number) {
	for reference, w := range ln.waivers {
		named := strings.HasPrefix(reference, l.referencePrefix(other.period, other.person)+other.component+"/")
		followed := other.period == ln.period && l.waivedComponents[waivedComponent{reference, other.component}]
		if !l.namesComponent(ln, reference) || named || followed {
			sum = sum.Add(w.amount)
		}
	}
	return sum
}

func (l *Ledger) applyWaiver(ln *line, e *payoutv1.Entry, date civil.Date, amount exact.Number) {
	reference := e.GetReference()
	l.waiverOf[e.GetSequence()] = reference
	if l.waiverStarts[reference] == 0 {
		l.waiverStarts[reference] = e.GetSequence()
	}
	w := ln.waivers[reference]
	if w.amount.IsZero() {
		w.date = date
	}
	w.amount = w.amount.Add(amount)
	ln.waivers[reference] = w
	ln.waived = ln.waived.Add(amount)
	if l.namesComponent(ln, reference) {
		l.noteCovered(ln, reference, ln.coverOf(reference), w.amount)
	}
}

// renameWaivers keeps what waivers have taken and followed when their references change.
func (l *Ledger) renameWaivers(rename func(reference string) string) {
	l.waiverStarts = renameKeys(l.waiverStarts, rename)
	l.waivedComponents = renameKeys(l.waivedComponents, func(w waivedComponent) waivedComponent {
		return waivedComponent{rename(w.reference), w.component}
	})
	for sequence, reference := range l.waiverOf {
		l.waiverOf[sequence] = rename(reference)
	}
	for _, d := range l.displaced {
		d.reference = rename(d.reference)
	}
	for _, ln := range l.lines {
		ln.waivers = renameKeys(ln.waivers, rename)
		ln.covers = renameKeys(ln.covers, rename)
	}
}

func renameKeys[K comparable, V any](old map[K]V, rename func(K) K) map[K]V {
	renamed := make(map[K]V, len(old))
	for key, value := range old {
		renamed[rename(key)] = value
	}
	return renamed
}

// linesWaivedBy lists the lines that a waiver names, and those that it has followed its money to.
func (l *Ledger) linesWaivedBy(w *payoutv1.Waiver) []*line {
	reference := l.referenceOf(w)
	lines := l.linesIn(Scope{Person: l.CurrentID(w.GetPerson()), Period: w.GetPeriod()})
	return slices.DeleteFunc(lines, func(ln *line) bool {
		if w.GetComponent() == "" {
			return ln.terms.GetReimbursement()
		}
		followed := ln.covers[reference] != nil || l.waivedComponents[waivedComponent{reference, ln.component}]
		return ln.component != w.GetComponent() && !followed
	})
}

// waiverShare is a waiver record being spread over its lines.
type waiverShare struct {
	reference string
	date      civil.Date
	lines     []*line
	left      exact.Number
}

func (l *Ledger) waiverShares() (shares []*waiverShare) {
	inOrder := slices.SortedStableFunc(slices.Values(l.Waivers), func(a, b *payoutv1.Waiver) int {
		return cmp.Or(cmp.Compare(a.GetDate(), b.GetDate()), cmp.Compare(b.GetComponent(), a.GetComponent()))
	})
	for _, w := range inOrder {
		share := &waiverShare{reference: l.referenceOf(w), date: dateOf(w.GetDate()), lines: l.linesWaivedBy(w)}
		var err error
		share.left, err = exact.Parse(w.GetAmount())
		if err != nil { // it waives all
			for _, ln := range share.lines {
				share.left = share.left.Add(ln.granted)
			}
		}
		shares = append(shares, share)
	}
	return shares
}

// followWaivers spreads each record over what is unsettled. When an award falls, the waiver shrinks
// before anything becomes recoverable: the company never claims back what the person was owed.
func (l *Ledger) followWaivers(on civil.Date) {
	room := map[*line]*exact.Number{}
	wanted := map[*line]map[string]waived{}
	give := func(share *waiverShare, ln *line, limit exact.Number) {
		if room[ln] == nil {
			room[ln] = new(ln.unsettled().Sub(ln.stillOf(ln.cancelled)))
			wanted[ln] = map[string]waived{}
		}
		given := wanted[ln][share.reference].amount
		reach := ln.covers[share.reference].reach(ln).Sub(given)
		part := take(room[ln], exact.Min(share.left, exact.Min(limit, reach)))
		share.left = share.left.Sub(part)
		wanted[ln][share.reference] = waived{given.Add(part), share.date}
	}
	shares := l.waiverShares()
	// A waiver stays where it lies, so that a change elsewhere makes no entries here.
	for _, share := range shares {
		for _, ln := range share.lines {
			give(share, ln, exact.Max(ln.waivers[share.reference].amount, ln.covers[share.reference].carried()))
		}
	}
	// Held money comes last: taking it would leave as much payable that was not.
	for _, share := range shares {
		for _, ln := range share.lines {
			give(share, ln, room[ln].Sub(ln.stillOf(ln.held)))
		}
	}
	for _, share := range shares {
		for _, ln := range share.lines {
			give(share, ln, share.left)
		}
	}
	for _, ln := range l.lines {
		if len(wanted[ln])+len(ln.waivers) > 0 {
			l.postWaivers(ln, wanted[ln], on)
		}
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

// waivedUnder returns what a waiver record has taken so far.
func (l *Ledger) waivedUnder(w *payoutv1.Waiver) (sum exact.Number) {
	for _, ln := range l.linesWaivedBy(w) {
		sum = sum.Add(ln.waivers[l.referenceOf(w)].amount)
	}
	return sum
}

// HasTaken reports whether a waiver record has ever taken anything.
func (l *Ledger) HasTaken(w *payoutv1.Waiver) bool { return l.waiverStarts[l.referenceOf(w)] != 0 }

// CheckWaiver refuses a reconciled waiver that names more than it could take. One given in advance
// is let be while more may yet be awarded.
func (l *Ledger) CheckWaiver(w *payoutv1.Waiver, inAdvance bool) error {
	lines := l.linesWaivedBy(w)
	if inAdvance && (len(lines) == 0 || slices.ContainsFunc(lines, func(ln *line) bool { return !l.Approved(ln.period, ln.component) })) {
		return nil
	}
	scope, taken := Scope{w.GetPerson(), w.GetPeriod(), w.GetComponent()}, l.waivedUnder(w)
	if amount, err := exact.Parse(w.GetAmount()); err == nil && amount.Cmp(taken) > 0 {
		return fault.Precondition(ExceedsOwed, "a waiver of %s is more than the %s that is owed to %s", amount.Fixed(2), taken.Fixed(2), scope)
	}
	if !inAdvance && taken.IsZero() {
		return fault.Precondition(ExceedsOwed, "nothing that could be waived is owed to %s", scope)
	}
	return nil
}
