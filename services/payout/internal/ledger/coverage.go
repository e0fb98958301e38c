package ledger

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// A waiver or a hold belongs to the money that it was put on, and not to the id of a line. A change of
// policy may rename, split or merge components, and so lower one line and raise another by the same
// money. The waiver or hold must then move to the line that rose, and take no more than it had.
//
// This file keeps the state for that, as entries are applied: how much of its line each one covers, and
// what each has lost. carry.go uses the state to decide what moves where.

// coverage is how much of a line a hold, or a waiver of one component, may take. Usually that is all of
// it, which both the zero value and nil stand for. A carry entry makes it less.
type coverage struct {
	// excluded is the part of the award that it leaves alone. Later corrections change the rest.
	excluded exact.Number
	// limit is set for a waiver that shares the line with other money, and so does not grow with the line.
	limit *exact.Number
	// peak is the most that it has taken since the award was last reduced.
	peak exact.Number
	// unposted is what a carry entry has given it, until the waiver or hold entry that follows takes it.
	unposted exact.Number
	// lostByOthers is by how much excluded was lowered because another coverage of the line lost that
	// money, by that coverage. It is put back if the other takes the money again.
	lostByOthers map[*coverage]exact.Number
}

// maxAmount returns the most that may be taken of a line.
func (c *coverage) maxAmount(ln *line) exact.Number {
	if c == nil {
		return ln.awarded
	}
	covered := atLeastZero(ln.awarded.Sub(c.excluded))
	if c.limit != nil {
		return exact.Min(covered, *c.limit)
	}
	return covered
}

// excludesNothing reports whether no part of the award is left alone.
func (c *coverage) excludesNothing() bool { return c == nil || c.excluded.IsZero() }

// setExcluded replaces the excluded part, and forgets the earlier adjustments to it.
func (c *coverage) setExcluded(amount exact.Number) {
	c.excluded = amount
	c.lostByOthers = nil
}

// allowForLoss lowers the excluded part by what another coverage of the line has lost in a reduction.
// That money was not this one's, so this one must not shrink by it as well.
func (c *coverage) allowForLoss(other *coverage, amount exact.Number) {
	if c.lostByOthers == nil {
		c.lostByOthers = map[*coverage]exact.Number{}
	}
	lowered := take(&c.excluded, amount)
	c.lostByOthers[other] = c.lostByOthers[other].Add(lowered)
}

// restoreExcluded undoes allowForLoss on all of a line's coverages, when one has taken an amount again.
func (ln *line) restoreExcluded(regained *coverage, amount exact.Number) {
	all := slices.Collect(maps.Values(ln.waiverCoverage))
	if ln.hold != nil {
		all = append(all, &ln.hold.coverage)
	}
	for _, c := range all {
		restored := exact.Min(c.lostByOthers[regained], amount)
		if restored.Sign() > 0 {
			c.excluded = c.excluded.Add(restored)
			c.lostByOthers[regained] = c.lostByOthers[regained].Sub(restored)
		}
	}
}

// ensureWaiverCoverage returns a waiver's coverage of the line, and gives it a full one if it has none.
func (ln *line) ensureWaiverCoverage(reference string) *coverage {
	if ln.waiverCoverage[reference] == nil {
		ln.waiverCoverage[reference] = &coverage{}
	}
	return ln.waiverCoverage[reference]
}

// committedToWaiver returns what a waiver has taken of the line, or what a carry has given it if that is more.
func (ln *line) committedToWaiver(reference string) exact.Number {
	var unposted exact.Number
	if c, ok := ln.waiverCoverage[reference]; ok {
		unposted = c.unposted
	}
	return exact.Max(ln.waivers[reference].amount, unposted)
}

// committedToHold is committedToWaiver for the line's hold.
func (ln *line) committedToHold() exact.Number {
	if ln.hold == nil {
		return zero
	}
	return exact.Max(ln.heldOrCancelled(), ln.hold.unposted)
}

// uncommitted returns what is outstanding on the line, less what carries have given to waivers or the
// hold and those have yet to take.
func (ln *line) uncommitted() exact.Number {
	amount := ln.outstanding()
	for reference, c := range ln.waiverCoverage {
		amount = amount.Sub(atLeastZero(c.unposted.Sub(ln.waivers[reference].amount)))
	}
	if ln.hold != nil {
		amount = amount.Sub(atLeastZero(ln.hold.unposted.Sub(ln.heldOrCancelled())))
	}
	return amount
}

// lostCoverage is waived, held or cancelled money that a correction has taken off its line. The same
// money may appear on another line, in the same revision or a later one.
type lostCoverage struct {
	from *line
	// reference names the waiver or the hold.
	reference string
	// hold is nil for a waiver.
	hold *activeHold
	// amount is what has not been found again yet.
	amount exact.Number
	// reduction is the correction that took it.
	reduction *payoutv1.Entry
}

func (lost *lostCoverage) isOfHold() bool { return lost.hold != nil }

// mayChangeComponent reports whether the money may have gone to another component: it may after a change
// of policy, or when an award is taken back with no revision. A change of facts that lowers one component
// and raises another moves nothing between them.
func (lost *lostCoverage) mayChangeComponent() bool {
	return lost.reduction.GetPolicyChanged() || lost.reduction.GetRevision() == 0
}

// belongsTo reports whether it was lost by the waiver or the hold that a reference names on a line. All of
// a person's holds in one period count as one.
func (lost *lostCoverage) belongsTo(ln *line, reference string) bool {
	if lost.reference == reference {
		return true
	}
	bothHolds := lost.isOfHold() && strings.HasPrefix(reference, holdPrefix)
	return bothHolds && lost.from.personUnit == ln.personUnit && lost.from.period == ln.period
}

