package sheet

import (
	"bufio"
	"encoding/csv"
	"errors"
	"io"
	"iter"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"
)

const byteOrderMark = "\xef\xbb\xbf"

var (
	errEncoding  = errors.New("is not UTF-8 text; save the file as CSV in UTF-8")
	errBareQuote = errors.New(`has a quotation mark inside a cell; put the cell in quotation marks and double the inner ones: "a ""b"""`)
	errOpenQuote = errors.New("has a cell whose quotation marks do not close at its end")
)

// csvFile is the path of a comma-separated file in UTF-8.
type csvFile string

func (f csvFile) Title() string { return Stem(f.File()) }

func (f csvFile) File() string { return filepath.Base(string(f)) }

func (f csvFile) Rows() iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		// Opening a pipe would wait for ever, and it could not be read twice.
		if info, err := os.Stat(string(f)); err == nil && !info.Mode().IsRegular() {
			yield(Row{}, errors.New("is not a regular file"))
			return
		}
		file, err := os.Open(string(f))
		if err != nil {
			yield(Row{}, unreadable(err))
			return
		}
		defer func() { _ = file.Close() }() // nothing was written
		readCSV(file, yield)
	}
}

func readCSV(text io.Reader, yield func(Row, error) bool) {
	buffer := bufio.NewReader(text)
	if start, _ := buffer.Peek(len(byteOrderMark)); string(start) == byteOrderMark {
		_, _ = buffer.Discard(len(byteOrderMark)) // it has just been peeked
	}
	reader := csv.NewReader(buffer)
	reader.FieldsPerRecord, reader.ReuseRecord = -1, true
	// The reader counts lines, and a spreadsheet does not count the line breaks inside cells.
	breaks := 0
	for {
		cells, err := reader.Read()
		if syntax, ok := errors.AsType[*csv.ParseError](err); ok {
			row := Row{Number: syntax.StartLine - breaks}
			if !errors.Is(err, csv.ErrBareQuote) {
				yield(row, errOpenQuote) // where the next row starts is anyone's guess
				return
			}
			if breaks += syntax.Line - syntax.StartLine; !yield(row, errBareQuote) {
				return
			}
			continue
		}
		if err != nil {
			if !errors.Is(err, io.EOF) {
				yield(Row{}, unreadable(err))
			}
			return
		}
		line, _ := reader.FieldPos(0)
		number, filled := line-breaks, false
		for i, cell := range cells {
			if !utf8.ValidString(cell) || strings.Contains(cell, "\x00") {
				yield(Row{Number: number}, errEncoding) // once: every later row has the same cause
				return
			}
			breaks += strings.Count(cell, "\n")
			cells[i] = strings.TrimSpace(cell)
			filled = filled || cells[i] != ""
		}
		if filled && !yield(Row{number, cells}, nil) {
			return
		}
	}
}
