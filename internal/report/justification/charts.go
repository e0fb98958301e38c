package justification

import (
	"cmp"
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report/wording"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// CapitalisationChart compares the company's capitalisations in a range of dates with the base for
// that range. A chart without a Base has the capitalisations that are compared with none.
type CapitalisationChart struct {
	Dates string
	Base  *Bar
	Bars  []Bar
}

// Ranking is one rule's value for the company and for its peers, highest first.
type Ranking struct {
	Title, Clause, Dates string
	Bars                 []Bar
}

// Bar is one value of a chart.
type Bar struct {
	Label, Note string
	// Change compares the value with the chart's base, if that is above zero.
	Change string
	Value  exact.Number
	// Own marks the company among its peers.
	Own bool
}

// chartBuilder finds the charts in an explanation. In its methods, a "fact" is the index of a
// capitalisation: one share's value over a range of dates.
type chartBuilder struct {
	*Document
	// factsBehind has, by a step's index, the capitalisations on which it depends, directly or not.
	factsBehind [][]int32
	ownTicker   string
}

func isCapitalisation(step *payoutv1.Step) bool {
	switch wording.FactKind(step) {
	case "capitalisation", "weighted_capitalisation", "mean_capitalisation":
		return hasNumber(step) && step.GetAbout().GetTicker() != ""
	default:
		return false
	}
}

func (d *Document) charts() ([]CapitalisationChart, []Ranking) {
	facts := d.findSteps(isCapitalisation)
	if len(facts) == 0 {
		return nil, nil
	}
	b := chartBuilder{Document: d, factsBehind: capitalisationsBehind(d.Explanation.GetSteps())}
	b.ownTicker = cmp.Or(d.recordedTicker(), b.ticker(facts[0]))
	ownFacts := lists.Filter(facts, func(fact int32) bool { return b.ticker(fact) == b.ownTicker })
	return b.capitalisationCharts(ownFacts), b.rankings()
}

// recordedTicker returns the company's ticker if the policy read it, and "" if not.
func (d *Document) recordedTicker() string {
	key := "companies/" + d.Statement.GetCompany() + "/ticker"
	ticker := ""
	for _, step := range d.Explanation.GetSteps() {
		if step.GetKind() == factStep && step.GetName() == key {
			ticker = cmp.Or(step.GetValue().GetText(), ticker)
		}
	}
	return ticker
}

// capitalisationsBehind needs only one pass, because a step's inputs come before it.
func capitalisationsBehind(steps []*payoutv1.Step) [][]int32 {
	behind := make([][]int32, len(steps))
	for i, step := range steps {
		var facts []int32
		if isCapitalisation(step) {
			facts = append(facts, int32(i))
		}
		for _, input := range step.GetInputs() {
			facts = append(facts, behind[input]...)
		}
		slices.Sort(facts)
		behind[i] = slices.Clip(slices.Compact(facts))
	}
	return behind
}

func (b chartBuilder) ticker(fact int32) string { return b.Step(fact).GetAbout().GetTicker() }

func (b chartBuilder) dates(fact int32) (from, to string) {
	about := b.Step(fact).GetAbout()
	return about.GetFrom(), about.GetTo()
}

func (b chartBuilder) compareDates(x, y int32) int {
	xFrom, xTo := b.dates(x)
	yFrom, yTo := b.dates(y)
	return cmp.Or(cmp.Compare(xTo, yTo), cmp.Compare(xFrom, yFrom))
}

// bar makes the bar of a step that is known to have a number.
func (b chartBuilder) bar(index int32, label, note string) Bar {
	return Bar{Label: label, Note: note, Value: *numberOf(b.Step(index).GetValue())}
}

// capitalisationCharts makes a chart for each base, and one more for the facts that belong to no base.
func (b chartBuilder) capitalisationCharts(ownFacts []int32) []CapitalisationChart {
	slices.SortStableFunc(ownFacts, b.compareDates)
	var charts []CapitalisationChart
	drawn := map[int32]bool{}
	for _, base := range b.bases() {
		charts = append(charts, b.chartAgainst(base, ownFacts, drawn))
	}
	if rest := lists.Filter(ownFacts, func(fact int32) bool { return !drawn[fact] }); len(rest) > 0 {
		charts = append(charts, CapitalisationChart{Bars: lists.Map(rest, b.capitalisationBar)})
	}
	return charts
}

// bases returns the steps of the rules that the policy marks "chart: base", by their last day.
func (b chartBuilder) bases() []int32 {
	bases := b.findSteps(func(step *payoutv1.Step) bool {
		return wording.Detail(step, "chart").GetText() == "base" && hasNumber(step)
	})
	lastDay := func(base int32) string { return wording.Detail(b.Step(base), "to").GetText() }
	slices.SortStableFunc(bases, func(x, y int32) int { return cmp.Compare(lastDay(x), lastDay(y)) })
	return bases
}

// chartAgainst draws a base with the facts that lie within its dates and that some step uses together
// with it. It adds those facts to drawn, and also the facts from which the base was calculated.
func (b chartBuilder) chartAgainst(base int32, ownFacts []int32, drawn map[int32]bool) CapitalisationChart {
	var usedWithBase []int32
	for i, step := range b.Explanation.GetSteps() {
		if slices.Contains(step.GetInputs(), base) {
			usedWithBase = append(usedWithBase, b.factsBehind[i]...)
		}
	}

	step := b.Step(base)
	baseFrom := wording.Detail(step, "from").GetText()
	baseTo := wording.Detail(step, "to").GetText()
	baseBar := b.bar(base, b.Words.Title(step), b.Words.Clause(step.GetClause()))
	chart := CapitalisationChart{Dates: b.Words.DateRange(baseFrom, baseTo), Base: &baseBar}
	for _, fact := range ownFacts {
		from, to := b.dates(fact)
		if slices.Contains(b.factsBehind[base], fact) {
			drawn[fact] = true
		} else if baseFrom <= from && to <= baseTo && slices.Contains(usedWithBase, fact) {
			drawn[fact] = true
			bar := b.capitalisationBar(fact)
			bar.Change = b.changeFromBase(bar.Value, baseBar.Value)
			chart.Bars = append(chart.Bars, bar)
		}
	}
	return chart
}

func (b chartBuilder) changeFromBase(value, base exact.Number) string {
	if base.Sign() <= 0 {
		return ""
	}
	share, _ := value.Sub(base).Div(base) // the base is positive
	if share.Sign() < 0 {
		return b.Words.Format("chart.below_base", phrase.Args{"Percent": b.Words.Percent(share.Abs())})
	}
	return b.Words.Format("chart.above_base", phrase.Args{"Percent": b.Words.Percent(share)})
}

func (b chartBuilder) capitalisationBar(fact int32) Bar {
	return b.bar(fact, b.Words.Title(b.Step(fact)), b.Words.DateRange(b.dates(fact)))
}

// rankings makes a ranking wherever a step has, among its inputs, the same measure of several shares.
func (b chartBuilder) rankings() []Ranking {
	var rankings []Ranking
	drawn := map[int32]bool{}
	for _, step := range b.Explanation.GetSteps() {
		measures := lists.Filter(step.GetInputs(), b.measuresOneShare)
		for _, group := range lists.GroupBy(measures, b.measureKey) {
			tickers := lists.Distinct(lists.Map(group, b.tickerBehind))
			alreadyDrawn := lists.All(group, func(index int32) bool { return drawn[index] })
			if len(tickers) < 2 || alreadyDrawn {
				continue
			}
			rankings = append(rankings, b.ranking(group))
			for _, index := range group {
				drawn[index] = true
			}
		}
	}
	return rankings
}

// measuresOneShare reports whether a step is a number that depends on the capitalisations of just one share.
func (b chartBuilder) measuresOneShare(index int32) bool {
	tickers := lists.Distinct(lists.Map(b.factsBehind[index], b.ticker))
	return len(tickers) == 1 && hasNumber(b.Step(index))
}

// tickerBehind returns the share that a step measures.
func (b chartBuilder) tickerBehind(index int32) string { return b.ticker(b.factsBehind[index][0]) }

// measureKey is equal for steps that differ only in the share: the same rule, or the same kind of fact
// over the same dates.
func (b chartBuilder) measureKey(index int32) string {
	step := b.Step(index)
	if step.GetKind() == factStep {
		from, to := b.dates(index)
		return wording.FactKind(step) + from + to
	}
	return step.GetName()
}

func (b chartBuilder) ranking(indexes []int32) Ranking {
	var bars []Bar
	var days []string
	for _, index := range indexes {
		ticker := b.tickerBehind(index)
		bar := b.bar(index, ticker, "")
		if ticker == b.ownTicker {
			bar.Own = true
			bar.Note = b.Company()
		}
		bars = append(bars, bar)
		for _, fact := range b.factsBehind[index] {
			from, to := b.dates(fact)
			days = append(days, from, to)
		}
	}
	slices.SortStableFunc(bars, func(x, y Bar) int { return y.Value.Cmp(x.Value) })

	first := b.Step(indexes[0])
	return Ranking{
		Title:  b.Words.Title(first),
		Clause: b.Words.Clause(first.GetClause()),
		Dates:  b.Words.DateRange(slices.Min(days), slices.Max(days)),
		Bars:   bars,
	}
}
