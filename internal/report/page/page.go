// Package page writes justifications as one self-contained HTML page, laid out for A4.
package page

import (
	"embed"
	"html/template"
	"io"
	"strings"

	"github.com/tantieme/tantieme/internal/report/justification"
	"github.com/tantieme/tantieme/internal/report/wording"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

//go:embed templates
var files embed.FS

// citation keeps a clause's number on one line with its name.
var citation = strings.NewReplacer("(п. ", "(п.\u00a0", "(пп. ", "(пп.\u00a0", "(clause ", "(clause\u00a0", "(clauses ", "(clauses\u00a0")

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
	v := view{Language: l, Documents: documents, Title: l.Say("Justification of remuneration, %s", "Обоснование вознаграждения, %s", first.Statement.GetPeriod())}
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
		"say": l.Say, "text": l.Text, "amount": l.Amount, "money": l.Money, "currency": l.Currency, "date": l.Date, "window": l.Window,
		"number": orPending(l.Rounded), "percent": orPending(l.Percent), "sentence": wording.Sentence, "join": strings.Join,
		"next":   func(i int) int { return i + 1 },
		"differ": func(a, b *exact.Number) bool { return a != nil && b != nil && a.Cmp(*b) != 0 },
		"wide":   wide, "fit": fit, "cited": citation.Replace,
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
	return l.Say("%d, calculated on %s at %s UTC", "%d, рассчитана %s в %s UTC", s.GetRevision(), l.Date(made.Format("2006-01-02")), made.Format("15:04"))
}
