package ledger

import (
	"slices"
	"strings"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// line is what has become of one line of a statement.
type line struct {
	lineKey
	// terms are those of its latest award, correction or rescheduling.
	terms *payoutv1.PaymentTerms
	// granted is its award with the corrections.
	granted, cancelled, waived, held, paid, withheld exact.Number
	// awards are its award and its corrections, oldest first.
	awards []*payoutv1.Entry
	// tranches split granted by when each part became owed, oldest first.
	tranches []*tranche
	// waivers splits waived by the record behind it.
	waivers map[string]waived
	// covers says how far each waiver reaches on the line, by its reference.
	covers map[string]*cover
	// hold is set from a hold to its release, even while nothing is left to hold.
	hold      *activeHold
	pastHolds []pastHold
	// payments has each payment that stands.
	payments []paymentOnLine
	// taxed is the part of what is settled that bore tax, less what has come back.
	taxed []levy
	// reversedHere is taxed money that was set off here, whose payment is reversed, and that has yet to go back.
	reversedHere exact.Number
	// setOffTo is what was moved to each other line, less what came from there.
	setOffTo map[*line]exact.Number
	// doubled says that a merge of two people joined two awards, and no revision has been posted since.
	doubled bool
}

type tranche struct {
	amount exact.Number
	terms  *payoutv1.PaymentTerms
	// entry made it owed, under the approval with that sequence, or under none for 0.
	entry, approval int64
	// claimed is the part that a waiver or a hold has taken for money that it lost on another line.
	claimed exact.Number
	// notices and consents are entries' sequences, because their dates may be corrected.
	notices, consents []int64
}

type waived struct {
	amount exact.Number
	date   civil.Date
}

type paymentOnLine struct {
	number, entry int64
	// waived is how much of the line had been waived by then.
	waived exact.Number
}

func newLine(key lineKey) *line {
	return &line{lineKey: key, waivers: map[string]waived{}, covers: map[string]*cover{}, setOffTo: map[*line]exact.Number{}}
}

func (ln *line) settled() exact.Number { return ln.paid.Add(ln.withheld) }

// unsettled is negative for an overpaid line.
func (ln *line) unsettled() exact.Number { return ln.granted.Sub(ln.settled()) }

func (ln *line) outstanding() exact.Number {
	return ln.unsettled().Sub(exact.Sum(ln.cancelled, ln.waived, ln.held))
}

func (ln *line) waivedBy(day civil.Date) (sum exact.Number) {
	for _, w := range ln.waivers {
		if w.date <= day {
			sum = sum.Add(w.amount)
		}
	}
	return sum
}

func (ln *line) lastAward() *payoutv1.Entry { return ln.awards[len(ln.awards)-1] }

// sumOfAwards adds up the award and the corrections that a test picks.
func (ln *line) sumOfAwards(counts func(*payoutv1.Entry) bool) (sum exact.Number) {
	for _, e := range ln.awards {
		if counts(e) {
			sum = sum.Add(amountOf(e))
		}
	}
	return sum
}

// changeSince returns by how much the award has changed from an entry on.
func (ln *line) changeSince(sequence int64) exact.Number {
	return ln.sumOfAwards(func(e *payoutv1.Entry) bool { return e.GetSequence() >= sequence })
}

// cutTranches takes an amount from the newest tranches.
func (ln *line) cutTranches(cut exact.Number) {
	for _, t := range slices.Backward(ln.tranches) {
		part := take(&cut, t.amount)
		t.amount = t.amount.Sub(part)
		t.claimed = atLeastZero(t.claimed.Sub(part))
	}
	ln.tranches = slices.DeleteFunc(ln.tranches, func(t *tranche) bool { return t.amount.IsZero() })
}

// claimTranches marks an amount of the newest tranches as claimed.
func (ln *line) claimTranches(amount exact.Number) {
	for _, t := range slices.Backward(ln.tranches) {
		t.claimed = t.claimed.Add(take(&amount, t.amount.Sub(t.claimed)))
	}
}

// A line's id is its component, person, body and item, with slashes between them.
const (
	personInID = 1
	itemInID   = 3
)

var idEscapes = strings.NewReplacer("%", "%25", "/", "%2F")

// item returns the line's meeting, claim or term, or "".
func (k lineKey) item() string {
	parts := strings.SplitN(k.id, "/", itemInID+1)
	if len(parts) <= itemInID {
		return ""
	}
	return parts[itemInID]
}

// ItemOf returns the meeting, claim or term in a line's id, or "".
func ItemOf(line string) string { return lineKey{id: line}.item() }

// withPerson returns the key that the line has for another person.
func (k lineKey) withPerson(person string) lineKey {
	parts := strings.Split(k.id, "/")
	if len(parts) > personInID {
		parts[personInID] = idEscapes.Replace(person)
	}
	k.person = person
	k.id = strings.Join(parts, "/")
	return k
}
