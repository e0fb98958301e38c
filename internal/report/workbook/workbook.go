// Package workbook writes justifications as an XLSX workbook. Unlike the HTML page, it shortens nothing.
//
// Start with Write, in workbook.go. The sheets are first built as rows of cells, in summary.go,
// tables.go and terms.go; write.go then puts them into the file.
package workbook

import (
	"errors"
	"io"

	"github.com/xuri/excelize/v2"

	"github.com/tantieme/tantieme/internal/report/justification"
	"github.com/tantieme/tantieme/internal/report/wording"
)

// book is a workbook that is being written.
type book struct {
	wording.Locale
	documents []*justification.Document
	file      *excelize.File
	// styleIDs has the styles that are already registered in the file.
	styleIDs map[style]int
}

// sheet is a worksheet that is not yet in the file.
type sheet struct {
	name    string
	columns []column
	rows    [][]cell
	// isTable says that the first row has the columns' titles, and is to be frozen and given a filter.
	isTable bool
}

type column struct {
	title string
	// width is in characters.
	width int
}

func (s *sheet) addRow(cells ...cell) { s.rows = append(s.rows, cells) }

// Write writes one or more documents of one language.
func Write(w io.Writer, documents []*justification.Document) (err error) {
	b := &book{
		Locale:    documents[0].Words.Locale,
		documents: documents,
		file:      excelize.NewFile(),
		styleIDs:  map[style]int{},
	}
	defer func() { err = errors.Join(err, b.file.Close()) }()

	sheets := b.sheets()
	// A new file already has one sheet, which becomes the first of these.
	if err := b.file.SetSheetName(b.file.GetSheetName(0), sheets[0].name); err != nil {
		return err
	}
	for _, s := range sheets {
		if err := b.writeSheet(s); err != nil {
			return err
		}
	}
	properties := &excelize.DocProperties{Title: b.Say("page.heading"), Creator: "Tantieme"}
	if err := b.file.SetDocProps(properties); err != nil {
		return err
	}
	return b.file.Write(w)
}

func (b *book) sheets() []*sheet {
	sheets := []*sheet{b.summarySheet(), b.linesSheet(), b.stepsSheet(), b.factsSheet()}
	optionals := []*sheet{b.payeesSheet(), b.vestingSheet(), b.attendanceSheet(), b.scorecardsSheet(), b.noticesSheet()}
	for _, optional := range optionals {
		if len(optional.rows) > 1 { // more than the titles
			sheets = append(sheets, optional)
		}
	}
	return sheets
}

// table makes a sheet with a row of titles and then the rows of every document. If there are several
// documents, it adds a first column for the company.
func (b *book) table(name string, columns []column, rowsOf func(*justification.Document) [][]cell) *sheet {
	several := len(b.documents) > 1
	if several {
		columns = append([]column{{b.Say("column.company"), 28}}, columns...)
	}
	titles := make([]cell, len(columns))
	for i, c := range columns {
		titles[i] = heading(c.title)
	}

	s := &sheet{name: name, columns: columns, isTable: true}
	s.addRow(titles...)
	for _, d := range b.documents {
		for _, row := range rowsOf(d) {
			if several {
				row = append([]cell{text(d.Company())}, row...)
			}
			padding := make([]cell, len(columns)-len(row))
			s.addRow(append(row, padding...)...)
		}
	}

	// Numbers are aligned right, so the title of a column that has any is too.
	for _, row := range s.rows[1:] {
		for i, c := range row {
			if c.isNumeric() {
				s.rows[0][i].right = true
			}
		}
	}
	return s
}
