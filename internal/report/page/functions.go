package page

import (
	"html/template"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report/justification"
	"github.com/tantieme/tantieme/internal/report/wording"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// templateFunctions returns the functions for one execution of the templates.
func templateFunctions(l wording.Locale) template.FuncMap {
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
		"join":          strings.Join,
		"noClauseBreak": clauseBreakRemover().Replace,
		"revision":      func(s *payoutv1.Statement) string { return revision(l, s) },

		// Numbers and dates.
		"amount":    l.Amount,
		"money":     l.Money,
		"currency":  l.Currency,
		"number":    orPending(l, l.Rounded),
		"percent":   orPending(l, l.Percent),
		"date":      l.Date,
		"dateRange": l.DateRange,

		// Anchors.
		"beginDocument":  beginDocument,
		"documentNumber": func() int { return documentNumber },
		"plusOne":        func(i int) int { return i + 1 },

		// Layout.
		"isTooWide":            isTooWide,
		"density":              density,
		"attendanceTables":     func(g justification.Grid) []attendanceTable { return attendanceTables(l, g) },
		"legend":               func(grids []justification.Grid) []mark { return legend(l, grids) },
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

// orPending extends a way of writing numbers to nil, which stands for a pending number.
func orPending(l wording.Locale, write func(exact.Number) string) func(*exact.Number) string {
	return func(n *exact.Number) string {
		if n == nil {
			return l.Pending()
		}
		return write(*n)
	}
}

// clauseBreakRemover puts a no-break space in "(clause 3.1)", in whatever language a text is.
func clauseBreakRemover() *strings.Replacer {
	var pairs []string
	for _, language := range phrase.Languages() {
		prefixes := []string{
			language.Format("clause.single", phrase.Args{"Clause": ""}),
			language.Format("clause.several", phrase.Args{"Clause": ""}),
		}
		for _, prefix := range prefixes {
			pairs = append(pairs, "("+prefix, "("+strings.ReplaceAll(prefix, " ", "\u00a0"))
		}
	}
	return strings.NewReplacer(pairs...)
}

// revision writes the number and the time of a stored revision. It is empty if the statement is not stored.
func revision(l wording.Locale, s *payoutv1.Statement) string {
	if s.GetRevision() == 0 {
		return ""
	}
	created := s.GetCreateTime().AsTime()
	return l.Format("page.revision_stamp", phrase.Args{
		"Revision": strconv.Itoa(int(s.GetRevision())),
		"Date":     l.Date(created.Format(time.DateOnly)),
		"Time":     created.Format("15:04"),
	})
}
