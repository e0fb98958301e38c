package sheet

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/tantieme/tantieme/internal/dossier/notation"
)

var (
	errOpenQuote   = errors.New(`has a cell whose quotation marks do not close at its end; quote the whole cell and double the inner ones: """a"" b"`)
	errManyColumns = fmt.Errorf("has more than the limit of %d columns", MaxColumns)
)

// csvReader is used in place of encoding/csv, which either refuses ООО "Север" in a cell without
// quotation marks or lets an unclosed one swallow the rows below.
type csvReader struct {
	lines     *bufio.Scanner
	separator byte
	// rest is what is left of the current line.
	rest string
}

func readCSV(text io.Reader, separator byte, yield func(Row, error) bool) {
	r := csvReader{lines: newLines(text, MaxRow), separator: separator}
	var cells []Cell
	number := 1
	for ; r.lines.Scan(); number++ {
		if r.rest = r.lines.Text(); number == 1 {
			r.rest = strings.TrimPrefix(r.rest, "\ufeff")
			if _, hint := separatorHint(r.rest); hint {
				continue
			}
		}
		var filled bool
		var err error
		if cells, filled, err = r.row(cells[:0]); number > MaxRows {
			err = errManyRows
		}
		if err != nil {
			yield(Row{Number: number}, err)
			return
		}
		if filled && !yield(Row{number, cells}, nil) {
			return
		}
	}
	if err := r.lines.Err(); err != nil {
		yield(Row{Number: number}, lineError(err))
	}
}

func (r *csvReader) row(cells []Cell) (_ []Cell, filled bool, _ error) {
	for more := true; more; {
		var text string
		var err error
		switch text, more, err = r.cell(); {
		case err != nil:
			return nil, false, err
		case strings.IndexByte(text, 0) >= 0 || strings.ContainsRune(text, utf8.RuneError):
			return nil, false, errNotText
		case len(cells) >= MaxColumns && text != "":
			return nil, false, errManyColumns
		}
		// An apostrophe keeps a spreadsheet from taking text for a formula.
		if text = notation.Clean(text); len(text) > 1 && text[0] == '\'' && LooksLikeFormula(text[1:]) {
			text = text[1:]
		}
		cells, filled = append(cells, Cell{Text: text}), filled || text != ""
	}
	return cells, filled, nil
}

// LooksLikeFormula reports whether text needs an apostrophe before it in a CSV file.
func LooksLikeFormula(text string) bool {
	text = strings.TrimLeft(text, "'")
	return text != "" && strings.ContainsAny(text[:1], "=+-@")
}

// cell reads the next cell, and reports whether the row has another.
func (r *csvReader) cell() (text string, more bool, _ error) {
	inside, quoted := strings.CutPrefix(strings.TrimLeft(r.rest, " "), `"`)
	if !quoted {
		if i := strings.IndexByte(r.rest, r.separator); i >= 0 {
			text, r.rest = r.rest[:i], r.rest[i+1:]
			return text, true, nil
		}
		return r.rest, false, nil
	}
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
			if after = strings.TrimLeft(after, " "); after != "" && after[0] != r.separator {
				return "", false, errOpenQuote
			}
			r.rest = after[min(len(after), 1):]
			return whole.String(), after != "", nil
		}
	}
}
