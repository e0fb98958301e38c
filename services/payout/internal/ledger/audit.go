package ledger

import (
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Revisions finds a stored revision of a period.
type Revisions func(period string, revision int32) (*payoutv1.Statement, error)

// Audit builds a ledger as FromEntries does, but checks more, and reports every fault instead of stopping at
// the first. A fault that is not of one entry is reported with the sequence 0.
func Audit(company string, entries []*payoutv1.Entry, revisions Revisions, report func(sequence int64, err error)) *Ledger {
	l := newLedger(company)
	for _, e := range entries {
		if err := l.apply(e); err != nil {
			report(e.GetSequence(), err)
			continue
		}
		if err := l.checkRunningBalance(e); err != nil {
			report(e.GetSequence(), err)
			// Go on from the entry's own balance, so that one edit is not reported on every later entry.
			stated, _ := exact.ParseFraction(e.GetOutstanding())
			l.outstanding[keyOf(e).personUnit] = stated
		}
		if err := l.auditEntry(e, revisions); err != nil {
			report(e.GetSequence(), err)
		}
	}
	for _, ln := range l.lines {
		if err := ln.checkSums(); err != nil {
			report(0, err)
		}
	}
	return l
}

// auditEntry checks the entry that has just been applied against the state that it has left.
func (l *Ledger) auditEntry(e *payoutv1.Entry, revisions Revisions) error {
	ln := l.lineByKey[keyOf(e)]
	switch e.GetKind() {
	case kindAward, kindCorrection:
		return l.auditAward(ln, e, revisions)
	case kindVesting, kindForfeiture:
		return ln.auditUnits(e)
	case kindDelivery:
		if err := ln.auditUnits(e); err != nil {
			return err
		}
		fallthrough
	case kindPayment:
		if ln.outstanding().Sign() < 0 && !isOnlyVAT(e) {
			return phrase.FormatError("audit.overpays", phrase.Args{
				"Amount": ln.unit.Format(ln.outstanding().Neg()),
				"Line":   ln.id,
			})
		}
	}
	return auditRemittance(e)
}

// auditAward checks that an award or a correction has brought its line to the amount in its revision.
func (l *Ledger) auditAward(ln *line, e *payoutv1.Entry, revisions Revisions) error {
	if e.GetRevision() == 0 && ln.awarded.IsZero() {
		return nil // its resolution was withdrawn, or its period closed
	}
	statement, err := revisions(ln.period, e.GetRevision())
	if err != nil {
		return err
	}

	targets := l.targets(statement, ln.componentKey)
	i := slices.IndexFunc(targets, func(t target) bool { return t.key == ln.lineKey })
	if i >= 0 && targets[i].amount.Cmp(ln.awarded) == 0 {
		return nil
	}

	stated := phrase.New("audit.no_amount")
	if i >= 0 {
		stated = phrase.Verbatim(ln.unit.Format(targets[i].amount))
	}
	return phrase.Compose("audit.wrong_award",
		phrase.Args{
			"Line":     ln.id,
			"Awarded":  ln.unit.Format(ln.awarded),
			"Revision": strconv.Itoa(int(e.GetRevision())),
			"Period":   ln.period,
		},
		phrase.Parts{"Stated": stated}).Err()
}

// checkSums refuses a line with a negative sum, or with more waived, held and cancelled than is unpaid.
func (ln *line) checkSums() error {
	anyNegative := min(ln.waived.Sign(), ln.held.Sign(), ln.cancelled.Sign(), ln.settled().Sign()) < 0
	notPayable := exact.Sum(ln.waived, ln.held, ln.cancelled)
	if !anyNegative && notPayable.Cmp(atLeastZero(ln.unsettled())) <= 0 {
		return ln.checkUnitSums()
	}
	return phrase.FormatError("audit.unbalanced", phrase.Args{
		"Line":     ln.id,
		"Period":   ln.period,
		"Awarded":  ln.unit.Format(ln.awarded.Sub(ln.cancelled)),
		"Paid":     ln.unit.Format(ln.paid),
		"Withheld": ln.unit.Format(ln.withheld),
		"Waived":   ln.unit.Format(ln.waived),
		"Held":     ln.unit.Format(ln.held),
	})
}

// AwardedOutside lists the components that have an award although the revision in force, which is the newest
// one posted for their period, does not have them. That revision may be given without its lines.
func (l *Ledger) AwardedOutside(inForce *payoutv1.Statement) []string {
	awarded := l.period(inForce.GetPeriod()).awardedComponents()
	return lists.Filter(awarded, func(name string) bool { return componentOf(inForce, name) == nil })
}

// AuditAwards reports each of a period's awards that has no line behind it in the revision in force.
// For a line of a component that the period still has, that is the revision last posted for the component.
func (l *Ledger) AuditAwards(state PeriodState, revisions Revisions, report func(error)) error {
	inForce, err := revisions(state.ID, state.Revision)
	if err != nil {
		return err
	}
	for _, component := range l.period(state.ID).awardedComponents() {
		statement := inForce
		if componentOf(inForce, component) != nil {
			statement, err = revisions(state.ID, l.PostedRevision(state.ID, component))
			if err != nil {
				return err
			}
		}
		for _, t := range l.targets(l.withPresentIDs(statement), componentKey{state.ID, component}) {
			excess := l.difference(t).Neg()
			if t.statementLine == "" && excess.Sign() > 0 {
				report(phrase.FormatError("audit.award_without_line", phrase.Args{
					"Amount":   t.key.unit.Format(excess),
					"Line":     t.key.id,
					"Revision": strconv.Itoa(int(statement.GetRevision())),
				}))
			}
		}
	}
	return nil
}
