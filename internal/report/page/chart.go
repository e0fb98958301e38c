package page

import (
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report/justification"
	"github.com/tantieme/tantieme/internal/report/wording"
	"github.com/tantieme/tantieme/pkg/exact"
)

// chart is horizontal bars, which stay legible for any count and any length of label.
type chart struct {
	Window string
	// Line is where the base is drawn across the bars, if there is one.
	Line string
	Bars []bar
}

// bar has its place and length in per cent of the chart's width.
type bar struct {
	Label, Note, Class string
	X, Width           string
	Value, Change      string
}

// axis spans some values and zero, so that lengths are in proportion.
type axis struct{ low, high exact.Number }

func (a *axis) cover(bars ...justification.Bar) {
	for _, b := range bars {
		a.low, a.high = exact.Min(a.low, b.Value), exact.Max(a.high, b.Value)
	}
}

// percent leaves a margin, for a line at the very end to be seen.
func (a *axis) percent(length exact.Number) string {
	share, _ := length.Mul(exact.Int(99)).Div(a.high.Sub(a.low)) // an empty axis has only zeros
	return share.Fixed(2) + "%"
}

func (a *axis) bar(l wording.Locale, b justification.Bar, class string) bar {
	return bar{
		Label: b.Label, Note: b.Note, Class: class, Value: l.Rounded(b.Value),
		X: a.percent(exact.Min(b.Value, exact.Number{}).Sub(a.low)), Width: a.percent(b.Value.Abs()),
	}
}

func levelCharts(l wording.Locale, levels []justification.Level) (charts []chart) {
	a := &axis{}
	for _, level := range levels {
		if a.cover(level.Readings...); level.Base != nil {
			a.cover(*level.Base)
		}
	}
	for _, level := range levels {
		c := chart{Window: level.Window}
		if level.Base != nil {
			c.Line, c.Bars = a.percent(level.Base.Value.Sub(a.low)), []bar{a.bar(l, *level.Base, "base")}
		}
		for _, reading := range level.Readings {
			b := a.bar(l, reading, "own")
			if level.Base != nil && level.Base.Value.Sign() > 0 {
				b.Change = change(l, reading.Value, level.Base.Value)
			}
			c.Bars = append(c.Bars, b)
		}
		charts = append(charts, c)
	}
	return charts
}

func change(l wording.Locale, value, base exact.Number) string {
	share, _ := value.Sub(base).Div(base) // the base is positive
	if share.Sign() < 0 {
		return l.Format("chart.below_base", phrase.Args{"Percent": l.Percent(share.Abs())})
	}
	return l.Format("chart.above_base", phrase.Args{"Percent": l.Percent(share)})
}

func rankingChart(l wording.Locale, r justification.Ranking) chart {
	a, c := &axis{}, chart{Window: r.Window}
	a.cover(r.Bars...)
	for _, b := range r.Bars {
		class := "peer"
		if b.Own {
			class, c.Line = "own", a.percent(b.Value.Sub(a.low))
		}
		c.Bars = append(c.Bars, a.bar(l, b, class))
	}
	return c
}
