// Package page writes justifications as one self-contained HTML page, laid out for A4.
//
// Start with Write, in page.go, and with templates/page.html. The other Go files work out the layout
// that a template cannot: the attendance tables, the charts, and how densely to set the first page.
package page

import (
	"embed"
	"html/template"
	"io"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report/justification"
	"github.com/tantieme/tantieme/internal/report/wording"
)

//go:embed templates
var files embed.FS

// view is what the templates show.
type view struct {
	Language  wording.Locale
	Title     string
	Documents []*justification.Document
	// Holding has the totals of all the companies, if there are several.
	Holding []justification.CurrencyTotal
}

// Write writes one or more documents of one language. Several get a cover that adds them up.
func Write(w io.Writer, documents []*justification.Document) error {
	first := documents[0]
	l := first.Words.Locale
	v := view{
		Language:  l,
		Title:     l.Format("page.title", phrase.Args{"Period": first.Statement.GetPeriod()}),
		Documents: documents,
	}
	if len(documents) > 1 {
		v.Holding = justification.TotalsByCurrency(documents)
	} else {
		v.Title = first.Company() + " · " + v.Title
	}

	t, err := template.New("page.html").Funcs(templateFunctions(l)).ParseFS(files, "templates/*")
	if err != nil {
		return err
	}
	return t.Execute(w, v)
}
