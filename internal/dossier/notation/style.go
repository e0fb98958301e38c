package notation

import "errors"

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
	if *m = Mark(text); *m != Point && *m != Comma {
		return errors.New("must be point or comma")
	}
	return nil
}

// Set implements flag.Value.
func (o *Order) Set(text string) error {
	if *o = Order(text); *o != DayFirst && *o != MonthFirst && *o != YearFirst {
		return errors.New("must be dmy, mdy or ymd")
	}
	return nil
}

// Style reads the values of one file. The zero value refuses every value that is in doubt.
type Style struct {
	// Decimal and Dates settle what the file itself leaves open. They do not overrule it, since one
	// choice covers all the files of a dossier.
	Decimal Mark
	Dates   Order
	// PointByDefault is for comma-separated files, whose own convention is the decimal point.
	PointByDefault bool
	// Survey shows the file's numbers and dates to the evidence. It runs at the first doubt.
	Survey func(*Evidence)

	evidence *Evidence
}

// Evidence is what the values that are not in doubt say of a file.
type Evidence struct {
	decimalPoint, decimalComma   bool
	groupingPoint, groupingComma bool
	dayFirst, monthFirst         bool
}

func (s *Style) seen() *Evidence {
	if s.evidence == nil {
		if s.evidence = new(Evidence); s.Survey != nil {
			s.Survey(s.evidence)
		}
	}
	return s.evidence
}

// Number takes note of a number.
func (e *Evidence) Number(text string) {
	if !containsMark(text) {
		return
	}
	n, ok := scanNumber(text)
	if !ok || n.doubt != 0 {
		return
	}
	e.groupingPoint, e.groupingComma = e.groupingPoint || n.grouping == '.', e.groupingComma || n.grouping == ','
	e.decimalPoint = e.decimalPoint || n.decimal == '.' || n.grouping == ','
	e.decimalComma = e.decimalComma || n.decimal == ',' || n.grouping == '.'
}

// Date takes note of a date.
func (e *Evidence) Date(text string) {
	if isISO(text) {
		return
	}
	if d, ok := scanDate(text); ok && d.doubt {
		e.dayFirst, e.monthFirst = e.dayFirst || d.day > 12 && d.month <= 12, e.monthFirst || d.month > 12 && d.day <= 12
	}
}

// decimalMark returns the file's decimal mark, for a number whose one mark may also set off thousands.
func (s *Style) decimalMark(doubt byte) Mark {
	switch e := s.seen(); {
	case e.decimalPoint && !e.decimalComma:
		return Point
	// Few who write a decimal comma group with points, so that has to be seen.
	case e.decimalComma && !e.decimalPoint && (doubt == ',' || e.groupingPoint):
		return Comma
	case doubt == '.' && s.PointByDefault && !e.decimalComma:
		return Point
	}
	return s.Decimal
}

func (s *Style) order() Order {
	switch e := s.seen(); {
	case e.dayFirst && !e.monthFirst:
		return DayFirst
	case e.monthFirst && !e.dayFirst:
		return MonthFirst
	}
	return s.Dates
}
