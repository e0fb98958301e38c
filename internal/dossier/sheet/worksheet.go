package sheet

import (
	"encoding/xml"
	"errors"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/wordlist"
	"github.com/tantieme/tantieme/internal/phrase"
)

// worksheet is one sheet of a workbook.
type worksheet struct {
	book       *workbook
	name, part string
	// merges is nil, and look is not whole, until the sheet is first read.
	merges []area
	look   Look
	// hasResults says that some formula has a value that is no placeholder.
	hasResults bool
}

// isDefaultName reports whether a name is the one that a spreadsheet, in any language, gives to its first sheet.
func isDefaultName(name string) bool {
	word, isFirst := strings.CutSuffix(name, "1")
	word = strings.TrimSuffix(word, " ")
	hasWord := func(list wordlist.List) bool { return slices.Contains(list.NewSheet, word) }
	return isFirst && slices.ContainsFunc(wordlist.All(), hasWord)
}

// Title is the file's name for a first sheet that nobody has named, as in terms.xlsx.
func (s *worksheet) Title() string {
	if isDefaultName(s.name) {
		return Stem(s.book.name())
	}
	return s.name
}

func (s *worksheet) File() string { return s.book.name() + sheetSeparator + s.name }

const sheetSeparator = ", sheet "

// Place words what a sheet's File method returns.
func Place(file string) phrase.Text {
	if book, name, ok := strings.Cut(file, sheetSeparator); ok {
		return phrase.Format("place.sheet", phrase.Args{"File": book, "Sheet": name})
	}
	return phrase.Verbatim(file)
}

func (s *worksheet) Form() Form { return Form{Epoch: s.book.epoch} }

func (s *worksheet) Rows() iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		err := unpack(s.book.path, func(parts archive) error {
			if s.merges == nil {
				if err := s.readSettings(parts); err != nil {
					return err
				}
			}
			return parts.open(s.part, MaxFile, func(part io.Reader) error { return s.readRows(part, yield) })
		})
		if err != nil {
			yield(Row{}, err)
		}
	}
}

func (s *worksheet) readRows(part io.Reader, yield func(Row, error) bool) error {
	limiter := &rowLimiter{Reader: part}
	d := xml.NewDecoder(limiter)
	merged := merger{ahead: s.merges}
	var row Row
	column := 0
	rowStruck := false
	for {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}

		switch element := token.(type) {
		case xml.StartElement:
			switch element.Name.Local {
			case "row":
				number, _ := strconv.Atoi(attribute(element, "r")) // a row may leave its number out
				row = Row{Number: max(number, row.Number+1), Cells: row.Cells[:0], Hidden: isHidden(element, "ht")}
				rowStruck = s.isStruck(element)
				if row.Number > MaxRows {
					return errManyRows
				}
				column = 0
				limiter.count = 0
			case "c":
				column, err = s.readCell(d, element, &row, column, rowStruck)
				if err != nil {
					return err
				}
			}
		case xml.EndElement:
			if element.Name.Local == "sheetData" {
				return nil
			}
			if element.Name.Local == "row" && len(row.Cells) > 0 {
				merged.fill(&row)
				if !yield(row, nil) {
					return nil
				}
				row.Cells = row.Cells[:0]
			}
		}
	}
}

// isStruck reports whether a row has a style of its own that strikes through.
func (s *worksheet) isStruck(row xml.StartElement) bool {
	if !flag(attribute(row, "customFormat")).isOn() {
		return false
	}
	style, err := strconv.Atoi(attribute(row, "s"))
	return err == nil && s.book.strikes(style)
}

// readCell puts a cell in its place in the row, and returns the place after it.
func (s *worksheet) readCell(d *xml.Decoder, element xml.StartElement, row *Row, column int, rowStruck bool) (int, error) {
	var stored storedCell
	if err := d.DecodeElement(&stored, &element); err != nil {
		return 0, err
	}
	if place, _, ok := parseReference(stored.Reference); ok {
		column = place
	}
	if cell := s.cell(stored, rowStruck || at(s.look.struckColumns, column)); cell.Text != "" {
		if column >= MaxColumns {
			return 0, errManyColumns
		}
		row.put(column, cell)
	}
	return column + 1, nil
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// rowLimiter fails on a row that is too long, before the decoder holds all of it.
type rowLimiter struct {
	io.Reader
	// count is the bytes read since the row began.
	count int
}

func (l *rowLimiter) Read(p []byte) (int, error) {
	if l.count > MaxRow {
		return 0, errLongRow
	}
	n, err := l.Reader.Read(p)
	l.count += n
	return n, err
}
