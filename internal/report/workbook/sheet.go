package workbook

import (
	"errors"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

// sheet is rows under a heading.
type sheet struct {
	name    string
	columns []column
	rows    [][]cell
	// table says that the first row is the columns' titles, to be frozen and filtered.
	table bool
}

type column struct {
	title string
	width int
}

func (s *sheet) add(cells ...cell) { s.rows = append(s.rows, cells) }

func (b *book) style(l look) (int, error) {
	if id, ok := b.styles[l]; ok {
		return id, nil
	}
	const textFormat = 49
	s := &excelize.Style{
		Font:      &excelize.Font{Family: "Arial", Size: 10, Bold: l.bold || l.heading},
		Alignment: &excelize.Alignment{Vertical: "top", Horizontal: "left", Indent: 1, WrapText: l.format == "" && !l.line},
		Border:    []excelize.Border{{Type: "bottom", Color: "D3D8DE", Style: 1}},
	}
	// The text format keeps "=…" from becoming a formula when someone edits the cell.
	if s.NumFmt = textFormat; l.format != "" {
		s.NumFmt, s.CustomNumFmt = 0, &l.format
	}
	if l.right || l.format != "" {
		s.Alignment.Horizontal = "right"
	}
	if l.line {
		s.Border = nil
	}
	if l.heading {
		s.Font.Color, s.Fill = "FFFFFF", excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"1C3D63"}}
	}
	id, err := b.file.NewStyle(s)
	b.styles[l] = id
	return id, err
}

func (b *book) write(s *sheet) error {
	if _, err := b.file.NewSheet(s.name); err != nil {
		return err
	}
	for y, row := range s.rows {
		if err := b.file.SetRowHeight(s.name, y+1, float64(s.height(row))); err != nil { //nolint:forbidigo // a height, not an amount
			return err
		}
		for x, c := range row {
			if err := b.put(s.name, x, y, c); err != nil {
				return err
			}
		}
	}
	return b.layOut(s)
}

func (b *book) put(sheet string, x, y int, c cell) error {
	at, err := excelize.CoordinatesToCellName(x+1, y+1)
	if err != nil {
		return err
	}
	if c.format != "" {
		err = b.file.SetCellDefault(sheet, at, c.content)
	} else if c.content != "" {
		err = b.file.SetCellStr(sheet, at, fitting(c.content))
	}
	style, styleErr := b.style(c.look)
	return errors.Join(err, styleErr, b.file.SetCellStyle(sheet, at, at, style))
}

// fitting marks where text is cut to what a cell holds.
func fitting(text string) string {
	const most = excelize.TotalCellChars / 2 // a character may count twice
	if utf8.RuneCountInString(text) <= most {
		return text
	}
	return string([]rune(text)[:most]) + "…"
}

func (b *book) layOut(s *sheet) error {
	const a4 = 9
	var errs []error
	var name string
	for i, c := range s.columns {
		var err error
		name, err = excelize.ColumnNumberToName(i + 1)
		errs = append(errs, err, b.file.SetColWidth(s.name, name, name, float64(c.width))) //nolint:forbidigo // a width, not an amount
	}
	errs = append(errs,
		b.file.SetSheetView(s.name, 0, &excelize.ViewOptions{ShowGridLines: new(false)}),
		b.file.SetPageLayout(s.name, &excelize.PageLayoutOptions{Size: new(a4), Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: new(0)}),
		b.file.SetHeaderFooter(s.name, &excelize.HeaderFooterOptions{OddFooter: "&L&A&R&P / &N"}))
	if s.table {
		errs = append(errs,
			b.file.SetPanes(s.name, &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}),
			b.file.AutoFilter(s.name, "A1:"+name+count(len(s.rows)).content, nil),
			b.file.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: "'" + s.name + "'!$1:$1", Scope: s.name}))
	}
	// This comes last, because a filter resets the sheet's properties.
	return errors.Join(append(errs, b.file.SetSheetProps(s.name, &excelize.SheetPropsOptions{FitToPage: new(true)}))...)
}

// height gives a row the points that its wrapped text needs; not every spreadsheet works them out.
func (s *sheet) height(row []cell) int {
	const linePoints, mostLines, margin = 13, 30, 3
	lines := 1
	for x, c := range row {
		if c.format != "" || c.line {
			continue
		}
		own, width := 0, s.columns[x].width-1
		for paragraph := range strings.SplitSeq(c.content, "\n") {
			used := width
			for word := range strings.SplitSeq(paragraph, " ") {
				length := utf8.RuneCountInString(word)
				if used += 1 + length; used > width {
					own, used = own+1+max(length-1, 0)/width, length%width
				}
			}
		}
		lines = max(lines, own)
	}
	return min(lines, mostLines)*linePoints + margin
}
