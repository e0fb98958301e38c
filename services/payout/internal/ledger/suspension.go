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
		return phrase.Text{
			En: "no resolution covers it as it now is; approve the period's latest revision",
			Ru: "в нынешнем виде она не утверждена; утвердите последнюю редакцию расчёта",
		}, true
	}
	for _, w := range l.StrayWaivers {
		if w.GetPeriod() == ln.period && l.CurrentID(w.GetPerson()) == ln.person && !ln.terms.GetReimbursement() {
			return phrase.New("the waiver of %s names %s, which the policy no longer has; record it again, with the same date, under the component's new name",
				"отказ от %s относится к %s, а этой части в положении больше нет; внесите его с той же датой под новым названием",
				w.GetDate(), w.GetComponent()), true
		}
	}
	if former := l.replacedNamesake(ln); former != "" {
		return phrase.New("%[1]s has the same name and has lost pay of that period that was paid, waived or held; if they are one person, "+
			"run 'tantieme person merge %[1]s %[2]s', and if not, give them names that differ",
			"%[1]s с тем же именем лишился выплаченной, приостановленной или отклонённой суммы за этот период; если это один человек, "+
				"выполните tantieme person merge %[1]s %[2]s, иначе различите их имена", former, ln.person), true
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
