package sheet

import (
	"encoding/xml"
	"slices"
	"strconv"

	"github.com/tantieme/tantieme/pkg/exact"
)

// Look is what a worksheet's settings keep from the eye, or show otherwise than its cells do. Columns count
// from 0 and rows from 1.
type Look struct {
	// Hidden says that the whole sheet is.
	Hidden bool

	hiddenColumns, struckColumns columnSet
	// filtered has the areas of the filters that have a condition.
	filtered []area
	// struckByRule has the areas in which conditional formatting may strike cells through.
	struckByRule []area
}

// LookOf returns the zero value for a sheet that is not a workbook's. It is whole once a row has been read.
func LookOf(s Sheet) Look {
	if w, ok := s.(*worksheet); ok {
		return w.look
	}
	return Look{}
}

// Hides reports whether a column is hidden.
func (l Look) Hides(column int) bool { return at(l.hiddenColumns, column) }

// Filters reports whether a row is under a filter that has a condition.
func (l Look) Filters(row int) bool {
	return slices.ContainsFunc(l.filtered, func(a area) bool { return a.top <= row && row <= a.bottom })
}

// MayStrike reports whether conditional formatting may strike a cell through.
func (l Look) MayStrike(row, column int) bool {
	return slices.ContainsFunc(l.struckByRule, func(a area) bool {
		return a.top <= row && row <= a.bottom && a.left <= column && column <= a.right
	})
}

// columnSet says for each column whether it is in the set.
type columnSet []bool

// add takes the columns of a col element.
func (s *columnSet) add(element xml.StartElement) {
	first, _ := strconv.Atoi(attribute(element, "min")) // at worst, no column is added
	last, _ := strconv.Atoi(attribute(element, "max"))
	if *s == nil {
		*s = make(columnSet, MaxColumns)
	}
	for column := max(first, 1); column <= min(last, MaxColumns); column++ {
		(*s)[column-1] = true
	}
}

// isHidden reports whether a row or a column is hidden, or is too thin to show anything.
func isHidden(element xml.StartElement, sizeAttribute string) bool {
	if flag(attribute(element, "hidden")).isOn() {
		return true
	}
	text := attribute(element, sizeAttribute)
	if text == "" {
		return false
	}
	size, ok := parseStored(text)
	return ok && size.Cmp(exact.Int(1)) < 0
}
