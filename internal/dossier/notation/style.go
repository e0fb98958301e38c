package notation

import (
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
)

// Mark is a decimal mark. The zero value is unknown.
type Mark string

// The decimal marks.
const (
	Point Mark = "point"
	Comma Mark = "comma"
)

// Order is the order of a date's parts. The zero value is unknown.
type Order string

// The orders.
const (
	DayFirst   Order = "dmy"
	MonthFirst Order = "mdy"
	YearFirst  Order = "ymd"
)

// Set implements flag.Value.
func (m *Mark) Set(text string) error {
	*m = Mark(text)
	if *m != Point && *m != Comma {
		return phrase.NewError("read.decimal_flag")
	}
	return nil
}

// Set implements flag.Value.
func (o *Order) Set(text string) error {
	*o = Order(text)
	if *o != DayFirst && *o != MonthFirst && *o != YearFirst {
		return phrase.NewError("read.dates_flag")
	}
	return nil
}

// Style reads the values of one file. The zero value refuses every ambiguous value.
type Style struct {
	// Decimal and Dates settle what the file itself leaves open. They do not overrule it, since one
	// choice covers all the files of a dossier.
	Decimal Mark
	Dates   Order
	// PointByDefault is for comma-separated files, whose own convention is the decimal point.
	PointByDefault bool
	// CollectEvidence adds all of the file's numbers and dates to the evidence. That takes a pass over the
	// file, so it is called only when the first ambiguous value is met.
	CollectEvidence func(*Evidence)

	evidence *Evidence
}

// Evidence is what a file's unambiguous values show of the way that it is written.
type Evidence struct {
	decimalPoint, decimalComma   bool
	groupingPoint, groupingComma bool
	dayFirst, monthFirst         bool
}

// AddNumber takes note of the marks in a number.
func (e *Evidence) AddNumber(text string) {
	if !strings.ContainsAny(text, ".,．，") {
		return
	}
	parts, ok := scanNumber(text)
	if !ok || parts.ambiguous != 0 {
		return
	}
	switch parts.decimal {
	case '.':
		e.decimalPoint = true
	case ',':
		e.decimalComma = true
	}
	// If one mark sets off thousands, the other is the decimal mark.
	switch parts.grouping {
	case '.':
		e.groupingPoint = true
		e.decimalComma = true
	case ',':
		e.groupingComma = true
		e.decimalPoint = true
	}
}

// AddDate takes note of the order of day and month in a date.
func (e *Evidence) AddDate(text string) {
	if isISO(text) {
		return
	}
	parts, ok := dates().scan(text)
	if !ok {
		e.addRange(text)
	}
	if !ok || !parts.ambiguous {
		return
	}
	switch {
	case parts.day > 12 && parts.month <= 12:
		e.dayFirst = true
	case parts.month > 12 && parts.day <= 12:
		e.monthFirst = true
	}
}

func (e *Evidence) addRange(text string) {
	if ends, ok := CutRange(text); ok {
		e.AddDate(ends.Start)
		e.AddDate(ends.End)
	}
}

// fileEvidence returns the evidence, and collects it on the first call.
func (s *Style) fileEvidence() *Evidence {
	if s.evidence != nil {
		return s.evidence
	}
	s.evidence = new(Evidence)
	if s.CollectEvidence != nil {
		s.CollectEvidence(s.evidence)
	}
	return s.evidence
}

// decimalMark returns the file's decimal mark, for a number whose one mark may also set off thousands. It
// returns "" if nothing settles it.
func (s *Style) decimalMark(ambiguous byte) Mark {
	e := s.fileEvidence()
	switch {
	case e.decimalPoint && !e.decimalComma:
		return Point
	// Few who write a decimal comma set off thousands with points, so 1.234 is 1234 only if another number does so.
	case e.decimalComma && !e.decimalPoint && (ambiguous == ',' || e.groupingPoint):
		return Comma
	case ambiguous == '.' && s.PointByDefault && !e.decimalComma:
		return Point
	}
	return s.Decimal
}

// order returns the order of the file's dates, or "" if nothing settles it.
func (s *Style) order() Order {
	e := s.fileEvidence()
	switch {
	case e.dayFirst && !e.monthFirst:
		return DayFirst
	case e.monthFirst && !e.dayFirst:
		return MonthFirst
	}
	return s.Dates
}
