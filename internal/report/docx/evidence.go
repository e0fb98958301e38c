package docx

import (
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report/justification"
	"github.com/tantieme/tantieme/internal/report/wording"
)

func (w *writer) attendance() {
	if len(w.d.Attendance) == 0 {
		return
	}
	w.text(sectionStyle, w.Say("page.attendance"))
	var legend []element
	for _, symbol := range justification.Legend(w.Locale, w.d.Attendance) {
		meaning := strings.ReplaceAll(" "+symbol.Meaning, " ", "\u00a0")
		legend = append(legend, sign(symbol), run(meaning+"     "))
	}
	w.add(para(legendStyle, legend...))

	for _, grid := range w.d.Attendance {
		about := w.Format("grid.meetings_held", phrase.Args{"Count": strconv.Itoa(len(grid.Meetings))})
		for _, part := range justification.AttendanceTables(w.Locale, grid) {
			w.add(para(subsectionStyle, run(grid.Body), aside("· "+about)))
			w.table(w.grid(part))
			about = w.Say("grid.continued")
		}
	}
}

func sign(symbol justification.Symbol) element {
	switch symbol.Class {
	case justification.PresidedClass:
		return styled(boxed, symbol.Sign)
	case justification.OutsideClass:
		return styled(shaded, strings.Repeat(symbol.Sign, 4))
	case wording.Absent:
		return styled(alarm, symbol.Sign)
	default:
		return run(symbol.Sign)
	}
}

func (w *writer) grid(part justification.AttendanceTable) *table {
	var counts []string
	if part.Last && part.BeyondPeriod {
		counts = []string{w.Say("grid.in_period"), w.Say("grid.in_all")}
	} else if part.Last {
		counts = []string{w.Say("grid.attended")}
	}
	t := newTable(gridWidths(len(part.Days), len(counts))...)
	t.style = gridTable
	t.whole = true
	t.head(slices.Concat(
		[]cell{textCell(w.Say("column.participant"))},
		lists.Map(part.Days, dayHeading),
		lists.Map(counts, func(title string) cell { return cellOf(para(columnStyle, run(title))) }),
	)...)

	for _, person := range part.Rows {
		cells := []cell{textCell(person.Name)}
		for i, mark := range person.Marks {
			cells = append(cells, dayCell(part.Days[i], para(markStyle, sign(mark))))
		}
		tallies := []justification.Tally{person.InPeriod, person.All}
		for _, tally := range tallies[:len(counts)] {
			cells = append(cells, numberCell(tally.In(w.Locale)))
		}
		t.add(cells...)
	}
	return t
}

// gridWidths narrows the columns of a grid with many meetings. One with few does not fill the page's width.
func gridWidths(days, counts int) []int {
	const (
		widestName, narrowestName = 56, 33
		widestDay, countWidth     = 10, 15
	)
	room := textWidth - counts*countWidth
	dayWidth := min((room-narrowestName)/max(days, 1), widestDay)
	nameWidth := min(room-days*dayWidth, widestName)
	return slices.Concat([]int{nameWidth}, slices.Repeat([]int{dayWidth}, days), slices.Repeat([]int{countWidth}, counts))
}

func dayHeading(day justification.Day) cell {
	year := day.Year
	if day.Absentee {
		year += "*"
	}
	return dayCell(day, para(dayStyle, run(day.Day)), para(dayStyle, styled(quiet, year)))
}

func dayCell(day justification.Day, paragraphs ...paragraph) cell {
	if day.Outside {
		return cellOf(paragraphs...).filled(outsideFill)
	}
	return cellOf(paragraphs...)
}

func (w *writer) scorecards() {
	for _, card := range w.d.Scorecards {
		w.add(para(sectionStyle, run(w.Say("page.kpi_scorecard")), aside(card.Subject)))
		w.table(w.scorecard(card))
	}
}

func (w *writer) scorecard(card justification.Scorecard) *table {
	number := justification.OrPending(w.Locale, w.Rounded)
	percent := justification.OrPending(w.Locale, w.Percent)

	t := newTable(rest, 30, 30, 19, 16, 25)
	t.whole = true
	t.head(
		textCell(w.Say("column.indicator")),
		numberCell(w.Say("column.plan")),
		numberCell(w.Say("column.actual")),
		numberCell(w.Say("column.score")),
		numberCell(w.Say("column.weight")),
		numberCell(w.Say("column.weighted_score")),
	)
	for _, indicator := range card.Indicators {
		title := titleCell(indicator.Title, indicator.Clause)
		if indicator.Dropped {
			t.add(title, cellOf(para(cellStyle, styled(quiet, wording.Capitalise(indicator.Note)))).across(5))
			continue
		}
		t.add(
			title,
			numberCell(number(indicator.Plan)),
			numberCell(number(indicator.Actual)),
			numberCell(number(indicator.Score)),
			numberCell(percent(indicator.Weight)),
			numberCell(number(indicator.Weighted)),
		)
	}
	if card.IsRounded() {
		t.add(textCell(w.Say("page.sum_before_rounding")).across(5), numberCell(number(card.Sum)))
	}
	t.total(titleCell(card.Title, card.Clause).across(4), numberCell(percent(card.Weight)), numberCell(number(card.Value)))
	return t
}

// charts writes the page's charts as tables, which can be edited.
func (w *writer) charts() {
	if len(w.d.Capitalisations) > 0 {
		currency := w.Currency(w.d.Statement.GetCurrency())
		w.text(sectionStyle, w.Format("page.capitalisation", phrase.Args{"Currency": currency}))
	}
	for _, chart := range w.d.Capitalisations {
		w.text(subsectionStyle, chart.Dates)
		w.table(w.capitalisations(chart))
	}

	if len(w.d.Rankings) > 0 {
		w.text(sectionStyle, w.Say("page.peers"))
	}
	for _, ranking := range w.d.Rankings {
		about := lists.JoinNonEmpty("; ", ranking.Dates, ranking.Clause)
		w.add(para(subsectionStyle, run(ranking.Title), aside("· "+about)))
		w.table(w.ranking(ranking))
	}
}

func (w *writer) capitalisations(chart justification.CapitalisationChart) *table {
	t := newTable(rest, 46)
	t.whole = true
	if base := chart.Base; base != nil {
		t.total(titleCell(base.Label, base.Note), numberCell(w.Rounded(base.Value)))
	}
	for _, bar := range chart.Bars {
		value := numberCell(w.Rounded(bar.Value))
		if bar.Change != "" {
			value.paragraphs = append(value.paragraphs, para(numberNoteStyle, run(bar.Change)))
		}
		t.add(titleCell(bar.Label, bar.Note), value)
	}
	return t
}

func (w *writer) ranking(ranking justification.Ranking) *table {
	t := newTable(rest, 46)
	t.whole = true
	for _, bar := range ranking.Bars {
		add := t.add
		if bar.Own {
			add = t.total
		}
		add(titleCell(bar.Label, bar.Note), numberCell(w.Rounded(bar.Value)))
	}
	return t
}

func (w *writer) readings() {
	readings := w.d.Readings()
	if len(readings) > 0 {
		w.text(sectionStyle, w.Say("page.readings"))
	}
	for _, reading := range readings {
		w.text(bulletStyle, reading)
	}
}
