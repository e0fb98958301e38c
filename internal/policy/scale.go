package policy

import (
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Scale picks a value by the band that a number falls in. Every number falls in exactly one.
type Scale struct {
	Of    *formula.Formula
	Bands []*Band
}

// Band is a range of a scale. Its Value sees the rule's variables, then the number as x.
type Band struct {
	Heading
	Value *formula.Formula

	// low and high are nil where the band has no end.
	low, high *bound
}

// bound is one end of a band.
type bound struct {
	exact.Number
	included bool
	// text is the number as the policy writes it.
	text string
}

func (b *bound) operator() string {
	if b.included {
		return " <= "
	}
	return " < "
}

// Holds reports whether a number is in the band.
func (b *Band) Holds(x exact.Number) bool {
	aboveLow := b.low == nil || x.Cmp(b.low.Number) > 0 || b.low.includes(x)
	belowHigh := b.high == nil || x.Cmp(b.high.Number) < 0 || b.high.includes(x)
	return aboveLow && belowHigh
}

// includes reports whether a number is the bound itself, and the bound belongs to its band.
func (b *bound) includes(x exact.Number) bool { return b.included && x.Cmp(b.Number) == 0 }

// empty reports whether no number is in the band.
func (b *Band) empty() bool { return !enclosesAny(b.low, b.high) }

// enclosesAny reports whether some number satisfies both a lower and an upper bound. Nil is no bound.
func enclosesAny(low, high *bound) bool {
	if low == nil || high == nil {
		return true
	}
	order := low.Cmp(high.Number)
	return order < 0 || (order == 0 && low.included && high.included)
}

// String writes the band's bounds: "10% < x <= 15%".
func (b *Band) String() string {
	text := "x"
	if b.low != nil {
		text = b.low.text + b.low.operator() + text
	}
	if b.high != nil {
		text += b.high.operator() + b.high.text
	}
	return text
}

func (e *env) readScale(rule *Rule, it item) *Scale {
	doc := e.reader.doc
	f := it.fields("of", "bands")
	s := &Scale{Of: e.compile(f.require("of"), formula.NumberType)}
	bandEnv := e.with(formula.Variable{Name: "x", Type: formula.NumberType})
	boundsValid := true
	for i, it := range f.require("bands").list() {
		faultCount := len(doc.faults)
		band := it.fields("clause", "title", "over", "from", "up_to", "under", "value")
		b := &Band{
			Heading: band.heading(partName(rule.Name, "bands", i), &rule.Heading),
			low:     readBound(band, "from", "over"),
			high:    readBound(band, "up_to", "under"),
		}
		if len(doc.faults) > faultCount {
			boundsValid = false
		}
		b.Value = bandEnv.compile(band.require("value"), formula.NumberType)
		s.Bands = append(s.Bands, b)
	}
	if f.has("bands") && len(s.Bands) == 0 {
		f.get("bands").fail(phrase.Format("policy.no_bands", phrase.Args{"Rule": rule.Name}))
	} else if boundsValid && len(s.Bands) > 0 {
		checkBands(doc, s.Bands)
	}
	return s
}

// readBound reads one end of a band from whichever of its two keys is given; nil if neither is.
func readBound(f fields, includedKey, excludedKey string) *bound {
	if !f.has(includedKey) && !f.has(excludedKey) {
		return nil
	}
	key := f.oneOf(includedKey, excludedKey)
	n, _ := f.get(key).constant(formula.NumberType).(exact.Number)
	return &bound{Number: n, included: key == includedKey, text: f.get(key).text()}
}

// checkBands reports gaps and overlaps. The bands may be written in any order.
func checkBands(d *document, written []*Band) {
	bands := slices.Clone(written)
	slices.SortStableFunc(bands, func(a, b *Band) int { return compareLowBounds(a.low, b.low) })
	if first := bands[0]; first.low != nil {
		d.fail(first.At, phrase.Format("policy.gap_below", phrase.Args{"Bound": first.low.text}))
	}
	if last := bands[len(bands)-1]; last.high != nil {
		d.fail(last.At, phrase.Format("policy.gap_above", phrase.Args{"Bound": last.high.text}))
	}
	for i, b := range bands {
		if b.empty() {
			d.fail(b.At, phrase.Format("policy.empty_band", phrase.Args{"Band": b.String()}))
		} else if i > 0 {
			checkNeighbours(d, bands[i-1], b)
		}
	}
}

// compareLowBounds puts first the bound that lets in the lower numbers.
func compareLowBounds(a, b *bound) int {
	switch {
	case a == nil && b == nil:
		return 0
	case a == nil:
		return -1
	case b == nil:
		return 1
	case a.Cmp(b.Number) != 0 || a.included == b.included:
		return a.Cmp(b.Number)
	case a.included:
		return -1
	}
	return 1
}

// checkNeighbours reports a gap or an overlap between two bands that should meet.
func checkNeighbours(d *document, below, above *Band) {
	end := below.high
	start := above.low
	switch {
	case enclosesAny(start, end):
		d.fail(above.At, phrase.Format("policy.bands_overlap", phrase.Args{
			"Band":  above.String(),
			"Line":  strconv.Itoa(below.At.Line),
			"Other": below.String(),
		}))
	case end.Cmp(start.Number) < 0:
		d.fail(above.At, phrase.Format("policy.gap_between", phrase.Args{"Low": end.text, "High": start.text}))
	case !end.included && !start.included:
		d.fail(above.At, phrase.Format("policy.gap_at", phrase.Args{"Bound": end.text}))
	}
}
