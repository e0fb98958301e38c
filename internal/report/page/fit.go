package page

import (
	"unicode/utf8"

	"github.com/tantieme/tantieme/internal/report/justification"
)

// How many of the totals' rows the first page has room for, as it is and when set tight.
const (
	roomyRows = 31
	tightRows = 52
)

// fit names the style of a first page from an estimate of its length, which CSS cannot make. One
// that runs over anyway is followed at once by the rest, so that no page is left nearly empty.
func fit(d *justification.Document) string {
	const headingRows, lineRunes = 2, 60
	lines := func(text string, width int) int { return 1 + utf8.RuneCountInString(text)/width }
	rows := len(d.Totals.Rows) + 2*((len(d.KeyFigures)+2)/3)
	if wide(d.Totals) {
		rows += len(d.Totals.Rows) * len(d.Totals.Columns) / 2
	}
	for _, reasons := range [][]justification.Reason{d.Nothing, d.Less} {
		rows += headingRows * min(len(reasons), 1)
		for _, reason := range reasons {
			whom := 0
			for _, c := range reason.Whom {
				whom += lines(c.People+c.Components, lineRunes)
			}
			rows += max(whom, lines(reason.Why, 3*lineRunes/4))
		}
	}
	for _, alerts := range [][]string{d.Trial, d.Missing(), d.Warnings()} {
		rows += headingRows * min(len(alerts), 1)
		for _, alert := range alerts {
			rows += lines(alert, 2*lineRunes)
		}
	}
	const fixedRows = 8
	switch rows += fixedRows; {
	case rows <= roomyRows:
		return "roomy"
	case rows <= tightRows:
		return "tight"
	default:
		return "tight long"
	}
}

// wide says that the components do not fit across the page, and go down it instead.
func wide(t justification.Totals) bool { return len(t.Columns) > 5 }
