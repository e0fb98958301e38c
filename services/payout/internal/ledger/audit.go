package ledger

import (
	"fmt"
	"slices"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Revisions finds a stored revision of a period.
type Revisions func(period string, revision int32) (*payoutv1.Statement, error)

// Audit adds entries up one by one, reports each that breaks a rule of the ledger, and returns their sum.
func Audit(company string, entries []*payoutv1.Entry, revisions Revisions, report func(sequence int64, err error)) *Ledger {
	l := empty(company)
	for _, e := range entries {
		if err := l.apply(e); err != nil {
			report(e.GetSequence(), err)
			continue
		}
		if err := l.checkCarried(e); err != nil {
			report(e.GetSequence(), err)
			// Going on from the carried balance keeps one edit from faulting every later entry.
			l.outstanding[keyOf(e).purse], _ = exact.ParseFraction(e.GetOutstanding())
		}
		if err := l.auditEntry(e, revisions); err != nil {
			report(e.GetSequence(), err)
		}
	}
	for _, ln := range l.lines {
		restrained := exact.Sum(ln.waived, ln.held, ln.cancelled)
		if min(ln.waived.Sign(), ln.held.Sign(), ln.cancelled.Sign(), ln.settled().Sign()) < 0 || restrained.Cmp(atLeastZero(ln.unsettled())) > 0 {
			report(0, fmt.Errorf("the line %s of %s does not balance: awarded %s, paid %s, withheld %s, waived %s, held %s", ln.id, ln.period,
				ln.granted.Sub(ln.cancelled).Fixed(2), ln.paid.Fixed(2), ln.withheld.Fixed(2), ln.waived.Fixed(2), ln.held.Fixed(2)))
		}
	}
	return l
}

func (l *Ledger) auditEntry(e *payoutv1.Entry, revisions Revisions) error {
	ln := l.byKey[keyOf(e)]
	switch e.GetKind() {
	case award, correction:
		if e.GetRevision() == 0 && ln.granted.IsZero() {
			return nil // its resolution was withdrawn, or its period closed
		}
		s, err := revisions(ln.period, e.GetRevision())
		if err != nil {
			return err
		}
		stated := "no amount yet"
		targets := l.targets(s, ln.componentKey)
		if i := slices.IndexFunc(targets, func(t target) bool { return t.key == ln.lineKey }); i >= 0 {
			stated = targets[i].amount.Fixed(2)
		}
		if stated != ln.granted.Fixed(2) {
			return fmt.Errorf("it brings the line %s to %s, but revision %d of %s has %s", ln.id, ln.granted.Fixed(2), e.GetRevision(), ln.period, stated)
		}
	case payment:
		if ln.outstanding().Sign() < 0 {
			return fmt.Errorf("it pays %s more than was owed on the line %s", ln.outstanding().Neg().Fixed(2), ln.id)
		}
	}
	return nil
}

// Unbacked lists the components that have an award although the revision in force, which is the newest
// one posted for their period, does not have them. That revision needs no lines.
func (l *Ledger) Unbacked(inForce *payoutv1.Statement) []string {
	components := l.period(inForce.GetPeriod()).awardedComponents()
	return slices.DeleteFunc(components, func(name string) bool { return componentOf(inForce, name) != nil })
}

// AuditAwards reports each of a period's awards that has no line behind it in the revision in force.
// For a line of a component that the period still has, that is the revision last posted for the component.
func (l *Ledger) AuditAwards(state PeriodState, revisions Revisions, report func(error)) error {
	inForce, err := revisions(state.ID, state.Revision)
	if err != nil {
		return err
	}
	for _, component := range l.period(state.ID).awardedComponents() {
		s := inForce
		if componentOf(s, component) != nil {
			s, err = revisions(state.ID, l.PostedRevision(state.ID, component))
			if err != nil {
				return err
			}
		}
		for _, t := range l.targets(s, componentKey{state.ID, component}) {
			if excess := l.difference(t).Neg(); t.line == "" && excess.Sign() > 0 {
				report(fmt.Errorf("%s is awarded on the line %s, which revision %d does not have; approve the latest revision to take it back",
					excess.Fixed(2), t.key.id, s.GetRevision()))
			}
		}
	}
	return nil
}

// PostedRevision returns the revision last posted for a component, or 0.
func (l *Ledger) PostedRevision(period, component string) int32 {
	return l.period(period).lastPosted[component].GetRevision()
}

// Awarded returns a component's awards by person.
func (l *Ledger) Awarded(period, component string) map[string]exact.Number {
	byPerson := map[string]exact.Number{}
	for _, ln := range l.linesIn(Scope{Period: period, Component: component}) {
		byPerson[ln.person] = byPerson[ln.person].Add(ln.granted)
	}
	return byPerson
}
