package docx

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/report/justification"
)

func (w *writer) summary() {
	d := w.d
	w.masthead()
	w.alert(w.Say("page.trial_alert"), d.Assumptions)
	w.alert(w.Say("page.pending_alert"), d.Missing())
	for _, totals := range d.Totals {
		w.totals(totals)
	}
	w.text(noteStyle, d.Unused())
	w.keyFigures()
	w.reasons(w.Say("page.unpaid"), d.Unpaid)
	w.reasons(w.Say("page.reduced"), d.Reduced)
	w.alert(w.Say("page.warnings"), d.Warnings())
	w.signatures()
}

func (w *writer) masthead() {
	start := len(w.blocks)
	w.add(para(companyStyle, w.bookmark(companyAnchor(w.number), w.d.Company())...))
	if start > 0 {
		startPage(&w.blocks[start])
	}
	w.text(titleStyle, w.Say("page.heading"))
	for _, p := range w.d.Particulars() {
		w.add(para(particularStyle, styled(quiet, p.Label), tab(), run(p.Text), aside(p.Note)))
	}
	totals := strings.Join(w.d.GrandTotals(), "; ")
	w.add(para(particularStyle, styled(quiet, w.Say("page.total_before_tax")), tab(), styled(grand, totals)))
}

func (w *writer) alert(heading string, items []string) {
	if len(items) == 0 {
		return
	}
	w.text(alertStyle, heading)
	for _, item := range items {
		w.text(alertItemStyle, item)
	}
}

func (w *writer) totals(totals justification.Totals) {
	w.text(sectionStyle, totals.Heading)
	switch {
	case len(totals.Rows) == 0:
		w.text(normalStyle, w.Say("page.nothing_accrues"))
	case totals.IsTooWide() || !w.fitsAcross(totals):
		w.table(w.totalsDown(totals))
	default:
		w.table(w.totalsAcross(totals))
	}
	for _, note := range totals.Notes {
		w.text(noteStyle, note)
	}
}

func (w *writer) amountCell(amount string) cell {
	if amount == "" {
		return cellOf(para(numberStyle, styled(alarm, w.Pending())))
	}
	return numberCell(w.Amount(amount))
}

// amountWidth is the width of each column of amounts in totalsAcross.
func amountWidth(totals justification.Totals) int {
	const narrowestName, widestAmount = 37, 40
	return min((textWidth-narrowestName)/(len(totals.Columns)+1), widestAmount)
}

// fitsAcross reports whether the longest amount fits its column. Word would break it in the middle.
func (w *writer) fitsAcross(totals justification.Totals) bool {
	const tenthsPerCharacter, marginTenths = 15, 25 // of a millimetre
	longest := utf8.RuneCountInString(w.Amount(totals.Amount))
	for _, column := range totals.Columns {
		longest = max(longest, utf8.RuneCountInString(w.Amount(column.Total)))
	}
	return longest*tenthsPerCharacter+marginTenths <= amountWidth(totals)*10
}

// totalsAcross has a column for each component and, if there are several, one for their sum.
func (w *writer) totalsAcross(totals justification.Totals) *table {
	several := len(totals.Columns) > 1
	titles := []cell{textCell(w.Say("column.recipient"))}
	sums := []cell{textCell(w.Say("page.column_total"))}
	statuses := []cell{cellOf(para(cellNoteStyle, run(w.Say("page.resolution_row"))))}
	for _, column := range totals.Columns {
		titles = append(titles, cellOf(para(columnStyle, run(column.Title)), para(numberNoteStyle, run(column.Clause))))
		sums = append(sums, w.amountCell(column.Total))
		statuses = append(statuses, cellOf(para(numberNoteStyle, run(column.Status))))
	}
	if several {
		titles = append(titles, numberCell(w.Say("page.row_total")))
		sums = append(sums, w.amountCell(totals.Amount))
		statuses = append(statuses, cellOf(para(numberNoteStyle)))
	}

	t := newTable(append([]int{rest}, slices.Repeat([]int{amountWidth(totals)}, len(titles)-1)...)...)
	t.head(titles...)
	for _, person := range totals.Rows {
		cells := append([]cell{textCell(person.Name)}, lists.Map(person.Cells, w.totalsCell)...)
		if several {
			cells = append(cells, w.amountCell(person.Total).bold())
		}
		t.add(cells...)
	}
	t.total(sums...)
	t.add(statuses...)
	return t
}

