package dossier

import (
	"maps"
	"slices"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
	"github.com/tantieme/tantieme/internal/phrase"
)

// hasPeriodsAcross reports whether a header is that of figures laid out as in the accounts, with a column
// for each period.
func (h *header) hasPeriodsAcross() bool {
	if h.table != figures || !h.has("metric") && h.codePosition < 0 {
		return false
	}
	return slices.ContainsFunc(h.titles, func(title sheet.Cell) bool {
		period, _ := parsePeriodTitle(title)
		return period.Text != ""
	})
}

// hasDoubtfulPeriods reports whether a header is that of interim accounts or of a forecast.
func (h *header) hasDoubtfulPeriods() bool {
	return h.table == figures && slices.ContainsFunc(h.titles, func(title sheet.Cell) bool {
		return isInterimTitle(title.Text) || isForecastTitle(title.Text)
	})
}

func isForecastWord(word string) bool { return vocabulary.OtherColumns.Meaning(word) == "forecast" }

// isForecastTitle reports whether a title is one such as "2023 forecast".
func isForecastTitle(title string) bool {
	return slices.ContainsFunc(notation.Words(title), isForecastWord) && len(notation.YearsIn(title)) > 0
}

// isInterimTitle reports whether a title is for a part of a year that is no month and no day.
func isInterimTitle(title string) bool {
	period, _ := parsePeriodTitle(sheet.Cell{Text: title})
	return period.Text == "" && isPartOfYear(title)
}

// findFigureColumns takes either a row for each figure or the layout of the accounts, which has a column of
// line codes and periods across. It reports false if it refuses the periods.
func (r *reader) findFigureColumns() bool {
	h := r.header
	if !h.has("metric") {
		h.setPosition("metric", h.codePosition)
	}
	hasValues := h.has("actual") || h.has("plan")
	if h.has("period") {
		if !hasValues {
			cause := phrase.Format("read.no_values", phrase.Args{"Plan": h.title("plan")})
			r.found.failFirst(h.fault(h.title("actual"), cause))
		}
		return true
	}
	partial := r.takePartYearColumns()
	headers := r.takePeriodColumns()
	if len(headers) > 0 && !hasValues {
		r.recordHeaders = headers
	}
	for _, position := range slices.Sorted(maps.Keys(partial)) {
		title := h.titleAt(position)
		if len(headers) == 0 {
			r.found.failFirst(h.fault(title, phrase.Format("read.part_of_year", phrase.Args{"Text": partial[position]})))
			return false
		}
		r.found.warn(h.fault(title, phrase.Format("read.part_of_year_ignored", phrase.Args{"Text": partial[position]})))
	}
	return true
}

// takePartYearColumns takes the columns of interim accounts out of the header's unknown titles, and returns the
// words that mark each. Where the words above a year make another period of it, it puts them in the title.
func (r *reader) takePartYearColumns() map[int]string {
	h := r.header
	h.titles = slices.Clone(h.titles)
	partial := map[int]string{}
	for _, position := range h.unknown {
		title := h.titleAt(position)
		if period, _ := parsePeriodTitle(h.titles[position]); period.Text != "" {
			above := r.wordsAboveYear(position)
			if !notation.MentionsPartOfYear(above) {
				continue
			}
			title = above + " " + title
		}
		period, _ := parsePeriodTitle(sheet.Cell{Text: title})
		switch {
		case period.Text != "":
			h.titles[position] = retitled(h.titles[position], title)
		case isPartOfYear(title):
			partial[position] = title
		}
	}
	h.unknown = slices.DeleteFunc(h.unknown, func(position int) bool { return partial[position] != "" })
	return partial
}

// isPartOfYear reports whether a title that is no period is one such as "January – June 2023".
func isPartOfYear(title string) bool {
	return notation.MentionsPartOfYear(title) && len(notation.YearsIn(title)) > 0
}

