package ledger

import (
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Recover records the return of an overpayment that could not be set off. The amount is before tax; nil
// recovers all of it. The person returns the net amount, and negative tax entries take back the rest.
func (l *Ledger) Recover(a Action, amount *exact.Number) error {
	lines := lists.Filter(l.linesIn(a.Scope), func(ln *line) bool { return ln.overpaid().Sign() > 0 })
	if len(lines) == 0 {
		return fault.Precondition(NothingToDo, phrase.Compose("paying.no_overpayment", nil, phrase.Parts{
			"Scope": a.ScopeText(),
		}))
	}
	var overpaid exact.Number
	for _, ln := range lines {
		overpaid = overpaid.Add(ln.overpaid())
		if paid := l.firstPaymentDate(ln); a.Date < paid {
			return fault.Invalid("date", phrase.Format("paying.recovery_too_early", phrase.Args{
				"Date": a.Date.String(),
				"Paid": paid.String(),
			}))
		}
	}

	remaining := overpaid
	if amount != nil {
		if amount.Cmp(overpaid) > 0 {
			return fault.Precondition(ExceedsOwed, phrase.Compose("paying.recovery_too_large",
				phrase.Args{"Amount": amount.Fixed(2), "Overpaid": overpaid.Fixed(2)},
				phrase.Parts{"Scope": a.ScopeText()}))
		}
		remaining = *amount
	}

	number := l.nextSequence()
	for _, ln := range lines {
		gross := take(&remaining, ln.overpaid())
		if gross.IsZero() {
			break
		}
		refunds := l.refundTax(l.taxBook.clone(), ln, gross)
		net := gross.Add(totalTax(refunds)) // a refund's tax is negative
		l.addEntry(kindRecovery, ln.lineKey, a.Date, net.Neg(), &payoutv1.Entry{Payment: number, Reference: a.Reference})
		l.addTax(ln, a, number, refunds...)
	}
	return nil
}
