package ledger

import (
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/measure"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// target is the amount that a line's award should come to. Posting a revision means listing its
// targets, and entering for each the difference from what the ledger has awarded so far.
type target struct {
	key    lineKey
	amount exact.Number
	// statementLine is the line's id in the statement, or "" if the statement no longer has it. It differs
	// from key.id if the statement still has the person's former id.
	statementLine string
	// afterResolution says that it is for a grant which the standing resolution came too soon to decide.
	afterResolution bool
}

// keyOfStated returns the key under which the ledger keeps a statement's line.
func (l *Ledger) keyOfStated(s *payoutv1.Statement, stated *payoutv1.Line) lineKey {
	key := lineKey{id: stated.GetId()}.withPerson(l.CurrentID(stated.GetPerson()))
	key.unit = measure.In(s, stated)
	key.componentKey = componentKey{s.GetPeriod(), stated.GetComponent()}
	return key
}

// targets lists what a statement says of one component: each determined line at its amount, and at
// zero each line that the ledger has and the statement no longer does. A pending line has no target,
// so its award stays as it is. A nil statement puts every line at zero.
func (l *Ledger) targets(s *payoutv1.Statement, component componentKey) []target {
	var targets []target
	indexOf := map[lineKey]int{}
	pending := map[lineKey]bool{}
	recipientsKnown := true

	for _, stated := range linesOf(s, component.component) {
		if stated.GetPerson() == "" {
			recipientsKnown = false
			continue
		}
		key := l.keyOfStated(s, stated)

		amount, err := exact.ParseFraction(stated.GetAmount())
		if err != nil { // a pending line has no amount
			pending[key] = true
			continue
		}
		if i, ok := indexOf[key]; ok { // the lines of two ids that have been merged
			targets[i].amount = targets[i].amount.Add(amount)
			continue
		}
		indexOf[key] = len(targets)
		targets = append(targets, target{
			key:             key,
			amount:          amount,
			statementLine:   stated.GetId(),
			afterResolution: stated.GetAfterResolution(),
		})
	}

	// While the statement cannot say who is paid, a line that it lacks may yet come back.
	for _, ln := range l.linesIn(Scope{Period: component.period, Component: component.component}) {
		_, listed := indexOf[ln.lineKey]
		if recipientsKnown && !listed && !pending[ln.lineKey] {
			targets = append(targets, target{key: ln.lineKey})
		}
	}
	return targets
}

// difference returns what posting a target would add to its line. It is negative for a reduction.
func (l *Ledger) difference(t target) exact.Number {
	if ln, ok := l.lineByKey[t.key]; ok {
		return t.amount.Sub(ln.awarded)
	}
	return t.amount
}

// postDifference brings a line to its target with one award or correction entry, or with none if the
// line is there already. Every award and every correction is made here. The caller gives e with the
// revision, clause and terms.
func (l *Ledger) postDifference(t target, date civil.Date, e *payoutv1.Entry) {
	difference := l.difference(t)
	if difference.IsZero() {
		return
	}

	// A line that first appears under a component's second or later approval corrects the first one.
	isNewLine := l.lineByKey[t.key] == nil
	approvedAgain := len(l.period(t.key.period).approvals[t.key.component]) > 1
	if isNewLine && !approvedAgain {
		l.addEntry(kindAward, t.key, date, difference, e)
		return
	}

	// A correction also says what it will do to the person's tax. That is only a forecast, since tax is
	// entered when money moves, so missing rates leave it empty and do not stop the correction.
	taxBefore, knownBefore := l.forecastTax(t.key.personUnit, date)
	l.addEntry(kindCorrection, t.key, date, difference, e)
	taxAfter, knownAfter := l.forecastTax(t.key.personUnit, date)
	if knownBefore && knownAfter {
		e.Tax = t.key.unit.Format(taxAfter.Sub(taxBefore))
	}
}

// correctToZero takes back the awards of some lines, by entries that name no revision. Overlaps has
// the periods that pay for their days instead, if any do.
func (l *Ledger) correctToZero(lines []*line, date civil.Date, overlaps []string) {
	for _, ln := range lines {
		e := &payoutv1.Entry{Clause: ln.lastAward().GetClause(), Overlaps: overlaps}
		l.postDifference(target{key: ln.lineKey}, date, e)
	}
}

func totalOf(targets []target) exact.Number {
	var total exact.Number
	for _, t := range targets {
		total = total.Add(t.amount)
	}
	return total
}

// The rest of this file compares a statement with the ledger, and posts nothing.

// wouldChange reports whether posting a statement would change any line of a component.
func (l *Ledger) wouldChange(s *payoutv1.Statement, component string) bool {
	targets := l.targets(s, componentKey{s.GetPeriod(), component})
	return slices.ContainsFunc(targets, func(t target) bool { return !l.difference(t).IsZero() })
}

// wouldLower reports whether posting a statement would lower any line of a component.
func (l *Ledger) wouldLower(s *payoutv1.Statement, component string) bool {
	targets := l.targets(s, componentKey{s.GetPeriod(), component})
	return slices.ContainsFunc(targets, func(t target) bool { return l.difference(t).Sign() < 0 })
}

// netChanges returns what posting all of a statement's determined lines would add to its period, in each unit.
func (l *Ledger) netChanges(s *payoutv1.Statement) map[measure.Unit]exact.Number {
	components := l.RemovedComponents(s)
	for _, c := range s.GetComponents() {
		components = append(components, c.GetComponent())
	}
	sums := map[measure.Unit]exact.Number{}
	for _, component := range components {
		for _, t := range l.targets(s, componentKey{s.GetPeriod(), component}) {
			sums[t.key.unit] = sums[t.key.unit].Add(l.difference(t))
		}
	}
	return sums
}

// mayMoveTo reports whether posting two statements would take pay from the first one's period to the second's.
// Units cannot be weighed against each other, so it is false if pay may be moving both ways: one of the two
// has to be accepted first.
func (l *Ledger) mayMoveTo(from, to *payoutv1.Statement) bool {
	fromChanges, toChanges := l.netChanges(from), l.netChanges(to)
	has := func(changes map[measure.Unit]exact.Number, sign int) bool {
		return slices.ContainsFunc(slices.Collect(maps.Values(changes)), func(n exact.Number) bool { return n.Sign() == sign })
	}
	forwards := has(fromChanges, -1) && has(toChanges, 1)
	backwards := has(toChanges, -1) && has(fromChanges, 1)
	return forwards && !backwards
}

// RemovedComponents lists, sorted, the components that have an award or an approval in the ledger and that a
// statement no longer has, as after the policy has removed or renamed them.
func (l *Ledger) RemovedComponents(s *payoutv1.Statement) []string {
	awarded := l.period(s.GetPeriod()).awardedComponents()
	components := slices.Concat(awarded, l.approvedComponents(s.GetPeriod()))
	slices.Sort(components)
	return lists.Filter(slices.Compact(components), func(name string) bool { return componentOf(s, name) == nil })
}

// Unapproved lists the components whose correction awaits approval: those that were approved, and
// that a statement has since changed, made pending, or lost.
func (l *Ledger) Unapproved(s *payoutv1.Statement) []string {
	var components []string
	for _, c := range s.GetComponents() {
		name := c.GetComponent()
		if !c.GetNeedsResolution() || !l.Approved(s.GetPeriod(), name) {
			continue
		}
		if !isDetermined(c) || l.wouldChange(s, name) {
			components = append(components, name)
		}
	}
	for _, name := range l.RemovedComponents(s) {
		if l.Approved(s.GetPeriod(), name) && l.wouldChange(s, name) {
			components = append(components, name)
		}
	}
	return components
}
