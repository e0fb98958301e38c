package bounds

import (
	"strings"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/exact"
)

// maxShare is the highest upper bound, 1000%, of a range that is taken to be one of shares.
const maxShare = 10

var hundredth = exact.MustParse("0.01")

// Check returns an error for a number outside the range, or for a list or a table that has one. The
// error calls the value by a name.
func (r Range) Check(name string, v formula.Value) error {
	switch v := v.(type) {
	case exact.Number:
		if !r.Holds(v) {
			return r.refusal(name, v).Err()
		}
	case formula.List:
		for _, item := range v {
			if err := r.Check(name, item); err != nil {
				return err
			}
		}
	case formula.Table:
		for _, key := range v.Keys() {
			if err := r.Check(name+"."+key, v[key]); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r Range) refusal(name string, n exact.Number) phrase.Text {
	text := phrase.Compose("range.outside",
		phrase.Args{"Name": name, "Value": formula.Show(n)},
		phrase.Parts{"Range": r.Text()},
	)
	share := n.Mul(hundredth)
	if !r.isOfShares() || !r.Holds(share) {
		return text
	}
	return text.Plus("; ", phrase.Format("range.percent_meant", phrase.Args{
		"Percent": formula.Show(n),
		"Share":   formula.Show(share),
	}))
}

// isOfShares tells the range of a rate or a factor from that of money or a count, where a number that is
// too large is no percentage.
func (r Range) isOfShares() bool {
	return !r.Whole && r.High != nil && r.High.Cmp(exact.Int(maxShare)) <= 0
}

// Text says what a number must be: "at least 0 and at most 100%". It is empty if any number will do.
func (r Range) Text() phrase.Text {
	if r.Step == nil {
		return r.limitsText()
	}
	multiple := phrase.Compose("range.multiple", nil, phrase.Parts{"Step": r.Step.text()})
	if limits := r.limitsText(); limits != (phrase.Text{}) {
		return limits.Plus(", ", multiple)
	}
	return multiple
}

func (r Range) limitsText() phrase.Text {
	var limits phrase.Text
	switch {
	case r.Low != nil && r.High != nil:
		limits = phrase.Compose("range.both", nil, phrase.Parts{"Low": r.Low.asLow(), "High": r.High.asHigh()})
	case r.Low != nil:
		limits = r.Low.asLow()
	case r.High != nil:
		limits = r.High.asHigh()
	case r.Whole:
		return phrase.New("range.any_whole")
	default:
		return phrase.Text{}
	}
	if r.Whole {
		return phrase.Compose("range.whole", nil, phrase.Parts{"Limits": limits})
	}
	return phrase.Compose("range.number", nil, phrase.Parts{"Limits": limits})
}

func (b *Bound) asLow() phrase.Text {
	if b.Included {
		return phrase.Compose("range.from", nil, phrase.Parts{"Bound": b.text()})
	}
	return phrase.Compose("range.over", nil, phrase.Parts{"Bound": b.text()})
}

func (b *Bound) asHigh() phrase.Text {
	if b.Included {
		return phrase.Compose("range.up_to", nil, phrase.Parts{"Bound": b.text()})
	}
	return phrase.Compose("range.under", nil, phrase.Parts{"Bound": b.text()})
}

// text keeps a percentage as one, and writes the number with the marks of each language.
func (b *Bound) text() phrase.Text {
	digits, isPercent := strings.CutSuffix(strings.ReplaceAll(b.Written, "_", ""), "%")
	if isPercent {
		return phrase.Format("range.percent", phrase.Args{"Number": digits})
	}
	return phrase.Format("range.plain", phrase.Args{"Number": digits})
}
