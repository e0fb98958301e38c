// Package page writes justifications as one self-contained HTML page, laid out for A4.
//
// Start with Write, in page.go, and with templates/page.html. The other Go files work out the layout
// that a template cannot: the charts, and how densely to set the first page.
package page

import (
	"embed"
	"html/template"
	"io"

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
	Holding []justification.Total
}

// Write writes one or more documents of one language. Several get a cover that adds them up.
func Write(w io.Writer, documents []*justification.Document) error {
	v := view{Language: documents[0].Words.Locale, Title: justification.Title(documents), Documents: documents}
	if len(documents) > 1 {
		v.Holding = justification.TotalsByCurrency(documents)
	}

	t, err := template.New("page.html").Funcs(templateFunctions(documents)).ParseFS(files, "templates/*")
	if err != nil {
		return err
	}
	return t.Execute(w, v)
}
