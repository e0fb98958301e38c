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
	merges := []area{}
	tags := bufio.NewReaderSize(part, 64<<10)
	sinceTag := 0 // the bytes read since the last '<'
	for {
		tag, err := tags.ReadSlice('<')
		switch {
		case errors.Is(err, io.EOF):
			slices.SortFunc(merges, func(a, b area) int { return a.top - b.top })
			s.merges = merges
			return nil
		case errors.Is(err, bufio.ErrBufferFull):
			sinceTag += len(tag)
			if sinceTag > MaxRow {
				return errLongRow
			}
			continue
		case err != nil:
			return err
		}
		sinceTag = 0
		if merge, ok := parseMerge(tag); ok {
			merges = append(merges, merge)
		}
	}
}

// parseMerge reports false for any tag but a mergeCell.
func parseMerge(tag []byte) (area, bool) {
	// This rules out nearly every tag much more quickly than the pattern does.
	if len(tag) < len(`mergeCell ref="A1:A2"`) || !bytes.Contains(tag, []byte("mergeCell")) {
		return area{}, false
	}
	corners := mergeTag.FindSubmatch(tag)
	if corners == nil {
		return area{}, false
	}
	left, top, _ := parseReference(string(corners[1]))
	right, bottom, ok := parseReference(string(corners[2]))
	return area{left: left, top: top, right: min(right, MaxColumns-1), bottom: bottom}, ok && left < MaxColumns
}

// merger fills merged cells row by row, so that a row reads as it looks.
type merger struct {
	// ahead has the areas that start below the current row, top first, and open those that cover it.
	ahead, open []area
}

// fill repeats each area's value down its first column, and marks its other cells as merged.
func (m *merger) fill(row *Row) {
	m.open = slices.DeleteFunc(m.open, func(a area) bool { return a.bottom < row.Number })
	for len(m.ahead) > 0 && m.ahead[0].top <= row.Number {
		a := m.ahead[0]
		m.ahead = m.ahead[1:]
		if a.top == row.Number && row.At(a.left).Text != "" && len(m.open) < MaxColumns {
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

// parseReference reads a place such as "B7". Its column counts from 0, and its row from 1.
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
