package ledger

import (
	"strings"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// IsFor reports whether a line pays for the record with an id, or for a part of it such as an instalment.
func IsFor(lineID, record string) bool {
	item := ItemOf(lineID)
	return item == record || strings.HasPrefix(item, record+"/")
}

// PaidFor lists the components in which some of a grant has been paid.
func (l *Ledger) PaidFor(grant *payoutv1.Grant) (paid []Scope) {
	for _, ln := range l.linesIn(Scope{Person: l.CurrentID(grant.GetPerson())}) {
		if IsFor(ln.id, grant.GetId()) && ln.settled().Sign() > 0 {
			paid = append(paid, Scope{Person: ln.person, Period: ln.period, Component: ln.component})
		}
	}
	return paid
}
