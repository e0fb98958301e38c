package ledger

import (
	"cmp"
	"fmt"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Audit adds entries up one by one and reports each that breaks a rule of the ledger. Amount returns
// a line's amount in a revision, "" if it has no such line.
func Audit(company string, entries []*payoutv1.Entry, amount func(*payoutv1.Entry) (string, error), report func(sequence int64, err error)) {
	l := empty(company)
	for _, e := range entries {
		if err := l.apply(e); err != nil {
			report(e.GetSequence(), err)
			continue
		}
		key := keyOf(e)
		if err := l.checkCarried(e); err != nil {
			report(e.GetSequence(), err)
			// Going on from the carried balance keeps one edit from faulting every later entry.
			l.outstanding[key.purse], _ = exact.ParseFraction(e.GetOutstanding())
		}
		switch ln := l.byKey[key]; e.GetKind() {
		case award, correction:
			if e.GetRevision() == 0 && ln.granted.IsZero() {
				continue // its resolution was withdrawn
			}
			if stated, err := amount(e); err != nil {
				report(e.GetSequence(), err)
			} else if stated = cmp.Or(stated, "0.00"); stated != ln.granted.Fixed(2) {
				report(e.GetSequence(), fmt.Errorf("it brings the line %s to %s, but revision %d of %s has %s", key.id, ln.granted.Fixed(2), e.GetRevision(), key.period, stated))
			}
		case payment:
			if ln.outstanding().Sign() < 0 {
				report(e.GetSequence(), fmt.Errorf("it pays %s more than was owed on the line %s", ln.outstanding().Neg().Fixed(2), key.id))
			}
		}
	}
	for _, ln := range l.lines {
		restrained := exact.Sum(ln.waived, ln.held, ln.cancelled)
		if min(ln.waived.Sign(), ln.held.Sign(), ln.cancelled.Sign(), ln.settled().Sign()) < 0 || restrained.Cmp(exact.Max(ln.unsettled(), zero)) > 0 {
			report(0, fmt.Errorf("the line %s of %s does not balance: awarded %s, paid %s, withheld %s, waived %s, held %s", ln.id, ln.period,
				ln.granted.Sub(ln.cancelled).Fixed(2), ln.paid.Fixed(2), ln.withheld.Fixed(2), ln.waived.Fixed(2), ln.held.Fixed(2)))
		}
	}
}
