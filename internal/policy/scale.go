package policy

import (
	"slices"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Scale picks a value by the band that a number falls in. Every number falls in just one.
type Scale struct {
	Of    *formula.Formula
	Bands []*Band
}

// Band is a stretch of a scale. Its Value sees the rule's variables, then the number as x.
type Band struct {
	Heading
	Value *formula.Formula

	low, high *bound
}

type bound struct {
	exact.Number
	included bool
	text     string
}

// Holds reports whether a number is in the band.
func (b *Band) Holds(x exact.Number) bool {
	inside := func(edge *bound, side int) bool {
		return edge == nil || x.Cmp(edge.Number) == side || edge.included && x.Cmp(edge.Number) == 0
	}
	return inside(b.low, 1) && inside(b.high, -1)
}

// String writes the band's bounds: "10% < x <= 15%".
func (b *Band) String() string {
	text, sign := "x", map[bool]string{false: " < ", true: " <= "}
	if b.low != nil {
		text = b.low.text + sign[b.low.included] + text
	}
	if b.high != nil {
		text += sign[b.high.included] + b.high.text
	}
	return text
}

func (e *env) readScale(rule *Rule, it item) *Scale {
	f, d := it.fields("of", "bands"), e.r.d
	s := &Scale{Of: e.compile(f.need("of"), formula.NumberType)}
	inner, sound := e.with(formula.Variable{Name: "x", Type: formula.NumberType}), true
	for i, it := range f.need("bands").list() {
		before := len(d.faults)
		band := it.fields("clause", "title", "over", "from", "up_to", "under", "value")
		b := &Band{
			Heading: band.heading(partName(rule.Name, "bands", i), &rule.Heading),
			low:     readBound(band, "from", "over"), high: readBound(band, "up_to", "under"),
		}
		sound = sound && len(d.faults) == before
		b.Value = inner.compile(band.need("value"), formula.NumberType)
		s.Bands = append(s.Bands, b)
	}
	if f.get("bands").present() && len(s.Bands) == 0 {
		f.get("bands").fail("%s has no bands", rule.Name)
	} else if sound && len(s.Bands) > 0 {
		checkBands(d, s.Bands)
	}
	return s
}

func readBound(f fields, included, excluded string) *bound {
	if !f.get(included).present() && !f.get(excluded).present() {
		return nil
	}
	key := f.oneOf(included, excluded)
	n, _ := f.get(key).constant(formula.NumberType).(exact.Number)
	return &bound{n, key == included, f.get(key).text()}
}

// checkBands reports gaps and overlaps. The bands may be written in any order.
func checkBands(d *document, written []*Band) {
	bands := slices.Clone(written)
	slices.SortStableFunc(bands, func(a, b *Band) int {
		switch {
		case a.low == nil && b.low == nil:
			return 0
		case a.low == nil:
			return -1
		case b.low == nil:
			return 1
		case a.low.Cmp(b.low.Number) == 0 && a.low.included != b.low.included:
			return map[bool]int{true: -1, false: 1}[a.low.included]
		}
		return a.low.Cmp(b.low.Number)
	})
	if first := bands[0]; first.low != nil {
		d.fail(first.At, "the scale has a gap: no band takes the numbers below %s", first.low.text)
	}
	if last := bands[len(bands)-1]; last.high != nil {
		d.fail(last.At, "the scale has a gap: no band takes the numbers above %s", last.high.text)
	}
	for i, b := range bands {
		if b.low != nil && b.high != nil && (b.low.Cmp(b.high.Number) > 0 || b.low.Cmp(b.high.Number) == 0 && !b.Holds(b.low.Number)) {
			d.fail(b.At, "no number fits %s", b)
		} else if i > 0 {
			checkJoint(d, bands[i-1], b)
		}
	}
}

func checkJoint(d *document, below, above *Band) {
	end, start := below.high, above.low
	switch {
	case end == nil || start == nil || end.Cmp(start.Number) > 0 || end.Cmp(start.Number) == 0 && end.included && start.included:
		d.fail(above.At, "this band (%s) overlaps the one on line %d (%s); give each band both its ends", above, below.At.Line, below)
	case end.Cmp(start.Number) < 0:
		d.fail(above.At, "the scale has a gap between %s and %s", end.text, start.text)
	case !end.included && !start.included:
		d.fail(above.At, `the scale has a gap: no band takes %s itself; use "from" or "up_to"`, end.text)
	}
}
