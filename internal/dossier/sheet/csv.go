package sheet

import (
	"bufio"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/phrase"
)

var (
	errOpenQuote = phrase.NewError("file.open_quote")
	errNotText   = phrase.NewError("file.not_text")
)

// csvReader is used in place of encoding/csv. That package either refuses quotation marks within an unquoted
// cell, as in JSC "North", or with LazyQuotes lets an unclosed one take in all the rows below.
type csvReader struct {
	lines     *bufio.Scanner
	separator byte
	// rest is what is left of the current line.
	rest string
}

// readCSV yields the rows that have a value, and stops after the first error.
func readCSV(text io.Reader, separator byte, yield func(Row, error) bool) {
	r := csvReader{lines: newLineScanner(text, MaxRow), separator: separator}
	var cells []Cell
	number := 1
	for ; r.lines.Scan(); number++ {
		r.rest = r.lines.Text()
		if number == 1 {
			r.rest = strings.TrimPrefix(r.rest, byteOrderMark)
			if _, isHint := separatorHint(r.rest); isHint {
				continue
			}
		}

		var filled bool
		var err error
		cells, filled, err = r.row(cells[:0])
		if number > MaxRows {
			err = errManyRows
		}
		if err != nil {
			yield(Row{Number: number}, err)
			return
		}
		if filled && !yield(Row{Number: number, Cells: cells}, nil) {
			return
		}
	}
	if err := r.lines.Err(); err != nil {
		yield(Row{Number: number}, lineError(err))
	}
}

// row appends the current row's cells, and reports whether any of them has a value.
func (r *csvReader) row(cells []Cell) (_ []Cell, filled bool, _ error) {
	for {
		text, more, err := r.cell()
		switch {
		case err != nil:
			return nil, false, err
		case strings.IndexByte(text, 0) >= 0 || strings.ContainsRune(text, utf8.RuneError):
			return nil, false, errNotText
		case len(cells) >= MaxColumns && text != "":
			return nil, false, errManyColumns
		}

		text = notation.Clean(text)
		// Such an apostrophe is only there to keep a spreadsheet from taking the text for a formula.
		if len(text) > 1 && text[0] == '\'' && LooksLikeFormula(text[1:]) {
			text = text[1:]
		}
		cells = append(cells, Cell{Text: text})
		filled = filled || text != ""
		if !more {
			return cells, filled, nil
		}
	}
}

// LooksLikeFormula reports whether text needs an apostrophe before it in a CSV file.
func LooksLikeFormula(text string) bool {
	text = strings.TrimLeft(text, "'")
	return text != "" && strings.ContainsAny(text[:1], "=+-@")
}

// cell reads the next cell, and reports whether the row has another.
func (r *csvReader) cell() (text string, more bool, _ error) {
	inside, quoted := strings.CutPrefix(strings.TrimLeft(r.rest, " "), `"`)
	if quoted {
		return r.quotedCell(inside)
	}
	end := strings.IndexByte(r.rest, r.separator)
	if end < 0 {
		return r.rest, false, nil
	}
	text = r.rest[:end]
	r.rest = r.rest[end+1:]
	return text, true, nil
}

// quotedCell reads a cell from just after its opening quotation mark. It may run over several lines.
func (r *csvReader) quotedCell(inside string) (text string, more bool, _ error) {
	var whole strings.Builder
	for {
		part, after, closed := strings.Cut(inside, `"`)
		whole.WriteString(part)
		switch {
		case !closed:
			if whole.Len() > MaxRow || !r.lines.Scan() {
				return "", false, errOpenQuote
			}
			whole.WriteByte('\n')
			inside = r.lines.Text()
		case strings.HasPrefix(after, `"`):
			whole.WriteByte('"')
			inside = after[1:]
		default:
			after = strings.TrimLeft(after, " ")
			if after != "" && after[0] != r.separator {
				return "", false, errOpenQuote
			}
			r.rest = after[min(len(after), 1):]
			return whole.String(), after != "", nil
		}
	}
}
