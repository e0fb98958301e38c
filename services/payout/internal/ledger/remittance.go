package ledger

import (
	"cmp"
	"errors"
	"slices"
	"strconv"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// An entry's amount is always in its line's currency and without VAT, so that the line's sums add up. If the
// bank saw anything else, the entry has a Remittance as well. This file writes such entries and reads them.

// bankSums are the amounts of a remittance in the currency that is paid.
type bankSums struct{ gross, tax, vat exact.Number }

func (s bankSums) net() exact.Number { return s.gross.Sub(s.tax).Add(s.vat) }

func (s bankSums) plus(other bankSums) bankSums {
	return bankSums{gross: s.gross.Add(other.gross), tax: s.tax.Add(other.tax), vat: s.vat.Add(other.vat)}
}

func (s bankSums) negated() bankSums {
	return bankSums{gross: s.gross.Neg(), tax: s.tax.Neg(), vat: s.vat.Neg()}
}

// remittance is what one recipient gets of one line. Its amounts are negative where money comes back.
type remittance struct {
	line *line
	// route says who gets it, in which currency and at which rates; its amounts are not read. It is nil for
	// a plain remittance, which goes to the person or an heir in the line's currency, with no VAT.
	route *payoutv1.Remittance
	// gross and tax are in the line's currency.
	gross, tax exact.Number
	bank       bankSums
	// taxes is what it adds to the tax book, in the currency that is paid. With a route there is at most one.
	taxes []taxedIncome
}

func (r remittance) currency() measure.Unit {
	return cmp.Or(measure.Unit(r.route.GetCurrency()), r.line.unit)
}

// taxpayer returns whose income it is. A payee's year takes in what they get for any of the company's people.
func (r remittance) taxpayer() taxpayer {
	if r.route.GetOwnIncome() {
		return taxpayer{personUnit: personUnit{unit: r.currency()}, payee: r.route.GetPayee()}
	}
	return taxpayer{personUnit: personUnit{r.line.person, r.currency()}}
}

func (r remittance) negated() remittance {
	negated := remittance{line: r.line, route: r.route, gross: r.gross.Neg(), tax: r.tax.Neg(), bank: r.bank.negated()}
	for _, t := range r.taxes {
		negated.taxes = append(negated.taxes, t.negated())
	}
	return negated
}

// transferKey is what the remittances of one transfer have in common.
type transferKey struct {
	personUnit
	payee string
}

func (r remittance) transferKey() transferKey {
	return transferKey{personUnit{r.line.person, r.currency()}, r.route.GetPayee()}
}

// transferNumbers numbers the transfers of one operation.
type transferNumbers map[transferKey]int64

// transferOf returns the number of the transfer that a remittance belongs to. Call it just before adding its entry.
func (l *Ledger) transferOf(r remittance, numbers transferNumbers) int64 {
	key := r.transferKey()
	if numbers[key] == 0 {
		numbers[key] = l.nextSequence()
	}
	return numbers[key]
}

// addRemittance adds a payment, a recovery or a reversal for the net amount, and then its tax. The caller
// gives e with the transfer's number, and any heir and clause.
func (l *Ledger) addRemittance(kind payoutv1.EntryKind, r remittance, a Action, e *payoutv1.Entry) {
	e.Reference = a.Reference
	if r.route != nil {
		currency := r.currency()
		e.Remittance = proto.CloneOf(r.route)
		e.Remittance.LineAmount = r.line.unit.Format(r.gross)
		e.Remittance.Gross = currency.Format(r.bank.gross)
		e.Remittance.Tax = currency.Format(r.bank.tax)
		e.Remittance.Vat = currency.Format(r.bank.vat)
		e.Remittance.Net = currency.Format(r.bank.net())
	}
	l.addEntry(kind, r.line.lineKey, a.Date, r.gross.Sub(r.tax), e)
	l.addTaxOf(r, a, e.GetPayment(), 0)
}

// addTaxOf adds a remittance's tax entries. redating is the entry that moves them to another day, or 0.
func (l *Ledger) addTaxOf(r remittance, a Action, number, redating int64) {
	for _, t := range r.taxes {
		base := t.taxBase(r.currency())
		amount := t.tax
		if r.route != nil {
			base.Currency = r.route.GetCurrency()
			base.Tax = r.currency().Format(t.tax)
			base.Payee = r.taxpayer().payee
			amount = r.tax
		}
		e := &payoutv1.Entry{Payment: number, TaxBase: base, Reference: a.Reference, Corrects: redating}
		l.addEntry(kindTax, r.line.lineKey, a.Date, amount, e)
	}
}

// remittedBy reads the money that an entry with a Remittance moved, as a line keeps it.
func (l *Ledger) remittedBy(e *payoutv1.Entry) (taxedIncome, error) {
	stored := e.GetRemittance()
	income, incomeErr := parseAmount(stored.GetLineAmount())
	gross, grossErr := parseAmount(stored.GetGross())
	tax, taxErr := parseAmount(stored.GetTax())
	vat, vatErr := parseAmount(stored.GetVat())
	if err := errors.Join(incomeErr, grossErr, taxErr, vatErr); err != nil {
		return taxedIncome{}, err
	}

	payment := e
	source := stored.GetPaymentEntry()
	if source > 0 && source < l.nextSequence() {
		payment = l.entryAt(source)
	}
	hasSource := payment.GetRemittance() != nil && (source == 0 || payment != e)
	if !hasSource {
		return taxedIncome{}, errWrongRemittance(e)
	}
	return taxedIncome{
		taxTreatment: taxTreatment{date: dateOf(payment.GetDate()), payment: payment},
		income:       income,
		tax:          income.Sub(amountOf(e)),
		bank:         bankSums{gross: gross, tax: tax, vat: vat},
	}, nil
}

func errWrongRemittance(e *payoutv1.Entry) error {
	return phrase.FormatError("remittance.unsound", phrase.Args{"Payment": strconv.FormatInt(e.GetPayment(), 10)})
}

// applyRemittance notes on a line who has its money, if the entry has a Remittance.
func (l *Ledger) applyRemittance(ln *line, e *payoutv1.Entry) error {
	if e.GetRemittance() == nil {
		return nil
	}
	moved, err := l.remittedBy(e)
	switch {
	case err != nil:
		return err
	case moved.income.Sign() > 0:
		ln.taxed = addTaxedIncome(ln.taxed, moved)
	case moved.income.Sign() < 0:
		l.takeBackTaxedIncome(ln, moved.negated())
	case isOnlyVAT(e):
		l.vatEntries = append(l.vatEntries, e)
	}
	return nil
}

// remittanceOf returns some of the money that a line keeps with its payment, as it went out.
func (l *Ledger) remittanceOf(ln *line, paid taxedIncome) remittance {
	r := remittance{
		line:  ln,
		route: proto.CloneOf(paid.payment.GetRemittance()),
		gross: paid.income,
		tax:   paid.tax,
		bank:  paid.bank,
	}
	if paid.income.IsZero() {
		return r
	}
	sequence := paid.payment.GetSequence()
	r.route.PaymentEntry = sequence
	if base := l.taxBaseAfter(sequence); base != nil {
		treatment := treatmentOf(base, l.dateOfEntry(sequence))
		r.taxes = []taxedIncome{{taxTreatment: treatment, income: paid.bank.gross, tax: paid.bank.tax}}
	}
	return r
}

// remittanceIn returns all that a stored entry with a Remittance moved.
func (l *Ledger) remittanceIn(e *payoutv1.Entry) remittance {
	moved, _ := l.remittedBy(e) // it has been applied, and so is known to parse
	return l.remittanceOf(l.lineByEntry[e.GetSequence()], moved)
}

// taxBaseAfter returns the base of the tax entry that follows an entry, or nil if it bore no tax.
func (l *Ledger) taxBaseAfter(sequence int64) *payoutv1.TaxBase {
	if sequence+1 >= l.nextSequence() {
		return nil
	}
	return l.entryAt(sequence + 1).GetTaxBase()
}

// isAllOut reports whether nothing has come back of what a payment entry with a Remittance paid.
func (l *Ledger) isAllOut(e *payoutv1.Entry) bool {
	left := numberOf(e.GetRemittance().GetLineAmount())
	for _, ln := range l.lines {
		for _, paid := range ln.taxed {
			if paid.payment == e {
				left = left.Sub(paid.income)
			}
		}
	}
	return left.Sign() <= 0
}

// hasRemittances reports whether any of a line's money is kept with its payment.
func (ln *line) hasRemittances() bool {
	return slices.ContainsFunc(ln.taxed, func(t taxedIncome) bool { return t.payment != nil })
}

// isOnlyVAT reports whether an entry pays or returns VAT and no pay. A payment with neither closes a waived line.
func isOnlyVAT(e *payoutv1.Entry) bool {
	r := e.GetRemittance()
	return r != nil && numberOf(r.GetLineAmount()).IsZero() && !numberOf(r.GetVat()).IsZero()
}

// auditRemittance checks that the amounts of an entry's Remittance agree with each other and with its rate.
func auditRemittance(e *payoutv1.Entry) error {
	r := e.GetRemittance()
	if r == nil {
		return nil
	}
	sums := bankSums{gross: numberOf(r.GetGross()), tax: numberOf(r.GetTax()), vat: numberOf(r.GetVat())}
	amount := numberOf(r.GetLineAmount())
	sound := sums.net().Cmp(numberOf(r.GetNet())) == 0
	switch {
	case r.GetConversion() == nil:
		sound = sound && sums.gross.Cmp(amount) == 0 && amount.Sub(sums.tax).Cmp(amountOf(e)) == 0
	case e.GetKind() == kindPayment: // one step either way is for rounding the sum, and one for sharing it out
		gap := amount.Mul(numberOf(r.GetRate())).Sub(sums.gross).Abs()
		sound = sound && gap.Cmp(measure.Unit(r.GetCurrency()).Step().Mul(exact.Int(2))) <= 0
	}
	if !sound {
		return errWrongRemittance(e)
	}
	return nil
}
