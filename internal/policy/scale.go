package policy

import (
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/internal/bounds"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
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
	Range bounds.Range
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
			Range:   readBounds(band),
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

// checkBands reports gaps and overlaps. The bands may be written in any order.
func checkBands(d *document, written []*Band) {
	bands := slices.Clone(written)
	slices.SortStableFunc(bands, func(a, b *Band) int { return compareLowBounds(a.Range.Low, b.Range.Low) })
	if first := bands[0]; first.Range.Low != nil {
		d.fail(first.At, phrase.Format("policy.gap_below", phrase.Args{"Bound": first.Range.Low.Written}))
	}
	if last := bands[len(bands)-1]; last.Range.High != nil {
		d.fail(last.At, phrase.Format("policy.gap_above", phrase.Args{"Bound": last.Range.High.Written}))
	}
	for i, b := range bands {
		if b.Range.Empty() {
			d.fail(b.At, phrase.Format("policy.empty_band", phrase.Args{"Band": b.Range.Inequality()}))
		} else if i > 0 {
			checkNeighbours(d, bands[i-1], b)
		}
	}
}

// compareLowBounds puts first the bound that lets in the lower numbers.
func compareLowBounds(a, b *bounds.Bound) int {
	switch {
	case a == nil && b == nil:
		return 0
	case a == nil:
		return -1
	case b == nil:
		return 1
	case a.Cmp(b.Number) != 0 || a.Included == b.Included:
		return a.Cmp(b.Number)
	case a.Included:
		return -1
	}
	return 1
}

// checkNeighbours reports a gap or an overlap between two bands that should meet.
func checkNeighbours(d *document, below, above *Band) {
	end := below.Range.High
	start := above.Range.Low
	switch {
	case !(bounds.Range{Low: start, High: end}).Empty():
		d.fail(above.At, phrase.Format("policy.bands_overlap", phrase.Args{
			"Band":  above.Range.Inequality(),
			"Line":  strconv.Itoa(below.At.Line),
			"Other": below.Range.Inequality(),
		}))
	case end.Cmp(start.Number) < 0:
		d.fail(above.At, phrase.Format("policy.gap_between", phrase.Args{"Low": end.Written, "High": start.Written}))
	case !end.Included && !start.Included:
		d.fail(above.At, phrase.Format("policy.gap_at", phrase.Args{"Bound": end.Written}))
	}
}
