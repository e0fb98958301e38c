package ledger

import (
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// A posted line keeps its last terms while a fact that they need is missing. Its payees and VAT must not be paid by
// those, since the fact may have been removed for being wrong.

// OwesMoney reports whether any money of a period is outstanding.
func (l *Ledger) OwesMoney(period string) bool {
	return slices.ContainsFunc(l.period(period).lines, func(ln *line) bool { return ln.isMoney() && ln.outstanding().Sign() > 0 })
}

// AwaitParts suspends the lines whose payees or VAT lack a fact in their period's latest revision.
func (l *Ledger) AwaitParts(latest *payoutv1.Statement) {
	for _, stated := range lists.Filter(latest.GetLines(), (*payoutv1.Line).GetPartsPending) {
		l.partsPending = append(l.partsPending, l.keyOfStated(latest, stated))
	}
}
