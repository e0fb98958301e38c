package ledger

import (
	"cmp"
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// balance is the sums of some lines, as the API's Balance has them.
type balance struct {
	// awarded leaves out what was cancelled.
	awarded, paid, withheld, waived, held, outstanding exact.Number
	// recoverable is what was overpaid, before tax, and recoverableTax is the tax within it.
	recoverable, recoverableTax exact.Number
	// vat is nil if there has been none.
	vat *vatBalance
}

// plus returns the balance with a line added. recoverableTax is the tax within what is overpaid on the line.
func (b balance) plus(ln *line, recoverableTax exact.Number) balance {
	return balance{
		awarded:        b.awarded.Add(ln.awarded).Sub(ln.cancelled),
		paid:           b.paid.Add(ln.paid),
		withheld:       b.withheld.Add(ln.withheld),
		waived:         b.waived.Add(ln.waived),
		held:           b.held.Add(ln.held),
		outstanding:    b.outstanding.Add(ln.outstanding()),
		recoverable:    b.recoverable.Add(ln.overpaid()),
		recoverableTax: b.recoverableTax.Add(recoverableTax),
	}
}

// Balances sums a person's entries in money, or everybody's for "".
func (l *Ledger) Balances(person string) (*payoutv1.GetBalancesResponse, error) {
	byPerson := map[accountKey]balance{} // its keys have no period or component
	byComponent := map[accountKey]balance{}
	book := l.taxBook.clone()
	for _, ln := range lists.Filter(l.linesIn(Scope{Person: person}), (*line).isMoney) {
		recoverableTax := l.recoverableTax(book, ln)
		personKey := accountKey{personUnit: ln.personUnit}
		byPerson[personKey] = byPerson[personKey].plus(ln, recoverableTax)
		byComponent[ln.accountKey] = byComponent[ln.accountKey].plus(ln, recoverableTax)
	}

	for key, vat := range l.vatBalances(person) {
		balances := byComponent
		if key.componentKey == (componentKey{}) {
			balances = byPerson
		}
		b := balances[key]
		b.vat = &vat
		balances[key] = b
	}

	years, err := l.taxSummaries(person)
	return &payoutv1.GetBalancesResponse{
		People:     l.listBalances(byPerson),
		Components: l.listBalances(byComponent),
		TaxYears:   years,
	}, err
}

// balancesByAccount sums every account's lines, without their recoverable tax.
func (l *Ledger) balancesByAccount() map[accountKey]balance {
	balances := map[accountKey]balance{}
	for _, ln := range l.lines {
		balances[ln.accountKey] = balances[ln.accountKey].plus(ln, zero)
	}
	return balances
}

func (l *Ledger) listBalances(balances map[accountKey]balance) []*payoutv1.Balance {
	var list []*payoutv1.Balance
	for _, key := range slices.SortedFunc(maps.Keys(balances), compareAccounts) {
		b := balances[key]
		listed := &payoutv1.Balance{
			Person:         key.person,
			PersonName:     l.People.name(key.person),
			Period:         key.period,
			Component:      key.component,
			Currency:       key.unit.Currency(),
			Awarded:        key.unit.Format(b.awarded),
			Paid:           key.unit.Format(b.paid),
			Withheld:       key.unit.Format(b.withheld),
			Waived:         key.unit.Format(b.waived),
			Held:           key.unit.Format(b.held),
			Outstanding:    key.unit.Format(b.outstanding),
			Recoverable:    key.unit.Format(b.recoverable),
			RecoverableTax: key.unit.Format(b.recoverableTax),
		}
		if b.vat != nil {
			listed.Vat = key.unit.Format(b.vat.paid)
			listed.VatOutstanding = key.unit.Format(b.vat.outstanding)
		}
		list = append(list, listed)
	}
	return list
}

func compareAccounts(a, b accountKey) int {
	return cmp.Or(
		cmp.Compare(a.person, b.person),
		cmp.Compare(a.unit, b.unit),
		cmp.Compare(a.period, b.period),
		cmp.Compare(a.component, b.component),
	)
}

// taxSummaries has a summary of each of a person's tax years, or of everybody's for "".
func (l *Ledger) taxSummaries(person string) ([]*payoutv1.TaxYear, error) {
	var summaries []*payoutv1.TaxYear
	for _, year := range l.taxBook.years() {
		if person != "" && person != year.person {
			continue
		}
		summary, err := l.taxSummary(year)
		if err != nil {
			return nil, err
		}
		summaries = append(summaries, summary)
	}
	return summaries, nil
}

// taxSummary compares the tax withheld in a year with the tax due.
func (l *Ledger) taxSummary(year taxYear) (*payoutv1.TaxYear, error) {
	incomes := l.taxBook[year]
	var due exact.Number
	for _, group := range l.taxGroups(year) {
		onGroup, err := l.dueOnGroup(year, group)
		if err != nil {
			return nil, err
		}
		due = due.Add(onGroup)
	}

	var otherIncome exact.Number
	for _, income := range l.otherIncome(year) {
		otherIncome = otherIncome.Add(income.Amount)
	}
	return &payoutv1.TaxYear{
		Person:      year.person,
		Payee:       year.payee,
		Currency:    year.unit.Currency(),
		Year:        int32(year.year),
		Table:       lastTreatment(incomes).table,
		NonResident: l.endsNonResident(year, incomes),
		Income:      year.unit.Format(totalIncome(incomes)),
		OtherIncome: year.unit.Format(otherIncome),
		Due:         year.unit.Format(due),
		Withheld:    year.unit.Format(totalTax(incomes)),
	}, nil
}

// DeferralState says where deferred pay stands. later is the latest revision of the period that
// pays it, or nil if there is none.
func (l *Ledger) DeferralState(d *payoutv1.Deferral, later *payoutv1.Statement) payoutv1.DeferralState {
	var b balance
	for _, ln := range l.linesIn(Scope{Person: d.GetPerson(), Period: d.GetUntil(), Component: d.GetComponent()}) {
		b = b.plus(ln, zero)
	}
	// An overpayment on one line neither lessens what is owed on another, nor counts as paid.
	stillOwed := b.outstanding.Add(b.recoverable).Add(b.held)
	rightlyPaid := b.paid.Add(b.withheld).Sub(b.recoverable)

	switch {
	case stillOwed.Sign() > 0:
		return payoutv1.DeferralState_DEFERRAL_STATE_DEFERRED
	case rightlyPaid.Sign() > 0:
		return payoutv1.DeferralState_DEFERRAL_STATE_PAID
	case l.Approved(d.GetUntil(), d.GetComponent()) || b.awarded.Sign() > 0:
		return payoutv1.DeferralState_DEFERRAL_STATE_LAPSED
	case l.endedWithoutPaying(later, d): // that needs no resolution to say so
		return payoutv1.DeferralState_DEFERRAL_STATE_LAPSED
	default:
		return payoutv1.DeferralState_DEFERRAL_STATE_DEFERRED
	}
}

// endedWithoutPaying reports whether a statement's period is over, and it gives none of some deferred pay.
func (l *Ledger) endedWithoutPaying(s *payoutv1.Statement, d *payoutv1.Deferral) bool {
	if s.GetState() != payoutv1.StatementState_STATEMENT_STATE_DETERMINED || dateOf(s.GetTo()) >= l.Today {
		return false
	}
	recipients := Scope{Person: d.GetPerson()}
	targets := l.targets(s, componentKey{d.GetUntil(), d.GetComponent()})
	return !slices.ContainsFunc(targets, func(t target) bool { return t.amount.Sign() > 0 && recipients.contains(t.key) })
}
