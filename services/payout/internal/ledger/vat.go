package ledger

import (
	"cmp"
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// VAT is in none of a line's sums. It goes out with each remittance, at the rate in the line's terms, and comes
// back with it. Where the terms now give money another rate than it went out with, the difference is owed or
// recoverable, and is settled by a remittance that has only VAT. That covers a rate that was corrected, money
// that was set off to a line with another rate, and the person's VAT on a part that a payee got.

// vatAccount is the VAT that one recipient charges on one line, in one currency.
type vatAccount struct {
	line *line
	// payee is empty for the person.
	payee    string
	currency measure.Unit
}

func vatAccountOf(ln *line, route *payoutv1.Remittance) vatAccount {
	account := vatAccount{line: ln, currency: cmp.Or(measure.Unit(route.GetCurrency()), ln.unit)}
	if route.GetOwnIncome() {
		account.payee = route.GetPayee()
	}
	return account
}

// remittance returns one that has only VAT.
func (a vatAccount) remittance(vat exact.Number) remittance {
	route := &payoutv1.Remittance{Payee: a.payee, OwnIncome: a.payee != "", Currency: string(a.currency)}
	return remittance{line: a.line, route: route, bank: bankSums{vat: vat}}
}

// moneyOut lists what has gone out and not come back, on the lines that now have it, leaving out the tax.
func (l *Ledger) moneyOut() []remittance {
	var out []remittance
	for _, ln := range l.lines {
		plain := ln.settled()
		for _, paid := range ln.taxed {
			if paid.payment != nil {
				out = append(out, remittance{line: ln, route: paid.payment.GetRemittance(), gross: paid.income, bank: paid.bank})
				plain = plain.Sub(paid.income)
			}
		}
		if plain.Sign() > 0 && (ln.terms.GetVat() != nil || ln.awarded.IsZero()) { // any other has no VAT to bear
			out = append(out, remittance{line: ln, gross: plain, bank: bankSums{gross: plain}})
		}
	}
	for _, e := range l.vatEntries {
		out = append(out, l.remittanceIn(e))
	}
	return out
}

// vatDifferences returns the remittances that would settle all VAT, once some drafted ones have been made too.
// They are negative where it is recoverable. A set-off moves pay and leaves behind any VAT that was settled apart,
// so a period's lines are netted, together with those of the periods that set-offs have reached.
func (l *Ledger) vatDifferences(drafted []remittance) []remittance {
	var accounts []vatAccount
	gaps := map[vatAccount]exact.Number{}
	for _, r := range slices.Concat(l.moneyOut(), drafted) {
		account := vatAccountOf(r.line, r.route)
		gap := r.bank.vat.Neg()
		if !r.gross.IsZero() {
			paidAt := numberOf(r.route.GetVatRate())
			gap = r.bank.gross.Mul(l.vatRate(account, paidAt).Sub(paidAt))
		}
		if gap.IsZero() {
			continue
		}
		if _, listed := gaps[account]; !listed {
			accounts = append(accounts, account)
		}
		gaps[account] = gaps[account].Add(gap)
	}

	type netted struct {
		transferKey
		period string
	}
	var differences []remittance
	for _, group := range lists.GroupBy(accounts, func(a vatAccount) netted {
		return netted{a.remittance(zero).transferKey(), slices.Min(l.periodsSetOffWith(a.line))}
	}) {
		weights := lists.Map(group, func(a vatAccount) exact.Number { return gaps[a] })
		currency := group[0].currency
		net := exact.Sum(weights...)
		// Half a step is left over whenever a difference that ends in one is settled, and is not a new difference.
		if net.Abs().Add(net.Abs()).Cmp(currency.Step()) <= 0 {
			continue
		}
		sign := exact.Int(int64(net.Sign()))
		for i, amount := range allocate(net.Abs().Round(currency.Decimals()), lists.Map(weights, sign.Mul), currency) {
			if !amount.IsZero() {
				differences = append(differences, group[i].remittance(amount.Mul(sign)))
			}
		}
	}
	return differences
}

// periodsSetOffWith lists, in no order, a line's period and those that its person's set-offs join to it.
func (l *Ledger) periodsSetOffWith(ln *line) []string {
	periods := []string{ln.period}
	for i := 0; i < len(periods); i++ {
		for _, own := range l.period(periods[i]).lines {
			for other := range own.setOffTo {
				if own.person == ln.person && !slices.Contains(periods, other.period) {
					periods = append(periods, other.period)
				}
			}
		}
	}
	return periods
}

// vatRate returns the rate that an account's money should bear: the latest that its line's terms have given. A
// payee who has left the line keeps their last one, and so does the person if the line has lost its award.
func (l *Ledger) vatRate(a vatAccount, paidAt exact.Number) exact.Number {
	if rate, given := a.rateIn(a.line.terms); given && a.line.awarded.Sign() > 0 {
		return rate
	}
	for _, e := range slices.Backward(a.line.termsEntries) {
		endsAward := a.line.awarded.IsZero() && e == a.line.lastAward()
		if rate, given := a.rateIn(e.GetTerms()); given && !endsAward {
			return rate
		}
	}
	return paidAt
}

// rateIn returns the rate that some terms give the account's recipient, unless they do not have that payee.
func (a vatAccount) rateIn(terms *payoutv1.PaymentTerms) (rate exact.Number, given bool) {
	if a.payee == "" {
		return numberOf(terms.GetVat().GetRate()), true
	}
	for _, payee := range terms.GetPayees() {
		if payee.GetOwnIncome() && payee.GetName() == a.payee {
			return numberOf(payee.GetVat().GetRate()), true
		}
	}
	return zero, false
}

// warnOfVAT says why VAT is owed or recoverable on what has been paid already.
func (l *Ledger) warnOfVAT(warnings *warningList, scope Scope) {
	for _, r := range l.vatDifferences(nil) {
		if !scope.contains(r.line.lineKey) || !l.Selection.hasLine(r.line) {
			continue
		}
		what := phrase.Compose("vat.difference", phrase.Args{
			"Recipient": l.recipientName(r),
			"Period":    r.line.period,
			"Amount":    r.currency().Format(r.bank.vat.Abs()),
			"Currency":  string(r.currency()),
		}, phrase.Parts{"Component": l.componentText(r.line.period, r.line.component)})
		text := phrase.Compose("vat.owed", nil, phrase.Parts{"Difference": what})
		if r.bank.vat.Sign() < 0 {
			text = phrase.Compose("vat.recoverable", nil, phrase.Parts{"Difference": what})
		}
		*warnings = append(*warnings, Warning(r.line.terms.GetVat().GetClause(), text))
	}
}

func (l *Ledger) recipientName(r remittance) string {
	return cmp.Or(r.route.GetPayee(), l.People.name(r.line.person))
}

// vatBalance is the VAT that has been paid, and what is still owed on paid amounts.
type vatBalance struct{ paid, outstanding exact.Number }

// vatBalances sums VAT by person, period and component, and by person alone. Its keys have the currency in
// which the VAT is paid, which need not be the line's.
func (l *Ledger) vatBalances(person string) map[accountKey]vatBalance {
	balances := map[accountKey]vatBalance{}
	add := func(r remittance, paid, outstanding exact.Number) {
		if r.bank.vat.IsZero() || person != "" && r.line.person != person {
			return
		}
		owner := personUnit{r.line.person, r.currency()}
		for _, key := range []accountKey{{personUnit: owner}, {owner, r.line.componentKey}} {
			balances[key] = vatBalance{balances[key].paid.Add(paid), balances[key].outstanding.Add(outstanding)}
		}
	}
	for _, r := range l.moneyOut() {
		add(r, r.bank.vat, zero)
	}
	for _, r := range l.vatDifferences(nil) {
		add(r, zero, r.bank.vat)
	}
	return balances
}
