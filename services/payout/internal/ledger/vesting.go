package ledger

import (
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/vesting"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// A line in units is kept like one in money: its award is the grant, and what is delivered counts as paid.
// So corrections, set-offs, waivers and holds need no code of their own. What units add is a schedule in
// the line's terms. This file says what the schedule makes of a line, and records that as its days come.

// byDay has the sums of a line's vesting or forfeiture entries, by their dates.
type byDay map[civil.Date]exact.Number

func (b byDay) total() exact.Number { return exact.Sum(slices.Collect(maps.Values(b))...) }

// plus returns the sums with an amount added. It may be called on nil, which is what a line in money has.
func (b byDay) plus(date civil.Date, amount exact.Number) byDay {
	if b == nil {
		b = byDay{}
	}
	b[date] = b[date].Add(amount)
	return b
}

func (ln *line) isMoney() bool { return ln.unit.IsMoney() }

func (ln *line) isCount() bool { return !ln.unit.IsMoney() }

// step returns what the line's counts are multiples of.
func (ln *line) step() exact.Number {
	step, err := exact.ParseFraction(ln.terms.GetStep())
	if err != nil || step.Sign() <= 0 {
		return ln.unit.Step()
	}
	return step
}

// scheduled divides the line's award by its schedule. With none, each tranche vests when it is payable.
func (ln *line) scheduled() []vesting.Part {
	if terms := ln.terms.GetVesting(); terms != nil {
		return vesting.Divide(ln.awarded, ln.step(), terms)
	}
	var parts []vesting.Part
	for _, t := range ln.tranches {
		parts = append(parts, vesting.Part{Date: t.payableFrom(), Amount: t.amount, Clause: ln.lastAward().GetClause()})
	}
	return parts
}

// forfeitureDay returns the day, past or future, on which the line's unvested units are forfeited, or no date.
func (ln *line) forfeitureDay() civil.Date { return dateOf(ln.terms.GetVesting().GetForfeitureDate()) }

// everVesting returns how much of the award is not cut off by a forfeiture, past or future.
func (ln *line) everVesting() exact.Number {
	if ln.forfeitureDay() == 0 {
		return ln.awarded
	}
	return sumOfParts(ln.scheduled(), vestsBy(civil.Latest))
}

// toForfeit returns what the forfeiture takes. A waiver gives up the units that would vest last, so one that
// came first leaves it less to take. But a waiver gives way before anything has to be returned.
func (ln *line) toForfeit() exact.Number {
	kept := ln.everVesting()
	lost := ln.awarded.Sub(kept)
	if ln.settled().Cmp(kept) > 0 {
		return lost
	}
	return atLeastZero(lost.Sub(ln.waivedAsOf(ln.forfeitureDay())))
}

// withinVesting limits an amount that is to count as delivered to what is undelivered and will not be forfeited.
func (ln *line) withinVesting(amount exact.Number) exact.Number {
	return exact.Min(amount, ln.everVesting().Sub(ln.settled()))
}

// parts is scheduled without the units that are waived or cancelled, which come off the last days.
func (ln *line) parts() []vesting.Part {
	forfeited := ln.toForfeit()
	kept := ln.awarded.Sub(exact.Sum(ln.waived, ln.cancelled, forfeited))
	parts := ln.scheduled()
	for i, part := range parts {
		if part.Forfeited {
			parts[i].Amount = forfeited
		} else {
			parts[i].Amount = take(&kept, part.Amount)
		}
	}
	return slices.DeleteFunc(parts, func(part vesting.Part) bool { return part.Amount.IsZero() })
}

func sumOfParts(parts []vesting.Part, include func(vesting.Part) bool) exact.Number {
	var sum exact.Number
	for _, part := range parts {
		if include(part) {
			sum = sum.Add(part.Amount)
		}
	}
	return sum
}

func vestsBy(day civil.Date) func(vesting.Part) bool {
	return func(part vesting.Part) bool { return !part.Forfeited && part.Date <= day }
}

// adjustForfeitures records the forfeitures whose day has come, and takes back those that the facts no
// longer bear out.
func (l *Ledger) adjustForfeitures() {
	for _, ln := range l.lines {
		if ln.isMoney() {
			continue
		}
		var wanted byDay
		if day := ln.forfeitureDay(); day != 0 && day <= l.Today {
			wanted = wanted.plus(day, ln.toForfeit())
		}
		clause := ln.terms.GetVesting().GetForfeitureClause()
		l.postByDay(kindForfeiture, ln, ln.forfeitedOn, wanted, func(civil.Date) string { return clause })
	}
}

// adjustVesting is adjustForfeitures for the units that vest.
func (l *Ledger) adjustVesting() {
	for _, ln := range l.lines {
		if ln.isMoney() {
			continue
		}
		var wanted byDay
		clauses := map[civil.Date]string{}
		for _, part := range ln.parts() {
			if vestsBy(l.Today)(part) {
				wanted = wanted.plus(part.Date, part.Amount)
				clauses[part.Date] = part.Clause
			}
		}
		l.postByDay(kindVesting, ln, ln.vestedOn, wanted, func(day civil.Date) string { return clauses[day] })
	}
}

// postByDay brings each day's sum to what is wanted. An entry is dated the day that it is about, so the
// entries up to any day add up to what had happened by then. What shrinks is posted first.
func (l *Ledger) postByDay(kind payoutv1.EntryKind, ln *line, posted, wanted byDay, clauseOn func(civil.Date) string) {
	differences := maps.Clone(wanted)
	for day, amount := range posted {
		differences = differences.plus(day, amount.Neg())
	}
	for _, sign := range []int{-1, 1} {
		for _, day := range slices.Sorted(maps.Keys(differences)) {
			if differences[day].Sign() == sign {
				l.addEntry(kind, ln.lineKey, day, differences[day], &payoutv1.Entry{Clause: clauseOn(day)})
			}
		}
	}
}

// addUnits adds to a line what became of the units of the same line under its person's other id.
func (ln *line) addUnits(other *line) {
	ln.transfers = append(ln.transfers, other.transfers...)
	ln.forfeited = ln.forfeited.Add(other.forfeited)
	for day, amount := range other.forfeitedOn {
		ln.forfeitedOn = ln.forfeitedOn.plus(day, amount)
	}
	for day, amount := range other.vestedOn {
		ln.vestedOn = ln.vestedOn.plus(day, amount)
	}
}
