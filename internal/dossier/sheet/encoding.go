package sheet

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf "golang.org/x/text/encoding/unicode"
)

// Encoding names a code page. The zero value is Windows-1251 for text that reads as Russian in it.
type Encoding string

var codePages = map[Encoding]encoding.Encoding{
	"windows-1251": charmap.Windows1251, "windows-1252": charmap.Windows1252, "windows-1250": charmap.Windows1250,
	"koi8-r": charmap.KOI8R, "cp866": charmap.CodePage866, "mac-cyrillic": charmap.MacintoshCyrillic,
}

// Set implements flag.Value.
func (e *Encoding) Set(text string) error {
	if *e = Encoding(strings.Replace(strings.ToLower(text), "cp125", "windows-125", 1)); codePages[*e] == nil {
		return fmt.Errorf("must be one of %v; UTF-8 and UTF-16 need no flag", slices.Sorted(maps.Keys(codePages)))
	}
	return nil
}

var (
	errLongRow  = fmt.Errorf("is longer than the limit of %d MiB for a row", MaxRow>>20)
	errManyRows = fmt.Errorf("has more than the limit of %d rows; split it", MaxRows)
)

// sniff reads a file through and returns its encoding, nil for UTF-8, or the line that has none.
func (e Encoding) sniff(file io.Reader, longestLine int) (_ encoding.Encoding, line int, _ error) {
	buffer := bufio.NewReader(file)
	switch start, _ := buffer.Peek(64); {
	case bytes.HasPrefix(start, []byte("PK\x03\x04")), bytes.HasPrefix(start, oleSignature):
		return nil, 0, errors.New("is a workbook, whatever its name says; save it as .xlsx or as CSV")
	case bytes.HasPrefix(start, []byte("\xff\xfe")), isUTF16(start, 1):
		return utf.UTF16(utf.LittleEndian, utf.UseBOM), 0, nil
	case bytes.HasPrefix(start, []byte("\xfe\xff")), isUTF16(start, 0):
		return utf.UTF16(utf.BigEndian, utf.UseBOM), 0, nil
	}
	var unicodeLine, otherLine, words, odd int
	lines := newLines(buffer, longestLine)
	for lines.Scan() {
		if line++; line > MaxRows {
			return nil, 0, errManyRows
		}
		switch text := lines.Bytes(); {
		case !utf8.Valid(text):
			if otherLine == 0 {
				otherLine = line
			}
			if words < 10_000 {
				all, unlikely := russianWords(text)
				words, odd = words+all, odd+unlikely
			}
		case len(text)-utf8.RuneCount(text) > 1: // one such letter may be two of a code page by chance
			unicodeLine = line
		}
	}
	switch err := lines.Err(); {
	case err != nil:
		return nil, line + 1, lineError(err)
	case otherLine == 0:
		return nil, 0, nil
	case unicodeLine != 0:
		return nil, otherLine, fmt.Errorf("is not in the UTF-8 encoding, and row %d is; retype its letters, or save the file as CSV in UTF-8", unicodeLine)
	case e != "":
		return codePages[e], 0, nil
	case odd*5 > words:
		return nil, otherLine, errors.New("is neither UTF-8 nor Russian in Windows-1251; save the file as CSV in UTF-8, or name its code page with --encoding")
	}
	return charmap.Windows1251, 0, nil
}

// isUTF16 reports whether the high byte of each pair is that of a Latin or Cyrillic letter.
func isUTF16(start []byte, high int) bool {
	likely := 0
	for i := high; i < len(start); i += 2 {
		if start[i] == 0 || start[i] == 4 {
			likely++
		}
	}
	return len(start) >= 4 && likely*10 >= len(start)/2*9
}

// russianWords counts the words that are not ASCII in a line of Windows-1251, and those of them
// that no Russian would write: text in another code page comes out as such words.
func russianWords(line []byte) (all, unlikely int) {
	text, _ := charmap.Windows1251.NewDecoder().Bytes(line) // every byte decodes
	between := func(r rune) bool {
		return r < utf8.RuneSelf && !unicode.IsLetter(r) || strings.ContainsRune("\u00a0«»№–—“”„‘’…", r)
	}
	for word := range strings.FieldsFuncSeq(string(text), between) {
		letters := []rune(word)
		if len(letters) == len(word) {
			continue
		}
		all++
		foreign := slices.ContainsFunc(letters, func(r rune) bool { return (r < 'А' || r > 'я') && r != 'ё' && r != 'Ё' })
		if foreign || unicode.IsLower(letters[0]) && slices.ContainsFunc(letters, unicode.IsUpper) {
			unlikely++
		}
	}
	return all, unlikely
}

// newLines splits text at LF, CRLF and CR alike.
func newLines(text io.Reader, longest int) *bufio.Scanner {
	lines := bufio.NewScanner(text)
	lines.Buffer(make([]byte, 16<<10), longest)
	lines.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		switch i := bytes.IndexAny(data, "\r\n"); {
		case i < 0 && atEOF && len(data) > 0:
			return len(data), data, nil
		case i < 0, data[i] == '\r' && i+1 == len(data) && !atEOF:
			return 0, nil, nil
		case bytes.HasPrefix(data[i:], []byte("\r\n")):
			return i + 2, data[:i], nil
		default:
			return i + 1, data[:i], nil
		}
	})
	return lines
}

func lineError(err error) error {
	if errors.Is(err, bufio.ErrTooLong) {
		return errLongRow
	}
	return unreadable(err)
}
