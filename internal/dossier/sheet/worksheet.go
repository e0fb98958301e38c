package sheet

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"io"
	"iter"
	"regexp"
	"slices"
	"strconv"
)

// worksheet is one sheet of a workbook.
type worksheet struct {
	book       *workbook
	name, part string
	// merges is nil until the sheet is first read.
	merges []area
}

// unnamed matches the names that spreadsheets give to new sheets.
var unnamed = regexp.MustCompile(`^(?:Sheet|Лист) ?1$`)

// Title is the file's for a first sheet that nobody has named, as in terms.xlsx.
func (s *worksheet) Title() string {
	if unnamed.MatchString(s.name) {
		return Stem(s.book.name())
	}
	return s.name
}

func (s *worksheet) File() string { return s.book.name() + ", sheet " + s.name }

func (s *worksheet) Form() Form { return Form{Epoch: s.book.epoch} }

func (s *worksheet) Rows() iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		err := s.book.unpack(func(parts *zip.Reader) error {
			if s.merges == nil {
				if err := openPart(parts, s.part, MaxFile, s.readMerges); err != nil {
					return err
				}
			}
			return openPart(parts, s.part, MaxFile, func(part io.Reader) error { return s.readRows(part, yield) })
		})
		if err != nil {
			yield(Row{}, err)
		}
	}
}

func (s *worksheet) readRows(part io.Reader, yield func(Row, error) bool) error {
	metered := &meter{Reader: part}
	d, merged := xml.NewDecoder(metered), merger{ahead: s.merges}
	var row Row
	for column := 0; ; {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		switch element := token.(type) {
		case xml.StartElement:
			switch element.Name.Local {
			case "row":
				number, _ := strconv.Atoi(attribute(element, "r")) // a row may leave its number out
				row, column, metered.count = Row{max(number, row.Number+1), row.Cells[:0]}, 0, 0
				if row.Number > MaxRows {
					return errManyRows
				}
			case "c":
				if column, err = s.readCell(d, element, &row, column); err != nil {
					return err
				}
			}
		case xml.EndElement:
			if element.Name.Local == "sheetData" {
				return nil
			}
			if element.Name.Local == "row" && len(row.Cells) > 0 {
				if merged.spread(&row); !yield(row, nil) {
					return nil
				}
				row = Row{row.Number, row.Cells[:0]}
			}
		}
	}
}

// readCell puts a cell in its place in the row, and returns the place after it.
func (s *worksheet) readCell(d *xml.Decoder, element xml.StartElement, row *Row, column int) (int, error) {
	var stored storedCell
	if err := d.DecodeElement(&stored, &element); err != nil {
		return 0, err
	}
	if at, _, ok := parseReference(stored.Reference); ok {
		column = at
	}
	if cell := s.book.cell(stored); cell.Text != "" {
		if column >= MaxColumns {
			return 0, errManyColumns
		}
		row.put(column, cell)
	}
	return column + 1, nil
}

func (r *Row) put(column int, cell Cell) {
	if missing := column + 1 - len(r.Cells); missing > 0 {
		r.Cells = append(r.Cells, make([]Cell, missing)...)
	}
	r.Cells[column] = cell
}

func attribute(element xml.StartElement, name string) string {
	if i := slices.IndexFunc(element.Attr, func(a xml.Attr) bool { return a.Name.Local == name }); i >= 0 {
		return element.Attr[i].Value
	}
	return ""
}

// meter fails on a row that is too long, before the decoder holds all of it.
type meter struct {
	io.Reader
	count int
}

func (m *meter) Read(p []byte) (int, error) {
	if m.count > MaxRow {
		return 0, errLongRow
	}
	n, err := m.Reader.Read(p)
	m.count += n
	return n, err
}
