package policy

import (
	"strings"

	"github.com/tantieme/tantieme/internal/bounds"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/exact"
)

// readRange reads what the numbers of a parameter, a figure or an attribute may be. A range that is absent
// or faulty allows any.
func readRange(it item, t *formula.Type) bounds.Range {
	if !it.present() {
		return bounds.Range{}
	}
	faultCount := len(it.doc.faults)
	f := it.fields("from", "over", "up_to", "under", "whole", "step")
	allowed := readBounds(f)
	allowed.Whole = f.get("whole").boolean()
	if f.has("step") {
		allowed.Step = readBound(f, "step", "")
	}

	switch {
	case it.doc.failedSince(faultCount):
	case !holdsNumbers(t):
		it.fail(phrase.Compose("range.not_numeric", nil, phrase.Parts{"Type": t.Text()}))
	case allowed == bounds.Range{}:
		it.fail(phrase.New("range.no_limit"))
	case allowed.Step != nil && allowed.Step.Sign() <= 0:
		f.get("step").fail(phrase.New("range.wrong_step"))
	case allowed.Empty():
		it.fail(phrase.New("range.empty"))
	default:
		return allowed
	}
	return bounds.Range{}
}

// holdsNumbers is true for a number, and for lists and tables of numbers. A faulty type is reported elsewhere.
func holdsNumbers(t *formula.Type) bool {
	for t.Item != nil {
		t = t.Item
	}
	return t.Kind == formula.KindNumber || t.Kind == formula.KindFaulty
}

// readBounds reads the ends of a range or of a scale's band.
func readBounds(f fields) bounds.Range {
	return bounds.Range{Low: readBound(f, "from", "over"), High: readBound(f, "up_to", "under")}
}

// readBound reads one end from whichever of its two keys is given; nil if neither is.
func readBound(f fields, includedKey, excludedKey string) *bounds.Bound {
	if !f.has(includedKey) && !f.has(excludedKey) {
		return nil
	}
	key := f.oneOf(includedKey, excludedKey)
	n, _ := f.get(key).constant(formula.NumberType).(exact.Number)
	return &bounds.Bound{Number: n, Included: key == includedKey, Written: strings.TrimSpace(f.get(key).text())}
}

// constantWithin is constant for a value that must be in a range. The fault calls the value by a name.
func (it item) constantWithin(t *formula.Type, allowed bounds.Range, name string) formula.Value {
	v := it.constant(t)
	if err := allowed.Check(name, v); err != nil {
		it.fail(phrase.Of(err))
	}
	return v
}
