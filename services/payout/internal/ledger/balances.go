package ledger

import (
	"cmp"
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/tax"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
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
		levies, err := l.refund(book, ln, ln.unsettled().Neg())
		if err != nil {
			return nil, err
		}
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

func (l *Ledger) taxYears(person string) (years []*payoutv1.TaxYear, err error) {
	for year, own := range l.taxes.incomes {
		withheld := l.taxes.withheld[year]
		if person != "" && person != year.person || total(own).IsZero() && withheld.IsZero() {
			continue
		}
		scale, err := l.scale(year)
		if err != nil {
			return nil, err
		}
		other := l.otherIncome(year)
		years = append(years, &payoutv1.TaxYear{
			Person: year.person, Year: int32(year.year), Table: year.table, NonResident: year.nonResident,
			Income: total(own).Fixed(2), OtherIncome: total(other).Fixed(2), Due: scale.Due(own, other).Fixed(2), Withheld: withheld.Fixed(2),
		})
	}
	rank := map[bool]int{true: 1}
	slices.SortFunc(years, func(a, b *payoutv1.TaxYear) int {
		return cmp.Or(cmp.Compare(a.GetPerson(), b.GetPerson()), cmp.Compare(a.GetYear(), b.GetYear()),
			cmp.Compare(a.GetTable(), b.GetTable()), rank[a.GetNonResident()]-rank[b.GetNonResident()])
	})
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
		slices.ContainsFunc(l.targets(Plan{Statement: later}, componentKey{d.GetUntil(), d.GetComponent()}), func(t target) bool {
			return t.amount.Sign() > 0 && Scope{Person: d.GetPerson()}.has(t.key)
		}) {
		return payoutv1.DeferralState_DEFERRAL_STATE_DEFERRED
	}
	return payoutv1.DeferralState_DEFERRAL_STATE_LAPSED
}
