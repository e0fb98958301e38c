package save

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
)

// workbook is a workbook being written. It keeps the first error, so that a long run of calls needs one check.
type workbook struct {
	*excelize.File
	err error
	// These are the ids of styles: of a column by its kind, of a percentage, and of a required and an optional
	// column's header.
	kindStyles                   map[sheet.Kind]int
	percentStyle                 int
	requiredStyle, optionalStyle int
	// listSheet is the sheet of drop-down lists, and lists counts its columns.
	listSheet string
	lists     int
}

func (w *workbook) check(err error) { w.err = cmp.Or(w.err, err) }

func (b Book) writeWorkbook(path string) error {
	w := &workbook{File: excelize.NewFile(), listSheet: b.ListSheet}
	defer func() { _ = w.Close() }() // it has been saved by then
	w.addStyles()
	defaultSheet := w.GetSheetName(0)

	tables := b.Tables
	if len(b.Guide.Rows) > 0 {
		tables = append([]Table{b.Guide}, tables...)
	}
	for _, t := range tables {
		if len(t.Rows) >= excelize.TotalRows {
			return phrase.FormatError("export.too_many_rows",
				phrase.Args{"Table": t.Name, "Rows": strconv.Itoa(len(t.Rows))})
		}
		w.addTable(t)
	}
	for _, t := range tables {
		for i, c := range t.Columns {
			w.addHelp(t.Name, i, c)
		}
	}

	w.check(w.DeleteSheet(defaultSheet))
	w.SetActiveSheet(0)
	if w.lists > 0 {
		w.check(w.SetSheetVisible(w.listSheet, false))
	}
	if w.err != nil {
		return w.err
	}
	return w.SaveAs(path)
}

func (w *workbook) addStyles() {
	const textFormat, localDateFormat = 49, 14
	w.kindStyles = map[sheet.Kind]int{
		// Text is marked as such, or a spreadsheet would make a date of 2023-04 and a number of 010.
		sheet.Text: w.addStyle(excelize.Style{NumFmt: textFormat}),
		sheet.Date: w.addStyle(excelize.Style{NumFmt: localDateFormat}),
	}
	w.percentStyle = w.addStyle(excelize.Style{CustomNumFmt: new("0.000%")})
	w.requiredStyle = w.addStyle(headerStyle(true, "DDE6F3"))
	w.optionalStyle = w.addStyle(headerStyle(false, "F2F2F2"))
}

func (w *workbook) addStyle(style excelize.Style) int {
	id, err := w.NewStyle(&style)
	w.check(err)
	return id
}

func headerStyle(bold bool, colour string) excelize.Style {
	return excelize.Style{
		Font: &excelize.Font{Bold: bold},
		Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{colour}},
	}
}

func (w *workbook) addTable(t Table) {
	_, err := w.NewSheet(t.Name)
	w.check(err)
	for i := range t.Columns {
		w.addColumn(t, i)
	}
	w.check(w.SetPanes(t.Name, &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}))
}

func (w *workbook) addColumn(t Table, i int) {
	c := t.Columns[i]
	name := columnName(i)
	w.check(w.SetColStyle(t.Name, name, w.kindStyles[c.Kind]))

	header := name + "1"
	style := w.optionalStyle
	if c.Required {
		style = w.requiredStyle
	}
	w.check(w.SetCellStr(t.Name, header, c.Title))
	w.check(w.SetCellStyle(t.Name, header, header, style))

	for j, row := range t.Rows {
		if row[i] != "" {
			w.check(w.setCell(t.Name, fmt.Sprint(name, j+2), c, row[i]))
		}
	}
	w.check(w.SetColWidth(t.Name, name, name, float64(t.columnWidth(i)))) //nolint:forbidigo // a width, not an amount
}

// columnWidth returns a width, in characters, that fits a column's title, choices and values.
func (t Table) columnWidth(i int) int {
	const narrowest, forNames, margin, widest = 14, 30, 3, 140
	c := t.Columns[i]
	width := max(utf8.RuneCountInString(c.Title), narrowest)
	if c.From != (Place{}) {
		width = forNames
	}
	for _, choice := range c.Choices {
		width = max(width, utf8.RuneCountInString(choice))
	}
	for _, row := range t.Rows {
		width = max(width, utf8.RuneCountInString(row[i]))
	}
	return min(width+margin, widest)
}

// setCell writes a number or a date as such, unless a spreadsheet would not hold it exactly. It then stays text.
func (w *workbook) setCell(table, place string, c Column, text string) error {
	if c.Mixed && looksLikeThousands.MatchString(text) {
		return w.setMixedNumber(table, place, text)
	}
	switch c.Kind {
	case sheet.Number:
		if fitsSpreadsheet(text) {
			return w.SetCellDefault(table, place, text)
		}
	case sheet.Date:
		// The reader does not take a small count of days for a date.
		if day, err := civil.Parse(text); err == nil && day.Year() > 1910 {
			return w.SetCellInt(table, place, int64(day-notation.SpreadsheetEpoch))
		}
	}
	return w.SetCellStr(table, place, text)
}

// looksLikeThousands matches a fraction that the reader would refuse as text, since 1.125 may be meant as 1125.
// It leaves out a last digit of zero, which a number would lose.
var looksLikeThousands = regexp.MustCompile(`^-?[1-9]\d{0,2}\.\d\d[1-9]%?$`)

// setMixedNumber writes a decimal or a percentage as a number, in a column of text.
func (w *workbook) setMixedNumber(table, place, text string) error {
	decimal, isPercent := strings.CutSuffix(text, "%")
	style := w.kindStyles[sheet.Number]
	if isPercent {
		decimal = exact.MustParse(decimal).Mul(exact.Pow10(-2)).String()
		style = w.percentStyle
	}
	return cmp.Or(w.SetCellDefault(table, place, decimal), w.SetCellStyle(table, place, place, style))
}

// fitsSpreadsheet reports whether a decimal is read back as it is. A fraction needs two digits to spare,
// because the reader rounds a longer one to remove floating-point error.
func fitsSpreadsheet(decimal string) bool {
	digits := len(strings.TrimLeft(strings.Replace(decimal, ".", "", 1), "-0"))
	if strings.Contains(decimal, ".") {
		return digits < sheet.Precision-1
	}
	return digits <= sheet.Precision
}

func columnName(i int) string {
	name, _ := excelize.ColumnNumberToName(i + 1) // no table is that wide
	return name
}
