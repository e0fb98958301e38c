package ledger

import (
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Warning returns a warning in the API's form. The clause may be empty.
func Warning(clause string, text phrase.Text) *payoutv1.Notice {
	return &payoutv1.Notice{Kind: payoutv1.NoticeKind_NOTICE_KIND_WARNING, Clause: clause, Text: text.Proto()}
}

// warningList gathers warnings.
type warningList []*payoutv1.Notice

// add appends a warning, unless the list has one with the same text.
func (w *warningList) add(clause string, text phrase.Text) {
	if !slices.ContainsFunc(*w, func(old *payoutv1.Notice) bool { return old.GetText().GetEn() == text.En }) {
		*w = append(*w, Warning(clause, text))
	}
}

// registerWarnings lists what a payer should know before paying a day's register.
func (l *Ledger) registerWarnings(payables []payable, lacking []unconverted, on civil.Date) []*payoutv1.Notice {
	var warnings warningList
	for _, p := range payables {
		l.warnOfPayable(&warnings, p, on)
	}
	l.warnOfUnconverted(&warnings, lacking)
	warnings = append(warnings, l.LeftOutWarnings(on)...)
	l.warnOfOverpayments(&warnings)
	l.warnOfMisdirected(&warnings, l.selectedLines())
	l.warnOfVAT(&warnings, Scope{})
	// Older payments are in closed books, and the balances go on warning of them.
	l.warnOfRates(&warnings, Scope{}, func(e *payoutv1.Entry) bool { return l.dateOfEntry(e.GetSequence()).Year() >= on.Year()-1 })
	for _, waiver := range l.Waivers {
		if l.Selects(waiver.GetPeriod(), dateOf(waiver.GetDate())) {
			l.warnOfUnusedWaiver(&warnings, waiver, on)
		}
	}
	l.warnOfResidence(&warnings, on)
	l.warnOfMistaxedPayments(&warnings, func(y taxYear) bool { return y.year == on.Year() || y.year == on.Year()-1 })
	return warnings
}

// BalanceWarnings lists what a person's balances, or everybody's for "", do not show about past payments.
func (l *Ledger) BalanceWarnings(person string) []*payoutv1.Notice {
	var warnings warningList
	l.warnOfMisdirected(&warnings, l.linesIn(Scope{Person: person}))
	l.warnOfVAT(&warnings, Scope{Person: person})
	l.warnOfRates(&warnings, Scope{Person: person}, func(*payoutv1.Entry) bool { return true })
	l.warnOfMistaxedPayments(&warnings, func(y taxYear) bool { return person == "" || y.person == person })
	return warnings
}

// withUnit says what the amounts in a message about a line are in, if a reader could take them for another currency.
func (l *Ledger) withUnit(ln *line, text phrase.Text) phrase.Text {
	inOther := func(other *line) bool { return other.unit != ln.unit || other.terms.GetConversion() != nil }
	if ln.unit == "" || !slices.ContainsFunc(l.lines, inOther) {
		return text
	}
	return phrase.Compose("conversion.amounts_in", phrase.Args{"Unit": string(ln.unit)}, phrase.Parts{"Message": text})
}

// warnOfStatus says what pay or units wait for, if they are not ready.
func (l *Ledger) warnOfStatus(warnings *warningList, p payable) {
	name := l.People.name(p.line.person)
	switch {
	case p.status == awaitingNotice:
		warnings.add(p.clause, phrase.Format("ledger.awaiting_notice", phrase.Args{"Person": name}))
	case p.status == awaitingConsent:
		warnings.add(p.clause, phrase.Format("ledger.awaiting_consent", phrase.Args{"Person": name}))
	case p.status == awaitingHeirs && p.line.isMoney():
		warnings.add(p.clause, phrase.Format("ledger.awaiting_heirs", phrase.Args{"Person": name}))
	case p.status == awaitingHeirs:
		warnings.add(p.clause, phrase.Format("holdings.awaiting_heirs", phrase.Args{"Person": name}))
	}
}

// warnOfGroundsToHold warns if a line's person has the status for which the policy lets it be held.
func (l *Ledger) warnOfGroundsToHold(warnings *warningList, ln *line, on civil.Date) {
	if hold := ln.terms.GetHold(); l.People.hasStatus(ln.person, hold.GetStatus(), on) {
		warnings.add(hold.GetClause(), phrase.Format("ledger.may_be_held", phrase.Args{
			"Person": l.People.name(ln.person),
			"Status": hold.GetStatus(),
		}))
	}
}

func (l *Ledger) warnOfPayable(warnings *warningList, p payable, on civil.Date) {
	ln := p.line
	name := l.People.name(ln.person)
	l.warnOfStatus(warnings, p)

	if p.owed().Cmp(ln.outstanding()) > 0 {
		warnings.add("", phrase.Compose("ledger.waived_later", phrase.Args{
			"Person": name,
			"Period": ln.period,
		}, phrase.Parts{"Component": l.componentText(ln.period, ln.component)}))
	}
	if p.owed().Sign() > 0 {
		l.warnOfGroundsToHold(warnings, ln, on)
	}
	if p.owed().Sign() > 0 && ln.item() != "" {
		l.warnOfWaivedElsewhere(warnings, ln)
	}

	// Entries of storage format 1 name no policy, and do not tell an exempt line from one with no table.
	policy := ln.lastAward().GetPolicy()
	mayLackTable := policy == "" && ln.terms.GetTaxTable() == "" && !ln.isReimbursement()
	switch {
	case policy != "" && ln.terms.GetNoTaxTable():
		warnings.add("", phrase.Format("ledger.no_tax_table", phrase.Args{"Policy": policy}))
	case ln.terms.GetNoTaxTable() || mayLackTable:
		warnings.add("", phrase.Format("ledger.period_without_tax_table", phrase.Args{"Period": ln.period}))
	}
}

// warnOfWaivedElsewhere warns if a line's meeting or claim was waived in a period that it has since left.
func (l *Ledger) warnOfWaivedElsewhere(warnings *warningList, ln *line) {
	for _, waiver := range l.Waivers {
		for _, former := range l.linesIn(Scope{Person: ln.person, Period: waiver.GetPeriod()}) {
			_, wasWaived := former.waivers[l.waiverReference(waiver)]
			if wasWaived && movedToOtherPeriod(former, ln) {
				warnings.add("", phrase.Format("ledger.waived_in_other_period", phrase.Args{
					"Person":       l.People.name(ln.person),
					"Item":         ln.item(),
					"WaivedPeriod": former.period,
					"Period":       ln.period,
				}))
			}
		}
	}
}

// LeftOutWarnings says why each amount that is held or suspended is not on a day's register or its deadlines.
func (l *Ledger) LeftOutWarnings(on civil.Date) []*payoutv1.Notice {
	var warnings warningList
	balances := l.balancesByAccount()
	for _, ln := range lists.Filter(l.selectedLines(), (*line).isMoney) {
		name := l.People.name(ln.person)
		if ln.held.Sign() > 0 {
			warnings.add(ln.holdClause(), l.withUnit(ln, phrase.Compose("ledger.held", phrase.Args{
				"Person": name,
				"Period": ln.period,
				"Amount": ln.unit.Format(balances[ln.accountKey].held),
			}, phrase.Parts{"Component": l.componentText(ln.period, ln.component)})))
		}
		if ln.outstanding().Sign() <= 0 {
			continue
		}
		if why, suspended := l.suspension(ln); suspended {
			lead := phrase.Compose("ledger.left_out", phrase.Args{
				"Person": name,
				"Period": ln.period,
			}, phrase.Parts{"Component": l.componentText(ln.period, ln.component)})
			warnings.add("", lead.Plus(": ", why))
		}
		for _, past := range ln.pastHolds {
			if l.daysHeld(past).Contains(on) {
				warnings.add(ln.holdClause(), phrase.Compose("ledger.released_later", phrase.Args{
					"Person": name,
					"Period": ln.period,
					"Date":   l.dateOfEntry(past.release).String(),
					"Entry":  strconv.FormatInt(past.release, 10),
				}, phrase.Parts{"Component": l.componentText(ln.period, ln.component)}))
			}
		}
	}
	return warnings
}

// warnOfOverpayments has one warning for each overpaid account, by person and period.
func (l *Ledger) warnOfOverpayments(warnings *warningList) {
	overpaid := lists.Filter(l.selectedLines(), func(ln *line) bool { return ln.isMoney() && ln.overpaid().Sign() > 0 })
	if len(overpaid) == 0 {
		return
	}
	slices.SortStableFunc(overpaid, func(a, b *line) int { return compareAccounts(a.accountKey, b.accountKey) })
	balances, returns := l.balancesByAccount(), l.allReturns()
	for _, ln := range lists.DistinctBy(overpaid, func(ln *line) accountKey { return ln.accountKey }) {
		text := l.withUnit(ln, phrase.Compose("ledger.overpaid", phrase.Args{
			"Person": l.People.name(ln.person),
			"Period": ln.period,
			"Amount": ln.unit.Format(balances[ln.accountKey].recoverable),
		}, phrase.Parts{"Component": l.componentText(ln.period, ln.component)}))

		own := lists.Filter(returns, func(r remittance) bool { return r.line.accountKey == ln.accountKey })
		if slices.ContainsFunc(own, func(r remittance) bool { return r.route != nil }) {
			text = phrase.Compose("remittance.overpaid", nil, phrase.Parts{"Overpaid": text, "Returns": l.describeReturns(own)})
		}
		warnings.add("", text)
	}
}

// warnOfUnusedWaiver warns of a waiver that has taken less than it names, or that came after all was paid.
func (l *Ledger) warnOfUnusedWaiver(warnings *warningList, waiver *payoutv1.Waiver, on civil.Date) {
	name := l.People.name(waiver.GetPerson())
	taken := l.waivedUnder(waiver)
	amount, named := amountOfWaiver(waiver)
	unit := l.unitOfWaiver(waiver)
	isPaid := func(ln *line) bool { return ln.settled().Sign() > 0 }
	switch {
	case named && dateOf(waiver.GetDate()) <= on && amount.Cmp(taken) > 0:
		warnings.add("", phrase.Format("ledger.waived_in_part", phrase.Args{
			"Person": name,
			"Amount": unit.Format(amount),
			"Period": waiver.GetPeriod(),
			"Waived": unit.Format(taken),
		}))
	case !named && taken.IsZero() && slices.ContainsFunc(l.linesUnderWaiver(waiver), isPaid):
		warnings.add("", phrase.Format("ledger.waived_after_payment", phrase.Args{
			"Person": name,
			"Period": waiver.GetPeriod(),
		}))
	}
}

// warnOfResidence warns if a change of residence has left the wrong tax withheld in this year, or in the
// last, whose tax return may still be open.
func (l *Ledger) warnOfResidence(warnings *warningList, on civil.Date) {
	for _, year := range l.taxBook.years() {
		if year.year < on.Year()-1 || year.year > on.Year() {
			continue
		}
		summary, err := l.taxSummary(year)
		if err != nil {
			continue // missing rates are reported where tax is withheld
		}
		changed := slices.ContainsFunc(l.taxBook[year], func(t taxedIncome) bool {
			return t.nonResident != summary.GetNonResident() && !l.taxesByPayment(t.table)
		})
		if changed && summary.GetDue() != summary.GetWithheld() {
			warnings.add("", phrase.Format("ledger.residence_changed", phrase.Args{
				"Person":   l.People.name(year.person),
				"Year":     strconv.Itoa(year.year),
				"Due":      summary.GetDue(),
				"Withheld": summary.GetWithheld(),
			}))
		}
	}
}

// highTaxWarnings has a warning for each row of which more than half would be withheld.
func (l *Ledger) highTaxWarnings(rows []registerRow) []*payoutv1.Notice {
	var warnings []*payoutv1.Notice
	for _, row := range rows {
		if row.bank.tax.Cmp(row.bank.gross.Sub(row.bank.tax)) > 0 {
			warnings = append(warnings, Warning("", phrase.Compose("ledger.tax_over_half", phrase.Args{
				"Person": l.recipientName(row.remittance),
				"Period": row.line.period,
			}, phrase.Parts{"Component": l.componentText(row.line.period, row.line.component)})))
		}
	}
	return warnings
}
