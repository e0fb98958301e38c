// Package workbook writes justifications as an XLSX workbook, with nothing folded away.
package workbook

import (
	"errors"
	"io"

	"github.com/xuri/excelize/v2"

	"github.com/tantieme/tantieme/internal/report/justification"
	"github.com/tantieme/tantieme/internal/report/wording"
)

type book struct {
	wording.Locale
	documents []*justification.Document
	file      *excelize.File
	styles    map[look]int
}

// Write writes one or more documents of one language.
func Write(w io.Writer, documents []*justification.Document) (err error) {
	b := &book{Locale: documents[0].Words.Locale, documents: documents, file: excelize.NewFile(), styles: map[look]int{}}
	defer func() { err = errors.Join(err, b.file.Close()) }()
	summary := b.summary()
	if err := b.file.SetSheetName(b.file.GetSheetName(0), summary.name); err != nil {
		return err
	}
	sheets := []*sheet{summary, b.lines(), b.steps(), b.facts()}
	for _, s := range []*sheet{b.attendance(), b.scorecards(), b.notices()} {
		if len(s.rows) > 1 {
			sheets = append(sheets, s)
		}
	}
	for _, s := range sheets {
		if err := b.write(s); err != nil {
			return err
		}
	}
	title := b.Say("page.heading")
	if err := b.file.SetDocProps(&excelize.DocProperties{Title: title, Creator: "Tantieme"}); err != nil {
		return err
	}
	return b.file.Write(w)
}

// table makes a sheet of every document's rows. With several, the first column is the company.
func (b *book) table(name string, columns []column, fill func(d *justification.Document, add func(...cell))) *sheet {
	several := len(b.documents) > 1
	if several {
		columns = append([]column{{b.Say("column.company"), 28}}, columns...)
	}
	s := &sheet{name: name, columns: columns, table: true}
	var titles []string
	for _, c := range columns {
		titles = append(titles, c.title)
	}
	s.add(heading(titles...)...)
	for _, d := range b.documents {
		fill(d, func(cells ...cell) {
			if several {
				cells = append([]cell{text(d.Company())}, cells...)
			}
			s.add(append(cells, make([]cell, len(columns)-len(cells))...)...)
		})
	}
	for _, row := range s.rows[1:] { // a title stands over its numbers
		for x, c := range row {
			s.rows[0][x].right = s.rows[0][x].right || c.format != ""
		}
	}
	return s
}