// totalLost returns what the waiver or the hold that a reference names on a line has lost and not found again.
func (l *Ledger) totalLost(ln *line, reference string) exact.Number {
	var sum exact.Number
	for _, lost := range l.lostCoverage {
		if lost.belongsTo(ln, reference) {
			sum = sum.Add(lost.amount)
		}
	}
	return sum
}

// coveredLine is a line together with one waiver or hold that covers it.
type coveredLine struct {
	line      *line
	reference string
	coverage  *coverage
	// taken is what the waiver or the hold has of the line now.
	taken exact.Number
	// hold is nil for a waiver.
	hold *activeHold
}

func (ln *line) coveredByWaiver(reference string) coveredLine {
	return coveredLine{
		line:      ln,
		reference: reference,
		coverage:  ln.waiverCoverage[reference],
		taken:     ln.waivers[reference].amount,
	}
}

// coveredByHold needs the line to have a hold.
func (ln *line) coveredByHold() coveredLine {
	return coveredLine{
		line:      ln,
		reference: ln.hold.reference(),
		coverage:  &ln.hold.coverage,
		taken:     ln.heldOrCancelled(),
		hold:      ln.hold,
	}
}

// recordLostCoverage works out what a reduction of a line's award, just applied, takes from the line's
// waivers and hold. What is left of the line goes to the waivers first, and then to the hold.
func (l *Ledger) recordLostCoverage(ln *line, reduction *payoutv1.Entry) {
	var all []coveredLine
	for _, reference := range slices.Sorted(maps.Keys(ln.waiverCoverage)) {
		all = append(all, ln.coveredByWaiver(reference))
	}
	if ln.hold != nil {
		all = append(all, ln.coveredByHold())
	}

	available := ln.awarded.Sub(ln.settled()).Sub(l.waivedByPeriodWaivers(ln))
	for i, covered := range all {
		c := covered.coverage
		had := exact.Min(covered.taken, c.peak)
		c.peak = take(&available, exact.Min(had, c.maxAmount(ln)))
		lost := &lostCoverage{
			from:      ln,
			reference: covered.reference,
			hold:      covered.hold,
			amount:    had.Sub(c.peak),
			reduction: reduction,
		}
		for _, later := range all[i+1:] {
			later.coverage.allowForLoss(c, lost.amount)
		}
		// A waiver covers the new lines of its own component anyway, so its loss matters only if the
		// money may have gone to another.
		if lost.amount.Sign() > 0 && (lost.isOfHold() || lost.mayChangeComponent()) {
			l.lostCoverage = append(l.lostCoverage, lost)
		}
	}
}

// recordTaken notes that a waiver or a hold now has an amount of a line. What it takes above its peak
// counts as lost money that has been found again, so that the same money is not carried elsewhere too.
func (l *Ledger) recordTaken(ln *line, reference string, c *coverage, taken exact.Number) {
	c.unposted = zero
	found := taken.Sub(c.peak)
	if found.Sign() <= 0 {
		return
	}
	c.peak = taken
	ln.restoreExcluded(c, found)

	match := func(lost *lostCoverage) {
		part := take(&found, lost.amount)
		lost.amount = lost.amount.Sub(part)
		ln.matchTranches(part)
	}
	// Its own losses come first, and then those of the person's other holds in the period.
	for _, lost := range l.lostCoverage {
		if lost.reference == reference {
			match(lost)
		}
	}
	for _, lost := range l.lostCoverage {
		if lost.reference != reference && lost.belongsTo(ln, reference) {
			match(lost)
		}
	}
	l.lostCoverage = slices.DeleteFunc(l.lostCoverage, func(lost *lostCoverage) bool { return lost.amount.IsZero() })
}

// applyCarry sets how much of a line a waiver or a hold covers. It changes no sum: the waiver or hold
// entry that follows does that.
func (l *Ledger) applyCarry(ln *line, e *payoutv1.Entry, amount exact.Number) error {
	reference := e.GetReference()
	var c *coverage
	if strings.HasPrefix(reference, holdPrefix) {
		if err := l.extendHold(ln, reference); err != nil {
			return err
		}
		c = &ln.hold.coverage
	} else {
		c = ln.ensureWaiverCoverage(reference)
		c.limit = nil
		if e.GetCoversAll() {
			l.waivedComponents[waivedComponent{reference, ln.component}] = true
		} else if amount.Cmp(ln.awarded) < 0 {
			c.limit = &amount
		}
	}

	c.setExcluded(ln.awarded.Sub(amount))
	l.recordTaken(ln, reference, c, amount)
	c.unposted = amount
	return nil
}

// extendHold puts a line under the hold that a reference names, unless the line has a hold already.
func (l *Ledger) extendHold(ln *line, reference string) error {
	firstEntry, _ := strconv.ParseInt(strings.TrimPrefix(reference, holdPrefix), 10, 64)
	origin := l.lineByEntry[firstEntry]
	if origin == nil {
		return phrase.FormatError("audit.unknown_hold", phrase.Args{"Hold": reference})
	}
	if ln.hold == nil {
		ln.hold = &activeHold{entry: firstEntry, terms: l.termsOfHold(origin, reference)}
	}
	return nil
}

// termsOfHold returns the terms that a hold had when it lost money, or else those of the line that it began on.
func (l *Ledger) termsOfHold(origin *line, reference string) *payoutv1.HoldTerms {
	for _, lost := range l.lostCoverage {
		if lost.reference == reference {
			return lost.hold.terms
		}
	}
	return origin.terms.GetHold()
}
