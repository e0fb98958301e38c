package sheet

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// area is a block of merged cells. Columns count from 0 and rows from 1.
type area struct {
	left, top, right, bottom int
	value                    Cell
}

var mergeTag = regexp.MustCompile(`^(?:\w+:)?mergeCell\s[^>]*?ref=["']([A-Z]+\d+):([A-Z]+\d+)["']`)

// readMerges finds the merged cells. They are listed after the rows, so it skips to them without
// decoding the XML.
func (s *worksheet) readMerges(part io.Reader) error {
	merges, tags := []area{}, bufio.NewReaderSize(part, 64<<10)
	for run := 0; ; {
		tag, err := tags.ReadSlice('<')
		switch {
		case errors.Is(err, io.EOF):
			slices.SortFunc(merges, func(a, b area) int { return a.top - b.top })
			s.merges = merges
			return nil
		case errors.Is(err, bufio.ErrBufferFull):
			if run += len(tag); run > MaxRow {
				return errLongRow
			}
			continue
		case err != nil:
			return err
		}
		if run = 0; len(tag) < len(`mergeCell ref="A1:A2"`) || !bytes.Contains(tag, []byte("mergeCell")) {
			continue
		}
		if corners := mergeTag.FindSubmatch(tag); corners != nil {
			left, top, _ := parseReference(string(corners[1]))
			if right, bottom, ok := parseReference(string(corners[2])); ok && left < MaxColumns {
				merges = append(merges, area{left: left, top: top, right: min(right, MaxColumns-1), bottom: bottom})
			}
		}
	}
}

// merger fills merged cells row by row, so that a row reads as it looks.
type merger struct {
	ahead, open []area
}

func (m *merger) spread(row *Row) {
	m.open = slices.DeleteFunc(m.open, func(a area) bool { return a.bottom < row.Number })
	for ; len(m.ahead) > 0 && m.ahead[0].top <= row.Number; m.ahead = m.ahead[1:] {
		if a := m.ahead[0]; a.top == row.Number && row.At(a.left).Text != "" && len(m.open) < MaxColumns {
			a.value = row.At(a.left)
			m.open = append(m.open, a)
		}
	}
	for _, a := range m.open {
		if a.top < row.Number {
			a.value.Merged = true
			row.put(a.left, a.value)
		}
		for column := a.left + 1; column <= a.right; column++ {
			row.put(column, Cell{Merged: true})
		}
	}
}

// parseReference reads a place such as "B7".
func parseReference(reference string) (column, row int, ok bool) {
	digits := strings.TrimLeft(reference, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
	letters := reference[:len(reference)-len(digits)]
	row, err := strconv.Atoi(digits)
	if err != nil || letters == "" || len(letters) > 3 {
		return 0, 0, false
	}
	for _, letter := range letters {
		column = column*26 + int(letter-'A') + 1
	}
	return column - 1, row, true
}
