package trace

import (
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

const (
	// maxExactBits is the longest fraction that is written out in full beside its rounded decimal.
	maxExactBits = 1 << 14
	// maxListedItems is the most items of a list that are written out.
	maxListedItems = 2000
)

// Money is an amount. Unlike a plain number, it is always written with its unit's decimals.
type Money struct {
	exact.Number
	Unit measure.Unit
}

func (m Money) String() string { return m.Unit.Format(m.Number) }

// Labelled is a value that has a fuller name for readers than its String.
type Labelled interface{ Label() string }

// Label returns a value's name for readers.
func Label(v formula.Value) string {
	switch v := v.(type) {
	case Labelled:
		return v.Label()
	case formula.Text:
		return string(v)
	}
	return formula.Show(v)
}

// valueProto returns a value for the API. The text of a list is its length.
func valueProto(v formula.Value) *payoutv1.Value {
	switch v := v.(type) {
	case Money:
		return &payoutv1.Value{
			Type:     payoutv1.ValueType_VALUE_TYPE_NUMBER,
			Text:     v.String(),
			Currency: v.Unit.Currency(),
			Unit:     v.Unit.Counted(),
		}
	case exact.Number:
		text, isExact := v.Approximate(wire.ReadingPlaces)
		out := &payoutv1.Value{Type: payoutv1.ValueType_VALUE_TYPE_NUMBER, Text: text}
		if !isExact && v.BitLen() <= maxExactBits {
			out.Exact = v.String()
		}
		return out
	case formula.Bool:
		return &payoutv1.Value{Type: payoutv1.ValueType_VALUE_TYPE_BOOLEAN, Text: v.String()}
	case civil.Date:
		return &payoutv1.Value{Type: payoutv1.ValueType_VALUE_TYPE_DATE, Text: v.String()}
	case formula.List:
		out := &payoutv1.Value{Type: payoutv1.ValueType_VALUE_TYPE_LIST, Text: formula.Int(len(v)).String()}
		for _, item := range v[:min(len(v), maxListedItems)] {
			out.Items = append(out.Items, Label(item))
		}
		return out
	default:
		return &payoutv1.Value{Type: payoutv1.ValueType_VALUE_TYPE_TEXT, Text: Label(v)}
	}
}
