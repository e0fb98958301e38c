package page

import (
	"unicode/utf8"

	"github.com/tantieme/tantieme/internal/report/justification"
)

// Heights on the first page, measured in rows of the table of totals.
const (
	// roomyRows is what the page holds when set normally, and tightRows when set tight.
	roomyRows = 31
	tightRows = 52
	// fixedRows is for the parts that every first page has.
	fixedRows   = 8
	headingRows = 2
	// tableRows is for the heading and the sums of each further table, and signerRows for each further signer.
	tableRows  = 6
	signerRows = 3
)

// How many characters fit on a line in the parts of the first page.
const (
	reasonWidth   = 45
	affectedWidth = 60
	alertWidth    = 120
)

// density returns the CSS classes of a first page, from an estimate of its length, which CSS cannot
// make. A "long" one overflows even when tight. It has no page break after it, so that no page is
// left nearly empty.
func density(d *justification.Document) string {
	rows := fixedRows + totalsRows(d.Totals) + keyFigureRows(d.KeyFigures)
	rows += reasonRows(d.Unpaid) + reasonRows(d.Reduced)
	rows += alertRows(d.Assumptions) + alertRows(d.Missing()) + alertRows(d.Warnings())
	rows += signerRows * max(len(d.Signers())-1, 0)
	switch {
	case rows <= roomyRows:
		return "roomy"
	case rows <= tightRows:
		return "tight"
	default:
		return "tight long"
	}
}

// totalsRows is the height of the tables of totals, less the first one's heading and sums, which are among
// the fixed rows.
func totalsRows(tables []justification.Totals) int {
	rows := (len(tables) - 1) * tableRows
	for _, totals := range tables {
		rows += len(totals.Rows) + len(totals.Notes)
		if totals.IsTooWide() {
			rows += len(totals.Rows) * len(totals.Columns) / 2
		}
	}
	return rows
}

func keyFigureRows(figures []justification.KeyFigure) int {
	const across, height = 3, 2
	return height * ((len(figures) + across - 1) / across)
}

func reasonRows(reasons []justification.Reason) int {
	if len(reasons) == 0 {
		return 0
	}
	rows := headingRows
	for _, reason := range reasons {
		affectedRows := 0
		for _, affected := range reason.Affected {
			affectedRows += textRows(affected.People+affected.Components, affectedWidth)
		}
		rows += max(affectedRows, textRows(reason.Why, reasonWidth))
	}
	return rows
}

func alertRows(alerts []string) int {
	if len(alerts) == 0 {
		return 0
	}
	rows := headingRows
	for _, alert := range alerts {
		rows += textRows(alert, alertWidth)
	}
	return rows
}

func textRows(text string, width int) int { return 1 + utf8.RuneCountInString(text)/width }
