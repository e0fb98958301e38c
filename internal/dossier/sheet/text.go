package sheet

import (
	"errors"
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

// read passes on the file as UTF-8.
func (f *textFile) read(limit int64, longestLine int, use func(io.Reader) error) error {
	file, size, err := open(f.path, limit)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }() // nothing was written
	if !f.examined {
		f.examined = true
		f.decoder, f.failed.Number, f.err = f.encoding.sniff(io.NewSectionReader(file, 0, size), longestLine)
	}
	switch {
	case f.err != nil:
		return f.err
	case f.decoder != nil:
		return use(f.decoder.NewDecoder().Reader(file))
	}
	return use(file)
}

var errNotText = errors.New("has a zero byte, or a letter that was lost in a change of encoding; save the file as CSV in UTF-8")

// separatorOf picks the separator that cuts most cells from rows of one length. A decimal comma
// cuts fewer than the semicolon that goes with it.
func separatorOf(start string) byte {
	if hint, ok := separatorHint(strings.TrimPrefix(start, "\ufeff")); ok {
		return hint
	}
	best, most := byte(','), 0
	for _, separator := range []byte("\t;,") {
		cuts := map[int]int{}
		readCSV(strings.NewReader(start), separator, func(row Row, _ error) bool {
			if cuts[len(row.Cells)] += max(len(row.Cells)-1, 0); cuts[len(row.Cells)] > most {
				best, most = separator, cuts[len(row.Cells)]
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
