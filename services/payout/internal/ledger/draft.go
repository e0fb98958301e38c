package ledger

import (
	"cmp"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/payees"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// draft works out a day's payments, and adds no entries. The register shows its results and a payment enters
// them, so the two cannot differ. Each recipient's part is converted, then taxed, and then has VAT added.
type draft struct {
	ledger *Ledger
	on     civil.Date
	// book and remittances include all that has been drafted so far.
	book        taxBook
	remittances []remittance
}

func (l *Ledger) newDraft(on civil.Date) *draft {
	return &draft{ledger: l, on: on, book: l.taxBook.clone()}
}

// pay returns a remittance for each part of a payable that has been divided and given its rate.
func (d *draft) pay(p payable) ([]remittance, error) {
	var remittances []remittance
	converted := p.convert(lists.Map(p.parts, owedOf))
	for i, part := range p.parts {
		table, vat := p.line.terms.GetTaxTable(), p.line.terms.GetVat()
		switch {
		case part.payee.GetOwnIncome():
			table, vat = part.payee.GetTaxTable(), part.payee.GetVat()
		case part.payee != nil: // the VAT on it is the person's, and vat.go finds it owed to them
			vat = nil
		case p.status == awaitingHeirs: // an inheritance is not the heir's income, so it bears no tax
			table = ""
		}

		r := remittance{line: p.line, route: p.routeOf(part, vat), gross: part.owed}
		r.bank.gross = converted[i]
		r.bank.vat = payees.VAT(r.bank.gross, r.currency(), vat)
		var err error
		r.taxes, err = d.ledger.withholdTax(d.book, r, table, d.on)
		if err != nil {
			return nil, err
		}
		r.bank.tax = totalTax(r.taxes)
		r.tax = r.bank.tax
		if p.conversion != nil {
			r.tax = proRata(r.gross, r.bank.tax, r.bank.gross).Round(p.line.unit.Decimals())
		}
		remittances = append(remittances, r)
	}
	d.remittances = append(d.remittances, remittances...)
	return remittances, nil
}

// routeOf returns nil for a plain remittance. A line that has had any other gets no more plain ones, so that
// a recovery can tell which money went out last.
func (p payable) routeOf(part recipientPart, vat *payoutv1.VatTerms) *payoutv1.Remittance {
	if p.conversion == nil && len(p.line.terms.GetPayees()) == 0 && vat == nil && !p.line.hasRemittances() {
		return nil
	}
	route := &payoutv1.Remittance{
		Payee:      part.payee.GetName(),
		PayeeKey:   part.payee.GetKey(),
		OwnIncome:  part.payee.GetOwnIncome(),
		Currency:   cmp.Or(p.conversion.GetCurrency(), p.line.unit.Currency()),
		Conversion: p.conversion,
		VatRate:    vat.GetRate(),
	}
	if p.conversion != nil {
		route.Rate = p.rate.Value.String()
		route.RateDate = p.rate.From.String()
	}
	return route
}

// payVAT returns the VAT that is owed apart from any pay, of those remittances for which include is true.
func (d *draft) payVAT(include func(remittance) bool) []remittance {
	owed := lists.Filter(d.ledger.vatDifferences(d.remittances), func(r remittance) bool {
		_, suspended := d.ledger.suspension(r.line)
		payable := !suspended && r.line.hold == nil && d.ledger.firstPaymentDate(r.line) <= d.on
		return r.bank.vat.Sign() > 0 && payable && d.ledger.Selection.hasLine(r.line) && include(r)
	})
	d.remittances = append(d.remittances, owed...)
	return owed
}

// statusOfVAT returns whether VAT that is owed apart can be paid. It needs no consent, as its pay has had that.
func (d *draft) statusOfVAT(r remittance) payoutv1.PayStatus {
	if !r.route.GetOwnIncome() && d.ledger.People.hasDied(r.line.person, d.on) {
		return awaitingHeirs
	}
	return ready
}

// proRata returns the same part of an amount as part is of whole, or zero if there is no whole.
func proRata(amount, part, whole exact.Number) exact.Number {
	share, err := amount.Mul(part).Div(whole)
	if err != nil {
		return zero
	}
	return share
}
