package save

import (
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/pkg/civil"
)

// workbook keeps the first error, so that a long run of calls needs one check.
type workbook struct {
	*excelize.File
	err                error
	kinds              map[sheet.Kind]int
	required, optional int
	// lists counts the columns on the sheet of drop-down lists.
	lists int
}

func (w *workbook) check(err error) { w.err = cmp.Or(w.err, err) }

func (b Book) writeWorkbook(path string) error {
	w := &workbook{File: excelize.NewFile()}
	defer func() { _ = w.Close() }() // it has been saved by then
	w.addStyles()
	blank, tables := w.GetSheetName(0), b.Tables
	if len(b.Guide.Rows) > 0 {
		tables = append([]Table{b.Guide}, tables...)
	}
	for _, t := range tables {
		if len(t.Rows) >= excelize.TotalRows {
			return fmt.Errorf("%s has %d rows, more than a sheet holds; write a folder instead", t.Name, len(t.Rows))
		}
		w.addTable(t)
	}
	for _, t := range tables {
		for i, c := range t.Columns {
			w.addHelp(t.Name, i, c)
		}
	}
	w.check(w.DeleteSheet(blank))
	w.SetActiveSheet(0)
	if w.lists > 0 {
		w.check(w.SetSheetVisible(listSheet, false))
	}
	if w.err != nil {
		return w.err
	}
	return w.SaveAs(path)
}

func (w *workbook) addStyles() {
	style := func(s excelize.Style) int {
		id, err := w.NewStyle(&s)
		w.check(err)
		return id
	}
	// Text is marked as such, or a spreadsheet would make a date of 2023-04 and a number of 010.
	const textFormat, localDateFormat = 49, 14
	w.kinds = map[sheet.Kind]int{sheet.Text: style(excelize.Style{NumFmt: textFormat}), sheet.Date: style(excelize.Style{NumFmt: localDateFormat})}
	heading := func(bold bool, colour string) int {
		return style(excelize.Style{Font: &excelize.Font{Bold: bold}, Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{colour}}})
	}
	w.required, w.optional = heading(true, "DDE6F3"), heading(false, "F2F2F2")
}

func (w *workbook) addTable(t Table) {
	_, err := w.NewSheet(t.Name)
	w.check(err)
	for i, c := range t.Columns {
		name := columnName(i)
		w.check(w.SetColStyle(t.Name, name, w.kinds[c.Kind]))
		w.check(w.SetCellStr(t.Name, name+"1", c.Title))
		w.check(w.SetCellStyle(t.Name, name+"1", name+"1", map[bool]int{true: w.required, false: w.optional}[c.Required]))
		width := max(utf8.RuneCountInString(c.Title), 14)
		if c.From != (Place{}) {
			width = 30
		}
		for _, choice := range c.Choices {
			width = max(width, utf8.RuneCountInString(choice))
		}
		for j, row := range t.Rows {
			if row[i] != "" {
				w.check(w.setCell(t.Name, fmt.Sprint(name, j+2), c.Kind, row[i]))
				width = max(width, utf8.RuneCountInString(row[i]))
			}
		}
		w.check(w.SetColWidth(t.Name, name, name, float64(min(width+3, 140)))) //nolint:forbidigo // a width, not an amount
	}
	w.check(w.SetPanes(t.Name, &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}))
}

// setCell keeps as text what a spreadsheet would not hold exactly.
func (w *workbook) setCell(table, place string, kind sheet.Kind, text string) error {
	digits := len(strings.TrimLeft(strings.Replace(text, ".", "", 1), "-0"))
	if kind == sheet.Number && (digits < sheet.Precision-1 || digits <= sheet.Precision && !strings.Contains(text, ".")) {
		return w.SetCellDefault(table, place, text)
	}
	if day, err := civil.Parse(text); kind == sheet.Date && err == nil && day.Year() > 1910 {
		return w.SetCellInt(table, place, int64(day-notation.SpreadsheetEpoch))
	}
	return w.SetCellStr(table, place, text)
}

func columnName(i int) string {
	name, _ := excelize.ColumnNumberToName(i + 1) // no table is that wide
	return name
}
