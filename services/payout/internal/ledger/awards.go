package ledger

import (
	"cmp"
	"slices"

	"google.golang.org/protobuf/proto"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Plan is an up-to-date revision, with what the ledger needs in order to post it.
type Plan struct {
	Statement *payoutv1.Statement
	Revision  int32
	// Terms are by line id. A line above zero that has none waits for a fact.
	Terms map[string]*payoutv1.PaymentTerms
	// Resolutions are the company's records, without etags.
	Resolutions []*payoutv1.Resolution
	// Approved names components that a request has just decided. They are posted even if their
	// resolution reads as before.
	Approved []string
}

// Standing returns the resolution that covers a component which needs one: its own latest, or else
// the period's latest general one. It is nil if there is none.
func Standing(resolutions []*payoutv1.Resolution, period, component string) *payoutv1.Resolution {
	latest := map[string]*payoutv1.Resolution{}
	for _, r := range resolutions {
		if r.GetPeriod() == period && r.GetDate() > latest[r.GetComponent()].GetDate() {
			latest[r.GetComponent()] = r
		}
	}
	return cmp.Or(latest[component], latest[""])
}

// target is what a line's award should come to.
type target struct {
	key    lineKey
	amount exact.Number
	terms  *payoutv1.PaymentTerms
}

func (t target) waits() bool { return t.terms == nil && t.amount.Sign() > 0 }

// targets lists a component's determined lines, and at zero the ledger's lines that are gone.
func (l *Ledger) targets(p Plan, key componentKey) (targets []target) {
	listed, complete := map[lineKey]bool{}, true
	for _, ln := range p.Statement.GetLines() {
		if ln.GetComponent() != key.component {
			continue
		}
		at := lineKey{account{purse{ln.GetPerson(), p.Statement.GetCurrency()}, key}, ln.GetId()}
		listed[at], complete = true, complete && ln.GetPerson() != ""
		if amount, err := exact.ParseFraction(ln.GetAmount()); err == nil {
			targets = append(targets, target{at, amount, p.Terms[ln.GetId()]})
		}
	}
	for _, ln := range l.lines {
		if complete && ln.componentKey == key && !listed[ln.lineKey] {
			targets = append(targets, target{key: ln.lineKey})
		}
	}
	return targets
}

// Post brings the awards of a period into line with a revision. Components that need no resolution
// follow every revision. The others are posted once for each resolution, so facts that change after
// it wait for the next one.
func (l *Ledger) Post(p Plan) {
	for _, c := range p.Statement.GetComponents() {
		key := componentKey{p.Statement.GetPeriod(), c.GetComponent()}
		if c.GetNeedsResolution() {
			l.postResolved(p, c, key)
			continue
		}
		targets := slices.DeleteFunc(l.targets(p, key), target.waits)
		for _, t := range targets {
			date := l.Today
			if l.byKey[t.key] == nil {
				date = cmp.Or(dateOf(t.terms.GetPayableFrom()), date)
			}
			l.correct(t, date, p.Revision, c.GetClause())
		}
		l.reschedule(targets)
	}
	l.Reconcile()
}

func (l *Ledger) postResolved(p Plan, c *payoutv1.ComponentTotal, key componentKey) {
	resolution, history := Standing(p.Resolutions, key.period, key.component), l.approvals[key]
	var posted *payoutv1.Resolution
	if len(history) > 0 {
		posted = history[len(history)-1].GetResolution()
	}
	requested := slices.Contains(p.Approved, key.component)
	if !requested && sameResolution(posted, resolution) {
		return
	}
	var earlier *payoutv1.Entry
	for _, e := range history {
		if !requested && sameResolution(e.GetResolution(), resolution) {
			earlier = e
		}
	}
	revision, date := p.Revision, l.Today
	var targets []target
	switch {
	case resolution == nil:
		revision, targets = 0, l.targets(Plan{}, key)
	case earlier != nil:
		// A later resolution was withdrawn. This one approved the amounts of its own day, not today's.
		revision, targets = earlier.GetRevision(), l.approvedBy(earlier)
	case c.GetTotal() == "" || len(p.Statement.GetLines()) == 0 || slices.ContainsFunc(l.targets(p, key), target.waits):
		return // the facts that the meeting saw are not all here yet
	default:
		date, targets = dateOf(resolution.GetDate()), l.targets(p, key)
	}
	var total exact.Number
	for _, t := range targets {
		total = total.Add(t.amount)
	}
	l.post(approval, lineKey{account: account{purse{currency: p.Statement.GetCurrency()}, key}}, date, total,
		&payoutv1.Entry{Revision: revision, Resolution: resolution, Clause: c.GetClause()})
	for _, t := range targets {
		l.correct(t, date, revision, c.GetClause())
	}
	// A further resolution leaves the old deadlines alone, unless it sets a day or replaces the old one.
	if resolution.GetDue() != "" || !slices.ContainsFunc(p.Resolutions, func(r *payoutv1.Resolution) bool { return sameResolution(r, posted) }) {
		l.reschedule(targets)
	}
}

func sameResolution(a, b *payoutv1.Resolution) bool {
	return a == b || a != nil && b != nil && proto.Equal(a, b)
}

// approvedBy returns a component's lines as an approval left them.
func (l *Ledger) approvedBy(approved *payoutv1.Entry) []target {
	key := keyOf(approved).componentKey
	targets := l.targets(Plan{}, key)
	for _, e := range l.entries {
		if keyOf(e).componentKey != key {
			continue
		}
		if e.GetKind() == approval && e.GetSequence() > approved.GetSequence() {
			break
		}
		if i := slices.IndexFunc(targets, func(t target) bool { return t.key == keyOf(e) }); i >= 0 {
			if targets[i].terms = cmp.Or(e.GetTerms(), targets[i].terms); e.GetKind() == award || e.GetKind() == correction {
				targets[i].amount = targets[i].amount.Add(amountOf(e))
			}
		}
	}
	return targets
}

// amountOf reads an entry that has been folded in.
func amountOf(e *payoutv1.Entry) exact.Number {
	amount, _ := exact.ParseFraction(e.GetAmount())
	return amount
}

// correct posts the difference between a line's award and its target.
func (l *Ledger) correct(t target, date civil.Date, revision int32, clause string) {
	e := &payoutv1.Entry{Revision: revision, Terms: t.terms, Clause: clause}
	ln := l.byKey[t.key]
	difference := t.amount
	if ln != nil {
		difference = difference.Sub(ln.granted)
	}
	switch {
	case difference.IsZero():
	case ln == nil && len(l.approvals[t.key.componentKey]) < 2:
		l.post(award, t.key, date, difference, e)
	default:
		// The tax is only a forecast, so missing rates must not stop the correction.
		before, beforeErr := l.taxToCome(t.key.person, date)
		l.post(correction, t.key, date, difference, e)
		if after, err := l.taxToCome(t.key.person, date); err == nil && beforeErr == nil {
			e.Tax = after.Sub(before).Fixed(2)
		}
	}
}

// reschedule gives unsettled lines their targets' terms.
func (l *Ledger) reschedule(targets []target) {
	for _, t := range targets {
		ln := l.byKey[t.key]
		if ln != nil && t.terms != nil && ln.unsettled().Sign() > 0 &&
			slices.ContainsFunc(ln.tranches, func(old *tranche) bool { return !proto.Equal(old.terms, t.terms) }) {
			l.post(rescheduling, t.key, l.Today, zero, &payoutv1.Entry{Terms: t.terms, Clause: t.terms.GetDueClause()})
		}
	}
}

// Approved reports whether a resolution on a component stands in the ledger.
func (l *Ledger) Approved(period, component string) bool {
	history := l.approvals[componentKey{period, component}]
	return len(history) > 0 && history[len(history)-1].GetResolution() != nil
}

// Unapproved lists a statement's approved components whose lines have changed since.
func (l *Ledger) Unapproved(s *payoutv1.Statement) (components []string) {
	for _, c := range s.GetComponents() {
		differs := func(t target) bool {
			if ln := l.byKey[t.key]; ln != nil {
				return ln.granted.Cmp(t.amount) != 0
			}
			return !t.amount.IsZero()
		}
		if l.Approved(s.GetPeriod(), c.GetComponent()) &&
			(c.GetTotal() == "" || slices.ContainsFunc(l.targets(Plan{Statement: s}, componentKey{s.GetPeriod(), c.GetComponent()}), differs)) {
			components = append(components, c.GetComponent())
		}
	}
	return components
}
