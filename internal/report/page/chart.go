package page

import (
	"github.com/tantieme/tantieme/internal/report/justification"
	"github.com/tantieme/tantieme/internal/report/wording"
	"github.com/tantieme/tantieme/pkg/exact"
)

// chart is a chart of horizontal bars, which stay legible however many there are and however long
// their labels. Positions and lengths are percentages of the chart's width.
type chart struct {
	Dates string
	// Line is the position of a line across the bars, at the value with which they are compared. It may be empty.
	Line string
	Bars []bar
}

type bar struct {
	Label, Note, Class string
	X, Width           string
	Value, Change      string
}

// axis is the range of a chart's values. It always includes zero, so that lengths are in proportion.
type axis struct{ low, high exact.Number }

func (a *axis) include(bars ...justification.Bar) {
	for _, b := range bars {
		a.low = exact.Min(a.low, b.Value)
		a.high = exact.Max(a.high, b.Value)
	}
}

// width scales a length to the chart. The whole axis takes 99%, so that a line at its end can be seen.
func (a *axis) width(length exact.Number) string {
	// If every value is zero the division fails, and its result of zero is the right one.
	share, _ := length.Mul(exact.Int(99)).Div(a.high.Sub(a.low))
	return share.Fixed(2) + "%"
}

func (a *axis) position(value exact.Number) string { return a.width(value.Sub(a.low)) }

func (a *axis) bar(l wording.Locale, b justification.Bar, class string) bar {
	leftEnd := exact.Min(b.Value, exact.Number{})
	return bar{
		Label:  b.Label,
		Note:   b.Note,
		Class:  class,
		X:      a.position(leftEnd),
		Width:  a.width(b.Value.Abs()),
		Value:  l.Rounded(b.Value),
		Change: b.Change,
	}
}

// capitalisationCharts draws all the charts to one scale.
func capitalisationCharts(l wording.Locale, sources []justification.CapitalisationChart) []chart {
	var a axis
	for _, source := range sources {
		a.include(source.Bars...)
		if source.Base != nil {
			a.include(*source.Base)
		}
	}

	var charts []chart
	for _, source := range sources {
		c := chart{Dates: source.Dates}
		base := source.Base
		if base != nil {
			c.Line = a.position(base.Value)
			c.Bars = append(c.Bars, a.bar(l, *base, "base"))
		}
		for _, capitalisation := range source.Bars {
			c.Bars = append(c.Bars, a.bar(l, capitalisation, "own"))
		}
		charts = append(charts, c)
	}
	return charts
}

func rankingChart(l wording.Locale, ranking justification.Ranking) chart {
	var a axis
	a.include(ranking.Bars...)
	c := chart{Dates: ranking.Dates}
	for _, b := range ranking.Bars {
		class := "peer"
		if b.Own {
			class = "own"
			c.Line = a.position(b.Value)
		}
		c.Bars = append(c.Bars, a.bar(l, b, class))
	}
	return c
}
