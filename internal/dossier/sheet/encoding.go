package sheet

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf "golang.org/x/text/encoding/unicode"

	"github.com/tantieme/tantieme/internal/phrase"
)

// Encoding names a code page. The zero value is Windows-1251 for text that reads as Russian in it.
type Encoding string

var codePages = map[Encoding]encoding.Encoding{
	"windows-1250": charmap.Windows1250,
	"windows-1251": charmap.Windows1251,
	"windows-1252": charmap.Windows1252,
	"koi8-r":       charmap.KOI8R,
	"cp866":        charmap.CodePage866,
	"mac-cyrillic": charmap.MacintoshCyrillic,
}

// Set implements flag.Value.
func (e *Encoding) Set(text string) error {
	*e = Encoding(strings.Replace(strings.ToLower(text), "cp125", "windows-125", 1))
	if codePages[*e] == nil {
		known := fmt.Sprint(slices.Sorted(maps.Keys(codePages)))
		return phrase.FormatError("file.unknown_encoding", phrase.Args{"Known": known})
	}
	return nil
}

// detect reads a file through and returns its encoding, which is nil for UTF-8. An error comes with the
// line that it is about, or 0 if it is about the whole file.
func (e Encoding) detect(file io.Reader, longestLine int) (_ encoding.Encoding, line int, _ error) {
	buffer := bufio.NewReader(file)
	start, _ := buffer.Peek(64) // a shorter file gives what it has
	switch {
	case bytes.HasPrefix(start, zipSignature), bytes.HasPrefix(start, oleSignature):
		return nil, 0, phrase.NewError("file.is_workbook")
	case bytes.HasPrefix(start, []byte("\xff\xfe")), isUTF16(start, 1):
		return utf.UTF16(utf.LittleEndian, utf.UseBOM), 0, nil
	case bytes.HasPrefix(start, []byte("\xfe\xff")), isUTF16(start, 0):
		return utf.UTF16(utf.BigEndian, utf.UseBOM), 0, nil
	}

	var seen encodingEvidence
	lines := newLineScanner(buffer, longestLine)
	for lines.Scan() {
		line++
		if line > MaxRows {
			return nil, 0, errManyRows
		}
		seen.add(line, lines.Bytes())
	}
	if err := lines.Err(); err != nil {
		return nil, line + 1, lineError(err)
	}

	switch {
	case seen.firstNotUTF8 == 0:
		return nil, 0, nil
	case seen.lastUTF8 != 0:
		return nil, seen.firstNotUTF8, phrase.FormatError("file.two_encodings", phrase.Args{"Row": strconv.Itoa(seen.lastUTF8)})
	case e != "":
		return codePages[e], 0, nil
	case seen.unlikelyWords*5 > seen.words:
		return nil, seen.firstNotUTF8, phrase.NewError("file.other_encoding")
	}
	return charmap.Windows1251, 0, nil
}

// encodingEvidence is what a file's lines show of its encoding.
type encodingEvidence struct {
	// firstNotUTF8 is the first line that is not valid UTF-8, and lastUTF8 the last that is and is not plain
	// ASCII. Each is 0 if there is no such line.
	firstNotUTF8, lastUTF8 int
	// words counts the words that are not ASCII in the lines that are not UTF-8, and unlikelyWords those of
	// them that do not read as Russian in Windows-1251.
	words, unlikelyWords int
}

func (e *encodingEvidence) add(line int, text []byte) {
	if utf8.Valid(text) {
		// Two letters of a code page may make one of UTF-8 by chance, so a single such letter proves nothing.
		if len(text)-utf8.RuneCount(text) > 1 {
			e.lastUTF8 = line
		}
		return
	}
	if e.firstNotUTF8 == 0 {
		e.firstNotUTF8 = line
	}
	const enoughWords = 10_000
	if e.words < enoughWords {
		e.countWords(text)
	}
}

// isUTF16 reports whether nine in ten pairs of bytes have, at the offset high, the high byte of a Latin or
// Cyrillic letter.
func isUTF16(start []byte, high int) bool {
	likely := 0
	for i := high; i < len(start); i += 2 {
		if start[i] == 0 || start[i] == 4 {
			likely++
		}
	}
	return len(start) >= 4 && likely*10 >= len(start)/2*9
}

// countWords decodes a line as Windows-1251. Text in another code page then comes out as words with
// foreign letters in them, or with capitals after a small letter.
func (e *encodingEvidence) countWords(line []byte) {
	text, _ := charmap.Windows1251.NewDecoder().Bytes(line) // every byte decodes
	isSeparator := func(r rune) bool {
		return r < utf8.RuneSelf && !unicode.IsLetter(r) || strings.ContainsRune("\u00a0«»№–—“”„‘’…", r)
	}
	for word := range strings.FieldsFuncSeq(string(text), isSeparator) {
		letters := []rune(word)
		if len(letters) == len(word) { // ASCII
			continue
		}
		e.words++
		foreign := slices.ContainsFunc(letters, func(r rune) bool { return !unicode.Is(russianLetters, r) })
		if foreign || unicode.IsLower(letters[0]) && slices.ContainsFunc(letters, unicode.IsUpper) {
			e.unlikelyWords++
		}
	}
}

// russianLetters is the part of the Cyrillic block that Russian uses: one run of 64 letters, and the two
// cases of the letter io, which lie outside it.
var russianLetters = &unicode.RangeTable{R16: []unicode.Range16{
	{Lo: 0x0401, Hi: 0x0401, Stride: 1},
	{Lo: 0x0410, Hi: 0x044f, Stride: 1},
	{Lo: 0x0451, Hi: 0x0451, Stride: 1},
}}
