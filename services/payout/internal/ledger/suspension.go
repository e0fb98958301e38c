package ledger

import (
	"slices"

	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// suspension says why a line must not be paid although it is not held. Unlike a hold, a suspension is
// nobody's decision and moves no sum: the award is in doubt, and the line is payable again once it is not.
func (l *Ledger) suspension(ln *line) (why phrase.Text, suspended bool) {
	if why, found := l.SuspendedPeriods[ln.period]; found {
		return why, true
	}
	if ln.terms.GetAwaitsApproval() {
		return phrase.New("ledger.not_covered"), true
	}
	if slices.Contains(l.partsPending, ln.lineKey) {
		return phrase.New("ledger.parts_pending"), true
	}
	for _, w := range l.OrphanedWaivers {
		if w.GetPeriod() == ln.period && l.CurrentID(w.GetPerson()) == ln.person && !ln.isReimbursement() {
			return phrase.Format("ledger.waiver_of_lost_component", phrase.Args{
				"Date":      w.GetDate(),
				"Component": w.GetComponent(),
			}), true
		}
	}
	if why, found := l.ambiguousWaiverOn(ln); found {
		return why, true
	}
	if former := l.replacedNamesake(ln); former != "" {
		return phrase.Format("ledger.namesake_lost_pay", phrase.Args{"Former": former, "Person": ln.person}), true
	}
	if why, found := l.gainsAwaitedLoss(ln); found {
		return why, true
	}
	if ln.terms.GetVesting().GetUnconfirmed() {
		return phrase.New("holdings.schedule_unconfirmed"), true
	}
	return l.movedFromOtherUnit(ln)
}

// replacedNamesake returns the id of a person with the same name as a line's, who has lost an award in its
// period that was paid, waived or held, or "". The two are probably one person, whose id was changed by
// editing the terms of office instead of by a merge.
func (l *Ledger) replacedNamesake(ln *line) string {
	for _, id := range l.People.namesakes(ln.person) {
		waived := slices.ContainsFunc(l.Waivers, func(w *payoutv1.Waiver) bool {
			return w.GetPerson() == id && w.GetPeriod() == ln.period
		})
		for _, other := range l.linesIn(Scope{Person: id, Period: ln.period}) {
			if other.awarded.IsZero() && (waived || other.settled().Sign() > 0 || other.hold != nil) {
				return id
			}
		}
	}
	return ""
}
