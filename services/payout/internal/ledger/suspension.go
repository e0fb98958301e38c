package ledger

import (
	"slices"

	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// suspension says why a line cannot be paid although nobody holds it.
func (l *Ledger) suspension(ln *line) (why phrase.Text, suspended bool) {
	if why, disputed := l.Disputed[ln.period]; disputed {
		return why, true
	}
	if ln.terms.GetAwaitsApproval() {
		return phrase.New("ledger.not_covered"), true
	}
	for _, w := range l.StrayWaivers {
		if w.GetPeriod() == ln.period && l.CurrentID(w.GetPerson()) == ln.person && !ln.terms.GetReimbursement() {
			return phrase.Format("ledger.waiver_of_lost_component", phrase.Args{
				"Date":      w.GetDate(),
				"Component": w.GetComponent(),
			}), true
		}
	}
	if former := l.replacedNamesake(ln); former != "" {
		return phrase.Format("ledger.namesake_lost_pay", phrase.Args{"Former": former, "Person": ln.person}), true
	}
	return phrase.Text{}, false
}

// replacedNamesake returns the id of a person with the same name whose pay a line seems to have taken
// over, or "". That is what a change of id looks like when it is made by editing the terms.
func (l *Ledger) replacedNamesake(ln *line) string {
	for _, id := range l.People.namesakes(ln.person) {
		waived := slices.ContainsFunc(l.Waivers, func(w *payoutv1.Waiver) bool { return w.GetPerson() == id && w.GetPeriod() == ln.period })
		for _, other := range l.linesIn(Scope{Person: id, Period: ln.period}) {
			if other.granted.IsZero() && (waived || other.settled().Sign() > 0 || other.hold != nil) {
				return id
			}
		}
	}
	return ""
}
