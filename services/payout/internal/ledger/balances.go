package ledger

import (
	"cmp"
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/tax"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

type sums struct {
	awarded, paid, withheld, waived, held, outstanding, recoverable, recoverableTax exact.Number
}

func (s sums) plus(ln *line, refund exact.Number) sums {
	return sums{
		s.awarded.Add(ln.granted).Sub(ln.cancelled), s.paid.Add(ln.paid), s.withheld.Add(ln.withheld), s.waived.Add(ln.waived), s.held.Add(ln.held),
		s.outstanding.Add(ln.outstanding()), s.recoverable.Sub(exact.Min(ln.unsettled(), zero)), s.recoverableTax.Sub(refund),
	}
}

// Balances sums a person's entries, or everybody's for "".
func (l *Ledger) Balances(person string) (*payoutv1.GetBalancesResponse, error) {
	people, components, book := map[account]sums{}, map[account]sums{}, l.taxes.clone()
	for _, ln := range l.linesIn(Scope{Person: person}) {
		levies := l.refund(book, ln, ln.unsettled().Neg())
		whole := account{purse: ln.purse}
		people[whole], components[ln.account] = people[whole].plus(ln, taxOf(levies)), components[ln.account].plus(ln, taxOf(levies))
	}
	years, err := l.taxYears(person)
	return &payoutv1.GetBalancesResponse{People: l.balances(people), Components: l.balances(components), TaxYears: years}, err
}

func (l *Ledger) balances(accounts map[account]sums) (balances []*payoutv1.Balance) {
	for _, a := range slices.SortedFunc(maps.Keys(accounts), func(a, b account) int {
		return slices.Compare([]string{a.person, a.currency, a.period, a.component}, []string{b.person, b.currency, b.period, b.component})
	}) {
		s := accounts[a]
		balances = append(balances, &payoutv1.Balance{
			Person: a.person, PersonName: l.People.name(a.person), Period: a.period, Component: a.component, Currency: a.currency,
			Awarded: s.awarded.Fixed(2), Paid: s.paid.Fixed(2), Withheld: s.withheld.Fixed(2), Waived: s.waived.Fixed(2), Held: s.held.Fixed(2),
			Outstanding: s.outstanding.Fixed(2), Recoverable: s.recoverable.Fixed(2), RecoverableTax: s.recoverableTax.Fixed(2),
		})
	}
	return balances
}

func total(incomes []tax.Income) (sum exact.Number) {
	for _, income := range incomes {
		sum = sum.Add(income.Amount)
	}
	return sum
}

// taxedYears lists the years that have income or tax, by person and year.
func (l *Ledger) taxedYears() []taxYear {
	years := slices.DeleteFunc(slices.Collect(maps.Keys(l.taxes)), func(year taxYear) bool {
		return incomeOf(l.taxes[year]).IsZero() && taxOf(l.taxes[year]).IsZero()
	})
	slices.SortFunc(years, func(a, b taxYear) int {
		return cmp.Or(cmp.Compare(a.person, b.person), cmp.Compare(a.year, b.year), cmp.Compare(a.currency, b.currency))
	})
	return years
}

// reckon works a year's tax out at the residence of its end, or of today while it lasts.
func (l *Ledger) reckon(year taxYear) (*payoutv1.TaxYear, error) {
	levies := l.taxes[year]
	table := lastOccasion(levies).table
	isNonResident := l.People.has(year.person, nonResident, max(min(l.Today, civil.Year(year.year).To), lastPaid(levies)))
	scale, err := l.scale(table, year.year, isNonResident)
	if err != nil {
		return nil, err
	}
	return &payoutv1.TaxYear{
		Person: year.person, Year: int32(year.year), Table: table, NonResident: isNonResident,
		Income: incomeOf(levies).Fixed(2), OtherIncome: total(l.otherIncome(year)).Fixed(2),
		Due: l.due(scale, year, levies).Fixed(2), Withheld: taxOf(levies).Fixed(2),
	}, nil
}

func (l *Ledger) taxYears(person string) (years []*payoutv1.TaxYear, err error) {
	for _, year := range l.taxedYears() {
		if person != "" && person != year.person {
			continue
		}
		reckoned, err := l.reckon(year)
		if err != nil {
			return nil, err
		}
		years = append(years, reckoned)
	}
	return years, nil
}

// DeferralState says where a deferred part stands. Later is the latest revision of the period that
// pays it, nil if there is none.
func (l *Ledger) DeferralState(d *payoutv1.Deferral, later *payoutv1.Statement) payoutv1.DeferralState {
	var s sums
	for _, ln := range l.linesIn(Scope{d.GetPerson(), d.GetUntil(), d.GetComponent()}) {
		s = s.plus(ln, zero)
	}
	switch {
	case s.outstanding.Add(s.recoverable).Add(s.held).Sign() > 0:
		return payoutv1.DeferralState_DEFERRAL_STATE_DEFERRED
	case s.paid.Add(s.withheld).Sub(s.recoverable).Sign() > 0:
		return payoutv1.DeferralState_DEFERRAL_STATE_PAID
	case l.Approved(d.GetUntil(), d.GetComponent()) || s.awarded.Sign() > 0:
		return payoutv1.DeferralState_DEFERRAL_STATE_LAPSED
	}
	// Nothing is approved yet. A period that is over and comes to nothing needs no resolution to say so.
	if later == nil || later.GetState() != payoutv1.StatementState_STATEMENT_STATE_DETERMINED || dateOf(later.GetTo()) >= l.Today ||
		slices.ContainsFunc(l.targets(later, componentKey{d.GetUntil(), d.GetComponent()}), func(t target) bool {
			return t.amount.Sign() > 0 && Scope{Person: d.GetPerson()}.has(t.key)
		}) {
		return payoutv1.DeferralState_DEFERRAL_STATE_DEFERRED
	}
	return payoutv1.DeferralState_DEFERRAL_STATE_LAPSED
}
