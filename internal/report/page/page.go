// Package page writes justifications as one self-contained HTML page, laid out for A4.
package page

import (
	"embed"
	"html/template"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report/justification"
	"github.com/tantieme/tantieme/internal/report/wording"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

//go:embed templates
var files embed.FS

// citation keeps a clause's number on one line with its name, in whatever language a text is.
func citation() *strings.Replacer {
	var pairs []string
	for _, language := range phrase.Languages() {
		for _, name := range []string{
			language.Format("clause.single", phrase.Args{"Clause": ""}),
			language.Format("clause.several", phrase.Args{"Clause": ""}),
		} {
			pairs = append(pairs, "("+name, "("+strings.ReplaceAll(name, " ", "\u00a0"))
		}
	}
	return strings.NewReplacer(pairs...)
}

// format fills in a message for a template, which gives each argument as a name and then a value.
func format(l wording.Locale, id phrase.ID, namesAndValues []string) string {
	args := phrase.Args{}
	for pair := range slices.Chunk(namesAndValues, 2) {
		args[pair[0]] = pair[1]
	}
	return l.Format(id, args)
}

// view is what the templates show.
type view struct {
	Language  wording.Locale
	Title     string
	Documents []*justification.Document
	// Holding adds the companies up, where there are several.
	Holding []justification.CurrencyTotal
}

// Write writes one or more documents of one language. Several get a cover that adds them up.
func Write(w io.Writer, documents []*justification.Document) error {
	first := documents[0]
	l := first.Words.Locale
	v := view{Language: l, Documents: documents, Title: l.Format("page.title", phrase.Args{
		"Period": first.Statement.GetPeriod(),
	})}
	if len(documents) > 1 {
		v.Holding = justification.ByCurrency(documents)
	} else {
		v.Title = first.Company() + " · " + v.Title
	}
	// Links within a company's part must not lead to another's steps of the same number.
	part := 0
	t, err := template.New("page.html").Funcs(functions(l)).Funcs(template.FuncMap{
		"enter": func(i int) int { part = i + 1; return part },
		"part":  func() int { return part },
	}).ParseFS(files, "templates/*")
	if err != nil {
		return err
	}
	return t.Execute(w, v)
}

func functions(l wording.Locale) template.FuncMap {
	orPending := func(write func(exact.Number) string) func(*exact.Number) string {
		return func(n *exact.Number) string {
			if n == nil {
				return l.Amount("")
			}
			return write(*n)
		}
	}
	return template.FuncMap{
		"say":    l.Say,
		"format": func(id phrase.ID, args ...string) string { return format(l, id, args) },
		"text":   l.Text, "amount": l.Amount, "money": l.Money, "currency": l.Currency, "date": l.Date, "window": l.Window,
		"number": orPending(l.Rounded), "percent": orPending(l.Percent), "sentence": wording.Sentence, "join": strings.Join,
		"next":   func(i int) int { return i + 1 },
		"differ": func(a, b *exact.Number) bool { return a != nil && b != nil && a.Cmp(*b) != 0 },
		"wide":   wide, "fit": fit, "cited": citation().Replace,
		"stamp":   func(s *payoutv1.Statement) string { return stamp(l, s) },
		"strips":  func(g justification.Grid) []strip { return strips(l, g) },
		"legend":  func(grids []justification.Grid) []mark { return legend(l, grids) },
		"levels":  func(levels []justification.Level) []chart { return levelCharts(l, levels) },
		"ranking": func(r justification.Ranking) chart { return rankingChart(l, r) },
	}
}

// stamp names a stored revision.
func stamp(l wording.Locale, s *payoutv1.Statement) string {
	if s.GetRevision() == 0 {
		return ""
	}
	made := s.GetCreateTime().AsTime()
	return l.Format("page.revision_stamp", phrase.Args{
		"Revision": strconv.Itoa(int(s.GetRevision())),
		"Date":     l.Date(made.Format("2006-01-02")),
		"Time":     made.Format("15:04"),
	})
}
