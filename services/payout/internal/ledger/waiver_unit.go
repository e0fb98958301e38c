package ledger

import (
	"slices"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// A waiver's record names no currency. Its amount is in its component's unit, or else in the one currency of the
// period's pay. A record that could be read in two is refused when it is written, but a policy may change later.

// linesUnderWaiver lists the lines that a waiver may take from: those of linesNamedBy that are in its unit.
func (l *Ledger) linesUnderWaiver(w *payoutv1.Waiver) []*line {
	lines := l.linesNamedBy(w)
	if _, named := amountOfWaiver(w); !named {
		return lines
	}
	if first := l.firstLineOfWaiver(w); first != nil {
		return lists.Filter(lines, func(ln *line) bool { return l.sameUnit(ln, first) })
	}
	units := l.unitsOfWaiver(w)
	return lists.Filter(lines, func(ln *line) bool { return len(units) == 1 && ln.unit == units[0] })
}

// firstLineOfWaiver returns the line that a waiver first took from, or nil.
func (l *Ledger) firstLineOfWaiver(w *payoutv1.Waiver) *line {
	return l.lineByEntry[l.firstWaiverEntry[l.waiverReference(w)]]
}

// unitsOfWaiver lists what a waiver's amount could be in. Once it has taken something, it keeps that unit.
func (l *Ledger) unitsOfWaiver(w *payoutv1.Waiver) []measure.Unit {
	if first := l.firstLineOfWaiver(w); first != nil {
		return []measure.Unit{l.presentUnit(first)}
	}

	lines := l.linesNamedBy(w)
	ofPeriod := w.GetComponent() == ""
	if ofPeriod {
		lines = lists.Filter(lines, func(ln *line) bool { return ln.unit.IsMoney() })
	}
	if awarded := lists.Filter(lines, func(ln *line) bool { return ln.awarded.Sign() > 0 }); len(awarded) > 0 {
		lines = awarded
	}
	var units []measure.Unit
	for _, ln := range lines {
		units = append(units, ln.unit)
		if conversion := ln.terms.GetConversion(); conversion != nil && ofPeriod {
			units = append(units, measure.Unit(conversion.GetCurrency()))
		}
	}
	return lists.Distinct(units)
}

// unitOfWaiver returns the unit in which to write a waiver's amounts. It is empty if that is not known.
func (l *Ledger) unitOfWaiver(w *payoutv1.Waiver) measure.Unit {
	if units := l.unitsOfWaiver(w); len(units) == 1 {
		return units[0]
	}
	return ""
}

// waiverAmbiguity says why a waiver's amount cannot be read, if it cannot.
func (l *Ledger) waiverAmbiguity(w *payoutv1.Waiver) (why phrase.Text, ambiguous bool) {
	if _, named := amountOfWaiver(w); !named {
		return phrase.Text{}, false
	}
	units := l.unitsOfWaiver(w)
	if len(units) < 2 {
		return phrase.Text{}, false
	}
	return phrase.Format("conversion.ambiguous_waiver", phrase.Args{
		"Amount": w.GetAmount(),
		"First":  string(units[0]),
		"Second": string(units[1]),
	}), true
}

// ambiguousWaiverOn is waiverAmbiguity for any waiver that may be meant for a line. Paying the line might pay
// what was waived.
func (l *Ledger) ambiguousWaiverOn(ln *line) (why phrase.Text, found bool) {
	for _, w := range l.Waivers {
		if w.GetPeriod() != ln.period || l.CurrentID(w.GetPerson()) != ln.person || !ln.unit.IsMoney() {
			continue
		}
		if why, ambiguous := l.waiverAmbiguity(w); ambiguous && slices.Contains(l.linesNamedBy(w), ln) {
			return why, true
		}
	}
	return phrase.Text{}, false
}

// checkWaivedCount refuses an amount that splits a unit, or that has only units to take and names no component.
func (l *Ledger) checkWaivedCount(w *payoutv1.Waiver, inAdvance bool) error {
	amount, named := amountOfWaiver(w)
	if !named {
		return nil
	}
	lines := l.linesNamedBy(w)
	if !inAdvance && w.GetComponent() == "" && len(lines) > 0 && lists.All(lines, (*line).isCount) {
		return fault.Precondition(ExceedsOwed, phrase.New("other_unit.waiver_of_units"))
	}
	isGranted := func(ln *line) bool { return ln.isCount() && ln.awarded.Sign() > 0 }
	return checkCount(lists.Filter(l.linesUnderWaiver(w), isGranted), amount)
}
