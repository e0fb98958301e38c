// Package docx writes justifications as a Word document, for a secretary to edit. It has the content of
// the HTML page, with tables in place of the charts.
//
// Start with Write, in docx.go. The files summary.go, resolution.go, evidence.go and workings.go set the
// parts of a justification as the paragraphs and tables of markup.go and table.go. How those look is left
// to the named styles in parts/styles.xml. The file archive.go puts it all in the package that Word opens.
package docx

import (
	"io"
	"strconv"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report/justification"
	"github.com/tantieme/tantieme/internal/report/wording"
)

// writer collects the body of the file.
type writer struct {
	wording.Locale
	blocks []element
	// d is the document that is being written, and number its place in the file, from 1.
	d      *justification.Document
	number int
	// bookmarks counts those that have been made, because each needs an id of its own.
	bookmarks int
}

// Write writes one or more documents of one language. Several get a cover that adds them up.
func Write(out io.Writer, documents []*justification.Document) error {
	w := &writer{Locale: documents[0].Words.Locale}
	title := justification.Title(documents)
	if len(documents) > 1 {
		w.cover(title, documents)
	}
	for i, d := range documents {
		w.d = d
		w.number = i + 1
		w.document()
	}
	return writeArchive(out, contents{
		Title:    title,
		Language: languageTag(phrase.Language(w.Locale)),
		Lists:    motionLists(len(documents)),
		body:     w.body(),
	})
}

func (w *writer) document() {
	w.summary()
	summaryEnd := len(w.blocks)
	if len(w.d.Assumptions) == 0 {
		w.resolution()
	}
	w.attendance()
	w.scorecards()
	w.charts()
	w.readings()
	w.workings()
	if len(w.blocks) > summaryEnd {
		startPage(&w.blocks[summaryEnd])
	}
}

func (w *writer) cover(title string, documents []*justification.Document) {
	w.text(titleStyle, title)
	w.text(subtitleStyle, w.Say("page.summary_by_company"))
	t := newTable(rest, 52, 42)
	t.head(textCell(w.Say("column.company")), textCell(w.Say("column.period")), numberCell(w.Say("page.row_total")))
	for i, d := range documents {
		s := d.Statement
		company := cellOf(
			para(cellStyle, link(companyAnchor(i+1), d.Company())),
			para(cellNoteStyle, run(w.Text(s.GetPolicyTitle()))),
		)
		totals := lists.Map(d.Totals, func(total justification.Totals) paragraph {
			return para(numberStyle, run(w.Quantity(total.Amount, total.Unit)))
		})
		t.add(company, textCell(w.DateRange(s.GetFrom(), s.GetTo())), cellOf(totals...))
	}
	for _, total := range justification.TotalsByCurrency(documents) {
		label := w.Format("page.holding_total", phrase.Args{"Currency": w.Currency(total.Unit.Currency())})
		t.total(textCell(label).across(2), numberCell(w.Quantity(total.Amount, total.Unit)))
	}
	w.table(t)
}

func (w *writer) add(p paragraph) { w.blocks = append(w.blocks, p.element()) }

// text adds a paragraph of plain text, unless that is empty.
func (w *writer) text(style paragraphStyle, text string) {
	if text != "" {
		w.add(para(style, run(text)))
	}
}

// table adds a table. Word would join it to one that stands right before it, so they get a gap.
func (w *writer) table(t *table) {
	w.endTable()
	w.blocks = append(w.blocks, t.element())
}

func (w *writer) endTable() {
	if last := len(w.blocks) - 1; last >= 0 && w.blocks[last].is("tbl") {
		w.add(para(gapStyle))
	}
}

// body returns the blocks. The last one must be a paragraph.
func (w *writer) body() []element {
	w.endTable()
	return w.blocks
}

// bookmark makes text a place that a link can lead to.
func (w *writer) bookmark(name, text string) []element {
	w.bookmarks++
	id := strconv.Itoa(w.bookmarks)
	return []element{
		tag("bookmarkStart").with("id", id).with("name", name),
		run(text),
		tag("bookmarkEnd").with("id", id),
	}
}

func companyAnchor(document int) string { return "company" + strconv.Itoa(document) }

// stepAnchor has the document's number too, because each document numbers its steps from 1.
func (w *writer) stepAnchor(step int) string {
	return companyAnchor(w.number) + "_step" + strconv.Itoa(step)
}
