package dossier

import (
	"slices"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/dossier/vocabulary"
	"github.com/tantieme/tantieme/internal/dossier/wordlist"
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

// findFigureColumns takes either a row for each figure or the layout of the accounts, which has a column of
// line codes and periods across.
func (r *reader) findFigureColumns() {
	h := r.header
	if !h.has("metric") {
		h.setPosition("metric", h.codePosition)
	}
	hasValues := h.has("actual") || h.has("plan")
	if h.has("period") {
		if !hasValues {
			r.found.fail(h.faultOld("actual", "is missing, and so is plan"))
		}
		return
	}
	headers := r.takePeriodColumns()
	if len(headers) > 0 && !hasValues {
		r.recordHeaders = headers
	}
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

// planOrActualAbove returns what a column holds whose title is a period alone: actuals, unless a row above
// says otherwise.
func (r *reader) planOrActualAbove(position int) protoreflect.Name {
	h := r.header
	isPlan := func(word string) bool { return vocabulary.PlanOrActual.Meaning(word) == "plan" }
	headerIndex := slices.IndexFunc(r.source.top, func(row sheet.Row) bool { return row.Number == h.headerRow })
	for _, text := range r.source.textsAbove(headerIndex, position) {
		if meaning := vocabulary.PlanOrActual.Meaning(text); meaning != "" {
			return protoreflect.Name(meaning)
		}
		if slices.ContainsFunc(notation.Words(text), isPlan) {
			examples := wordlist.FaultExamples()
			const cause = "may hold plans, as %.60q suggests; write %q or %q beside the period"
			r.found.fail(h.faultOld(h.titleAt(position), cause, text, examples.Plan, examples.Actual))
		}
	}
	return "actual"
}

// parsePeriodTitle reads a title such as "FY2023" or "Plan 2023, thousand roubles". The period is empty if
// the title has none. The value is "plan", "actual", or empty if the title says neither.
func parsePeriodTitle(title sheet.Cell) (period sheet.Cell, value protoreflect.Name) {
	withoutUnit, _ := notation.CutUnit(title.Text)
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
