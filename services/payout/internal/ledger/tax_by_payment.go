package ledger

import (
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// A table may tax each payment by itself. All that it taxes of one taxpayer on one day is then one payment,
// whose tax neither depends on the rest of the year nor is made up by it.

// taxesByPayment reports whether a table taxes each payment by itself. One that has been removed does not.
func (l *Ledger) taxesByPayment(tableID string) bool {
	table, err := l.TaxTable(tableID)
	return err == nil && table.ByPayment()
}

// taxedTogether returns those of a year's payments with which some income has one tax.
func (l *Ledger) taxedTogether(payments []taxedIncome, t taxTreatment) []taxedIncome {
	if !l.taxesByPayment(t.table) {
		return lists.Filter(payments, func(p taxedIncome) bool { return !l.taxesByPayment(p.table) })
	}
	return lists.Filter(payments, func(p taxedIncome) bool { return p.table == t.table && p.date == t.date })
}

// taxGroups divides a year's payments into those that have one tax.
func (l *Ledger) taxGroups(year taxYear) [][]taxedIncome {
	return lists.GroupBy(l.taxBook[year], func(p taxedIncome) taxTreatment {
		if !l.taxesByPayment(p.table) {
			return taxTreatment{}
		}
		return taxTreatment{table: p.table, date: p.date}
	})
}

// dueOnGroup returns the tax on payments that have one, by what is now known of the person's residence.
func (l *Ledger) dueOnGroup(year taxYear, group []taxedIncome) (exact.Number, error) {
	last := lastTreatment(group)
	scale, err := l.taxScale(last.table, year, l.endsNonResident(year, group))
	if err != nil {
		return zero, err
	}
	return l.taxDue(scale, year, group), nil
}

// endsNonResident reports the residence that governs the last of some payments. Under a table that goes by the year,
// it is that at the end of the year, or today while the year lasts, or at the last payment if that is later.
func (l *Ledger) endsNonResident(year taxYear, payments []taxedIncome) bool {
	last := lastTreatment(payments)
	day := max(last.date, lastPaymentDate(payments))
	if !l.taxesByPayment(last.table) {
		day = max(min(l.Today, civil.Year(year.year).To), lastPaymentDate(payments))
	}
	return l.People.hasStatus(year.person, statusNonResident, day)
}

// warnOfMistaxedPayments warns of each payment that is taxed by itself, and did not bear the tax that is now due.
// It looks at the years for which include is true.
func (l *Ledger) warnOfMistaxedPayments(warnings *warningList, include func(taxYear) bool) {
	for _, year := range lists.Filter(l.taxBook.years(), include) {
		byYear := func(group []taxedIncome) bool { return !l.taxesByPayment(group[0].table) }
		for _, payment := range slices.DeleteFunc(l.taxGroups(year), byYear) {
			due, err := l.dueOnGroup(year, payment)
			withheld := totalTax(payment)
			if err != nil || due.Cmp(withheld) == 0 {
				continue // missing rates are reported where tax is withheld
			}
			recipient := year.payee
			if recipient == "" {
				recipient = l.People.name(year.person)
			}
			warnings.add("", phrase.Format("tax_table.payment_mistaxed", phrase.Args{
				"Recipient": recipient,
				"Date":      payment[0].date.String(),
				"Due":       year.unit.Format(due),
				"Withheld":  year.unit.Format(withheld),
				"Currency":  year.unit.Currency(),
			}))
		}
	}
}
