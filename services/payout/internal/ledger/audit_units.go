package ledger

import (
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// auditUnits checks a vesting, a forfeiture or a delivery that has just been applied against the schedule
// that its line then had. An entry that takes something back needs no schedule behind it.
func (ln *line) auditUnits(e *payoutv1.Entry) error {
	if amountOf(e).Sign() <= 0 {
		return nil
	}
	day := dateOf(e.GetDate())
	var recorded exact.Number
	allowed := sumOfParts(ln.scheduled(), vestsBy(day))
	switch e.GetKind() {
	case kindVesting:
		for date, amount := range ln.vestedOn {
			if date <= day {
				recorded = recorded.Add(amount)
			}
		}
	case kindForfeiture:
		recorded = ln.forfeited
		allowed = zero
		if day == ln.forfeitureDay() {
			allowed = ln.awarded.Sub(ln.everVesting())
		}
	default:
		recorded = ln.settled()
	}

	if recorded.Cmp(allowed) <= 0 {
		return nil
	}
	return phrase.FormatError("audit.beyond_schedule", phrase.Args{
		"Line":     ln.id,
		"Recorded": ln.unit.Format(recorded),
		"Allowed":  ln.unit.Format(allowed),
	})
}

// checkUnitSums refuses a line that has more vested, forfeited and waived than it was granted.
func (ln *line) checkUnitSums() error {
	if ln.isMoney() {
		return nil
	}
	vested := ln.vestedOn.total()
	accounted := exact.Sum(vested, ln.forfeited, ln.waived, ln.cancelled)
	if min(vested.Sign(), ln.forfeited.Sign()) >= 0 && accounted.Cmp(ln.awarded) <= 0 {
		return nil
	}
	return phrase.FormatError("audit.unbalanced_units", phrase.Args{
		"Line":      ln.id,
		"Period":    ln.period,
		"Granted":   ln.unit.Format(ln.awarded.Sub(ln.cancelled)),
		"Vested":    ln.unit.Format(vested),
		"Forfeited": ln.unit.Format(ln.forfeited),
		"Waived":    ln.unit.Format(ln.waived),
	})
}
