package page

import (
	"html/template"
	"slices"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report/justification"
	"github.com/tantieme/tantieme/internal/report/wording"
)

// templateFunctions returns the functions for one execution of the templates.
func templateFunctions(documents []*justification.Document) template.FuncMap {
	l := documents[0].Words.Locale
	// Each document numbers its steps from 1. A step's anchor has the document's number too, so that a
	// link does not lead to another company's step.
	documentNumber := 0
	beginDocument := func(index int) int {
		documentNumber = index + 1
		return documentNumber
	}

	return template.FuncMap{
		// Words.
		"say":           l.Say,
		"format":        func(id phrase.ID, args ...string) string { return format(l, id, args) },
		"text":          l.Text,
		"capitalise":    wording.Capitalise,
		"noClauseBreak": justification.NoClauseBreak,
		"remarks":       func(row justification.Row) []justification.Remark { return documents[documentNumber-1].Remarks(row) },

		// Numbers and dates.
		"amount":    l.Amount,
		"quantity":  l.Quantity,
		"tally":     func(t justification.Tally) string { return t.In(l) },
		"currency":  l.Currency,
		"number":    justification.OrPending(l, l.Rounded),
		"percent":   justification.OrPending(l, l.Percent),
		"dateRange": l.DateRange,

		// Anchors.
		"beginDocument":  beginDocument,
		"documentNumber": func() int { return documentNumber },
		"plusOne":        func(i int) int { return i + 1 },

		// Layout.
		"density": density,
		"attendanceTables": func(g justification.Grid) []justification.AttendanceTable {
			return justification.AttendanceTables(l, g)
		},
		"legend":               func(grids []justification.Grid) []justification.Symbol { return justification.Legend(l, grids) },
		"capitalisationCharts": func(c []justification.CapitalisationChart) []chart { return capitalisationCharts(l, c) },
		"rankingChart":         func(r justification.Ranking) chart { return rankingChart(l, r) },
	}
}

// format fills in a message for a template, which gives each argument as a name and then a value.
func format(l wording.Locale, id phrase.ID, namesAndValues []string) string {
	args := phrase.Args{}
	for pair := range slices.Chunk(namesAndValues, 2) {
		args[pair[0]] = pair[1]
	}
	return l.Format(id, args)
}