// wordsAboveYear returns the text right above a title that is a year, such as "January – June". A text that
// starts over the metrics, or has a year of its own, is the sheet's heading and not the column's.
func (r *reader) wordsAboveYear(position int) string {
	h := r.header
	i := r.source.indexOf(h.headerRow)
	period, _ := parsePeriodTitle(h.titles[position])
	isYear := len(period.Text) == len("2023")
	if i == 0 || !isYear || h.rows != nil || r.source.top[i-1].Number != h.headerRow-1 {
		return ""
	}
	for ; position > h.position("metric"); position-- {
		text := r.source.top[i-1].At(position).Text
		if len(notation.YearsIn(text)) > 0 {
			break
		}
		if text != "" {
			return text
		}
	}
	return ""
}

// indexOf returns the place among the top rows of the row with a number.
func (s *source) indexOf(number int) int {
	return slices.IndexFunc(s.top, func(row sheet.Row) bool { return row.Number == number })
}

// takePeriodColumns takes the periods out of the header's unknown titles, and returns a header for each.
// A period's actual and its plan share one, since they make one figure.
func (r *reader) takePeriodColumns() []*header {
	h := r.header
	var headers []*header
	var unknown []int
	for _, position := range h.unknown {
		period, value := parsePeriodTitle(h.titles[position])
		if period.Text == "" {
			unknown = append(unknown, position)
			continue
		}
		if value == "" {
			value = r.planOrActualAbove(position)
		}
		if value == "actual" {
			r.warnOfInterimHeading(position, period.Text)
		}
		i := slices.IndexFunc(headers, func(o *header) bool { return o.fixed["period"] == period && !o.has(value) })
		if i >= 0 {
			headers[i].setPosition(value, position)
		} else {
			headers = append(headers, h.across(position, "period", value, period))
		}
	}
	h.unknown = unknown
	return headers
}

// warnOfInterimHeading warns of a year's column under a heading that gives only a part of that year.
func (r *reader) warnOfInterimHeading(position int, period string) {
	h := r.header
	for _, text := range r.source.textsAbove(r.source.indexOf(h.headerRow), position) {
		if notation.InterimYear(text) == period {
			r.found.warn(h.fault(h.titleAt(position), phrase.Format("read.part_of_year_in_heading", phrase.Args{"Text": text})))
			return
		}
	}
}

// planOrActualAbove returns what a column holds whose title is a period alone: actuals, unless a row above
// says otherwise.
func (r *reader) planOrActualAbove(position int) protoreflect.Name {
	h := r.header
	isPlan := func(word string) bool { return vocabulary.PlanOrActual.Meaning(word) == "plan" || isForecastWord(word) }
	for _, text := range r.source.textsAbove(r.source.indexOf(h.headerRow), position) {
		if meaning := vocabulary.PlanOrActual.Meaning(text); meaning != "" {
			return protoreflect.Name(meaning)
		}
		if slices.ContainsFunc(notation.Words(text), isPlan) {
			examples := r.examples()
			r.found.fail(h.fault(h.titleAt(position), phrase.Format("read.may_be_plan", phrase.Args{
				"Text":   text,
				"Plan":   examples.Plan,
				"Actual": examples.Actual,
			})))
		}
	}
	return "actual"
}

// parsePeriodTitle reads a title such as "FY2023" or "Plan 2023, thousand roubles". The period is empty if
// the title has none. The value is "plan", "actual", or empty if the title says neither.
func parsePeriodTitle(title sheet.Cell) (period sheet.Cell, value protoreflect.Name) {
	withoutUnit, _ := notation.CutUnit(title.Text)
	if !notation.IsPeriod(withoutUnit) {
		withoutUnit = trimFootnoteMark(withoutUnit)
	}
	var rest []string
	for word := range strings.FieldsSeq(withoutUnit) {
		if meaning := vocabulary.PlanOrActual.Meaning(word); meaning != "" {
			value = protoreflect.Name(meaning)
		} else {
			rest = append(rest, word)
		}
	}
	text := strings.Trim(strings.Join(rest, " "), ",")
	if !notation.IsPeriod(text) {
		return sheet.Cell{}, value
	}
	// Periods are written one way, so that a plan and an actual of the same one are paired. An ambiguous
	// date stays as it is, for the rest of the sheet to settle.
	if standard, err := new(notation.Style).Period(text); err == nil {
		text = standard
	}
	return sheet.Cell{Text: text, Kind: title.Kind}, value
}