func (w *writer) totalsCell(c justification.Cell) cell {
	if c.Blank {
		return cellOf(para(numberStyle, styled(quiet, "–")))
	}
	return w.amountCell(c.Amount)
}

// totalsDown has a row for each person, and under it one for each of their components.
func (w *writer) totalsDown(totals justification.Totals) *table {
	part := func(runs ...element) cell { return cellOf(paragraph{style: cellStyle, runs: runs, indent: 5}) }
	t := newTable(rest, 32, 32)
	t.head(textCell(w.Say("column.recipient")), numberCell(w.Say("column.amount")), numberCell(w.Say("page.row_total")))
	for _, person := range totals.Rows {
		t.lead(textCell(person.Name).bold().across(2), w.amountCell(person.Total).bold())
		for i, c := range person.Cells {
			if !c.Blank {
				t.add(part(run(totals.Columns[i].Title)), w.amountCell(c.Amount), numberCell(""))
			}
		}
	}
	t.total(textCell(w.Say("page.column_total")).across(2), w.amountCell(totals.Amount))
	for _, column := range totals.Columns {
		about := lists.JoinNonEmpty("; ", column.Clause, w.Say("page.resolution")+": "+column.Status)
		t.add(part(run(column.Title), aside(about)), w.amountCell(column.Total), numberCell(""))
	}
	return t
}

func (w *writer) keyFigures() {
	if len(w.d.KeyFigures) == 0 {
		return
	}
	w.text(sectionStyle, w.Say("page.key_figures"))
	t := newTable(rest, 42)
	t.whole = true
	for _, figure := range w.d.KeyFigures {
		title := lists.JoinNonEmpty(", ", figure.Title, figure.Subject)
		t.add(titleCell(title, figure.Clause), numberCell(figure.Value).bold())
	}
	w.table(t)
}

func titleCell(title, note string) cell {
	return cellOf(para(cellStyle, run(title), clauseAside(note)))
}

func (w *writer) reasons(heading string, reasons []justification.Reason) {
	if len(reasons) == 0 {
		return
	}
	w.text(sectionStyle, heading)
	t := newTable(74, rest)
	for _, reason := range reasons {
		affected := lists.Map(reason.Affected, func(a justification.Affected) paragraph {
			if a.Components == "" {
				return para(cellStyle, run(a.People))
			}
			return para(cellStyle, run(a.People), aside("— "+a.Components))
		})
		t.add(textCell(reason.Why), cellOf(affected...))
	}
	w.table(t)
}

// signatures gives each signer three lines to write on, with a caption under each and gaps between them.
func (w *writer) signatures() {
	signers := w.d.Signers()
	if len(signers) == 0 {
		return
	}
	gap := cellOf(para(signatureKeyStyle))
	caption := func(text string) cell { return cellOf(para(signatureKeyStyle, run(text))) }
	line := func(text string) cell {
		c := cellOf(para(signerNameStyle, run(text)))
		c.underlined = true
		return c
	}

	w.add(paragraph{style: normalStyle, keepNext: true})
	t := newTable(rest, 28, 4, 52, 4, 20)
	t.style = signatureTable
	t.whole = true
	for _, signer := range signers {
		office := []element{run(signer.Office)}
		if signer.Action != "" {
			office = []element{styled(strong, signer.Action), lineBreak(), run(signer.Office)}
		}
		t.add(cellOf(para(signerStyle, office...)), line(""), gap, line(signer.Name), gap, line(""))
		t.add(
			cellOf(para(cellNoteStyle, run(signer.Scope))),
			caption(w.Say("page.signature")), gap, caption(w.Say("page.signer_name")), gap, caption(w.Say("page.signing_date")),
		)
	}
	w.table(t)
}
