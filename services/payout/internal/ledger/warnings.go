package ledger

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Warning returns a notice for a payer.
func Warning(clause string, text phrase.Text) *payoutv1.Notice {
	return &payoutv1.Notice{Kind: payoutv1.NoticeKind_NOTICE_KIND_WARNING, Clause: clause, Text: text.Proto()}
}

// statusWarning says what must happen before a person in a status can be paid, if anything must.
func statusWarning(status payoutv1.PayStatus, person string) (phrase.Text, bool) {
	switch status {
	case awaitingNotice:
		return phrase.Format("ledger.awaiting_notice", phrase.Args{"Person": person}), true
	case awaitingConsent:
		return phrase.Format("ledger.awaiting_consent", phrase.Args{"Person": person}), true
	case awaitingHeirs:
		return phrase.Format("ledger.awaiting_heirs", phrase.Args{"Person": person}), true
	default:
		return phrase.Text{}, false
	}
}

// notices gathers warnings, each once.
type notices []*payoutv1.Notice

func (n *notices) warn(clause string, text phrase.Text) {
	if !slices.ContainsFunc(*n, func(old *payoutv1.Notice) bool { return old.GetText().GetEn() == text.En }) {
		*n = append(*n, Warning(clause, text))
	}
}

func (l *Ledger) warnings(rows []row, on civil.Date) []*payoutv1.Notice {
	var n notices
	for _, r := range rows {
		l.warnOfRow(&n, r, on)
	}
	n = append(n, l.LeftOut(on)...)
	accounts := l.sumsByAccount()
	for _, ln := range l.lines {
		if recoverable := accounts[ln.account].recoverable; recoverable.Sign() > 0 {
			n.warn("", phrase.Format("ledger.overpaid", phrase.Args{
				"Person":    l.People.name(ln.person),
				"Component": ln.component,
				"Period":    ln.period,
				"Amount":    recoverable.Fixed(2),
			}))
		}
	}
	for _, w := range l.Waivers {
		l.warnOfWaiver(&n, w, on)
	}
	l.warnOfResidence(&n, on)
	return n
}

func (l *Ledger) sumsByAccount() map[account]sums {
	accounts := map[account]sums{}
	for _, ln := range l.lines {
		accounts[ln.account] = accounts[ln.account].plus(ln, zero)
	}
	return accounts
}

func (l *Ledger) warnOfRow(n *notices, r row, on civil.Date) {
	name := l.People.name(r.person)
	if text, ok := statusWarning(r.status, name); ok {
		n.warn(r.clause, text)
	}
	if r.owed().Cmp(r.outstanding()) > 0 {
		n.warn("", phrase.Format("ledger.waived_later", phrase.Args{
			"Person":    name,
			"Component": r.component,
			"Period":    r.period,
		}))
	}
	if terms := r.terms.GetHold(); r.owed().Sign() > 0 && l.People.has(r.person, terms.GetStatus(), on) {
		n.warn(terms.GetClause(), phrase.Format("ledger.may_be_held", phrase.Args{
			"Person": name,
			"Status": terms.GetStatus(),
		}))
	}
	if r.item() != "" && r.owed().Sign() > 0 {
		l.warnOfWaivedElsewhere(n, r)
	}
	// Storage format 1 names no policy, and does not tell an exempt line from one with no table.
	policy := r.lastAward().GetPolicy()
	if r.terms.GetNoTaxTable() || policy == "" && r.terms.GetTaxTable() == "" && !r.terms.GetReimbursement() {
		n.warn("", phrase.Format("ledger.no_tax_table", phrase.Args{"Policy": cmp.Or(policy, "of "+r.period)}))
	}
}

func (l *Ledger) warnOfWaivedElsewhere(n *notices, r row) {
	for _, w := range l.Waivers {
		for _, ln := range l.linesIn(Scope{Person: r.person, Period: w.GetPeriod()}) {
			if _, wasWaived := ln.waivers[l.referenceOf(w)]; wasWaived && movedInTime(ln, r.line) {
				n.warn("", phrase.Format("ledger.waived_in_other_period", phrase.Args{
					"Person":       l.People.name(r.person),
					"Item":         r.item(),
					"WaivedPeriod": ln.period,
					"Period":       r.period,
				}))
			}
		}
	}
}

