package ledger

import (
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Reverse undoes a transfer entry by entry. Its tax is taken out of the year in which it was withheld.
func (l *Ledger) Reverse(number int64, a Action) error {
	entries, taxes := l.transferEntries(number)
	if len(entries) == 0 {
		return fault.NotFound(phrase.Format("paying.unknown_payment", phrase.Args{
			"Company": l.Company,
			"Payment": strconv.FormatInt(number, 10),
		}))
	}
	first := entries[0].GetSequence()
	paid := l.dateOfEntry(first)
	switch {
	case l.reversed[number]:
		return fault.Precondition(NothingToDo, phrase.Format("paying.reversed_already", phrase.Args{
			"Payment": strconv.FormatInt(number, 10),
		}))
	case a.Date < paid && paid <= l.Today: // one dated in the future is a mistake, and can be undone today
		return fault.Invalid("date", phrase.Format("paying.before_payment", phrase.Args{
			"Date": a.Date.String(),
			"Paid": paid.String(),
		}))
	case l.isPartlyRecovered(entries, taxes):
		return errPartlyRecovered(number)
	}

	// A line may have several of the entries. All its tax is undone after the first.
	taxUndone := map[*line]bool{}
	for _, e := range entries {
		ln := l.lineByEntry[e.GetSequence()]
		reversal := &payoutv1.Entry{Payment: number, Heir: e.GetHeir(), Reference: a.Reference}
		if e.GetRemittance() != nil {
			l.addRemittance(kindReversal, l.remittanceIn(e).negated(), a, reversal)
			continue
		}
		l.addEntry(kindReversal, ln.lineKey, a.Date, amountOf(e).Neg(), reversal)
		for _, t := range taxes {
			if t.line == ln && !taxUndone[ln] {
				l.addTaxOf(t.remittance().negated(), a, number, 0)
			}
		}
		taxUndone[ln] = true
	}
	l.Reconcile()

	// isPartlyRecovered sees only taxed money. Any other that was recovered now shows as a line whose
	// settled amount is below zero.
	lines := l.linesIn(Scope{Person: l.lineByEntry[first].person})
	if slices.ContainsFunc(lines, func(ln *line) bool { return ln.settled().Sign() < 0 }) {
		return errPartlyRecovered(number)
	}
	return nil
}

// transferEntries returns a transfer's entries other than those of tax, and the sums by line of the tax
// on those that have no Remittance.
func (l *Ledger) transferEntries(number int64) (entries []*payoutv1.Entry, taxes []lineTax) {
	var lines []*line
	taxedOn := map[*line][]taxedIncome{}
	for _, e := range l.entries {
		if e.GetPayment() != number {
			continue
		}
		if e.GetKind() != kindTax {
			entries = append(entries, e)
			continue
		}
		if e.GetTaxBase().GetCurrency() != "" {
			continue
		}
		ln := l.lineByEntry[e.GetSequence()]
		if !slices.Contains(lines, ln) {
			lines = append(lines, ln)
		}
		taxed, _ := taxedIncomeOf(e) // it has been applied, and so is known to parse
		taxedOn[ln] = addTaxedIncome(taxedOn[ln], taxed)
	}

	for _, ln := range lines {
		for _, taxed := range taxedOn[ln] {
			taxes = append(taxes, lineTax{ln, taxed})
		}
	}
	return entries, taxes
}

// isPartlyRecovered reports whether some of a payment has come back. Of plain money, it sees only what was taxed.
func (l *Ledger) isPartlyRecovered(entries []*payoutv1.Entry, taxes []lineTax) bool {
	if !lists.All(entries, l.isAllOut) {
		return true
	}
	book := l.taxBook.clone()
	for _, t := range taxes {
		book.add(t.remittance().taxpayer(), t.negated())
	}
	return slices.ContainsFunc(taxes, func(t lineTax) bool {
		left := book[t.remittance().taxpayer().yearOf(t.taxTreatment)]
		return slices.ContainsFunc(left, func(other taxedIncome) bool { return other.income.Sign() < 0 })
	})
}

func errPartlyRecovered(number int64) error {
	return fault.Precondition(NotAllowed, phrase.Format("paying.partly_recovered", phrase.Args{
		"Payment": strconv.FormatInt(number, 10),
	}))
}
