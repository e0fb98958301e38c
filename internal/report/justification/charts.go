package justification

import (
	"cmp"
	"slices"

	"github.com/tantieme/tantieme/internal/report/wording"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Level is the company's capitalisation against the base of one window. Without a Base it is the
// readings that no base is compared with.
type Level struct {
	Window   string
	Base     *Bar
	Readings []Bar
}

// Ranking is one rule's value for the company and for its peers, highest first.
type Ranking struct {
	Title, Clause, Window string
	Bars                  []Bar
}

// Bar is one value of a chart.
type Bar struct {
	Label, Note string
	Value       exact.Number
	// Own marks the company among its peers.
	Own bool
}

// market has, for each step, the capitalisations that it rests on.
type market struct {
	*Document
	under [][]int32
	// own is the company's ticker.
	own string
}

func capitalisation(step *payoutv1.Step) bool {
	_, isNumber := number(step.GetValue())
	return isNumber && step.GetAbout().GetTicker() != "" &&
		slices.Contains([]string{"capitalisation", "weighted_capitalisation", "mean_capitalisation"}, wording.Source(step))
}

func (d *Document) charts() ([]Level, []Ranking) {
	all := d.places(capitalisation)
	if len(all) == 0 {
		return nil, nil
	}
	m := market{Document: d, under: make([][]int32, len(d.Explanation.GetSteps())), own: d.Step(all[0]).GetAbout().GetTicker()}
	for i, step := range d.Explanation.GetSteps() {
		if capitalisation(step) {
			m.under[i] = []int32{int32(i)}
		} else if step.GetKind() == factStep && step.GetName() == "companies/"+d.Statement.GetCompany()+"/ticker" {
			m.own = cmp.Or(step.GetValue().GetText(), m.own)
		}
		for _, input := range step.GetInputs() {
			m.under[i] = append(m.under[i], m.under[input]...)
		}
		slices.Sort(m.under[i])
		m.under[i] = slices.Clip(slices.Compact(m.under[i]))
	}
	return m.levels(where(all, func(place int32) bool { return m.ticker(place) == m.own })), m.rankings()
}

func (m market) ticker(fact int32) string { return m.Step(fact).GetAbout().GetTicker() }

func (m market) byDate(a, b int32) int {
	x, y := m.Step(a).GetAbout(), m.Step(b).GetAbout()
	return cmp.Or(cmp.Compare(x.GetTo(), y.GetTo()), cmp.Compare(x.GetFrom(), y.GetFrom()))
}

func (m market) levels(own []int32) (levels []Level) {
	slices.SortStableFunc(own, m.byDate)
	bases := m.places(func(step *payoutv1.Step) bool {
		return wording.Detail(step, "chart").GetText() == "base" && optional(step.GetValue()) != nil
	})
	slices.SortStableFunc(bases, func(a, b int32) int {
		return cmp.Compare(wording.Detail(m.Step(a), "to").GetText(), wording.Detail(m.Step(b), "to").GetText())
	})
	drawn := map[int32]bool{}
	for _, place := range bases {
		base := m.Step(place)
		from, to := wording.Detail(base, "from").GetText(), wording.Detail(base, "to").GetText()
		// A reading belongs to a base if it lies in its window, and some step uses the two together.
		var beside []int32
		for _, user := range m.places(func(step *payoutv1.Step) bool { return slices.Contains(step.GetInputs(), place) }) {
			beside = append(beside, m.under[user]...)
		}
		level := Level{Window: m.Words.Window(from, to), Base: &Bar{Label: m.Words.Title(base), Note: m.Words.Clause(base.GetClause()), Value: *optional(base.GetValue())}}
		for _, fact := range own {
			if about := m.Step(fact).GetAbout(); slices.Contains(m.under[place], fact) {
				drawn[fact] = true
			} else if from <= about.GetFrom() && about.GetTo() <= to && slices.Contains(beside, fact) {
				drawn[fact], level.Readings = true, append(level.Readings, m.reading(fact))
			}
		}
		levels = append(levels, level)
	}
	if rest := where(own, func(fact int32) bool { return !drawn[fact] }); len(rest) > 0 {
		levels = append(levels, Level{Readings: each(rest, m.reading)})
	}
	return levels
}

func (m market) reading(fact int32) Bar {
	step := m.Step(fact)
	return Bar{Label: m.Words.Title(step), Note: m.Words.Window(step.GetAbout().GetFrom(), step.GetAbout().GetTo()), Value: *optional(step.GetValue())}
}

// rankings finds the steps that set one measure of several shares side by side.
func (m market) rankings() (rankings []Ranking) {
	drawn := map[int32]bool{}
	for _, step := range m.Explanation.GetSteps() {
		ofOneShare := where(step.GetInputs(), func(input int32) bool {
			return len(distinct(each(m.under[input], m.ticker))) == 1 && optional(m.Step(input).GetValue()) != nil
		})
		for _, alike := range groupBy(ofOneShare, m.measure) {
			tickers := distinct(each(alike, func(place int32) string { return m.ticker(m.under[place][0]) }))
			if len(tickers) > 1 && slices.ContainsFunc(alike, func(place int32) bool { return !drawn[place] }) {
				rankings = append(rankings, m.ranking(alike, drawn))
			}
		}
	}
	return rankings
}

// measure is the same for one rule, or one fact over one window, of different shares.
func (m market) measure(place int32) string {
	if step := m.Step(place); step.GetKind() == factStep {
		return wording.Source(step) + step.GetAbout().GetFrom() + step.GetAbout().GetTo()
	}
	return m.Step(place).GetName()
}

func (m market) ranking(places []int32, drawn map[int32]bool) Ranking {
	first := m.Step(places[0])
	r := Ranking{Title: m.Words.Title(first), Clause: m.Words.Clause(first.GetClause())}
	var days []string
	for _, place := range places {
		ticker := m.ticker(m.under[place][0])
		bar := Bar{Label: ticker, Value: *optional(m.Step(place).GetValue()), Own: ticker == m.own}
		if bar.Own {
			bar.Note = m.Company()
		}
		drawn[place], r.Bars = true, append(r.Bars, bar)
		for _, fact := range m.under[place] {
			days = append(days, m.Step(fact).GetAbout().GetFrom(), m.Step(fact).GetAbout().GetTo())
		}
	}
	r.Window = m.Words.Window(slices.Min(days), slices.Max(days))
	slices.SortStableFunc(r.Bars, func(a, b Bar) int { return b.Value.Cmp(a.Value) })
	return r
}
