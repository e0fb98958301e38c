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

var statusWarnings = map[payoutv1.PayStatus]phrase.Text{
	awaitingNotice: {
		En: "%s has waived pay: send a notice and get written consent before paying",
		Ru: "%s: есть отказ от вознаграждения; до выплаты нужны уведомление и письменное согласие",
	},
	awaitingConsent: {
		En: "%s has waived pay: get written consent before paying",
		Ru: "%s: есть отказ от вознаграждения; до выплаты нужно письменное согласие",
	},
	awaitingHeirs: {En: "%s has died: pay each heir by name", Ru: "%s: выплата производится наследникам"},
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
			n.warn("", phrase.New("%s: %s of %s was overpaid by %s, which is recoverable", "%s: по %s за %s переплата %s подлежит возврату",
				l.People.name(ln.person), ln.component, ln.period, recoverable.Fixed(2)))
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
	if text, ok := statusWarnings[r.status]; ok {
		n.warn(r.clause, phrase.New(text.En, text.Ru, name))
	}
	if r.owed().Cmp(r.outstanding()) > 0 {
		n.warn("", phrase.New("%s waived %s of %s after this day, so this register cannot be paid; take one of a later day",
			"%s: отказ от %s за %s датирован позже, поэтому этот реестр оплатить нельзя; возьмите реестр на более позднюю дату", name, r.component, r.period))
	}
	if terms := r.terms.GetHold(); r.owed().Sign() > 0 && l.People.has(r.person, terms.GetStatus(), on) {
		n.warn(terms.GetClause(), phrase.New("%s has the status %s, so the payment may be held", "%s: статус %s; выплату можно приостановить",
			name, terms.GetStatus()))
	}
	if r.item() != "" && r.owed().Sign() > 0 {
		l.warnOfWaivedElsewhere(n, r)
	}
	// Storage format 1 names no policy, and does not tell an exempt line from one with no table.
	policy := r.lastAward().GetPolicy()
	if r.terms.GetNoTaxTable() || policy == "" && r.terms.GetTaxTable() == "" && !r.terms.GetReimbursement() {
		n.warn("", phrase.New("the policy %s names no tax table, so no tax is withheld", "в положении %s не указана налоговая шкала, налог не удерживается",
			cmp.Or(policy, "of "+r.period)))
	}
}

func (l *Ledger) warnOfWaivedElsewhere(n *notices, r row) {
	for _, w := range l.Waivers {
		for _, ln := range l.linesIn(Scope{Person: r.person, Period: w.GetPeriod()}) {
			if _, wasWaived := ln.waivers[l.referenceOf(w)]; wasWaived && movedInTime(ln, r.line) {
				n.warn("", phrase.New("%s waived %s as pay of %s, but it now belongs to %s, which that waiver does not cover",
					"%s: от %s был отказ в периоде %s, но теперь это выплата за %s, и отказ её не покрывает", l.People.name(r.person), r.item(), ln.period, r.period))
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
			n.warn(ln.holdClause(), phrase.New("%s: %s of %s, %s, is held and left out", "%s: выплата %s за %s, %s, приостановлена и не включена",
				name, ln.component, ln.period, sum.held.Fixed(2)))
		}
		if ln.outstanding().Sign() <= 0 {
			continue
		}
		if why, suspended := l.suspension(ln); suspended {
			lead := phrase.New("%s: %s of %s is left out", "%s: выплата %s за %s не включена", name, ln.component, ln.period)
			n.warn("", lead.Plus(": ", why))
		}
		for _, past := range ln.pastHolds {
			if l.daysOf(past).Contains(on) {
				n.warn(ln.holdClause(), phrase.New("%s: %s of %s is left out, as its hold is released only on %s, by entry %s",
					"%s: выплата %s за %s не включена, так как приостановка снята только с %s, запись %s",
					name, ln.component, ln.period, l.dateOfEntry(past.release).String(), strconv.FormatInt(past.release, 10)))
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
		n.warn("", phrase.New("%s waived %s of %s, but only %s could be waived so far", "%s: отказ от %s за %s, но пока применён только к %s",
			name, amount.Fixed(2), w.GetPeriod(), taken.Fixed(2)))
	case err != nil && taken.IsZero() && slices.ContainsFunc(l.linesWaivedBy(w), func(ln *line) bool { return ln.settled().Sign() > 0 }):
		n.warn("", phrase.New("%s waived pay of %s that has already been paid", "%s: отказ от вознаграждения за %s, которое уже выплачено", name, w.GetPeriod()))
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
			n.warn("", phrase.New("%s changed residence in %s, so the year's tax is %s, and %s has been withheld",
				"%s: в %s году изменился статус резидента; налог за год %s, удержано %s",
				l.People.name(year.person), strconv.Itoa(year.year), y.GetDue(), y.GetWithheld()))
		}
	}
}
