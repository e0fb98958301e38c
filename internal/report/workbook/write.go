package workbook

import (
	"errors"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

// Codes of the XLSX format.
const (
	textFormatCode = 49
	a4PaperCode    = 9
	// pageFooter has the sheet's name on the left, and "page / pages" on the right.
	pageFooter = "&L&A&R&P / &N"
)

func (b *book) writeSheet(s *sheet) error {
	if _, err := b.file.NewSheet(s.name); err != nil {
		return err
	}
	for y, row := range s.rows {
		height := float64(s.rowHeight(row)) //nolint:forbidigo // a height, not an amount
		if err := b.file.SetRowHeight(s.name, y+1, height); err != nil {
			return err
		}
		for x, c := range row {
			if err := b.writeCell(s.name, x, y, c); err != nil {
				return err
			}
		}
	}
	return b.setLayout(s)
}

// writeCell writes the cell in column x and row y, which count from 0.
func (b *book) writeCell(sheetName string, x, y int, c cell) error {
	address, err := excelize.CoordinatesToCellName(x+1, y+1)
	if err != nil {
		return err
	}
	if c.isNumeric() {
		err = b.file.SetCellDefault(sheetName, address, c.content)
	} else if c.content != "" {
		err = b.file.SetCellStr(sheetName, address, truncate(c.content))
	}
	styleID, styleErr := b.styleID(c.style)
	return errors.Join(err, styleErr, b.file.SetCellStyle(sheetName, address, address, styleID))
}

// truncate cuts text to what a cell holds, and marks the cut.
func truncate(text string) string {
	const maxRunes = excelize.TotalCellChars / 2 // a character may count twice
	if utf8.RuneCountInString(text) <= maxRunes {
		return text
	}
	return string([]rune(text)[:maxRunes]) + "…"
}

// styleID registers a style in the file when it is first used.
func (b *book) styleID(s style) (int, error) {
	if id, ok := b.styleIDs[s]; ok {
		return id, nil
	}
	id, err := b.file.NewStyle(s.toExcelize())
	b.styleIDs[s] = id
	return id, err
}

func (s style) wraps() bool { return !s.isNumeric() && !s.overflow }

func (s style) toExcelize() *excelize.Style {
	out := &excelize.Style{
		Font:      &excelize.Font{Family: "Arial", Size: 10, Bold: s.bold || s.heading},
		Alignment: &excelize.Alignment{Vertical: "top", Horizontal: "left", Indent: 1, WrapText: s.wraps()},
	}
	if s.isNumeric() {
		out.CustomNumFmt = &s.format
	} else {
		// The text format keeps "=…" from becoming a formula when someone edits the cell.
		out.NumFmt = textFormatCode
	}
	if s.right || s.isNumeric() {
		out.Alignment.Horizontal = "right"
	}
	if !s.overflow {
		out.Border = []excelize.Border{{Type: "bottom", Color: "D3D8DE", Style: 1}}
	}
	if s.heading {
		out.Font.Color = "FFFFFF"
		out.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"1C3D63"}}
	}
	return out
}

// setLayout sets how a sheet looks on the screen and on paper.
func (b *book) setLayout(s *sheet) error {
	var errs []error
	var lastColumn string
	for i, c := range s.columns {
		name, err := excelize.ColumnNumberToName(i + 1)
		width := float64(c.width) //nolint:forbidigo // a width, not an amount
		errs = append(errs, err, b.file.SetColWidth(s.name, name, name, width))
		lastColumn = name
	}

	onePageWide := &excelize.PageLayoutOptions{
		Size:        new(a4PaperCode),
		Orientation: new("landscape"),
		FitToWidth:  new(1),
		FitToHeight: new(0),
	}
	errs = append(errs,
		b.file.SetSheetView(s.name, 0, &excelize.ViewOptions{ShowGridLines: new(false)}),
		b.file.SetPageLayout(s.name, onePageWide),
		b.file.SetHeaderFooter(s.name, &excelize.HeaderFooterOptions{OddFooter: pageFooter}),
	)
	if s.isTable {
		errs = append(errs, b.setTitleRow(s, lastColumn))
	}
	// This comes last, because a filter resets the sheet's properties.
	errs = append(errs, b.file.SetSheetProps(s.name, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	return errors.Join(errs...)
}

// setTitleRow freezes a table's first row, gives it a filter, and repeats it on every printed page.
func (b *book) setTitleRow(s *sheet, lastColumn string) error {
	frozen := &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}
	wholeTable := "A1:" + lastColumn + strconv.Itoa(len(s.rows))
	printTitles := &excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: "'" + s.name + "'!$1:$1", Scope: s.name}
	return errors.Join(
		b.file.SetPanes(s.name, frozen),
		b.file.AutoFilter(s.name, wholeTable, nil),
		b.file.SetDefinedName(printTitles),
	)
}

// rowHeight estimates the height in points that a row's wrapped text needs. Not every spreadsheet
// program works it out for itself.
func (s *sheet) rowHeight(row []cell) int {
	const (
		pointsPerLine = 13
		marginPoints  = 3
		maxLines      = 30
	)
	lines := 1
	for x, c := range row {
		if c.wraps() {
			lines = max(lines, wrappedLines(c.content, s.columns[x].width-1))
		}
	}
	return min(lines, maxLines)*pointsPerLine + marginPoints
}

// wrappedLines counts the lines that text takes when it is wrapped at width characters.
func wrappedLines(text string, width int) int {
	lines := 0
	for paragraph := range strings.SplitSeq(text, "\n") {
		used := width // as if a line were full, so that the first word starts a new one
		for word := range strings.SplitSeq(paragraph, " ") {
			length := utf8.RuneCountInString(word)
			used += 1 + length
			if used > width {
				lines += 1 + max(length-1, 0)/width // a word wider than the cell takes several
				used = length % width
			}
		}
	}
	return lines
}
