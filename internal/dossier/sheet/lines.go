package sheet

import (
	"bufio"
	"bytes"
	"errors"
	"io"
)

const byteOrderMark = "\ufeff"

// newLineScanner splits text at LF, CRLF and CR alike.
func newLineScanner(text io.Reader, longest int) *bufio.Scanner {
	lines := bufio.NewScanner(text)
	lines.Buffer(make([]byte, 16<<10), longest)
	lines.Split(splitLine)
	return lines
}

func splitLine(data []byte, atEOF bool) (advance int, line []byte, _ error) {
	end := bytes.IndexAny(data, "\r\n")
	switch {
	case end < 0 && atEOF && len(data) > 0:
		return len(data), data, nil
	case end < 0, data[end] == '\r' && end+1 == len(data) && !atEOF: // an LF may be yet to come
		return 0, nil, nil
	case bytes.HasPrefix(data[end:], []byte("\r\n")):
		return end + 2, data[:end], nil
	}
	return end + 1, data[:end], nil
}

// lineError rewords a scanner's error for the file's author.
func lineError(err error) error {
	if errors.Is(err, bufio.ErrTooLong) {
		return errLongRow
	}
	return unreadable(err)
}