// LeftOut says why each amount that is held or suspended is on no register or list of deadlines of a day.
func (l *Ledger) LeftOut(on civil.Date) []*payoutv1.Notice {
	var n notices
	accounts := l.sumsByAccount()
	for _, ln := range l.lines {
		name, sum := l.People.name(ln.person), accounts[ln.account]
		if ln.held.Sign() > 0 {
			n.warn(ln.holdClause(), phrase.Format("ledger.held", phrase.Args{
				"Person":    name,
				"Component": ln.component,
				"Period":    ln.period,
				"Amount":    sum.held.Fixed(2),
			}))
		}
		if ln.outstanding().Sign() <= 0 {
			continue
		}
		if why, suspended := l.suspension(ln); suspended {
			lead := phrase.Format("ledger.left_out", phrase.Args{
				"Person":    name,
				"Component": ln.component,
				"Period":    ln.period,
			})
			n.warn("", lead.Plus(": ", why))
		}
		for _, past := range ln.pastHolds {
			if l.daysOf(past).Contains(on) {
				n.warn(ln.holdClause(), phrase.Format("ledger.released_later", phrase.Args{
					"Person":    name,
					"Component": ln.component,
					"Period":    ln.period,
					"Date":      l.dateOfEntry(past.release).String(),
					"Entry":     strconv.FormatInt(past.release, 10),
				}))
			}
		}
	}
	return n
}

// Later is what a period owes that becomes payable only after a register's day.
type Later struct {
	Period, Currency string
	Amount           exact.Number
	// From is the first day on which any of it does.
	From civil.Date
}

// NotYetPayable sums, for each period, what is outstanding and payable only after a day.
func (l *Ledger) NotYetPayable(on civil.Date) (all []Later) {
	for _, ln := range l.lines {
		left := ln.outstanding()
		for _, t := range slices.Backward(ln.tranches) {
			amount, from := take(&left, t.amount), dateOf(t.terms.GetPayableFrom())
			if amount.IsZero() || from <= on {
				continue
			}
			i := slices.IndexFunc(all, func(old Later) bool { return old.Period == ln.period && old.Currency == ln.currency })
			if i < 0 {
				i = len(all)
				all = append(all, Later{Period: ln.period, Currency: ln.currency, From: from})
			}
			all[i].Amount = all[i].Amount.Add(amount)
			all[i].From = min(all[i].From, from)
		}
	}
	return all
}

func (l *Ledger) warnOfWaiver(n *notices, w *payoutv1.Waiver, on civil.Date) {
	name, taken := l.People.name(w.GetPerson()), l.waivedUnder(w)
	amount, err := exact.Parse(w.GetAmount())
	switch {
	case err == nil && dateOf(w.GetDate()) <= on && amount.Cmp(taken) > 0:
		n.warn("", phrase.Format("ledger.waived_in_part", phrase.Args{
			"Person": name,
			"Amount": amount.Fixed(2),
			"Period": w.GetPeriod(),
			"Waived": taken.Fixed(2),
		}))
	case err != nil && taken.IsZero() && slices.ContainsFunc(l.linesWaivedBy(w), func(ln *line) bool { return ln.settled().Sign() > 0 }):
		n.warn("", phrase.Format("ledger.waived_after_payment", phrase.Args{
			"Person": name,
			"Period": w.GetPeriod(),
		}))
	}
}

// warnOfResidence names this year and the last, whose return may still be open, if a change of
// residence has left their tax unsettled.
func (l *Ledger) warnOfResidence(n *notices, on civil.Date) {
	for _, year := range l.taxedYears() {
		if year.year < on.Year()-1 || year.year > on.Year() {
			continue
		}
		y, err := l.reckon(year)
		if err != nil {
			continue // missing rates are reported where tax is withheld
		}
		changed := slices.ContainsFunc(l.taxes[year], func(v levy) bool { return v.nonResident != y.GetNonResident() })
		if changed && y.GetDue() != y.GetWithheld() {
			n.warn("", phrase.Format("ledger.residence_changed", phrase.Args{
				"Person":   l.People.name(year.person),
				"Year":     strconv.Itoa(year.year),
				"Due":      y.GetDue(),
				"Withheld": y.GetWithheld(),
			}))
		}
	}
}
