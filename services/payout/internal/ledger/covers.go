package ledger

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// cover is how far a hold, or a waiver of one component, reaches on a line. A nil one reaches all of it.
type cover struct {
	// outside is the part of the award that it leaves alone. Later corrections fall on the rest.
	outside exact.Number
	// borne is what has left outside because another cover of the line bore a fall, by that cover.
	borne map[*cover]exact.Number
	// limit is set for a waiver that shares the line with other money, and so does not grow with it.
	limit *exact.Number
	// level is the most that it has taken since the award last fell.
	level exact.Number
	// pending is what a carry gave it and no entry has taken yet.
	pending exact.Number
}

func (c *cover) reach(ln *line) exact.Number {
	if c == nil {
		return ln.granted
	}
	reach := atLeastZero(ln.granted.Sub(c.outside))
	if c.limit != nil {
		return exact.Min(reach, *c.limit)
	}
	return reach
}

func (c *cover) carried() exact.Number {
	if c == nil {
		return zero
	}
	return c.pending
}

// loss is what a fall in a line's award has taken from one cover.
type loss struct {
	cover  *cover
	amount exact.Number
}

// spare keeps a cover from bearing what another has lost already.
func (c *cover) spare(other loss) {
	if c.borne == nil {
		c.borne = map[*cover]exact.Number{}
	}
	c.borne[other.cover] = c.borne[other.cover].Add(take(&c.outside, other.amount))
}

// setOutside starts a cover's reach afresh.
func (c *cover) setOutside(amount exact.Number) {
	c.outside = amount
	c.borne = nil
}

func (ln *line) coverOf(reference string) *cover {
	if ln.covers[reference] == nil {
		ln.covers[reference] = &cover{}
	}
	return ln.covers[reference]
}

// displacement is waived, held or cancelled money whose line has lost it. It may turn up on another
// line, in the same revision or a later one.
type displacement struct {
	from      *line
	reference string
	// hold is nil for a waiver.
	hold   *activeHold
	amount exact.Number
	// fall is the correction that took it.
	fall *payoutv1.Entry
}

// acrossComponents reports whether the money may have gone to another component. A change of facts
// that lowers one component and raises another moves nothing between them.
func (d *displacement) acrossComponents() bool {
	return d.fall.GetPolicyChanged() || d.fall.GetRevision() == 0
}

// displace notes what a fall in a line's award takes from its waivers and its hold.
func (l *Ledger) displace(ln *line, fall *payoutv1.Entry) {
	room := ln.unsettled().Sub(l.waivedWithPeriod(ln))
	var losses []loss
	shrink := func(reference string, c *cover, taken exact.Number, h *activeHold) {
		for _, earlier := range losses {
			c.spare(earlier)
		}
		had := exact.Min(taken, c.level)
		c.level = take(&room, exact.Min(had, c.reach(ln)))
		d := &displacement{from: ln, reference: reference, hold: h, amount: had.Sub(c.level), fall: fall}
		losses = append(losses, loss{c, d.amount})
		// A waiver covers its own component's new lines anyway.
		if d.amount.Sign() > 0 && (h != nil || d.acrossComponents()) {
			l.displaced = append(l.displaced, d)
		}
	}
	for _, reference := range slices.Sorted(maps.Keys(ln.covers)) {
		shrink(reference, ln.covers[reference], ln.waivers[reference].amount, nil)
	}
	if ln.hold != nil {
		shrink(ln.hold.reference(), &ln.hold.cover, ln.held.Add(ln.cancelled), ln.hold)
	}
}

// noteCovered counts what a waiver or a hold newly takes on a line as displaced money that has turned up.
func (l *Ledger) noteCovered(ln *line, reference string, c *cover, taken exact.Number) {
	c.pending = zero
	found := taken.Sub(c.level)
	if found.Sign() <= 0 {
		return
	}
	c.level = taken
	ln.regain(c, found)
	for _, sameReference := range []bool{true, false} {
		for _, d := range l.displaced {
			if d.belongsTo(ln, reference) && (d.reference == reference) == sameReference {
				part := take(&found, d.amount)
				d.amount = d.amount.Sub(part)
				ln.claimTranches(part)
			}
		}
	}
	l.displaced = slices.DeleteFunc(l.displaced, func(d *displacement) bool { return d.amount.IsZero() })
}

// regain puts back outside a line's covers what one of them had lost and has taken again.
func (ln *line) regain(by *cover, amount exact.Number) {
	covers := slices.Collect(maps.Values(ln.covers))
	if ln.hold != nil {
		covers = append(covers, &ln.hold.cover)
	}
	for _, c := range covers {
		if back := exact.Min(c.borne[by], amount); back.Sign() > 0 {
			c.outside = c.outside.Add(back)
			c.borne[by] = c.borne[by].Sub(back)
		}
	}
}

// belongsTo treats all of a person's holds in one period as one.
func (d *displacement) belongsTo(ln *line, reference string) bool {
	bothHolds := d.hold != nil && strings.HasPrefix(reference, holdPrefix)
	return d.reference == reference || bothHolds && d.from.purse == ln.purse && d.from.period == ln.period
}

func (l *Ledger) applyCarry(ln *line, e *payoutv1.Entry, amount exact.Number) error {
	reference := e.GetReference()
	var c *cover
	if number, isHold := strings.CutPrefix(reference, holdPrefix); isHold {
		first, _ := strconv.ParseInt(number, 10, 64)
		from := l.lineOf[first]
		if from == nil {
			return fmt.Errorf("it carries a hold that the ledger does not have, %s", reference)
		}
		if ln.hold == nil {
			ln.hold = &activeHold{entry: first, terms: l.holdTerms(from, reference)}
		}
		c = &ln.hold.cover
	} else {
		c = ln.coverOf(reference)
		c.limit = nil
		if e.GetCoversAll() {
			l.waivedComponents[waivedComponent{reference, ln.component}] = true
		} else if amount.Cmp(ln.granted) < 0 {
			c.limit = &amount
		}
	}
	c.setOutside(ln.granted.Sub(amount))
	l.noteCovered(ln, reference, c, amount)
	c.pending = amount
	return nil
}

func (l *Ledger) holdTerms(first *line, reference string) *payoutv1.HoldTerms {
	for _, d := range l.displaced {
		if d.reference == reference {
			return d.hold.terms
		}
	}
	return first.terms.GetHold()
}
