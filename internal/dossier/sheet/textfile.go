package sheet

import (
	"io"
	"iter"
	"path/filepath"
	"strings"

	"golang.org/x/text/encoding"
)

// textFile is a table in a text file of any encoding and separator.
type textFile struct {
	path     string
	encoding Encoding

	// The rest is found when the file is first read.
	examined  bool
	decoder   encoding.Encoding
	separator byte
	failed    Row
	err       error
}

func (f *textFile) Title() string { return Stem(f.File()) }

func (f *textFile) File() string { return filepath.Base(f.path) }

func (f *textFile) Form() Form {
	if f.separator == 0 {
		f.separator = ','
		// An error is met again, and reported, when the rows are read.
		_ = f.read(MaxFile, MaxRow, func(text io.Reader) error {
			start, err := io.ReadAll(io.LimitReader(text, 32<<10))
			f.separator = separatorOf(string(start))
			return err
		})
	}
	return Form{Separator: f.separator}
}

func (f *textFile) Rows() iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		separator := f.Form().Separator
		err := f.read(MaxFile, MaxRow, func(text io.Reader) error {
			readCSV(text, separator, yield)
			return nil
		})
		if err != nil {
			yield(f.failed, err)
		}
	}
}

// read opens the file and calls use with its text, decoded to UTF-8.
func (f *textFile) read(limit int64, longestLine int, use func(io.Reader) error) error {
	file, size, err := open(f.path, limit)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }() // nothing was written
	if !f.examined {
		f.examined = true
		f.decoder, f.failed.Number, f.err = f.encoding.detect(io.NewSectionReader(file, 0, size), longestLine)
	}
	switch {
	case f.err != nil:
		return f.err
	case f.decoder != nil:
		return use(f.decoder.NewDecoder().Reader(file))
	}
	return use(file)
}

// separatorOf picks the separator that occurs most often in rows of one length. In a file with decimal
// commas, there are fewer of those than of the semicolons between the cells.
func separatorOf(start string) byte {
	if hint, ok := separatorHint(strings.TrimPrefix(start, byteOrderMark)); ok {
		return hint
	}
	best := byte(',')
	most := 0
	for _, separator := range []byte("\t;,") {
		byRowLength := map[int]int{}
		readCSV(strings.NewReader(start), separator, func(row Row, _ error) bool {
			length := len(row.Cells)
			byRowLength[length] += max(length-1, 0)
			if byRowLength[length] > most {
				best = separator
				most = byRowLength[length]
			}
			return true
		})
	}
	return best
}

// separatorHint reads the line "sep=;" that some programs write for Excel.
func separatorHint(text string) (byte, bool) {
	rest, ok := strings.CutPrefix(text, "sep=")
	if !ok || rest == "" || !strings.ContainsAny(rest[:1], "\t;,|") {
		return 0, false
	}
	return rest[0], true
}
