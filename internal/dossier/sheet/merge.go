package sheet

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// area is a block of cells. Columns count from 0 and rows from 1.
type area struct {
	left, top, right, bottom int
	// value is what a block of merged cells shows.
	value Cell
}

// parseArea reads a block such as "B7:C9" or "$B$7:$C$9", or one cell.
func parseArea(reference string) (area, bool) {
	first, last, _ := strings.Cut(strings.ReplaceAll(reference, "$", ""), ":")
	left, top, firstOK := parseReference(first)
	right, bottom, lastOK := parseReference(cmp.Or(last, first))
	return area{left: left, top: top, right: min(right, MaxColumns-1), bottom: bottom}, firstOK && lastOK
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

// ColumnLetters returns what a spreadsheet calls a column that counts from 0, such as "AB".
func ColumnLetters(column int) string {
	letters := ""
	for rest := column + 1; rest > 0; rest = (rest - 1) / 26 {
		letters = string(rune('A'+(rest-1)%26)) + letters
	}
	return letters
}
