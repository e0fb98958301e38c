package ledger

import (
	"maps"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// A waiver is a record by which a person gives up an amount, or everything, of one component or of a whole
// period. The ledger has no operation to waive: waiver_allocation.go brings the entries into line with the
// records. An entry names its record by a reference,
//
//	waivers/COMPANY/PERIOD/PERSON/COMPONENT/DATE
//
// whose component is empty for a waiver of the whole period.

// waivedComponent is a component that the waiver with a reference covers.
type waivedComponent struct{ reference, component string }

// waiverPrefix returns the start of the references of a person's waivers in a period.
func (l *Ledger) waiverPrefix(period, person string) string {
	return "waivers/" + l.Company + "/" + period + "/" + person + "/"
}

func (l *Ledger) waiverReference(w *payoutv1.Waiver) string {
	return l.waiverPrefix(w.GetPeriod(), l.CurrentID(w.GetPerson())) + w.GetComponent() + "/" + w.GetDate()
}

// waiverIndex returns the index in l.Waivers of the record with a reference, or -1.
func (l *Ledger) waiverIndex(reference string) int {
	return slices.IndexFunc(l.Waivers, func(w *payoutv1.Waiver) bool { return l.waiverReference(w) == reference })
}

// isPeriodWaiver reports whether a reference is that of a waiver of all of a line's period.
func (l *Ledger) isPeriodWaiver(ln *line, reference string) bool {
	return strings.HasPrefix(reference, l.waiverPrefix(ln.period, ln.person)+"/")
}

// amountOfWaiver returns the amount that a waiver names. One that names none waives everything.
func amountOfWaiver(w *payoutv1.Waiver) (amount exact.Number, named bool) {
	amount, err := exact.Parse(w.GetAmount())
	return amount, err == nil
}

// linesNamedBy lists the lines that a waiver is about. For a waiver of a period, those are all but
// the reimbursements. For one of a component, they are that component's and those that it has been carried to.
func (l *Ledger) linesNamedBy(w *payoutv1.Waiver) []*line {
	reference := l.waiverReference(w)
	lines := l.linesIn(Scope{Person: l.CurrentID(w.GetPerson()), Period: w.GetPeriod()})
	return lists.Filter(lines, func(ln *line) bool {
		if w.GetComponent() == "" {
			return !ln.isReimbursement()
		}
		carried := ln.waiverCoverage[reference] != nil || l.waivedComponents[waivedComponent{reference, ln.component}]
		return ln.component == w.GetComponent() || carried
	})
}

// waivedUnder returns what a waiver has taken so far.
func (l *Ledger) waivedUnder(w *payoutv1.Waiver) exact.Number {
	reference := l.waiverReference(w)
	var sum exact.Number
	for _, ln := range l.linesUnderWaiver(w) {
		sum = sum.Add(ln.waivers[reference].amount)
	}
	return sum
}

// waivedByPeriodWaivers returns what the waivers of the whole period have taken of a line.
func (l *Ledger) waivedByPeriodWaivers(ln *line) exact.Number {
	var sum exact.Number
	for reference, part := range ln.waivers {
		if l.isPeriodWaiver(ln, reference) {
			sum = sum.Add(part.amount)
		}
	}
	return sum
}

// waivedInCommon returns what has been taken of a line by the waivers that cover another line too.
func (l *Ledger) waivedInCommon(ln, other *line) exact.Number {
	var sum exact.Number
	for reference, part := range ln.waivers {
		namesOther := strings.HasPrefix(reference, l.waiverPrefix(other.period, other.person)+other.component+"/")
		carriedToOther := other.period == ln.period && l.waivedComponents[waivedComponent{reference, other.component}]
		if l.isPeriodWaiver(ln, reference) || namesOther || carriedToOther {
			sum = sum.Add(part.amount)
		}
	}
	return sum
}

// WaiverApplied reports whether a waiver has ever taken anything.
func (l *Ledger) WaiverApplied(w *payoutv1.Waiver) bool {
	return l.firstWaiverEntry[l.waiverReference(w)] != 0
}

// CheckWaiver refuses a waiver that names more than it could take. Call it after Reconcile. A waiver in
// advance may take nothing, and is not checked at all while more may yet be awarded.
func (l *Ledger) CheckWaiver(w *payoutv1.Waiver, inAdvance bool) error {
	if why, ambiguous := l.waiverAmbiguity(w); ambiguous {
		return fault.Invalid("component", why)
	}
	if err := l.checkWaivedCount(w, inAdvance); err != nil {
		return err
	}
	lines := l.linesUnderWaiver(w)
	isUndecided := func(ln *line) bool { return !l.Approved(ln.period, ln.component) }
	if inAdvance && (len(lines) == 0 || slices.ContainsFunc(lines, isUndecided)) {
		return nil
	}

	scope := Scope{Person: w.GetPerson(), Period: w.GetPeriod(), Component: w.GetComponent()}
	taken := l.waivedUnder(w)
	amount, named := amountOfWaiver(w)
	if named && amount.Cmp(taken) > 0 {
		unit := l.unitOfWaiver(w)
		return fault.Precondition(ExceedsOwed, phrase.Compose("waiving.too_much",
			phrase.Args{"Amount": unit.Format(amount), "Owed": unit.Format(taken)},
			phrase.Parts{"Scope": scope.ScopeText()}))
	}
	if !inAdvance && taken.IsZero() {
		return fault.Precondition(ExceedsOwed, phrase.Compose("waiving.nothing_owed", nil, phrase.Parts{
			"Scope": scope.ScopeText(),
		}))
	}
	return nil
}

func (l *Ledger) applyWaiver(ln *line, e *payoutv1.Entry, date civil.Date, amount exact.Number) {
	reference := e.GetReference()
	l.waiverByEntry[e.GetSequence()] = reference
	if l.firstWaiverEntry[reference] == 0 {
		l.firstWaiverEntry[reference] = e.GetSequence()
	}

	part := ln.waivers[reference]
	if part.amount.IsZero() {
		part.date = date
	}
	part.amount = part.amount.Add(amount)
	ln.waivers[reference] = part
	ln.waived = ln.waived.Add(amount)

	if !l.isPeriodWaiver(ln, reference) {
		l.recordTaken(ln, reference, ln.ensureWaiverCoverage(reference), part.amount)
	}
}

// renameWaivers changes the references of waivers wherever the ledger's state has them. A reference
// changes when its person is merged or its date is corrected.
func (l *Ledger) renameWaivers(rename func(reference string) string) {
	l.firstWaiverEntry = renameKeys(l.firstWaiverEntry, rename)
	l.waivedComponents = renameKeys(l.waivedComponents, func(w waivedComponent) waivedComponent {
		return waivedComponent{rename(w.reference), w.component}
	})
	for sequence, reference := range l.waiverByEntry {
		l.waiverByEntry[sequence] = rename(reference)
	}
	for _, lost := range l.lostCoverage {
		lost.reference = rename(lost.reference)
	}
	for _, ln := range l.lines {
		ln.waivers = renameKeys(ln.waivers, rename)
		ln.waiverCoverage = renameKeys(ln.waiverCoverage, rename)
	}
}

// forgetWaiver drops what a removed waiver has left in the ledger's state, so that another can take its reference.
func (l *Ledger) forgetWaiver(reference string) {
	delete(l.firstWaiverEntry, reference)
	maps.DeleteFunc(l.waivedComponents, func(w waivedComponent, _ bool) bool { return w.reference == reference })
	maps.DeleteFunc(l.waiverByEntry, func(_ int64, other string) bool { return other == reference })
	l.lostCoverage = slices.DeleteFunc(l.lostCoverage, func(lost *lostCoverage) bool { return lost.reference == reference })
	for _, ln := range l.lines {
		delete(ln.waivers, reference)
		delete(ln.waiverCoverage, reference)
	}
}

func renameKeys[K comparable, V any](old map[K]V, rename func(K) K) map[K]V {
	renamed := make(map[K]V, len(old))
	for key, value := range old {
		renamed[rename(key)] = value
	}
	return renamed
}
